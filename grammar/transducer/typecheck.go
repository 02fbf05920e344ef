package transducer

import (
	"errors"
	"fmt"
	"slices"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/algebra"
	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/grammar/internal/machine"
	"github.com/treespine/treespine/grammar/internal/operand"
	"github.com/treespine/treespine/grammar/internal/rulecost"
	"github.com/treespine/treespine/grammar/internal/simplify"
	"github.com/treespine/treespine/grammar/regular"
	"github.com/treespine/treespine/internal/container"
	"github.com/treespine/treespine/tree"
)

// A TypeError is a valid input with an output that is not valid.
type TypeError struct {
	Input  *tree.Tree
	Output Output
}

const typeCheckingTask = "type checking this transducer"

// TypeCheck decides whether every output of every tree of the grammar in is a
// tree of the regular grammar out, and returns nil if so. A valid input that
// has no output breaks nothing.
//
// The outputs of a copying transducer need not be regular, but the inputs with
// an output in a regular set are. So this builds the transducer that writes
// only invalid outputs, and looks for a valid input in its domain.
func (m *Transducer) TypeCheck(b *budget.Budget, in, out *grammar.Grammar) (*TypeError, error) {
	if m == nil {
		return nil, errNil
	}
	if err := operand.Grammars(in, out); err != nil {
		return nil, err
	}
	if m.writesWords() {
		return nil, fmt.Errorf("a %s writes words, not trees; "+
			"type checking needs a top-down or bottom-up transducer", m.grammar.Kind)
	}
	in = rulecost.Without(in)
	out = simplify.Grammar(rulecost.Without(out))
	if !out.Is(grammar.Regular) {
		return nil, errors.New("the output grammar is not regular: a nonterminal has a parameter")
	}
	valid, err := m.outputAutomaton(b, out)
	if err != nil {
		return nil, err
	}
	faulty := m.withInvalidOutputs(b, valid)
	if faulty == nil {
		return nil, b.Err(typeCheckingTask)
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
	return nil, fmt.Errorf("internal error: %s should have an invalid output but has none",
		input.Brief(tree.Root, briefWidth))
}

// everyTree returns a grammar for all the trees over an alphabet.
func everyTree(alphabet []symbol) *grammar.Grammar {
	all := grammar.NewTerm(grammar.Nonterminal, "Tree")
	g := &grammar.Grammar{Kind: grammar.TreeGrammar, Start: []*grammar.Term{all}}
	g.Rules = []*grammar.Rule{{Left: all, Right: all}}
	for _, s := range alphabet {
		right := terminal(s.label, slices.Repeat([]*grammar.Term{all}, s.rank)...)
		g.Rules = append(g.Rules, &grammar.Rule{Left: all, Right: right})
	}
	return g
}

// A typeAutomaton is a deterministic automaton for the valid outputs. Its states
// are called types; none is the type of a tree that no valid output contains.
type typeAutomaton struct {
	next  map[transition]int32
	final map[int32]bool
}

type transition struct{ label, from string }

// outputAutomaton restricts out to the finitely many symbols that m writes,
// which leaves no patterns.
func (m *Transducer) outputAutomaton(b *budget.Budget, out *grammar.Grammar) (*typeAutomaton, error) {
	written := everyTree(m.outputAlphabet())
	if out.TellsStrings() {
		written = withRightSides(written, asPrinted)
	}
	g, err := algebra.Intersect(b, out, written)
	if err == nil {
		g, err = algebra.Minimize(b, withRightSides(g, byLabelsAlone))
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
	v := &typeAutomaton{map[transition]int32{}, map[int32]bool{}}
	for _, t := range a.Transitions {
		v.next[transition{t.Label, machine.Key(t.From)}] = t.To
	}
	for _, q := range a.Final {
		v.final[q] = true
	}
	return v, nil
}

func withRightSides(g *grammar.Grammar, change func(*grammar.Term) *grammar.Term) *grammar.Grammar {
	changed := &grammar.Grammar{Kind: g.Kind, Start: g.Start}
	for _, r := range g.Rules {
		changed.Rules = append(changed.Rules, &grammar.Rule{Left: r.Left, Right: change(r.Right)})
	}
	return changed
}

// asPrinted returns a leaf as it reads back from an output. A transducer writes
// only labels, so the strings are the leaves that need quotes.
func asPrinted(t *grammar.Term) *grammar.Term {
	if t.Op != grammar.Terminal || len(t.Args) > 0 {
		return t
	}
	if printed, _ := tree.QuoteLabel(t.Name, tree.Term); printed != t.Name {
		return grammar.NewString(t)
	}
	return grammar.NewNonString(t)
}

// byLabelsAlone returns t with plain terminals, which ignore what is a string.
func byLabelsAlone(t *grammar.Term) *grammar.Term {
	return grammar.NewTerm(t.Op, t.Name, t.MapArgs(byLabelsAlone).Args...)
}

// typeOf returns the type of a template, given the types of each call's trees.
func (v *typeAutomaton) typeOf(t *template, results []*typedState) int32 {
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

// A typedState is a state of the product: an old state, and the types of its trees.
type typedState struct {
	number, state int32
	types         []int32
}

// A product is a transducer in the making whose states know their types.
type product struct {
	*Transducer
	original *Transducer
	valid    *typeAutomaton
	budget   *budget.Budget
	numbers  container.ListInterner // of an old state followed by its types
	todo     []*typedState
	done     [][]*typedState // for each old state
}

// withInvalidOutputs returns m restricted to the runs that write an invalid output, or nil
// if the budget runs out.
func (m *Transducer) withInvalidOutputs(b *budget.Budget, valid *typeAutomaton) *Transducer {
	p := &product{
		Transducer: newTransducer(m.grammar), original: m, valid: valid, budget: b,
		done: make([][]*typedState, len(m.states)),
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
			p.combine(u.rule, u.call, newest, make([]*typedState, 0, len(u.rule.calls)))
		}
	}
	if !b.Spend(0) {
		return nil
	}
	return p.Transducer
}

// combine instantiates r with every list of results that starts with the given
// ones and has newest first at the given call.
func (p *product) combine(r *rule, call int, newest *typedState, results []*typedState) {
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

// instantiate adds the copy of r whose calls have these results. It leaves out
// a rule of the entry state that would write a valid output.
func (p *product) instantiate(r *rule, results []*typedState) {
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
		made.state = p.stateFor(r.state, types)
	} else if p.valid.final[types[0]] {
		return
	}
	p.add(&made)
}

// stateFor returns the state for an old one with these types, and queues it if
// it is new.
func (p *product) stateFor(old int32, types []int32) int32 {
	n, isNew := p.numbers.Intern(append([]int32{old}, types...))
	q := entry + 1 + n
	if isNew {
		p.states = append(p.states, state{name: p.original.states[old].name, width: p.original.states[old].width})
		p.todo = append(p.todo, &typedState{q, old, types})
	}
	return q
}
