local M = {}

local function defaults()
  return dofile(vim.api.nvim_get_runtime_file('lsp/treespine.lua', false)[1])
end

local function start_with_lspconfig(configs, options)
  local config = defaults()
  configs.treespine = configs.treespine
    or {
      default_config = {
        cmd = config.cmd,
        filetypes = config.filetypes,
        root_dir = function(path)
          return vim.fs.root(path, config.root_markers)
        end,
        single_file_support = true,
      },
    }
  configs.treespine.setup(options)
end

local function start_directly(options)
  local config = vim.tbl_deep_extend('force', defaults(), { name = 'treespine' }, options)
  local function attach(buffer)
    if vim.bo[buffer].buftype == '' and vim.list_contains(config.filetypes, vim.bo[buffer].filetype) then
      local root = { root_dir = vim.fs.root(buffer, config.root_markers) }
      vim.lsp.start(vim.tbl_extend('keep', config, root), { bufnr = buffer })
    end
  end
  vim.api.nvim_create_autocmd('FileType', {
    group = vim.api.nvim_create_augroup('treespine', {}),
    pattern = config.filetypes,
    callback = function(event)
      attach(event.buf)
    end,
  })
  vim.iter(vim.api.nvim_list_bufs()):each(attach)
end

--- Starts the server for grammars and fixtures, in any Neovim from 0.10 on.
---@param options? table a client configuration, such as `{ cmd = ..., settings = ... }`
function M.setup(options)
  options = options or {}
  M.cmd = options.cmd
  if vim.lsp.enable then
    vim.lsp.config('treespine', options)
    vim.lsp.enable('treespine')
    return
  end
  local has_lspconfig, configs = pcall(require, 'lspconfig.configs')
  if has_lspconfig then
    start_with_lspconfig(configs, options)
  else
    start_directly(options)
  end
end

return M
