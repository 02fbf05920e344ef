package tree

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"
	"unicode/utf8"
)

func TestDataCursor(t *testing.T) {
	const header = "===\nA\n===\n---\n"
	// The cursor is at |. What is wanted is the tree with ^ at the cursor's node, the
	// slot, and the text once k is put in, or @k for an attribute.
	for _, test := range []struct{ text, want string }{
		{`{"type": "C", "z": 1, |}`, `C(z(1), ^…(…)) key {"type": "C", "z": 1, "k": }`},
		{`{"ca|", "type": "C"}`, `C(^ca(…)) key {"k": , "type": "C"}`},
		{`{"ca|, "type": "C"}`, `C(^ca(…)) key {"k": , "type": "C"}`},
		{`{"a|b": [1]}`, `object(^ab(array(1))) key {"k": [1]}`},
		{"{\"a\": [{\n  \"type\": \"N\",\n  |", "object(a(array(N(^…(…))))) key {\"a\": [{\n  \"type\": \"N\",\n  \"k\": "},
		{`{"a": 1, "type": |}`, `^…(a(1)) tag {"a": 1, "type": "k"}`},
		{`{"type": "Ca|"}`, `^Ca tag {"type": "k"}`},
		{`{"type": "C", "kind": "v|"}`, `C(kind(^"v")) value {"type": "C", "kind": "k"}`},
		{"{\"a\": |\n \"b\": tr}", "object(a(^…), b(tr)) value {\"a\": \"k\"\n \"b\": tr}"},
		{`{"a": [1, |]}`, `object(a(array(1, ^…))) value {"a": [1, "k"]}`},
		{`{"a": []}|`, ""},
		{"M(body=[Name(id='a', |)])", `M(body(array(Name(id("a"), ^…(…))))) key M(body=[Name(id='a', k=)])`},
		{"M(body=[], ct|x=Load(", "M(body(array), ^ctx(Load)) key M(body=[], k=Load("},
		{"M(body=[], ctx=Lo|ad())", "M(body(array), ctx(^Load)) tag M(body=[], ctx=k())"},
		{"M(body=[A(), Pa|])", "M(body(array(A, ^Pa))) value M(body=[A(), 'k'])"},
		{`<a z="1" | b="2"><c/></a>`, `a("@b"("2"), "@z"("1"), ^"@…"("…"), c) key <a z="1" k="" b="2"><c/></a>`},
		{`<a><b hr|</a>`, `a(b(^"@hr"("…"))) key <a><b k=""</a>`},
		{`<a b="x|"/>`, `a("@b"(^"x")) value <a b="k"/>`},
		{"<a>x<|\n<c/></a>", "a(\"x\", ^…, c) tag <a>x<k\n<c/></a>"},
		{`<a><b|x>1</b><c/></a>`, `a(^bx("1"), c) tag <a><k>1</b><c/></a>`},
		{`<a><b/> |</a>`, `a(b, ^…) value <a><b/> k</a>`},
		{`<a><!-- | --></a>`, ""},
		{header + "(a (b) (|", "a(b, ^…) tag " + header + "(a (b) (k"},
		{header + "(a f: (i|d) (c))", "a(f:(^id), c) tag " + header + "(a f: (k) (c))"},
		{header + "(a | (c))", "a(^…, c) value " + header + "(a (k) (c))"},
		{header + "(a ; x |\n)", ""},
		{"===\nA\n===\nf(|)\n---\n(a)", ""},
	} {
		before, after, _ := strings.Cut(test.text, "|")
		text := before + after
		got := ""
		if c, ok := ReadFile(text, Options{}).DataCursorAt(len(before)); ok {
			label := "k"
			if c.in == XML && c.Slot == KeySlot {
				label = "@k"
			}
			spelt, _ := c.Spell(label)
			got = fmt.Sprint(showCursor(c.Tree, c.Node), " ", [...]string{"value", "key", "tag"}[c.Slot], " ", text[:c.Span.Start], spelt, text[c.Span.End:])
		}
		if got != test.want {
			t.Errorf("%q:\ngot  %q\nwant %q", test.text, got, test.want)
		}
	}
}

// showCursor prints a tree with ^ before one node.
func showCursor(t *Tree, n Node) string {
	text := t.String()
	at := labelSpans(text, Term)[n].Start
	return text[:at] + "^" + text[at:]
}

// checkDataCursor holds the cursor at an offset to being within its text and tree.
func checkDataCursor(t testing.TB, f *File, offset int) (c DataCursor, ok bool) {
	t.Helper()
	c, ok = f.DataCursorAt(offset)
	if !ok {
		return c, false
	}
	if !c.Span.Contains(offset) || c.Span.End > len(f.Text) || c.Node < Root || int(c.Node) >= c.Tree.Len() {
		t.Fatalf("in %q, the cursor at %d is %+v", f.Text, offset, c)
	}
	for n := range Node(c.Tree.Len()) {
		if c.Tree.Next(n) <= n || c.Tree.Next(n) > c.Tree.Next(Root) || c.Tree.IsMember(n) && c.Tree.IsList(n) {
			t.Fatalf("in %q, the cursor at %d has no proper tree", f.Text, offset)
		}
	}
	return c, true
}

// On a label of a whole text, the cursor has the tree that the reader gives. In a
// text that is cut anywhere, it is still well formed.
func TestDataCursorAgreesWithTheReaders(t *testing.T) {
	for _, in := range []Notation{JSON, PythonDump, XML, Corpus} {
		d := dataMaker{rand.New(rand.NewPCG(27, 28)), in}
		for range 1500 {
			text, ok := d.write(d.value(2).tree(), "")
			f := ReadFile(text, Options{Notation: in})
			if !ok || len(f.Entries) != 1 || f.Entries[0].Tree == nil || strings.Contains(text, "<!") {
				continue
			}
			e := f.Entries[0]
			n := d.Int32N(Node(e.Tree.Len()))
			at := e.Tree.LabelSpan(n).Shift(e.Offset)
			if strings.IndexByte("[{", text[at.Start]) < 0 {
				c, ok := checkDataCursor(t, f, at.End)
				if !ok || c.Node != n || !Identical(c.Tree, Root, e.Tree, Root) || (c.Slot == KeySlot) != e.Tree.IsMember(n) {
					t.Fatalf("in %q, the cursor at %d is %v in %v, want %d", text, at.End, c.Node, c.Tree, n)
				}
			}
			from := d.IntN(len(text))
			broken := text[:from] + text[from+d.IntN(len(text)-from+1):]
			if utf8.ValidString(broken) {
				checkDataCursor(t, ReadFile(broken, Options{Notation: in}), from)
			}
		}
	}
}
