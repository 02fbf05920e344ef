package repair

import (
	"slices"
	"testing"

	"github.com/treespine/treespine/grammar/recognize"
	"github.com/treespine/treespine/internal/oracle"
	"github.com/treespine/treespine/tree"
)

func treebank(t testing.TB, genre string) (*Repairer, *recognize.Recognizer, []*tree.Tree) {
	g := gumProductions(t).grammar
	return New(g), recognize.Compile(g), readFolders(t, ".ptb", "gum/"+genre)
}

// TestTreebankLabel logs the figures of docs/repair.md.
func TestTreebankLabel(t *testing.T) {
	r, recognizer, trees := treebank(t, "academic")
	rng := oracle.Rand(1)
	rounds := 1
	if *whole {
		rounds = 10
	}
	var rejected, small, pointed, near, restored int
	for _, tr := range slices.Repeat(trees, rounds) {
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
		if *showMisses && (len(mistakes) > 1 || mistakes[0].Repairs[0].cost > 1) {
			t.Logf("%s was %s, in %s:%s", wrong.Label(at), tr.Label(at), wrong.Brief(parentOf(wrong, at), 120), report(mistakes))
		}
		if m := mistakes[0]; len(mistakes) == 1 && m.Repairs[0].cost == 1 {
			small++
			if m.Node == at {
				pointed++
			} else if *showMisses {
				t.Logf("%s was %s, in %s:%s", wrong.Label(at), tr.Label(at), wrong.Brief(parentOf(wrong, at), 120), report(mistakes))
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
	if percent(small, rejected) < 99 || percent(pointed, rejected) < 96 {
		t.Errorf("of %d, only %d got one small fix, and %d on the changed node", rejected, small, pointed)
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
