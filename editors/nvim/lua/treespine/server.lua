-- Starts and reaches the server, whichever way it was enabled: by vim.lsp.enable(),
-- by nvim-lspconfig, or by setup() without either.

local M = {}

local name = 'treespine'

--- The configuration from setup(), if nothing else keeps it.
local direct

function M.enable_directly(options)
  direct = vim.tbl_deep_extend('force', require('treespine.defaults')(), { name = name }, options)
end

--- Returns nvim-lspconfig's entry for the server, if it is to start it.
local function lspconfig()
  local entry = rawget(package.loaded['lspconfig.configs'] or {}, name)
  if entry and entry.manager and entry.autostart ~= false then
    return entry
  end
end

--- Returns the configuration, if the server is enabled.
function M.config()
  if lspconfig() then
    return lspconfig().manager.config
  end
  if vim.lsp.is_enabled and vim.lsp.is_enabled(name) then
    return vim.lsp.config[name]
  end
  return direct
end

--- Reports whether the user has left the choice of the workspace's folders to us.
function M.chooses_roots()
  local config = M.config()
  if lspconfig() then
    return config.root_dir == require('lspconfig.configs.treespine').default_config.root_dir
  end
  return config ~= nil and config.root_dir == nil
end

--- Returns the clients that are ready for messages.
function M.clients()
  return vim.tbl_filter(function(client)
    return not client:is_stopped()
  end, vim.lsp.get_clients({ name = name }))
end

--- Calls a method of a client. Before Neovim 0.11 these take no `self`.
function M.call(client, method, ...)
  if vim.fn.has('nvim-0.11') == 1 then
    return client[method](client, ...)
  end
  return client[method](...)
end

local function config_at(root)
  if lspconfig() then
    return lspconfig().make_config(root)
  end
  local config = vim.deepcopy(M.config())
  if type(config.root_dir) ~= 'string' then
    config.root_dir = root
  end
  return config
end

--- Attaches a grammar or fixture, and starts the server if need be.
function M.attach(buffer, root)
  if lspconfig() then
    lspconfig().manager:try_add(buffer)
    return
  end
  if type(M.config().root_dir) == 'function' and not direct then
    -- The user's function decides whether to attach, and vim.lsp.enable() calls it.
    vim.api.nvim_exec_autocmds('FileType', { group = 'nvim.lsp.enable', buffer = buffer })
    return
  end
  local config = config_at(root)
  vim.lsp.start(config, { bufnr = buffer, reuse_client = config.reuse_client })
end

local function can_run(config)
  return type(config.cmd) ~= 'table' or vim.fn.executable(config.cmd[1]) == 1
end

--- Starts the server with no buffer, unless it runs already.
---@param on_ready function
function M.start(root, on_ready)
  for _, client in ipairs(vim.lsp.get_clients({ name = name, _uninitialized = true })) do
    if not client:is_stopped() then
      return
    end
  end
  local config = config_at(root)
  if not can_run(config) then
    return -- the buffer may be none of ours, so this is no time to complain
  end
  config.on_init = vim.iter({ on_ready, config.on_init }):flatten():totable()
  local id
  if vim.fn.has('nvim-0.11') == 1 then
    id = vim.lsp.start(config, { attach = false })
  else
    id = vim.lsp.start_client(config)
  end
  local manager = lspconfig() and lspconfig().manager
  if id and manager and manager._cache_client then
    manager:_cache_client(root, vim.lsp.get_client_by_id(id)) -- or it would start another
  end
end

--- Makes a folder part of a client's workspace, unless it lies within that.
function M.add_root(client, root)
  local folders = client.workspace_folders or {}
  for _, folder in ipairs(folders) do
    if vim.startswith(root .. '/', vim.fs.normalize(vim.uri_to_fname(folder.uri)) .. '/') then
      return
    end
  end
  local added = { uri = vim.uri_from_fname(root), name = root }
  client.workspace_folders = vim.list_extend({ added }, folders)
  M.call(client, 'notify', 'workspace/didChangeWorkspaceFolders', { event = { added = { added }, removed = {} } })
end

return M
