package ambiguity

import (
	"os"
	"testing"

	"github.com/treespine/treespine/grammar"
	automata "github.com/treespine/treespine/grammar/automaton"
	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/grammar/foreign"
	"github.com/treespine/treespine/grammar/recognize"
	"github.com/treespine/treespine/internal/oracle"
	"github.com/treespine/treespine/internal/testenv"
	"github.com/treespine/treespine/tree"
)

func readShared(t *testing.T, name string) string {
	t.Helper()
	text, err := os.ReadFile(testenv.Shared(t, name))
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

// Each label of a treebank's own productions has one nonterminal.
func TestTreebankGrammarIsUnambiguous(t *testing.T) {
	g := oracle.MustGrammar(readShared(t, "data/gum/academic.tg"))
	if got := answer(Find(budget.New(t.Context(), 0), g, nil)); got != "yes" {
		t.Errorf("got %s", got)
	}
}

func TestRecognizerConfirmsWitnessesOfModelChecking(t *testing.T) {
	for _, name := range []string{"A0053", "A0089", "A1003"} {
		text := readShared(t, "data/artmc/"+name)
		g, _, _ := foreign.Read(text, grammar.DefaultMaxNesting)
		m, _ := automata.Load(g, text)
		w, err := Find(budget.New(t.Context(), 0), g, m)
		if w == nil {
			t.Fatalf("%s has no witness: %v", name, err)
		}
		core, _ := m.Core(nil)
		chart, err := recognize.Compile(core).Analyze(nil, w.Tree)
		if err != nil {
			t.Fatal(err)
		}
		if d, _ := chart.Derive(nil, "", tree.None); d == nil || !d.Ambiguous {
			t.Errorf("%s: the recognizer finds no two runs on %s", name, w.Tree)
		}
	}
}
