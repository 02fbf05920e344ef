package transducer

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/internal/oracle"
	"github.com/treespine/treespine/tree"
)

// A shape says what the rules of a random transducer may do.
type shape struct {
	copies, drops bool
	isFunction    bool // it is total and deterministic
	isPartial     bool // if a function, it lacks some rules
	hasEpsilons   bool
}

// plainOutput returns a right side over so many variables.
func (r generator) plainOutput(of shape, variables int, hole func(int) string) string {
	var trees []string
	for _, i := range r.Perm(variables) {
		if of.drops && r.IntN(4) == 0 {
			continue
		}
		trees = append(trees, hole(i))
		if of.copies && r.IntN(4) == 0 {
			trees = append(trees, hole(i))
		}
	}
	for len(trees) == 0 || r.IntN(6) == 0 {
		trees = append(trees, pick(r, "a", "b"))
	}
	if r.IntN(3) == 0 {
		trees[0] = application("g", trees[0])
	}
	for len(trees) > 1 {
		i := r.IntN(len(trees) - 1)
		trees = slices.Replace(trees, i, i+2, application("f", trees[i], trees[i+1]))
	}
	if r.IntN(5) == 0 {
		return application("g", trees[0])
	}
	return trees[0]
}

// ruleCount returns how many rules to make for one left side.
func (r generator) ruleCount(of shape) int {
	switch {
	case !of.isFunction:
		return pick(r, 0, 1, 1, 1, 2)
	case of.isPartial:
		return pick(r, 0, 1, 1, 1, 1)
	}
	return 1
}

func (r generator) plainTopDown(of shape) string {
	states := []string{"p", "q"}[:1+r.IntN(2)]
	text := "@kind top-down transducer\n@start p\n"
	hole := func(i int) string { return fmt.Sprintf("%s(x%d)", pick(r, states...), i+1) }
	for _, q := range states {
		for _, s := range inputs {
			for range r.ruleCount(of) {
				left := application(s.label, []string{"x1", "x2"}[:s.rank]...)
				text += fmt.Sprintf("%s(%s) -> %s\n", q, left, r.plainOutput(of, s.rank, hole))
			}
		}
		if of.hasEpsilons && r.IntN(2) == 0 {
			text += fmt.Sprintf("%s(x1) -> %s\n", q, r.plainOutput(of, 1, hole))
		}
	}
	return text
}

func (r generator) plainBottomUp(of shape) string {
	states := []string{"p", "q"}[:1+r.IntN(2)]
	text := "@kind bottom-up transducer\n@final p " + pick(r, states...) + "\n"
	lefts := map[int][]string{0: {"a", "b"}}
	for _, q := range states {
		lefts[1] = append(lefts[1], fmt.Sprintf("g(%s(x1))", q))
		for _, p := range states {
			lefts[2] = append(lefts[2], fmt.Sprintf("f(%s(x1), %s(x2))", q, p))
		}
	}
	hole := func(i int) string { return fmt.Sprint("x", i+1) }
	for rank := range 3 {
		for _, left := range lefts[rank] {
			for range r.ruleCount(of) {
				text += fmt.Sprintf("%s -> %s(%s)\n", left, pick(r, states...), r.plainOutput(of, rank, hole))
			}
		}
	}
	if of.hasEpsilons {
		text += fmt.Sprintf("b -> p(a)\np(x1) -> %s(%s)\n", pick(r, states...), r.plainOutput(of, 1, hole))
	}
	return text
}

func topDownOf(of shape) func(generator) string {
	return func(r generator) string { return r.plainTopDown(of) }
}

func bottomUpOf(of shape) func(generator) string {
	return func(r generator) string { return r.plainBottomUp(of) }
}

var (
	anyShape      = shape{copies: true, drops: true}
	functionShape = shape{copies: true, drops: true, isFunction: true}
	loopingShape  = shape{copies: true, drops: true, hasEpsilons: true}
)

