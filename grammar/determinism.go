package grammar

import (
	"iter"
	"slices"

	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/grammar/internal/labels"
)

const determinismTask = "deciding whether this grammar is deterministic"

// conflicts yields the rules that keep a grammar from being deterministic from
// the top down, each with an earlier rule that can start with the same symbol,
// or with nil if it does not start with a terminal. It ends early if the budget
// runs out.
func (g *Grammar) conflicts(b *budget.Budget) iter.Seq2[*Rule, *Rule] {
	return func(yield func(r, other *Rule) bool) {
		f := &conflictFinder{
			budget:    b,
			all:       map[string][]*Rule{},
			byLabel:   map[[2]string][]*Rule{},
			byPattern: map[string][]*Rule{},
			matchers:  map[string]func(string) bool{},
			patterns:  map[string]labels.Pattern{},
		}
		for _, r := range g.Rules {
			var other *Rule
			if r.Right.isTerminal() {
				other = f.overlapping(r)
			}
			if !b.Spend(1) {
				return
			}
			if other == nil && r.Right.isTerminal() {
				f.add(r)
			} else if !yield(r, other) {
				return
			}
		}
	}
}

// A conflictFinder holds rules that start with a terminal, of which no two of
// one nonterminal fit the same node.
type conflictFinder struct {
	budget    *budget.Budget
	all       map[string][]*Rule    // by nonterminal
	byLabel   map[[2]string][]*Rule // those that start with a label, by nonterminal and label
	byPattern map[string][]*Rule    // those that start with a pattern, by nonterminal

	// Each regular expression is compiled once for each of its two uses.
	matchers map[string]func(string) bool
	patterns map[string]labels.Pattern
}

func (f *conflictFinder) add(r *Rule) {
	left := r.Left.Name
	f.all[left] = append(f.all[left], r)
	if r.Right.Op == Terminal {
		key := [2]string{left, r.Right.Name}
		f.byLabel[key] = append(f.byLabel[key], r)
	} else {
		f.byPattern[left] = append(f.byPattern[left], r)
	}
}

// overlapping returns a rule of r's nonterminal that fits some node that r does, or nil.
func (f *conflictFinder) overlapping(r *Rule) *Rule {
	left := r.Left.Name
	candidates := f.all[left]
	if r.Right.Op == Terminal {
		candidates = slices.Concat(f.byLabel[[2]string{left, r.Right.Name}], f.byPattern[left])
	}
	for _, other := range candidates {
		if !f.budget.Spend(8 + len(r.Right.Args) + len(other.Right.Args)) {
			break
		}
		if f.overlap(r.Right, other.Right) {
			return other
		}
	}
	return nil
}

// overlap reports whether one node could fit both terminals.
func (f *conflictFinder) overlap(t, u *Term) bool {
	if t.Op == Any || u.Op == Any {
		return true
	}
	tLeast, tMost := childRange(t.Args)
	uLeast, uMost := childRange(u.Args)
	switch {
	case tLeast > uMost || uLeast > tMost:
		return false
	case !t.MatchesNonStrings() && !u.MatchesStrings(), !u.MatchesNonStrings() && !t.MatchesStrings():
		return false
	case t.Op == Terminal:
		return f.matches(u, t.Name)
	case u.Op == Terminal:
		return f.matches(t, u.Name)
	}
	return f.pattern(t).Overlaps(f.budget, f.pattern(u))
}

func (f *conflictFinder) matches(t *Term, label string) bool {
	if t.Op == Terminal {
		return t.Name == label
	}
	if f.matchers[t.Name] == nil {
		f.matchers[t.Name] = t.Matcher()
	}
	return f.matchers[t.Name](label)
}

func (f *conflictFinder) pattern(t *Term) labels.Pattern {
	p, known := f.patterns[t.Name]
	if !known {
		p = labels.Compile(t.Name)
		f.patterns[t.Name] = p
	}
	return p
}
