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

local function clients_of(buffer)
  return vim.lsp.get_clients({ name = 'treespine', bufnr = buffer })
end

local function await_clients(buffer, count)
  await(count .. ' clients', function()
    return #clients_of(buffer) == count
  end)
end

local function bind(glob)
  vim.fn.writefile({ '[[fixtures]]', ('files = "%s"'):format(glob), 'grammar = "names.tg"' }, 'treespine.toml')
end

local function write_project()
  bind('ast*.json')
  vim.fn.writefile({ 'Expr -> Name{id: <string>}' }, 'names.tg')
  vim.fn.writefile({ '{"type": "Nmae",     "id": "a"}' }, 'ast.json')
  vim.fn.writefile({ '{"type": "Name", "id": 1}' }, 'ast_closed.json')
  vim.fn.writefile({ '{"name": oops' }, 'package.json')
  vim.fn.mkdir('sub')
  vim.fn.writefile({ 'max-wrok = 1' }, 'sub/treespine.toml')
end

local function completions(buffer, line, character)
  local position = { line = line, character = character }
  local params = { textDocument = { uri = vim.uri_from_bufnr(buffer) }, position = position }
  local _, reply = next(vim.lsp.buf_request_sync(buffer, 'textDocument/completion', params, timeout))
  return vim.inspect(reply.result)
end

