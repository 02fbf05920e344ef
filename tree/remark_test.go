package tree

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/treespine/treespine/tree/source"
)

var treebankTests = []readTest{
	{"wide spaces in words", "(S (CD 12\u00a0500) (PU \u3000) (PU \u3000 ) (NN n\u200a) (LS \u00a0A) a\u00a0b)", Bracket,
		`S(CD("12\u00a0500"), PU("\u3000"), PU("\u3000"), NN("n\u200a"), LS("\u00a0A"), "a\u00a0b")`},
	{"wide spaces between brackets", "(S\u00a0(A a)\u00a0(B b) \u3000(C c)\u00a0)\u00a0(D \u00a0(E e) f\u00a0(g))", Bracket, "S(A(a), B(b), C(c))\nD(E(e), f, g)"},
	{"wide spaces for all spaces", "(f\u00a0a\u00a0b\u00a0(g\u00a0c)\u00a0d\n\u00a0 \u00a0e)", Bracket, "f(a, b, g(c), d, e)"},
	{"line remarks", "; a (\n(S ; #) ; b\n# sent_id = 1\n*x* c *x*\n(T\n  ; x\n  # y)", Bracket, "S(;, #)\nT(;, x, #, y)"},
	{"block remarks", "/*\n(a\n@reject\n*/\n(S a)\n/~*\nb */ (ID 1)\n*~/ /**/ (T /* b */)", Bracket, "S(a)\nT(/*, b, */)"},
	{"numbered trees", "7\t(S a)\n  8\t(S\n-4.5\t@reject (S c)\n9\n", Bracket, "S(a)\n«(» the ( of S is never closed: expected )\n@reject S(c)\n9"},
	{"remarks and directives", "; r\n@grammar g\n# s\n@reject ; t\n(a) ; u\n => ; \n", Bracket, "@reject a => ;"},
	{"a remark that looks like Tiburon's", "# f(a) # 0.5\n(S a)", Bracket, "S(a)"},
	{"a remark that looks like tree-sitter's", "(S a)\n# text = (1) note: (a)\n(S b)", Bracket, "S(a)\nS(b)"},
	{"only remarks", "/* no hits */\n", Bracket, ""},
	{"unclosed remark", "(S a) /~* b\n(S c)\n", Bracket, "S(a)\n«/~*» this remark is never closed: expected *~/"},
	{"terms that look like remarks", "#(a, b)\n;(c)\n/*(d)", Term, "#(a, b)\n;(c)\n/*(d)"},
	{"a formula that looks like a remark", "#\ng a", Polish, "#\ng(a)"},
	{"tree-sitter's characters", "(doc (ERROR (UNEXPECTED ' ') (UNEXPECTED ')') (UNEXPECTED ''')))", TreeSitter,
		`doc(ERROR(UNEXPECTED(" "), UNEXPECTED(")"), UNEXPECTED(')))`},
	{"tree-sitter's comments", "; 1 ms (\n(a\n  ; b)\n  c: (d) ; e (\n  (MISSING ;) (MISSING \"\\\"\"))\n; 2 ms\n(f)", TreeSitter,
		`a(c:(d), MISSING(;), MISSING("\""))` + "\nf"},
}

func TestParenthesesAsWords(t *testing.T) {
	for text, want := range map[string]string{
		"(PRN (-LRB- () (N aside) (-RRB- )))":        "(PRN (-LRB- -LRB-) (N aside) (-RRB- -RRB-))",
		"(S (-LRB- () (N a))\n(S b)":                 "(S (-LRB- -LRB-) (N a))\n(S b)",
		"(S a)\n(S (CD 1)\n   (-RRB- ))\n   (N a))":  "(S a)\n(S (CD 1)\n   (-RRB- -RRB-)\n   (N a))",
		"(S (PUNCT () (X (PUNCT () a) (PUNCT )) b)":  "(S (PUNCT -LRB-) (X (PUNCT -LRB-) a) (PUNCT -RRB-) b)",
		"(S (NP ()) (N an empty node is no word) a)": "(S (NP ) (N an empty node is no word) a)",
	} {
		ds := ReadFile(text, Options{}).Diagnostics()
		if len(ds) != 1 || len(ds[0].Fixes) == 0 {
			t.Errorf("%q: got %v, want one error with a fix", text, ds)
		} else if got := source.Apply(text, ds[0].Fixes[0].Edits); got != want {
			t.Errorf("%q is fixed as %q, want %q", text, got, want)
		}
	}
}

// A treebank is a generated file with what it must be read as.
type treebank struct {
	text    string
	trees   []string // in term notation
	remarks []string
}

var (
	spacedWords = []string{"12\u00a0500", "n\u200a", "\u00a0A", "\u2009a\u3000b\u2009", ";", "#", "/*", "*x*", "//", "7", "@start", "a\u200bb"}
	testRemarks = []string{"; (a\n", "# text = b) \u3000\n", "*x* c *x*\n", "/* d\n(e\n@reject */\n", "/~*\nf */\n(ID g)\n*~/ ", "// h\n", "7\t"}
)

