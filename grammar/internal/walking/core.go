package walking

import (
	"fmt"
	"slices"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/grammar/internal/machine"
	"github.com/treespine/treespine/internal/container"
)

func (w *Walker) buildCore(b *budget.Budget) (*grammar.Grammar, error) {
	if w.unrestricted != nil {
		return w.behaviourCore(b)
	}
	groups, err := w.Groups(b)
	if err != nil {
		return nil, err
	}
	return w.groupCore(groups), nil
}

// A behaviour is all that a walker can find out about a subtree.
type behaviour struct {
	// exitStates holds, for each state in which the walker goes down to a child,
	// those in which it can come up again.
	exitStates  [][]int32
	accepts     bool // as a whole tree
	nonterminal *grammar.Term
}

// A behaviourBuilder builds the deterministic bottom-up automaton whose states are
// behaviours. There can be exponentially many.
type behaviourBuilder struct {
	w       *Walker
	b       *budget.Budget
	entries container.Interner[int32]
	found   []*behaviour
	keys    container.ListInterner // numbers what is found
	namer   *grammar.Namer
	core    *grammar.Grammar

	seen     []int // by state: the last search that got there
	searches int
}

func (w *Walker) behaviourCore(b *budget.Budget) (*grammar.Grammar, error) {
	s := &behaviourBuilder{w: w, b: b, seen: make([]int, len(w.States))}
	s.core, s.namer = machine.NewCore(w.Symbols)
	for _, r := range w.Rules {
		if r.Move > 0 {
			s.entries.ID(r.To)
		}
	}
	for _, symbol := range w.Symbols {
		if symbol.Rank == 0 {
			s.add(symbol.Name, nil)
		}
	}
	for newest := 0; newest < len(s.found) && b.Spend(len(w.Symbols)); newest++ {
		for _, symbol := range w.Symbols {
			if b.Spend(machine.RuleCost * symbol.Rank) { // which also bounds the recursion
				s.combine(symbol, nil, newest, false)
			}
		}
	}
	if s.core.Start == nil {
		s.core.Start = []*grammar.Term{grammar.NewTerm(grammar.Nonterminal, s.namer.Fresh("Accepted"))}
	}
	return s.core, b.Err("turning this " + string(w.kind) + " into a grammar")
}

// combine adds the rules for every list of children that uses the newest
// behaviour and no later one.
func (s *behaviourBuilder) combine(symbol grammar.Symbol, children []*behaviour, newest int, used bool) {
	if len(children) == symbol.Rank {
		if used {
			s.add(symbol.Name, children)
		}
		return
	}
	first := 0
	if !used && len(children) == symbol.Rank-1 {
		first = newest
	}
	for i := first; i <= newest && s.b.Spend(machine.TermCost); i++ {
		s.combine(symbol, append(children, s.found[i]), newest, used || i == newest)
	}
}

// The key of a behaviour is made of states and these marks.
const (
	endOfStates = -1
	acceptsMark = -2
)

// add adds the rule for a label above children of these behaviours.
func (s *behaviourBuilder) add(label string, children []*behaviour) {
	s.b.Spend(machine.RuleCost + machine.TermCost*len(children))
	next := &behaviour{}
	var key []int32
	_, next.accepts = s.explore(s.w.Start, label, children)
	if next.accepts {
		key = append(key, acceptsMark)
	}
	for _, enter := range s.entries.Keys() {
		exitStates, _ := s.explore(enter, label, children)
		next.exitStates = append(next.exitStates, exitStates)
		key = append(append(key, exitStates...), endOfStates)
	}
	right := grammar.NewTerm(grammar.Terminal, label)
	for _, child := range children {
		right.Args = append(right.Args, child.nonterminal)
	}
	s.core.Rules = append(s.core.Rules, machine.Derived(nil, s.intern(key, next).nonterminal, right))
}

func (s *behaviourBuilder) intern(key []int32, next *behaviour) *behaviour {
	id, isNew := s.keys.Intern(key)
	if !isNew {
		return s.found[id]
	}
	name := fmt.Sprint("Rejected", len(s.found)-len(s.core.Start)+1)
	if next.accepts {
		name = fmt.Sprint("Accepted", len(s.core.Start)+1)
	}
	next.nonterminal = grammar.NewTerm(grammar.Nonterminal, s.namer.Fresh(name))
	if next.accepts {
		s.core.Start = append(s.core.Start, next.nonterminal)
	}
	s.found = append(s.found, next)
	return next
}

// explore follows the walks from a node that stay inside its subtree. It
// returns the states in which they go up, and whether one is back at the node
// in the final state.
func (s *behaviourBuilder) explore(from int32, label string, children []*behaviour) (exitStates []int32, final bool) {
	s.searches++
	for todo := []int32{from}; len(todo) > 0 && s.b.Spend(4); todo = todo[1:] {
		state := todo[0]
		if s.seen[state] == s.searches {
			continue
		}
		s.seen[state] = s.searches
		rules := s.w.rules[situation{state, label}]
		s.b.Spend(len(rules))
		for _, r := range rules {
			switch {
			case r.Move == Up:
				exitStates = append(exitStates, r.To)
			case r.Move == Stay:
				todo = append(todo, r.To)
			case r.Move <= len(children):
				back := children[r.Move-1].exitStates[s.entries.ID(r.To)]
				if s.b.Spend(len(back)) {
					todo = append(todo, back...)
				}
			}
		}
	}
	slices.Sort(exitStates)
	return slices.Compact(exitStates), s.seen[s.w.Final] == s.searches
}
