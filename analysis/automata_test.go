package analysis

import (
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/treespine/treespine/analysis/internal/files"
	"github.com/treespine/treespine/tree/source"
)

// machineActions opens a grammar file, and returns its actions whose titles
// begin with prefix.
func machineActions(t *testing.T, w *Workspace, path, text, prefix string) []Action {
	t.Helper()
	w.Open(path, GrammarFile, text)
	actions, err := w.Snapshot().Actions(t.Context(), path, source.Span{End: len(text)})
	if err != nil {
		t.Fatal(err)
	}
	return slices.DeleteFunc(actions, func(a Action) bool { return !strings.HasPrefix(a.Title, prefix) })
}

func expectCleanGrammar(t *testing.T, w *Workspace, path, text string) {
	t.Helper()
	w.Open(path, GrammarFile, text)
	if ds, err := w.Snapshot().Diagnostics(t.Context(), path, Quick); err != nil || len(ds) > 0 {
		t.Errorf("%s\nhas %v, %v", text, ds, err)
	}
}

func TestOfferedConstructionsWriteNewFiles(t *testing.T) {
	for text, want := range map[string]string{
		"S -> f(S, S) | a": "bottom-up deterministic-bottom-up top-down graded deterministic-graded walking",
		"@kind bottom-up automaton\n@final q\na -> q": "grammar top-down graded deterministic-graded walking",
		"S -> A(e)\nA(x) -> a(A(b(x))) | x":           "pushdown real-time rule-labelled",
		"S -> f(S*)":                                  "",
	} {
		w, folder := NewWorkspace(Options{}), t.TempDir()
		var got []string
		for _, action := range machineActions(t, w, filepath.Join(folder, "g.tg"), text, "Convert to a ") {
			change, err := action.Change(t.Context())
			if err != nil || len(change.Create) != 1 || len(change.Edits) > 0 {
				t.Fatalf("%s: %+v, %v", action.Title, change, err)
			}
			file := change.Create[0]
			got = append(got, strings.TrimPrefix(files.Stem(file.Path), "g-"))
			expectCleanGrammar(t, w, file.Path, file.Text)
		}
		if strings.Join(got, " ") != want {
			t.Errorf("%s\nis offered %v, want %s", text, got, want)
		}
	}
}

func TestAConstructionOverwritesNothing(t *testing.T) {
	w, folder := NewWorkspace(Options{}), t.TempDir()
	w.Open(filepath.Join(folder, "g-walking.tg"), GrammarFile, "S -> b")
	change, err := machineActions(t, w, filepath.Join(folder, "g.tg"), "S -> a", "Convert to a restricted")[0].Change(t.Context())
	if err != nil || files.Stem(change.Create[0].Path) != "g-walking-2" {
		t.Errorf("got %+v, %v", change, err)
	}
}

func TestFixesMeetAMachinesRequirement(t *testing.T) {
	for _, text := range []string{
		"@kind bottom-up automaton\r\n@require deterministic\r\n@final q\r\na -> p | q // kept\r\ng(p) -> q\r\n",
		"@kind graded automaton\n@require deterministic\n@start q Z\n@final q\nq(g, Z) -> q(Z) | q(Y) // kept\nq(a, Y) -> q([])\n",
		"@kind top-down automaton\n@require real-time\n@start q\nq(x) -> p(x) // kept\np(a) -> a\n",
		"@kind pushdown automaton\n@require linear real-time\n@start q Z\nq(x, Z) -> q(x, [A Z]) // kept\nq(g(x1), A) -> g(q(x1, []))\nq(a, Z) -> a\n",
	} {
		w, path := NewWorkspace(Options{}), filepath.Join(t.TempDir(), "m.tg")
		actions := machineActions(t, w, path, text, "Rewrite as")
		if len(actions) != 1 {
			t.Fatalf("%s\nhas %d such fixes", text, len(actions))
		}
		change, err := actions[0].Change(t.Context())
		if err != nil {
			t.Fatal(err)
		}
		fixed := source.Apply(text, change.Edits)
		if !strings.HasPrefix(fixed, "// kept"+source.LineEnd(text)) || !strings.Contains(fixed, "@require") {
			t.Errorf("the fix loses something:\n%s", fixed)
		}
		expectCleanGrammar(t, w, path, fixed)
	}
}
