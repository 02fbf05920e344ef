package analysis

import (
	"github.com/treespine/treespine/grammar/recognize"
	"github.com/treespine/treespine/tree"
)

// A sieving lets a stream pass over accepted trees without building them. In a
// corpus that is nearly all of them.
type sieving struct {
	check  *fixtureCheck
	passed func(trees int)

	scope *tree.Scope
	sieve *recognize.Sieve
}

// sieveFor is a Reader's Options.Sieve.
func (s *sieving) sieveFor(scope *tree.Scope) tree.Sieve {
	if scope != s.scope || s.sieve != nil && s.sieve.Exhausted() {
		s.close()
		s.scope = scope
		s.sieve = s.open(scope)
	}
	// Without a sieve the Reader returns, and the check sees that it is cancelled.
	if s.sieve == nil || s.check.judge.ctx.Err() != nil {
		return nil
	}
	return s.sieve
}

func (s *sieving) open(scope *tree.Scope) *recognize.Sieve {
	b := s.check.binder
	j := s.check.judge
	found := b.bind(scope.Grammar, scope.Start)
	l := found.usable()
	if l == nil || scope.Marked || l.direct() {
		return nil
	}
	r, err := l.Recognizer(j.budget())
	if err != nil {
		return nil
	}
	s.check.enter(scope)
	return r.Sieve(b.snapshot.Budget(j.ctx, b.path), found.start)
}

// count takes note of the trees that a Reader has passed over.
func (s *sieving) count(r *tree.Reader) {
	if trees := r.Sifted(); trees > 0 {
		s.check.entries += trees
		s.check.trees += trees
		s.passed(trees)
	}
}

func (s *sieving) close() {
	if s.sieve != nil {
		s.sieve.Close()
		s.sieve = nil
	}
}
