package automaton

import (
	"cmp"
	"fmt"
	"sort"
	"sync/atomic"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/grammar/internal/words"
	"github.com/treespine/treespine/tree"
)

// A configuration is the state and the stack of a run at one node.
type configuration struct {
	state int32
	stack *stackNode
}

func (c configuration) head() head { return head{c.state, c.stack.top} }

func (c configuration) after(call call) configuration {
	if call.inherits {
		return configuration{call.state, push(call.word, c.stack.below)}
	}
	return configuration{call.state, push(call.word, nil)}
}

// entries returns room for the configuration in which each node is entered.
func (m *pushdown) entries(t *tree.Tree) []configuration {
	entries := make([]configuration, t.Len())
	entries[tree.Root] = configuration{m.start.state, push([]int32{m.start.top}, nil)}
	return entries
}

// read takes the reading rule r at node n.
func (c configuration) read(r *pushdownRule, t *tree.Tree, n tree.Node, entries []configuration) {
	child := n + 1
	for _, call := range r.calls {
		entries[child] = c.after(call)
		child = t.Next(child)
	}
}

const runningPushdown = "running this pushdown automaton"

// Run lists the moves node by node, in preorder.
func (m *pushdown) Run(b *budget.Budget, t *tree.Tree) (*grammar.Run, error) {
	if m.Direct() {
		return m.runDirectly(b, t)
	}
	trace, err := m.compiled.Trace(b, t)
	if err != nil {
		return nil, err
	}
	if trace.Rejection != nil {
		return cmp.Or(m.firstStuck(b, t), trace.Rejection), nil
	}
	var moves []move
	entries := m.entries(t)
	for n := range tree.Node(t.Len()) {
		at := entries[n]
		for _, source := range trace.At(n) {
			moves = append(moves, move{n, source, at.stack})
			r := m.bySource[source]
			if !b.Spend(r.size()) {
				return nil, b.Err(runningPushdown)
			}
			if r.symbol == epsilon {
				at = at.after(r.calls[0])
			} else {
				at.read(r, t, n, entries)
			}
		}
	}
	return m.listedRun(moves, stateOnLeft), nil
}

// A directRun is the one run of a deterministic machine. It keeps only how each
// node is entered, and makes the moves again when they are asked for.
type directRun struct {
	m       *pushdown
	t       *tree.Tree
	ahead   []int32 // nil without look-ahead
	entries []configuration
	readers []*pushdownRule
	first   []int // the number of each node's first move, and then of moves

	loops     loopFinder
	copies    bool                   // the machine duplicates its stack
	lastMoves atomic.Pointer[[]move] // the moves at the node asked for last
}

// A shortcut says where the ε-moves end that go on after a pop has uncovered a
// stack node. Without it, each copy of one stack would make them again, in
// quadratic time.
type shortcut struct {
	state, ahead int32
	end          epsilonEnd
	next         *shortcut
}

func (c configuration) shortcut(ahead int32) *shortcut {
	u := c.stack.shortcuts
	for u != nil && (u.state != c.state || u.ahead != ahead) {
		u = u.next
	}
	return u
}

// An epsilonEnd is where ε-moves end, and how many they are.
type epsilonEnd struct {
	configuration
	moves   int
	endless bool
}

func (m *pushdown) runDirectly(b *budget.Budget, t *tree.Tree) (*grammar.Run, error) {
	d := &directRun{
		m:       m,
		t:       t,
		entries: m.entries(t),
		readers: make([]*pushdownRule, t.Len()),
		first:   make([]int, 1, t.Len()+1),
		loops:   loopFinder{m: m},
	}
	d.copies = !m.flaws.is(grammar.Linear)
	if len(m.lookahead.rules) > 0 {
		d.ahead = m.lookahead.label(m.vocabulary, t)
	}
	for n := range tree.Node(t.Len()) {
		at := d.takeEpsilonMoves(b, n)
		d.first = append(d.first, d.first[n]+at.moves)
		r := m.rule(at.head(), m.symbolAt(t, n), d.aheadAt(n))
		switch {
		case !b.Spend(1):
			return nil, b.Err(runningPushdown)
		case at.endless:
			return d.reject(n, fmt.Sprintf("%s takes ε-rules for ever, and never reads %s",
				m.show(at.configuration), words.Label(t.Label(n)))), nil
		case r == nil:
			return d.reject(n, d.whyStuck(n, at.configuration)), nil
		}
		d.readers[n] = r
		d.first[n+1]++
		b.Spend(r.size())
		at.read(r, t, n, d.entries)
	}
	return d.run(), nil
}

