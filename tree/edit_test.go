package tree

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/treespine/treespine/tree/source"
)

// A model is a tree as its definition has it.
type model struct {
	label    string
	isString bool
	children []*model
}

// modelOf returns the nodes of t in preorder.
func modelOf(t *Tree) []*model {
	nodes := make([]*model, t.Len())
	for n := Node(t.Len()) - 1; n >= Root; n-- {
		nodes[n] = &model{label: t.Label(n), isString: t.IsString(n)}
		for c := range t.Children(n) {
			nodes[n].children = append(nodes[n].children, nodes[c])
		}
	}
	return nodes
}

func (m *model) build(b *Builder) {
	switch {
	case len(m.children) > 0:
		b.Open(m.label)
		for _, c := range m.children {
			c.build(b)
		}
		b.Close()
	case m.isString:
		b.StringLeaf(m.label)
	default:
		b.NonStringLeaf(m.label)
	}
}

// operate makes one random change to the model of t, and returns its edits.
func operate(rng *rand.Rand, t *Tree, nodes []*model) (edits []source.Edit, made bool) {
	n, other := rng.Int32N(Node(t.Len())), rng.Int32N(Node(t.Len()))
	extra := randomTree(rng, 1+rng.IntN(4), plainLabels)
	extraNodes := modelOf(extra)
	parent, index := t.Parent(n)
	switch op := rng.IntN(7); {
	case op == 0:
		nodes[n].label = "x"
		return t.Relabel(n, "x"), true
	case op == 1:
		*nodes[n] = *extraNodes[Root]
		return t.Replace(n, extra), true
	case op == 2:
		at := rng.IntN(t.Rank(n) + 1)
		nodes[n].children = slices.Insert(nodes[n].children, at, extraNodes[Root])
		return t.Insert(n, at, extra), true
	case op == 3 && n != Root:
		nodes[parent].children = slices.Delete(nodes[parent].children, index, index+1)
		return t.Delete(n), true
	case op == 4 && t.Next(n) <= other:
		*nodes[n], *nodes[other] = *nodes[other], *nodes[n]
		return t.Swap(n, other), true
	case op == 5 && extra.Len() > 1:
		hole := Node(slices.IndexFunc(extraNodes, func(m *model) bool { return m.children == nil }))
		*extraNodes[hole] = *nodes[n]
		*nodes[n] = *extraNodes[Root]
		return t.Wrap(n, extra, hole), true
	case op == 6 && n < other && other < t.Next(n):
		*nodes[n] = *nodes[other]
		return t.Unwrap(n, other), true
	}
	return nil, false
}

// checkReadsAs holds an edited text to having one tree, which is the one wanted.
func checkReadsAs(t *testing.T, text, edited string, o Options, want *Tree) {
	t.Helper()
	f := ReadFile(edited, o)
	if len(f.Entries) != 1 || f.Entries[0].Tree == nil || !Identical(f.Entries[0].Tree, Root, want, Root) {
		t.Fatalf("%s\nbecame\n%s\nwhich is %s; want %s", text, edited, summary(f), want)
	}
}

func TestEditsMakeTheirChange(t *testing.T) {
	rng := rand.New(rand.NewPCG(5, 6))
	layouts := map[Notation][]*strings.Replacer{
		Term: {strings.NewReplacer(), strings.NewReplacer(", ", " ", "b", `"b"`), strings.NewReplacer("), ", ")", "a", "@a"), strings.NewReplacer(", ", ", // c,\n ", "a)", "a())"),
			strings.NewReplacer("g", `"g"`, "a)", `"a"())`), strings.NewReplacer("(", "(// d\r\n", ")", " // e)\r\n// f\r\n)")},
		Bracket: {strings.NewReplacer(), strings.NewReplacer(" (", "(", ") ", ")"), strings.NewReplacer(" a", "\n (a)")},
	}
	for round := range 6000 {
		in := []Notation{Term, Bracket}[round%2]
		text, _ := randomTree(rng, 1+rng.IntN(7), plainLabels).Format(Root, in)
		text = "\n" + layouts[in][rng.IntN(len(layouts[in]))].Replace(text)
		e := ReadFile(text, Options{Notation: in}).Entries[0]
		if e.Tree == nil {
			continue // it starts with @a
		}
		nodes := modelOf(e.Tree)
		edits, made := operate(rng, e.Tree, nodes)
		if !made {
			continue
		}
		var want Builder
		nodes[Root].build(&want)
		edited := source.Apply(text, e.InFile(edits))
		checkReadsAs(t, text, edited, Options{Notation: in}, want.Tree())
		if strings.Count(edited, "// ") != strings.Count(text, "// ") {
			t.Fatalf("%q became %q, and lost a comment", text, edited)
		}
	}
}

