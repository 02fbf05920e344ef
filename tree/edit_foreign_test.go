package tree

import (
	"encoding/json"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/treespine/treespine/tree/source"
)

// A dataMaker draws trees like those that one notation's reader gives.
type dataMaker struct {
	*rand.Rand
	in Notation
}

func (d dataMaker) pick(words ...string) string { return words[d.IntN(len(words))] }

func (d dataMaker) text() *model {
	return &model{label: d.pick("x", "y", "true", "array", "a b", "@a", "é'\"\\", "<&]]>", "1\n 2", "", " x", "\x00"), isString: d.in.HasStrings()}
}

func (d dataMaker) member(depth int) *model {
	switch d.in {
	case XML:
		return &model{label: d.pick("@a", "@b", "@n:c"), children: []*model{d.text()}}
	case TreeSitter, Corpus:
		return &model{label: d.pick("left:", "right:"), children: []*model{d.value(depth)}}
	}
	return &model{label: d.pick("a", "b", "c", "d", "type", "kind"), children: []*model{d.value(depth)}}
}

func (d dataMaker) value(depth int) *model {
	hasLists := d.in == JSON || d.in == PythonDump
	m := &model{label: d.pick("A", "B", "object", "array")}
	if depth == 0 || d.IntN(5) == 0 {
		switch choice := d.IntN(3); {
		case choice == 0 && (d.in.HasStrings() || d.in == Tiburon):
			return d.text()
		case choice == 1 && hasLists:
			m.label = d.pick("1", "-1.5e3", "null", "None")
		}
		return m
	}
	if m.label != "array" || !hasLists {
		for range d.IntN(4) {
			m.children = append(m.children, d.member(depth-1))
		}
		sortByLabel(m.children)
		m.children = slices.CompactFunc(m.children, func(a, b *model) bool { return a.label == b.label })
	}
	if m.label == "array" || !hasLists {
		for range d.IntN(4) {
			m.children = append(m.children, d.value(depth-1))
		}
	}
	return m
}

func sortByLabel(nodes []*model) {
	slices.SortStableFunc(nodes, func(a, b *model) int { return strings.Compare(a.label, b.label) })
}

func (m *model) tree() *Tree {
	var b Builder
	m.build(&b)
	return b.Tree()
}

// part draws a member or a value.
func (d dataMaker) part() *Tree {
	if d.IntN(2) == 0 {
		return d.member(d.IntN(2)).tree()
	}
	return d.value(d.IntN(3)).tree()
}

// write lays a tree out in one of several ways, or fails.
func (d dataMaker) write(t *Tree, tag string) (text string, ok bool) {
	l := []lineLayout{{}, {isTight: true}, {lineEnd: "\n", step: "  "}, {lineEnd: "\r\n", step: "\t"}}[d.IntN(4)]
	var variants []*strings.Replacer
	switch d.in {
	case Tiburon:
		return textOfTiburon(wholeOf(t, Root)) + d.pick("", " # 0.5"), true
	case TreeSitter, Corpus:
		text, ok = (&Tree{notation: d.in}).textOfExpression(wholeOf(t, Root), None, l)
		variants = []*strings.Replacer{
			strings.NewReplacer(") (", ")(", ": ", ":"),
			strings.NewReplacer(")\n", ") ; why\n"),
			strings.NewReplacer("(B", "(B [0, 1] - [0, 2]", " (A)", " A"),
		}
	default:
		written, err := d.in.row().writeData(wholeOf(t, Root), tag, l)
		text = written
		ok = err == nil
		variants = []*strings.Replacer{
			strings.NewReplacer(", ", " ,\n ", "[]", "[ ]", "{}", "{\n}", "/>", " />"),
			strings.NewReplacer(`"b"`, `"z"`, `"type"`, `"kind"`, "b=", "z="), // out of the order of keys
			strings.NewReplacer("<B/>", "<B> <!-- c --> </B>", ">x<", "><![CDATA[x]]><", "1]", "1,]", `"a"`, `"\u0061"`),
		}
	}
	if k := d.IntN(len(variants) + 1); k < len(variants) {
		text = variants[k].Replace(text)
	}
	switch {
	case d.in == Corpus:
		text = "===\nA case\n===\nsource\n---\n\n" + text + "\n"
	case d.in == XML && d.IntN(4) == 0:
		text = `<!DOCTYPE A [<!ATTLIST B a CDATA "1"><!ENTITY e "<A/>y">]>` + strings.Replace(text, "<object/>", "&e;", 1)
	}
	return text, ok
}

