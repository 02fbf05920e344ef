package foreign_test

import (
	"fmt"
	"path/filepath"
	"strings"
	"testing"

	"github.com/treespine/treespine/internal/oracle"
	"github.com/treespine/treespine/internal/testenv"
	"github.com/treespine/treespine/tree"
)

func TestTreeSitterReadings(t *testing.T) {
	a := symbol("a")
	b := symbol("b")
	for _, c := range []struct {
		name, more     string
		rules          []namedRule
		accept, reject []string
	}{
		{
			name:   "tokens and precedences are nothing",
			rules:  []namedRule{{"r", &expr{Type: "PREC_LEFT", Content: seq(token(), a, &expr{Type: "TOKEN", Content: token()}, optional(b))}}},
			accept: []string{"(r (a))", "(r (a) (b))"},
			reject: []string{"(r)", "(r (b) (a))", "(a)", "(r (a (b)))"},
		},
		{
			name: "hidden rules stand for their children", more: `, "inline": ["i", "absent"], "supertypes": ["s"]`,
			rules:  []namedRule{{"r", seq(symbol("_h"), symbol("i"), symbol("s"))}, {"_h", seq(a, a)}, {"i", optional(b)}, {"s", choice(a, b)}},
			accept: []string{"(r (a) (a) (b))", "(r (a) (a) (b) (a))"},
			reject: []string{"(r (a) (a) (s (a)))", "(r (_h (a) (a)) (b))"},
		},
		{
			name:   "fields are optional, and the innermost holds",
			rules:  []namedRule{{"r", inField("out", symbol("_h"))}, {"_h", seq(a, inField("in", b))}},
			accept: []string{"(r (a) (b))", "(r out: (a) in: (b))", "(r (a) in: (b))"},
			reject: []string{"(r out: (a) out: (b))", "(r in: (a) (b))"},
		},
		{
			name: "a field around an inlined rule or another field holds", more: `, "inline": ["_h"]`,
			rules:  []namedRule{{"r", seq(inField("out", symbol("_h")), inField("x", inField("y", a)))}, {"_h", seq(a, inField("in", b))}},
			accept: []string{"(r out: (a) out: (b) x: (a))"},
			reject: []string{"(r out: (a) in: (b) x: (a))", "(r out: (a) out: (b) y: (a))"},
		},
		{
			name: "one label has several contents",
			rules: []namedRule{
				{"r", seq(alias(symbol("_h"), "n", true), symbol("n"), alias(token(), "n", true))}, {"_h", seq(a, a)}, {"n", b},
			},
			accept: []string{"(r (n (a) (a)) (n (b)) (n))"},
			reject: []string{"(r (n (b)) (n (b)) (n))", "(r (n (a) (a)) (n) (n))"},
		},
		{
			name: "an alias applies to each symbol, and to a repeat as a whole", more: `, "inline": ["_i"]`,
			rules:  []namedRule{{"r", seq(alias(symbol("_i"), "n", true), alias(repeat(a), "m", true))}, {"_i", seq(a, alias(b, "k", true))}},
			accept: []string{"(r (n) (n))", "(r (n) (n) (m (a) (a)))"},
			reject: []string{"(r (n (a) (k)))", "(r (n) (k))", "(r (n) (n) (m) (m))"},
		},
		{
			name:   "an unnamed alias makes no node",
			rules:  []namedRule{{"r", seq(alias(a, "x", false), alias(symbol("n"), "y", false))}, {"n", seq(token(), b)}},
			accept: []string{"(r (b))"},
			reject: []string{"(r (a) (b))", "(r (n (b)))", "(r (x) (b))"},
		},
		{
			name:   "externals",
			more:   `, "externals": [{"type": "SYMBOL", "name": "e"}, {"type": "SYMBOL", "name": "_f"}, {"type": "STRING", "value": "}"}]`,
			rules:  []namedRule{{"r", seq(symbol("e"), symbol("_f"))}},
			accept: []string{"(r (e))"},
			reject: []string{"(r (e (a)))", "(r (e) (_f))"},
		},
		{
			name: "extras stand anywhere but in a token", more: `, "extras": [{"type": "SYMBOL", "name": "_x"}, {"type": "PATTERN", "value": " "}]`,
			rules:  []namedRule{{"r", seq(inField("f", a), symbol("n"))}, {"n", seq(token(), token())}, {"_x", choice(b, symbol("c"))}},
			accept: []string{"(r (c) f: (a) (b) (c) (n (c)) (c))"},
			reject: []string{"(r (a (c)) (n))", "(r f: (c) (a) (n))", "(r (c))"},
		},
	} {
		t.Run(c.name, func(t *testing.T) {
			checkVerdicts(t, sitterText(c.more, c.rules...), tree.TreeSitter, c.accept, c.reject)
		})
	}
}

func TestTreeSitterKeepsItsNames(t *testing.T) {
	text := sitterText("",
		namedRule{"list", repeat(symbol("_item"))},
		namedRule{"_item", choice(symbol("a"), symbol("pair"), alias(symbol("_half"), "pair", true))},
		namedRule{"pair", seq(inField("key", alias(symbol("a"), "name", true)), symbol("_item"))},
		namedRule{"_half", seq(token(), symbol("a"))})
	want := `list          -> "list"(_item*)
_item         -> a | pair | _half_as_pair
pair          -> "pair"(("name" | "key:"("name")), _item)
_half_as_pair -> "pair"(a)
a             -> "a"
`
	g, findings := schemaFindings(t, text)
	if g.String() != want || findings != "" {
		t.Errorf("got\n%s%s\nwant\n%s", g, findings, want)
	}
	for term := range g.Names() {
		written := strings.Trim(text[term.NameSpan.Start:term.NameSpan.End], `"`)
		if written == "" || !strings.Contains(term.Name, written) {
			t.Errorf("%s points at %q", term.Name, written)
		}
	}
}

