local nvim = require("driver")

nvim.run(function()
  nvim.expect({ "unknown-reference" })
  local found = vim.diagnostic.get(0)[1]
  local marked = vim.api.nvim_buf_get_text(0, found.lnum, found.col, found.end_lnum, found.end_col, {})[1]
  assert(marked == "vsät😀", marked)

  nvim.go("sink: vs")
  nvim.type("hC")
  local offered = vim.tbl_map(function(item)
    return item.abbr
  end, nvim.menu())
  assert(vim.deep_equal(offered, { "väst😀", "east, 2", "battery", "gas" }), vim.inspect(offered))
  nvim.choose("east, 2")
  nvim.expect({})
  assert(nvim.text():find("ocgt.east, 2", 1, true), nvim.text())
  nvim.go('sink: "')
  nvim.type("C")
  nvim.complete("väst😀")
  nvim.expect({})

  nvim.go("investment_cos")
  assert(nvim.hover():find("EUR/kWh, in 2025 prices", 1, true))

  nvim.go("sink: vä")
  nvim.type("<C-]>")
  nvim.wait("a jump to the definition", function()
    return vim.api.nvim_get_current_line() == "  - name: väst😀"
  end)

  vim.lsp.buf.rename("north")
  nvim.wait("the rename", function()
    return not nvim.text():find("väst")
  end)
  nvim.expect({})
end)
