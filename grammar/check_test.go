package grammar_test

import (
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/internal/oracle"
	"github.com/treespine/treespine/internal/testenv"
	"github.com/treespine/treespine/tree/source"
)

var update = flag.Bool("update", false, "rewrite the expected results in testdata")

const separator = "==\n"

// examples returns the inputs of an archive, in which each file has an input,
// the separator and the expected result.
func examples(t testing.TB, name string) (archive *txtar.Archive, inputs []string) {
	archive, err := txtar.ParseFile(filepath.Join("testdata", name))
	if err != nil {
		t.Fatal(err)
	}
	for _, f := range archive.Files {
		input, _, _ := strings.Cut(string(f.Data), separator)
		inputs = append(inputs, input)
	}
	return archive, inputs
}

func golden(t *testing.T, name string, result func(input string) string) {
	archive, inputs := examples(t, name)
	for i, input := range inputs {
		f, got := &archive.Files[i], input+separator+result(input)
		if *update {
			f.Data = []byte(got)
		} else if got != string(f.Data) {
			t.Errorf("%s: got\n%swant\n%s", f.Name, got, f.Data)
		}
	}
	if *update {
		if err := os.WriteFile(filepath.Join("testdata", name), txtar.Format(archive), 0o644); err != nil {
			t.Fatal(err)
		}
	}
}

// report shows each diagnostic with the text it points at, and each fix with
// the file it makes.
func report(text string) string {
	var b strings.Builder
	place := func(at source.Span) string {
		return fmt.Sprintf("%d ‹%s›", 1+strings.Count(text[:at.Start], "\n"), text[at.Start:at.End])
	}
	for _, d := range diagnose(text) {
		fmt.Fprintf(&b, "%s %s[%s]: %s\n", place(d.Span), d.Severity, d.Code, d.Message)
		for _, r := range d.Related {
			fmt.Fprintf(&b, "  %s %s\n", place(r.Span), r.Message)
		}
		for _, fix := range d.Fixes {
			if !strings.HasPrefix(fix.Title, "Add @allow") {
				fmt.Fprintf(&b, "  %s: %s\n",
					fix.Title, strings.ReplaceAll(strings.TrimSpace(source.Apply(text, fix.Edits)), "\n", "⏎"))
			}
		}
	}
	return b.String()
}

func TestSyntaxErrors(t *testing.T) { golden(t, "syntax.txtar", report) }

func TestCheck(t *testing.T) { golden(t, "check.txtar", report) }

func TestWarningsCanBeAllowed(t *testing.T) {
	_, inputs := examples(t, "check.txtar")
	for _, text := range inputs {
		for _, d := range diagnose(text) {
			if d.Severity != source.Warning || d.Code == source.Syntax {
				continue
			}
			allowed := source.Apply(text, d.Fixes[len(d.Fixes)-1].Edits)
			if strings.Contains(report(allowed), string(d.Code)+"]") {
				t.Errorf("%s still has %s", allowed, d.Code)
			}
		}
	}
}

func TestPublicGrammarsAreClean(t *testing.T) {
	paths, _ := filepath.Glob(filepath.Join(testenv.Shared(t, "cases"), "*.tg"))
	for _, path := range append(paths, testenv.Shared(t, "data", "gum", "academic.tg")) {
		data, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		if found := report(string(data)); found != "" {
			t.Errorf("%s: %s", path, found)
		}
		checkText(t, string(data))
	}
}

// randomGrammar returns grammars of every shape in turn.
func randomGrammar(seed int) *grammar.Grammar {
	return oracle.Grammar(oracle.Rand(seed), oracle.Class{
		MaxRank:  seed % 4,
		Copying:  seed/4%2 == 0,
		Patterns: seed/8%2 == 0,
	})
}

func checkSameLanguage(t *testing.T, g, h *grammar.Grammar, why string) {
	t.Helper()
	for _, sample := range oracle.Samples(oracle.Rand(0), g, 6) {
		if sample.Len() < 12 && oracle.Member(g, sample) != oracle.Member(h, sample) {
			t.Fatalf("%s changes the verdict on %s:\n%s\n%s", why, sample, g, h)
		}
	}
}

func TestRemovalsKeepTheLanguage(t *testing.T) {
	for seed := range 150 {
		text := scramble(oracle.Rand(seed), randomGrammar(seed).String())
		g := parse(t, text)
		for _, d := range diagnose(text) {
			if fix := d.Fixes[0]; strings.HasPrefix(fix.Title, "Remove") {
				fixed := source.Apply(text, fix.Edits)
				h := parse(t, fixed)
				if len(h.Rules) >= len(g.Rules) || len(h.Comments) != len(g.Comments) ||
					strings.Contains(report(fixed), "error") {
					t.Fatalf("%s turns\n%s\ninto\n%s", fix.Title, text, fixed)
				}
				checkSameLanguage(t, g, h, fix.Title)
			}
		}
	}
}

// Dropping one bracket or arrow is one mistake, wherever it is.
func TestOneMistakeGivesOneMessage(t *testing.T) {
	for seed := range 40 {
		g := grammar.Trim(randomGrammar(seed))
		g.Allow = []source.Code{source.Nonlinear, source.Nonmonadic}
		text := g.String()
		if len(diagnose(text)) > 0 {
			continue
		}
		for _, token := range grammar.Tokens(text) {
			if s := text[token.Span.Start:token.Span.End]; s == "(" || s == ")" || s == "->" {
				broken := source.Apply(text, []source.Edit{{Span: token.Span, Text: " "}})
				if ds := diagnose(broken); len(ds) != 1 || ds[0].Code != source.Syntax {
					t.Fatalf("%s\n%s", broken, report(broken))
				}
			}
		}
	}
}
