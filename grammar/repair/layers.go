package repair

import (
	"cmp"
	"math"
	"slices"

	"github.com/treespine/treespine/grammar/internal/states"
	"github.com/treespine/treespine/tree"
)

// A tree with several mistakes is mended in two passes. This one goes up, and
// finds for each node the states that it can reach with 0, 1, 2... edits.

// maxSpread is the most edits that are considered for a subtree beyond the
// fewest that make it mean anything. No replacement costs more.
const maxSpread = 3

// A layer stands for everything that costs at most so much.
type layer[T comparable] struct {
	cost  int
	value T
}

type (
	stateLayers  = []layer[states.State]
	prefixLayers = []layer[states.Prefix]
)

// tighten turns alternatives into layers, each of which holds the one before.
func tighten[T comparable](options []layer[T], spread int, dead T, union func(a, b T) T) (layers []layer[T]) {
	slices.SortStableFunc(options, func(a, b layer[T]) int { return cmp.Compare(a.cost, b.cost) })
	least := -1
	for _, o := range options {
		if least < 0 && o.value != dead {
			least = o.cost
		}
		if least >= 0 && o.cost > least+spread {
			break
		}
		if len(layers) == 0 {
			layers = append(layers, o)
			continue
		}
		last := &layers[len(layers)-1]
		if o.value == dead || o.value == last.value {
			continue
		}
		if o.value = union(last.value, o.value); o.cost == last.cost {
			*last = o
		} else if o.value != last.value {
			layers = append(layers, o)
		}
	}
	return layers
}

// within returns the largest layer that costs at most so much.
func within[T comparable](layers []layer[T], cost int) (l layer[T], ok bool) {
	for _, next := range layers {
		if next.cost <= cost {
			l, ok = next, true
		}
	}
	return l, ok
}

// A planner holds the layers of the subtrees in the window.
type planner struct {
	*search
	spread   int
	subtrees map[tree.Node]subtree
	anyWrap  map[states.State]states.State
	sites    []site
}

type subtree struct {
	all     stateLayers
	inPlace stateLayers // without wrapping, unwrapping or replacing its root
	faults  int         // the fewest edits that make it mean anything
}

func (p *planner) subtree(n tree.Node) subtree {
	if s, ok := p.subtrees[n]; ok {
		return s
	}
	asItIs := stateLayers{{0, p.states.At(n)}}
	return subtree{all: asItIs, inPlace: asItIs}
}

// discardCost prices dropping nodes. It grows slowly with their number, since
// a stray subtree is one mistake. It includes the faults in them, since
// dropping those must not be cheaper than mending them.
func discardCost(nodes, faults int) int {
	switch {
	case nodes <= smallEdit:
		return 1 + faults
	case nodes <= smallSubtree:
		return 2 + faults
	}
	return maxSpread + faults
}

func (p *planner) discardCost(n tree.Node) int {
	return discardCost(p.tree.Size(n), p.subtree(n).faults)
}

// unwrapCosts returns the cost of keeping only each child of n.
func (p *planner) unwrapCosts(n tree.Node, children []tree.Node) (costs []int) {
	faultsOf := func(c tree.Node) int {
		if p.tree.Size(c) == 1 && p.states.At(c) == states.Dead {
			return 1
		}
		return p.subtree(c).faults
	}
	faults := 0
	for _, c := range children {
		faults += faultsOf(c)
	}
	for _, c := range children {
		costs = append(costs, discardCost(max(1, p.tree.Size(n)-p.tree.Size(c)-1), faults-faultsOf(c)))
	}
	return costs
}

