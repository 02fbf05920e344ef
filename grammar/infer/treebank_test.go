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

// A learner returns the lines of its grammar, if it has one, and its verdicts.
type learner func(t *testing.T, train []Sample) (lines int, accepts func(*tree.Tree) bool)

func inferred(t *testing.T, train []Sample) (int, func(*tree.Tree) bool) {
	text, accepts := infer(t, Grammar, train)
	return strings.Count(text, "\n"), accepts
}

// baseline allows any word, and under each phrase label the children that it has
// seen there or, with pairs, the neighbours, counting both ends of the phrase.
func baseline(pairs bool) learner {
	facts := func(t *tree.Tree) (facts [][3]string) {
		for _, n := range append(phrases(t), tree.Root) {
			previous := ""
			for c := range t.Children(n) {
				facts = append(facts, [3]string{t.Label(n), previous, t.Label(c)})
				if pairs {
					previous = t.Label(c)
				}
			}
			if pairs {
				facts = append(facts, [3]string{t.Label(n), previous, ""})
			}
		}
		return facts
	}
	return func(_ *testing.T, train []Sample) (int, func(*tree.Tree) bool) {
		seen := map[[3]string]bool{}
		for _, sample := range train {
			for _, f := range facts(sample.Tree) {
				seen[f] = true
			}
		}
		return 0, func(t *tree.Tree) bool {
			return !slices.ContainsFunc(facts(t), func(f [3]string) bool { return !seen[f] })
		}
	}
}

func (s *score) add(t *testing.T, learn learner, train, test []Sample) {
	lines, accepts := learn(t, train)
	s.folds = s.folds + 1
	s.trained = s.trained + len(train)
	s.lines = s.lines + lines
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
		s.tested++
		if accepts(sample.Tree) {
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
	return fmt.Sprintf("%.0f%% | %.0f%% | %.0f%%", s.acceptance(), s.rejection(s.even), s.rejection(s.byFrequency))
}

// A split is the sentences to learn from and those to test on.
type split struct{ train, test []Sample }

func byDocument(docs [][]Sample, folds int) []split {
	splits := make([]split, folds)
	for fold := range splits {
		for i, doc := range docs {
			if s := &splits[fold]; i%folds == fold {
				s.test = append(s.test, doc...)
			} else {
				s.train = append(s.train, doc...)
			}
		}
	}
	return splits
}

// TestTreebank prints, with -v, the table in docs/inference.md.
func TestTreebank(t *testing.T) {
	academic := documents(t, "gum/academic/*.ptb")
	court := documents(t, "gum/court/*.ptb")
	a, c := slices.Concat(academic...), slices.Concat(court...)
	for _, trial := range []struct {
		name   string
		splits []split
	}{
		{"one genre, tested on the other", []split{{a, c}, {c, a}}},
		{"five folds by document", byDocument(slices.Concat(academic, court), 5)},
	} {
		var ours, pairs, children score
		for _, s := range trial.splits {
			ours.add(t, inferred, s.train, s.test)
			pairs.add(t, baseline(true), s.train, s.test)
			children.add(t, baseline(false), s.train, s.test)
		}
		t.Logf("| %s, %d sentences | `infer`, %d lines | %v |", trial.name, ours.trained/ours.folds, ours.lines/ours.folds, ours)
		t.Logf("| | seen pairs | %v |", pairs)
		t.Logf("| | seen children | %v |", children)
		if ours.acceptance() < pairs.acceptance()+15 {
			t.Errorf("%s: %.1f%% of unseen sentences are accepted, and %.1f%% by seen pairs", trial.name, ours.acceptance(), pairs.acceptance())
		}
		if ours.rejection(ours.even) < 93 {
			t.Errorf("%s: only %.1f%% of the mutants are rejected", trial.name, ours.rejection(ours.even))
		}
	}
}

func TestHistoricalTreebank(t *testing.T) {
	infer(t, Grammar, slices.Concat(documents(t, "icepahc/*.psd")...))
}
