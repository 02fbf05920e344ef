package tree

import (
	"fmt"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/treespine/treespine/internal/siblings"
	"github.com/treespine/treespine/internal/space"
	"github.com/treespine/treespine/tree/source"
)

func pick[T any](rng *rand.Rand, among ...T) T { return among[rng.IntN(len(among))] }

// A documentKind is a kind of text that the tests write and type in.
type documentKind struct {
	in Notation
	// write returns a text whose widest node has about so many children.
	write func(rng *rand.Rand, width int) string
	keys  []string
}

var documentKinds = []documentKind{
	{JSON, randomJSON, []string{
		"", "", "", "a", "1", " ", "\n", ",", ":", "\"", "\\", "{", "}", "[", "]", "},{", "],[", "“", "type", "kind", "z",
		"1,", ",1", `"k":2,`, `,"k":2`, `"type":"T",`, `,"kind":"K"`, `"k7":[],`, `{"b":[1]},`, "\n{", "\n@reject ", "//", `\u0061`,
	}},
	{XML, randomXML, []string{
		"", "", "", "a", "x", " ", "\n", "<", ">", "/", "\"", "'", "=", "&", ";", "&amp;", "&e;", "&t;", "<a/>", "<b>", "</b>", "<b>x</b>",
		` k="v"`, ` a="1"`, "<!--", "-->", "<!-- c -->", "<![CDATA[", "]]>", "<?p ", "?>", "</a><a>", "\r\n",
	}},
	{Term, func(rng *rand.Rand, width int) string { return randomWide(rng, width, Term) }, keystrokes},
	{Bracket, func(rng *rand.Rand, width int) string { return randomWide(rng, width, Bracket) }, keystrokes},
}

func randomJSON(rng *rand.Rand, width int) string {
	comma := pick(rng, ",", ", ", ",\n  ", ",\n", ",\r\n\t")
	var value func(depth int) string
	items := func(count, depth int) string {
		parts := make([]string, count)
		for i := range parts {
			parts[i] = value(depth)
		}
		return "[" + strings.Join(parts, comma) + "]"
	}
	object := func(members []string) string {
		rng.Shuffle(len(members), func(i, j int) { members[i], members[j] = members[j], members[i] })
		return "{" + strings.Join(members, comma) + "}"
	}
	key := func() string { return pick(rng, `"type":`, `"kind": `, `"a":`, `"b": `, `"z":`, `"\u0061":`) }
	value = func(depth int) string {
		switch kind := rng.IntN(5); {
		case depth == 0 || kind < 2:
			return pick(rng, "1", "-2.5", "true", "null", `"s"`, `"T"`, `"a\nb"`, "[]", "{}")
		case kind == 2:
			return items(rng.IntN(4), depth-1)
		}
		members := make([]string, rng.IntN(4))
		for i := range members {
			members[i] = key() + value(depth-1)
		}
		return object(members)
	}
	depth := 3
	if width > manyMembers {
		depth = 1
	}
	wide := items(width, depth)
	if rng.IntN(3) == 0 {
		members := []string{key() + value(1), key() + value(1), key() + value(0)}
		for range max(width, manyMembers) + 30 {
			members = append(members, fmt.Sprintf(`"k%d":%s`, rng.IntN(2*width), value(depth)))
		}
		wide = object(members)
	}
	if rng.IntN(3) > 0 {
		wide = object([]string{`"type":"Program"`, `"body": ` + wide, key() + items(width/8, 2), key() + value(3)})
	}
	return pick(rng, "", "", "@start S\n", "{}\n") + wide + pick(rng, "", "\n", "\n[1]\n")
}

