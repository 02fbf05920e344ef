package labels

import (
	"math/rand/v2"
	"regexp"
	"slices"
	"testing"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"github.com/treespine/treespine/grammar/budget"
)

// Each piece reads only runes of the alphabet, and at most one.
var (
	alphabet = []rune{'a', 'e', 'q', ' ', 0x301, 0x316}
	pieces   = []string{"a", "[ae]", "[aeq]", "(a|q)?", "[a ]", `\b`, `\B`, `\x{301}`, `[\x{301}\x{316}]`, `[q\x{301}]?`}
)

const maxPieces = 4

func randomExpression(random *rand.Rand) (expression string) {
	for range 1 + random.IntN(maxPieces) {
		expression += pieces[random.IntN(len(pieces))]
	}
	return expression
}

// matching returns every text that an expression of pieces matches.
func matching(expression string) []string {
	texts := []string{""}
	for i := 0; utf8.RuneCountInString(texts[i]) < maxPieces; i++ {
		for _, r := range alphabet {
			texts = append(texts, texts[i]+string(r))
		}
	}
	whole := regexp.MustCompile("^(?:" + expression + ")$")
	return slices.DeleteFunc(texts, func(text string) bool { return !whole.MatchString(text) })
}

func TestAgreesWithTryingEveryText(t *testing.T) {
	for seed := range uint64(400) {
		random := rand.New(rand.NewPCG(seed, 0))
		expression := randomExpression(random)
		texts := matching(expression)

		other := randomExpression(random)
		overlap := slices.ContainsFunc(matching(other), func(text string) bool { return slices.Contains(texts, text) })
		if Compile(expression).Overlaps(nil, Compile(other)) != overlap {
			t.Fatalf("/%s/ and /%s/ overlap: want %t", expression, other, overlap)
		}

		want := slices.DeleteFunc(texts, func(text string) bool { return !norm.NFC.IsNormalString(text) })
		for _, n := range []int{1, 3, 100} {
			got, complete := Compile(expression).Samples(nil, n)
			distinct := slices.Compact(slices.Sorted(slices.Values(got)))
			isWrong := func(label string) bool { return !slices.Contains(want, label) }
			if !complete || len(got) != min(n, len(want)) || len(distinct) < len(got) || slices.ContainsFunc(got, isWrong) {
				t.Fatalf("/%s/ gives %+q, %t; want %d of %+q", expression, got, complete, n, want)
			}
		}
	}
}

func TestWorkIsLinear(t *testing.T) {
	for expression, n := range map[string]int{"(a?){1000}b": 10, "[a-z]+": 2000, ".*": 2000} {
		if got, _ := Compile(expression).Samples(budget.New(t.Context(), 10_000_000), n); len(got) != n {
			t.Errorf("/%s/ gives %d labels, want %d", expression, len(got), n)
		}
		if _, complete := Compile(expression).Samples(budget.New(t.Context(), 100), n); complete {
			t.Errorf("/%s/ needs no budget", expression)
		}
	}
}
