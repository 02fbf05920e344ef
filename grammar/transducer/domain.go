package transducer

import (
	"slices"
	"strings"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/grammar/internal/machine"
)

// A domain is the subset construction for the inputs that have an output. A
// vertex is a set of duties that one tree must meet all at once, as copying
// sends several states down one subtree. A duty is a state to run, or a part of
// a left side to match. A set that has a state gets an edge for each rule that
// can stand in for it; any other gets one edge, to the sets for its children.
type domain struct {
	*graph
	machine *Transducer
	sets    []string // as keys, in order, so with the states first
	shapes  []shape
	numbers map[shapeKey]int32
}

// A shape is a duty to have a symbol, over children that meet more duties.
// Shapes are numbered after the states.
type shape struct {
	symbol
	children [][]int32
}

type shapeKey struct {
	symbol
	children string
}

// setSteps is what it is charged to make a set and look it up.
const setSteps = 80

// domain returns nil if the budget runs out.
func (m *Transducer) domain(b *budget.Budget) *domain {
	d := &domain{machine: m, numbers: map[shapeKey]int32{}}
	duties := map[*rule][]int32{}
	x := explore(b, machine.Key([]int32{entry}), func(x *explorer[string], key string) {
		set := machine.FromKey(key)
		b.Spend(len(set))
		if !d.hasState(set) {
			if _, children, ok := d.merge(set); ok {
				x.edge(nil, 0, children...)
			}
			return
		}
		rules := m.states[set[0]].rules
		if last := set[len(set)-1]; !d.isState(last) {
			rules = m.rulesFor(set[0], d.shape(last).label)
		}
		for _, r := range rules {
			if _, ok := duties[r]; !ok {
				duties[r] = d.dutiesOf(r)
			}
			if next := sortedSet(slices.Concat(set[1:], duties[r])); b.Spend(setSteps + 2*len(next)) {
				if _, ok := d.symbolOf(next); ok {
					x.edge(r, 0, machine.Key(next))
				}
			}
		}
	})
	if x == nil {
		return nil
	}
	d.graph, d.sets = &x.graph, x.keys
	return d
}

func (d *domain) isState(duty int32) bool   { return int(duty) < len(d.machine.states) }
func (d *domain) hasState(set []int32) bool { return len(set) > 0 && d.isState(set[0]) }
func (d *domain) shape(duty int32) *shape   { return &d.shapes[int(duty)-len(d.machine.states)] }

func sortedSet(numbers []int32) []int32 {
	slices.Sort(numbers)
	return slices.Compact(numbers)
}

// dutiesOf returns what a tree must meet for r to succeed on it.
func (d *domain) dutiesOf(r *rule) []int32 {
	called := make([][]int32, r.variables)
	for _, c := range r.calls {
		called[c.variable] = append(called[c.variable], c.state)
	}
	return d.patternDuties(r.left, called)
}

func (d *domain) patternDuties(p *pattern, called [][]int32) []int32 {
	var duties []int32
	if p.variable >= 0 {
		duties = called[p.variable]
	}
	if p.wild {
		return sortedSet(duties)
	}
	s := shape{symbol: p.symbol}
	var key []int32
	for _, c := range p.children {
		child := d.patternDuties(c, called)
		s.children = append(s.children, child)
		key = append(append(key, child...), none)
	}
	number := intern(d.numbers, shapeKey{p.symbol, machine.Key(key)})
	if int(number) == len(d.shapes) {
		d.shapes = append(d.shapes, s)
	}
	return sortedSet(append(duties, int32(len(d.machine.states))+number))
}

// symbolOf returns the symbol that the shapes in a set ask for, if they agree.
func (d *domain) symbolOf(set []int32) (common symbol, ok bool) {
	first := true
	for _, duty := range set {
		if d.isState(duty) {
			continue
		}
		s := d.shape(duty).symbol
		if !first && !s.overlaps(common) {
			return symbol{}, false
		}
		if first || s.rank != anyRank {
			common, first = s, false
		}
	}
	return common, true
}

// merge returns the symbol and the children's sets for a set of shapes.
func (d *domain) merge(set []int32) (s symbol, children []string, ok bool) {
	s, ok = d.symbolOf(set)
	for i := range s.rank {
		var child []int32
		for _, duty := range set {
			if shape := d.shape(duty); shape.rank != anyRank {
				child = append(child, shape.children[i]...)
			}
		}
		children = append(children, machine.Key(sortedSet(child)))
	}
	return s, children, ok
}