// randomXML takes its prolog from the width, so that a few rounds have every kind.
func randomXML(rng *rand.Rand, width int) string {
	prolog := []string{
		"",
		"<?xml version=\"1.0\"?>\n<!-- first -->\n",
		`<!DOCTYPE a [<!ENTITY e "u<b k='1'>v</b><b/>"><!ENTITY t "text"><!ATTLIST b d CDATA "default">]>`,
	}[width%3]
	between := pick(rng, "", "\n  ", "\r\n")
	// The reader of half-typed XML is exact only without entities, comments and the like.
	texts := []string{"word", " two words ", "&amp;"}
	if prolog != "" {
		texts = append(texts, "<!-- c -->", "<![CDATA[<x>]]>", "<?p i?>")
	}
	var element func(count, depth int) string
	element = func(count, depth int) string {
		name := pick(rng, "a", "b", "é")
		start := "<" + name + pick(rng, "", "", ` z="1" a='&lt;'`, ` k="v"`)
		if count == 0 {
			return start + "/>"
		}
		parts := make([]string, count)
		for i := range parts {
			switch kind := rng.IntN(12); {
			case kind == 0 && strings.Contains(prolog, "ENTITY"):
				parts[i] = pick(rng, "&e;", "&t;")
			case kind < 3 || depth == 0:
				parts[i] = pick(rng, texts...)
			default:
				parts[i] = element(rng.IntN(3), depth-1)
			}
		}
		return start + ">" + strings.Join(parts, between) + "</" + name + ">"
	}
	root := element(width*3/2, 2)
	if rng.IntN(2) == 0 {
		root = `<r z="1" b="2">` + element(2, 2) + root + element(2, 2) + "</r>"
	}
	return prolog + root + pick(rng, "", "\n", "<!-- last -->\n<a/>")
}

func randomWide(rng *rand.Rand, width int, in Notation) string {
	parts := make([]string, width)
	for i := range parts {
		parts[i], _ = randomTree(rng, pick(rng, 1, 1, 2, 8), plainLabels).Format(Root, in)
	}
	if in == Bracket {
		children := strings.ReplaceAll(strings.Join(parts, pick(rng, " ", "\n  ", "\n")), " (a)", " a")
		return fmt.Sprintf(pick(rng, "(f %s)\n", "( (f %s) )\n(a)\n", "( %s)", "(f (g a) (g %s) b)\n"), children)
	}
	children := strings.Join(parts, pick(rng, ", ", " ", ",\n  ", ",\r\n\t", ",\n", ", // note\n  "))
	return fmt.Sprintf(pick(rng, "f(%s)\n", "  f(g(a), g(%s), b)\nb\n", "@reject f(%s) => a\n"), children)
}

// A typist edits a file in bursts, most of which leave it whole in the end.
type typist struct {
	rng  *rand.Rand
	keys []string
	file *File
	// after is told each edit's result, and where the cursor is.
	after func(change Change, cursor int)
}

// place returns an offset that starts a character, often near an end of the text.
func (ty *typist) place() int {
	size := len(ty.file.Text)
	return ty.near(pick(ty.rng, ty.rng.IntN(size+1), ty.rng.IntN(size+1), ty.rng.IntN(size+1), ty.rng.IntN(40), size-ty.rng.IntN(40)))
}

func (ty *typist) near(offset int) int {
	text := ty.file.Text
	offset = min(max(offset, 0), len(text))
	for offset < len(text) && text[offset]&0xC0 == 0x80 {
		offset--
	}
	return offset
}

// treeEdits returns the edits for a change to the node at an offset, or nil.
func (ty *typist) treeEdits(offset int) []source.Edit {
	i, ok := ty.file.EntryAt(offset)
	if !ok || ty.file.Entries[i].Tree == nil {
		return nil
	}
	e := ty.file.Entries[i]
	n := max(e.Tree.NodeAt(offset-e.Offset), Root)
	parent, index := e.Tree.Parent(n)
	switch kind := ty.rng.IntN(4); {
	case kind == 0 && parent != None && e.Tree.Size(n) < 100:
		return e.InFile(e.Tree.Delete(n))
	case kind == 1 && parent != None && e.Tree.Size(n) < 100:
		var b Builder
		b.Copy(e.Tree, n)
		return e.InFile(e.Tree.Insert(parent, index, b.Tree()))
	case kind == 2:
		n = pick(ty.rng, e.Tree.Path(n)...)
	}
	return e.InFile(e.Tree.Relabel(n, pick(ty.rng, "a", "zz", "@m", "k50", "kind", "7")))
}

