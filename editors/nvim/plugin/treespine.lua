require('treespine').load()
