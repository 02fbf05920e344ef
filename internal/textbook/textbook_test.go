package textbook

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/diff"
	"github.com/rogpeppe/go-internal/txtar"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/recognize"
	"github.com/treespine/treespine/internal/inspect"
	"github.com/treespine/treespine/internal/machines"
	"github.com/treespine/treespine/internal/oracle"
	"github.com/treespine/treespine/tree"
	"github.com/treespine/treespine/tree/source"
)

var update = flag.Bool("update", false, "rewrite the messages and mended files in testdata")

func reviewed(text string) []source.Diagnostic {
	g, diagnostics := load(text, 0)
	source.Sort(diagnostics)
	return Review(g, text, diagnostics, 0).Diagnostics
}

func readArchive(t *testing.T, name string) *txtar.Archive {
	archive, err := txtar.ParseFile(filepath.Join("testdata", name))
	if err != nil {
		t.Fatal(err)
	}
	return archive
}

// A case of habits.txtar is a file as it was typed, a line "== accepts TREE", and
// then what happens when the first fix is taken until nothing is left to say.
const acceptsLine = "== accepts "

func splitCase(data []byte) (typed, member string) {
	typed, rest, _ := strings.Cut(string(data), acceptsLine)
	member, _, _ = strings.Cut(rest, "\n")
	return typed, member
}

func TestHabits(t *testing.T) {
	archive := readArchive(t, "habits.txtar")
	for i, f := range archive.Files {
		t.Run(f.Name, func(t *testing.T) {
			typed, member := splitCase(f.Data)
			messages, mended := mend(t, typed)
			got := []byte(typed + acceptsLine + member + "\n" + messages + "== mended\n" + mended)
			if !*update && string(got) != string(f.Data) {
				t.Errorf("%s", diff.Diff("want", f.Data, "got", got))
			}
			archive.Files[i].Data = got
			if !accepts(t, mended, member) {
				t.Errorf("the mended file rejects %s:\n%s", member, mended)
			}
			withCRLF := strings.NewReplacer("\n", "\r\n").Replace
			if _, again := mend(t, withCRLF(typed)); again != withCRLF(mended) {
				t.Errorf("with CRLF, the mended file is %q", again)
			}
		})
	}
	if *update {
		err := os.WriteFile(filepath.Join("testdata", "habits.txtar"), txtar.Format(archive), 0o666)
		if err != nil {
			t.Fatal(err)
		}
	}
}

// mend takes the first fix of the first diagnostic until there is none.
func mend(t *testing.T, text string) (messages, mended string) {
	const mostRounds = 8
	for range mostRounds {
		diagnostics := reviewed(text)
		if len(diagnostics) == 0 {
			return messages, text
		}
		for _, d := range diagnostics {
			messages += fmt.Sprintf("%s[%s] at «%s»: %s\n", d.Severity, d.Code, cut(text, d.Span), d.Message)
			for _, fix := range d.Fixes {
				messages += "  fix: " + fix.Title + "\n"
			}
		}
		if len(diagnostics[0].Fixes) == 0 {
			break
		}
		text = source.Apply(text, diagnostics[0].Fixes[0].Edits)
	}
	t.Errorf("the fixes do not mend the file:\n%s%s", messages, text)
	return messages, text
}

// accepts decides a tree. For a transducer it may be "input => output".
func accepts(t *testing.T, text, member string) bool {
	g, diagnostics := grammar.Parse(text)
	m, more := machines.Load(g, text)
	if source.HasErrors(slices.Concat(diagnostics, more)) {
		return false
	}
	input, output, hasOutput := strings.Cut(member, " => ")
	if m == nil {
		accepted, err := recognize.Compile(g).Match(nil, oracle.MustTree(input), "")
		return accepted && err == nil
	}
	run, err := m.Run(nil, oracle.MustTree(input))
	if err != nil {
		t.Fatal(err)
	}
	return run.Accepted && (!hasOutput || run.Output(80) == output)
}

func requireNoChange(t *testing.T, name, text string) {
	_, plain := load(text, 0)
	source.Sort(plain)
	if got := reviewed(text); len(got)+len(plain) > 0 && !reflect.DeepEqual(got, plain) {
		t.Errorf("%s is taken for a habit: %+v", name, got)
	}
}

