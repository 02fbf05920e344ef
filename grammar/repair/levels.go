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

// maxExtraEdits is the most edits that are considered for a subtree beyond the
// fewest after which some rule matches it. No replacement costs more.
const maxExtraEdits = 3

// A level is a state or prefix that stands for all that can be had for at most
// so many edits.
type level[T comparable] struct {
	cost  int
	value T
}

type (
	stateLevels  = []level[states.State]
	prefixLevels = []level[states.Prefix]
)

// accumulate turns alternatives into levels, each of which holds the one before.
// It leaves out those that cost over extra more than the cheapest that is not dead.
func accumulate[T comparable](options []level[T], extra int, dead T, union func(a, b T) T) (levels []level[T]) {
	slices.SortStableFunc(options, func(a, b level[T]) int { return cmp.Compare(a.cost, b.cost) })
	least := -1
	for _, o := range options {
		if least < 0 && o.value != dead {
			least = o.cost
		}
		if least >= 0 && o.cost > least+extra {
			break
		}
		if len(levels) == 0 {
			levels = append(levels, o)
			continue
		}
		last := &levels[len(levels)-1]
		if o.value == dead || o.value == last.value {
			continue
		}
		o.value = union(last.value, o.value)
		if o.cost == last.cost {
			*last = o
		} else if o.value != last.value {
			levels = append(levels, o)
		}
	}
	return levels
}

// levelWithin returns the highest level that costs at most so much.
func levelWithin[T comparable](levels []level[T], cost int) (l level[T], ok bool) {
	for _, next := range levels {
		if next.cost <= cost {
			l, ok = next, true
		}
	}
	return l, ok
}

// A planner looks for a set of edits that mends a tree with several mistakes.
type planner struct {
	*search
	extraEdits int                           // at most maxExtraEdits
	subtrees   map[tree.Node]subtreeLevels   // for the nodes in the window
	anyWrap    map[states.State]states.State // results of wrapAny
	sites      []site                        // the plan so far
}

// subtreeLevels says what one subtree can become.
type subtreeLevels struct {
	all     stateLevels
	inPlace stateLevels // without wrapping, unwrapping or replacing its root
	faults  int         // the fewest edits after which some rule matches it
}

// levelsOf returns the levels of n. Outside the window it can only stay as it is.
func (p *planner) levelsOf(n tree.Node) subtreeLevels {
	if s, ok := p.subtrees[n]; ok {
		return s
	}
	asItIs := stateLevels{{0, p.states.At(n)}}
	return subtreeLevels{all: asItIs, inPlace: asItIs}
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
	return maxExtraEdits + faults
}

func (p *planner) discardCost(n tree.Node) int {
	return discardCost(p.tree.Size(n), p.levelsOf(n).faults)
}

// unwrapCosts returns the cost of keeping only each child of n.
func (p *planner) unwrapCosts(n tree.Node, children []tree.Node) (costs []int) {
	faultsOf := func(c tree.Node) int {
		if p.tree.Size(c) == 1 && p.states.At(c) == states.Dead {
			return 1
		}
		return p.levelsOf(c).faults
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

// computeLevels finds the levels of n, once those of its children are known.
func (p *planner) computeLevels(n tree.Node) {
	children, _ := p.childrenOf(n)
	row := p.row(n, children)
	options := stateLevels{{0, p.states.At(n)}}
	for _, l := range row[len(row)-1] {
		options = append(options, level[states.State]{l.cost, p.Close(l.value)})
	}
	s := subtreeLevels{inPlace: accumulate(options, p.extraEdits, states.Dead, p.Union)}
	matched := slices.IndexFunc(s.inPlace, func(l level[states.State]) bool { return l.value != states.Dead })
	if matched >= 0 && len(children) > 0 {
		s.faults = s.inPlace[matched].cost
	}
	s.all = s.inPlace
	if p.isEditable(n) {
		replaced := level[states.State]{discardCost(p.tree.Size(n), s.faults), p.AnyTree()}
		options = append(slices.Clone(s.inPlace), replaced)
		for _, l := range s.inPlace {
			if l.cost < s.faults+p.extraEdits {
				options = append(options, level[states.State]{l.cost + 1, p.wrapAny(l.value)})
			}
		}
		for i, cost := range p.unwrapCosts(n, children) {
			for _, l := range p.levelsOf(children[i]).all {
				options = append(options, level[states.State]{l.cost + cost, l.value})
			}
		}
		s.all = accumulate(options, p.extraEdits, states.Dead, p.Union)
	}
	p.subtrees[n] = s
}

// wrapAny returns the state that stands for inner in any wrapper.
func (p *planner) wrapAny(inner states.State) states.State {
	all, ok := p.anyWrap[inner]
	if !ok {
		all = states.Dead
		p.eachWrapping(inner, func(children []states.State, _ int) {
			all = p.Union(all, p.closeAfter(p.OpenAny(), children, false))
		})
		p.anyWrap[inner] = all
	}
	return all
}

// A move leads from one column to a later one, in the table of edit distances
// for a row of children. Column 2i is before child i, and column 2i+1 is there
// too, after any insertion.
type move struct {
	kind   editKind // none if it edits nothing among these children
	from   int
	cost   int
	states []states.State // the children that it adds
}

// movesTo returns the moves that end at a column, the most conservative first.
func (p *planner) movesTo(column int, n tree.Node, children []tree.Node) []move {
	i := (column - 1) / 2
	if column%2 == 1 {
		moves := []move{{from: column - 1}}
		if p.isEditable(n) && (len(children) == 0 || p.isEditable(children[min(i, len(children)-1)])) {
			moves = append(moves, move{insert, column - 1, 1, []states.State{p.AnyTree()}})
		}
		return moves
	}
	var moves []move
	for _, l := range p.levelsOf(children[i]).all {
		moves = append(moves, move{noEdit, column - 1, l.cost, []states.State{l.value}})
	}
	if p.isEditable(children[i]) {
		if i > 0 {
			swapped := []states.State{p.states.At(children[i]), p.states.At(children[i-1])}
			moves = append(moves, move{swap, column - 3, 1, swapped})
		}
		moves = append(moves, move{remove, column - 1, p.discardCost(children[i]), nil})
	}
	return moves
}

// row returns the levels of prefixes at each column among the children of n.
func (p *planner) row(n tree.Node, children []tree.Node) []prefixLevels {
	first := prefixLevels{{0, p.OpenNode(p.tree, n)}}
	if p.isEditable(n) {
		first = append(first, level[states.Prefix]{1, p.OpenAny()})
	}
	return p.rowFrom(first, n, children, true)
}

// rowFrom fills a row from its first column. Unless editing is set, only the
// subtrees of the children change.
func (p *planner) rowFrom(first prefixLevels, n tree.Node, children []tree.Node, editing bool) []prefixLevels {
	row := make([]prefixLevels, 2*len(children)+2)
	row[0] = first
	for column := 1; column < len(row) && p.Budget.Spend(8); column++ {
		var options prefixLevels
		limit := math.MaxInt // what costs more will be dropped, so it is not computed
		for _, m := range p.movesTo(column, n, children) {
			for _, l := range row[m.from] {
				cost := l.cost + m.cost
				if cost > limit || !editing && m.kind != noEdit {
					continue
				}
				h := p.addChildren(l.value, m.states)
				options = append(options, level[states.Prefix]{cost, h})
				if h != states.Stuck {
					limit = min(limit, cost+p.extraEdits)
				}
			}
		}
		row[column] = accumulate(options, p.extraEdits, states.Stuck, p.Merge)
	}
	return row
}
