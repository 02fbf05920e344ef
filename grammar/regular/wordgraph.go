package regular

import (
	"maps"
	"slices"
)

// A wordGraph is a word automaton whose edges carry expressions, from startNode
// to endNode.
type wordGraph struct {
	*exprBuilder
	out, in map[State]map[State]*expr
}

const (
	startNode State = -2
	endNode   State = -3
)

// graphOf returns the part of a word automaton that the starts reach. If there
// is an abbreviate, it rewrites the letters of each edge.
func (x *exprBuilder) graphOf(words *fta, byLeft [][]rule, starts []State, abbreviate func([]int32) []int32) *wordGraph {
	g := &wordGraph{x, map[State]map[State]*expr{}, map[State]map[State]*expr{}}
	for _, q := range starts {
		g.add(startNode, q, x.sequence())
	}
	for queue := slices.Clone(starts); len(queue) > 0 && x.b.Spend(stateSteps); queue = queue[1:] {
		from, letters := queue[0], map[State][]int32{}
		for _, r := range byLeft[from] {
			letters[r.to] = append(letters[r.to], r.symbol)
		}
		for _, to := range sortedNodes(letters) {
			if g.in[to] == nil {
				queue = append(queue, to)
			}
			if abbreviate != nil {
				letters[to] = abbreviate(letters[to])
			}
			g.add(from, to, x.oneOf(letters[to]...))
		}
		if words.states[from].final {
			g.add(from, endNode, x.sequence())
		}
	}
	return g
}

func (g *wordGraph) add(from, to State, e *expr) {
	if g.out[from] == nil {
		g.out[from] = map[State]*expr{}
	}
	if g.in[to] == nil {
		g.in[to] = map[State]*expr{}
	}
	e = g.or(g.out[from][to], e)
	g.out[from][to], g.in[to][from] = e, e
}

func sortedNodes[V any](m map[State]V) []State { return slices.Sorted(maps.Keys(m)) }

// expression eliminates every node, those with the fewest paths through them
// first. It returns nil if there is no word, or the budget runs out.
func (g *wordGraph) expression() *expr {
	nodes := slices.DeleteFunc(sortedNodes(g.out), func(q State) bool { return q == startNode })
	for most := 1; len(nodes) > 0 && g.b.Spend(len(nodes)); {
		before := len(nodes)
		nodes = slices.DeleteFunc(nodes, func(q State) bool {
			cheap := g.paths(q) <= most
			if cheap {
				g.eliminate(q)
			}
			return cheap
		})
		if len(nodes) == before {
			most *= 2
		}
	}
	if !g.b.Spend(0) {
		return nil
	}
	return g.out[startNode][endNode]
}

// paths returns how many edges eliminating q would make.
func (g *wordGraph) paths(q State) int {
	if g.out[q][q] != nil {
		return (len(g.in[q]) - 1) * (len(g.out[q]) - 1)
	}
	return len(g.in[q]) * len(g.out[q])
}

func (g *wordGraph) eliminate(q State) {
	in, out := g.in[q], g.out[q]
	loop := g.star(out[q])
	delete(in, q)
	delete(out, q)
	targets := sortedNodes(out)
	for _, from := range sortedNodes(in) {
		delete(g.out[from], q)
		for _, to := range targets {
			if !g.b.Spend(ruleSteps) {
				return
			}
			g.add(from, to, g.sequence(in[from], loop, out[to]))
		}
	}
	for _, to := range targets {
		delete(g.in[to], q)
	}
}

// words returns the graph's words, each as a sequence of single letters, or
// nil if there are more than most. Each edge must carry a oneOf, or the empty
// word, and each node must lead to endNode.
func (g *wordGraph) words(most int) []*expr {
	if !g.hasAtMost(most) {
		return nil
	}
	var words, word []*expr
	var walk func(q State)
	walk = func(q State) {
		if q == endNode {
			words = append(words, g.sequence(word...))
		}
		for _, to := range sortedNodes(g.out[q]) {
			if g.out[q][to].isEmptyWord() {
				walk(to)
			}
			for _, letter := range g.out[q][to].letters {
				word = append(word, g.oneOf(letter))
				if g.b.Spend(ruleSteps) {
					walk(to)
				}
				word = word[:len(word)-1]
			}
		}
	}
	walk(startNode)
	return words
}

// hasAtMost counts paths in topological order, which a cycle stops short.
func (g *wordGraph) hasAtMost(most int) bool {
	count, done := map[State]int{startNode: 1}, map[State]int{}
	for queue := []State{startNode}; len(queue) > 0; queue = queue[1:] {
		for to, e := range g.out[queue[0]] {
			count[to] = min(count[to]+count[queue[0]]*max(1, len(e.letters)), most+1)
			done[to]++
			if done[to] == len(g.in[to]) {
				queue = append(queue, to)
			}
		}
	}
	return done[endNode] == len(g.in[endNode]) && count[endNode] <= most
}
