-- Tests the plugin and the real server in this Neovim, with treespine on PATH:
--
--   nvim --clean --headless -l editors/nvim/test/run.lua

local plugin = vim.fn.fnamemodify(arg[0], ':p:h:h')
local timeout = 60000

local function equal(got, want)
  assert(vim.deep_equal(got, want), ('got %s, want %s'):format(vim.inspect(got), vim.inspect(want)))
end

local function contains(text, part)
  assert(text:find(part, 1, true), ('%q is not in:\n%s'):format(part, text))
end

local function await(what, condition)
  assert(vim.wait(timeout, condition, 10), 'timed out waiting for ' .. what)
end

local function text_of(buffer)
  return table.concat(vim.api.nvim_buf_get_lines(buffer, 0, -1, false), '\n')
end

local function open(name, lines)
  if lines then
    vim.fn.writefile(lines, name)
  end
  vim.cmd.edit(name)
  return vim.api.nvim_get_current_buf()
end

local function await_diagnostics(buffer, count)
  await(count .. ' diagnostics', function()
    return #vim.diagnostic.get(buffer) == count
  end)
  return vim.diagnostic.get(buffer)
end

local function hover()
  vim.lsp.buf.hover()
  await('the hover window', function()
    return #vim.api.nvim_list_wins() == 2
  end)
  local window = vim.api.nvim_list_wins()[2]
  local text = text_of(vim.api.nvim_win_get_buf(window))
  vim.api.nvim_win_close(window, true)
  return text
end

local function apply_fix(title)
  vim.lsp.buf.code_action({
    apply = true,
    filter = function(action)
      return action.title == title
    end,
  })
end

local function checkhealth()
  vim.cmd('checkhealth treespine')
  await('the health report', function()
    return text_of(0):find('highlighted')
  end)
  return text_of(0)
end

-- Each test has a Neovim and a folder of its own.
local tests = {}

