package verdict

import (
	"github.com/treespine/treespine/analysis/internal/language"
	"github.com/treespine/treespine/internal/textbook"
	"github.com/treespine/treespine/tree/source"
)

// polishWord explains a rejected leaf that is a tree in Polish notation without its spaces.
// It has no fix that adds @reject, which would hold for the wrong reason.
func polishWord(c *Case) (source.Diagnostic, bool) {
	if c.Tree.Len() > 1 {
		return source.Diagnostic{}, false
	}
	return textbook.PolishWord(c.Tree, language.Ranks(c.Language))
}
