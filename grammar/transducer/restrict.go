package transducer

// restrictTo returns the forest of the runs that write want. If it is tolerant
// it has the other runs too, and each costs as many nodes as it gets wrong. It
// returns nil if the budget runs out.
func (f *forest) restrictTo(s *treeStore, want value, tolerant bool) *forest {
	type goal struct {
		vertex int32
		want   value
	}
	reader := inverseMatcher{treeStore: s, states: f.machine.states}
	var tails []goal
	x := explore(s.budget, goal{root, want}, func(x *graphBuilder[goal], at goal) {
		for e := range f.productiveEdges(at.vertex) {
			r := f.edges[e].rule
			wrong := reader.read(r, at.want)
			if wrong > 0 && !tolerant {
				continue
			}
			tails = tails[:0]
			for i, v := range f.Tails(e) {
				tails = append(tails, goal{v, s.tuple(reader.holes[i])})
			}
			x.addEdge(r, wrong, tails...)
		}
	})
	if x == nil {
		return nil
	}
	narrowed := &forest{graph: &x.graph, machine: f.machine, input: f.input, items: make([]item, len(x.keys))}
	for v, key := range x.keys {
		narrowed.items[v] = f.items[key.vertex]
	}
	return narrowed
}

// An inverseMatcher reads a rule backwards, from its output to those of its calls.
type inverseMatcher struct {
	*treeStore
	states []state
	holes  [][]value // what each tree of each call must be, or absent
}

// read sets holes, and returns how many nodes of want r cannot write.
func (br *inverseMatcher) read(r *rule, want value) (wrong int64) {
	br.budget.Spend(r.size)
	br.holes = resize(br.holes, len(r.calls))
	for i, c := range r.calls {
		br.holes[i] = resize(br.holes[i], br.states[c.state].width)
		clear(br.holes[i])
	}
	for i, out := range r.out {
		wrong += br.match(out, br.part(want, i, len(r.out)))
	}
	return wrong
}

func (br *inverseMatcher) match(t *template, want value) (wrong int64) {
	if want == absent {
		return 0
	}
	if t.hole {
		hole := &br.holes[t.call][t.part]
		if *hole != absent && *hole != want {
			return br.size(want)
		}
		*hole = want
		return 0
	}
	label, children := br.children(want)
	br.budget.Spend(len(children))
	if label != t.label || len(children) != len(t.children) {
		return br.size(want)
	}
	for i, c := range t.children {
		wrong += br.match(c, children[i])
	}
	return wrong
}
