local server = require('treespine.server')

local M = {}

--- Returns the explanation of each code, or nil if no server answers.
local function explanations()
  local client = server.clients()[1]
  local reply = client and server.call(client, 'request_sync', 'treespine/codes', vim.empty_dict(), 2000)
  return reply and reply.result
end

local function code_at_cursor()
  local line, column = unpack(vim.api.nvim_win_get_cursor(0))
  local code
  for _, diagnostic in ipairs(vim.diagnostic.get(0, { lnum = line - 1 })) do
    if diagnostic.source == 'treespine' and (not code or diagnostic.col <= column) then
      code = diagnostic.code
    end
  end
  return code
end

--- Shows what a code means: by default, that of the diagnostic at the cursor.
---@param code? string
function M.explain(code)
  code = code or code_at_cursor()
  if not code then
    vim.notify('Treespine has no diagnostic on this line. Name a code, as in :TreespineExplain rejected')
    return
  end
  local all = explanations()
  if not all then
    vim.notify('Treespine is not running. In a shell, try: treespine codes ' .. code, vim.log.levels.WARN)
    return
  end
  for _, help in ipairs(all) do
    if help.code == code then
      local lines = { code .. ': ' .. help.title, '', help.meaning, '', help.advice }
      vim.lsp.util.open_floating_preview(lines, 'plaintext', { max_width = 72, focus_id = 'treespine-explain' })
      return
    end
  end
  vim.notify('No diagnostic has the code ' .. code, vim.log.levels.WARN)
end

local function codes_starting(typed)
  local codes = {}
  for _, help in ipairs(explanations() or {}) do
    if vim.startswith(help.code, typed) then
      table.insert(codes, help.code)
    end
  end
  return codes
end

--- Stops the check of the workspace that is under way.
function M.cancel()
  for _, client in ipairs(server.clients()) do
    for token in pairs(client.progress.pending) do
      server.call(client, 'notify', 'window/workDoneProgress/cancel', { token = token })
    end
  end
end

function M.register()
  vim.lsp.commands['treespine.explainCode'] = function(command)
    M.explain(command.arguments[1])
  end
  vim.api.nvim_create_user_command('TreespineExplain', function(given)
    M.explain(given.fargs[1])
  end, { nargs = '?', complete = codes_starting, desc = "Explain a diagnostic's code" })
  vim.api.nvim_create_user_command('TreespineCancel', M.cancel, { desc = 'Stop checking the workspace' })
end

return M
