package tree

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
)

func TestDataReadsBackOrIsRefused(t *testing.T) {
	labels := slices.Concat(oddLabels, []string{"array", "object", "type", "kind", "@a", "null", "None", "inf"})
	for _, in := range DataNotations() {
		d := dataMaker{rand.New(rand.NewPCG(25, 26)), in}
		written := 0
		for round := range 4000 {
			want := d.value(3).tree()
			if round%2 == 0 {
				want = withRandomStrings(d.Rand, randomTree(d.Rand, 1+d.IntN(4), labels))
			}
			o := Options{Notation: in, Tag: d.pick("", "a")}
			text, err := want.FormatData(Root, in, o.Tag)
			if err != nil {
				continue
			}
			written++
			checkReadsAs(t, want.String(), text, o, want)
			if in == JSON && !isStrictJSON(text) || strings.ContainsAny(text, "\r\n") {
				t.Fatalf("%s is written %q", want, text)
			}
		}
		if written < 600 {
			t.Errorf("only %d trees were written in %s notation", written, in)
		}
	}
}

func TestConvertToData(t *testing.T) {
	for _, test := range []struct {
		text string
		to   Notation
		want string
	}{
		{`Call(args(array(1, "a")), f(object))`, JSON, "{\n  \"type\": \"Call\",\n  \"args\": [\n    1,\n    \"a\"\n  ],\n  \"f\": {}\n}\n"},
		{"A(type(B))\n@reject array // why", JSON, `{"kind": "A", "type": {"type": "B"}}` + "\n@reject [] // why\n"},
		{"array(items(1))\n1", JSON, `{"type": "array", "items": 1}` + "\n1\n"},
		{`a("@b"("1"), c("x"), d)`, XML, "<a b=\"1\">\n  <c>x</c>\n  <d/>\n</a>\n"},
		{`{"type": "Name", "id": "x", "ctx": {"type": "Load"}}`, PythonDump, "Name(ctx=Load(), id='x')\n"},
		{"f(a, b)", JSON, "line 1: this tree cannot be written in json notation, where f has the child a, which is no member: a key above one value"},
		{"array(f(b(1), a(1)))", JSON, "line 1: this tree cannot be written in json notation, where the members of f are not in the order of their keys, from a on"},
		{`f(type("x"))`, JSON, "line 1: this tree cannot be written in json notation, where f has a member that is taken for its tag; name another tag member"},
		{`p("a", "b")`, XML, "line 1: this tree cannot be written in xml notation, where two strings side by side in p would be one text"},
		{"p(1)", XML, "line 1: this tree cannot be written in xml notation, where 1 is no string, and no name of an element"},
		{"a => b", XML, "line 1: this tree cannot be written in xml notation, where a tree has no => and no output"},
	} {
		f := ReadFile(test.text, Options{})
		got, err := f.Convert(test.to)
		if err != nil {
			got = err.Error()
		}
		if got != test.want {
			t.Errorf("%q in %s notation: got %q, want %q", test.text, test.to, got, test.want)
		}
		if warning := f.ConversionWarning(test.to); (warning != "") != strings.Contains(test.text, "//") {
			t.Errorf("%q has the warning %q", test.text, warning)
		}
	}
}

func TestDeepDataIsWrittenInLinearSpace(t *testing.T) {
	const depth = 100_000
	f := ReadFile(strings.Repeat("array(", depth)+"array"+strings.Repeat(")", depth), Options{})
	for _, in := range DataNotations() {
		text, err := f.Convert(in)
		if err != nil || len(text) > 200*depth {
			t.Errorf("%s notation takes %d bytes: %v", in, len(text), err)
		}
	}
}

func TestAdaptedTo(t *testing.T) {
	var b Builder
	b.Open("f")
	for _, label := range []string{"+", "var", "Load", "1", "array"} {
		b.Leaf(label)
	}
	b.NonStringLeaf("null")
	b.StringLeaf("s")
	b.Open("@id")
	b.Leaf("x")
	b.Close()
	b.Close()
	built := b.Tree()
	for in, want := range map[Notation]string{
		JSON:       `f("+", "var", Load, 1, array, null, "s", "@id"("x"))`,
		PythonDump: `f("+", "var", Load, 1, array, None, "s", "@id"("x"))`,
		XML:        `f("+", var, Load, "1", array, null, "s", "@id"("x"))`,
		Term:       `f(+, var, Load, 1, array, null, "s", "@id"(x))`,
		Bracket:    `f(+, var, Load, 1, array, null, s, "@id"(x))`,
	} {
		if got := built.AdaptedTo(in).String(); got != want {
			t.Errorf("for %s notation: got %s, want %s", in, got, want)
		}
	}
}

func TestPathsAndRoles(t *testing.T) {
	// Each node has its path, and m, l or r if it is a member, a list or a record.
	for text, want := range map[string]string{
		`{"type": "T", "a/b": [1, {"~": "x"}]}`: ":r /a~1b:m /a~1b:l /a~1b/0: /a~1b/1:r /a~1b/1/~0:m /a~1b/1/~0:",
		"M(body=[P(), (1+2j), ()])":             ":r /body:m /body:l /body/0:r /body/1: /body/2:l",
		`<a id="1">x<b/>y<b/><c/></a>`:          "/a:r /a/@id:m /a/@id: /a/text()[1]: /a/b[1]:r /a/text()[2]: /a/b[2]:r /a/c:r",
		"(call f: (id) (id))":                   "/call: /call/f::m /call/f:/id: /call/id:",
		"(S (NP a) (NP b))":                     "/S: /S/NP[1]: /S/NP[1]/a: /S/NP[2]: /S/NP[2]/b:",
	} {
		tree := ReadFile(text, Options{}).Entries[0].Tree
		var got []string
		for n := range Node(tree.Len()) {
			step := tree.PathTo(n) + ":"
			for role, is := range map[string]bool{"m": tree.IsMember(n), "l": tree.IsList(n), "r": tree.IsRecord(n)} {
				if is {
					step += role
				}
			}
			got = append(got, step)
		}
		if strings.Join(got, " ") != want {
			t.Errorf("%s: got %s, want %s", text, got, want)
		}
	}
}