func (ty *typist) burst(t testing.TB) {
	var undo []source.Edit
	edit := func(e source.Edit) {
		var change Change
		ty.file, change = checkEdit(t, ty.file, e)
		ty.after(change, e.Span.Start+len(e.Text))
	}
	errors := len(ty.file.Diagnostics())
	at := ty.place()
	strokes := 1 + ty.rng.IntN(3)
	if edits := ty.treeEdits(at); edits != nil && ty.rng.IntN(2) == 0 {
		// Each edit is made from the end backwards, so the text is broken between two.
		slices.SortStableFunc(edits, func(a, b source.Edit) int { return b.Span.Start - a.Span.Start })
		for _, e := range edits {
			undo = append(undo, source.Edit{Span: between(e.Span.Start, e.Span.Start+len(e.Text)), Text: ty.file.Text[e.Span.Start:e.Span.End]})
			edit(e)
		}
		strokes = 0
	}
	for range strokes {
		at = ty.near(at + ty.rng.IntN(5) - 2)
		if ty.rng.IntN(5) == 0 {
			at = ty.place()
		}
		e := source.Edit{Span: between(at, ty.near(at+pick(ty.rng, 0, 0, 0, 1, 2, 30))), Text: pick(ty.rng, ty.keys...)}
		undo = append(undo, source.Edit{Span: between(at, at+len(e.Text)), Text: ty.file.Text[at:e.Span.End]})
		edit(e)
	}
	for i := len(undo) - 1; i >= 0 && len(ty.file.Diagnostics()) > errors; i-- {
		edit(undo[i])
	}
}

func TestSmallDocumentsEditedEqualFresh(t *testing.T) {
	t.Parallel()
	rng := rand.New(rand.NewPCG(7, 8))
	for round := range 120 {
		d := documentKinds[round%2]
		options := Options{Notation: d.in, Tag: pick(rng, "", "", "a")}
		ty := typist{rng, d.keys, ReadFile(d.write(rng, 1+rng.IntN(8)), options), func(Change, int) {}}
		for range 12 {
			ty.burst(t)
		}
		checkStream(t, ty.file, 1+rng.IntN(40))
	}
}

func TestWideDocumentsEditedEqualFresh(t *testing.T) {
	for _, d := range documentKinds {
		t.Run(string(d.in), func(t *testing.T) {
			t.Parallel()
			rng := rand.New(rand.NewPCG(9, 10))
			var changes, shared, sharedCursors int
			for round := range 6 {
				ty := typist{rng: rng, keys: d.keys, file: ReadFile(d.write(rng, siblings.Wide*7/4+round), Options{Notation: d.in})}
				ty.after = func(change Change, cursor int) {
					if rng.IntN(4) == 0 && checkOutlinedCursor(t, ty.file, cursor) {
						sharedCursors++
					}
					if change.New == change.Old {
						return
					}
					changes++
					if checkKept(t, change.Old, change.New) {
						shared++
					}
					checkChildren(t, rng, change.New)
				}
				for range 12 {
					ty.burst(t)
				}
			}
			if changes < 30 || shared < changes*2/3 || sharedCursors < 5 {
				t.Errorf("only %d of %d changes and %d cursors kept most of their tree", shared, changes, sharedCursors)
			}
		})
	}
}

// checkKept holds the ranges that a tree has kept to both trees, and reports whether
// they are most of it.
func checkKept(t *testing.T, old, edited *Tree) bool {
	t.Helper()
	nodes := 0
	for _, k := range edited.KeptFrom(old) {
		nodes += int(k.Len)
		for i := Node(0); i < k.Len; i += Node(old.Size(k.Old + i)) {
			if !Identical(old, k.Old+i, edited, k.New+i) {
				t.Fatalf("%+v differs after %d nodes", k, i)
			}
		}
	}
	return nodes > edited.Len()*9/10
}

