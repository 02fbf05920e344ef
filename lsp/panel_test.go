package lsp

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"

	"go.lsp.dev/uri"

	"github.com/treespine/treespine/lsp/internal/lsptest"
)

const mirror = "S -> A(#)\nA(x) -> a(A(b(x))) | x\n"

func TestStatus(t *testing.T) {
	t.Parallel()
	c := lsptest.Start(t, lsptest.Config{Files: map[string]string{
		"mirror.tg": mirror, "lists.tg": lists, "broken.tg": "S -> f(",
		"a.tree": "unbound\n@grammar lists.tg\nnil\n@grammar mirror.tg\n#\n@grammar broken.tg\nf",
	}})
	for _, test := range []struct{ file, at, want string }{
		{"a.tree", "unbound", ""},
		{"a.tree", "nil", "lists.tg: regular"},
		{"a.tree", "#", "mirror.tg: linear monadic"},
		{"mirror.tg", "S", "mirror.tg: linear monadic"},
		{"broken.tg", "S", "broken.tg: has errors"},
	} {
		var status *statusResult
		ask(t, c, "treespine/status", c.At(test.file, test.at), &status)
		got := ""
		if status != nil {
			got = c.Name(status.Grammar) + ": " + status.Class
		}
		if !strings.HasPrefix(got, test.want) || test.want == "" && got != "" {
			t.Errorf("at %s: got %q, want %q", test.at, got, test.want)
		}
	}
}

// drawn returns the source of the nodes of g.tree that have a class in the drawing.
func drawn(c *lsptest.Client, result treeResult, class string) string {
	var labels []string
	for _, m := range regexp.MustCompile(`class="node[^"]*`+class+`[^"]*" data-node="(\d+)"`).FindAllStringSubmatch(result.SVG, -1) {
		var n int32
		_, _ = fmt.Sscan(m[1], &n)
		labels = append(labels, c.Slice("g.tree", result.Nodes[n]))
	}
	return strings.Join(labels, " ")
}

func TestTreePanel(t *testing.T) {
	const automaton = "@kind top-down automaton\n@start q\nq(a(x1)) -> a(p(x1))\np(#) -> #"
	for _, test := range []struct {
		name, grammar, text, at string
		step                    int
		want                    string // verdict | message | steps | spine | dim | blamed | rule | form
	}{
		{"finished", mirror, "#\na(b(#))", "b", 0, "accept|Accepted|3|a b #||||"},
		{"a step", mirror, "a(a(b(b(#))))", "a", 1, "accept|Accepted|4|a a b b #|a a b b||A(#)|A(#)"},
		{"past the last step", mirror, "#", "#", 9, "accept|Accepted|2||||x|#"},
		{"below a wildcard", "S -> f(T)\nT -> g(_)", "f(g(h(i)))", "f", 1, "accept|Accepted|2|f g h|g h i||f(T)|f(T)"},
		{"rejected", lists, "cons(odd, nil)", "cons", 0, "reject|cons expects Bool as child 1, found odd; Bool can be true or false|0|||odd||"},
		{"as expected", lists, "@reject cons(odd, nil)", "odd", 0, "reject|Rejected, as it should be: cons expects Bool as child 1, found odd; Bool can be true or false|0|||odd||"},
		{"a run", automaton, "a(#)", "a", 1, "accept|Accepted|2||#||a(p(x1))|state q"},
		{"no grammar", "S -> (", "a", "a", 0, "unknown|There is no usable grammar for this tree.|0|||||"},
	} {
		t.Run(test.name, func(t *testing.T) {
			t.Parallel()
			c := startWith(t, test.grammar)
			c.Open("g.tree", test.text)
			var r treeResult
			ask(t, c, "treespine/tree", treeParams{c.ID("g.tree"), c.Find("g.tree", test.at).Start, test.step, nil}, &r)
			rule, form := "", ""
			if r.Step != nil {
				rule, form = c.Slice("g.tg", r.Step.Location.Range), r.Step.Form
			}
			got := strings.Join([]string{r.Verdict, r.Message, fmt.Sprint(r.Steps),
				drawn(c, r, "spine"), drawn(c, r, "dim"), drawn(c, r, "blamed"), rule, form}, "|")
			if got != test.want {
				t.Errorf("got  %s\nwant %s", got, test.want)
			}
		})
	}
}

func TestFixturesAsTests(t *testing.T) {
	t.Parallel()
	c := lsptest.Start(t, lsptest.Config{Files: map[string]string{
		"g.tg": lists, "g.tree": "nil\nodd\n@reject odd\n@reject nil\nf(,)\n", "many.tree": strings.Repeat("odd\n", 1500), "notes.txt": "",
	}})
	var files []uri.URI
	ask(t, c, "treespine/fixtureFiles", `{}`, &files)
	if want := []uri.URI{c.URI("g.tree"), c.URI("many.tree")}; !slices.Equal(files, want) {
		t.Errorf("got %v, want %v", files, want)
	}

	var result fixturesResult
	ask(t, c, "treespine/fixtures", documentParams{c.ID("g.tree")}, &result)
	got := fmt.Sprint(lsptest.Codes(result.Problems))
	for _, f := range result.Fixtures {
		got += fmt.Sprint(" ", f.Label, lsptest.Codes(f.Problems))
	}
	if want := "[syntax] nil[] odd[rejected] @reject odd[] @reject nil[unexpectedly-accepted]"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}

	ask(t, c, "treespine/fixtures", documentParams{c.ID("many.tree")}, &result)
	if slices.ContainsFunc(result.Fixtures, func(f fixtureResult) bool { return len(f.Problems) == 0 }) || len(result.Problems) == 0 {
		t.Error("trees past the limit on diagnostics must fail too")
	}
}

func TestNewDocuments(t *testing.T) {
	t.Parallel()
	c := startWith(t, lists)
	c.Open("g.tree", "cons(true, nil)")
	var made newDocument

	ask(t, c, "treespine/generate", generateParams{c.ID("g.tg"), c.Find("g.tg", "List").Start, 3}, &made)
	if made.LanguageID != fixtureLanguage || !strings.Contains(made.Text, "\nnil\ncons(") || strings.Count(made.Text, "\n") != 4 {
		t.Errorf("got %+v", made)
	}
	c.Open("untitled:examples", made.Text)
	c.AwaitCodes("untitled:examples")

	ask(t, c, "treespine/convert", convertParams{c.ID("g.tree"), "bracket", false}, &made)
	if want := "(cons true nil)"; !strings.Contains(made.Text, want) {
		t.Errorf("got %+v, want %s", made, want)
	}
	if err := c.Call("treespine/convert", convertParams{c.ID("g.tree"), "chomsky", false}, nil); err == nil {
		t.Error("trees were converted to a notation that does not exist")
	}

	var forms []conversion
	ask(t, c, "treespine/conversions", documentParams{c.ID("g.tg")}, &forms)
	form := forms[slices.IndexFunc(forms, func(form conversion) bool { return form.Deterministic })]
	ask(t, c, "treespine/convert", convertParams{c.ID("g.tg"), form.To, true}, &made)
	c.Open("untitled:converted.tg", made.Text)
	var status statusResult
	ask(t, c, "treespine/status", c.At("untitled:converted.tg", ""), &status)
	if !strings.Contains(status.Class, "deterministic") {
		t.Errorf("%+v gave a %s", form, status.Class)
	}
}
