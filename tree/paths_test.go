package tree_test

import (
	"testing"

	"github.com/treespine/treespine/tree"
)

func TestPathsToAgreesWithPathTo(t *testing.T) {
	const maxDepth = 4
	for path, text := range map[string]string{
		"t.tree": "S(NP(a, b, a), VP(v, NP(x(y(z)))), NP, a/b)",
		"t.json": `{"type": "P", "body": [{"a~b": [1, [2, 3]]}, null, "s"], "z": {}}`,
		"t.xml":  `<a id="1">one<b/><b k="v">two</b>three<c/></a>`,
	} {
		tr := tree.ReadFile(text, tree.Options{Path: path}).Entries[0].Tree
		for stride := 1; stride <= 3; stride++ {
			var nodes []tree.Node
			for n := 0; n < tr.Len(); n += stride {
				nodes = append(nodes, tree.Node(n), tree.Node(n))
			}
			for i, got := range tr.PathsTo(nodes, maxDepth) {
				want := tr.PathTo(nodes[i])
				if len(tr.Path(nodes[i])) > maxDepth+1 {
					want = ""
				}
				if got != want {
					t.Errorf("%s, node %d: got %q, want %q", path, nodes[i], got, want)
				}
			}
		}
	}
}