// checkChildren holds what the index of children answers to a tree that has none.
func checkChildren(t *testing.T, rng *rand.Rand, indexed *Tree) {
	t.Helper()
	plain := indexed.flatCopy()
	plain.siblings = nil
	nodes := []Node{Root, Node(rng.IntN(plain.Len())), Node(rng.IntN(plain.Len())), Node(plain.Len() - 1)}
	slices.Sort(nodes)
	describe := func(tree *Tree) (all []any) {
		for _, n := range nodes {
			parent, index := tree.Parent(n)
			at := tree.Span(n)
			all = append(all, parent, index, tree.Path(n), tree.Rank(max(parent, Root)), tree.PathTo(n), tree.positionOf(n),
				tree.NodeAt(at.Start), tree.NodeAt(at.End), tree.NodeAt(at.End+1))
		}
		return append(all, tree.PathsTo(nodes, 3))
	}
	if got, want := fmt.Sprint(describe(indexed)), fmt.Sprint(describe(plain)); got != want {
		t.Fatalf("at %v:\ngot  %s\nwant %s", nodes, got, want)
	}
}

// checkOutlinedCursor holds a cursor to one that is read from the whole text, and
// reports whether it has kept nodes of the tree.
func checkOutlinedCursor(t *testing.T, f *File, offset int) bool {
	t.Helper()
	var got, want Cursor
	var found, wanted bool
	if f.Notation.isParenthesized() {
		got, found = f.AbridgedCursorAt(offset)
		want, wanted = f.CursorAt(offset)
		// What takes more than closing is left to tree-sitter, whose guesses depend on what is around.
		isGuessed := func(d source.Diagnostic) bool { return !strings.Contains(d.Message, "never closed: expected )") }
		wanted = wanted && !slices.ContainsFunc(f.Diagnostics(), isGuessed)
	} else {
		got, found, want, wanted = dataCursors(f, offset)
	}
	if !wanted || found && got.Whole != nil {
		return false
	}
	if !found || !sameButForReturns(got.Tree, want.Tree) || got.Node != want.Node || got.Span != want.Span || got.Opened != want.Opened {
		t.Fatalf("at %q the cursor is node %d at %v, want node %d at %v, or its tree differs",
			f.Text[max(offset-40, 0):min(offset+40, len(f.Text))], got.Node, got.Span, want.Node, want.Span)
	}
	return got.Tree.pages != nil && got.Tree.pages.kept != nil
}

// sameButForReturns is Identical, but for the carriage returns in text. XML drops them,
// and its reader for half-typed text does not.
func sameButForReturns(a, b *Tree) bool {
	label := func(t *Tree, n Node) string { return strings.ReplaceAll(t.Label(n), "\r\n", "\n") }
	same := a.Len() == b.Len()
	for n := Root; same && int(n) < a.Len(); n++ {
		same = a.Next(n) == b.Next(n) && a.IsString(n) == b.IsString(n) && label(a, n) == label(b, n)
	}
	return same
}

// dataCursors returns the cursor at an offset, and the one in a file that knows no
// earlier trees. That is not wanted where the reader of half-typed XML is only rough.
func dataCursors(f *File, offset int) (got Cursor, found bool, want Cursor, wanted bool) {
	bare := *f
	bare.draft = nil
	bare.Entries = slices.Clone(f.Entries)
	for i := range bare.Entries {
		if bare.Entries[i].Tree != nil {
			bare.Entries[i].Tree = leaf(placeholder)
		}
	}
	outlined, found := f.DataCursorAt(offset)
	whole, wanted := bare.DataCursorAt(offset)
	isRough := f.Notation == XML && (strings.Contains(f.Text, "<![CDATA[") || strings.Count(f.Text, "<!--") > 1)
	return outlined.Cursor, found, whole.Cursor, wanted && !isRough
}

func TestEditsFarApartKeepWhatIsBetweenThem(t *testing.T) {
	// The edits are made at the two marks.
	for _, test := range []struct{ text, item, first, second string }{
		{"<a><list|>%s</list|></a>", "<b k='1'>x</b>", "ing", "ing"},
		{`{"z": |[%s0]|, "b": 1}`, `{"a": 2}, `, `{"type": "T", "of": `, "}"},
		{"f(b, |g(%sa)|)", "a, h(a, b), ", "wrap(", ", c)"},
		{"(f b |(g %sa)|)", "a (h a b) ", "(wrap ", ")"},
	} {
		parts := strings.Split(fmt.Sprintf(test.text, strings.Repeat(test.item, largeTree)), "|")
		f := ReadFile(strings.Join(parts, ""), Options{})
		f, _ = checkEdit(t, f, insertion(len(parts[0]), test.first))
		_, change := checkEdit(t, f, insertion(len(parts[0]+test.first+parts[1]), test.second))
		if change.New == nil || !checkKept(t, change.Old, change.New) {
			t.Errorf("%s was read again", test.text)
		}
	}
}

