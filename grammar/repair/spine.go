package repair

import (
	"fmt"
	"slices"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/internal/states"
	"github.com/treespine/treespine/grammar/internal/words"
	"github.com/treespine/treespine/tree"
)

// A rule such as A(x) -> a(A(b(x))) pairs two distant parts of a spine, its ends.
// A mistake at one end is only a mistake because of the other, so the message
// shows both. They are found in the derivation of the repaired tree.

// ruleEnds holds the terminals that a rule puts above and below its
// nonterminals, on the way to its parameter.
type ruleEnds struct{ above, below []*grammar.Term }

// endsOf returns the ends of r, and whether it has both.
func endsOf(r *grammar.Rule) (t ruleEnds, ok bool) {
	passed := false
	for term := r.Right; term != nil && term.Op != grammar.Parameter; term = towardParameter(term) {
		switch {
		case term.Op == grammar.Nonterminal:
			passed = true
		case term.IsGroup():
		case passed:
			t.below = append(t.below, term)
		default:
			t.above = append(t.above, term)
		}
	}
	return t, len(r.Left.Args) > 0 && len(t.above) > 0 && len(t.below) > 0
}

func towardParameter(t *grammar.Term) *grammar.Term {
	for _, arg := range t.Args {
		for sub := range arg.All() {
			if sub.Op == grammar.Parameter {
				return arg
			}
		}
	}
	return nil
}

// A spineNode is a node of the repaired tree, and what produced it.
type spineNode struct {
	node, origin tree.Node
	term         *grammar.Term
	step         int32
	rule         *grammar.Rule
}

// A spineFinder is a states.Listener that keeps the spine through one node.
type spineFinder struct {
	patchedTree
	focus tree.Node
	rules []*grammar.Rule // by step
	spine []spineNode
	next  tree.Node // the child in which the spine goes on
	found bool
}

func (f *spineFinder) Apply(r *grammar.Rule, _ *grammar.Term, _ tree.Node) int32 {
	f.rules = append(f.rules, r)
	return int32(len(f.rules) - 1)
}

func (f *spineFinder) Argument(int32, tree.Node) {}

func (f *spineFinder) Produce(n tree.Node, term *grammar.Term, step int32, spine tree.Node) {
	if n != f.next {
		f.spine = f.spine[:0]
	}
	f.spine = append(f.spine, spineNode{n, f.origin[n], term, step, f.rules[step]})
	f.next, f.found = spine, f.found || n == f.focus
}

func (f *spineFinder) Needs(n tree.Node) bool { return n <= f.focus && f.focus < f.Next(n) }

// spineAfter returns the spine through the old node kept, once r is made. If
// with is not nil, it gives all the repairs to make.
func (s *search) spineAfter(r Repair, kept tree.Node, with func(Repair) []Repair) []spineNode {
	if s.Exhausted() {
		return nil
	}
	repairs := []Repair{r}
	if with != nil {
		repairs = with(r)
	}
	f := &spineFinder{patchedTree: patch(s.tree, repairs), next: tree.None}
	f.focus = tree.Node(slices.Index(f.origin, kept))
	after := s.Run(f.Tree)
	goal := slices.IndexFunc(s.goals, func(goal states.Sym) bool { return s.Has(after.At(tree.Root), goal) })
	if !s.Budget.Spend(8*f.Len()) || goal < 0 {
		return nil
	}
	s.ReadBack(f.Tree, after, s.goals[goal], f)
	if !f.found || s.Exhausted() {
		return nil
	}
	return f.spine
}

// showOtherEnd rewords m if it is at one of two ends, and reports whether it is.
func (s *search) showOtherEnd(m *Mistake, with func(Repair) []Repair) bool {
	if counted, ok := s.wrongCount(m.Repairs, with); ok {
		m.Node = counted.Node
		m.Message = counted.Message
		m.Rule = counted.Rule
		m.Related = counted.Related
		return true
	}
	r := m.Repairs[0]
	if r.kind != relabel {
		return false
	}
	if end, levels, rule := s.otherEnd(r, r.node, with); end != tree.None {
		s.pointAt(m, end, levels, rule)
		return true
	}
	// A label beside the spine is paired too, if one beside the other end could change instead.
	if parent := parentOf(s.tree, r.node); parent != tree.None {
		end, levels, rule := s.otherEnd(r, parent, with)
		for _, other := range m.Repairs {
			if end != tree.None && other.kind == relabel && parentOf(s.tree, other.node) == end {
				s.pointAt(m, other.node, levels, rule)
				return true
			}
		}
	}
	return false
}

// pointAt adds the other end, so many levels further down, to a mistake.
func (s *search) pointAt(m *Mistake, end tree.Node, levels int, rule *grammar.Rule) {
	label := words.Label(s.tree.Label(end))
	direction := "below"
	if levels < 0 {
		levels, direction = -levels, "above"
	}
	m.Rule = rule
	distance := words.Count(levels, "level", "levels")
	m.Message += fmt.Sprintf("; it has to match the %s %s %s", label, distance, direction)
	m.Related = append(m.Related, Note{end, "the other end is this " + label})
}

// otherEnd returns the node that a rule pairs with n once r is made, or tree.None.
func (s *search) otherEnd(r Repair, n tree.Node, with func(Repair) []Repair) (end tree.Node, levels int, rule *grammar.Rule) {
	spine := s.spineAfter(r, n, with)
	at := slices.IndexFunc(spine, func(on spineNode) bool { return on.origin == n })
	if at < 0 {
		return tree.None, 0, nil
	}
	t, ok := endsOf(spine[at].rule)
	if !ok {
		return tree.None, 0, nil
	}
	partner := t.above[0]
	if slices.Contains(t.above, spine[at].term) {
		partner = t.below[len(t.below)-1]
	}
	step := spine[at].step
	other := slices.IndexFunc(spine, func(on spineNode) bool { return on.step == step && on.term == partner })
	if other < 0 {
		return tree.None, 0, nil
	}
	return spine[other].origin, other - at, spine[at].rule
}
