package tree

import (
	"errors"
	"io"
	"slices"
	"strings"
	"testing"

	"github.com/treespine/treespine/tree/source"
)

type readTest struct {
	name, text string
	in         Notation
	want       string
}

var readTests = slices.Concat(notationTests, treebankTests, dumpTests, corpusTests)

var notationTests = []readTest{
	{"empty", "// nothing\n", Term, ""},
	{"term", "f(a g(b))\nf (a,\nb) // c\nf()", Term, "f(a, g(b))\nf(a, b)\nf"},
	{"leaves first", "a\nb\nf(a, b)", Term, "a\nb\nf(a, b)"},
	{"one line", "f(a) g(b) @reject c", Term, "f(a)\ng(b)\n@reject c"},
	{"labels", `f(a//b, "x\ty", @id, =>, ^"a b", "")`, Term, `f(a//b, "x\ty", "@id"(), "=>"(), ^"a b", "")`},
	{"strings", `f(a, "a", "a"(), "a b"(), "a b" (), "g"(x), ^"a", "^a")`, Term, `f(a, "a", a, "a b"(), "a b"(), g(x), ^"a", "^a")`},
	{"comment inside", "f(a, // (\n  b)", Term, "f(a, b)"},
	{"unindented", "f(\na\ng(b)\n)\nc", Term, "f(a, g(b))\nc"},
	{"NFC and spaces", "\uFEFFf(e\u0301,\u00a0\"e\u0301\")\rb", Term, "f(é, \"é\")\nb"},
	{"punctuation", "f(“, a, ”)", Term, `f("“"(), a, ”)`},
	{"outputs", "f(a) => g(b)\na\n  => \"x y\"\n@REJECT\n\nb", Term, "f(a) => g(b)\na => \"x y\"\n@reject b"},
	{"bracket", "(f a (g b))\n// c\n(a)(b)", Bracket, "f(a, g(b))\na\nb"},
	{"bracket after a leaf", "a\n(f a)", Bracket, "a\nf(a)"},
	{"bracket words", `(S (, ,) (X " // @ ;))`, Bracket, `S(","(","), X("\"", "//", "@", ;))`},
	{"bracket roots", "( (S a) )\n( (S a)\n  (ID 1))", Bracket, "S(a)\n\"\"(S(a), ID(1))"},
	{"bracket outputs", "(f a) => (g b)\n(a) => \"x (y\"", Bracket, "f(a) => g(b)\na => \"x (y\""},
	{"polish", "a\nf a g b // c\n@reject g a => b", Polish, "a\nf(a, g(b))\n@reject g(a) => b"},
	{"a comma shows terms", "a, b", Term, "«,» expected the next tree, found a comma outside all parentheses"},
	{"polish named", "@Notation Polish\na", Polish, "a"},
	{"polish unknown leaf", "f a zz", Polish, "f(a, zz)"},
	{"polish several ranks", "m a\nm a b\nf o o o a", Polish, "m(a)\nm(a, b)\n«o» the formula is ambiguous: it is a whole tree both if this o has rank 0 and if it has rank 2; write the file in term notation"},
	{"polish early", "f a g\nf a", Polish, "«g» the formula ends early: expected child 1 of g, which takes 1\n«f» the formula ends early: expected child 2 of f, which takes 2"},
	{"polish over", "g a b b\nzz a", Polish, "«b b» the formula runs over: the tree is whole before b, so expected the end of the line\n" +
		"«a» the formula runs over: the tree is whole before a, so expected the end of the line (zz is not in the grammar, so it was read as a leaf)"},
	{"polish no fit", "o a\nm a a a", Polish, "«o a» the formula ends early or runs over, whichever of their ranks its labels have\n«a» the formula runs over: the tree is whole before a, so expected the end of the line"},
	{"unclosed", "f(a, g(b)\nf(a, \ng(b)", Term, "«(» the ( of f is never closed: expected )\n«(» the ( of f is never closed: expected )\ng(b)"},
	{"unclosed before a directive", "g(a\n@reject b)", Term, "«(» the ( of g is never closed: expected )\n@reject «)» expected the next tree, found a ) that closes nothing"},
	{"surplus", "(S (A a))\n  (B b))\n(C c)", Bracket, "«)» expected the next tree, found a ) that closes nothing\nC(c)"},
	{"mixed notations", "g(a)\n(g a)\nb", Term, "g(a)\n«(» expected a label before (; this file is in term notation, such as f(a, b)\nb"},
	{"no output", "g(a) =>", Term, "«=>» expected an output tree after =>"},
	{"lone reject", "g(a)\n@reject", Term, "g(a)\n«@reject» expected a tree after @reject"},
	{"tiburon", "% trees\nS(NP(\"a b\") ,(,) \"\"\") # 0.5\na # .25", Tiburon, `S(NP("a b"), ","(","), "\"")` + "\na"},
	{"tiburon error", "f(a b) # 1\nf(a\ng(b)", Tiburon, "f(a, b)\n«(» the ( of f is never closed: expected )\ng(b)"},
	{"tree-sitter", "(call [0, 0] - [0, 3]\n  function: (id [0, 0] - [0, 1])\n  (MISSING \")\" [0, 3] - [0, 3]))\nx.js\t0.1 ms\t(MISSING)\n(a)", TreeSitter, "call(function:(id), MISSING(\")\"))\na"},
	{"tree-sitter error", "(a b: (c)\n(d)", TreeSitter, "«(» the ( of a is never closed: expected )\nd"},
	{"json", `{"z": [1, null, "a b"], "type": "T", "kind": "k", "a": {"kind": 2}}` + "\n[]", JSON, `T(a(object(kind(2))), kind("k"), z(array(1, null, "a b")))` + "\narray"},
	{"json lines", "{\"a\": 1\n{\"a\": 2,}\n{\"kind\": \"k\"}", JSON, "«{» this { is never closed\n«,» trailing comma: JSON allows none before }\nk"},
	{"xml", `<?xml version="1.0" encoding="latin1"?><!DOCTYPE a [<!ENTITY e "x">]><a z='1' n:b="&lt;"> t&e;<![CDATA[<]]> <b/> </a><!-- c -->`, XML, `a("@n:b"("<"), "@z"("1"), "tx<", b)`},
	{"xml mismatch", "<a><b></a>", XML, "«</a>» expected </b>, found </a>"},
	{"xml unclosed", "<a><b/>", XML, "«a» this element is never closed: expected </a>"},
	{"like other notations", "<s>(a, </s>)\n[](a)", Term, `"<s>"(a, "</s>"())` + "\n" + `"[]"(a)`},
}

