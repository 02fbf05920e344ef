package ambiguity

import (
	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/grammar/internal/walking"
	"github.com/treespine/treespine/internal/container"
	"github.com/treespine/treespine/tree"
)

// inWalker is Find for a walking automaton without @restricted.
func inWalker(b *budget.Budget, w *walking.Walker, core *grammar.Grammar) (*Witness, error) {
	try := func(t *tree.Tree) *Witness { return twoWalks(b, w, t) }
	if !w.Describe().Properties["restricted"] {
		return search(b, core, try, "ambiguity is decided only for a walking automaton that is restricted")
	}
	// Each rule of the core is one way to visit a node.
	found, err := inGrammar(b, core, itself)
	if found == nil || found.Tree == nil {
		return found, err
	}
	found = try(found.Tree)
	return found, b.Err(task)
}

// A position is where a walker is, and in which state.
type position struct {
	node  tree.Node
	state int32
}

// A walkMove is a step from one numbered position to another.
type walkMove struct {
	Step
	from, to int32
}

// A walkGraph has the positions that a walker can reach on one tree. It starts at number 0.
type walkGraph struct {
	positions container.Interner[position]
	out, in   [][]walkMove
	accepting int32
	// onward has, for each position from which the walker can accept, the first
	// move of a shortest way there.
	onward map[int32]walkMove
}

// twoWalks returns nil if t has fewer than two accepting walks, or the budget runs out.
// Any second walk leaves the shortest one at some move, so only those are tried.
func twoWalks(b *budget.Budget, w *walking.Walker, t *tree.Tree) *Witness {
	g := newWalkGraph(b, w, t)
	if g == nil {
		return nil
	}
	var shared []Step
	for at := int32(0); at != g.accepting; at = g.onward[at].to {
		shortest := g.onward[at]
		for _, other := range g.out[at] {
			if _, accepts := g.onward[other.to]; accepts && other != shortest {
				return &Witness{t, [2][]Step{g.finish(shared, shortest), g.finish(shared, other)}}
			}
		}
		shared = append(shared, shortest.Step)
	}
	return nil
}

// newWalkGraph returns nil if no walk accepts, or the budget runs out.
func newWalkGraph(b *budget.Budget, w *walking.Walker, t *tree.Tree) *walkGraph {
	on := w.On(t)
	g := &walkGraph{accepting: none}
	g.positions.ID(position{tree.Root, w.Start})
	for from := int32(0); int(from) < g.positions.Len() && b.Spend(stateSteps); from++ {
		at := g.positions.Key(from)
		g.out = append(g.out, nil)
		if at == (position{tree.Root, w.Final}) {
			g.accepting = from
			continue
		}
		for _, r := range on.Rules(at.node, at.state) {
			b.Spend(moveSteps + max(r.Move, 0))
			if node := on.Target(at.node, r); node != tree.None {
				to := g.positions.ID(position{node, r.To})
				g.out[from] = append(g.out[from], walkMove{Step{r.Source, at.node}, from, to})
			}
		}
	}
	if g.accepting == none || !b.Spend(t.Len()) {
		return nil
	}
	g.findOnward()
	return g
}

// findOnward searches backward from the accepting position, breadth first.
func (g *walkGraph) findOnward() {
	g.in = make([][]walkMove, len(g.out))
	for _, moves := range g.out {
		for _, m := range moves {
			g.in[m.to] = append(g.in[m.to], m)
		}
	}
	g.onward = map[int32]walkMove{g.accepting: {}}
	for queue := []int32{g.accepting}; len(queue) > 0; queue = queue[1:] {
		for _, m := range g.in[queue[0]] {
			if _, isKnown := g.onward[m.from]; !isKnown {
				g.onward[m.from] = m
				queue = append(queue, m.from)
			}
		}
	}
}

// finish returns the walk that goes on from some steps with a move, and then takes
// a shortest way to accept.
func (g *walkGraph) finish(before []Step, m walkMove) []Step {
	walk := append(append([]Step(nil), before...), m.Step)
	for m.to != g.accepting {
		m = g.onward[m.to]
		walk = append(walk, m.Step)
	}
	return walk
}