func TestTreeSitterMistakes(t *testing.T) {
	withRule := func(body string) string { return `{"name": "x", "extras": [], "rules": {"root": ` + body + `}}` }
	doubling := []namedRule{{"root", symbol("_0")}, {"_40", symbol("a")}}
	for i := range 40 {
		next := symbol(fmt.Sprint("_", i+1))
		doubling = append(doubling, namedRule{fmt.Sprint("_", i), seq(next, symbol("b"), next)})
	}
	for text, want := range map[string]string{
		withRule(`{"type": "SYMBOL", "name": "rot"}`): `undefined-nonterminal "rot": rot is neither a rule nor an external; did you mean root?`,
		withRule(`{"type": "SYMBOL", "name": 3}`):     `syntax 3: name must be a string, found a number`,
		withRule(`{"type": "CHOISE"}`):                `syntax "CHOISE": tree-sitter has no rules of the type "CHOISE"; did you mean CHOICE?`,
		withRule(`{"type": "SEQ"}`):                   `syntax "SEQ": SEQ lacks the member members`,
		withRule(`{"type": "SEQ", "members": [[]]}`):  `syntax [: a rule must be an object, found a list`,
		withRule(`{"members": []}`):                   `syntax {: this rule lacks a type, such as "type": "SEQ"`,
		withRule(`{"type": "BLANK",}`):                `syntax ,: trailing comma: JSON allows none before }`,
		withRule(`{"type": "BLANK"}`) + "\n{}":        `syntax {: expected the end of the file, as a tree-sitter grammar is one object`,
		`{"extras": [], "rules": {}}`:                 `syntax {}: this tree-sitter grammar has no rules`,
		`{"extras": [], "rules": []}`:                 `syntax [: rules must be an object, found a list`,

		sitterText("", namedRule{"a", token()}): `syntax "a": there are two rules named a`,
		sitterText("", doubling...): `limit "root": with its hidden rules written out, root is too large or nested more than 1000 deep; ` +
			`let some of those rules make nodes`,
		sitterText("", namedRule{"root", symbol("_p")}, namedRule{"_p", optional(seq(symbol("a"), symbol("_p"), symbol("b")))}): `limit "_p": ` +
			`_p makes no node and nests itself between nodes, which a pattern of children cannot count; ` +
			`where it is nested, its nodes are allowed in any order and number`,
	} {
		_, got := schemaFindings(t, text)
		if got != want {
			t.Errorf("got  %s\nwant %s", got, want)
		}
	}
}

// relabelled returns t with another label for one node.
func relabelled(t *tree.Tree, at tree.Node, label string) *tree.Tree {
	var b tree.Builder
	var open []tree.Node
	for n := range tree.Node(t.Len()) {
		if n == at {
			b.Open(label)
		} else {
			b.Open(t.Label(n))
		}
		open = append(open, n)
		for len(open) > 0 && t.Next(open[len(open)-1]) == n+1 {
			b.Close()
			open = open[:len(open)-1]
		}
	}
	return b.Tree()
}

// TestTreeSitterCorpora prints, with -v, the figures in docs/schemas.md.
func TestTreeSitterCorpora(t *testing.T) {
	for language, want := range map[string]int{"json": 6, "go": 65, "python": 115} {
		folder := testenv.Shared(t, "data", "tree-sitter", language)
		accepts := loadSchema(t, readFile(t, filepath.Join(folder, "src", "grammar.json")))
		paths, _ := filepath.Glob(filepath.Join(folder, "test", "corpus", "*.txt"))
		var trees []*tree.Tree
		for _, path := range paths {
			trees = append(trees, readTrees(t, readFile(t, path), tree.Corpus)...)
		}
		if len(trees) != want {
			t.Fatalf("%s has %d trees, want %d", language, len(trees), want)
		}
		labels := nodeLabels(trees)
		rng := oracle.Rand(1)
		mutants := 0
		rejected := 0
		for _, tr := range trees {
			if !accepts(tr) {
				t.Errorf("%s rejects %s", language, tr.Brief(tree.Root, 200))
			}
			for range 20 {
				n := tree.Node(rng.IntN(tr.Len()))
				if accepts(relabelled(tr, n, tr.Label(n)+"x")) {
					t.Errorf("%s accepts a mistyped %s", language, tr.Label(n))
				}
				label := labels[rng.IntN(len(labels))]
				if label == tr.Label(n) || strings.HasSuffix(tr.Label(n), ":") {
					continue
				}
				mutants++
				if !accepts(relabelled(tr, n, label)) {
					rejected++
				}
			}
		}
		t.Logf("%s: %d trees pass, and %.0f%% of %d with a wrong label are rejected", language, len(trees), 100*float64(rejected)/float64(mutants), mutants)
		if language != "json" && 10*rejected < 9*mutants {
			t.Errorf("%s: only %d of %d wrong labels are rejected", language, rejected, mutants)
		}
	}
}

// nodeLabels returns each label but those of fields once.
func nodeLabels(trees []*tree.Tree) (labels []string) {
	seen := map[string]bool{}
	for _, t := range trees {
		for n := range tree.Node(t.Len()) {
			label := t.Label(n)
			if !seen[label] && !strings.HasSuffix(label, ":") {
				seen[label] = true
				labels = append(labels, label)
			}
		}
	}
	return labels
}