func TestEditedXMLKeepsToTheLimitOnEntities(t *testing.T) {
	prolog := `<!DOCTYPE a [<!ENTITY x "` + strings.Repeat("x", 2000) + `"><!ENTITY y "` + strings.Repeat("&x;", 100) + `">]>`
	f := ReadFile(prolog+"<a><b/><b/><b>&y;&y;&y;</b></a>", Options{})
	for range 8 {
		f, _ = checkEdit(t, f, insertion(len(prolog+"<a><b/>"), "<b>&y;</b><b/>"))
	}
	if ds := f.Diagnostics(); len(ds) != 1 || ds[0].Code != source.Limit {
		t.Errorf("got %v, want the limit", ds)
	}
}

func TestBrokenListWithAnItemOnEachLineHasOneError(t *testing.T) {
	for text, want := range map[string]string{
		"[\n{\"a\" 1},\n{\"a\": 2},\n{\"a\": 3}\n]\n{\"b\": 4}\n":     "«\"a\"» expected : after the key\nobject(b(4))",
		"[\n{\"a\": 1},\n{\"a\": 2}\n{\"a\": 3},\n[4],\n@reject []\n": "«{» expected a comma or ]\n@reject array",
	} {
		f := ReadFile(text, Options{Notation: JSON})
		if got := summary(f); got != want {
			t.Errorf("%q:\ngot  %s\nwant %s", text, got, want)
		}
		checkStream(t, f, 3)
	}
}

func TestLineSearchesAgreeWithLoops(t *testing.T) {
	unindentedOrEmpty := regexp.MustCompile(`\n[^ \t]|\r[^ \t\n]|[\r\n][ \t]+[\r\n]`)
	rng := rand.New(rand.NewPCG(11, 12))
	for range 3000 {
		var b strings.Builder
		for range rng.IntN(12) {
			b.WriteString(pick(rng, "\n ", "\n", "\r", "\r\n\t", "\v", "\f", "\x00", "\x8a", "\xa0", "\x0e", "a", "some words  "))
		}
		text := b.String()
		if trimmed := space.Trim(text); isPlainlyIndented(trimmed) && unindentedOrEmpty.MatchString(trimmed) {
			t.Fatalf("%q is not plainly indented", trimmed)
		}
		from := rng.IntN(len(text) + 1)
		want := from
		for want < len(text) && (want+1 == len(text) || !endsLine(text, want) || strings.IndexByte(" \t\v\f\r\n", text[want+1]) >= 0) {
			want++
		}
		if got := lineEndBeforeMargin(text, from); got != want || longLineEnd(text, from) != lineEnd(text, from) {
			t.Fatalf("%q from %d: got %d and %d, want %d and %d", text, from, got, longLineEnd(text, from), want, lineEnd(text, from))
		}
	}
}

// FuzzEditedDocument makes two edits to JSON or XML, and takes them back.
func FuzzEditedDocument(f *testing.F) {
	rng := rand.New(rand.NewPCG(13, 14))
	for i := range 40 {
		d := documentKinds[i%2]
		f.Add(d.write(rng, 1+i%3), uint16(rng.IntN(200)), uint16(rng.IntN(200)), uint8(i%3), pick(rng, d.keys...), pick(rng, d.keys...))
	}
	f.Fuzz(func(t *testing.T, text string, first, second uint16, removed uint8, one, other string) {
		file := ReadFile(text, Options{Path: "a.json"})
		var undo []source.Edit
		for i, typed := range []string{one, other} {
			at := int([]uint16{first, second}[i]) % (len(file.Text) + 1)
			e := source.Edit{Span: between(at, min(at+int(removed), len(file.Text))), Text: typed}
			undo = append(undo, source.Edit{Span: between(at, at+len(typed)), Text: file.Text[at:e.Span.End]})
			file, _ = checkEdit(t, file, e)
		}
		for _, e := range slices.Backward(undo) {
			file, _ = checkEdit(t, file, e)
		}
	})
}
