package tree

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"
	"testing/iotest"
)

// testRanks is the alphabet of the tests in Polish notation.
func testRanks(string) RankFunc {
	ranks := map[string][]int{"a": {0}, "b": {0}, "g": {1}, "f": {2}, "m": {1, 2}, "o": {0, 2}}
	return func(label string) []int { return ranks[label] }
}

func mustParse(t testing.TB, term string) *Tree {
	t.Helper()
	parsed, err := Parse(term)
	if err != nil {
		t.Fatalf("Parse(%q): %v", term, err)
	}
	return parsed
}

// summary gives each entry's trees or error, one a line.
func summary(f *File) string {
	var lines []string
	for _, e := range f.Entries {
		line := "unread"
		if e.Error != nil {
			line = fmt.Sprintf("«%s» %s", f.Text[e.Error.Span.Start:e.Error.Span.End], e.Error.Message)
		} else if e.Tree != nil {
			line = e.Tree.String()
		}
		if e.Output != nil {
			line += " => " + e.Output.String()
		}
		if e.Reject {
			line = "@reject " + line
		}
		lines = append(lines, line)
	}
	return strings.Join(lines, "\n")
}

// dump gives all that can be seen of an entry.
func dump(e Entry) string {
	b := fmt.Appendf(nil, "%d-%d %v %v %+v %+v", e.Offset, e.End, e.Reject, e.RejectSpan, *e.Scope, e.Error)
	for _, t := range []*Tree{e.Tree, e.Output} {
		b = append(b, '|')
		for n := Root; t != nil && int(n) < t.Len(); n++ {
			b = fmt.Append(b, t.Label(n), t.IsString(n), t.Next(n), t.Span(n).Start, t.Span(n).End, t.LabelSpan(n).Start, t.LabelSpan(n).End, ";")
		}
	}
	return string(b) + "\n"
}

func dumpFile(f *File) string {
	var b strings.Builder
	for _, e := range f.Entries {
		b.WriteString(dump(e))
	}
	return b.String()
}

// checkStream holds a Reader with tiny windows, and one with none, to ReadFile.
func checkStream(t testing.TB, f *File, chunk int) {
	t.Helper()
	o := f.options
	o.Notation = f.Notation
	r := NewReader(iotest.HalfReader(strings.NewReader(f.Text)), o)
	r.chunk, r.scanner = chunk, newScanner("", o)
	r.scanner.transient, r.scanner.partial = true, true
	for how, r := range map[string]*Reader{fmt.Sprint("in chunks of ", chunk): r, "in memory": NewTextReader(f.Text, o)} {
		var got strings.Builder
		for r.Next() {
			got.WriteString(dump(r.Entry()))
		}
		if want := dumpFile(f); got.String() != want || r.Err() != nil {
			t.Fatalf("%q %s: %v\ngot  %s\nwant %s", f.Text, how, r.Err(), &got, want)
		}
	}
}

var (
	plainLabels = []string{"a", "b", "f", "g", "NP-SBJ", "木", "é"}
	oddLabels   = []string{"", "//x", "a//b", "@a", "@start", "=>", "=>x", "^a", "^", "^a b", "^\"", "a b", "(", ")", ",", "\"", "\\", "\n", "\x00", "a\u00a0b",
		"“a”", "“", "”", "%", "#", "<a>", "<", "{", "[1]", "\uFEFF", "🌍", "a:", "1"}
)

func randomTree(rng *rand.Rand, size int, labels []string) *Tree {
	var b Builder
	b.Open(labels[rng.IntN(len(labels))])
	depth := 1
	for range size - 1 {
		for ; depth > 1 && rng.IntN(7) < 3+depth/6; depth-- {
			b.Close()
		}
		b.Open(labels[rng.IntN(len(labels))])
		depth++
	}
	for ; depth > 0; depth-- {
		b.Close()
	}
	return b.Tree()
}

// balanced writes a full binary tree in term notation.
func balanced(depth int) string {
	s := "a"
	for range depth {
		s = "f(" + s + ", " + s + ")"
	}
	return s
}