// change makes one random change to the model of t, and returns its name and edits.
func (d dataMaker) change(t *Tree, nodes []*model) (name string, edits []source.Edit) {
	n := d.Int32N(Node(t.Len()))
	other := d.Int32N(Node(t.Len()))
	extra := d.part()
	extraNodes := modelOf(extra)
	parent, index := t.Parent(n)
	switch op := d.IntN(7); {
	case op == 0:
		nodes[n].label = extra.Label(Root)
		if t.IsMember(n) && d.in.IsData() {
			sortByLabel(nodes[parent].children[:t.MemberIndex(parent, "\U0010FFFF")])
		}
		return "relabel", t.Relabel(n, extra.Label(Root))
	case op == 1:
		*nodes[n] = *extraNodes[Root]
		return "replace", t.Replace(n, extra)
	case op == 2:
		at := []int{d.IntN(t.Rank(n) + 1), t.MemberIndex(n, extra.Label(Root))}[d.IntN(2)]
		nodes[n].children = slices.Insert(nodes[n].children, at, extraNodes[Root])
		return "insert", t.Insert(n, at, extra)
	case op == 3 && n != Root:
		nodes[parent].children = slices.Delete(nodes[parent].children, index, index+1)
		return "delete", t.Delete(n)
	case op == 4 && t.Next(n) <= other:
		*nodes[n], *nodes[other] = *nodes[other], *nodes[n]
		return "swap", t.Swap(n, other)
	case op == 5 && extra.Len() > 1:
		hole := Node(extra.Len() - 1)
		*extraNodes[hole] = *nodes[n]
		*nodes[n] = *extraNodes[Root]
		return "wrap", t.Wrap(n, extra, hole)
	case op == 6 && n < other && other < t.Next(n):
		*nodes[n] = *nodes[other]
		return "unwrap", t.Unwrap(n, other)
	}
	return "", nil
}

// hasRepeatedKey reads JSON with the standard library.
func hasRepeatedKey(d *json.Decoder) bool {
	opener, _ := d.Token()
	if opener != json.Delim('{') && opener != json.Delim('[') {
		return false
	}
	seen := map[json.Token]bool{}
	repeats := false
	for d.More() {
		if opener == json.Delim('{') {
			key, _ := d.Token()
			repeats = repeats || seen[key]
			seen[key] = true
		}
		repeats = hasRepeatedKey(d) || repeats
	}
	_, _ = d.Token()
	return repeats
}

func isStrictJSON(text string) bool {
	return json.Valid([]byte(text)) && !hasRepeatedKey(json.NewDecoder(strings.NewReader(text)))
}

func TestForeignEditsMakeTheirChange(t *testing.T) {
	for _, in := range []Notation{JSON, PythonDump, XML, TreeSitter, Corpus, Tiburon} {
		t.Run(string(in), func(t *testing.T) {
			t.Parallel()
			d := dataMaker{rand.New(rand.NewPCG(23, 24)), in}
			made := map[string]int{}
			for range 12_000 {
				o := Options{Notation: in, Tag: d.pick("", "", "b")}
				text, ok := d.write(d.value(1+d.IntN(2)).tree(), o.Tag)
				entries := ReadFile(text, o).Entries
				if !ok || len(entries) != 1 || entries[0].Tree == nil || in == JSON && !isStrictJSON(text) {
					continue
				}
				e := entries[0]
				nodes := modelOf(e.Tree)
				name, edits := d.change(e.Tree, nodes)
				if edits == nil {
					continue
				}
				made[name]++
				edited := source.Apply(text, e.InFile(edits))
				want := nodes[Root].tree()
				checkReadsAs(t, text, edited, o, want)
				if got := e.Tree.Reread(edits); got == nil || !Identical(got, Root, want, Root) {
					t.Fatalf("%s is read again as %v", edited, got)
				}
				if in == JSON && !isStrictJSON(edited) {
					t.Fatalf("%s became %s, which is no JSON or repeats a key", text, edited)
				}
			}
			for _, name := range []string{"relabel", "replace", "insert", "delete", "swap", "wrap", "unwrap"} {
				if made[name] < 20 {
					t.Errorf("too few edits were made: %v", made)
				}
			}
		})
	}
}

