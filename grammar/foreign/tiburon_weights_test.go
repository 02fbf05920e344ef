package foreign

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/cost"
	"github.com/treespine/treespine/internal/oracle"
	"github.com/treespine/treespine/tree"
)

// A weightedRule is state -> label(children) with a weight.
type weightedRule struct {
	state    int
	label    string
	children []int
	weight   float64
}

// heaviest returns the greatest weight with which a state derives the subtree at n.
func heaviest(rules []weightedRule, state int, t *tree.Tree, n tree.Node) (best float64) {
	for _, r := range rules {
		if r.state != state || r.label != t.Label(n) {
			continue
		}
		weight, i := r.weight, 0
		for child := range t.Children(n) {
			weight *= heaviest(rules, r.children[i], t, child)
			i++
		}
		best = max(best, weight)
	}
	return best
}

func TestWeightsAboveOneKeepTheOrder(t *testing.T) {
	symbols := []grammar.Symbol{{Name: "a"}, {Name: "b"}, {Name: "g", Rank: 1}, {Name: "f", Rank: 2}}
	trees := oracle.Trees(symbols, 5)
	outcomes := map[string]int{}
	for seed := range 300 {
		rng := oracle.Rand(seed)
		var rules []weightedRule
		text := "q0\n"
		for i := range 9 {
			s := symbols[rng.IntN(len(symbols))]
			r := weightedRule{state: i % 3, label: s.Name, weight: []float64{0.1, 0.2, 0.5, 0.5, 1, 3}[rng.IntN(6)]}
			var children []string
			for range s.Rank {
				r.children = append(r.children, rng.IntN(3))
				children = append(children, fmt.Sprint("q", r.children[len(r.children)-1]))
			}
			rules = append(rules, r)
			right := strings.TrimSuffix(s.Name+"("+strings.Join(children, " ")+")", "()")
			text += fmt.Sprintf("q%d -> %s # %v\n", r.state, right, r.weight)
		}
		g, ds, _ := Read(text, 0)
		shift, outcome := 0.0, "exact"
		if len(ds) > 0 {
			_, number, isShifted := strings.Cut(strings.Replace(ds[0].Message, "costs −", "costs -", 1), "of weight p costs ")
			if !isShifted {
				outcomes["unordered"]++
				continue
			}
			outcome = "shifted"
			if _, err := fmt.Sscan(number, &shift); err != nil {
				t.Fatal(err)
			}
		}
		outcomes[outcome]++
		counter, _ := cost.New(g)
		for _, tr := range trees {
			costs, _ := counter.Subtrees(nil, tr, "")
			want := shift - math.Log(heaviest(rules, 0, tr, tree.Root))
			if got := append(costs, math.Inf(1))[tree.Root]; math.Abs(got-want) > 1e-5 {
				t.Fatalf("seed %d: %s costs %v, want %v, under\n%s\n%s", seed, tr, got, want, text, g)
			}
		}
	}
	if outcomes["exact"] < 50 || outcomes["shifted"] < 50 || outcomes["unordered"] < 5 {
		t.Errorf("the outcomes are %v", outcomes)
	}
}