func (p *planner) layUp(n tree.Node) {
	children, _ := p.childrenOf(n)
	row := p.row(n, children)
	options := stateLayers{{0, p.states.At(n)}}
	for _, l := range row[len(row)-1] {
		options = append(options, layer[states.State]{l.cost, p.Close(l.value)})
	}
	s := subtree{inPlace: tighten(options, p.spread, states.Dead, p.Union)}
	if alive := slices.IndexFunc(s.inPlace, func(l layer[states.State]) bool { return l.value != states.Dead }); alive >= 0 && len(children) > 0 {
		s.faults = s.inPlace[alive].cost
	}
	if s.all = s.inPlace; p.isSuspect(n) {
		options = append(slices.Clone(s.inPlace), layer[states.State]{discardCost(p.tree.Size(n), s.faults), p.Top()})
		for _, l := range s.inPlace {
			if l.cost < s.faults+p.spread {
				options = append(options, layer[states.State]{l.cost + 1, p.wrapAny(l.value)})
			}
		}
		for i, cost := range p.unwrapCosts(n, children) {
			for _, l := range p.subtree(children[i]).all {
				options = append(options, layer[states.State]{l.cost + cost, l.value})
			}
		}
		s.all = tighten(options, p.spread, states.Dead, p.Union)
	}
	p.subtrees[n] = s
}

// wrapAny returns the state that stands for inner in any wrapper.
func (p *planner) wrapAny(inner states.State) states.State {
	all, ok := p.anyWrap[inner]
	if !ok {
		all = states.Dead
		p.eachWrapping(inner, func(children []states.State, _ int) {
			all = p.Union(all, p.finish(p.OpenAny(), children, false))
		})
		p.anyWrap[inner] = all
	}
	return all
}

// A move leads from one stop in a row of children to a later one. Stop 2i is
// before child i, and stop 2i+1 is there too, after any insertion.
type move struct {
	kind   kind // none if it edits nothing at this level
	from   int
	cost   int
	states []states.State
}

// movesTo returns the moves that end at a stop, the most conservative first.
func (p *planner) movesTo(stop int, n tree.Node, children []tree.Node) []move {
	i := (stop - 1) / 2
	if stop%2 == 1 {
		moves := []move{{from: stop - 1}}
		if p.isSuspect(n) && (len(children) == 0 || p.isSuspect(children[min(i, len(children)-1)])) {
			moves = append(moves, move{insert, stop - 1, 1, []states.State{p.Top()}})
		}
		return moves
	}
	var moves []move
	for _, l := range p.subtree(children[i]).all {
		moves = append(moves, move{none, stop - 1, l.cost, []states.State{l.value}})
	}
	if p.isSuspect(children[i]) {
		if i > 0 {
			moves = append(moves, move{swap, stop - 3, 1, []states.State{p.states.At(children[i]), p.states.At(children[i-1])}})
		}
		moves = append(moves, move{remove, stop - 1, p.discardCost(children[i]), nil})
	}
	return moves
}

// row returns the layers of prefixes at each stop among the children of n.
func (p *planner) row(n tree.Node, children []tree.Node) []prefixLayers {
	first := prefixLayers{{0, p.Open(p.tree.Label(n))}}
	if p.isSuspect(n) {
		first = append(first, layer[states.Prefix]{1, p.OpenAny()})
	}
	return p.rowFrom(first, n, children, true)
}

// rowFrom fills a row from its first stop. Unless editing is set, only the
// subtrees of the children change.
func (p *planner) rowFrom(first prefixLayers, n tree.Node, children []tree.Node, editing bool) []prefixLayers {
	row := make([]prefixLayers, 2*len(children)+2)
	row[0] = first
	for stop := 1; stop < len(row) && p.Budget.Spend(8); stop++ {
		var options prefixLayers
		limit := math.MaxInt // what costs more will be dropped, so it is not computed
		for _, m := range p.movesTo(stop, n, children) {
			for _, l := range row[m.from] {
				if cost := l.cost + m.cost; cost <= limit && (editing || m.kind == none) {
					h := p.feedAll(l.value, m.states)
					if options = append(options, layer[states.Prefix]{cost, h}); h != states.Stuck {
						limit = min(limit, cost+p.spread)
					}
				}
			}
		}
		row[stop] = tighten(options, p.spread, states.Stuck, p.Merge)
	}
	return row
}