// size is the work of taking r.
func (r *pushdownRule) size() int {
	size := 4
	for _, c := range r.calls {
		size += 2 * len(c.word)
	}
	return size
}

func (d *directRun) aheadAt(n tree.Node) int32 {
	if d.ahead == nil {
		return anyAhead
	}
	return d.ahead[n]
}

// takeEpsilonMoves takes the ε-moves at node n.
func (d *directRun) takeEpsilonMoves(b *budget.Budget, n tree.Node) epsilonEnd {
	at := epsilonEnd{configuration: d.entries[n]}
	ahead := d.aheadAt(n)
	var passed []epsilonEnd
	for {
		r := d.m.rule(at.head(), epsilon, ahead)
		if r == nil || !b.Spend(8+r.size()) {
			break
		}
		at.endless = d.loops.outcome(at.head(), ahead) == loops
		if at.endless {
			return at
		}
		at.configuration = at.after(r.calls[0])
		at.moves++
		if !d.copies || len(r.calls[0].word) > 0 {
			continue
		}
		if u := at.shortcut(ahead); u != nil {
			at.configuration = u.end.configuration
			at.moves += u.end.moves
			break
		}
		b.Spend(16)
		passed = append(passed, at)
	}
	for _, p := range passed {
		end := epsilonEnd{configuration: at.configuration, moves: at.moves - p.moves}
		p.stack.shortcuts = &shortcut{p.state, ahead, end, p.stack.shortcuts}
	}
	return at
}

// reject ends the run at n, and blames the rule that read its parent.
func (d *directRun) reject(n tree.Node, reason string) *grammar.Run {
	run := d.run()
	run.Accepted = false
	run.Stuck = n
	run.Reason = reason
	if parent, _ := d.t.Parent(n); parent != tree.None {
		run.Rule = d.readers[parent].source
	}
	return run
}

func (d *directRun) whyStuck(n tree.Node, at configuration) string {
	m := d.m
	read := d.m.symbolAt(d.t, n)
	var expected []int32
	for _, r := range m.byHead[at.head()] {
		if r.symbol != read && r.symbol != epsilon {
			expected = append(expected, r.symbol)
			continue
		}
		return m.wrongAhead(m.show(at), d.t.Label(n), r, d.aheadAt(n))
	}
	return m.noRule(d.t, n, m.show(at), expected)
}

// wrongAhead says that r would read a label, but for the look-ahead state there.
func (m *pushdown) wrongAhead(subject, label string, r *pushdownRule, ahead int32) string {
	has := "has no look-ahead state"
	if ahead != anyAhead {
		has = "has " + m.lookahead.states.Key(ahead)
	}
	return fmt.Sprintf("%s goes on at %s with a look-ahead such as %s, but this subtree %s",
		subject, words.Label(label), m.lookahead.states.Key(r.ahead), has)
}

func (d *directRun) run() *grammar.Run {
	nodes := len(d.first) - 1
	return &grammar.Run{
		Accepted: true,
		Len:      d.first[nodes],
		Stuck:    tree.None,
		At: func(n tree.Node) []int {
			var at []int
			for i := 0; int(n) < nodes && d.first[n]+i < d.first[n+1]; i++ {
				at = append(at, d.first[n]+i)
			}
			return at
		},
		Move: func(i int) grammar.Move {
			n := tree.Node(sort.SearchInts(d.first, i+1) - 1)
			m := d.movesAt(n)[i-d.first[n]]
			return grammar.Move{Node: n, Rule: m.rule, State: stateOnLeft(m.rule), Stack: d.m.showStack(m.stack)}
		},
	}
}

func (d *directRun) movesAt(n tree.Node) []move {
	if last := d.lastMoves.Load(); last != nil && (*last)[0].node == n {
		return *last
	}
	moves := make([]move, d.first[n+1]-d.first[n])
	at := d.entries[n]
	for i := range moves {
		if r := d.m.rule(at.head(), epsilon, d.aheadAt(n)); r != nil {
			moves[i] = move{n, r.source, at.stack}
			at = at.after(r.calls[0])
		} else {
			moves[i] = move{n, d.readers[n].source, at.stack}
		}
	}
	d.lastMoves.Store(&moves)
	return moves
}
