package lsp

import (
	"strings"
	"testing"

	"github.com/treespine/treespine/lsp/internal/lsptest"
	"github.com/treespine/treespine/tree"
)

func TestExport(t *testing.T) {
	t.Parallel()
	c := lsptest.Start(t, lsptest.Config{Files: map[string]string{
		"g.tg":   mirror,
		"g.tree": "// trees\na(b(#))\n@reject a(odd)\n",
		"m.tg":   "@kind bottom-up automaton\n@final q\nleaf -> q\n",
	}})
	for _, test := range []struct {
		file, at, format string
		derivation       bool
		folded           []tree.Node
		want             string // in the language and the text, or in the error
	}{
		{"g.tree", "b", "svg", false, nil, "xml <svg"},
		{"g.tree", "b", "forest", false, []tree.Node{1}, "[{+1}, roof]"},
		{"g.tree", "b", "dot", true, nil, `a\n1. S -> A(#)\n2. A(x) -> a(A(b(x)))`},
		{"g.tree", "odd", "forest", false, nil, `latex \documentclass`},
		{"g.tree", "odd", "svg", true, nil, "it has no derivation: "},
		{"g.tree", "trees", "svg", false, nil, "not in a complete tree"},
		{"g.tree", "b", "png", false, nil, "format must be"},
		{"m.tg", "leaf", "dot", false, nil, `[label="q", peripheries=2]`},
		{"m.tg", "leaf", "svg", false, nil, "only as DOT"},
		{"g.tg", "S", "dot", false, nil, "convert it to an automaton"},
	} {
		params := exportParams{c.ID(test.file), c.Find(test.file, test.at).Start, test.format, test.derivation, test.folded}
		var made newDocument
		err := c.Call("treespine/export", params, &made)
		got := made.LanguageID + " " + made.Text
		if err != nil {
			got = err.Error()
		}
		if !strings.Contains(got, test.want) {
			t.Errorf("%+v gave\n%s", test, got)
		}
	}
}

func TestPanelFolds(t *testing.T) {
	t.Parallel()
	c := startWith(t, mirror)
	c.Open("g.tree", "a(b(#))")
	var result treeResult
	ask(t, c, "treespine/tree", treeParams{c.ID("g.tree"), c.Find("g.tree", "#").Start, 0, []tree.Node{1}}, &result)
	if got := drawn(c, result, "folded highlighted"); got != "b" {
		t.Errorf("the cursor must show on the folded b, and shows on %q", got)
	}
}
