---@brief
---
--- A language server for tree grammars and the trees they describe.
---
--- Build it with `make install` in Treespine's repository. See `:help treespine`.

-- This folder may have joined 'runtimepath' after ftdetect/ was read.
require('treespine.filetypes').register()

---@type vim.lsp.Config
return {
  cmd = { require('treespine.binary').find() or 'treespine', 'lsp' },
  filetypes = { 'treegrammar', 'treefixture' },
  root_markers = { 'treespine.toml', '.git' },
}