// The pairs of classes to compose.
var pairings = []struct {
	name          string
	first, second func(generator) string
	isClosed      bool // no pair may be refused
	addsCosts     bool // no pair may lose costs
}{
	{"top-down, linear nondeleting", models["top-down"], topDownOf(shape{}), true, true},
	{"top-down, linear nondeleting with ε", topDownOf(loopingShape), topDownOf(shape{hasEpsilons: true}), true, true},
	{"total deterministic, top-down", topDownOf(functionShape), topDownOf(anyShape), true, false},
	{"total deterministic, top-down with ε", topDownOf(functionShape), topDownOf(loopingShape), true, false},
	{
		"deterministic, nondeleting",
		topDownOf(shape{copies: true, drops: true, isFunction: true, isPartial: true}), topDownOf(shape{copies: true}), true, true,
	},
	{"deterministic, deep", topDownOf(shape{isFunction: true, isPartial: true}), models["top-down"], false, false},
	{"any top-down", topDownOf(anyShape), topDownOf(anyShape), false, false},
	{"deep top-down", models["top-down"], models["top-down"], false, false},
	{"linear, bottom-up", bottomUpOf(shape{drops: true}), models["bottom-up"], true, true},
	{"linear, bottom-up with ε", bottomUpOf(shape{drops: true, hasEpsilons: true}), bottomUpOf(loopingShape), true, true},
	{"linear, extended", bottomUpOf(shape{drops: true}), models["extended"], true, true},
	{"bottom-up, deterministic", bottomUpOf(loopingShape), bottomUpOf(functionShape), true, false},
	{"extended, deterministic", models["extended"], bottomUpOf(functionShape), true, false},
	{"any bottom-up", bottomUpOf(anyShape), bottomUpOf(loopingShape), false, false},
	{"linear bottom-up, linear top-down", bottomUpOf(shape{drops: true}), topDownOf(shape{drops: true, hasEpsilons: true}), true, true},
	{"linear nondeleting top-down, bottom-up", topDownOf(shape{}), bottomUpOf(anyShape), true, true},
	{"top-down, linear nondeleting bottom-up", topDownOf(anyShape), bottomUpOf(shape{}), true, true},
	{"any bottom-up, top-down", bottomUpOf(functionShape), topDownOf(shape{copies: true, drops: true, isFunction: true, isPartial: true}), false, false},
	{"bottom-up, deep top-down", bottomUpOf(anyShape), models["top-down"], false, false},
	{"any top-down, bottom-up", topDownOf(functionShape), bottomUpOf(anyShape), false, false},
	{"linear, restricted walker", bottomUpOf(shape{drops: true}), models["restricted"], true, true},
}

// costsInTurn returns the outputs of second on those of first, and whether there are
// few enough to know them all. A transducer's costs count if its weight is 1.
func costsInTurn(t *testing.T, first, second *Transducer, input *tree.Tree, weights [2]float64) (costed, bool) {
	const most = 12
	middles, isAll := outputCosts(t, most, first, input)
	all := costed{}
	for middle, firstCost := range middles {
		outputs, isAllOfThese := outputCosts(t, most, second, oracle.MustTree(middle))
		isAll = isAll && isAllOfThese
		for output, secondCost := range outputs {
			all.lower(output, weights[0]*firstCost+weights[1]*secondCost)
		}
	}
	return all, isAll
}

// checkComposition holds a composition to the two in turn, and reports whether the input was telling.
func checkComposition(t *testing.T, first, second, composed *Transducer, c *Composition, input *tree.Tree) bool {
	weights := [2]float64{1, 1}
	for i, lost := range []*Obstacle{c.FirstCosts, c.SecondCosts} {
		if lost != nil {
			weights[i] = 0
		}
	}
	want, isAll := costsInTurn(t, first, second, input, weights)
	if isAll {
		got, _ := outputCosts(t, len(want)+1, composed, input)
		if !maps.Equal(got, want) {
			t.Fatalf("%s gives %v, want %v", input, got, want)
		}
		return len(want) > 0
	}
	for output := range want {
		compared, err := composed.Compare(defaultBudget(), input, oracle.MustTree(output))
		if err != nil || !compared.Holds {
			t.Fatalf("%s does not give %s: %v", input, output, err)
		}
		break
	}
	return false
}

