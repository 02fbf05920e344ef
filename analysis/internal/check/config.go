package check

import (
	"context"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/treespine/treespine/analysis/internal/bind"
	"github.com/treespine/treespine/analysis/internal/config"
	"github.com/treespine/treespine/analysis/internal/files"
	"github.com/treespine/treespine/analysis/internal/store"
	"github.com/treespine/treespine/analysis/internal/walk"
	"github.com/treespine/treespine/tree/source"
)

// checkConfig checks a treespine.toml, and the files that it names.
func checkConfig(ctx context.Context, v *store.View, t walk.Target) []source.Diagnostic {
	c := v.ConfigFor(t.Path)
	ds := slices.Clone(c.Diagnostics)
	var globs []config.Located
	for _, table := range c.Tables {
		for _, glob := range table.Globs {
			if leavesItsFolder(glob.Value) {
				ds = append(ds, source.Warningf(glob.Span, source.Config,
					"%q is not a path below this file's folder, so it binds nothing; a %s governs only the files below it",
					glob.Value, config.Name))
			} else {
				globs = append(globs, glob)
			}
		}
		if table.Grammar.Value == "" {
			continue
		}
		grammarPath, _ := bind.Locate(v, c.Path, table.Grammar.Value)
		if v.IsMissing(grammarPath) {
			ds = append(ds, source.Errorf(table.Grammar.Span, source.NoGrammar,
				"the grammar %s does not exist", files.Relative(filepath.Dir(t.Path), grammarPath)))
		}
	}
	ds = append(ds, checkBaseline(v, c)...)
	ds = append(ds, walk.UnusedGlobs(ctx, v, t, globs)...)
	source.Sort(ds)
	return ds
}

func leavesItsFolder(glob string) bool {
	return strings.HasPrefix(glob, "../") || path.IsAbs(glob) || filepath.IsAbs(glob)
}
