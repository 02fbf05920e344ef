package cst_test

import (
	"errors"
	"strings"
	"testing"
	"time"

	"github.com/treespine/treespine/grammar/syntax"
	"github.com/treespine/treespine/internal/cst"
)

func parse(t *testing.T, text string) *cst.Tree {
	t.Helper()
	tree, err := syntax.Language.Parse([]byte(text), 0)
	if err != nil {
		t.Fatal(err)
	}
	return tree
}

func TestFlatten(t *testing.T) {
	const text = "S -> 木 | b"
	tree := parse(t, text)
	var got []string
	for c := range tree.Children(1) {
		got = append(got, tree.Kind(c)+"="+text[tree.Nodes[c].Start:tree.Nodes[c].End])
	}
	if want := "term=S ->=-> alternative=木 |=| alternative=b"; strings.Join(got, " ") != want || tree.HasError {
		t.Errorf("got %q", got)
	}
	if tree := parse(t, ") ("); !tree.HasError || tree.Kind(0) != "ERROR" && tree.Kind(1) != "ERROR" {
		t.Errorf("nonsense gives %v", tree.Nodes)
	}
}

// The binding's own walks crash or lose nodes at this depth.
func TestDeepTree(t *testing.T) {
	const depth = 70_000
	tree := parse(t, "S -> "+strings.Repeat("f(", depth)+"a"+strings.Repeat(")", depth))
	if want := 8 + 4*depth; len(tree.Nodes) != want || int(tree.Nodes[0].Next) != want {
		t.Errorf("got %d nodes, want %d", len(tree.Nodes), want)
	}
}

func TestAbandonedParseSpoilsNothing(t *testing.T) {
	if _, err := syntax.Language.Parse([]byte(strings.Repeat("S -> a\n", 100_000)), time.Microsecond); !errors.Is(err, cst.ErrLimit) {
		t.Fatalf("got %v", err)
	}
	if tree := parse(t, "S -> a"); len(tree.Nodes) != 8 {
		t.Errorf("got %v", tree.Nodes)
	}
}
