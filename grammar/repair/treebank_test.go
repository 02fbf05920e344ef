package repair

import (
	"os"
	"path/filepath"
	"slices"
	"testing"

	"github.com/treespine/treespine/grammar/recognize"
	"github.com/treespine/treespine/internal/oracle"
	"github.com/treespine/treespine/internal/testenv"
	"github.com/treespine/treespine/tree"
)

func treebank(t testing.TB, genre string) (*Repairer, *recognize.Recognizer, []*tree.Tree) {
	read := func(path string) string {
		data, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		return string(data)
	}
	g := oracle.MustGrammar(read(testenv.Shared(t, "data", "gum", "academic.tg")))
	paths, _ := filepath.Glob(testenv.Shared(t, "data", "gum", genre) + "/*.ptb")
	var trees []*tree.Tree
	for _, path := range paths {
		for _, e := range tree.ReadFile(read(path), tree.Options{Path: path}).Entries {
			trees = append(trees, e.Tree)
		}
	}
	return New(g), recognize.Compile(g), trees
}

// TestTreebankLabel logs the figures of docs/repair.md.
func TestTreebankLabel(t *testing.T) {
	r, recognizer, trees := treebank(t, "academic")
	rng := oracle.Rand(1)
	var rejected, small, pointed, near, restored int
	for _, tr := range trees {
		inner := func(tr *tree.Tree) (n tree.Node) {
			for n == tree.Root || tr.Size(n) == 1 {
				n = rng.Int32N(int32(tr.Len()))
			}
			return n
		}
		at, donor := inner(tr), trees[rng.IntN(len(trees))]
		wrong := patch(tr, []Repair{{kind: relabel, node: at, label: donor.Label(inner(donor))}}).Tree
		if ok, _ := recognizer.Match(nil, wrong, ""); ok {
			continue
		}
		rejected++
		mistakes := r.Mistakes(nil, wrong, nil, "")
		if ok, _ := recognizer.Match(nil, patch(wrong, firsts(mistakes)).Tree, ""); !ok {
			t.Fatalf("%s is not mended by%s", wrong, report(mistakes))
		}
		if m := mistakes[0]; len(mistakes) == 1 && m.Repairs[0].cost == 1 {
			small++
			if m.Node == at {
				pointed++
			}
			if path := tr.Path(at); slices.Contains(tr.Path(m.Node), path[len(path)-2]) {
				near++
			}
			if slices.ContainsFunc(m.Repairs, func(r Repair) bool { return r.node == at && r.label == tr.Label(at) }) {
				restored++
			}
		}
	}
	t.Logf("%d rejected: one diagnostic with a one-node fix %.1f%%, on the changed node %.1f%%, within its parent %.1f%%, old label offered %.1f%%",
		rejected, percent(small, rejected), percent(pointed, rejected), percent(near, rejected), percent(restored, rejected))
	if percent(small, rejected) < 95 {
		t.Errorf("only %d of %d got one small fix", small, rejected)
	}
}

// Trees of another genre have several mistakes each.
func TestTreebankOtherGenre(t *testing.T) {
	r, recognizer, trees := treebank(t, "court")
	for _, tr := range trees[:60] {
		mistakes := r.Mistakes(nil, tr, nil, "")
		if ok, _ := recognizer.Match(nil, patch(tr, firsts(mistakes)).Tree, ""); !ok {
			t.Errorf("%s is not mended by%s", tr, report(mistakes))
		}
	}
}

func BenchmarkTreebankOtherGenre(b *testing.B) {
	r, _, trees := treebank(b, "court")
	for i := 0; b.Loop(); i++ {
		r.Mistakes(nil, trees[i%len(trees)], nil, "")
	}
}
