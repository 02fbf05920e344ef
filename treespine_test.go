package treespine_test

import (
	"context"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/treespine/treespine"
	"github.com/treespine/treespine/internal/kinds"
)

// inFolder makes a scratch folder the working one, with some files: names and texts in turn.
func inFolder(t *testing.T, files ...string) {
	t.Chdir(t.TempDir())
	for pair := range slices.Chunk(files, 2) {
		if err := os.MkdirAll(filepath.Dir(pair[0]), 0o777); err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(pair[0], []byte(pair[1]), 0o666); err != nil {
			t.Fatal(err)
		}
	}
}

func load(t *testing.T, path string) *treespine.Language {
	t.Helper()
	l, err := treespine.Load(path)
	if err != nil {
		t.Fatal(err)
	}
	return l
}

// requireVerdicts asks from several goroutines at once, before any engine is built.
func requireVerdicts(t *testing.T, l *treespine.Language, accepted, rejected string) {
	var group sync.WaitGroup
	for _, text := range slices.Repeat([]string{accepted, rejected}, 4) {
		group.Go(func() {
			got, err := l.Accepts(t.Context(), text)
			problems, problemsErr := l.Problems(t.Context(), text)
			want := text == accepted
			if got != want || (len(problems) == 0) != want || err != nil || problemsErr != nil {
				t.Errorf("%s: got %v, %v, with the problems %v, %v", text, got, err, problems, problemsErr)
			}
		})
	}
	group.Wait()
}

func TestEveryFormatAndNotation(t *testing.T) {
	const sitter = `{"name": "x", "rules": {"file": {"type": "REPEAT", "content": {"type": "SYMBOL", "name": "word"}},
		"word": {"type": "PATTERN", "value": "a"}}}`
	for _, c := range []struct{ name, grammar, accepted, rejected string }{
		{"context-free", "S -> A(e)\nA(x) -> a(A(b(x))) | x", "a(b(e))", "a(a(b(e)))"},
		{"copying", "S -> A(e)\nA(x) -> A(a(x)) | f(x, x)", "f(a(e), a(e))", "f(a(e), e)"},
		{"polish", "S -> f(S, S) | a | g(b)", "f a a", "f a b"},
		{"json", "S -> Name{id: <string>}", "\uFEFF" + `{"type": "Name", "id": "true"}`, `{"type": "Name", "id": true}`},
		{"xml", `S -> a{"@href": <string>}(<string>)`, `<a href="x">y</a>`, `<a>y</a>`},
		{"timbuk", "Ops a:0 f:1\nFinal States q\nTransitions\na -> p\nf(p) -> q\n", "f(a)", "a"},
		{"tiburon", "q\nq -> f(q q) # 0.5\nq -> a\n", "f(a, a)", "f(a)"},
		{"asdl", "module M { expr = Name(identifier id) }", "Name(id='a')", "Name(id=1)"},
		{"tree-sitter", sitter, "(file (word))", "(file (file))"},
	} {
		t.Run(c.name, func(t *testing.T) {
			inFolder(t, "grammar", c.grammar)
			requireVerdicts(t, load(t, "grammar"), c.accepted, c.rejected)
		})
	}
}

func TestEveryKindOfMachine(t *testing.T) {
	const walker = "@terminals a/0 b/0\n@start q\n@final done\n"
	rules := map[string]string{
		"grammar":              "S -> a",
		"bottom-up automaton":  "@final q\na -> q",
		"top-down automaton":   "@start q\nq(a) -> a",
		"pushdown automaton":   "@start q Z\nq(a, Z) -> a",
		"graded automaton":     "@start q Z\n@final q\nq(a, Z) -> q([])",
		"walking automaton":    walker + "q(a) -> done(stay)",
		"top-down transducer":  "@start q\nq(a) -> b",
		"bottom-up transducer": "@final q\na -> q(b)",
		"translation scheme":   "S -> (a, b)",
		"walking transducer":   walker + "q(a) -> done(stay, [word])",
	}
	for _, kind := range kinds.All() {
		t.Run(kind.Name, func(t *testing.T) {
			inFolder(t, "m.tg", "@kind "+kind.Name+"\n"+rules[kind.Name]+"\n")
			if kind.Name == "translation scheme" { // whose trees are parse trees
				requireVerdicts(t, load(t, "m.tg"), "S(a)", "S(b)")
				return
			}
			requireVerdicts(t, load(t, "m.tg"), "a", "b")
		})
	}
}

