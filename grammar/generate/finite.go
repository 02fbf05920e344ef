package generate

// The paths from the root of a grammar's trees form a context-free string
// language, even if rules copy, since each copy is rewritten by itself. Its
// nonterminals are the stretches below. The trees are bounded in size exactly
// if that language is finite: if no stretch leads back to itself with growth.
// A repeated child counts as one step down, so width is covered too.

// A stretch is the paths through the contexts of a vertex that end in one exit.
type stretch struct {
	*vertex
	exit mask
}

// parts calls visit with each stretch that is a part of s, and with whether
// the other parts can be more than nothing.
func (s stretch) parts(visit func(part stretch, grows bool)) {
	for _, e := range s.edges {
		if e.callee != nil && s.exit == inLeaf && e.callee.exits&inLeaf != 0 {
			visit(stretch{e.callee, inLeaf}, false)
		}
		for i, v := range e.operands {
			switch {
			case v == nil || v.exits&s.exit == 0:
			case e.callee == nil:
				visit(stretch{v, s.exit}, e.adds())
			case e.callee.exits.has(i):
				visit(stretch{e.callee, bit(i)}, v.grows&s.exit != 0)
				visit(stretch{v, s.exit}, e.callee.grows.has(i))
			}
		}
	}
}

// isBounded reports whether the root has finitely many trees, if each pattern
// is taken for a few labels. It is Tarjan's search for strong components.
func (n *network) isBounded() bool {
	const closed = -1 // the order of a stretch whose component is complete
	order, bounded := map[stretch]int{}, true
	var open []stretch
	var search func(s stretch) (low int)
	search = func(s stretch) (low int) {
		base := len(open)
		low = len(order) + 1
		order[s], open = low, append(open, s)
		s.parts(func(part stretch, grows bool) {
			if !bounded || !n.budget.Spend(10) {
				return
			}
			reach := order[part]
			if reach == 0 {
				reach = search(part)
			}
			if order[part] != closed {
				low, bounded = min(low, reach), bounded && !grows
			}
		})
		if low == order[s] {
			for _, member := range open[base:] {
				order[member] = closed
			}
			open = open[:base]
		}
		return low
	}
	search(stretch{n.root, inLeaf})
	return bounded
}
