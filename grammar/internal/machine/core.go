package machine

import (
	"context"
	"sync/atomic"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/grammar/recognize"
)

// RuleCost is what a construction spends on each rule that it makes, and
// TermCost on each child or symbol in it. They keep what the default budget
// can build, and then print, to about a million rules.
const (
	RuleCost = 120
	TermCost = 30
)

// QuickBudget returns the budget for a check that runs at each keystroke: some
// milliseconds, and more in proportion to the machine's rules.
func QuickBudget(rules int) *budget.Budget {
	return budget.New(context.Background(), 2_000_000+8*RuleCost*int64(rules))
}

// A Compiled builds a machine's core when it is first needed, and keeps it.
// Goroutines may share one; none waits on another's budget.
type Compiled struct {
	Build func(b *budget.Budget) (*grammar.Grammar, error)
	// NamesStates says that the nonterminals are the machine's own states, so
	// that a message may mention them.
	NamesStates bool

	core       atomic.Pointer[grammar.Grammar]
	recognizer atomic.Pointer[recognize.Recognizer]
}

// Core implements grammar.Machine.
func (c *Compiled) Core(b *budget.Budget) (*grammar.Grammar, error) {
	if c.core.Load() == nil {
		g, err := c.Build(b)
		if err != nil {
			return nil, err
		}
		c.Keep(g)
	}
	return c.core.Load(), nil
}

// Keep takes a core that was built for another purpose.
func (c *Compiled) Keep(core *grammar.Grammar) { c.core.CompareAndSwap(nil, core) }

// NewCore returns a core without rules. It declares the machine's alphabet, which
// its rules may not use in full, and comes with a namer for its nonterminals.
func NewCore(alphabet []grammar.Symbol) (*grammar.Grammar, *grammar.Namer) {
	core := &grammar.Grammar{Kind: grammar.TreeGrammar, Terminals: alphabet}
	return core, grammar.NewNamer(core)
}

// Derived returns a core rule that stands for origin, which may be nil.
func Derived(origin *grammar.Rule, left, right *grammar.Term) *grammar.Rule {
	r := &grammar.Rule{Left: left, Right: right, Origin: origin}
	if origin != nil {
		r.Cost, r.HasCost = origin.Cost, origin.HasCost
	}
	return r
}

// RegularCost is what deciding a tree costs under a regular core.
const RegularCost = "linear time: the state engine, with one look-up for each node"

// Determinism returns the word for a machine's class.
func Determinism(deterministic bool) string {
	if deterministic {
		return "deterministic"
	}
	return "nondeterministic"
}
