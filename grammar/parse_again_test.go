package grammar

import (
	"math/rand/v2"
	"os"
	"reflect"
	"strings"
	"sync"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"

	"github.com/treespine/treespine/grammar/syntax"
	"github.com/treespine/treespine/tree/source"
)

// sampleFiles returns the grammar files of the tests, well formed or not.
func sampleFiles(t testing.TB) (texts []string) {
	for _, name := range []string{"syntax", "check", "format"} {
		data, err := os.ReadFile("testdata/" + name + ".txtar")
		if err != nil {
			t.Fatal(err)
		}
		for _, file := range txtar.Parse(data).Files {
			if strings.Contains(string(file.Data), "->") && len(file.Data) < 1000 {
				texts = append(texts, string(file.Data))
			}
		}
	}
	return texts
}

// keystrokes has what changes how the text around it is read.
var keystrokes = []string{
	"", "", "", "a", "S", "é", "e\u0301", "_", " ", "\n", "\n", "\r", "\r\n", "\xff",
	"(", ")", "[", "]", "{", "}", "<", ">", "<\n", ",", "|", "\n | b", ":", "*", "!", "&", ".", "\"", "“", "/", "//", "#", ";",
	"-", "->", " -> ", "→", "=", "\nA -> ", "\nB(x) -> f(x)\n", "\n\"q\" -> ", "{k: <string>, ...}",
	"@", " @cost ", "1", "\n@kind ", "grammar", "\n@kind bottom-up automaton\n", "\n@final q\n", "\n@start S\n",
	"\n@ignore k\n", "\n@terminals a/0\n", "\n@lookahead A -> a\n", "\n@kind translation scheme\n", "(a b, b a)",
}

// randomEdit returns text after a keystroke, a deletion or a paste of its own text.
func randomEdit(rng *rand.Rand, text string) string {
	start := rng.IntN(len(text) + 1)
	end := start
	typed := keystrokes[rng.IntN(len(keystrokes))]
	switch rng.IntN(8) {
	case 0, 1:
		end = min(start+1+rng.IntN(3), len(text))
	case 2:
		end = min(start+rng.IntN(60), len(text))
	case 3:
		from := rng.IntN(len(text) + 1)
		typed = text[from:min(from+rng.IntN(60), len(text))]
	}
	return text[:start] + typed + text[end:]
}

// A parsed is all that comes of reading a text.
type parsed struct {
	grammar           *Grammar
	parsing, checking []source.Diagnostic
}

// parseWith reads text in sections of some size.
func parseWith(r *Reparser, text string, size int) parsed {
	defer func(usual int) { sectionSize = usual }(sectionSize)
	sectionSize = size
	g, ds := r.Parse(text, 0)
	return parsed{g, ds, Check(g, text)}
}

// checkVersions holds each version that one Reparser reads to a fresh reading in
// one section. It compares them at the end, when any later harm would show.
func checkVersions(t *testing.T, size int, versions ...string) {
	t.Helper()
	r := new(Reparser)
	var results []parsed
	for _, text := range versions {
		results = append(results, parseWith(r, text, size))
	}
	for i, text := range versions {
		want := parseWith(new(Reparser), text, len(text)+1)
		if !reflect.DeepEqual(results[i], want) {
			t.Fatalf("in sections of %d, after\n%q\nthe text\n%q\ngives\n%v\nand afresh\n%v",
				size, versions[max(i-1, 0)], text, results[i], want)
		}
	}
}

func TestEditsAgreeWithAFreshReading(t *testing.T) {
	samples := sampleFiles(t)
	for seed := range uint64(300) {
		rng := rand.New(rand.NewPCG(seed, 0))
		text := ""
		for range 1 + rng.IntN(5) {
			text += samples[rng.IntN(len(samples))]
		}
		versions := []string{text}
		for range 15 {
			if rng.IntN(5) == 0 {
				text = versions[rng.IntN(len(versions))] // an undo
			} else {
				text = randomEdit(rng, text)
			}
			versions = append(versions, text)
		}
		checkVersions(t, []int{0, 0, 40}[seed%3], versions...)
	}
}

