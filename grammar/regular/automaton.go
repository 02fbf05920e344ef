// Package regular holds finite tree automata and the algorithms on them:
// products, determinization, minimization and inclusion. Patterns are handled
// exactly, and one side of a product may be a linear monadic grammar.
package regular

import (
	"fmt"
	"slices"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/tree/source"
)

// A State is an index into an automaton's states.
type State = int32

// A Transition is Label(From...) -> To. Its symbol has rank len(From).
type Transition struct {
	Label string
	From  []State
	To    State
}

// An Automaton is a bottom-up finite tree automaton over a ranked alphabet,
// without ε-rules. No method changes it.
type Automaton struct {
	// States holds the name of each state. In what this package returns they
	// are distinct, legal without quotes, and unlike every label.
	States      []string
	Final       []State
	Transitions []Transition
}

// A RuleError names the rule that prevents a construction.
type RuleError struct {
	Rule   *grammar.Rule
	Reason string // completes "the rule ..."
}

func (e *RuleError) Error() string {
	return fmt.Sprintf("the rule %s %s", e.Rule, e.Reason)
}

// FromGrammar returns a trimmed automaton for a regular TreeGrammar. Choices
// and optional children are written out. A rule with a parameter, or with a
// pattern that needs an unbounded alphabet, gives a *RuleError.
func FromGrammar(b *budget.Budget, g *grammar.Grammar) (*Automaton, error) {
	for _, r := range g.Rules {
		if len(r.Left.Args) > 0 {
			return nil, &RuleError{r, "has a parameter, so the grammar is not regular"}
		}
		if err := CheckRanked(r); err != nil {
			return nil, err
		}
	}
	labels := literalAlphabet(g)
	return compile(b, g, labels).withoutChains(b).ranked(b, labels, "turning this grammar into an automaton")
}

var unbounded = map[grammar.Op]string{
	grammar.Any:    "_ for any tree",
	grammar.Regexp: "a regular expression for a label",
	grammar.Star:   "repeated children",
	grammar.Plus:   "repeated children",
}

// CheckRanked returns a *RuleError if r has a pattern that no finite ranked
// alphabet covers.
func CheckRanked(r *grammar.Rule) error {
	for t := range r.Right.All() {
		if what := unbounded[t.Op]; what != "" {
			return &RuleError{r, "has " + what + ", which an automaton over a finite ranked alphabet cannot express"}
		}
	}
	return nil
}

// Trim returns a without repeated transitions and without the states that no
// accepting run uses.
func (a *Automaton) Trim() *Automaton {
	steps, labels := a.stepwise()
	trimmed, _ := steps.trim().ranked(nil, labels, "") // no budget, no error
	return trimmed
}

// Determinize returns a trimmed automaton for the same language with at most
// one transition for each label and list of states. It has no sink state.
func (a *Automaton) Determinize(b *budget.Budget) (*Automaton, error) {
	steps, labels := a.stepwise()
	return steps.trim().determinize(b).ranked(b, labels, "determinizing this automaton")
}

// Grammar returns the regular grammar with a nonterminal for each state.
func (a *Automaton) Grammar() *grammar.Grammar {
	g := &grammar.Grammar{Kind: grammar.TreeGrammar}
	names := grammar.NewNamer()
	states := make([]*grammar.Term, len(a.States))
	for q, name := range a.States {
		states[q] = grammar.NewTerm(grammar.Nonterminal, names.Fresh(name))
	}
	for _, q := range a.Final {
		g.Start = append(g.Start, states[q])
	}
	transitions := slices.Clone(a.Transitions)
	slices.SortStableFunc(transitions, func(s, t Transition) int { return int(s.To - t.To) })
	for _, t := range transitions {
		right := grammar.NewTerm(grammar.Terminal, t.Label)
		for _, q := range t.From {
			right.Args = append(right.Args, states[q])
		}
		g.Rules = append(g.Rules, &grammar.Rule{Left: states[t.To], Right: right})
	}
	if len(g.Start) == 0 {
		return emptyGrammar()
	}
	return g
}

// emptyGrammar returns a grammar that derives no tree.
func emptyGrammar() *grammar.Grammar {
	start := grammar.NewTerm(grammar.Nonterminal, "Empty")
	return &grammar.Grammar{
		Kind:  grammar.TreeGrammar,
		Start: []*grammar.Term{start},
		Rules: []*grammar.Rule{{Left: start, Right: start}},
		Allow: []source.Code{source.Unproductive},
	}
}

// stepwise returns a in the stepwise encoding.
func (a *Automaton) stepwise() (*fta, *alphabet) {
	labels := literalAlphabet()
	c := &compiler{shared: map[rule]State{}}
	for _, name := range a.States {
		c.addState(stateInfo{name: name})
	}
	for _, q := range a.Final {
		c.states[q].final = true
	}
	for _, t := range a.Transitions {
		list := c.share(labels.literal(t.Label), none, none, stateInfo{list: true})
		for _, q := range t.From {
			list = c.share(extend, list, q, stateInfo{list: true})
		}
		c.addRule(finish, list, none, t.To)
	}
	return &c.fta, labels
}

// ranked undoes the stepwise encoding of a trimmed automaton that has no chain
// rules and no repeated children.
func (a *fta) ranked(b *budget.Budget, labels *alphabet, task string) (*Automaton, error) {
	out, names := &Automaton{}, labels.namer()
	number := make([]State, len(a.states))
	for q, info := range a.states {
		if !info.list {
			number[q] = State(len(out.States))
			out.States = append(out.States, names.Fresh(info.fullName()))
		}
		if info.final {
			out.Final = append(out.Final, number[q])
		}
	}
	var seen interner
	var key []int32
	a.eachTransition(b, func(class int32, children []State, to State) {
		key = append(key[:0], class, number[to])
		for _, q := range children {
			key = append(key, number[q])
		}
		if _, isNew := seen.intern(key); isNew {
			out.Transitions = append(out.Transitions, Transition{labels.samples[class], slices.Clone(key[2:]), number[to]})
		}
	})
	if err := b.Err(task); err != nil {
		return nil, err
	}
	return out, nil
}

// eachTransition visits every path from a label to a finish rule. The children
// are valid only during the visit.
func (a *fta) eachTransition(b *budget.Budget, visit func(class int32, children []State, to State)) {
	type step struct {
		rule
		depth int // the children before this rule
	}
	byLeft := a.index(leftChild)
	var children []State
	var stack []step
	for _, first := range a.rules {
		if first.left != none {
			continue
		}
		for stack = append(stack, step{rule: first}); len(stack) > 0 && b.Spend(1); {
			s := stack[len(stack)-1]
			stack, children = stack[:len(stack)-1], children[:s.depth]
			if s.symbol == finish {
				b.Spend(stateCost + 8*len(children))
				visit(first.symbol, children, s.to)
				continue
			}
			if s.symbol == extend {
				children = append(children, s.right)
			}
			for _, r := range slices.Backward(byLeft[s.to]) {
				stack = append(stack, step{r, len(children)})
			}
		}
	}
}

func (s stateInfo) fullName() string {
	if s.detail == "" {
		return s.name
	}
	return s.name + "_" + s.detail
}

// namer returns a Namer that avoids the labels.
func (l *alphabet) namer() *grammar.Namer {
	g := &grammar.Grammar{}
	for _, label := range l.samples {
		g.Terminals = append(g.Terminals, grammar.Symbol{Name: label})
	}
	return grammar.NewNamer(g)
}
