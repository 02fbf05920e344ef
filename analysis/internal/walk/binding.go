package walk

import (
	"slices"

	"github.com/treespine/treespine/analysis/internal/bind"
	"github.com/treespine/treespine/analysis/internal/config"
	"github.com/treespine/treespine/analysis/internal/store"
)

// KindByPlace returns the kind that a file has by its name, or by what a
// treespine.toml or a tree-sitter repository says of it.
func KindByPlace(v *store.View, path string) store.FileKind {
	kind := kindOfFound(v, path)
	if kind == store.UnknownFile && isConfiguredGrammar(v, path) {
		return store.GrammarFile
	}
	return kind
}

// isConfiguredGrammar reports whether the treespine.toml that governs a file
// names it as a grammar.
func isConfiguredGrammar(v *store.View, path string) bool {
	c := v.ConfigFor(path)
	return slices.ContainsFunc(c.Tables, func(table config.Table) bool {
		if table.Grammar.Value == "" {
			return false
		}
		grammarPath, _ := bind.Locate(v, c.Path, table.Grammar.Value)
		return v.Names.Same(grammarPath, path)
	})
}

// InputsOfKind returns the other files on which KindByPlace depends.
func InputsOfKind(v *store.View, path string) []string {
	return append(v.ConfigsAbove(path), v.CorpusOf(path).Inputs...)
}
