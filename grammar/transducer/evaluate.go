package transducer

// An evaluator fills in the templates of rules.
type evaluator struct {
	*treeStore
	states []state
	trees  []value
	// leavesOnly makes each tree flat, with its leaves under one ε. Trees with the
	// same yield are then one value, however many ways there are to write it.
	leavesOnly bool
}

// write returns the wanted trees of r, given the value of each call.
func (w *evaluator) write(r *rule, wanted partSet, results []value) value {
	w.trees = resize(w.trees, len(r.out))
	for i, out := range r.out {
		switch {
		case !wanted.has(i):
			w.trees[i] = absent
		case w.leavesOnly:
			w.trees[i] = w.fillFlat(r, out, results)
		default:
			w.trees[i] = w.fill(r, out, results)
		}
	}
	return w.tuple(w.trees)
}

func (w *evaluator) fill(r *rule, t *template, results []value) value {
	if t.hole {
		return w.part(results[t.call], t.part, w.states[r.calls[t.call].state].width)
	}
	v := w.leaf(t.label)
	for _, c := range t.children {
		v = w.extend(v, w.fill(r, c, results))
	}
	return v
}

// fillFlat is fill where all trees are flat.
func (w *evaluator) fillFlat(r *rule, out *template, results []value) value {
	empty := w.leaf(emptyWord)
	flat := empty
	out.walk(func(t *template) {
		switch {
		case !w.budget.Spend(1):
		case t.hole && flat == empty:
			flat = w.fill(r, t, results)
		case t.hole:
			_, leaves := w.children(w.fill(r, t, results))
			for _, leaf := range leaves {
				flat = w.extend(flat, leaf)
			}
		case t.isWord():
			flat = w.extend(flat, w.leaf(t.label))
		}
	})
	return flat
}

// evaluate returns the values of the given vertices, which are in postorder,
// along their cheapest derivations. If the budget runs out it returns nil.
func (w *evaluator) evaluate(g *graph, order []int32, wanted func(v int32) partSet) []value {
	values := make([]value, g.Vertices())
	var results []value
	for _, v := range order {
		results = results[:0]
		for _, tail := range g.Tails(g.best.Edge[v]) {
			results = append(results, values[tail])
		}
		values[v] = w.write(g.edges[g.best.Edge[v]].rule, wanted(v), results)
		if !w.budget.Spend(1) {
			return nil
		}
	}
	return values
}

func (m *Transducer) evaluator(s *treeStore) *evaluator {
	return &evaluator{treeStore: s, states: m.states}
}

// evaluateAll returns all the trees that each item of the cheapest run holds,
// or nil if the budget runs out.
func (f *forest) evaluateAll(s *treeStore) []value {
	_, post := f.derivation()
	return f.machine.evaluator(s).evaluate(f.graph, post, func(int32) partSet { return allParts })
}
