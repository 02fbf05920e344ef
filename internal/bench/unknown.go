package main

import (
	"context"
	"fmt"
	"math/rand/v2"
	"os/exec"
	"slices"
	"strings"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/grammar/generate"
	"github.com/treespine/treespine/internal/oracle"
	"github.com/treespine/treespine/tree"
)

const (
	grammarsPerClass = 50
	// drawSteps bounds the search for one member.
	drawSteps = 3_000_000
)

var randomClasses = []struct {
	name  string
	class oracle.Class
	// hasFewLabels leaves one label for each rank, which makes far more grammars ambiguous.
	hasFewLabels bool
}{
	{"regular", oracle.Class{Patterns: true}, false},
	{"linear monadic", oracle.Class{MaxRank: 1}, false},
	{"monadic, copying", oracle.Class{MaxRank: 1, Copying: true}, false},
	{"linear, two parameters", oracle.Class{MaxRank: 2}, false},
	{"linear, three parameters", oracle.Class{MaxRank: 3}, false},
	{"copying, two parameters", oracle.Class{MaxRank: 2, Copying: true}, false},
	{"copying, three parameters, patterns", oracle.Class{MaxRank: 3, Copying: true, Patterns: true}, false},
	{"monadic, copying, few labels", oracle.Class{MaxRank: 1, Copying: true}, true},
	{"linear, two parameters, few labels", oracle.Class{MaxRank: 2}, true},
	{"copying, two parameters, few labels", oracle.Class{MaxRank: 2, Copying: true}, true},
}

// withFewLabels returns t with the first of oracle.Symbols for each terminal of that rank.
func withFewLabels(t *grammar.Term) *grammar.Term {
	t = t.MapArgs(withFewLabels)
	if t.Op != grammar.Terminal {
		return t
	}
	first := slices.IndexFunc(oracle.Symbols, func(s grammar.Symbol) bool { return s.Rank == len(t.Args) })
	return grammar.NewTerm(grammar.Terminal, oracle.Symbols[first].Name, t.Args...)
}

// unknown counts the trees that `match` leaves undecided under random grammars.
// The inputs are always the same, so it can compare one binary with another.
func (b *bench) unknown() {
	for _, c := range randomClasses {
		var trees, undecided int
		for seed, grammars := 0, 0; grammars < grammarsPerClass; seed++ {
			rng := oracle.Rand(seed)
			g := oracle.Grammar(rng, c.class)
			if c.hasFewLabels {
				for _, r := range g.Rules {
					r.Right = withFewLabels(r.Right)
				}
			}
			sample := membersAndMisses(rng, g)
			if sample == nil {
				continue
			}
			grammars++
			trees += len(sample)
			undecided += b.countUnknown(g, sample)
		}
		row{
			work:   fmt.Sprintf("`unknown` among %d trees of up to 200 nodes, under %d random grammars: %s", trees, grammarsPerClass, c.name),
			result: fmt.Sprintf("%d, or %s%%", undecided, digits(100*float64(undecided)/float64(trees))),
		}.print()
	}
}

// membersAndMisses returns members of up to 50 and 200 nodes, each followed by itself
// with one mistake. It returns nil unless it finds members of half those sizes.
func membersAndMisses(rng *rand.Rand, g *grammar.Grammar) (sample []*tree.Tree) {
	for _, size := range []int{50, 200} {
		var member, miss *tree.Tree
		for t, err := range generate.Random(budget.New(context.Background(), drawSteps), g, "", 1, size) {
			if err != nil {
				return nil
			}
			member = t
			break
		}
		if member == nil || member.Len() < size/2 {
			return nil
		}
		for miss == nil || miss.Len() > size {
			miss = oracle.Mutate(rng, member, oracle.Mistake(rng.IntN(int(oracle.Mistakes))))
		}
		sample = append(sample, member, miss)
	}
	return sample
}

// countUnknown runs the binary on the result of membersAndMisses.
func (b *bench) countUnknown(g *grammar.Grammar, sample []*tree.Tree) (count int) {
	var text strings.Builder
	for _, t := range sample {
		fmt.Fprintln(&text, t)
	}
	output, _ := exec.Command(b.binary, "match", b.write("random/g.tg", g.String()), b.write("random/g.tree", text.String())).Output()
	verdicts := strings.Fields(string(output))
	expect(len(verdicts) == len(sample), "want %d verdicts, got %q, under\n%s", len(sample), output, g)
	for i, verdict := range verdicts {
		isMember := i%2 == 0
		expect(verdict != "reject" || !isMember, "the member %s is rejected under\n%s", sample[i], g)
		if verdict == "unknown" {
			count++
		}
	}
	return count
}