func TestForeignEditsKeepTheWriting(t *testing.T) {
	type edit = func(*Tree) []source.Edit
	insert := func(parent Node, index int, term string) edit {
		return func(tree *Tree) []source.Edit { return tree.Insert(parent, index, mustParse(t, term)) }
	}
	replace := func(n Node, term string) edit {
		return func(tree *Tree) []source.Edit { return tree.Replace(n, mustParse(t, term)) }
	}
	wrap := func(n Node, term string) edit {
		context := mustParse(t, term)
		return func(tree *Tree) []source.Edit { return tree.Wrap(n, context, Node(context.Len()-1)) }
	}
	relabel := func(n Node, label string) edit {
		return func(tree *Tree) []source.Edit { return tree.Relabel(n, label) }
	}
	remove := func(n Node) edit { return func(tree *Tree) []source.Edit { return tree.Delete(n) } }
	unwrap := func(n, kept Node) edit { return func(tree *Tree) []source.Edit { return tree.Unwrap(n, kept) } }
	const refused = ""
	const header = "===\nA\n===\n---\n"
	for _, test := range []struct {
		text string
		edit edit
		want string
	}{
		{"{\n    \"kind\": \"C\"\n}", insert(0, 0, `f(N(id("x")))`), "{\n    \"kind\": \"C\",\n    \"f\": {\n        \"kind\": \"N\",\n        \"id\": \"x\"\n    }\n}"},
		{"{\r\n\t\"a\": []\r\n}", insert(2, 0, "1"), "{\r\n\t\"a\": [\r\n\t\t1\r\n\t]\r\n}"},
		{`{"a":1,"c":2}`, insert(0, 1, "b(array(1, 2))"), `{"a":1,"b":[1,2],"c":2}`},
		{`{"c": 1, "a": 2}`, insert(0, 1, "b(null)"), `{"c": 1, "a": 2, "b": null}`},
		{`{"a": 1}`, insert(0, 1, "a(2)"), refused},
		{`{"a": 1}`, insert(0, 1, `type("T")`), refused},
		{`{"a": 1}`, remove(1), `{}`},
		{`{"a": 1}`, remove(2), refused},
		{"{\n  \"type\": \"T\",\n  \"a\": 1\n}", remove(1), "{\n  \"type\": \"T\"\n}"},
		{`{"a": 1, "b": 2}`, relabel(1, "b"), refused},
		{`{"a": 1}`, relabel(2, "x"), refused},
		{`{"a": "1"}`, relabel(2, "2"), `{"a": "2"}`},
		{`{"a": 1}`, relabel(0, "T"), `{"type": "T", "a": 1}`},
		{"{\n  \"a\": {\n    \"z\": 1.0, \"b\": 2\n  }\n}", wrap(2, "array(_)"), "{\n  \"a\": [\n    {\n      \"z\": 1.0, \"b\": 2\n    }\n  ]\n}"},
		{"[\n  [\n    1\n  ]\n]", unwrap(0, 1), "[\n  1\n]"},
		{"Call(\n  func=F(),\n  args=[])", insert(2, 0, `Name(ctx(Load), id("x"))`), "Call(\n  func=F(),\n  args=[\n    Name(ctx=Load(), id='x')])"},
		{"Name(id='a', ctx=Add())", relabel(2, "Load"), "Name(id='a', ctx=Load())"},
		{"Constant(value=b'a')", relabel(2, "é"), `Constant(value=b'\xe9')`},
		{"Name(id='a', ctx=Load())", remove(1), "Name(id='a')"},
		{"<a>\n  <b />\n</a>", insert(1, 0, `c("1 < 2")`), "<a>\n  <b>\n    <c>1 &lt; 2</c>\n  </b>\n</a>"},
		{"<a>\n  <b/>\n  <c/>\n</a>", remove(1), "<a>\n  <c/>\n</a>"},
		{"<a z='1'/>", insert(0, 0, `"@b"("'")`), "<a z='1' b='&apos;'/>"},
		{"<a z='1' b='2'/>", relabel(1, "@z"), refused},
		{"<p>x<b/>y</p>", remove(2), refused},
		{"<p>x <b>y</b></p>", wrap(2, "i(_)"), "<p>x <i><b>y</b></i></p>"},
		{`<!DOCTYPE a [<!ATTLIST a b CDATA "1">]><a b="2"/>`, remove(1), refused},
		{header + "(a\n  (b))", insert(0, 1, "f:(c(d))"), header + "(a\n  (b)\n  f: (c\n    (d)))"},
		{header + "(a\n  (b) ; why\n  (c))", remove(2), header + "(a\n  (b) ; why\n  )"},
		{header + "(a (b))", replace(1, "ERROR"), refused},
		{"f(a b) # 0.5", replace(1, `g("x y", c)`), `f(g("x y" c) b) # 0.5`},
	} {
		e := ReadFile(test.text, Options{}).Entries[0]
		got := refused
		if edits := test.edit(e.Tree); edits != nil {
			got = source.Apply(test.text, e.InFile(edits))
		}
		if got != test.want {
			t.Errorf("%q became %q, want %q", test.text, got, test.want)
		}
	}
}