func TestReadFile(t *testing.T) {
	for _, test := range readTests {
		t.Run(test.name, func(t *testing.T) {
			f := ReadFile(test.text, Options{Ranks: testRanks})
			if got := summary(f); got != test.want || f.Notation != test.in {
				t.Errorf("got, in %s notation:\n%s\nwant, in %s notation:\n%s", f.Notation, got, test.in, test.want)
			}
			for chunk := 1; chunk < 20; chunk++ {
				checkStream(t, f, chunk)
			}
		})
	}
}

func TestFixes(t *testing.T) {
	for text, want := range map[string]string{
		"x(a, y(b // c":                     "x(a, y(b)) // c",
		"x(a,\ny(b)":                        "x(a)\ny(b)",
		"f(g(a, b)":                         "f(g(a), b)",
		"x(\n  y(a,\n  z(b)\n)":             "x(\n  y(a),\n  z(b)\n)",
		"(S (NP (D a)\n\t(N b)\n   (VP c))": "(S (NP (D a)\n\t(N b))\n   (VP c))",
		"f(a, b,)":                          "f(a, b)",
		"f(a,, b)":                          "f(a, b)",
		"g(a),\ng(b)":                       "g(a)\ng(b)",
		"g(a))":                             "g(a)",
		"g(“a b”)":                          `g("a b")`,
		`f("a, b)`:                          `f("a", b)`,
		`g("c:\x")`:                         `g("c:\\x")`,
		"@gramar g.tg":                      "@grammar g.tg",
		"@grammar “a b.tg”":                 `@grammar "a b.tg"`,
		"@notation brackt":                  "@notation bracket",
		"@id(a)":                            `"@id"(a)`,
		"@marked g(a)":                      "@marked\ng(a)",
		`{"a": “b”}`:                        `{"a": "b"}`,
	} {
		ds := ReadFile(text, Options{Ranks: testRanks}).Diagnostics()
		if len(ds) != 1 || len(ds[0].Fixes) == 0 {
			t.Errorf("%q: got %v, want one error with a fix", text, ds)
		} else if got := source.Apply(text, ds[0].Fixes[0].Edits); got != want {
			t.Errorf("%q is fixed as %q, want %q", text, got, want)
		}
	}
}

