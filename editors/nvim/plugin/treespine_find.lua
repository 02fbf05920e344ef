vim.api.nvim_create_user_command('TreespineFind', function(command)
  require('treespine.find').find(command.args)
end, { nargs = '*', desc = 'List the subtrees in the workspace that match a pattern' })

-- The server's code action names this command. Loading vim.lsp waits until it is in use.
vim.api.nvim_create_autocmd('LspAttach', {
  group = vim.api.nvim_create_augroup('treespine.find', {}),
  once = true,
  callback = function()
    vim.lsp.commands['treespine.find'] = function(command)
      require('treespine.find').find(command.arguments[1])
    end
  end,
})
