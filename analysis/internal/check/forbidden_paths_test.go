package check

import (
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/treespine/treespine/analysis/internal/forbid"
	"github.com/treespine/treespine/internal/oracle"
	"github.com/treespine/treespine/tree"
)

func TestPathsOfFindingsInAnyOrder(t *testing.T) {
	whole := oracle.MustTree("f(" + strings.Repeat("a, g(a, b), ", 20) + "c)")
	rng := rand.New(rand.NewPCG(1, 2))
	var findings []forbid.Finding
	for range 200 {
		findings = append(findings, forbid.Finding{Node: tree.Node(rng.IntN(whole.Len()))})
	}
	known := map[tree.Node]string{}
	for i, f := range findings {
		got := pathToFirst(whole, findings[i:], known)
		if want := whole.PathTo(f.Node); got != want {
			t.Fatalf("node %d: got %q, want %q", f.Node, got, want)
		}
	}
}
