package analysis

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/treespine/treespine/tree"
	"github.com/treespine/treespine/tree/source"
)

const twoChecks = `@forbid Bad "bad"
@warn Odd "odd"
Bad -> bad(_*)
Odd -> odd(_*)
`

// findingsIn checks a text under a grammar as check does, as a closed file and as
// an open one, which must agree.
func findingsIn(t *testing.T, grammar, name, text string) []source.Diagnostic {
	t.Helper()
	folder := folderWith(t, map[string]string{"g.tg": grammar, name: text})
	path := filepath.Join(folder, name)
	w := NewWorkspace(Options{Grammar: filepath.Join(folder, "g.tg")})
	var streamed []source.Diagnostic
	err := w.Snapshot().Check(t.Context(), []Target{{Path: path, Kind: FixtureFile}}, nil, func(r *Report) { streamed = r.Diagnostics })
	if err != nil {
		t.Fatal(err)
	}
	for range 2 {
		inMemory, err := w.Snapshot().Diagnostics(t.Context(), path, Full)
		if err != nil || fmt.Sprint(inMemory) != fmt.Sprint(streamed) {
			t.Fatalf("%s: check gives %v, but the editor %v, %v", name, streamed, inMemory, err)
		}
		w.Open(path, FixtureFile, text)
	}
	return streamed
}

func messagesOf(ds []source.Diagnostic) string {
	var messages []string
	for _, d := range ds {
		messages = append(messages, d.Message)
	}
	return strings.Join(messages, " ")
}

func TestAnExcuseHoldsForOneCheckAndOneTree(t *testing.T) {
	padding := strings.Repeat("(f a)\n", 30_000)
	for _, test := range []struct{ name, text, want string }{
		{"a.tree", "// treespine: allow Bad\nbad(odd)\nbad", "odd bad"},
		{"a.tree", "// treespine: allow Odd, Bad: it is quoted\n// so\n\nbad(odd)\nodd", "odd"},
		{"a.tree", "bad // treespine: allow Bad\nbad", "bad"},
		{"a.tree", "f(a, // treespine: allow Bad\n  bad)\nbad", "bad"},
		{"a.tree", `bad("// treespine: allow Bad")`, "bad"},
		{"a.tree", "// treespine: allow Badly\nbad", "bad"},
		{"a.tree", "// treespine: allow Bad\nf(a)\nbad", "bad"},
		{"a.ptb", "; treespine: allow Bad\n(bad a) (bad b)", "bad"},
		{"a.ptb", "# treespine: allow Bad\n# sent_id = 1\n7\t(bad a)", ""},
		{"a.ptb", "(bad ; treespine: allow Bad\n  a)\n(bad a)", "bad bad"},
		{"a.psd", "/* treespine: allow Bad */\n/~*\nthe text\n*~/\n( (bad a) (ID 1))", ""},
		{"a.psd", "(bad a) /* treespine: allow Bad */\n(bad a)", "bad"},
		{"a.ptb", padding + "; treespine: allow Bad\n(bad a)\n(odd a)\n" + padding + "; treespine: allow Odd\n(odd (bad a))", "odd bad"},
		{"a.xml", "<f>one <!--treespine: allow Bad--> two<bad/><odd/></f>", "odd"},
		{"a.xml", `<bad a="treespine: allow Bad">treespine: allow Bad</bad>`, "bad"},
		{"a.json", `{"type": "bad", "a": "treespine: allow Bad"}`, "bad"},
		{"a.jsonl", "// treespine: allow Bad\n{\"type\": \"bad\"}\n{\"type\": \"odd\"}", "odd"},
	} {
		got := messagesOf(findingsIn(t, twoChecks, test.name, test.text))
		if got != test.want {
			t.Errorf("%.100q: got %q, want %q", test.text, got, test.want)
		}
	}
}

