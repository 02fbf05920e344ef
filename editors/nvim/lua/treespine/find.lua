-- Searches the workspace for a pattern, and lists the places in the quickfix list.

local M = {}

--- Cancels the search that is under way, if there is one.
local cancel = nil

local function notify(message, level)
  vim.notify('treespine: ' .. message, level)
end

--- Calls a method of a client, which takes no self before Neovim 0.11.
local function call(client, method, ...)
  if vim.fn.has('nvim-0.11') == 1 then
    return client[method](client, ...)
  end
  return client[method](...)
end

local function items_of(matches, encoding)
  local items = {}
  -- The list keeps the server's order, which converting all at once would not.
  local first = 1
  while first <= #matches do
    local locations = {}
    local uri = matches[first].location.uri
    while matches[first + #locations] and matches[first + #locations].location.uri == uri do
      table.insert(locations, matches[first + #locations].location)
    end
    local texts = {}
    for i, location in ipairs(locations) do
      texts[location] = matches[first + i - 1].text
    end
    for _, item in ipairs(vim.lsp.util.locations_to_items(locations, encoding)) do
      item.text = texts[item.user_data] or item.text
      item.user_data = nil
      table.insert(items, item)
    end
    first = first + #locations
  end
  return items
end

--- Returns a problem with the pattern, and carets under its place.
local function describe(pattern, problem, encoding)
  local function cells_before(position)
    local bytes = position.character
    if encoding ~= 'utf-8' then
      bytes = vim.fn.byteidxcomp(pattern, position.character, encoding == 'utf-16')
    end
    return vim.fn.strdisplaywidth(pattern:sub(1, bytes))
  end
  local from = cells_before(problem.range.start)
  local carets = ('^'):rep(math.max(cells_before(problem.range['end']) - from, 1))
  return ('%s\n  %s\n  %s%s'):format(problem.message, pattern, (' '):rep(from), carets)
end

local function show(pattern, found, encoding)
  local problem = found.problems[1]
  if problem and problem.isError then
    notify(describe(pattern, problem, encoding), vim.log.levels.ERROR)
    return
  end
  vim.fn.setqflist({}, ' ', { title = 'TreespineFind ' .. pattern, items = items_of(found.matches, encoding) })
  vim.cmd('botright cwindow')
  if problem then
    notify('no match; ' .. describe(pattern, problem, encoding), vim.log.levels.WARN)
  elseif #found.matches == 0 then
    notify('no match', vim.log.levels.INFO)
  elseif found.truncated then
    notify(('only the first %d matches are listed'):format(#found.matches), vim.log.levels.WARN)
  end
  if #found.unsearched > 0 then
    local name = vim.fn.fnamemodify(vim.uri_to_fname(found.unsearched[1]), ':.')
    local others = #found.unsearched > 1 and (' and %d more'):format(#found.unsearched - 1) or ''
    notify('some trees could not be searched, in ' .. name .. others, vim.log.levels.WARN)
  end
end

--- Starts a search in place of any that is under way. An empty pattern only cancels that.
---@param pattern string
function M.find(pattern)
  local was_running = cancel ~= nil
  if cancel then
    cancel()
    cancel = nil
  end
  if vim.trim(pattern) == '' then
    notify(was_running and 'the search is cancelled' or 'give a pattern, such as NP(_*, PP(_*))', vim.log.levels.INFO)
    return
  end
  local attached = vim.lsp.get_clients({ name = 'treespine', bufnr = 0 })[1]
  local client = attached or vim.lsp.get_clients({ name = 'treespine' })[1]
  if not client then
    notify('open a tree grammar or a fixture first', vim.log.levels.ERROR)
    return
  end
  local params = attached and vim.lsp.util.make_position_params(0, client.offset_encoding) or {}
  params.pattern = pattern

  local cancelled = false
  local sent, id = call(client, 'request', 'treespine/find', params, function(err, found)
    if cancelled then
      return
    end
    cancel = nil
    if err then
      notify(err.message, vim.log.levels.ERROR)
    else
      show(pattern, found, client.offset_encoding)
    end
  end)
  if not sent then
    notify('the server is not running', vim.log.levels.ERROR)
    return
  end
  cancel = function()
    cancelled = true
    call(client, 'cancel_request', id)
  end
end

return M
