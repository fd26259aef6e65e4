local nvim = require("driver")

local function format()
  nvim.type(vim.env.FORMAT_KEYS .. "<CR>")
end

nvim.run(function()
  nvim.go("capacity:")
  nvim.type("a [<Esc>")
  assert(nvim.message(format):find("line %d+"))
  nvim.type("<Esc>u")

  -- A server that is held up for longer than Neovim waits by default, as it is by a year of data.
  local server = vim.api.nvim_get_proc_children(vim.fn.getpid())[1]
  nvim.change("formatting", function()
    vim.uv.kill(server, "sigstop")
    vim.defer_fn(function()
      vim.uv.kill(server, "sigcont")
    end, 1500)
    format()
  end)
end)
