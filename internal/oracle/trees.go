package oracle

import (
	"math/rand/v2"
	"slices"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/tree"
)

// sampleSize is the largest tree that Derive returns, to keep Member quick.
const sampleSize = 40

// Trees returns every tree of at most maxSize nodes, smallest first.
func Trees(symbols []grammar.Symbol, maxSize int) (all []*tree.Tree) {
	bySize := make([][]*grammar.Term, maxSize+1)
	var fill func(s grammar.Symbol, size, left int, args []*grammar.Term)
	fill = func(s grammar.Symbol, size, left int, args []*grammar.Term) {
		if len(args) == s.Rank {
			if left == 0 {
				t := grammar.NewTerm(grammar.Terminal, s.Name, slices.Clone(args)...)
				bySize[size] = append(bySize[size], t)
				all = append(all, build(t))
			}
			return
		}
		for n := 1; n <= left; n++ {
			for _, a := range bySize[n] {
				fill(s, size, left-n, append(args, a))
			}
		}
	}
	for size := 1; size <= maxSize; size++ {
		for _, s := range symbols {
			fill(s, size, size-1, nil)
		}
	}
	return all
}

// Samples returns n trees: members of g's language, near misses and others.
func Samples(rng *rand.Rand, g *grammar.Grammar, n int) (trees []*tree.Tree) {
	tellsStrings := g.TellsStrings()
	for len(trees) < n {
		t := Derive(rng, g)
		if t == nil {
			t = build(randomTerm(rng, 3))
		}
		trees = append(trees, t)
		if tellsStrings {
			d := &deriver{rng: rng}
			trees = append(trees, d.disturb(t), d.disturb(t))
		}
		for range 2 {
			if miss := Mutate(rng, t, Mistake(rng.IntN(int(Mistakes)))); miss != nil {
				trees = append(trees, miss)
			}
		}
	}
	return trees[:n]
}

// Derive returns a tree of g by rewriting at random, or nil if it finds none.
// For an operator it only guesses, so then the tree may be no member.
func Derive(rng *rand.Rand, g *grammar.Grammar) *tree.Tree {
	d := &deriver{rng: rng, rules: rulesByName(g)}
	for range 30 {
		d.stepsLeft = 4 * sampleSize
		if ts := d.expand(pick(rng, g.Start)); d.stepsLeft >= 0 && isAtMost(ts[0], sampleSize) {
			return build(ts[0])
		}
	}
	return nil
}

// A deriver makes a tree by applying rules at random.
type deriver struct {
	rng       *rand.Rand
	rules     map[string][]*grammar.Rule
	stepsLeft int // negative once the derivation has failed
}

// expand returns the trees that one random reading of a term or group derives.
func (d *deriver) expand(t *grammar.Term) []*grammar.Term {
	d.stepsLeft--
	if d.stepsLeft < 0 {
		return nil
	}
	switch t.Op {
	case grammar.Nonterminal:
		if len(d.rules[t.Name]) == 0 || !isAtMost(t, 8*sampleSize) {
			d.stepsLeft = -1
			return nil
		}
		r := pick(d.rng, d.rules[t.Name])
		return d.expand(instantiate(r, r.Right, t.Args))
	case grammar.Any:
		return []*grammar.Term{randomTerm(d.rng, 1)}
	case grammar.Not, grammar.And, grammar.Below:
		return d.guess(t)
	case grammar.Choice, grammar.Or:
		return d.expand(pick(d.rng, t.Args))
	case grammar.Sequence:
		return d.repeat(t.Args, 1)
	case grammar.Optional:
		return d.repeat(t.Args, d.rng.IntN(2))
	case grammar.Star:
		return d.repeat(t.Args, d.rng.IntN(3))
	case grammar.Plus:
		return d.repeat(t.Args, 1+d.rng.IntN(2))
	}
	node := grammar.NewTerm(grammar.Terminal, d.label(t), d.repeat(t.Args, 1)...)
	if t.Construct == grammar.StringLeaf {
		node.Construct = grammar.StringLeaf
	}
	return []*grammar.Term{node}
}

func (d *deriver) repeat(parts []*grammar.Term, times int) (out []*grammar.Term) {
	for _, part := range slices.Repeat(parts, times) {
		out = append(out, d.expand(part)...)
	}
	return out
}

func (d *deriver) label(t *grammar.Term) string {
	if t.Op == grammar.Terminal {
		return t.Name
	}
	var labels []string
	for _, s := range Symbols {
		labels = append(labels, s.Name)
	}
	if t.Construct != grammar.Plain {
		labels = slices.Concat(labels, leafLabels, otherKeys)
	}
	for _, i := range d.rng.Perm(len(labels)) {
		if labelMatches(t, labels[i]) {
			return labels[i]
		}
	}
	d.stepsLeft = -1
	return ""
}

func randomTerm(rng *rand.Rand, depth int) *grammar.Term {
	s := pick(rng, Symbols)
	for depth == 0 && s.Rank > 0 {
		s = pick(rng, Symbols)
	}
	t := grammar.NewTerm(grammar.Terminal, s.Name)
	for range s.Rank {
		t.Args = append(t.Args, randomTerm(rng, rng.IntN(depth)))
	}
	return t
}
