-- Tests :TreespineExport with the real server, which must be on PATH:
--
--   nvim --clean --headless -l editors/nvim/test/export.lua

local plugin = vim.fn.fnamemodify(arg[0], ':p:h:h')
local folder = vim.fn.tempname()
vim.fn.mkdir(folder, 'p')
vim.fn.chdir(folder)
vim.opt.runtimepath:prepend(plugin)
vim.o.swapfile = false
vim.cmd.runtime('plugin/treespine-export.lua')
require('treespine').setup()

local function await(what, condition)
  assert(vim.wait(60000, condition, 10), 'timed out waiting for ' .. what)
end

local function contains(text, part)
  assert(text:find(part, 1, true), ('%q is not in:\n%s'):format(part, text))
end

local function read(name)
  return table.concat(vim.fn.readfile(name), '\n')
end

local function open(name, lines)
  vim.fn.writefile(lines, name)
  vim.cmd.edit(name)
  await('the server', function()
    return #vim.lsp.get_clients({ bufnr = 0, name = 'treespine' }) > 0
  end)
end

-- Runs a command, and returns what it tells the user.
local function run(command)
  local told
  vim.notify = function(message) -- luacheck: ignore 122
    told = message
  end
  vim.cmd(command)
  await(command, function()
    return told
  end)
  return told
end

open('m.tg', { '@kind bottom-up automaton', '@final q', 'a -> q', 'f(q) -> q' })
contains(run('TreespineExport m.dot'), 'wrote')
contains(read('m.dot'), 'peripheries=2')

open('m.tree', { 'a_b', 'f(a)' })
run('TreespineExport a tree.tex')
contains(read('a tree.tex'), '[{a\\_b}]')
contains(run('TreespineExportDerivation rejected.svg'), 'no derivation')
assert(not vim.uv.fs_stat('rejected.svg'))

vim.cmd('2')
contains(run('TreespineExportDerivation a tree.tex'), 'add ! to replace it')
contains(read('a tree.tex'), '[{a\\_b}]')
run('TreespineExportDerivation! a tree.tex')
contains(read('a tree.tex'), '2. f(q)')
contains(run('TreespineExport tree.png'), 'ends in .svg')
contains(run('TreespineExport no/such/folder.svg'), 'No such file')

io.write(('ok    Neovim %s: export\n1 passed, 0 failed\n'):format(vim.version()))
