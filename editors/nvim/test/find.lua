-- Tests :TreespineFind and the real server in this Neovim, with treespine on PATH:
--
--   nvim --clean --headless -l editors/nvim/test/find.lua

local plugin = vim.fn.fnamemodify(arg[0], ':p:h:h')
local folder = vim.fn.tempname()
vim.fn.mkdir(folder, 'p')
vim.fn.chdir(folder)
vim.env.XDG_STATE_HOME = folder
vim.o.swapfile = false
vim.opt.runtimepath:prepend(plugin)
vim.cmd.runtime({ 'ftdetect/treespine.lua', bang = true })
vim.cmd.runtime('plugin/treespine_find.lua')

local function equal(got, want)
  assert(vim.deep_equal(got, want), ('got %s, want %s'):format(vim.inspect(got), vim.inspect(want)))
end

local function await(what, condition)
  assert(vim.wait(60000, condition, 10), 'timed out waiting for ' .. what)
end

local function await_list(pattern)
  await('the places of ' .. pattern, function()
    return vim.fn.getqflist({ title = true }).title == 'TreespineFind ' .. pattern
  end)
  return vim.tbl_map(function(item)
    return ('%s:%d:%d %s'):format(vim.fs.basename(vim.fn.bufname(item.bufnr)), item.lnum, item.col, item.text)
  end, vim.fn.getqflist())
end

local notes = {}
vim.notify = function(message) -- luacheck: ignore 122
  table.insert(notes, message)
end

vim.fn.writefile({}, 'treespine.toml')
vim.fn.writefile({ '(S (X 🌍) (NP (N a)))' }, 'closed.ptb')
vim.fn.writefile({ '(NP (N b))', '(NP (NP c))' }, 'open.ptb')
require('treespine').setup()
vim.cmd.edit('open.ptb')
local buffer = vim.api.nvim_get_current_buf()
await('the server', function()
  return #vim.lsp.get_clients({ bufnr = buffer }) > 0
end)

-- A search takes the place of the one before it.
vim.cmd('TreespineFind _')
vim.cmd('TreespineFind NP(N(_)) | NP(c)')
equal(await_list('NP(N(_)) | NP(c)'), { 'closed.ptb:1:13 NP(N(a))', 'open.ptb:1:1 NP(N(b))', 'open.ptb:2:5 NP(c)' })
equal(vim.fn.getqflist({ nr = '$' }).nr, 1)
vim.cmd.cclose()

vim.api.nvim_win_set_cursor(0, { 1, 1 })
vim.lsp.buf.code_action({
  apply = true,
  filter = function(action)
    return vim.startswith(action.title, 'Find ')
  end,
})
equal(await_list('NP(N(_*))'), { 'closed.ptb:1:13 NP(N(a))', 'open.ptb:1:1 NP(N(b))' })

notes = {}
vim.cmd('TreespineFind 木(a')
await('the mistake', function()
  return #notes > 0
end)
equal({ unpack(vim.split(notes[1], '\n'), 2) }, { '  木(a', '    ^' })
io.write(('ok    Neovim %s: find\n'):format(vim.version()))
