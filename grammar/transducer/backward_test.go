package transducer

import (
	"slices"
	"strings"
	"testing"

	"github.com/treespine/treespine/internal/oracle"
	"github.com/treespine/treespine/tree"
)

// checkInputs holds the first inputs for an output to the costs that the small
// inputs have forward. Each one listed must be right, and none may be passed over.
func checkInputs(t *testing.T, output string, forward map[string]costed, chain ...*Transducer) {
	t.Helper()
	b := defaultBudget()
	inverse := NewChain(b, ChainOptions{Backward: true, Cheapest: true}, chain...)
	const most = 12
	listed, isAll := listCosts(t, most, Output.Text, inverse.OfTree(b, oracle.MustTree(output)))
	var dearest float64
	var largest int // among the dearest
	for input, cost := range listed {
		outputs, isKnown := forward[input]
		if want, ok := outputs[output]; isKnown && (!ok || want != cost) {
			t.Fatalf("%s is listed for %s at %g, and gives %v", input, output, cost, outputs)
		}
		if len(chain) == 1 {
			c, err := chain[0].Compare(b, oracle.MustTree(input), oracle.MustTree(output))
			if err != nil || !c.Holds {
				t.Fatalf("%s does not give %s: %v", input, output, err)
			}
		}
		if cost > dearest {
			dearest, largest = cost, 0
		}
		if cost == dearest {
			largest = max(largest, oracle.MustTree(input).Len())
		}
	}
	for input, outputs := range forward {
		cost, gives := outputs[output]
		_, isListed := listed[input]
		comesEarlier := cost < dearest || cost == dearest && oracle.MustTree(input).Len() < largest
		if gives && !isListed && (isAll || comesEarlier) && isOver(chain[0].inputAlphabet(), oracle.MustTree(input)) {
			t.Fatalf("%s gives %s at %g, and is not among %v", input, output, cost, listed)
		}
	}
}

// someOutputs returns a few of those that the inputs have, and one other.
func someOutputs(r generator, forward map[string]costed, other string) []string {
	var all []string
	for _, outputs := range forward {
		for output := range outputs {
			all = append(all, output)
		}
	}
	slices.Sort(all)
	some := []string{other}
	for range min(len(all), 3) {
		some = append(some, pick(r, all...))
	}
	return some
}

func TestInputsAreThoseThatGiveTheOutput(t *testing.T) {
	eachRandom(t, 50, 30, allModels, func(t *testing.T, r generator, m *Transducer) int {
		other := `"u v"`
		if m.walkRules == nil {
			m = mustLoad(t, r.withCosts(m.grammar.String()))
		}
		if m.walker == nil {
			other = r.tree(2).String()
		}
		forward := map[string]costed{}
		for _, input := range smallInputs {
			outputs, isAll := outputCosts(t, 10, m, input)
			if isAll {
				forward[input.String()] = outputs
			}
		}
		outputs := someOutputs(r, forward, other)
		for _, output := range outputs {
			checkInputs(t, output, forward, m)
		}
		return len(outputs) - 1
	})
}

func TestInputsOfAChain(t *testing.T) {
	telling := 0
	for seed := range 60 {
		r := generator{oracle.Rand(seed)}
		// Every rule has a cost, so that finitely many trees between are cheap enough.
		costly := func(text string) *Transducer {
			return mustLoad(t, strings.ReplaceAll(text, ")\n", ") @cost 1\n"))
		}
		first := costly(r.plainBottomUp(shape{copies: true}))
		second := costly(r.plainTopDown(shape{copies: true}))
		forward := map[string]costed{}
		for _, input := range smallInputs {
			outputs, isAll := costsInTurn(t, first, second, input, [2]float64{1, 1})
			if isAll {
				forward[input.String()] = outputs
			}
		}
		for _, output := range someOutputs(r, forward, "a")[1:] {
			b := defaultBudget().Aside(300_000)
			chain := NewChain(b, ChainOptions{Backward: true, Cheapest: true}, first, second)
			if !endsOrHas(chain.OfTree(b, oracle.MustTree(output)), 14) {
				continue
			}
			checkInputs(t, output, forward, first, second)
			telling += len(chain.stages) - 1
		}
	}
	if telling < 10 {
		t.Errorf("only %d telling checks", telling)
	}
}

// endsOrHas reports whether no error comes among the first n results.
func endsOrHas(results func(func(Output, error) bool), n int) bool {
	for _, err := range results {
		n--
		if err != nil || n == 0 {
			return err == nil
		}
	}
	return true
}

func TestInputsOfALongPath(t *testing.T) {
	const depth = 100_000
	m := mustLoad(t, topDownHeader+"q(g(x)) -> h(q(x))\nq(a) -> b")
	output := oracle.MustTree(strings.Repeat("h(", depth) + "b" + strings.Repeat(")", depth))
	var inputs []*tree.Tree
	for o, err := range NewChain(nil, ChainOptions{Backward: true}, m).OfTree(defaultBudget(), output) {
		if err != nil || o.Cost() != depth+1 {
			t.Fatalf("cost %g, %v", o.Cost(), err)
		}
		input, _ := o.Tree(nil)
		inputs = append(inputs, input)
	}
	if len(inputs) != 1 || inputs[0].Len() != depth+1 {
		t.Errorf("got %d inputs", len(inputs))
	}
}

// The second transducer has endlessly many inputs at no cost, so a search must take turns.
func TestAChainThatCannotBeComposedTakesTurns(t *testing.T) {
	first := mustLoad(t, topDownHeader+"q(top(x)) -> f(q(x))\nq(s(x)) -> g(q(x))\nq(coin) -> a | b")
	second := mustLoad(t, topDownHeader+"q(f(x)) -> pair(q(x), q(x))\nq(g(x)) -> q(x)\nq(a) -> a\nq(b) -> b")
	chain := NewChain(nil, ChainOptions{Backward: true}, first, second)
	var inputs []string
	for o, err := range chain.OfTree(defaultBudget(), oracle.MustTree("pair(a, a)")) {
		if err != nil || len(inputs) == 3 {
			break
		}
		inputs = append(inputs, o.Brief(briefWidth))
	}
	if len(chain.stages) != 2 || !slices.Equal(sorted(inputs), []string{"s(top(coin))", "top(coin)", "top(s(coin))"}) {
		t.Errorf("got %q from %d stages", inputs, len(chain.stages))
	}
}
