package algebra

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/internal/oracle"
)

// checkAnswer holds a no to the oracle's verdicts on its tree, and a yes to
// samples of g.
func checkAnswer(t *testing.T, rng *rand.Rand, g, h *grammar.Grammar, d *Difference) {
	t.Helper()
	if d != nil {
		if oracle.Member(g, d.Tree) != d.InFirst || oracle.Member(h, d.Tree) == d.InFirst {
			t.Fatalf("%+v does not tell\n%vfrom\n%v", d, g, h)
		}
		return
	}
	for _, sample := range oracle.Samples(rng, g, 9) {
		if oracle.Member(g, sample) && !oracle.Member(h, sample) {
			t.Fatalf("%v is in\n%vbut not in\n%v", sample, g, h)
		}
	}
}

func TestSubsetAgreesWithOracle(t *testing.T) {
	eachPair(t, 40, func(t *testing.T, rng *rand.Rand, g, h *grammar.Grammar) {
		d, err := Subset(steps(0), g, h)
		if err != nil {
			t.Fatal(g, h, err)
		}
		checkAnswer(t, rng, g, h, d)
	})
}

func TestEqualAgreesWithOracleOnAnyClass(t *testing.T) {
	answered := 0
	for seed := range 90 {
		rng := oracle.Rand(seed)
		class := oracle.Class{MaxRank: seed % 3, Copying: seed%5 == 0, Patterns: seed%2 == 1}
		g := oracle.Grammar(rng, class)
		h := variant(rng, g, class)
		if d, err := Equal(steps(200_000), g, h); err == nil {
			checkAnswer(t, rng, g, h, d)
			if d == nil {
				checkAnswer(t, rng, h, g, nil)
			}
			answered++
		}
	}
	if answered < 80 {
		t.Errorf("only %d of 90 questions were answered", answered)
	}
}

func TestContextFreeComparisons(t *testing.T) {
	const nested = "S -> A(e) A(x) -> a(A(b(x))) | x"
	for _, c := range []struct {
		compare    func(*budget.Budget, *grammar.Grammar, *grammar.Grammar) (*Difference, error)
		g, h, want string
	}{
		{Subset, nested, "S -> a(S) | B B -> b(B) | e", "yes"},
		{Subset, "S -> Drop(Loop) Drop(x) -> a | g(x) Loop -> g(Loop)", "S -> a", "yes"},
		{Subset, "S -> a(S) | B B -> b(B) | e", nested, "a(e)"},
		{Subset, "S -> e | a(b(e))", nested, "yes"},
		{Subset, "S -> /[ef]/", nested + " S -> f", "yes"},
		{Subset, "S -> D(C) D(x) -> f(x, x) C -> a | b", "S -> f(a, a) | f(b, b) | f(b, a)", "f(a, b)"},
		{Subset, nested, "S -> A(e) A(x) -> A(a(b(x))) | x", "a(a(b(b(e))))"},
		{Subset, nested, "S -> A(e) A(x) -> a(B(x)) | x B(x) -> A(b(x))", "show no difference"},
		// The first direction never ends, and a free cycle must not hold up the second.
		{Equal, nested, nested + " @cost 0 S -> A(a(a(a(e)))) @cost 9", "a(a(a(e)))"},
	} {
		got := "yes"
		if d, err := c.compare(steps(0), parse(t, c.g), parse(t, c.h)); err != nil {
			got = err.Error()
		} else if d != nil {
			got = d.Tree.String()
		}
		if got != c.want && !strings.HasSuffix(got, " "+c.want) {
			t.Errorf("%s against %s: got %s; want %s", c.g, c.h, got, c.want)
		}
	}
}

// Wherever the budget runs out, the result is a refusal: never a part of the
// answer, and never a panic.
func TestEveryBudgetGivesTheAnswerOrARefusal(t *testing.T) {
	g := parse(t, "S -> f(A(T)*, /[a-c]+/) | g(_) A(x) -> h(A(k(x))) | x T -> a | b")
	h := parse(t, "S -> f(P+, /a.*/?) | g(P) | Q P -> a | h(P) | k(P) Q -> f((P, P)*)")
	for name, op := range map[string]func(*budget.Budget) (any, error){
		"intersect":  func(b *budget.Budget) (any, error) { return Intersect(b, g, h) },
		"subtract":   func(b *budget.Budget) (any, error) { return Subtract(b, g, h) },
		"complement": func(b *budget.Budget) (any, error) { return Complement(b, h) },
		"minimize":   func(b *budget.Budget) (any, error) { return Minimize(b, h) },
		"subset": func(b *budget.Budget) (any, error) {
			d, err := Subset(b, g, h)
			return d != nil, err
		},
	} {
		want, _ := op(nil)
		for limit := int64(1); ; limit += 7 + limit/25 {
			got, err := op(steps(limit))
			if _, refused := errors.AsType[*budget.Exceeded](err); refused {
				continue
			}
			if err != nil || fmt.Sprint(got) != fmt.Sprint(want) {
				t.Errorf("%s in %d steps: got %v, %v; want %v", name, limit, got, err, want)
			}
			break
		}
	}
}