// A domainWriter turns a domain into a grammar, with a nonterminal for each
// set that has a state and stands for a whole subtree.
type domainWriter struct {
	*domain
	budget       *budget.Budget
	out          *grammar.Grammar
	namer        *grammar.Namer
	nonterminals map[int32]*grammar.Term
	todo         []int32
}

// domainGrammar returns a regular grammar for the inputs that have an output.
func (m *Transducer) domainGrammar(b *budget.Budget) (*grammar.Grammar, error) {
	const task = "finding this transducer's domain"
	d := m.domain(b)
	if d == nil {
		return nil, b.Err(task)
	}
	var alphabet []grammar.Symbol
	for _, s := range m.inputAlphabet() {
		alphabet = append(alphabet, grammar.Symbol{Name: s.label, Rank: s.rank})
	}
	w := &domainWriter{domain: d, budget: b, nonterminals: map[int32]*grammar.Term{}}
	w.out, w.namer = machine.NewCore(alphabet)
	if !d.derives(root) {
		empty := grammar.NewTerm(grammar.Nonterminal, w.namer.Fresh("Empty"))
		w.out.Start, w.out.Rules = []*grammar.Term{empty}, []*grammar.Rule{{Left: empty, Right: empty}}
		return w.out, nil
	}
	for e := range d.liveEdges(root) {
		if v := d.tailsOf(e)[0]; w.nonterminals[v] == nil {
			w.out.Start = append(w.out.Start, w.term(v))
		}
	}
	for i := 0; i < len(w.todo) && b.Spend(1); i++ {
		w.alternatives(w.todo[i])
	}
	if err := b.Err(task); err != nil {
		return nil, err
	}
	return w.out, nil
}

// alternatives adds the rules of a nonterminal. A set that already has a shape
// is only a step towards one, so the search goes on through it.
func (w *domainWriter) alternatives(v int32) {
	type step struct {
		vertex int32
		origin *grammar.Rule
	}
	seen := map[int32]bool{v: true}
	for todo := []step{{vertex: v}}; len(todo) > 0; todo = todo[1:] {
		for e := range w.liveEdges(todo[0].vertex) {
			next := step{w.tailsOf(e)[0], todo[0].origin}
			if seen[next.vertex] || !w.budget.Spend(edgeSteps) {
				continue
			}
			seen[next.vertex] = true
			if next.origin == nil {
				next.origin = w.edges[e].rule.source
			}
			if set := machine.FromKey(w.sets[next.vertex]); w.hasState(set) && !w.isState(set[len(set)-1]) {
				todo = append(todo, next)
				continue
			}
			w.out.Rules = append(w.out.Rules, &grammar.Rule{Left: w.nonterminals[v], Right: w.term(next.vertex), Origin: next.origin})
		}
	}
}

func (w *domainWriter) term(v int32) *grammar.Term {
	if t := w.nonterminals[v]; t != nil {
		return t
	}
	set := machine.FromKey(w.sets[v])
	anything := grammar.NewTerm(grammar.Any, "_")
	if !w.budget.Spend(machine.TermCost) || len(set) == 0 {
		return anything
	}
	if w.hasState(set) {
		w.nonterminals[v] = grammar.NewTerm(grammar.Nonterminal, w.namer.Fresh(w.name(set)))
		w.todo = append(w.todo, v)
		return w.nonterminals[v]
	}
	s, _ := w.symbolOf(set)
	t := grammar.NewTerm(grammar.Terminal, s.label)
	if s.rank == anyRank {
		t.Quoted, t.Args = true, []*grammar.Term{grammar.NewTerm(grammar.Star, "", anything)}
	}
	for _, child := range w.tailsOf(w.best[v]) {
		t.Args = append(t.Args, w.term(child))
	}
	return t
}

// name calls a set after its first few states.
func (d *domain) name(set []int32) string {
	const most = 3
	var names []string
	for _, duty := range set[:min(len(set), most)] {
		if d.isState(duty) {
			names = append(names, d.machine.states[duty].name)
		}
	}
	return strings.Join(names, "_")
}