local function rejection_hover_fix_and_save(start)
  start()
  vim.fn.writefile({}, 'treespine.toml')
  vim.fn.writefile({ 'pair(木, a(b(#)))' }, 'closed.tree')
  local grammar = open('mirror.tg', { 'S -> pair(Tag, A(#))', 'Tag -> "🌍" | 木', 'A(x) -> a(A(b(x))) | x' })
  local fixture = open('mirror.tree', { 'pair(木, a(a(b(b(#)))))', 'pair(🌍, a(b(nil)))' })

  local rejection = await_diagnostics(fixture, 1)[1]
  equal({ rejection.code, rejection.lnum, rejection.col, rejection.end_col }, { 'rejected', 1, 15, 18 })

  vim.api.nvim_win_set_cursor(0, { 1, #'pair(木, a(' })
  local spine = hover()
  contains(spine, 'A(x) -> a(A(b(x)))')
  contains(spine, '[a] › b › b › #')

  vim.api.nvim_win_set_cursor(0, { 2, rejection.col })
  apply_fix('Replace with #')
  await_diagnostics(fixture, 0)
  equal(text_of(fixture), 'pair(木, a(a(b(b(#)))))\npair(🌍, a(b(#)))')

  vim.cmd.buffer(grammar)
  vim.api.nvim_buf_set_lines(grammar, 1, 2, true, { 'Tag -> "🌍"' })
  equal(await_diagnostics(fixture, 1)[1].lnum, 0)
  vim.cmd('silent write')
  equal(await_diagnostics(vim.fn.bufadd('closed.tree'), 1)[1].code, 'rejected')
  equal(#vim.lsp.get_clients(), 1)
end

function tests.setup()
  rejection_hover_fix_and_save(require('treespine').setup)
end

if vim.lsp.enable then
  function tests.lsp_enable()
    rejection_hover_fix_and_save(function()
      vim.lsp.enable('treespine')
    end)
  end
else
  function tests.setup_registers_with_lspconfig()
    local given
    package.loaded['lspconfig.configs'] = setmetatable({}, {
      __newindex = function(configs, name, definition)
        local function setup(options)
          given = vim.tbl_extend('force', definition.default_config, options)
        end
        rawset(configs, name, { setup = setup })
      end,
    })
    vim.fn.writefile({}, 'treespine.toml')
    require('treespine').setup({ settings = { treespine = { validate = 'onSave' } } })
    equal(given.cmd, { 'treespine', 'lsp' })
    equal(given.filetypes, { 'treegrammar', 'treefixture' })
    equal(given.root_dir(vim.fn.getcwd() .. '/sub/a.tree'), vim.fn.getcwd())
    equal(given.settings.treespine.validate, 'onSave')
  end
end

function tests.setup_after_a_file_is_open()
  local grammar = open('late.tg', { 'S -> f(Missing)' })
  require('treespine').setup()
  equal(await_diagnostics(grammar, 1)[1].code, 'undefined-nonterminal')
end

function tests.grammar_changed_on_disk()
  require('treespine').setup()
  vim.fn.writefile({ 'S -> a' }, 'g.tg')
  local fixture = open('g.tree', { 'b' })
  await_diagnostics(fixture, 1)
  vim.fn.writefile({ 'S -> a | b' }, 'g.tg')
  await_diagnostics(fixture, 0)
end

function tests.settings_reach_the_server()
  require('treespine').setup({ settings = { treespine = { validate = 'sometimes' } } })
  local message
  vim.lsp.handlers['window/showMessage'] = function(_, params)
    message = params.message
  end
  open('g.tg', { 'S -> a' })
  await('a warning', function()
    return message
  end)
  contains(message, 'treespine.validate')
end

function tests.filetypes()
  for name, filetype in pairs({ ['a.tg'] = 'treegrammar', ['a.cftg'] = 'treegrammar', ['A.TG'] = 'treegrammar' }) do
    equal(vim.bo[open(name)].filetype, filetype)
  end
  for _, name in ipairs({ 'a.tree', 'a.trees', 'a.ptb', 'a.mrg', 'a.psd' }) do
    equal(vim.bo[open(name)].filetype, 'treefixture')
  end
  open('comment.tg', { 'S -> a' })
  vim.cmd('normal gcc')
  equal(text_of(0), '// S -> a')
end

--- Checks the syntax group at the first place where each text is found.
local function expect_groups(name, lines, groups)
  open(name, lines)
  vim.treesitter.stop()
  vim.cmd('set syntax=ON')
  for text, group in pairs(groups) do
    vim.fn.cursor(1, 1)
    local at = vim.fn.searchpos('\\C\\V' .. text, 'c')
    local found = vim.fn.synIDattr(vim.fn.synID(at[1], at[2], 1), 'name'):gsub('^' .. vim.bo.filetype, '')
    equal({ text, found }, { text, group })
  end
end

function tests.syntax()
  expect_groups('a.tg', { '@terminals f/2 g/1', 'NP-SBJ(x1) -> f(/a+/, "//", _) @cost 2.5 // why' }, {
    ['@terminals'] = 'Directive',
    ['/2'] = 'Rank',
    SBJ = 'Nonterminal',
    x1 = 'Variable',
    ['->'] = 'Operator',
    ['a+'] = 'Regexp',
    ['//"'] = 'String',
    _ = 'Wildcard',
    ['2.5'] = 'Cost',
    why = 'Comment',
  })
  expect_groups('a.tree', { '@grammar a.tg // why', '@reject f(http://x, "q") => z' }, {
    ['a.tg'] = 'Argument',
    why = 'Comment',
    ['@reject'] = 'Directive',
    ['f('] = 'Label',
    ['//x'] = 'Leaf',
    q = 'String',
    ['=>'] = 'Arrow',
  })
  expect_groups('a.ptb', { '(S (X //) (Y ")', '   (NP it) (Z "))' }, { S = 'Head', ['//'] = 'Node', NP = 'Head' })
  expect_groups('a.psd', { '# first', '/~*', 'second )', '*~/', '7\t(S', '  ; third)' }, {
    first = 'Comment',
    second = 'Comment',
    ['7'] = 'Comment',
    S = 'Head',
    third = 'Bracket',
  })
end

function tests.tree_sitter()
  for name, lines in pairs({ ['a.tg'] = { 'S -> a // why' }, ['a.tree'] = { 'f(a,b) // why' } }) do
    local buffer = open(name, lines)
    assert(vim.treesitter.highlighter.active[buffer], 'no parser: run make nvim-parsers')
    vim.treesitter.get_parser(buffer):parse()
    equal(vim.treesitter.get_captures_at_pos(buffer, 0, 10)[1].capture, 'comment')
  end
end

function tests.health()
  local report = checkhealth()
  contains(report, vim.fn.exepath('treespine'))
  assert(not report:find('ERROR'), report)
end

function tests.health_without_a_server()
  require('treespine').setup({ cmd = { 'no-such-treespine', 'lsp' } })
  contains(checkhealth(), 'make install')
end

function tests.help()
  vim.fn.writefile(vim.fn.readfile(plugin .. '/doc/treespine.txt'), 'treespine.txt')
  vim.cmd.helptags('.')
  equal(vim.fn.readfile(plugin .. '/doc/tags'), vim.fn.readfile('tags'))
  vim.cmd.help('treespine-settings')
  contains(vim.api.nvim_get_current_line(), 'SETTINGS')
end

local function run_apart(name)
  local folder = vim.fn.tempname()
  vim.fn.mkdir(folder, 'p')
  local prepend = ('lua vim.opt.runtimepath:prepend(%q)'):format(plugin)
  local script = plugin .. '/test/run.lua'
  local command = { vim.v.progpath, '--clean', '--headless', '-n', '--cmd', prepend, '-l', script, name }
  return vim.system(command, { cwd = folder, env = { XDG_STATE_HOME = folder }, text = true }):wait(3 * timeout)
end

if arg[1] then
  tests[arg[1]]()
  return
end

local failed = 0
for name in vim.spairs(tests) do
  local result = run_apart(name)
  io.write(('%s  Neovim %s: %s\n'):format(result.code == 0 and 'ok  ' or 'FAIL', vim.version(), name))
  if result.code ~= 0 then
    failed = failed + 1
    io.write(result.stderr, '\n')
  end
end
io.write(('%d passed, %d failed\n'):format(vim.tbl_count(tests) - failed, failed))
os.exit(failed == 0 and 0 or 1)
