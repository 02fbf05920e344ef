local M = {}

local extensions = {
  tg = 'treegrammar',
  cftg = 'treegrammar',
  tree = 'treefixture',
  trees = 'treefixture',
  ptb = 'treefixture',
  mrg = 'treefixture',
  psd = 'treefixture',
}

function M.register()
  for extension, filetype in pairs(extensions) do
    vim.filetype.add({ extension = { [extension] = filetype, [extension:upper()] = filetype } })
  end
end

--- Sets the options that both filetypes share, in the current buffer.
---@param keyword string the characters of a name besides letters and digits
function M.set_options(keyword)
  if vim.b.did_ftplugin then
    return
  end
  vim.b.did_ftplugin = 1
  vim.bo.commentstring = '// %s'
  vim.bo.comments = '://'
  vim.bo.iskeyword = '@,48-57,192-255,' .. keyword
  vim.opt_local.formatoptions:remove('t')
  vim.b.undo_ftplugin = 'setlocal commentstring< comments< iskeyword< formatoptions<'
end

return M
