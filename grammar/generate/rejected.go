package generate

import (
	"math/rand/v2"
	"slices"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/tree"
)

const (
	// triesPerMiss is how many changes to one member are tried for a new near miss.
	triesPerMiss = 40
	// maxFailures is how many members in a row may give none before the search ends.
	maxFailures = 50
)

// Rejected yields distinct near misses: trees that are one small change away
// from one of the members of g's language, and that accepts turns down. It ends
// when it finds no more.
func Rejected(b *budget.Budget, g *grammar.Grammar, members Trees, accepts func(*tree.Tree) (bool, error), seed uint64) Trees {
	return func(yield func(*tree.Tree, error) bool) {
		m := &mutator{
			budget:  b,
			rng:     rand.New(rand.NewPCG(seed, 1)),
			accepts: accepts,
			seen:    map[string]bool{},
			labels:  labelsIn(b, g),

			tellsStrings: g.TellsStrings(),
		}
		var reusable []*tree.Tree // members that have given a near miss, and may give another
		failures := 0
		try := func(member *tree.Tree, err error) (goOn bool) {
			var miss *tree.Tree
			if err == nil {
				miss, err = m.nearMiss(member)
			}
			switch {
			case err != nil:
				yield(nil, err)
				return false
			case miss == nil:
				failures++
				return failures < maxFailures
			}
			failures = 0
			reusable = append(reusable, member)
			return yield(miss, nil)
		}
		for member, err := range members {
			if !try(member, err) {
				return
			}
		}
		// The members have run out, so each gives more than one.
		for len(reusable) > 0 && try(reusable[0], nil) {
			reusable = reusable[1:]
		}
	}
}

// labelsIn returns the terminals of g, and a label for each of its patterns.
func labelsIn(b *budget.Budget, g *grammar.Grammar) []string {
	var labels []string
	seen := map[string]bool{}
	for _, r := range g.Rules {
		for t := range r.Right.All() {
			if t.Op != grammar.Terminal && t.Op != grammar.Regexp || seen[t.Name] || t.Construct.IsImplied() {
				continue
			}
			seen[t.Name] = true
			found := []string{t.Name}
			if t.Op == grammar.Regexp {
				found, _ = samples(b, t, 1)
			}
			labels = append(labels, found...)
		}
	}
	return labels
}

// A mutator makes near misses by changing trees at random.
type mutator struct {
	budget  *budget.Budget
	rng     *rand.Rand
	accepts func(*tree.Tree) (bool, error)
	labels  []string
	seen    map[string]bool

	tellsStrings bool // a string and another leaf with its label are a change apart
}

// nearMiss returns a new rejected tree that is one change away from t, or nil.
func (m *mutator) nearMiss(t *tree.Tree) (*tree.Tree, error) {
	for range triesPerMiss {
		if !m.budget.Spend(contextSteps + 2*nodeSteps*t.Len()) {
			return nil, m.budget.Err("finding near misses")
		}
		changed := m.change(t, tree.Node(m.rng.IntN(t.Len())))
		text := changed.String()
		if m.seen[text] {
			continue
		}
		m.seen[text] = true
		if ok, err := m.accepts(changed); err != nil || !ok {
			return changed, err
		}
	}
	return nil, nil
}

// change returns t with one random change at n.
func (m *mutator) change(t *tree.Tree, n tree.Node) *tree.Tree {
	if m.tellsStrings && t.Size(n) == 1 && m.rng.IntN(4) == 0 {
		return replaced(t, n, func(b *tree.Builder) {
			if t.IsString(n) {
				b.NonStringLeaf(t.Label(n))
			} else {
				b.StringLeaf(t.Label(n))
			}
		})
	}
	like := n // the node that says whether a leaf is a string
	label := t.Label(n)
	children := slices.Collect(t.Children(n))
	other := tree.Node(m.rng.IntN(t.Len()))
	at := m.rng.IntN(max(len(children), 1))
	kind := m.rng.IntN(8)
	switch {
	case kind == 0: // a subtree from elsewhere
		like = other
		label = t.Label(other)
		children = slices.Collect(t.Children(other))
	case kind == 1: // a node too many
		label = t.Label(other)
		children = []tree.Node{n}
	case kind == 2 && len(children) > 0: // a node too few
		like = children[at]
		label = t.Label(like)
		children = slices.Collect(t.Children(children[at]))
	case kind == 3 && len(children) > 0: // a child too few
		children = slices.Delete(children, at, at+1)
	case kind == 4 && len(children) > 0: // a child too many
		children = slices.Insert(children, at, children[at])
	case kind == 5 && at > 0: // two children swapped
		children[at-1], children[at] = children[at], children[at-1]
	case len(m.labels) > 0: // another label
		label = m.labels[m.rng.IntN(len(m.labels))]
	}
	return replaced(t, n, func(b *tree.Builder) {
		if len(children) == 0 && t.Size(like) == 1 {
			b.CopyLeaf(t, like, label)
			return
		}
		b.Open(label)
		for _, child := range children {
			b.Copy(t, child)
		}
		b.Close()
	})
}

// replaced returns t with the subtree that write adds in the place of n.
func replaced(t *tree.Tree, n tree.Node, write func(*tree.Builder)) *tree.Tree {
	var b tree.Builder
	path := t.Path(n)
	for i, above := range path[:len(path)-1] {
		b.Open(t.Label(above))
		for left := above + 1; left < path[i+1]; left = t.Next(left) {
			b.Copy(t, left)
		}
	}
	write(&b)
	for i, above := range slices.Backward(path[:len(path)-1]) {
		for right := t.Next(path[i+1]); right < t.Next(above); right = t.Next(right) {
			b.Copy(t, right)
		}
		b.Close()
	}
	return b.Tree()
}
