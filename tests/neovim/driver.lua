-- Runs a scenario in a coroutine, so that typed keys and the server's answers go through Neovim's own main loop.
local M = {}

local function pause(milliseconds)
  local thread = coroutine.running()
  vim.defer_fn(function()
    coroutine.resume(thread)
  end, milliseconds)
  coroutine.yield()
end

function M.text()
  return table.concat(vim.api.nvim_buf_get_lines(0, 0, -1, false), "\n")
end

function M.wait(what, condition)
  for _ = 1, 600 do
    local found = condition()
    if found then
      return found
    end
    pause(10)
  end
  error("never happened: " .. what .. "\n" .. M.text() .. "\n" .. vim.inspect(M.codes()))
end

-- Neovim takes all waiting keys before it runs a callback, so they are done when the pause ends.
function M.type(keys)
  vim.api.nvim_input(keys)
  pause(50)
end

-- Asks again now and then: a request that a typed space sets off cancels the one before it.
function M.menu()
  local polls = 0
  return M.wait("a menu", function()
    if polls % 100 == 0 and vim.fn.pumvisible() == 0 then
      vim.lsp.completion.get()
    end
    polls = polls + 1
    return vim.fn.pumvisible() == 1 and vim.fn.complete_info({ "items" }).items
  end)
end

function M.choose(label)
  local index = M.wait("the menu item " .. label, function()
    for index, item in ipairs(vim.fn.pumvisible() == 1 and vim.fn.complete_info({ "items" }).items or {}) do
      if item.abbr == label or item.word == label then
        return index
      end
    end
  end)
  M.type(string.rep("<C-n>", index - 1 - vim.fn.complete_info({ "selected" }).selected) .. "<C-y>")
end

function M.complete(label)
  M.menu()
  M.choose(label)
end

function M.same(found, expected)
  assert(vim.deep_equal(found, expected), vim.inspect(found) .. " is not " .. vim.inspect(expected))
end

function M.change(what, cause)
  local before = M.text()
  cause()
  M.wait(what, function()
    return M.text() ~= before
  end)
end

function M.message(cause)
  vim.cmd("messages clear")
  cause()
  return M.wait("a message", function()
    return vim.fn.execute("messages"):match("%S.*")
  end)
end

function M.act(title)
  M.change(title, function()
    vim.lsp.buf.code_action({
      apply = true,
      filter = function(action)
        return action.title:sub(1, #title) == title
      end,
    })
  end)
end

function M.hover()
  -- Neovim notices a moved cursor only with the next key, and would close the hover for it.
  M.type("<Esc>")
  M.type("K")
  local window = M.wait("a hover", function()
    return vim.b.lsp_floating_preview
  end)
  return table.concat(vim.api.nvim_buf_get_lines(vim.api.nvim_win_get_buf(window), 0, -1, false), "\n")
end

local function attached()
  M.wait("the server", function()
    return vim.lsp.get_clients({ bufnr = 0 })[1]
  end)
end

function M.open(name)
  M.type("<Esc>")
  vim.snippet.stop()
  vim.cmd("silent hide edit " .. name)
  attached()
end

function M.go(text)
  M.type("<Esc>")
  vim.snippet.stop()
  vim.fn.cursor(1, 1)
  assert(vim.fn.search("\\V" .. text, "ce") > 0, "not found: " .. text .. "\n" .. M.text())
end

function M.codes()
  return vim.tbl_map(function(found)
    return found.code
  end, vim.diagnostic.get(0))
end

function M.expect(codes)
  M.wait("the diagnostics " .. vim.inspect(codes), function()
    return vim.deep_equal(M.codes(), codes)
  end)
end

function M.run(scenario)
  coroutine.wrap(function()
    local passed, problem = xpcall(function()
      attached()
      scenario()
      vim.cmd("silent write")
    end, debug.traceback)
    io.stdout:write(passed and "passed" or problem)
    vim.cmd(passed and "qall!" or "cquit")
  end)()
end

return M
