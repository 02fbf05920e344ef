-- Attaches the buffers that the server has something to say about. One of another
-- filetype, such as JSON, is attached only while the server says that it is bound.

local server = require('treespine.server')

local M = {}

--- Such a buffer keeps what its own language gives it.
local withheld = { 'formatting', 'semanticTokens', 'foldingRange' }

--- By client: the set of the bound buffers that it has.
local bound = {}

local function is_file(buffer)
  local path = vim.api.nvim_buf_get_name(buffer)
  return vim.api.nvim_buf_is_loaded(buffer) and vim.bo[buffer].buftype == '' and path ~= '' and not path:find('^%a+://')
end

local function has_own_filetype(buffer, config)
  return vim.list_contains(config.filetypes or {}, vim.bo[buffer].filetype)
end

--- Returns the project in which a file of another filetype may be bound, if any.
local function project_of(buffer)
  local path = vim.api.nvim_buf_get_name(buffer)
  if vim.fs.basename(path) == 'treespine.toml' then
    return vim.fs.dirname(path) -- it may not be saved yet
  end
  local root = vim.fs.root(path, 'treespine.toml')
  if not root and (path:find('corpus') or vim.fs.basename(path) == 'grammar.json') then
    root = vim.fs.root(path, { 'tree-sitter.json', 'grammar.js', 'src/grammar.json' })
  end
  return root
end

local function root_of(buffer, config)
  if not is_file(buffer) then
    return nil
  end
  if has_own_filetype(buffer, config) then
    return vim.fs.root(buffer, config.root_markers or { 'treespine.toml', '.git' })
  end
  return project_of(buffer)
end

local function other_files(config)
  return vim.tbl_filter(function(buffer)
    return is_file(buffer) and not has_own_filetype(buffer, config)
  end, vim.api.nvim_list_bufs())
end

--- Tells each server about the open files. It answers with treespine/boundFiles.
local function list_files()
  for _, client in ipairs(server.clients()) do
    for _, buffer in ipairs(vim.api.nvim_list_bufs()) do
      local root = root_of(buffer, client.config)
      if root and server.chooses_roots() then
        server.add_root(client, root)
      end
    end
    local uris = vim.tbl_map(vim.uri_from_bufnr, other_files(client.config))
    server.call(client, 'notify', 'treespine/didChangeOpenFiles', { uris = uris })
  end
end

local listing_is_due = false

local function list_files_soon()
  if not listing_is_due then
    listing_is_due = true
    vim.schedule(function()
      listing_is_due = false
      list_files()
    end)
  end
end

--- Makes a client deny the withheld features in its bound buffers.
local function withhold_features(client, buffers)
  local supports = client.supports_method
  client.supports_method = function(...)
    local method, where = select(... == client and 2 or 1, ...)
    local buffer = type(where) == 'table' and where.bufnr or where
    if buffers[buffer == 0 and vim.api.nvim_get_current_buf() or buffer or false] then
      for _, feature in ipairs(withheld) do
        if vim.startswith(method, 'textDocument/' .. feature) then
          return false
        end
      end
    end
    return supports(...)
  end
end

local function is_attached(buffer)
  return #vim.lsp.get_clients({ name = 'treespine', bufnr = buffer, _uninitialized = true }) > 0
end

local function on_bound_files(_, params, context)
  local client = vim.lsp.get_client_by_id(context.client_id)
  if not client then
    return
  end
  if not bound[client.id] then
    bound[client.id] = {}
    withhold_features(client, bound[client.id])
  end
  local is_bound = {}
  for _, file in ipairs(params.files) do
    is_bound[file.uri] = true
  end
  local buffers = bound[client.id]
  local before = vim.deepcopy(buffers)
  for buffer in pairs(before) do
    buffers[buffer] = nil
  end
  for _, buffer in ipairs(other_files(client.config)) do
    if is_bound[vim.uri_from_bufnr(buffer)] then
      buffers[buffer] = true
      if not is_attached(buffer) then
        vim.lsp.buf_attach_client(buffer, client.id)
      end
    elseif before[buffer] and vim.lsp.buf_is_attached(buffer, client.id) then
      vim.lsp.buf_detach_client(buffer, client.id)
    end
  end
end

--- Starts the server if a buffer may need it. This also takes the grammars and
--- fixtures that were loaded before the server was enabled.
local function consider(buffer)
  local config = server.config()
  if not config or not vim.api.nvim_buf_is_loaded(buffer) or vim.bo[buffer].buftype ~= '' then
    return
  end
  local root = root_of(buffer, config)
  if not has_own_filetype(buffer, config) then
    if root then
      server.start(root, list_files_soon)
    end
  elseif not is_attached(buffer) then
    server.attach(buffer, root)
  end
  list_files_soon()
end

--- Follows the buffers that are loaded, and all later ones.
function M.follow()
  vim.lsp.handlers['treespine/boundFiles'] = on_bound_files
  local group = vim.api.nvim_create_augroup('treespine', {})
  vim.api.nvim_create_autocmd({ 'BufReadPost', 'BufNewFile', 'BufFilePost', 'FileType' }, {
    group = group,
    callback = function(event)
      vim.schedule(function()
        consider(event.buf)
      end)
    end,
  })
  vim.api.nvim_create_autocmd({ 'LspAttach', 'BufUnload' }, { group = group, callback = list_files_soon })
  vim.schedule(function()
    vim.iter(vim.api.nvim_list_bufs()):each(consider)
  end)
end

return M
