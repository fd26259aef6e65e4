local nvim = require("driver")

nvim.run(function()
  for _, paste in ipairs(vim.json.decode(table.concat(vim.fn.readfile("pastes.json")))) do
    nvim.go(paste.after)
    nvim.type("A")
    vim.api.nvim_paste(paste.cells, true, -1)
    nvim.type("<Esc>")
    nvim.wait("a finding that names the paste", function()
      return vim.iter(vim.diagnostic.get(0)):any(function(found)
        return found.message:find("pasted " .. paste.called, 1, true)
      end)
    end)
    nvim.act("Make the")
  end
  nvim.expect({})
end)