// randomTreebank writes trees with odd words, odd white space and remarks. It
// puts a wide space between tokens only where no word can take it.
func randomTreebank(rng *rand.Rand, trees, size int) treebank {
	pick := func(from ...string) string { return from[rng.IntN(len(from))] }
	var bank treebank
	var text strings.Builder
	var b Builder
	var writeNode func(size int)
	writeNode = func(size int) {
		label := pick(plainLabels...)
		b.Open(label)
		defer b.Close()
		text.WriteString(pick("(", "(", "(", "( ", "(\u00a0") + label)
		if size == 1 && rng.IntN(4) == 0 {
			text.WriteString(" \u3000" + pick(")", " )"))
			b.Leaf("\u3000")
			return
		}
		last := ""
		for size > 0 {
			part := 1 + rng.IntN(size)
			size -= part
			if part > 1 || rng.IntN(3) == 0 {
				gaps := []string{" ", " ", "\n  ", "\n\t", "\n\u00a0\u00a0", " \u3000"}
				if last == "" {
					gaps = append(gaps, "", "\u00a0")
				}
				text.WriteString(pick(gaps...))
				writeNode(max(part-1, 1))
				last = ""
			} else {
				last = pick(slices.Concat(plainLabels, spacedWords)...)
				text.WriteString(pick(" ", "  ", "\t") + last)
				b.Leaf(last)
			}
		}
		text.WriteString(pick(")", ")", " )", "\n )"))
	}
	for range trees {
		if rng.IntN(2) == 0 {
			remark := pick(testRemarks...)
			text.WriteString(remark)
			bank.remarks = append(bank.remarks, strings.TrimRight(remark, " \n"))
		}
		wrapper := pick("", "", "( ", "(")
		text.WriteString(wrapper)
		writeNode(1 + rng.IntN(size))
		if wrapper != "" {
			text.WriteString(pick(")", " )"))
		}
		text.WriteString(pick("\n", "\n\n", " \n\n\n", "\u3000\n"))
		bank.trees = append(bank.trees, b.Tree().String())
	}
	bank.text = text.String()
	return bank
}

// Each way to read a file is held to what the generator meant, or to ReadFile.
func TestRandomTreebanks(t *testing.T) {
	t.Parallel()
	rng := rand.New(rand.NewPCG(11, 12))
	sifted := 0
	for range 300 {
		bank := randomTreebank(rng, 1+rng.IntN(6), 6)
		f := ReadFile(bank.text, Options{})
		if got, want := summary(f), strings.Join(bank.trees, "\n"); got != want || f.Notation != Bracket {
			t.Fatalf("%q is read in %s notation as\n%s\nwant\n%s", bank.text, f.Notation, got, want)
		}
		if got := fmt.Sprint(recoverTrees(bank.text, Bracket)); got != fmt.Sprint(bank.trees) {
			t.Fatalf("%q: tree-sitter finds\n%s\nwant\n%s", bank.text, got, bank.trees)
		}
		checkStream(t, f, 1+rng.IntN(40))
		sifted += checkSieve(t, f, 1+rng.IntN(200))
		checkRoundTrip(t, f)

		edited := typeRandomly(t, rng, f, 20)
		checkStream(t, edited, 1+rng.IntN(40))
		checkSieve(t, edited, 1+rng.IntN(200))
	}
	if sifted == 0 {
		t.Errorf("only %d trees were sifted", sifted)
	}
}

// checkRoundTrip converts a file to term notation and back.
func checkRoundTrip(t *testing.T, f *File) {
	t.Helper()
	converted := f
	for _, to := range []Notation{Term, Bracket} {
		text, err := converted.Convert(to)
		converted = ReadFile(text, Options{})
		if err != nil || !slices.EqualFunc(converted.Entries, f.Entries, hasIdenticalTrees) {
			t.Fatalf("%.2000q differs in %s notation: %v\n%.2000s", f.Text, to, err, text)
		}
	}
}

func hasIdenticalTrees(a, b Entry) bool {
	isSame := func(a, b *Tree) bool { return a == b || a != nil && b != nil && Identical(a, Root, b, Root) }
	return a.Reject == b.Reject && isSame(a.Tree, b.Tree) && isSame(a.Output, b.Output)
}

func TestRemarksLongerThanTheHead(t *testing.T) {
	text := "/*\n" + strings.Repeat("no hits (\n", headSize) + "*/\n(S a)\n"
	r := NewReader(strings.NewReader(text), Options{Path: "hits.psd"})
	if !r.Next() || r.Entry().Tree == nil || r.Entry().Tree.String() != "S(a)" || r.Next() {
		t.Errorf("the one tree was not read: %v", r.Err())
	}
}

// Random pieces of a treebank, in no order, reach what well-formed files do not.
func TestJumbledTreebanks(t *testing.T) {
	t.Parallel()
	pieces := []string{"(", "(", "(S ", "(A a)", "(B b)", ")", ")", "a", " ", " ", "\n", "\n", "\n ", "\r\n", "\u00a0", " \u3000",
		";", "#", "/*", "*/", "/~*", "*~/", "7\t", "//", "=>", "@reject ", "@start", "\"", "()"}
	rng := rand.New(rand.NewPCG(17, 18))
	jumble := func(size int) string {
		var text strings.Builder
		for range size {
			text.WriteString(pieces[rng.IntN(len(pieces))])
		}
		return text.String()
	}
	for round := range 6000 {
		f := ReadFile(jumble(1+rng.IntN(14)), Options{Notation: []Notation{Bracket, ""}[round%2], Ranks: testRanks})
		checkStream(t, f, 1+rng.IntN(9))
		checkSieve(t, f, 1+rng.IntN(30))
		checkFormat(t, f)
		at := len(strings.ToValidUTF8(f.Text[:rng.IntN(len(f.Text)+1)], ""))
		checkEdit(t, f, insertion(at, jumble(1)))
		if round%20 == 0 {
			checkSpans(t, f)
			f.CursorAt(at)
		}
	}
}
