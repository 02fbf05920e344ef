package analysis_test

import (
	"math/rand/v2"
	"os"
	"path/filepath"
	"reflect"
	"testing"

	"github.com/treespine/treespine/analysis"
	"github.com/treespine/treespine/internal/testenv"
	"github.com/treespine/treespine/tree/source"
)

func TestEditedExamplesAgreeWithFreshOnes(t *testing.T) {
	paths, err := filepath.Glob("../examples/*.tg")
	if err != nil || len(paths) == 0 {
		t.Fatal("no examples", err)
	}
	for _, path := range paths {
		checkGrammarEdits(t, path)
	}
}

func TestEditedTreebankGrammarAgreesWithAFreshOne(t *testing.T) {
	checkGrammarEdits(t, filepath.Join(testenv.Shared(t), "data", "gum", "academic.tg"))
}

// checkGrammarEdits makes random edits in a file, and then holds each version to
// what opening its text gives. Some versions are first read after later ones.
func checkGrammarEdits(t *testing.T, original string) {
	data, err := os.ReadFile(original)
	if err != nil {
		t.Fatal(err)
	}
	path := filepath.Join(t.TempDir(), "g.tg")
	open := func(text string) *analysis.Workspace {
		w := analysis.NewWorkspace(analysis.Options{})
		w.Open(path, analysis.GrammarFile, text)
		return w
	}
	load := func(s *analysis.Snapshot) *analysis.Language {
		l, err := s.Language(path)
		if err != nil {
			t.Fatal(err)
		}
		return l
	}

	rng := rand.New(rand.NewPCG(uint64(len(data)), 0))
	typed := []string{"", "x", "(", ")", " | a", "\nNew -> ", "\n", "//"}
	text := string(data)
	w := open(text)
	var snapshots []*analysis.Snapshot
	for range 12 {
		at := rng.IntN(len(text))
		for at > 0 && text[at] >= 0x80 {
			at--
		}
		edit := source.Edit{Span: source.Span{Start: at, End: at + rng.IntN(2)}, Text: typed[rng.IntN(len(typed))]}
		err := w.Edit(path, edit)
		if err != nil {
			t.Fatal(err)
		}
		text = source.Apply(text, []source.Edit{edit})
		snapshots = append(snapshots, w.Snapshot())
		if rng.IntN(4) > 0 {
			load(w.Snapshot())
		}
	}
	for _, s := range snapshots {
		got := load(s)
		want := load(open(got.Text).Snapshot())
		if !reflect.DeepEqual(got.Grammar, want.Grammar) || !reflect.DeepEqual(got.Diagnostics(), want.Diagnostics()) {
			t.Fatalf("%s as\n%s\ngives %v\nand afresh %v", original, got.Text, got.Diagnostics(), want.Diagnostics())
		}
	}
}
