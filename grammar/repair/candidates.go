package repair

import (
	"slices"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/grammar/internal/states"
	"github.com/treespine/treespine/grammar/recognize"
	"github.com/treespine/treespine/tree"
)

// A Candidate is a way to write a node.
type Candidate struct {
	Term  *grammar.Term // a Terminal or Regexp, with its children as Rule has them
	Rule  *grammar.Rule
	Child *grammar.Term // of a parent: the part of Term that is being typed
}

// How much of a half-typed tree is taken on trust, from most to least.
const (
	allSiblings  = iota
	leftSiblings // and how many there are to the right
	leftOnly     // an unclosed parenthesis takes in the siblings of its node
	noSiblings
	parentOnly
)

// Candidates returns what can stand in the place of n, in the grammar's order.
// Children not typed yet may be missing on the way there. If nothing fits the
// rest of the tree, less and less of it counts. The chart is as for Mistakes.
func (r *Repairer) Candidates(b *budget.Budget, t *tree.Tree, chart *recognize.Chart, start string, n tree.Node) []Candidate {
	s := r.newSearch(b, t, chart, start)
	defer s.close()
	if p, ok := s.likelyPlace(n); ok {
		return s.candidatesAt(p)
	}
	return nil
}

// Parents returns the ways to write the parent of n that have room for it after
// its left siblings. They are sought as Candidates are.
func (r *Repairer) Parents(b *budget.Budget, t *tree.Tree, chart *recognize.Chart, start string, n tree.Node) (found []Candidate) {
	s := r.newSearch(b, t, chart, start)
	defer s.close()
	p, ok := s.likelyPlace(n)
	if !ok || p == nil {
		return nil
	}
	for w := range s.Wants(p.before) {
		if s.serves(w, p, s.Top()) {
			found = append(found, Candidate{w.Pattern.Term, w.Pattern.Rule, w.Term})
		}
	}
	return found
}

// likelyPlace returns the place of n with as much trust as lets anything fit.
func (s *search) likelyPlace(n tree.Node) (*place, bool) {
	path := s.tree.Path(n)
	for trust := allSiblings; trust <= parentOnly && !s.Exhausted(); trust++ {
		if p := s.placeWhileTyping(path, trust); s.accepts(p, s.Top()) {
			return p, true
		}
	}
	return nil, false
}

func (s *search) placeWhileTyping(path []tree.Node, trust int) (p *place) {
	if trust == parentOnly && len(path) > 1 {
		path = path[len(path)-2:]
		s.goals = slices.DeleteFunc(slices.Collect(s.Derivers(s.Top())), func(sym states.Sym) bool { return sym == states.Any })
	}
	for i, parent := range path[:len(path)-1] {
		nodes, children := s.childrenOf(parent)
		at := slices.Index(nodes, path[i+1])
		if trust >= leftOnly {
			children = children[:at+1]
		}
		for j := range children {
			if trust >= noSiblings || trust == leftSiblings && j > at {
				children[j] = s.Top()
			}
		}
		before := s.feedAll(s.Open(s.tree.Label(parent)), children[:at])
		p = &place{outer: p, parent: parent, before: before, after: children[at+1:], open: true, remember: len(path)-i < reach}
	}
	return p
}

func (s *search) candidatesAt(p *place) (found []Candidate) {
	syms, spine := s.wanted(p)
	tops := s.Tops(syms)
	seen := map[*grammar.Term]bool{}
	for i := range s.Patterns {
		pattern := &s.Patterns[i]
		if seen[pattern.Term] || !spine && !tops(pattern) || s.Exhausted() {
			continue
		}
		if s.accepts(p, s.Close(s.Extend(s.OpenPattern(pattern)))) {
			seen[pattern.Term] = true
			found = append(found, Candidate{Term: pattern.Term, Rule: pattern.Rule})
		}
	}
	return found
}
