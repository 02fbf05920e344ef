package analysis_test

import (
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/treespine/treespine/analysis"
	"github.com/treespine/treespine/tree/source"
)

// grammarActions returns the actions where some text first stands in a grammar.
func grammarActions(t *testing.T, text, at string) []analysis.Action {
	t.Helper()
	w, path, offset := analysis.NewWorkspace(analysis.Options{}), filepath.Join(t.TempDir(), "bits.tg"), strings.Index(text, at)
	w.Open(path, analysis.GrammarFile, text)
	actions, err := w.Snapshot().Actions(t.Context(), path, source.Span{Start: offset, End: offset})
	if err != nil || offset < 0 {
		t.Fatalf("at %q: %v", at, err)
	}
	return actions
}

func actionTitles(actions []analysis.Action) (titles []string) {
	for _, a := range actions {
		titles = append(titles, a.Title)
	}
	return titles
}

// documentedAction is a block marked with an action and a place, and the block
// after it, which shows the result.
var documentedAction = regexp.MustCompile("(?s)```treegrammar action=\"([^\"]*)\" at=(\"[^\"]*\")\n(.*?)```\n\n```\\w*\n(.*?)```")

func TestDocumentedGrammarActions(t *testing.T) {
	for _, page := range []string{"normal-forms.md", "generation.md"} {
		text, err := os.ReadFile(filepath.Join("..", "docs", page))
		examples := documentedAction.FindAllStringSubmatch(string(text), -1)
		if err != nil || len(examples) == 0 || len(examples) != strings.Count(string(text), " action=") {
			t.Fatalf("%s: found %d examples (error: %v)", page, len(examples), err)
		}
		for _, example := range examples {
			title, before, want := example[1], example[3], example[4]
			at, _ := strconv.Unquote(example[2])
			actions := grammarActions(t, before, at)
			i := slices.Index(actionTitles(actions), title)
			if i < 0 {
				t.Errorf("%q is not among %q", title, actionTitles(actions))
				continue
			}
			change, err := actions[i].Change(t.Context())
			got := source.Apply(before, change.Edits)
			if len(change.Create) > 0 {
				got = change.Create[0].Text
			}
			if err != nil || got != want {
				t.Errorf("%s (error: %v) gives\n%s", title, err, got)
			}
		}
	}
}

func TestGrammarActionsAreOfferedOnlyWhereTheyApply(t *testing.T) {
	for _, c := range []struct{ text, at, absent string }{
		{"S -> A(e)\nA(x) -> A(a(x)) | b(x, x)\n", "x)\n", "Inline|Specialize|Drop|Put"},
		{"@require chomsky\nS -> A(B)\nA(x) -> x | g(x)\nB -> b\n", "x |", "Put this rule|Greibach"},
		{"@require regular\nS -> f(g(a))\n", "f(", "Chomsky"},
		{"S -> f(g(a))\nT -> f(\n", "g(", "Put|Extract|starter"},
	} {
		titles := actionTitles(grammarActions(t, c.text, c.at))
		if slices.ContainsFunc(titles, regexp.MustCompile(c.absent).MatchString) {
			t.Errorf("%s\ngot %q", c.text, titles)
		}
	}
}
