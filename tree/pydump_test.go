package tree

import (
	"math/rand/v2"
	"strings"
	"testing"
)

var dumpTests = []readTest{
	{"dump", "Module(body=[Expr(value=Name(id='a', ctx=Load()))], type_ignores=[])", PythonDump, `Module(body(array(Expr(value(Name(ctx(Load), id("a")))))), type_ignores(array))`},
	{"dumps indented", "Pass()\nExpr(\r\n  value=Constant(value=1))\n\n@reject Num(n=2)\n", PythonDump, "Pass\nExpr(value(Constant(value(1))))\n@reject Num(n(2))"},
	{"dump in lower case", "alias(name='os')", PythonDump, `alias(name("os"))`},
	{"dump with type and kind", "Handler(type=Name(id='E'), kind='u')", PythonDump, `Handler(kind("u"), type(Name(id("E"))))`},
	{"dump of scalars", "C(v=[None, True, False, Ellipsis, ..., 1j, -2, 1e+100, 1.5e-07, inf, infj, -inf, nan, (1+2j), (-0-1j), 0x1f])", PythonDump,
		`C(v(array(None, True, False, Ellipsis, ..., 1j, -2, 1e+100, 1.5e-07, inf, infj, -inf, nan, "(1+2j)"(), "(-0-1j)"(), 0x1f)))`},
	{"dump of strings", `C(v=['', "it's", 'a\'"', b'\x00\xff', '\n\\\t', '\u20ac\U0001f30d', '\udc80', '\101\q', 'None', 'a=[)//'])`, PythonDump,
		`C(v(array("", "it's", "a'\"", "\u0000ÿ", "\n\\\t", "€🌍", "` + "\uFFFD" + `", "A\\q", "None", "a=[)//")))`},
	{"dump of folded constants", "C(v=[(), (1,), (1, 'a'), frozenset({2})])", PythonDump, `C(v(array(array, array(1), array(1, "a"), frozenset(array(2)))))`},
	{"dump unclosed", "A(x=[B()]\nA(x=[)\nA(x=[])\nA(x=", PythonDump, "«A» the ( of A is never closed: expected )\n«)» expected a constructor, a list or a Python literal\nA(x(array))\n«x» expected a value after x="},
	{"dump errors", "A(x=[], c=Load)\nA(x='a)\nA(x=1 y=2)\nA(x=[y=1])\nA(x='\\xz')", PythonDump, "«Load» expected a Python literal, or ( or = after Load\n" +
		"«'a)» this quote is never closed: expected ' before the end of the line\n«y» expected a comma or )\n«y» expected a value, found the member y\n" +
		`«\x» expected an escape such as \x00, \u0000 or \U00000000`},
	{"labels with =", "S(cat=NP(a), n=sg)", Term, "S(cat=NP(a), n=sg)"},
	{"numbers after =", "f(x=1, y=2)", Term, "f(x=1, y=2)"},
}

func TestGrammarKeepsLabelsThatLookLikeMembers(t *testing.T) {
	const text = "@grammar g.tg\nPoint(x=1, y=2)"
	for _, c := range []struct {
		grammar string
		ranks   map[string][]int
		others  []int
		want    Notation
	}{
		{"names the label", map[string][]int{"x=1": {0}}, nil, Term},
		{"takes any word, and so accepts the term", nil, []int{0}, Term},
		{"takes any word, and names the member", map[string][]int{"x": {0, 1}}, []int{0}, PythonDump},
		{"knows neither", nil, nil, PythonDump},
	} {
		ranks := func(path string) RankFunc {
			if path != "g.tg" {
				return nil
			}
			return func(label string) []int {
				if named, ok := c.ranks[label]; ok {
					return named
				}
				return c.others
			}
		}
		if got := ReadFile(text, Options{Ranks: ranks}).Notation; got != c.want {
			t.Errorf("the grammar %s: got %s notation, want %s", c.grammar, got, c.want)
		}
	}
}

func TestPythonStringsReadBack(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	pieces := []string{"a", "'", `"`, `\`, "\n", "\r", "\x00", "\x7f", "é", "\u00a0", "\u2028", "木", "🌍", "\U000e0001", "x41"}
	for range 2000 {
		var want strings.Builder
		for range rng.IntN(5) {
			want.WriteString(pieces[rng.IntN(len(pieces))])
		}
		text, isBytes := quotePythonBytes(want.String())
		if !isBytes || rng.IntN(2) == 0 {
			text = quotePython(want.String())
		}
		got, end, err := readPythonString(text, 0)
		if got != want.String() || end != len(text) || err != nil {
			t.Fatalf("%q is written %s, which reads as %q, %v", &want, text, got, err)
		}
	}
}

func TestTagOption(t *testing.T) {
	const text = `{"op": "add", "type": "int", "of": [{"op": 1, "kind": "k"}]}`
	const want = `add(of(array(object(kind("k"), op(1)))), type("int"))`
	f := ReadFile(text, Options{Tag: "op"})
	if got := summary(f); got != want {
		t.Errorf("got %s, want %s", got, want)
	}
	checkStream(t, f, 7)
}