// Each of these edits changes how another line is read.
func TestEditsThatReachOtherLines(t *testing.T) {
	for _, pair := range [][2]string{
		{"A -> a\nB -> b\nC -> c\n", "A -> a\nB - b\nC -> c\n"},
		{"A -> a\nB -> b\nC : c\nD -> d\n", "A -> a\nB -> {\nC : c\nD -> d\n"},
		{"A -> a\nB -> <\n\"C\" -> c\nD -> d\n", "A -> a\nB -> <\nC -> c\nD -> d\n"},
		{"A -> a\nB -> b\n1 -> c\nD -> d\n", "A -> a\nB -> b @cost\n1 -> c\nD -> d\n"},
		{"A -> a\nB -> b\nC -> c\nD -> d\n", "A -> a\nB -> b C -> c\nD -> d\n"},
		{"A -> f([a])\nB -> b\nC -> c\n", "A -> f([a])\nB -> b\nC -> c\n@final C\n"},
		{"A -> f([a])\nB -> b\n@kind\ngrammar -> c\n", "A -> f([a])\nB -> b\n@kind\ngramma -> c\n"},
		{"A -> f(C)\nB -> b\nD -> d\nE -> e\n", "A -> f(C)\nB -> b\nD -> d\nC(x) -> e\n"},
		{"A -> a\nB -> b\nC -> c\nD -> <\nE -> e\n", "A -> aa\nB -> b\nC -> c\nD -> <\nE -> e\n"},
		{"A -> a\nB -> b\n", ""},
	} {
		checkVersions(t, 0, pair[0], pair[1], pair[0])
	}
}

func FuzzReparser(f *testing.F) {
	for i, text := range sampleFiles(f) {
		f.Add(text, uint16(7*i), uint8(i%3), keystrokes[i%len(keystrokes)])
	}
	f.Fuzz(func(t *testing.T, text string, offset uint16, removed uint8, typed string) {
		start := int(offset) % (len(text) + 1)
		end := min(start+int(removed), len(text))
		checkVersions(t, 0, text, text[:start]+typed+text[end:], text)
		checkWholeFile(t, text)
	})
}

// checkWholeFile holds tree-sitter, which editors give whole files, to accept one
// that has no syntax error.
func checkWholeFile(t *testing.T, text string) {
	t.Helper()
	if source.HasErrors(read(text, 0).diagnostics) {
		return
	}
	tree, err := syntax.Language.Parse([]byte(withoutComments(text)+"\n"), 0)
	if err != nil || tree.HasError {
		t.Fatalf("tree-sitter cannot read %q", text)
	}
}

func TestAnEditParsesOnlyTheSideThatItChanges(t *testing.T) {
	var b strings.Builder
	b.WriteString("S -> a")
	for i := range 500 {
		b.WriteString("\n | f(S, " + strings.Repeat("b", i+1) + ")")
	}
	b.WriteString(strings.Repeat("\nT -> g(S)", 1000))
	text := b.String()
	r := new(Reparser)
	r.Parse(text, 0)
	before := r.last
	known := len(before.sides.byText)
	for _, typed := range []string{"a |", "a | g(", "a | g(c)"} {
		r.Parse(strings.Replace(text, "a", typed, 1), 0)
	}
	after := r.last
	if after.sides != before.sides || len(after.sides.byText) != known+1 {
		t.Errorf("the table had %d sides, and has %d", known, len(after.sides.byText))
	}
	for i, s := range after.sections[1:] {
		if s.section != before.sections[i+1].section {
			t.Errorf("section %d was split again", i+1)
		}
	}
}

func TestReparserForgetsOldSides(t *testing.T) {
	r := new(Reparser)
	for i := range 100 {
		r.Parse("S -> "+strings.Repeat("a", 20_000+i), 0)
	}
	if size := r.last.sides.size; size > 400_000 {
		t.Errorf("it holds %d bytes", size)
	}
}

func TestReparserHeedsTheLimitOnNesting(t *testing.T) {
	const text = "S -> f(f(a))"
	r := new(Reparser)
	for _, limit := range []int{2, 1, 2} {
		_, ds := r.Parse(text, limit)
		if source.HasErrors(ds) != (limit == 1) {
			t.Errorf("with a limit of %d: %v", limit, ds)
		}
	}
}

func TestGoroutinesShareAReparser(t *testing.T) {
	r := new(Reparser)
	var group sync.WaitGroup
	for seed := range uint64(4) {
		group.Go(func() {
			rng := rand.New(rand.NewPCG(seed, 1))
			for range 20 {
				text := randomEdit(rng, strings.Repeat("S -> f(S, T) | a\nT -> {k: S, ...}\n", 100))
				got, _ := r.Parse(text, 0)
				want, _ := Parse(text)
				if !reflect.DeepEqual(got, want) {
					t.Errorf("another grammar for %q", text)
				}
			}
		})
	}
	group.Wait()
}
