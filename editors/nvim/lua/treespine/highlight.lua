local M = {}

--- Reports whether a parser is built. One from an older version does not count,
--- since the queries do not fit it.
---@param language string
function M.has_parser(language)
  local is_built = #vim.api.nvim_get_runtime_file('parser/' .. language .. '.*', false) > 0
  return is_built and (pcall(vim.treesitter.query.get, language, 'highlights'))
end

--- Prefers tree-sitter to syntax/ in the current buffer, if its parser was built.
---@param language string
function M.start(language)
  if M.has_parser(language) then
    vim.treesitter.start(0, language)
  end
end

return M