func TestScopes(t *testing.T) {
	f := ReadFile("a\n@GRAMMAR ..\\my files\\g.tg // why\n@start A\nb\n@marked\n@grammar \"x // y.tg\"\nc", Options{})
	first, second, third := f.Entries[0], f.Entries[1], f.Entries[2]
	if *first.Scope != (Scope{}) {
		t.Errorf("first scope: %+v", first.Scope)
	}
	if at := second.GrammarSpan; second.Grammar != "../my files/g.tg" || f.Text[at.Start:at.End] != `..\my files\g.tg` || second.Start != "A" || second.Marked {
		t.Errorf("second scope: %+v", second.Scope)
	}
	if third.Grammar != "x // y.tg" || third.Start != "A" || !third.Marked || len(f.Directives) != 4 {
		t.Errorf("third scope: %+v", third.Scope)
	}
}

func TestPolishWithoutGrammarSaysSoOnce(t *testing.T) {
	ds := ReadFile("f a b\ng a\n", Options{}).Diagnostics()
	if len(ds) != 1 || ds[0].Code != source.NoGrammar {
		t.Errorf("got %v", ds)
	}
}

func TestHugeInputs(t *testing.T) {
	t.Parallel()
	const n = 1_000_000
	repeat := strings.Repeat
	for name, test := range map[string]struct {
		text                  string
		nodes, entries, shown int
	}{
		"deep":           {repeat("g(", n) + "a" + repeat(")", n), n + 1, 1, 0},
		"wide":           {"(f\n" + repeat("a\n", n) + ")", n + 1, 1, 0},
		"deep polish":    {repeat("g ", n) + "a", n + 1, 1, 0},
		"deep json":      {repeat("[", n/10) + repeat("]", n/10), n / 10, 1, 0},
		"deep xml":       {repeat("<a>", n/10) + repeat("</a>", n/10), n / 10, 1, 0},
		"unclosed":       {repeat("(", n), 0, 1, 1},
		"unclosed lines": {repeat("g(a\n", 50_000), 0, 50_000, maxDiagnostics + 1},
		"many ranks":     {repeat("m ", 20_000) + repeat("a ", 10_000), 0, 1, 1},
	} {
		f := ReadFile(test.text, Options{Ranks: testRanks})
		nodes := 0
		if first := f.Entries[0].Tree; first != nil {
			nodes = first.Len()
		}
		if shown := len(f.Diagnostics()); nodes != test.nodes || len(f.Entries) != test.entries || shown != test.shown {
			t.Errorf("%s: %d nodes, %d entries, %d diagnostics", name, nodes, len(f.Entries), shown)
		}
	}
}

func TestReaderLocatesErrorsInBoundedMemory(t *testing.T) {
	const trees = 100_000
	r := NewReader(strings.NewReader(strings.Repeat("f(a, g(b))\r\n", trees)+"f(é,)\r\n"), Options{})
	allocations := testing.AllocsPerRun(1, func() {
		for range trees / 2 {
			r.Next()
		}
	})
	if allocations > 20 || len(r.window) > 2*chunkSize {
		t.Errorf("%v allocations, and a window of %d bytes", allocations, len(r.window))
	}
	r.Next()
	if got, want := r.Entry().Error.Span.Start, trees*len("f(a, g(b))\r\n")+len("f(é"); got != want {
		t.Errorf("the error is at %d, want %d", got, want)
	}
}

func TestReaderErrors(t *testing.T) {
	r := NewReader(strings.NewReader("a\n"+balanced(17)), Options{MaxTreeSize: 1000})
	for r.Next() {
	}
	if !errors.Is(r.Err(), ErrTooLarge) {
		t.Errorf("got %v, want %v", r.Err(), ErrTooLarge)
	}
	in, out := io.Pipe()
	out.CloseWithError(io.ErrNoProgress)
	r = NewReader(in, Options{})
	if r.Next() || !errors.Is(r.Err(), io.ErrNoProgress) {
		t.Errorf("got %v, want the stream's error", r.Err())
	}
}