func TestLookalikesOfHabitsAreLeftAlone(t *testing.T) {
	for _, f := range readArchive(t, "meant.txtar").Files {
		requireNoChange(t, f.Name, string(f.Data))
	}
}

func exampleFiles(t *testing.T) (texts []string) {
	top, _ := filepath.Glob("../../examples/*.tg")
	below, _ := filepath.Glob("../../examples/*/*.tg")
	for _, path := range slices.Concat(top, below) {
		text, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		texts = append(texts, string(text))
	}
	if len(texts) == 0 {
		t.Fatal("found no examples")
	}
	return texts
}

func TestExamplesAreLeftAlone(t *testing.T) {
	for _, text := range exampleFiles(t) {
		requireNoChange(t, text, text)
	}
}

func TestMachinesOfTheExamplesAreKnownWithoutTheirKind(t *testing.T) {
	for _, text := range exampleFiles(t) {
		g, _ := grammar.Parse(text)
		said, isMachine := directive(g, "kind")
		if !isMachine {
			continue
		}
		without := reviewed(source.Apply(text, []source.Edit{{Span: said.Span}}))
		want := fmt.Sprintf("this looks like a %s, but without @kind it is read as a grammar", g.Kind)
		if len(without) != 1 || without[0].Message != want {
			t.Errorf("without its @kind, this gets %+v:\n%s", without, text)
		}
	}
}

func TestReviewKeepsTheStatusOfDamagedFiles(t *testing.T) {
	var texts []string
	for _, f := range readArchive(t, "habits.txtar").Files {
		typed, _ := splitCase(f.Data)
		texts = append(texts, typed)
	}
	pieces := strings.Fields(`( ) [ ] { } , . ; | ∣ -> ↦ = @ @kind @final δ ε x y q " / // _ < >`)
	pieces = append(pieces, "", "", " ", "\n", "\r", "\xff")
	random := rand.New(rand.NewPCG(1, 2))
	for range 4000 {
		text := texts[random.IntN(len(texts))]
		for range 1 + random.IntN(3) {
			start := random.IntN(len(text) + 1)
			end := min(start+random.IntN(4), len(text))
			text = text[:start] + pieces[random.IntN(len(pieces))] + text[end:]
		}
		_, plain := load(text, 0)
		got := reviewed(text)
		if source.HasErrors(got) != source.HasErrors(plain) || len(got) == 0 && len(plain) > 0 {
			t.Fatalf("%q has %+v, and after the review %+v", text, plain, got)
		}
		for _, d := range got {
			for _, fix := range d.Fixes {
				if source.Apply(text, fix.Edits) == text && !slices.ContainsFunc(plain, func(p source.Diagnostic) bool { return p.Message == d.Message }) {
					t.Fatalf("in %q, the fix %q changes nothing", text, fix.Title)
				}
			}
		}
	}
}

func TestAllowBringsBackThePlainWarnings(t *testing.T) {
	text := "a -> q0\ng(q0) -> q1\n"
	fixes := reviewed(text)[0].Fixes
	got := reviewed(source.Apply(text, fixes[len(fixes)-1].Edits))
	if len(got) != 1 || got[0].Code != source.Unreachable {
		t.Errorf("got %+v, want only that g is unreachable", got)
	}
}

func TestPolishWord(t *testing.T) {
	g, _ := grammar.Parse("S -> a(S, S) | b | not(S)")
	for _, c := range []struct{ notation, word, message, mended string }{
		{"polish", "aabbb", "aabbb is read as one label; Polish notation has spaces between labels: a a b b b", "a a b b b"},
		{"polish", "aab", "aab is read as one label; Polish notation has spaces between labels: a a b", "a a b"},
		{"term", "anotbb", "anotbb is read as one label; Polish notation has spaces between labels: a not b b, which is the term a(not(b), b)", "a(not(b), b)"},
		{"term", "aab", "", ""},
		{"term", "bb", "", ""},
		{"term", "not", "", ""},
		{"polish", "abc", "", ""},
	} {
		file := tree.ReadFile("@notation "+c.notation+"\n"+c.word, tree.Options{})
		d, found := PolishWord(file.Entries[0].Tree, inspect.Ranks(g))
		if d.Message != c.message || found && source.Apply(c.word, d.Fixes[0].Edits) != c.mended {
			t.Errorf("%s in %s notation: got %+v", c.word, c.notation, d)
		}
	}
}
