package walking

import (
	"fmt"
	"slices"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/grammar/internal/machine"
	"github.com/treespine/treespine/grammar/internal/words"
	"github.com/treespine/treespine/internal/container"
	"github.com/treespine/treespine/tree"
)

// An IndexedTree is a tree with the parent of each node, for a walker to move on.
type IndexedTree struct {
	// Foreign is the first node whose symbol is not declared, or tree.None. A
	// tree that has one is rejected, whether or not a walk gets there.
	Foreign tree.Node

	w       *Walker
	t       *tree.Tree
	parents []tree.Node
}

// On prepares t for searches over w's moves.
func (w *Walker) On(t *tree.Tree) *IndexedTree {
	g := &IndexedTree{Foreign: tree.None, w: w, t: t, parents: make([]tree.Node, t.Len())}
	g.parents[tree.Root] = tree.None
	for n := range tree.Node(t.Len()) {
		rank := 0
		for child := range t.Children(n) {
			g.parents[child] = n
			rank++
		}
		if g.Foreign == tree.None && !w.declared[grammar.Symbol{Name: t.Label(n), Rank: rank}] {
			g.Foreign = n
		}
	}
	return g
}

// Rules returns the rules for a state at a node.
func (g *IndexedTree) Rules(n tree.Node, state int32) []*Rule {
	return g.w.rules[situation{state, g.t.Label(n)}]
}

// Target returns the node to which r moves from n, or tree.None.
func (g *IndexedTree) Target(n tree.Node, r *Rule) tree.Node {
	switch r.Move {
	case Up:
		return g.parents[n]
	case Stay:
		return n
	}
	i := 0
	for child := range g.t.Children(n) {
		i++
		if i == r.Move {
			return child
		}
	}
	return tree.None
}

// A step is a rule taken at a node.
type step struct {
	rule *Rule
	node tree.Node
}

// An arrival is the first time that a search is at a node in a state.
type arrival struct {
	rule   *Rule // nil at the start
	node   tree.Node
	before int32 // the arrival at which the rule was taken
}

// Run returns a shortest accepting walk on t, or else one that gets furthest.
func (w *Walker) Run(b *budget.Budget, t *tree.Tree) (*grammar.Run, error) {
	g := w.On(t)
	if n := g.Foreign; n != tree.None {
		run := w.runOf(nil)
		run.Stuck = n
		run.Reason = fmt.Sprintf("%s/%d is not in @terminals", words.Label(t.Label(n)), t.Rank(n))
		return run, nil
	}
	if w.grouped {
		return w.groupedRun(b, g)
	}
	arrivals, end, err := g.search(b)
	if err != nil {
		return nil, err
	}
	var steps []step
	for at := arrivals[end]; at.rule != nil; at = arrivals[at.before] {
		steps = append(steps, step{at.rule, arrivals[at.before].node})
	}
	slices.Reverse(steps)
	run := w.runOf(steps)
	node := arrivals[end].node
	state := w.stateAt(arrivals[end])
	run.Accepted = node == tree.Root && state == w.Final
	if !run.Accepted {
		run.Stuck = node
		run.Reason = g.whyStuck(node, state)
		if len(steps) > 0 {
			run.Rule = steps[len(steps)-1].rule.Source
		}
	}
	return run, nil
}

func (w *Walker) stateAt(a arrival) int32 {
	if a.rule == nil {
		return w.Start
	}
	return a.rule.To
}

// search goes breadth first through the pairs of a node and a state. It ends
// at the accepting pair, or else at the last dead end, or else at the last pair.
func (g *IndexedTree) search(b *budget.Budget) (arrivals []arrival, end int, err error) {
	seen := make([]container.BitSet, len(g.w.States)) // the nodes, by state
	arrive := func(a arrival) {
		state := g.w.stateAt(a)
		if seen[state] == nil {
			seen[state] = container.NewBitSet(g.t.Len())
			b.Spend(len(seen[state]))
		}
		if seen[state].Add(a.node) {
			arrivals = append(arrivals, a)
		}
	}
	arrive(arrival{node: tree.Root})
	deadEnd := -1
	for i := 0; i < len(arrivals); i++ {
		node := arrivals[i].node
		state := g.w.stateAt(arrivals[i])
		if node == tree.Root && state == g.w.Final {
			return arrivals, i, nil
		}
		moved := false
		for _, r := range g.Rules(node, state) {
			if !b.Spend(6 + r.Move) {
				return nil, 0, b.Err("searching for a walk on this tree")
			}
			if next := g.Target(node, r); next != tree.None {
				moved = true
				arrive(arrival{r, next, int32(i)})
			}
		}
		// Stopping short of the root is a wrong guess, and explains little.
		if !moved && (state != g.w.Final || deadEnd < 0) {
			deadEnd = i
		}
	}
	if deadEnd < 0 {
		deadEnd = len(arrivals) - 1
	}
	return arrivals, deadEnd, nil
}

func (g *IndexedTree) whyStuck(n tree.Node, state int32) string {
	name := g.w.States[state]
	label := words.Label(g.t.Label(n))
	rules := g.Rules(n, state)
	switch {
	case state == g.w.Final:
		return fmt.Sprintf("the walk reaches the final state %s at %s, which is not the root", name, label)
	case len(rules) == 0:
		return fmt.Sprintf("the walk is stuck at %s: state %s has no rule for it", label, name)
	case slices.ContainsFunc(rules, func(r *Rule) bool { return g.Target(n, r) != tree.None }):
		return fmt.Sprintf("the walk goes in circles through state %s at %s, and never accepts", name, label)
	case rules[0].Move == Up:
		return fmt.Sprintf("the walk is stuck at the root: %s cannot go up from there", rules[0].Source)
	}
	return fmt.Sprintf("the walk is stuck at %s: it has no child %d for %s", label, rules[0].Move, rules[0].Source)
}

// groupedRun reads the group for each node off the core's derivation, and
// walks the tour that they make.
func (w *Walker) groupedRun(b *budget.Budget, g *IndexedTree) (*grammar.Run, error) {
	trace, err := w.compiled.Trace(b, g.t)
	if err != nil || trace.Rejection != nil {
		return trace.Rejection, err
	}
	var steps []step
	taken := make([]int32, g.t.Len())
	for n := tree.Root; ; {
		r := w.groupOf[trace.At(n)[0]][taken[n]]
		if !b.Spend(1 + max(r.Move, 0)) {
			return nil, b.Err("following the walk on this tree")
		}
		taken[n]++
		steps = append(steps, step{r, n})
		if r.Move == Stay {
			break
		}
		n = g.Target(n, r)
	}
	run := w.runOf(steps)
	run.Accepted = true
	return run, nil
}

func (w *Walker) runOf(steps []step) *grammar.Run {
	return &grammar.Run{
		Len:   len(steps),
		Stuck: tree.None,
		At:    machine.MovesAt(len(steps), func(i int) tree.Node { return steps[i].node }),
		Move: func(i int) grammar.Move {
			s := steps[i]
			return grammar.Move{Node: s.node, Rule: s.rule.Source, State: w.States[s.rule.From]}
		},
	}
}
