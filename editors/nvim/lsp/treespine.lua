---@brief
---
--- A language server for tree grammars and the trees they describe.
---
--- See `:help treespine`.

require('treespine').load()

return require('treespine.defaults')()