func TestWithTag(t *testing.T) {
	inFolder(t, "g.tg", "S -> Name{id: <string>}")
	plain := load(t, "g.tg")
	const byType, byNode = `{"type": "Name", "id": "a"}`, `{"node": "Name", "id": "a"}`
	requireVerdicts(t, plain.WithTag("node"), byNode, byType)
	requireVerdicts(t, plain, byType, byNode)
}

func requireError(t *testing.T, err error, start string) {
	t.Helper()
	located, ok := errors.AsType[*treespine.Error](err)
	if !ok || !strings.HasPrefix(located.Error(), start) {
		t.Errorf("got %v, want %s", err, start)
	}
}

func TestErrors(t *testing.T) {
	inFolder(t, "bad.tg", "S -> a\nT -> f(\n", "g.tg", "S -> f(S) | a",
		"small/g.tg", "S -> A(e)\nA(x) -> A(a(x)) | f(x, x)", "small/treespine.toml", "max-work = 3")
	_, err := treespine.Load("bad.tg")
	requireError(t, err, "bad.tg:2:")
	if _, err := treespine.Load("absent.tg"); !errors.Is(err, fs.ErrNotExist) {
		t.Errorf("a missing file gives %v", err)
	}

	l := load(t, "g.tg")
	_, err = l.Accepts(t.Context(), "f(a,,)")
	requireError(t, err, "<text>:1:")
	_, err = load(t, "small/g.tg").Accepts(t.Context(), "f(a(a(e)), a(a(e)))")
	requireError(t, err, "<text>:1:1: error[limit]")
	for _, text := range []string{"", "// nothing\n", "a\na\n", "a\nb\n", "@start T\na\n"} {
		if accepted, err := l.Accepts(t.Context(), text); accepted || err == nil {
			t.Errorf("%q gives %v, %v", text, accepted, err)
		}
	}

	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := l.Accepts(cancelled, "a"); !errors.Is(err, context.Canceled) {
		t.Errorf("a cancelled question gives %v", err)
	}
	if _, err := treespine.Check(cancelled); !errors.Is(err, context.Canceled) {
		t.Errorf("a cancelled check gives %v", err)
	}
}

func TestCheckAFolder(t *testing.T) {
	inFolder(t, "treespine.toml", "[[fixtures]]\nfiles = 'ast/*.json'\ngrammar = 'ast.tg'\ntag = 'node'\n",
		"ast.tg", "S -> Name{id: <string>}\n", "package.json", "{}", "empty/notes.txt", "",
		"ast/good.json", `{"node": "Name", "id": "木"}`, "ast/wrong.json", "{\"node\": \"Name\",\n \"id\": null}")
	report, err := treespine.Check(t.Context())
	if err != nil || report.Files != 3 || report.Trees != 2 || report.Errors != 1 || len(report.Problems) != 1 {
		t.Fatalf("got %+v, %v", report, err)
	}
	want := filepath.Join("ast", "wrong.json") + ":2:"
	if got := report.Problems[0].String(); !strings.HasPrefix(got, want) {
		t.Errorf("got %s, want %s", got, want)
	}
	for _, path := range []string{"absent", "empty"} {
		if report, err := treespine.Check(t.Context(), path); err == nil {
			t.Errorf("%s gives %+v", path, report)
		}
	}
}
