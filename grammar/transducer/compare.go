package transducer

import (
	"cmp"
	"fmt"
	"iter"

	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/tree"
)

// A Comparison says how an expected output relates to an input's outputs.
type Comparison struct {
	Accepted bool // the input has an output
	Holds    bool // the expected one is among them

	// The rest is set if the input is accepted but the comparison fails.
	Nearest    Output    // an output that agrees with as much of the expected one as was found
	Unique     bool      // it is the only one
	At         tree.Node // the first node of the expected output that differs from it
	Difference string    // such as "has one here, not zero"
}

const comparing = "looking for this output"

// Compare decides whether want is an output for input, without listing them.
// A walking transducer's words are the label of a single leaf. If want is nil,
// any output will do.
func (m *Transducer) Compare(b *budget.Budget, input, want *tree.Tree) (*Comparison, error) {
	f, err := m.forest(b, input)
	if err != nil {
		return nil, err
	}
	c := &Comparison{Accepted: f.derives(root)}
	if !c.Accepted || want == nil {
		c.Holds = c.Accepted
		return c, nil
	}
	s := newStore(b)
	goal := m.expect(s, want)
	next, stop := iter.Pull(f.values(s))
	defer stop()
	nearest, ok := next()
	if !ok {
		return nil, b.Err(comparing)
	}
	c.Holds, c.Unique = nearest == goal, !f.hasChoice()
	if !c.Holds && !c.Unique {
		c.Holds = f.writes(s, want, goal)
		if err := b.Err(comparing); err != nil {
			return nil, err
		}
	}
	if c.Holds {
		return c, nil
	}
	// The verdict stands even if the budget runs out on the way to the best message.
	if _, another := next(); another {
		nearest = cmp.Or(f.nearest(s, goal), nearest)
	} else if b.Spend(0) {
		c.Unique = true
	}
	c.Nearest = m.output(s, nearest)
	c.At, c.Difference = c.Nearest.differ(want, goal)
	return c, nil
}

// expect stores an expected output.
func (m *Transducer) expect(s *store, want *tree.Tree) value {
	switch {
	case m.walker == nil:
		return s.add(want)
	case want.Len() == 1:
		return s.addWords(splitWords(want.Label(tree.Root)))
	}
	return s.leaf(" ") // no path of words ends in this
}

// writes reports whether want, stored as goal, is an output.
func (f *forest) writes(s *store, want *tree.Tree, goal value) bool {
	if f.machine.isGrouped() {
		return want.Len() == 1 && f.yields(s.budget, splitWords(want.Label(tree.Root)))
	}
	exact := f.narrow(s, goal, false)
	return exact != nil && exact.derives(root)
}

// nearest returns the output that gets fewest nodes of goal wrong, or absent if
// it cannot tell.
func (f *forest) nearest(s *store, goal value) value {
	if f.machine.isGrouped() {
		return absent
	}
	if near := f.narrow(s, goal, true); near != nil {
		if values := near.evaluateAll(s); values != nil {
			return values[root]
		}
	}
	return absent
}

// evaluateAll returns all the trees that each item of the cheapest run holds,
// or nil if the budget runs out.
func (f *forest) evaluateAll(s *store) []value {
	_, post := f.derivation()
	return f.machine.writer(s).evaluate(f.graph, post, func(int32) parts { return allParts })
}

// narrow returns the forest of the runs that write want. If it is tolerant it
// has the other runs too, and each costs as many nodes as it gets wrong. It
// returns nil if the budget runs out.
func (f *forest) narrow(s *store, want value, tolerant bool) *forest {
	type goal struct {
		vertex int32
		want   value
	}
	reader := backReader{store: s, states: f.machine.states}
	var tails []goal
	x := explore(s.budget, goal{root, want}, func(x *explorer[goal], at goal) {
		for e := range f.liveEdges(at.vertex) {
			r := f.edges[e].rule
			wrong := reader.read(r, at.want)
			if wrong > 0 && !tolerant {
				continue
			}
			tails = tails[:0]
			for i, v := range f.tailsOf(e) {
				tails = append(tails, goal{v, s.tuple(reader.holes[i])})
			}
			x.edge(r, wrong, tails...)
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

// A backReader reads a rule backwards, from its output to those of its calls.
type backReader struct {
	*store
	states []state
	holes  [][]value // what each tree of each call must be, or absent
}

// read sets holes, and returns how many nodes of want r cannot write.
func (br *backReader) read(r *rule, want value) (wrong int64) {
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

func (br *backReader) match(t *template, want value) (wrong int64) {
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

// briefWidth is how much of a tree a message shows.
const briefWidth = 60

// differ finds the first place where o is not the tree want, stored as goal.
func (o Output) differ(want *tree.Tree, goal value) (tree.Node, string) {
	if o.words {
		return tree.Root, o.differInWords(want, goal)
	}
	for n := tree.Root; ; {
		label, children := o.store.children(o.value)
		wantLabel, wantChildren := o.store.children(goal)
		if label != wantLabel || len(children) != len(wantChildren) {
			return n, fmt.Sprintf("has %s here, not %s", o.Brief(briefWidth), want.Brief(n, briefWidth))
		}
		i := 0
		for n++; children[i] == wantChildren[i]; i++ {
			n = want.Next(n)
		}
		o.value, goal = children[i], wantChildren[i]
	}
}

func (o Output) differInWords(want *tree.Tree, goal value) string {
	if want.Len() > 1 {
		return "is a string of words, not a tree"
	}
	for position := 1; ; position++ {
		word, rest := o.store.children(o.value)
		wantWord, wantRest := o.store.children(goal)
		switch {
		case word == wantWord:
			o.value, goal = rest[0], wantRest[0]
		case word == endOfWords:
			return fmt.Sprintf("ends before word %d, %s", position, quoteWords(wantWord))
		case wantWord == endOfWords:
			return "goes on with " + o.Brief(briefWidth)
		default:
			return fmt.Sprintf("has %s as word %d, not %s", quoteWords(word), position, quoteWords(wantWord))
		}
	}
}