local function files_in_other_languages(start)
  write_project()
  start()
  local unbound = open('package.json')
  equal(await_diagnostics(vim.fn.bufadd('ast_closed.json'), 1)[1].code, 'rejected')
  equal(await_diagnostics(vim.fn.bufadd('sub/treespine.toml'), 1)[1].code, 'config')

  local fixture = open('ast.json')
  await_clients(fixture, 1)
  local rejection = await_diagnostics(fixture, 1)[1]
  equal({ vim.bo.filetype, vim.bo.syntax, vim.bo.formatexpr }, { 'json', 'json', '' })
  equal(vim.lsp.get_clients({ bufnr = fixture, method = 'textDocument/formatting' }), {})
  equal({ clients_of(unbound), vim.diagnostic.get(unbound) }, { {}, {} })

  vim.api.nvim_win_set_cursor(0, { 1, rejection.col })
  vim.cmd('TreespineExplain')
  local window = vim.api.nvim_list_wins()[2]
  contains(text_of(vim.api.nvim_win_get_buf(window)), 'rejected: Tree is not in the language')
  vim.api.nvim_win_close(window, true)
  apply_fix('Relabel as Name')
  await_diagnostics(fixture, 0)
  contains(hover(), 'Expr -> Name{id: <string>}')
  contains(completions(fixture, 0, #'{"type": "N'), 'Name')

  local grammar = open('names.tg')
  await_clients(grammar, 1)
  equal(#vim.lsp.get_clients({ bufnr = grammar, method = 'textDocument/formatting' }), 1)

  bind('package.json')
  await_clients(unbound, 1)
  equal(await_diagnostics(unbound, 1)[1].code, 'syntax')
  await_clients(fixture, 0)
  await_diagnostics(vim.fn.bufadd('ast_closed.json'), 0)

  local config = open('sub/treespine.toml')
  await_clients(config, 1)
  equal(vim.bo.filetype, 'toml')
  contains(completions(config, 0, #'max-w'), 'max-work')
  vim.api.nvim_buf_set_lines(config, 0, 1, true, { 'max-work = 1000' })
  await_diagnostics(config, 0)
  equal(#vim.lsp.get_clients(), 1)
end

function tests.other_languages_by_setup()
  files_in_other_languages(require('treespine').setup)
end

if vim.lsp.enable then
  function tests.other_languages_by_lsp_enable()
    files_in_other_languages(function()
      vim.lsp.enable('treespine')
    end)
  end
end

-- This needs a copy of nvim-lspconfig 1.x, in the folder that $LSPCONFIG names.
if vim.env.LSPCONFIG then
  function tests.other_languages_by_lspconfig()
    vim.opt.runtimepath:append(vim.env.LSPCONFIG)
    files_in_other_languages(function()
      require('lspconfig').treespine.setup({})
    end)
  end
end

function tests.tree_sitter_repository()
  vim.fn.mkdir('src')
  vim.fn.mkdir('test/corpus', 'p')
  vim.fn.writefile({ '{"name": "n", "rules": {"number": {"type": "PATTERN", "value": "1"}}}' }, 'src/grammar.json')
  require('treespine').setup()
  local corpus = open('test/corpus/a.txt', { '===', 'One', '===', '1', '---', '(word)' })
  await_clients(corpus, 1)
  equal({ await_diagnostics(corpus, 1)[1].code, vim.bo.filetype }, { 'rejected', 'text' })
  await_clients(open('src/grammar.json'), 1)
end

function tests.no_server_outside_a_project()
  require('treespine').setup()
  open('package.json', { '{"name": oops' })
  local considered = false
  vim.schedule(function()
    considered = true
  end)
  await('the buffer to be considered', function()
    return considered
  end)
  equal(vim.lsp.get_clients({ _uninitialized = true }), {})
end

--- Starts another Neovim on two files, and waits for both to be attached.
local function expect_command_line_files(option, command)
  write_project()
  local arguments = { vim.v.progpath, '--clean', '--headless', '--embed', '-n', '-o', 'ast.json', 'names.tg' }
  vim.list_extend(arguments, { option, ('lua vim.opt.runtimepath:prepend(%q); %s'):format(plugin, command) })
  local other = vim.fn.jobstart(arguments, { rpc = true })
  local state = [[
    return { #vim.lsp.get_clients({ bufnr = 1 }), #vim.lsp.get_clients({ bufnr = 2 }), #vim.diagnostic.get(1) }
  ]]
  await('the files on the command line', function()
    return vim.deep_equal(vim.rpcrequest(other, 'nvim_exec_lua', state, {}), { 1, 1, 1 })
  end)
  vim.fn.jobstop(other)
end

for when, option in pairs({ before = '--cmd', after = '-c' }) do
  tests['setup_' .. when .. '_the_command_line_files'] = function()
    expect_command_line_files(option, "require('treespine').setup()")
  end
  tests['lsp_enable_' .. when .. '_the_command_line_files'] = vim.lsp.enable
    and function()
      expect_command_line_files(option, "vim.lsp.enable('treespine')")
    end
end

function tests.cancelling_the_workspace_check()
  vim.fn.writefile({ 'max-work = 1_000_000_000_000' }, 'treespine.toml')
  vim.fn.writefile({ 'S -> A(#)', 'A(x) -> A(A(x)) | a(x) | a(A(b(x))) | b(A(a(x))) | b(x)' }, 'g.tg')
  vim.fn.writefile({ ('a(b('):rep(100000) .. '#' .. ('))'):rep(100000) }, 'endless.tree')
  require('treespine').setup()
  local grammar = open('g.tg')
  await_clients(grammar, 1)
  local pending = clients_of(grammar)[1].progress.pending
  await('progress', function()
    return next(pending)
  end)
  vim.cmd('TreespineCancel')
  await('its end', function()
    return not next(pending)
  end)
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
  expect_groups('b.tree', { '@reject @sentence f(x " => "y //" z // why', 'g(a)' }, {
    ['@sentence'] = 'Directive',
    ['f('] = 'Word',
    ['=>'] = 'Arrow',
    z = 'Word',
    why = 'Comment',
    ['g('] = 'Label',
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

function tests.find()
  dofile(plugin .. '/test/find.lua')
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
if not vim.env.LSPCONFIG then
  io.write('skipped other_languages_by_lspconfig: $LSPCONFIG names no copy of nvim-lspconfig\n')
end
io.write(('%d passed, %d failed\n'):format(vim.tbl_count(tests) - failed, failed))
os.exit(failed == 0 and 0 or 1)
