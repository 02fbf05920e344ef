package ambiguity

import (
	"fmt"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/grammar/internal/bysize"
	"github.com/treespine/treespine/tree"
)

// searchShare is the part of a budget that a search may use. If the grammar is
// unambiguous it always uses all that it may, so by default this is about a second.
const searchShare = 10

// search tries the trees of g, smallest first. It proves that there is no witness only
// if they run out. Otherwise its error starts with why there is no other way to tell.
func search(b *budget.Budget, g *grammar.Grammar, try func(*tree.Tree) *Witness, why string) (*Witness, error) {
	allowance := int64(budget.Default / searchShare)
	if b == nil {
		b = b.Aside(0)
	} else {
		allowance = b.Limit() / searchShare
	}
	start := b.Spent()
	var tried, largest int
	for t, err := range bysize.Trees(b, g, g.TellsStrings()) {
		if err != nil {
			return nil, err
		}
		if b.Spent()-start > allowance {
			const format = "%s; there is no ambiguous tree among the %d smallest, which have up to %d nodes; " +
				"to try more, raise --max-work, or max-work in treespine.toml"
			return nil, fmt.Errorf(format, why, tried, largest)
		}
		if w := try(t); w != nil {
			return w, nil
		}
		tried++
		largest = t.Len()
	}
	return nil, b.Err(task)
}
