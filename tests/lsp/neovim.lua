-- The editing session of neovim.sh.

local function wait_for(what, condition)
  assert(vim.wait(60000, condition, 10), "never saw " .. what)
end

local function type_keys(keys)
  vim.cmd("normal! " .. keys)
end

local function start_server()
  local id = vim.lsp.start_client({ name = "holly", cmd = { vim.env.HOLLY, "lsp" }, root_dir = vim.fn.getcwd() })
  vim.lsp.buf_attach_client(0, id)
  wait_for("the server start", function()
    return vim.lsp.get_client_by_id(id).initialized
  end)
  return id
end

local function type_and_save()
  vim.api.nvim_create_autocmd("BufWritePre", {
    pattern = "*.gruel",
    callback = function()
      -- Neovim 0.8 renamed it.
      if vim.lsp.buf.format then
        vim.lsp.buf.format({ timeout_ms = 60000 })
      else
        vim.lsp.buf.formatting_sync(nil, 60000)
      end
    end,
  })

  type_keys("2G0f1a+")
  wait_for("an error", function()
    return #vim.diagnostic.get(0) > 0
  end)
  type_keys('a2,"🎄"')
  type_keys("olet t=3;")
  wait_for("the error go", function()
    return #vim.diagnostic.get(0) == 0
  end)
  vim.cmd("write")
end

-- Shapes.elm is only on disk when it is looked into, and Other.elm is never attached.
local function follow_and_rename(id)
  vim.cmd("edit src/Main.elm")
  vim.lsp.buf_attach_client(0, id)
  vim.fn.search("area")
  vim.lsp.buf.definition()
  wait_for("the definition", function()
    return vim.fn.expand("%:t") == "Shapes.elm" and vim.fn.line(".") == 3
  end)

  vim.lsp.buf_attach_client(0, id)
  vim.lsp.buf.rename("size")
  wait_for("the new name", function()
    return vim.fn.getline(".") == "size = 1"
  end)
  vim.cmd("wall")
end

local ok, reason = pcall(function()
  vim.o.hidden = true
  local id = start_server()
  type_and_save()
  follow_and_rename(id)
end)
if not ok then
  io.stderr:write(reason, "\n")
end
vim.cmd(ok and "quitall" or "cquit")
