local M = {}

---@param language string
function M.has_parser(language)
  return #vim.api.nvim_get_runtime_file('parser/' .. language .. '.*', false) > 0
end

--- Prefers tree-sitter to syntax/ in the current buffer, if its parser was built.
---@param language string
function M.start(language)
  if M.has_parser(language) then
    vim.treesitter.start(0, language)
  end
end

return M
