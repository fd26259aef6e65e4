local nvim = require("driver")

local function marks(namespace)
  return vim.api.nvim_buf_get_extmarks(0, vim.api.nvim_get_namespaces()[namespace] or 1e6, 0, -1, { details = true })
end

local function listed(what, list, ask)
  vim.fn.setqflist({})
  vim.fn.setloclist(0, {})
  ask()
  local found = nvim.wait(what, function()
    return #list() > 0 and list()
  end)
  vim.cmd("cclose | lclose")
  return vim.tbl_map(function(item)
    return vim.trim(item.text)
  end, found)
end

local function typing(keys)
  return function()
    nvim.type(keys)
  end
end

local function configure(settings)
  vim.lsp.get_clients()[1]:notify("workspace/didChangeConfiguration", { settings = { cesm = settings } })
end

local function hints()
  return vim.tbl_map(function(found)
    local at = found.inlay_hint.position
    return vim.trim(vim.fn.getline(at.line + 1):sub(1, at.character)) .. " " .. found.inlay_hint.label
  end, vim.lsp.inlay_hint.get({ bufnr = 0 }))
end

nvim.run(function()
  nvim.go("sink: we")
  nvim.same(listed("references", vim.fn.getqflist, typing("grr")), { "- name: west", "sink: west" })

  nvim.go("sink: we")
  vim.lsp.buf.document_highlight()
  nvim.wait("two highlights", function()
    return #marks("nvim.lsp.references") == 2
  end)

  local window = vim.api.nvim_get_current_win()
  local outline = listed("the outline", function()
    return vim.fn.getloclist(window)
  end, typing("gO"))
  assert(vim.list_contains(outline, "[Array] unit") and vim.list_contains(outline, "[Function] ocgt"), vim.inspect(outline))

  local symbols = listed("workspace symbols", vim.fn.getqflist, function()
    vim.lsp.buf.workspace_symbol("y204")
  end)
  nvim.same(symbols, { "[Number] y2040" })

  nvim.go("name: ocgt")
  vim.wo.foldmethod, vim.wo.foldexpr, vim.wo.foldlevel = "expr", "v:lua.vim.lsp.foldexpr()", 99
  nvim.wait("folds", function()
    return vim.fn.foldlevel(".") == 2
  end)
  nvim.type("zc")
  nvim.same(vim.fn.getline(vim.fn.foldclosedend(".")), "    availability: [97, 97, 97, 97]")
  nvim.type("zR")

  local function colour(text)
    nvim.go(text)
    return nvim.wait("a token", function()
      return (vim.lsp.semantic_tokens.get_at_pos() or {})[1]
    end).type
  end
  nvim.same({ colour("name: we"), colour("sink: we"), colour("sink: oc") }, { "class", "class", "function" })

  nvim.wait("units", function()
    return vim.list_contains(hints(), "capacity: 50 MW") and vim.list_contains(hints(), "availability: %")
  end)
  configure({ inlayHints = false, codeLens = true })
  nvim.wait("no units", function()
    return #hints() == 0
  end)
  vim.lsp.codelens.refresh()
  nvim.same(
    nvim.wait("a lens", function()
      return vim.lsp.codelens.get(0)[1]
    end).command.title,
    "1 reference"
  )

  -- Neovim's own indenting puts this line under the dash.
  nvim.go("name: ocgt")
  nvim.type("o")
  nvim.complete("description")
  nvim.type("Peaker")
end)