func TestCompositionIsBothInTurn(t *testing.T) {
	for _, pairing := range pairings {
		t.Run(pairing.name, func(t *testing.T) {
			telling := 0
			for seed := range 40 {
				r := generator{oracle.Rand(seed)}
				first := mustLoad(t, r.withCosts(pairing.first(r)))
				second := mustLoad(t, r.withCosts(pairing.second(r)))
				c, err := Compose(defaultBudget().Aside(100_000), first, second)
				if _, isHuge := errors.AsType[*budget.Exceeded](err); isHuge {
					continue // choices multiply along a right side
				}
				o, isObstacle := errors.AsType[*Obstacle](err)
				if isObstacle && o.Rule.Written() != nil && !pairing.isClosed {
					continue
				}
				report := fmt.Sprintf("seed %d:\n%s\n%s", seed, first.grammar, second.grammar)
				if err != nil || pairing.addsCosts && (c.FirstCosts != nil || c.SecondCosts != nil) {
					t.Fatalf("%+v, %v for %s", c, err, report)
				}
				telling += checkOnInputs(t, r, first, second, c, report)
			}
			if telling < 10 {
				t.Errorf("only %d telling checks", telling)
			}
		})
	}
}

func checkOnInputs(t *testing.T, r generator, first, second *Transducer, c *Composition, report string) (telling int) {
	defer func() {
		if t.Failed() {
			t.Logf("%s\n%s", report, c.Grammar)
		}
	}()
	composed := mustLoad(t, c.Grammar.String())
	for range 8 {
		input := pick(r, smallInputs...)
		if (!c.SkipsSubtrees || isOver(first.inputAlphabet(), input)) && checkComposition(t, first, second, composed, c, input) {
			telling++
		}
	}
	return telling
}

func TestAChainCanComeCheapestFirst(t *testing.T) {
	telling := 0
	for seed := range 150 {
		r := generator{oracle.Rand(seed)}
		first := mustLoad(t, r.withCosts(pick(r, topDownOf(anyShape), bottomUpOf(anyShape))(r)))
		second := mustLoad(t, r.withCosts(pick(r, topDownOf(anyShape), bottomUpOf(anyShape))(r)))
		chain := NewChain(defaultBudget(), ChainOptions{Cheapest: true}, first, second)
		for range 4 {
			input := pick(r, smallInputs...)
			want, isAll := costsInTurn(t, first, second, input, [2]float64{1, 1})
			if !isAll {
				continue
			}
			got, _ := listCosts(t, len(want)+1, Output.Text, chain.OfTree(defaultBudget(), input))
			if !maps.Equal(got, want) {
				t.Fatalf("%s gives %v, want %v, with\n%s\n%s", input, got, want, first.grammar, second.grammar)
			}
			if len(chain.stages) == 2 && len(want) > 1 {
				telling++
			}
		}
	}
	if telling < 20 {
		t.Errorf("only %d telling checks", telling)
	}
}

const (
	topDownHeader  = "@kind top-down transducer\n@start q\n"
	bottomUpHeader = "@kind bottom-up transducer\n@final q\n"
)

