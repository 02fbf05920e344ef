package grammar_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/internal/oracle"
	"github.com/treespine/treespine/tree/source"
)

func TestEdits(t *testing.T) {
	const text = "// Head.\nS -> A // one\n   | b // two\nA -> c | d\nB -> e // three"
	added := parse(t, "S -> f(N)\nN -> n\nA -> \"B\"").Rules
	for i, test := range []struct {
		edit func(g *grammar.Grammar, text string) []source.Edit
		want string
	}{
		{
			func(g *grammar.Grammar, text string) []source.Edit {
				return grammar.RemoveRule(g, text, g.Rules[1], g.Rules[2])
			},
			"// Head.\nS -> A // one\n       // two\nA -> d\nB -> e // three",
		},
		{
			func(g *grammar.Grammar, text string) []source.Edit {
				return grammar.RemoveRule(g, text, g.Rules[2:4]...)
			},
			"// Head.\nS -> A // one\n   | b // two\nB -> e // three",
		},
		{
			func(g *grammar.Grammar, text string) []source.Edit { return grammar.AddAlternative(g, text, added[0]) },
			"// Head.\nS -> A // one\n   | b // two\n   | f(N)\nA -> c | d\nB -> e // three",
		},
		{
			func(g *grammar.Grammar, text string) []source.Edit { return grammar.AddAlternative(g, text, added[2]) },
			"// Head.\nS -> A // one\n   | b // two\nA -> c | d | \"B\"\nB -> e // three",
		},
		{
			func(g *grammar.Grammar, text string) []source.Edit { return grammar.AddAlternative(g, text, added[1]) },
			text + "\nN -> n",
		},
		{
			func(g *grammar.Grammar, text string) []source.Edit {
				return grammar.AddDirective(g, text, "start", "A", "B")
			},
			strings.Replace(text, "\n", "\n@start A B\n\n", 1),
		},
	} {
		for _, lineEnd := range []string{"\n", "\r\n", "\r"} {
			text := strings.ReplaceAll(text, "\n", lineEnd)
			if got := source.Apply(text, test.edit(parse(t, text), text)); got != strings.ReplaceAll(test.want, "\n",
				lineEnd) {
				t.Errorf("edit %d gives %q", i, got)
			}
		}
	}
}

func ruleSet(rules []*grammar.Rule) (set []string) {
	for _, r := range rules {
		set = append(set, r.String())
	}
	slices.Sort(set)
	return set
}

func TestEditsInAnyLayout(t *testing.T) {
	other := parse(t, "Other -> o").Rules[0]
	for seed := range 200 {
		rng := oracle.Rand(seed)
		text := scramble(rng, randomGrammar(seed).String())
		if seed%2 == 0 {
			text = scramble(rng, "Top -> S\n") + text
		}
		g := parse(t, text)
		i, j := rng.IntN(len(g.Rules)), rng.IntN(len(g.Rules))
		r, twin := g.Rules[i], &grammar.Rule{Left: g.Rules[i].Left, Right: other.Right}
		without := func(rules ...*grammar.Rule) []*grammar.Rule {
			return slices.DeleteFunc(slices.Clone(g.Rules), func(r *grammar.Rule) bool { return slices.Contains(rules, r) })
		}
		check := func(edits []source.Edit, want []*grammar.Rule) {
			t.Helper()
			edited := source.Apply(text, edits)
			h := parse(t, edited)
			if !slices.Equal(ruleSet(h.Rules), ruleSet(want)) || !slices.Equal(comments(edited), comments(text)) ||
				h.Start[0].Name != g.Start[0].Name {
				t.Fatalf("seed %d: an edit of %s turns\n%s\ninto\n%s", seed, r, text, edited)
			}
		}
		check(grammar.RemoveRule(g, text, r, g.Rules[j]), without(r, g.Rules[j]))
		check(grammar.AddAlternative(g, text, twin), append(without(), twin))
		check(grammar.AddRule(g, text, twin, other), append(without(), twin, other))
	}
}
