package transducer

import (
	"errors"
	"fmt"
	"slices"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/algebra"
	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/grammar/internal/machine"
	"github.com/treespine/treespine/grammar/regular"
	"github.com/treespine/treespine/tree"
)

// A TypeError is a valid input with an output that is not valid.
type TypeError struct {
	Input  *tree.Tree
	Output Output
}

const typeChecking = "type checking this transducer"

// TypeCheck decides whether every output of every tree of the grammar in is a
// tree of the regular grammar out, and returns nil if so. A valid input that
// has no output breaks nothing.
//
// The outputs of a copying transducer need not be regular, but the inputs with
// an output in a regular set are. So this builds the transducer that writes
// only invalid outputs, and looks for a valid input in its domain.
func (m *Transducer) TypeCheck(b *budget.Budget, in, out *grammar.Grammar) (*TypeError, error) {
	if m.grammar.Kind == grammar.WalkingTransducer {
		return nil, errors.New("a walking transducer writes words, not trees; type checking needs a top-down or bottom-up transducer")
	}
	if !out.Is(grammar.Regular) {
		return nil, errors.New("the output grammar is not regular: a nonterminal has a parameter")
	}
	valid, err := m.outputAutomaton(b, out)
	if err != nil {
		return nil, err
	}
	faulty := m.faulty(b, valid)
	if faulty == nil {
		return nil, b.Err(typeChecking)
	}
	breaking, err := faulty.domainGrammar(b)
	if err == nil {
		breaking, err = algebra.Intersect(b, in, breaking)
	}
	if err != nil {
		return nil, err
	}
	input, err := regular.Difference(b, breaking, everyTree(nil))
	if input == nil {
		return nil, err
	}
	for output, err := range Apply(b, input, faulty) {
		if err != nil {
			return nil, err
		}
		return &TypeError{input, output}, nil
	}
	return nil, fmt.Errorf("internal error: %s should have an invalid output but has none", input.Brief(tree.Root, briefWidth))
}

// everyTree returns a grammar for all the trees over an alphabet.
func everyTree(alphabet []symbol) *grammar.Grammar {
	all := grammar.NewTerm(grammar.Nonterminal, "Tree")
	g := &grammar.Grammar{Kind: grammar.TreeGrammar, Start: []*grammar.Term{all}, Rules: []*grammar.Rule{{Left: all, Right: all}}}
	for _, s := range alphabet {
		g.Rules = append(g.Rules, &grammar.Rule{Left: all, Right: grammar.NewTerm(grammar.Terminal, s.label, filled(s.rank, all)...)})
	}
	return g
}

// A validator is a deterministic automaton for the valid outputs. Its states
// are called types; none is the type of a tree that no valid output contains.
type validator struct {
	next  map[transition]int32
	final map[int32]bool
}

type transition struct{ label, from string }

// outputAutomaton restricts out to the finitely many symbols that m writes,
// which leaves no patterns.
func (m *Transducer) outputAutomaton(b *budget.Budget, out *grammar.Grammar) (*validator, error) {
	g, err := algebra.Intersect(b, out, everyTree(m.outputAlphabet()))
	if err == nil {
		g, err = algebra.Minimize(b, g)
	}
	if err != nil {
		return nil, err
	}
	a, err := regular.FromGrammar(b, g)
	if err == nil {
		a, err = a.Determinize(b)
	}
	if err != nil {
		return nil, err
	}
	v := &validator{map[transition]int32{}, map[int32]bool{}}
	for _, t := range a.Transitions {
		v.next[transition{t.Label, machine.Key(t.From)}] = t.To
	}
	for _, q := range a.Final {
		v.final[q] = true
	}
	return v, nil
}

// typeOf returns the type of a template, given the types of each call's trees.
func (v *validator) typeOf(t *template, results []*typed) int32 {
	if t.hole {
		return results[t.call].types[t.part]
	}
	from := make([]int32, len(t.children))
	for i, c := range t.children {
		from[i] = v.typeOf(c, results)
	}
	if to, ok := v.next[transition{t.label, machine.Key(from)}]; ok {
		return to
	}
	return none
}

// A typed is a state of the product: an old state, and the types of its trees.
type typed struct {
	number, state int32
	types         []int32
}

// A product is a transducer in the making whose states know their types.
type product struct {
	*Transducer
	of      *Transducer
	valid   *validator
	budget  *budget.Budget
	numbers map[string]int32
	todo    []*typed
	done    [][]*typed // for each old state
}

// faulty returns m restricted to the runs that write an invalid output, or nil
// if the budget runs out.
func (m *Transducer) faulty(b *budget.Budget, valid *validator) *Transducer {
	p := &product{
		Transducer: newTransducer(m.grammar), of: m, valid: valid, budget: b,
		numbers: map[string]int32{"": entry}, done: make([][]*typed, len(m.states)),
	}
	type use struct {
		rule *rule
		call int
	}
	uses := make([][]use, len(m.states))
	for _, r := range slices.Concat(m.states[entry].rules, m.rules) {
		if len(r.calls) == 0 {
			p.instantiate(r, nil)
		}
		for i, c := range r.calls {
			uses[c.state] = append(uses[c.state], use{r, i})
		}
	}
	for i := 0; i < len(p.todo) && b.Spend(1); i++ {
		newest := p.todo[i]
		p.done[newest.state] = append(p.done[newest.state], newest)
		for _, u := range uses[newest.state] {
			p.combine(u.rule, u.call, newest, make([]*typed, 0, len(u.rule.calls)))
		}
	}
	if !b.Spend(0) {
		return nil
	}
	return p.Transducer
}

// combine instantiates r with every list of results that starts with the given
// ones and has newest first at the given call.
func (p *product) combine(r *rule, call int, newest *typed, results []*typed) {
	i := len(results)
	switch {
	case !p.budget.Spend(1):
	case i == len(r.calls):
		p.instantiate(r, results)
	case i == call:
		p.combine(r, call, newest, append(results, newest))
	default:
		for _, result := range p.done[r.calls[i].state] {
			if i > call || result != newest {
				p.combine(r, call, newest, append(results, result))
			}
		}
	}
}

func (p *product) instantiate(r *rule, results []*typed) {
	p.budget.Spend(3*vertexSteps + 4*r.size)
	made := *r
	made.calls = slices.Clone(r.calls)
	for i, result := range results {
		made.calls[i].state = result.number
	}
	types := make([]int32, len(r.out))
	for i, out := range r.out {
		types[i] = p.valid.typeOf(out, results)
	}
	if r.state != entry {
		made.state = intern(p.numbers, machine.Key(append([]int32{r.state}, types...)))
		if int(made.state) == len(p.states) {
			old := p.of.states[r.state]
			p.states = append(p.states, state{name: old.name, width: old.width})
			p.todo = append(p.todo, &typed{made.state, r.state, types})
		}
	} else if p.valid.final[types[0]] {
		return
	}
	p.add(&made)
}
