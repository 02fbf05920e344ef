package infer

import (
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/treespine/treespine/internal/testenv"
	"github.com/treespine/treespine/tree"
)

func documents(t *testing.T, folder string) (docs [][]Sample) {
	paths, _ := filepath.Glob(filepath.Join(testenv.Shared(t, "data"), folder))
	for _, path := range paths {
		text, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		docs = append(docs, read(t, tree.Bracket, string(text)))
	}
	return docs
}

// phrases returns the nodes between the root and the parts of speech.
func phrases(t *tree.Tree) (nodes []tree.Node) {
	for n := tree.Node(1); int(n) < t.Len(); n++ {
		if t.Size(n) > 2 {
			nodes = append(nodes, n)
		}
	}
	return nodes
}

func relabel(t *tree.Tree, at tree.Node, label string) *tree.Tree {
	var b tree.Builder
	path := t.Path(at)
	var copyDown func(n tree.Node)
	copyDown = func(n tree.Node) {
		switch {
		case n == at:
			b.Open(label)
		case slices.Contains(path, n):
			b.Open(t.Label(n))
		default:
			b.Copy(t, n)
			return
		}
		for c := range t.Children(n) {
			copyDown(c)
		}
		b.Close()
	}
	copyDown(tree.Root)
	return b.Tree()
}

// A score counts unseen sentences, those accepted, and those of their mutants
// that are rejected. A mutant has one phrase label changed to another from the
// training trees, drawn evenly or by frequency.
type score struct {
	folds, trained, lines int
	tested, accepted      int
	even, byFrequency     int
}

const mutantsEach = 4

func (s *score) add(t *testing.T, train, test []Sample) {
	text, accepts := infer(t, Grammar, train)
	s.folds, s.trained, s.lines = s.folds+1, s.trained+len(train), s.lines+strings.Count(text, "\n")
	var tokens []string
	for _, sample := range train {
		for _, n := range phrases(sample.Tree) {
			tokens = append(tokens, sample.Tree.Label(n))
		}
	}
	types := slices.Compact(slices.Sorted(slices.Values(tokens)))
	rng := rand.New(rand.NewPCG(1, 1))
	rejected := func(tr *tree.Tree, labels []string) (count int) {
		nodes := phrases(tr)
		for range mutantsEach {
			n := nodes[rng.IntN(len(nodes))]
			label := tr.Label(n)
			for label == tr.Label(n) {
				label = labels[rng.IntN(len(labels))]
			}
			if !accepts(relabel(tr, n, label)) {
				count++
			}
		}
		return count
	}
	for _, sample := range test {
		if s.tested++; accepts(sample.Tree) {
			s.accepted++
			s.even += rejected(sample.Tree, types)
			s.byFrequency += rejected(sample.Tree, tokens)
		}
	}
}

func (s score) acceptance() float64 { return 100 * float64(s.accepted) / float64(s.tested) }

func (s score) rejection(count int) float64 {
	return 100 * float64(count) / float64(mutantsEach*s.accepted)
}

func (s score) String() string {
	return fmt.Sprintf("%d | %d | %.0f%% | %.0f%% | %.0f%%",
		s.trained/s.folds, s.lines/s.folds, s.acceptance(), s.rejection(s.even), s.rejection(s.byFrequency))
}

// TestTreebank prints, with -v, the table in docs/inference.md.
func TestTreebank(t *testing.T) {
	academic, court := documents(t, "gum/academic/*.ptb"), documents(t, "gum/court/*.ptb")
	var toCourt, toAcademic score
	toCourt.add(t, slices.Concat(academic...), slices.Concat(court...))
	toAcademic.add(t, slices.Concat(court...), slices.Concat(academic...))
	t.Logf("| academic, tested on court | %v |", toCourt)
	t.Logf("| court, tested on academic | %v |", toAcademic)

	const folds = 5
	all := slices.Concat(academic, court)
	var s score
	for _, stride := range []int{4, 2, 1} {
		s = score{}
		for fold := range folds {
			var train, test []Sample
			kept := fold
			for i, doc := range all {
				if i%folds == fold {
					test = append(test, doc...)
				} else if kept++; kept%stride == 0 {
					train = append(train, doc...)
				}
			}
			s.add(t, train, test)
		}
		t.Logf("| five folds, %s the other documents | %v |", map[int]string{4: "1/4 of", 2: "1/2 of", 1: "all"}[stride], s)
	}
	if s.acceptance() < 55 {
		t.Errorf("only %.1f%% of unseen sentences are accepted", s.acceptance())
	}
	for _, s := range []score{s, toCourt, toAcademic} {
		if s.rejection(s.even) < 90 {
			t.Errorf("only %.1f%% of the mutants are rejected", s.rejection(s.even))
		}
	}
}

func TestHistoricalTreebank(t *testing.T) {
	infer(t, Grammar, slices.Concat(documents(t, "icepahc/*.psd")...))
}