// Where a wide space would move into or out of a word, there is no edit.
func TestEditsKeepWordsWithSpaces(t *testing.T) {
	rng := rand.New(rand.NewPCG(15, 16))
	tried := 0
	refused := 0
	for range 4000 {
		text := randomTreebank(rng, 1, 6).text
		e := ReadFile(text, Options{}).Entries[0]
		nodes := modelOf(e.Tree)
		edits, made := operate(rng, e.Tree, nodes)
		if !made {
			continue
		}
		tried++
		if edits == nil {
			refused++
			continue
		}
		var want Builder
		nodes[Root].build(&want)
		edited := source.Apply(text, e.InFile(edits))
		checkReadsAs(t, text, edited, Options{}, want.Tree())
	}
	if refused > tried/5 {
		t.Errorf("%d of %d edits were refused", refused, tried)
	}
}

func TestEditsKeepTheWriting(t *testing.T) {
	x, context := leaf("x"), mustParse(t, "f(_, b)")
	for _, test := range []struct {
		text, want string
		edit       func(*Tree) []source.Edit
	}{
		{"f(a,\n  b)", "f(a,\n  b,\n  x)", func(t *Tree) []source.Edit { return t.Insert(Root, 2, x) }},
		{"f(a, // why\n  b)", "f(a  // why\n  )", func(t *Tree) []source.Edit { return t.Delete(2) }},
		{"f(^a)", `f(^"x y")`, func(t *Tree) []source.Edit { t, _ = t.Unmark(); return t.Relabel(1, "x y") }},
		{"( (S a))", "( (x))", func(t *Tree) []source.Edit { return t.Replace(Root, x) }},
		{"(S a)", "(S a)", func(t *Tree) []source.Edit { return t.Relabel(1, "x y") }},
		{"f g a b", "f f g a b b", func(t *Tree) []source.Edit { return t.Wrap(1, context, 1) }},
		{"f g a b", "f b g a", func(t *Tree) []source.Edit { return t.Swap(1, 3) }},
		{"f g a b", "f g a", func(t *Tree) []source.Edit { return t.Delete(3) }},
		{"f g a b", "f g a x b", func(t *Tree) []source.Edit { return t.Insert(Root, 1, x) }},
		{"f g a b", "f a b", func(t *Tree) []source.Edit { return t.Unwrap(1, 2) }},
		{"<a><b/></a >", "<x><b/></x >", func(t *Tree) []source.Edit { return t.Relabel(Root, "x") }},
		{`{"type": "a"}`, `{"type": "x"}`, func(t *Tree) []source.Edit { return t.Relabel(Root, "x") }},
	} {
		e := ReadFile(test.text, Options{Ranks: testRanks}).Entries[0]
		if got := source.Apply(test.text, test.edit(e.Tree)); got != test.want {
			t.Errorf("%q became %q, want %q", test.text, got, test.want)
		}
	}
}

func TestToggleReject(t *testing.T) {
	for text, want := range map[string]string{"g(a)": "@reject g(a)", "@reject\r\ng(a)": "g(a)", "@reject // why\ng(a)": " // why\ng(a)", "<a/>": "<a/>"} {
		if got := source.Apply(text, ReadFile(text, Options{}).Entries[0].ToggleReject()); got != want {
			t.Errorf("%q became %q, want %q", text, got, want)
		}
	}
}
