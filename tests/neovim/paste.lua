local nvim = require("driver")

nvim.run(function()
  for _, paste in ipairs(vim.json.decode(table.concat(vim.fn.readfile("pastes.json")))) do
    nvim.go(paste.after)
    nvim.type("A")
    vim.api.nvim_paste(paste.cells, true, -1)
    nvim.type("<Esc>")
    nvim.wait("one finding on the paste", function()
      local found = vim.tbl_filter(function(each)
        return each.message:find("pasted")
      end, vim.diagnostic.get(0))
      return #found == 1 and #vim.diagnostic.get(0) == 1 and found[1].message:find(paste.called, 1, true)
    end)
    nvim.act("Make the")
    nvim.expect({})
  end
end)
