-- The editing session of neovim.sh.

local function wait_for(what, condition)
  assert(vim.wait(60000, condition, 10), "never saw " .. what)
end

local function type_keys(keys)
  vim.cmd("normal! " .. keys)
end

local function edit()
  local id = vim.lsp.start_client({ name = "holly", cmd = { vim.env.HOLLY, "lsp" } })
  vim.lsp.buf_attach_client(0, id)
  wait_for("the server start", function()
    return vim.lsp.get_client_by_id(id).initialized
  end)
  vim.api.nvim_create_autocmd("BufWritePre", {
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

local ok, reason = pcall(edit)
if not ok then
  io.stderr:write(reason, "\n")
end
vim.cmd(ok and "quitall" or "cquit")
