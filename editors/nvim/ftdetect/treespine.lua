require('treespine.filetypes').register()
