package editor

import (
	"math/rand/v2"
	"path/filepath"
	"slices"
	"testing"

	"github.com/treespine/treespine/analysis"
	"github.com/treespine/treespine/tree/source"
)

func TestTokensOfARangeAreThoseOfTheFile(t *testing.T) {
	lines := []string{
		"S -> f(A, \"b\") @cost 1 | /x+/(_*) // note\n",
		"  | Tag{key?: <string \"s\">, other: [A*], ...}\n",
		"A(x) -> g(x, <number>) B -> b\n",
		"A -> {open: (\n",
		"C : <\n",
		"q(f(x1)) -> f(q(x1))\n",
		"@start S\n",
		"@ignore loc\n",
		"@terminals f/2 a/0\n",
		"@kind top-down automaton\n",
	}
	path := filepath.Join(t.TempDir(), "g.tg")
	rng := rand.New(rand.NewPCG(1, 2))
	for range 100 {
		text := ""
		for range 6 {
			text += lines[rng.IntN(len(lines))]
		}
		w := analysis.NewWorkspace(analysis.Options{})
		w.Open(path, analysis.GrammarFile, text)
		f := must(Open(t.Context(), w.Snapshot(), path))
		all := f.Tokens(source.Span{End: len(text)})
		for range 20 {
			start := rng.IntN(len(text))
			within := source.Span{Start: start, End: min(start+rng.IntN(60), len(text))}
			want := slices.DeleteFunc(slices.Clone(all), func(t Token) bool { return !touches(t.Span, within) })
			if got := f.Tokens(within); !slices.Equal(got, want) {
				t.Fatalf("%v of %q:\ngot  %v\nwant %v", within, text, got, want)
			}
		}
	}
}