func TestTheFixExcusesAFindingAndKeepsTheTrees(t *testing.T) {
	const grammar = twoChecks + "@start S\nS -> _ | f(S, S)\n"
	for _, test := range []struct{ name, text, comment string }{
		{"a.tree", "bad(odd)\r\n  bad  bad\r\n", "// treespine: allow Bad\r\n"},
		{"a.tree", "@notation polish\nf bad bad\nbad\n", "// treespine"},
		{"a.ptb", "(bad (odd a))\n1\t(bad a) (bad b)\n", "; treespine"},
		{"a.ptb", "# sent_id = 1\n(bad a)\n", "# treespine"},
		{"a.psd", "( (bad a) (ID 1))\n\n( (bad a))\n", "/* treespine: allow Bad */"},
		{"a.tree", "% trees\nf(bad a) # 0.5\nf(a bad) # 0.5\n", "% treespine"},
		{"a.sexp", "(f [0, 0] - [1, 0]\n  name: (bad [0, 0] - [1, 0]))\n", "; treespine"},
		{"a.txt", "===\none\n===\nx\n---\n(f (bad))\n\n===\ntwo\n===\ny\n---\n\n(bad)\n", "; treespine"},
		{"a.xml", "<?xml version=\"1.0\"?>\n<f><bad/><odd/></f>\n", "?>\n<!-- treespine: allow Bad -->\n"},
		{"a.xml", "<bad/>\n<bad/>\n", "<bad/> <!-- treespine: allow Bad -->"},
	} {
		text := test.text
		ds := findingsIn(t, grammar, test.name, text)
		for len(ds) > 0 {
			if len(ds[0].Fixes) == 0 {
				t.Fatalf("%q: %v", text, ds[0])
			}
			text = source.Apply(text, ds[0].Fixes[0].Edits)
			rest := findingsIn(t, grammar, test.name, text)
			if len(rest) >= len(ds) || len(rest) < len(ds)-2 {
				t.Fatalf("%q has %d findings, after %d", text, len(rest), len(ds))
			}
			ds = rest
		}
		if !strings.Contains(text, test.comment) || treesIn(test.name, text) != treesIn(test.name, test.text) {
			t.Errorf("%q became %q", test.text, text)
		}
	}
	if ds := findingsIn(t, grammar, "a.json", `{"type": "bad"}`); len(ds) != 1 || len(ds[0].Fixes) > 0 {
		t.Errorf("JSON has no comments: %v", ds)
	}
}

func treesIn(name, text string) (all string) {
	f := tree.ReadFile(text, tree.Options{Path: name})
	for _, e := range f.Entries {
		if e.Tree != nil {
			all += e.Tree.String() + "\n"
		}
	}
	return all + string(f.Notation)
}

func TestAForbiddenTreeFailsAsATest(t *testing.T) {
	folder := folderWith(t, map[string]string{"a.tg": twoChecks, "a.tree": "odd\nf(bad)\ngood\n"})
	results, rest, err := NewWorkspace(Options{}).Snapshot().Results(t.Context(), filepath.Join(folder, "a.tree"))
	var got []string
	for _, r := range results {
		got = append(got, messagesOf(r.Errors))
	}
	if err != nil || len(rest) > 0 || !slices.Equal(got, []string{"", "bad", ""}) {
		t.Errorf("%q, %v, %v", got, rest, err)
	}
}

func TestEachExampleCheckHasATreeThatTripsItAndOneThatDoesNot(t *testing.T) {
	read := func(name string) string {
		text, err := os.ReadFile(filepath.Join("..", "examples", "checks", name))
		if err != nil {
			t.Fatal(err)
		}
		return strings.ReplaceAll(string(text), "treespine: allow", "")
	}
	for _, test := range []struct {
		name, extension string
		checks          int
	}{{"treebank", ".ptb", 10}, {"syntax", ".jsonl", 3}} {
		grammar := read(test.name + ".tg")
		checks := regexp.MustCompile(`(?m)^@(?:forbid|warn) +\w+ +"(.*)"`).FindAllStringSubmatch(grammar, -1)
		name := "a" + test.extension
		bad := read(test.name + "-bad" + test.extension)
		good := read(test.name + "-good" + test.extension)
		badTrees := tree.ReadFile(bad, tree.Options{Path: name}).Entries
		goodTrees := tree.ReadFile(good, tree.Options{Path: name}).Entries
		if len(checks) != test.checks || len(badTrees) != test.checks || len(goodTrees) != test.checks {
			t.Fatalf("%s has %d checks, %d bad trees and %d good ones", test.name, len(checks), len(badTrees), len(goodTrees))
		}
		for i, e := range badTrees {
			got := messagesOf(findingsIn(t, grammar, name, bad[e.Offset:e.End]))
			if got != checks[i][1] {
				t.Errorf("%s: got %q, want %q", e.Tree, got, checks[i][1])
			}
		}
		if ds := findingsIn(t, grammar, name, good); len(ds) > 0 {
			t.Errorf("%s: %v", test.name, ds)
		}
	}
}
