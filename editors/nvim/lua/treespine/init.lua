local M = {}

--- Sets up all that does not depend on how the server is enabled. Each way calls
--- it, since this folder may join 'runtimepath' after plugin/ and ftdetect/ are read.
function M.load()
  require('treespine.filetypes').register()
  require('treespine.commands').register()
  require('treespine.buffers').follow()
end

--- Starts the server for grammars and fixtures, in any Neovim from 0.10 on.
---@param options? table a client configuration, such as `{ cmd = ..., settings = ... }`
function M.setup(options)
  options = options or {}
  M.cmd = options.cmd
  M.load()
  local has_lspconfig, configs = pcall(require, 'lspconfig.configs')
  if vim.lsp.is_enabled then
    vim.lsp.config('treespine', options)
    vim.lsp.enable('treespine')
  elseif has_lspconfig then
    configs.treespine = configs.treespine or require('lspconfig.configs.treespine')
    configs.treespine.setup(options)
  else
    require('treespine.server').enable_directly(options)
  end
end

return M