func TestCompositions(t *testing.T) {
	tests := []struct{ name, first, second, want string }{
		{
			"a copy does not pay again",
			topDownHeader + "q(g(x)) -> h(q(x)) @cost 1\nq(a) -> a @cost 10",
			topDownHeader + "q(h(x)) -> f(q(x), q(x)) @cost 0\nq(a) -> b @cost 0.5",
			`q_q(g(x1)) -> f(q_q(x1), q_q_copy(x1)); q_q(a) -> b @cost 10.5; ` +
				`q_q_copy(g(x1)) -> f(q_q_copy(x1), q_q_copy(x1)) @cost 0; q_q_copy(a) -> b @cost 0.5`,
		},
		{
			"a deep left side reads on into the input",
			topDownHeader + "q(f(x1, x2)) -> f(q(x2), q(x1))\nq(a) -> a\nq(b) -> c",
			topDownHeader + "q(f(c, x1)) -> g(q(x1))\nq(a) -> a",
			`q_q(f(x1, b)) -> g(q_q(x1)) @cost 3; q_q(a) -> a @cost 2`,
		},
		{
			"a copy at the root is paid for twice",
			bottomUpHeader + "a -> p(a) @cost 0\ntop(p(x)) -> q(f(x, x)) @cost 0",
			bottomUpHeader + "a -> q(b) @cost 3\nf(q(x1), q(x2)) -> q(g(x2, x1))",
			`top(p_q_x2(x1)) -> q_q(g(x1, x1)); a -> p_q_x2(b) @cost 6`,
		},
		{
			"what the first drops need not suit the second",
			bottomUpHeader + "a -> q(a)\nb -> q(b)\nf(q(x1), q(x2)) -> q(x1)",
			bottomUpHeader + "a -> q(c)",
			`a -> q_q(c) @cost 2; f(q_q(x1), q_dropped) -> q_q(x1); a -> q_dropped @cost 1; ` +
				`b -> q_dropped @cost 1; f(q_dropped, q_dropped) -> q_dropped`,
		},
		{
			"choose and then copy",
			topDownHeader + "q(g(x)) -> g(q(x))\nq(a) -> a | b",
			topDownHeader + "q(g(x)) -> f(q(x), q(x))\nq(a) -> a\nq(b) -> b",
			"the rule q(g(x)) -> f(q(x), q(x)) copies an output that q(a) -> b chooses; " +
				"in one top-down transducer, each copy would choose on its own",
		},
		{
			"check and then drop",
			topDownHeader + "q(f(x1, x2)) -> f(q(x1), p(x2))\nq(b) -> b\np(g(x)) -> g(p(x))\np(a) -> a",
			topDownHeader + "q(f(x1, x2)) -> q(x1)\nq(b) -> b",
			"the rule q(f(x1, x2)) -> q(x1) drops an output of the first transducer's state p, " +
				"which not every tree has; one top-down transducer cannot look at what it drops",
		},
		{
			"copy and then choose",
			bottomUpHeader + "a -> q(a)\ng(q(x)) -> q(f(x, x))",
			bottomUpHeader + "a -> q(a) | q(b)\nf(q(x1), q(x2)) -> q(f(x1, x2))",
			"the rule g(q(x)) -> q(f(x, x)) copies an output that the second transducer can rewrite in two ways, " +
				"as by a -> q(b); one bottom-up transducer would rewrite both copies alike",
		},
	}
	for _, test := range tests {
		c, err := Compose(defaultBudget(), mustLoad(t, test.first), mustLoad(t, test.second))
		var got []string
		if err != nil {
			got = []string{err.Error()}
			c = &Composition{Grammar: &grammar.Grammar{}}
		}
		for _, r := range c.Grammar.Rules {
			got = append(got, r.String())
		}
		if strings.Join(got, "; ") != test.want || c.flaws() > 0 {
			t.Errorf("%s: got %s\nwant %s", test.name, strings.Join(got, "; "), test.want)
		}
	}
}

func TestAHugeCompositionIsRefused(t *testing.T) {
	tall := strings.Repeat("g(", 60) + "a" + strings.Repeat(")", 60)
	for _, pair := range [][2]string{
		{topDownHeader + "q(a) -> " + tall, topDownHeader + "q(g(x)) -> f(q(x), q(x))\nq(a) -> a"},
		{topDownHeader + "q(a) -> " + tall, topDownHeader + "q(g(x)) -> g(q(x)) | h(q(x))\nq(a) -> a"},
		{bottomUpHeader + "a -> q(" + tall + ")", bottomUpHeader + "g(q(x)) -> q(f(x, x))\na -> q(a)"},
	} {
		_, err := Compose(defaultBudget().Aside(2_000_000), mustLoad(t, pair[0]), mustLoad(t, pair[1]))
		if err == nil {
			t.Errorf("no error for\n%s", pair[1])
		}
	}
}
