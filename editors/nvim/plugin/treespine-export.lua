local function define(name, derivation, description)
  vim.api.nvim_create_user_command(name, function(command)
    require('treespine.export').export(command.fargs[1], { derivation = derivation, overwrite = command.bang })
  end, { nargs = 1, bang = true, complete = 'file', desc = description })
end

define('TreespineExport', false, 'Draw the tree or automaton at the cursor into a .svg, .tex or .dot file')
define('TreespineExportDerivation', true, 'Draw the derivation at the cursor into a .svg, .tex or .dot file')
