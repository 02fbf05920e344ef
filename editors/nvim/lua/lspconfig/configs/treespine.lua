-- Where nvim-lspconfig looks for `require('lspconfig').treespine`.

require('treespine').load()

local defaults = require('treespine.defaults')()

return {
  default_config = {
    cmd = defaults.cmd,
    filetypes = defaults.filetypes,
    root_dir = function(path)
      return vim.fs.root(path, defaults.root_markers)
    end,
    single_file_support = true,
  },
}
