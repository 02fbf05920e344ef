package repair

import (
	"fmt"
	"slices"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/internal/states"
	"github.com/treespine/treespine/grammar/internal/words"
	"github.com/treespine/treespine/tree"
)

// A rule such as A(x) -> a(A(b(x))) ties two distant parts of a spine together.
// A mistake at one end is only a mistake because of the other, so the message
// shows both. They are found in the derivation of the repaired tree.

// A tie is the terminals that a rule puts above and below its nonterminals, on
// the way to its parameter.
type tie struct{ above, below []*grammar.Term }

func tieOf(r *grammar.Rule) (t tie, ok bool) {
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

// A spineFinder listens to a derivation for the spine through one node.
type spineFinder struct {
	patched
	focus tree.Node
	rules []*grammar.Rule
	spine []spineNode
	goOn  tree.Node
	found bool
}

func (f *spineFinder) Apply(r *grammar.Rule, _ *grammar.Term, _ tree.Node) int32 {
	f.rules = append(f.rules, r)
	return int32(len(f.rules) - 1)
}

func (f *spineFinder) Argument(int32, tree.Node) {}

func (f *spineFinder) Produce(n tree.Node, term *grammar.Term, step int32, spine tree.Node) {
	if n != f.goOn {
		f.spine = f.spine[:0]
	}
	f.spine = append(f.spine, spineNode{n, f.origin[n], term, step, f.rules[step]})
	f.goOn, f.found = spine, f.found || n == f.focus
}

func (f *spineFinder) Wants(n tree.Node) bool { return n <= f.focus && f.focus < f.Next(n) }

// spineAfter returns the spine of the repaired tree through an old node.
func (s *search) spineAfter(r Repair, kept tree.Node, with func(Repair) []Repair) []spineNode {
	repairs := []Repair{r}
	if with != nil {
		repairs = with(r)
	}
	f := &spineFinder{patched: patch(s.tree, repairs), goOn: tree.None}
	f.focus = tree.Node(slices.Index(f.origin, kept))
	after := s.Run(f.Tree)
	goal := slices.IndexFunc(s.goals, func(goal states.Sym) bool { return s.Has(after.At(tree.Root), goal) })
	if !s.Budget.Spend(8*f.Len()) || goal < 0 {
		return nil
	}
	if s.ReadBack(f.Tree, after, s.goals[goal], f); !f.found || s.Exhausted() {
		return nil
	}
	return f.spine
}

// showOtherEnd rewords m if it is one end of a tie, and reports whether it is.
func (s *search) showOtherEnd(m *Mistake, with func(Repair) []Repair) bool {
	if counted, ok := s.miscount(m.Repairs, with); ok {
		m.Node, m.Message, m.Rule, m.Related = counted.Node, counted.Message, counted.Rule, counted.Related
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
	// A label beside the spine is tied too, if one beside the other end could change instead.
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
	label, direction := words.Label(s.tree.Label(end)), "below"
	if levels < 0 {
		levels, direction = -levels, "above"
	}
	m.Rule = rule
	m.Message += fmt.Sprintf("; it has to match the %s %s %s", label, words.Count(levels, "level", "levels"), direction)
	m.Related = append(m.Related, Note{end, "the other end is this " + label})
}

// otherEnd returns the node that a rule ties to n once r is made, or tree.None.
func (s *search) otherEnd(r Repair, n tree.Node, with func(Repair) []Repair) (end tree.Node, levels int, rule *grammar.Rule) {
	spine := s.spineAfter(r, n, with)
	at := slices.IndexFunc(spine, func(on spineNode) bool { return on.origin == n })
	if at < 0 {
		return tree.None, 0, nil
	}
	t, ok := tieOf(spine[at].rule)
	if !ok {
		return tree.None, 0, nil
	}
	partner := t.above[0]
	if slices.Contains(t.above, spine[at].term) {
		partner = t.below[len(t.below)-1]
	}
	other := slices.IndexFunc(spine, func(on spineNode) bool { return on.step == spine[at].step && on.term == partner })
	if other < 0 {
		return tree.None, 0, nil
	}
	return spine[other].origin, other - at, spine[at].rule
}

// miscount explains a wrap or unwrap as two ends of a spine that differ in
// number, if that is what it mends. It moves such a repair ahead of a
// replacement, which would only hide the cause.
func (s *search) miscount(repairs []Repair, with func(Repair) []Repair) (Mistake, bool) {
	best := repairs[0]
	if s.regular || !best.changesDepth() && best.kind != replace {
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
			t, ok := tieOf(n.rule)
			if !ok || !s.changesOnly(r, t) || best.changesDepth() && !s.changesOnly(best, t) {
				continue
			}
			m, ok := s.count(r, spine, n.rule, t)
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
func (s *search) changesOnly(r Repair, t tie) bool {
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

// count words the numbers of the two ends in the tree as it is written.
func (s *search) count(r Repair, spine []spineNode, rule *grammar.Rule, t tie) (Mistake, bool) {
	top, bottom, middle := r.node, r.node, tree.None
	for _, n := range spine {
		if n.origin != tree.None {
			top, bottom = min(top, n.origin), n.origin
			if other, _ := tieOf(n.rule); middle == tree.None && slices.Contains(other.below, n.term) {
				middle = n.origin
			}
		}
	}
	upper, lower := t.above[0], t.below[0]
	isUpper, isLower := upper.Matcher(), lower.Matcher()
	var uppers, lowers []tree.Node
	for _, n := range s.tree.Path(bottom) {
		switch label := s.tree.Label(n); {
		case n < top:
		case isUpper(label) && (!isLower(label) || n < middle):
			uppers = append(uppers, n)
		case isLower(label):
			lowers = append(lowers, n)
		}
	}
	named := func(terms []*grammar.Term) (n int) {
		for _, term := range terms {
			if term.Name == terms[0].Name {
				n++
			}
		}
		return n
	}
	up, down := named(t.above), named(t.below)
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
	number := func(nodes []tree.Node, term *grammar.Term, end string) string {
		amount := words.Count(len(nodes), words.Head(term), words.Head(term))
		if len(nodes) > 0 {
			m.Related = append(m.Related, Note{nodes[0], fmt.Sprintf("the %s end: %s from here", end, amount)})
		}
		return amount
	}
	above, below := number(uppers, upper, "upper"), number(lowers, lower, "lower")
	m.Message = fmt.Sprintf("this spine has %s %s %s, but %s adds them %s", below, relation, above, words.Cut(rule.Left.Name), ratio)
	return m, true
}
