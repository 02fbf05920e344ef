require('treespine.filetypes').set_options("_,',#,$,-")
require('treespine.highlight').start('treefixture')
