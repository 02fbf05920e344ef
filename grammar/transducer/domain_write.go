package transducer

import (
	"strings"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/grammar/internal/machine"
)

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
	w := &domainWriter{domain: d, budget: b, nonterminals: map[int32]*grammar.Term{}}
	w.out, w.namer = machine.NewCore(grammarSymbols(m.inputAlphabet()))
	if !d.derives(root) {
		empty := grammar.NewTerm(grammar.Nonterminal, w.namer.Fresh("Empty"))
		w.out.Start = []*grammar.Term{empty}
		w.out.Rules = []*grammar.Rule{{Left: empty, Right: empty}}
		return w.out, nil
	}
	for e := range d.productiveEdges(root) {
		if v := d.Tails(e)[0]; w.nonterminals[v] == nil {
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

// alternatives adds the rules of a nonterminal. A set that has both a state and
// a label constraint is only a step towards one, so the search goes on through it.
func (w *domainWriter) alternatives(v int32) {
	type step struct {
		vertex int32
		origin *grammar.Rule
	}
	seen := map[int32]bool{v: true}
	for todo := []step{{vertex: v}}; len(todo) > 0; todo = todo[1:] {
		for e := range w.productiveEdges(todo[0].vertex) {
			next := step{w.Tails(e)[0], todo[0].origin}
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
			made := &grammar.Rule{Left: w.nonterminals[v], Right: w.term(next.vertex), Origin: next.origin}
			w.out.Rules = append(w.out.Rules, made)
		}
	}
}

// term returns what stands for the set of a vertex in a rule.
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
		t.Quoted = true
		t.Args = []*grammar.Term{grammar.NewTerm(grammar.Star, "", anything)}
	}
	for _, child := range w.Tails(w.best.Edge[v]) {
		t.Args = append(t.Args, w.term(child))
	}
	return t
}

// name calls a set after its first few states.
func (d *domain) name(set []int32) string {
	const most = 3
	var names []string
	for _, constraint := range set[:min(len(set), most)] {
		if d.isState(constraint) {
			names = append(names, d.machine.states[constraint].name)
		}
	}
	return strings.Join(names, "_")
}
