package tree

import (
	"testing"
	"unicode/utf8"

	"github.com/treespine/treespine/tree/source"
)

// fuzzReader checks, on any text, all that is promised of a file in a notation.
func fuzzReader(f *testing.F, in Notation) {
	for i, test := range readTests {
		if test.in == in || in == "" {
			f.Add(test.text, uint8(i), uint8(i%3), keystrokes[i%len(keystrokes)])
		}
	}
	f.Fuzz(func(t *testing.T, text string, at, removed uint8, typed string) {
		start, end := min(int(at), len(text)), min(int(at)+int(removed), len(text))
		if !utf8.ValidString(text[:start]) || !utf8.ValidString(text[end:]) || !utf8.ValidString(text) || !utf8.ValidString(typed) {
			return
		}
		file := ReadFile(text, Options{Notation: in, Ranks: testRanks})
		checkSpans(t, file)
		checkStream(t, file, 1+int(removed))
		checkSieve(t, file, 1+int(removed))
		checkFormat(t, file)
		if c, ok := file.CursorAt(start); ok && (!c.Span.Contains(start) || c.Span.End > len(text) || int(c.Node) >= c.Tree.Len()) {
			t.Fatalf("the cursor at %d is %+v", start, c)
		}
		checkDataCursor(t, file, start)
		edited, _ := checkEdit(t, file, source.Edit{Span: between(start, end), Text: typed})
		checkEdit(t, edited, source.Edit{Span: between(start, start+len(typed)), Text: text[start:end]})
	})
}

func checkSpans(t *testing.T, f *File) {
	within := func(inner, outer source.Span) {
		t.Helper()
		if inner.Start < outer.Start || inner.End < inner.Start || outer.End < inner.End {
			t.Fatalf("in %q, %v is not within %v", f.Text, inner, outer)
		}
	}
	rest := between(0, len(f.Text))
	for _, e := range f.Entries {
		within(between(e.Offset, e.End), rest)
		rest.Start = e.End
		if e.Error != nil {
			within(e.Error.Span, between(0, len(f.Text)))
			for _, fix := range e.Error.Fixes {
				source.Apply(f.Text, fix.Edits)
			}
		} else if e.Tree == nil {
			t.Fatalf("in %q, the entry at %d has neither a tree nor an error", f.Text, e.Offset)
		}
		for n, tree := Root, f.TreeOf(e); tree != nil && int(n) < tree.Len(); n++ {
			within(tree.Span(n), between(0, e.End-e.Offset))
			within(tree.LabelSpan(n), tree.Span(n))
			for c := range tree.Children(n) {
				within(tree.Span(c), tree.Span(n))
			}
		}
	}
}

func FuzzAnyNotation(f *testing.F) { fuzzReader(f, "") }
func FuzzTerm(f *testing.F)        { fuzzReader(f, Term) }
func FuzzBracket(f *testing.F)     { fuzzReader(f, Bracket) }
func FuzzPolish(f *testing.F)      { fuzzReader(f, Polish) }
func FuzzTiburon(f *testing.F)     { fuzzReader(f, Tiburon) }
func FuzzTreeSitter(f *testing.F)  { fuzzReader(f, TreeSitter) }
func FuzzJSON(f *testing.F)        { fuzzReader(f, JSON) }
func FuzzXML(f *testing.F)         { fuzzReader(f, XML) }
func FuzzPythonDump(f *testing.F)  { fuzzReader(f, PythonDump) }
func FuzzCorpus(f *testing.F)      { fuzzReader(f, Corpus) }
