local M = {}

--- Finds the server: on PATH, else where `make` or `make install` leave it.
---@return string? command
function M.find()
  local repository = vim.fn.fnamemodify(debug.getinfo(1, 'S').source:sub(2), ':p:h:h:h:h:h')
  local go_bin = vim.env.GOBIN or vim.fs.joinpath(vim.env.GOPATH or vim.fs.normalize('~/go'), 'bin')
  return vim.iter({ 'treespine', repository .. '/bin/treespine', go_bin .. '/treespine' }):find(function(command)
    return vim.fn.executable(command) == 1
  end)
end

return M
