package analysis

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/treespine/treespine/analysis/internal/store"
	"github.com/treespine/treespine/tree/source"
)

func TestOtherToolsMachinesAreGrammars(t *testing.T) {
	const rules = "Final States q\nTransitions\na -> q\n"
	for name, text := range map[string]string{
		"no final states":   "Ops\nAutomaton A\nStates\nFinal States\nTransitions\na -> q\n",
		"a long line":       "Ops\nAutomaton A\nStates q " + strings.Repeat("state ", store.HeadSize) + "\n" + rules,
		"many lines":        "States\nq\n" + strings.Repeat("[p|r]\n", store.HeadSize) + rules,
		"spaced ranks":      "Ops\na: 0\nf: 1\n" + rules,
		"a comment first":   "(* one *)\nStates q\n" + rules,
		"a quoted state":    "\"my state\"\n\"my state\".c -> d\n",
		"only quoted names": "\"my state\"\n\"my state\" -> \"a b\"\n",
	} {
		path := filepath.Join(t.TempDir(), "machine")
		if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
		s := NewWorkspace(Options{}).Snapshot()
		targets := s.Walk(t.Context(), []string{path}).Targets
		ds, err := s.Diagnostics(t.Context(), path, Full)
		if targets[0].Kind != GrammarFile || err != nil || source.HasErrors(ds) {
			t.Errorf("%s: kind %d, %v, %v", name, targets[0].Kind, ds, err)
		}
	}
}

// The editor says what check says, while the text turns into another format and back.
func TestUnsupportedFormatInTheEditor(t *testing.T) {
	p := newScratch(t, "g.tg", "S -> f(S) | a", edited, "")
	p.Open(p.path(edited), FixtureFile, "f(a)\n")
	p.expectCodes()
	p.replace(2, 3, "[a, b]")
	p.expectCodes(source.UnsupportedFormat)
	if ds := p.streamed().Diagnostics; len(ds) != 1 || ds[0].Message != p.diagnose(Quick)[0].Message {
		t.Errorf("check says %v", ds)
	}
	if _, err := p.Snapshot().Format(p.path(edited)); err == nil {
		t.Error("the file is formatted")
	}
	p.replace(2, 8, "a\u200b")
	if ds := p.diagnose(Full); len(ds) != 1 || !strings.Contains(ds[0].Message, `found a\u200b;`) {
		t.Errorf("got %v", ds)
	}
}
