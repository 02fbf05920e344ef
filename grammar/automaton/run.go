package automaton

import (
	"fmt"
	"slices"
	"strings"
	"sync"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/internal/words"
	"github.com/treespine/treespine/tree"
)

// A stackNode is the top of a stack, and so that stack. Stacks
// share their tails, so that a copy costs nothing.
type stackNode struct {
	below      *stackNode
	top, depth int32
	shortcuts  *shortcut
}

func push(word []int32, onto *stackNode) *stackNode {
	for _, z := range slices.Backward(word) {
		depth := int32(1)
		if onto != nil {
			depth += onto.depth
		}
		onto = &stackNode{below: onto, top: z, depth: depth}
	}
	return onto
}

// shownSymbols is how many stack symbols fit in a message.
const shownSymbols = 8

func (v *vocabulary) showStack(c *stackNode) string {
	if c == nil {
		return ""
	}
	var names []string
	for ; c != nil && len(names) < shownSymbols; c = c.below {
		names = append(names, v.stack.Key(c.top))
	}
	if c != nil {
		names = append(names, fmt.Sprintf("… %d more", c.depth))
	}
	return "[" + strings.Join(names, " ") + "]"
}

// A move is a rule taken at a node, with the stack before it.
type move struct {
	node  tree.Node
	rule  *grammar.Rule
	stack *stackNode
}

// listedRun returns an accepting run of the given moves, of which those at one
// node are adjacent.
func (v *vocabulary) listedRun(moves []move, state func(*grammar.Rule) string) *grammar.Run {
	first := sync.OnceValue(func() map[tree.Node]int {
		first := map[tree.Node]int{}
		for i, m := range slices.Backward(moves) {
			first[m.node] = i
		}
		return first
	})
	return &grammar.Run{
		Accepted: true,
		Len:      len(moves),
		Stuck:    tree.None,
		Move: func(i int) grammar.Move {
			m := moves[i]
			return grammar.Move{Node: m.node, Rule: m.rule, State: state(m.rule), Stack: v.showStack(m.stack)}
		},
		At: func(n tree.Node) []int {
			var at []int
			for i := first()[n]; i < len(moves) && moves[i].node == n; i++ {
				at = append(at, i)
			}
			return at
		},
	}
}

func stateOnLeft(r *grammar.Rule) string { return r.Left.Name }

func (v *vocabulary) symbolAt(t *tree.Tree, n tree.Node) int32 {
	if read, ok := v.symbols.Lookup(symbol{t.Label(n), t.Rank(n)}); ok {
		return read
	}
	return unknownSymbol
}

// unknownSymbol stands for a symbol that no rule reads.
const unknownSymbol = -2

// noRule says that the subject cannot read node n, but could read those symbols.
func (v *vocabulary) noRule(t *tree.Tree, n tree.Node, subject string, expected []int32) string {
	found := words.Label(t.Label(n))
	var names []string
	for _, s := range pick(v.symbols.Keys(), expected) {
		name := words.Label(s.label)
		if s.label == t.Label(n) {
			found = fmt.Sprint(name, "/", t.Rank(n))
			name = fmt.Sprint(name, "/", s.rank)
		}
		names = append(names, name)
	}
	if names == nil {
		return fmt.Sprintf("%s has no rule, so it cannot read %s", subject, found)
	}
	return fmt.Sprintf("%s expects %s, found %s", subject, words.Or(names), found)
}

func (v *vocabulary) show(c configuration) string {
	return fmt.Sprintf("state %s with stack %s", v.states.Key(c.state), v.showStack(c.stack))
}

// reject ends a run at a node, and blames its last move.
func reject(run *grammar.Run, at tree.Node, reason string) *grammar.Run {
	run.Accepted = false
	run.Stuck = at
	run.Reason = reason
	if run.Len > 0 {
		run.Rule = run.Move(run.Len - 1).Rule
	}
	return run
}
