package repair

import (
	"fmt"
	"slices"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/internal/words"
	"github.com/treespine/treespine/tree"
)

// wrongCount explains a wrap or unwrap as two ends of a spine that differ in
// number, if that is what it mends. It moves such a repair ahead of a
// replacement, which would only hide the cause.
func (s *search) wrongCount(repairs []Repair, with func(Repair) []Repair) (Mistake, bool) {
	best := repairs[0]
	if !best.changesDepth() && best.kind != replace {
		return Mistake{}, false
	}
	// A repair may remove the last use of the rule; another then shows it.
	for i, r := range repairs {
		if !r.changesDepth() {
			continue
		}
		kept := r.node
		if r.kind == unwrap {
			kept = r.other
		}
		spine := s.spineAfter(r, kept, with)
		tried := map[*grammar.Rule]bool{}
		for _, n := range spine {
			if tried[n.rule] {
				continue
			}
			tried[n.rule] = true
			t, ok := endsOf(n.rule)
			if !ok || !s.changesOnly(r, t) || best.changesDepth() && !s.changesOnly(best, t) {
				continue
			}
			m, ok := s.describeCounts(r, spine, n.rule, t)
			if ok && best.kind == replace {
				moveToFront(repairs, i)
			}
			return m, ok
		}
	}
	return Mistake{}, false
}

// changesOnly reports whether all that r adds to a spine, or takes from it, is
// the terminal at one end of t.
func (s *search) changesOnly(r Repair, t ruleEnds) bool {
	labels := []string{r.wrapper.label}
	if r.kind == unwrap {
		labels = nil
		path := s.tree.Path(r.other)
		for _, n := range path[slices.Index(path, r.node) : len(path)-1] {
			labels = append(labels, s.tree.Label(n))
		}
	}
	return len(slices.Compact(labels)) == 1 && (t.above[0].Matcher()(labels[0]) || t.below[0].Matcher()(labels[0]))
}

// describeCounts words the numbers of the two ends in the tree as it is written.
// It fails if they are in the rule's ratio.
func (s *search) describeCounts(r Repair, spine []spineNode, rule *grammar.Rule, t ruleEnds) (Mistake, bool) {
	uppers, lowers := s.findEnds(r, spine, t)
	up := countLikeFirst(t.above)
	down := countLikeFirst(t.below)
	if len(uppers)*down == len(lowers)*up {
		return Mistake{}, false
	}

	// The edit could be anywhere along the spine, so point at its middle.
	m := Mistake{Node: r.blamed, Rule: rule}
	if len(lowers) > 0 {
		m.Node = lowers[0]
	}
	relation, ratio := "and", "in pairs"
	if len(uppers) > 0 && len(lowers) > 0 && uppers[len(uppers)-1] < lowers[0] {
		relation = "below"
	}
	if up != down {
		ratio = fmt.Sprintf("%d for every %d", down, up)
	}
	noteEnd := func(nodes []tree.Node, term *grammar.Term, end string) string {
		amount := words.Count(len(nodes), words.Head(term), words.Head(term))
		if len(nodes) > 0 {
			m.Related = append(m.Related, Note{nodes[0], fmt.Sprintf("the %s end: %s from here", end, amount)})
		}
		return amount
	}
	above := noteEnd(uppers, t.above[0], "upper")
	below := noteEnd(lowers, t.below[0], "lower")
	m.Message = fmt.Sprintf("this spine has %s %s %s, but %s adds them %s",
		below, relation, above, words.Cut(rule.Left.Name), ratio)
	return m, true
}

// findEnds returns the nodes of the written tree, along a spine of the repaired
// one, that have the upper and the lower terminal of t.
func (s *search) findEnds(r Repair, spine []spineNode, t ruleEnds) (uppers, lowers []tree.Node) {
	top, bottom := r.node, r.node
	middle := tree.None // the first node that is a lower end
	for _, n := range spine {
		if n.origin == tree.None {
			continue
		}
		top = min(top, n.origin)
		bottom = n.origin
		if other, _ := endsOf(n.rule); middle == tree.None && slices.Contains(other.below, n.term) {
			middle = n.origin
		}
	}
	isUpper := t.above[0].Matcher()
	isLower := t.below[0].Matcher()
	for _, n := range s.tree.Path(bottom) {
		switch label := s.tree.Label(n); {
		case n < top:
		case isUpper(label) && (!isLower(label) || n < middle):
			uppers = append(uppers, n)
		case isLower(label):
			lowers = append(lowers, n)
		}
	}
	return uppers, lowers
}

// countLikeFirst returns how many of the terms have the label of the first.
func countLikeFirst(terms []*grammar.Term) (n int) {
	for _, term := range terms {
		if term.Name == terms[0].Name {
			n++
		}
	}
	return n
}
