-- :TreespineExport, which draws a tree, its derivation or an automaton for another program.

local M = {}

local formats = { svg = 'svg', tex = 'forest', dot = 'dot', gv = 'dot' }

local function fail(message)
  vim.notify('Treespine: ' .. message, vim.log.levels.ERROR)
end

local function write(path, text)
  local file, problem = io.open(path, 'wb')
  if not file then
    return fail(problem)
  end
  local written, write_problem = file:write(text)
  local closed, close_problem = file:close()
  if not (written and closed) then
    return fail(path .. ': ' .. (write_problem or close_problem))
  end
  vim.notify('Treespine: wrote ' .. path)
end

--- Writes a drawing of what is at the cursor. The file's extension chooses the format.
---@param path string ending in .svg, .tex, .dot or .gv
---@param options? { derivation?: boolean, overwrite?: boolean }
function M.export(path, options)
  options = options or {}
  path = vim.fn.fnamemodify(path, ':p')
  local format = formats[vim.fn.fnamemodify(path, ':e'):lower()]
  local client = vim.lsp.get_clients({ bufnr = 0, name = 'treespine' })[1]
  if not format then
    return fail('name a file that ends in .svg, .tex or .dot')
  elseif not client then
    return fail('the server is not attached to this buffer')
  elseif vim.uv.fs_stat(path) and not options.overwrite then
    return fail(path .. ' exists; add ! to replace it')
  end

  local params = vim.lsp.util.make_position_params(0, client.offset_encoding)
  params.format = format
  params.derivation = options.derivation or false
  local function received(problem, result)
    if problem then
      return fail(problem.message)
    end
    write(path, result.text)
  end
  if vim.fn.has('nvim-0.11') == 1 then
    client:request('treespine/export', params, received, 0)
  else
    client.request('treespine/export', params, received, 0)
  end
end

return M
