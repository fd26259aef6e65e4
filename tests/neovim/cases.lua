-- Runs every case in one editor, and writes what came of each to outcomes.json.
local nvim = require("driver")

-- What the user does where an action has taken the cursor.
local function go_on(case)
  if case.newName or case.suggestion or case.typed then
    nvim.wait("the cursor to move on", function()
      return #vim.fn.gettagstack().items > 0
    end)
  end
  if case.newName then
    nvim.change("the rename", function()
      vim.lsp.buf.rename(case.newName)
    end)
  elseif case.suggestion then
    nvim.type("A")
    nvim.complete(case.suggestion)
  elseif case.typed then
    nvim.type("A" .. case.typed)
  end
end

local function run(case)
  nvim.open(case.file)
  vim.wo.virtualedit = "onemore"
  vim.api.nvim_win_set_cursor(0, case.cursor)
  if case.complete then
    nvim.type("i")
    nvim.complete(case.complete)
    if case.choice then
      nvim.type("<Tab>")
      nvim.choose(case.choice)
    end
  elseif case.act then
    vim.fn.settagstack(0, { items = {} })
    nvim.act(case.act)
    go_on(case)
  elseif case.hover then
    return nvim.hover()
  elseif case.refusal then
    return nvim.message(function()
      vim.lsp.buf.rename(case.rename)
    end)
  elseif case.rename then
    nvim.change("the rename", function()
      vim.lsp.buf.rename(case.rename)
    end)
  else
    nvim.type("<C-]>")
    nvim.wait("a jump", function()
      return vim.fn.line(".") ~= case.cursor[1]
    end)
    return vim.api.nvim_get_current_line()
  end
  return nvim.text() .. "\n"
end

nvim.run(function()
  local outcomes = {}
  for _, case in ipairs(vim.json.decode(vim.fn.readblob("cases.json"))) do
    local passed, outcome = pcall(run, case)
    outcomes[case.name] = { [passed and "shown" or "failure"] = outcome }
  end
  vim.fn.writefile({ vim.json.encode(outcomes) }, "outcomes.json")
  nvim.open("study.cesm.yaml")
end)
