package generate_test

import (
	"strings"
	"testing"

	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/grammar/generate"
	"github.com/treespine/treespine/internal/oracle"
	"github.com/treespine/treespine/tree"
)

// Under a rule that may drop its argument, a label seems to be part of a lighter
// tree than any there is.
func TestPatternsUnderDeletingRulesTakeLittleWork(t *testing.T) {
	for _, wildcards := range []int{1, 3, 6} {
		g := oracle.MustGrammar("S -> A(f)\nA(x) -> S | b(x" + strings.Repeat(", _", wildcards) + ")")
		small := func() *budget.Budget { return budget.New(t.Context(), 5_000_000) }
		if found := take(t, generate.Cheapest(small(), g, ""), 100); len(found) != 100 {
			t.Errorf("got %d trees of\n%s", len(found), g)
		}
		if example, err := generate.Example(small(), g, "S"); err != nil || example.Len() != 2+wildcards {
			t.Errorf("got %v, %v for\n%s", example, err, g)
		}
	}
}

// oddPieces match what normalization changes, and what printing must quote.
var oddPieces = []string{
	"a", "[aeq]", `\pM`, `\pM+`, `\x{301}`, `[\x{316}\x{301}]{2}`, `\x{316}{31}`, "(?i:k)", "(?i:å)", `[\x{2000}-\x{2003}]`,
	`[\x{1100}\x{ac00}]`, `[\x{1161}\x{11a8}]`, `[\x{f900}-\x{f910}]`, `[<=>]\x{338}?`, `[\x{d7ff}-\x{e001}]`,
	`\s`, `\pZ`, `\p{Cf}`, `\x{feff}`, `\x{fffd}`, `[\x00-\x02]`, `\x{85}`, `[(),"\\]`, `[@%^_\[{;#]`, `\/\/`, "->", "=>", "“", "x?",
}

func TestPrintedTreesKeepTheirVerdict(t *testing.T) {
	checked := 0
	for seed := range 150 {
		rng := oracle.Rand(seed)
		pattern := func() string {
			expression := ""
			for range 1 + rng.IntN(3) {
				expression += oddPieces[rng.IntN(len(oddPieces))]
			}
			return "/" + expression + "/"
		}
		text := "S -> " + pattern() + " | " + pattern() + "(" + pattern() + ", S?)"
		if seed == 0 {
			text = `S -> /a\pM/`
		}
		g := oracle.MustGrammar(text)
		if empty, err := generate.Empty(limited(), g); empty || err != nil {
			continue
		}
		member := func(tr *tree.Tree) (bool, error) { return oracle.Member(g, tr), nil }
		for name, trees := range map[string]generate.Trees{
			"cheapest": generate.Cheapest(limited(), g, ""),
			"random":   generate.Random(limited(), g, "", 1, 5),
			"rejected": generate.Rejected(limited(), g, generate.Cheapest(limited(), g, ""), member, 1),
		} {
			for _, tr := range take(t, trees, 5) {
				read, err := tree.Parse(tr.String())
				if err != nil || !tree.Equal(tr, tree.Root, read, tree.Root) ||
					oracle.Member(g, read) == (name == "rejected") {
					t.Fatalf("seed %d, %s: %+q reads back as %+q, %v, for\n%s", seed, name, tr, read, err, text)
				}
				checked++
			}
		}
	}
	if checked < 1000 {
		t.Errorf("only %d trees were checked", checked)
	}
}

func TestPatternsWithoutLabelsInNFC(t *testing.T) {
	if empty, err := generate.Empty(limited(), oracle.MustGrammar(`S -> /[ae]\x{301}/`)); !empty || err != nil {
		t.Errorf("got %t, %v; want an empty language", empty, err)
	}
	// There are too many prefixes to try, so it must not say yes or no.
	_, err := generate.Empty(limited(), oracle.MustGrammar(`S -> /[a-z]*a\x{301}/`))
	if err == nil || !strings.Contains(err.Error(), "write the composed letter") {
		t.Errorf("got %v", err)
	}
}

func TestMachinesAreRefused(t *testing.T) {
	g := oracle.MustGrammar("@kind bottom-up automaton\n@final q\na -> q")
	_, emptyErr := generate.Empty(nil, g)
	_, finiteErr := generate.Finite(nil, g)
	if emptyErr == nil || finiteErr == nil {
		t.Errorf("got %v and %v", emptyErr, finiteErr)
	}
}
