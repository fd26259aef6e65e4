local nvim = require("driver")

nvim.run(function()
  assert(vim.bo.filetype == "cesm")
  nvim.wait("YAML highlighting", function()
    return vim.b.current_syntax == "yaml"
  end)
end)
