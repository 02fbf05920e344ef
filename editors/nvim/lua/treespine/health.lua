local M = {}

local function server_command()
  local configured = vim.lsp.config and vim.lsp.config.treespine.cmd or require('treespine').cmd
  return type(configured) == 'table' and configured[1] or require('treespine.binary').find() or 'treespine'
end

local function check_server()
  local command = server_command()
  if vim.fn.executable(command) == 0 then
    vim.health.error(command .. ' was not found', {
      "Run `make install` in Treespine's repository, or name the binary in `cmd`: see :help treespine-settings",
    })
    return
  end
  local result = vim.system({ command, '--version' }, { text = true }):wait(5000)
  if result.code == 0 then
    vim.health.ok(('%s (%s)'):format(vim.trim(result.stdout), vim.fn.exepath(command)))
  else
    vim.health.error(('%s --version failed: %s'):format(command, vim.trim(result.stderr)))
  end
end

local function check_clients()
  local clients = vim.lsp.get_clients({ name = 'treespine' })
  for _, client in ipairs(clients) do
    vim.health.ok('running in ' .. (client.root_dir or 'single files'))
  end
  if #clients == 0 then
    vim.health.info("not running: it starts with a grammar, a fixture or a project, after require('treespine').setup()")
  end
end

local function check_highlighting()
  for _, filetype in ipairs({ 'treegrammar', 'treefixture' }) do
    local method = require('treespine.highlight').has_parser(filetype) and 'tree-sitter' or 'syntax rules'
    vim.health.ok(('%s is highlighted by %s'):format(filetype, method))
  end
end

function M.check()
  vim.health.start('treespine')
  if vim.fn.has('nvim-0.10') == 0 then
    vim.health.error('Neovim 0.10 or later is needed')
    return
  end
  check_server()
  check_clients()
  check_highlighting()
end

return M
