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

// How much of a half-typed tree must fit the grammar, from most to least.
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
	if r != nil && r.withoutOperators != nil {
		return r.withoutOperators().Candidates(b, t, nil, start, n)
	}
	s := r.newSearch(b, t, chart, start)
	if s == nil {
		return nil
	}
	defer s.close()
	if p, ok := s.likelyPlace(n); ok {
		return s.candidatesAt(p)
	}
	return nil
}

// Parents returns the ways to write the parent of n that have room for it after
// its left siblings. They are sought as Candidates are.
func (r *Repairer) Parents(b *budget.Budget, t *tree.Tree, chart *recognize.Chart, start string, n tree.Node) (found []Candidate) {
	if r != nil && r.withoutOperators != nil {
		return r.withoutOperators().Parents(b, t, nil, start, n)
	}
	s := r.newSearch(b, t, chart, start)
	if s == nil {
		return nil
	}
	defer s.close()
	p, ok := s.likelyPlace(n)
	if !ok || p == nil {
		return nil
	}
	for w := range s.Expected(p.before) {
		if s.acceptsBy(w, p, s.AnyTree()) {
			found = append(found, Candidate{w.Pattern.Term, w.Pattern.Rule, w.Term})
		}
	}
	return found
}

// likelyPlace returns the place of n, ignoring as little of the tree as lets
// anything fit there.
func (s *search) likelyPlace(n tree.Node) (*place, bool) {
	if n < tree.Root || int(n) >= s.tree.Len() {
		return nil, false
	}
	path := s.tree.Path(n)
	for leniency := allSiblings; leniency <= parentOnly && !s.Exhausted(); leniency++ {
		if p := s.placeWhileTyping(path, leniency); s.accepts(p, s.AnyTree()) {
			return p, true
		}
	}
	return nil, false
}

// placeWhileTyping returns the place at the end of a path from the root. For
// parentOnly, it makes every nonterminal a goal.
func (s *search) placeWhileTyping(path []tree.Node, leniency int) (p *place) {
	if leniency == parentOnly && len(path) > 1 {
		path = path[len(path)-2:]
		all := slices.Collect(s.Derivers(s.AnyTree()))
		s.goals = slices.DeleteFunc(all, func(sym states.Sym) bool { return sym == states.Any })
	}
	for i, parent := range path[:len(path)-1] {
		p = &place{outer: p, parent: parent, open: true, remember: len(path)-i < windowRadius}
		if wide := s.states.Wide(s.tree, parent); wide != nil {
			s.addWideSiblings(p, wide, wide.Position(path[i+1]), leniency)
		} else {
			s.addSiblings(p, path[i+1], leniency)
		}
	}
	return p
}

// addSiblings gives the place of a child as much of its siblings as counts.
func (s *search) addSiblings(p *place, child tree.Node, leniency int) {
	nodes, children := s.childrenOf(p.parent)
	at := slices.Index(nodes, child)
	if leniency >= leftOnly {
		children = children[:at+1]
	}
	for j := range children {
		if leniency >= noSiblings || leniency == leftSiblings && j > at {
			children[j] = s.AnyTree()
		}
	}
	p.before = s.addChildren(s.OpenNode(s.tree, p.parent), children[:at])
	p.after = children[at+1:]
}

// addWideSiblings is addSiblings for the child at a position in a wide node.
func (s *search) addWideSiblings(p *place, wide *states.WideNode, at, leniency int) {
	p.before = s.OpenNode(s.tree, p.parent)
	if leniency >= noSiblings {
		p.before = s.addChildren(p.before, s.anyTrees(at))
	} else {
		p.before = s.AddChildren(p.before, wide, 0, at)
	}
	switch leniency {
	case allSiblings:
		p.wide = wide
		p.wideFrom = at + 1
	case leftSiblings:
		p.after = s.anyTrees(wide.Rank() - at - 1)
	}
}

// anyTrees returns states for so many children of any kind. Of very many it leaves out
// a multiple of every length up to 8, which a pattern that repeats will not notice.
func (s *search) anyTrees(count int) []states.State {
	const period = 840
	if count > 2*period {
		count = period + count%period
	}
	return slices.Repeat([]states.State{s.AnyTree()}, count)
}

// candidatesAt returns the terms whose nodes p accepts, given the right children.
func (s *search) candidatesAt(p *place) (found []Candidate) {
	syms, spine := s.expectedSymbols(p)
	tops := s.RootPatterns(syms)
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
