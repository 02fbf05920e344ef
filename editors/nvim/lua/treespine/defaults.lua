--- Returns the client's configuration, before the user's options.
---@return vim.lsp.Config
return function()
  return {
    cmd = { require('treespine.binary').find() or 'treespine', 'lsp' },
    filetypes = { 'treegrammar', 'treefixture' },
    root_markers = { 'treespine.toml', '.git' },
    -- One server takes all the roots. Two would both report a project within another.
    reuse_client = function(client, config)
      return client.name == config.name and not client:is_stopped()
    end,
  }
end
