package tree

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/treespine/treespine/tree/source"
)

// withRandomStrings returns t with each leaf made a string or not, by chance.
func withRandomStrings(rng *rand.Rand, t *Tree) *Tree {
	nodes := modelOf(t)
	for _, m := range nodes {
		m.isString = rng.IntN(2) == 0
	}
	var b Builder
	nodes[Root].build(&b)
	return b.Tree()
}

func TestStringsSurvivePrintingAndCopying(t *testing.T) {
	rng := rand.New(rand.NewPCG(21, 22))
	for range 3000 {
		want := withRandomStrings(rng, randomTree(rng, 1+rng.IntN(8), slices.Concat(plainLabels, oddLabels)))
		read := mustParse(t, want.String())
		formatted := checkFormat(t, ReadFile(want.String(), Options{Notation: Term}))
		var b Builder
		b.Copy(read, Root)
		for how, got := range map[string]*Tree{
			"read":      read,
			"cloned":    read.Clone(),
			"copied":    mustParse(t, b.Tree().String()),
			"formatted": mustParse(t, formatted),
		} {
			if !Identical(got, Root, want, Root) {
				t.Fatalf("%s, %s is %s", how, want, got)
			}
		}
	}
}

func TestStringsSurviveAnEditOfALargeTree(t *testing.T) {
	text := "r(" + strings.ReplaceAll(balanced(12), "a,", `"\u0061",`) + ")"
	f := ReadFile(text, Options{})
	at := strings.LastIndex(text, `"`) + 1
	for _, typed := range []string{"()", `, "x"`} {
		edited, _ := checkEdit(t, f, source.Edit{Span: between(at, at), Text: typed})
		if got := edited.Entries[0].Tree; got.pages == nil || !Identical(got, Root, mustParse(t, edited.Text), Root) {
			t.Errorf("after typing %s, the tree differs or has no pages", typed)
		}
	}
}

func TestConversionKeepsStringsOrWarns(t *testing.T) {
	for text, want := range map[string]string{
		`["true", true, "array", [], {}, "", -1.5e3, {"type": "a b"}]`: `array("true", true, "array", array, object, "", -1.5e3, "a b"())`,
		`<a x="1">b<b/></a>`:      `a("@x"("1"), "b", b)`,
		`C(v=['None', None, 1j])`: `C(v(array("None", None, 1j)))`,
		`(S (, ,) (X "))`:         `S(","(","()), X("\""()))`,
	} {
		f := ReadFile(text, Options{})
		got, err := f.Convert(Term)
		if got != want+"\n" || err != nil || f.ConversionWarning(Term) != "" {
			t.Errorf("%s: got %s, %v; want %s", text, got, err, want)
		}
		if !Identical(mustParse(t, got), Root, f.Entries[0].Tree, Root) {
			t.Errorf("%s does not read back from %s", text, got)
		}
		if warns := f.ConversionWarning(Bracket) != ""; warns != (f.Notation != Bracket) {
			t.Errorf("%s: the warning for brackets is %q", text, f.ConversionWarning(Bracket))
		}
	}
}

func TestBuiltLeavesArePrintedByKind(t *testing.T) {
	var b Builder
	b.Open("f")
	for _, add := range []func(string){b.Leaf, b.StringLeaf, b.NonStringLeaf} {
		add("a")
		add("a b")
	}
	b.Close()
	built := b.Tree()
	if got, want := built.String(), `f(a, "a b", "a", "a b", a, "a b"())`; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
	if got, want := built.Brief(Root, 24), `f(a, "a b", "a", …)`; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}
