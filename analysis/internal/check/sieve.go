package check

import (
	"github.com/treespine/treespine/analysis/internal/forbid"
	"github.com/treespine/treespine/analysis/internal/language"
	"github.com/treespine/treespine/grammar/recognize"
	"github.com/treespine/treespine/tree"
)

// A sieve runs a regular grammar on the text itself, so that a reader builds only
// the trees that it does not accept, or that @forbid or @warn finds something in.
// In a corpus that is hardly any.

// sieveFor is a reader's Options.Sieve.
func (c *fixtureCheck) sieveFor(scope *tree.Scope) tree.Sieve {
	if scope != c.sieveScope || c.sieve != nil && c.sieve.Exhausted() {
		c.closeSieve()
		c.sieveScope = scope
		c.sieve = c.openSieve(scope)
	}
	// Without a sieve the reader returns, and the check sees that it is cancelled.
	if c.sieve == nil || c.ctx.Err() != nil {
		return nil
	}
	return c.sieve
}

// openSieve returns nil if the trees of a scope must be built to be decided.
func (c *fixtureCheck) openSieve(scope *tree.Scope) *recognize.Sieve {
	found := c.binder.BindContext(c.ctx, scope)
	l := found.Usable()
	if l == nil || scope.Marked || language.RunsDirectly(l) {
		return nil
	}
	r, err := l.Recognizer(c.decider.Budget())
	if err != nil {
		return nil
	}
	c.enter(scope)
	b := c.binder.View.Budget(c.ctx, c.binder.Path)
	if forbid.HasChecks(l) && !c.languageOnly {
		return forbid.Finder(l).Sieve(b, found.Start)
	}
	return r.Sieve(b, found.Start)
}

// countSifted takes note of the trees that a reader has passed over.
func (c *fixtureCheck) countSifted(r *tree.Reader) {
	trees := r.Sifted()
	if trees > 0 {
		c.entries += trees
		c.trees += trees
		c.onSifted(trees)
	}
}

func (c *fixtureCheck) closeSieve() {
	if c.sieve != nil {
		c.sieve.Close()
		c.sieve = nil
	}
}
