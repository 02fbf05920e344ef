package repair

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/treespine/treespine/grammar/recognize"
	"github.com/treespine/treespine/internal/oracle"
	"github.com/treespine/treespine/tree"
	"github.com/treespine/treespine/tree/source"
)

// A slip is a kind of mistake that is planted in real trees.
type slip int

const (
	typo slip = iota
	unknownSubtree
	wrongPlace
	missingChild
	surplusChild
	slips
)

func (s slip) String() string {
	return [...]string{"typo", "unknown subtree", "wrong place", "missing child", "surplus child"}[s]
}

// A plant is one mistake, which alone has the tree rejected.
type plant struct {
	slip   slip
	site   tree.Node // the subtree of the right tree that holds it
	edits  []source.Edit
	offset int // at which the node to blame starts, after these edits alone
}

// A planter spoils the trees of a corpus.
type planter struct {
	corpus
	rng        *rand.Rand
	recognizer *recognize.Recognizer
}

func newPlanter(c corpus, seed int) *planter {
	return &planter{c, oracle.Rand(seed), recognize.Compile(c.grammar)}
}

func (p *planter) accepts(t *tree.Tree) bool {
	ok, err := p.recognizer.Match(nil, t, "")
	return ok && err == nil
}

// isNamed reports whether n has a label of the grammar, and is no word or value.
func isNamed(t *tree.Tree, n tree.Node) bool {
	isNode := t.Size(n) > 1 || t.IsRecord(n) || t.Notation() == tree.Corpus
	return isNode && t.Label(n) != "array" && t.Label(n) != "object"
}

// donor returns a subtree from anywhere in the corpus: a member, or else any named node.
func (p *planter) donor(member bool) *tree.Tree {
	for {
		t := p.trees[p.rng.IntN(len(p.trees))]
		n := p.rng.Int32N(int32(t.Len()))
		if n != tree.Root && isNamed(t, n) && t.IsMember(n) == member {
			var b tree.Builder
			b.Copy(t, n)
			return b.Tree()
		}
	}
}

// misspelt returns a label with a letter dropped, doubled or changed.
func (p *planter) misspelt(label string) string {
	i := p.rng.IntN(len(label))
	return label[:i] + []string{"", label[i:i+1] + label[i:i+1], "q"}[p.rng.IntN(3)] + label[i+1:]
}

// tryPlant returns a mistake at or beside a random node, if it can be written
// and has the tree rejected.
func (p *planter) tryPlant(t *tree.Tree, s slip) (plant, bool) {
	n := 1 + p.rng.Int32N(int32(t.Len()-1))
	parent, index := t.Parent(n)
	planted := plant{slip: s, site: n}
	blamed := n
	switch {
	case s == typo && isNamed(t, n):
		planted.edits = t.Relabel(n, p.misspelt(t.Label(n)))
	case s == unknownSubtree && isNamed(t, n) && !t.IsMember(n):
		donor := p.donor(false)
		planted.edits = t.Replace(n, patch(donor, []Repair{{kind: relabel, label: "Unheard"}}).Tree)
	case s == wrongPlace && isNamed(t, n) && !t.IsMember(n):
		planted.edits = t.Replace(n, p.donor(false))
	case s == missingChild:
		planted.edits = t.Delete(n)
		planted.site = parent
		blamed = parent
	case s == surplusChild && t.IsRecord(parent):
		donor := p.donor(true)
		index = t.MemberIndex(parent, donor.Label(tree.Root))
		planted.edits = t.Insert(parent, index, donor)
		planted.site = parent
		blamed = append(slices.Collect(t.Children(parent)), t.Next(parent))[index]
	case s == surplusChild:
		planted.edits = t.Insert(parent, index, p.donor(false))
	}
	if planted.edits == nil {
		return planted, false
	}
	spoiled := t.Reread(planted.edits)
	if spoiled == nil || p.accepts(spoiled) {
		return planted, false
	}
	planted.offset = t.Span(n).Start // a member with a new key may have moved
	if s != typo {
		planted.offset = spoiled.Span(blamed).Start
	}
	return planted, true
}

// plantIn returns up to so many mistakes, none of which lies inside another.
func (p *planter) plantIn(t *tree.Tree, count int) (plants []plant) {
	const tries = 40
	for range count {
		s := slip(p.rng.IntN(int(slips)))
		for i := 0; i < tries && t.Len() > 1; i++ {
			next, ok := p.tryPlant(t, s)
			if ok && !slices.ContainsFunc(plants, func(other plant) bool { return collide(t, next, other) }) {
				plants = append(plants, next)
				break
			}
		}
	}
	return plants
}

func collide(t *tree.Tree, a, b plant) bool {
	if a.site < t.Next(b.site) && b.site < t.Next(a.site) {
		return true
	}
	return a.edits[0].Span.Contains(b.edits[0].Span.Start) || b.edits[0].Span.Contains(a.edits[0].Span.Start)
}

// spoil returns a tree with all the mistakes, and where the nodes to blame start in it.
func spoil(t *tree.Tree, plants []plant) (spoiled *tree.Tree, offsets []int) {
	var edits []source.Edit
	for i, planted := range plants {
		edits = append(edits, planted.edits...)
		offset := planted.offset
		for j, other := range plants {
			for _, e := range other.edits {
				if j != i && e.Span.End <= min(planted.offset, planted.edits[0].Span.Start) {
					offset += len(e.Text) - (e.Span.End - e.Span.Start)
				}
			}
		}
		offsets = append(offsets, offset)
	}
	slices.Sort(offsets)
	return t.Reread(edits), offsets
}

// A score counts spoiled trees, those whose diagnostics are exactly their mistakes,
// and those with one diagnostic at or next to each.
type score struct{ trees, exact, near int }

func (s score) String() string {
	return fmt.Sprintf("%d trees, exactly the planted mistakes %.1f%%, at or next to each %.1f%%",
		s.trees, percent(s.exact, s.trees), percent(s.near, s.trees))
}

// areNear reports whether each mistake has its own diagnostic at its node, or at
// that node's parent, child or sibling.
func areNear(t *tree.Tree, want []int, mistakes []Mistake) bool {
	left := slices.Clone(mistakes)
	var missed []tree.Node
	for _, offset := range want {
		i := slices.IndexFunc(left, func(m Mistake) bool { return t.Span(m.Node).Start == offset })
		if i < 0 {
			missed = append(missed, t.NodeAt(offset))
		} else {
			left = slices.Delete(left, i, i+1)
		}
	}
	for _, n := range missed {
		i := slices.IndexFunc(left, func(m Mistake) bool {
			return m.Node == parentOf(t, n) || parentOf(t, m.Node) == n || parentOf(t, m.Node) == parentOf(t, n)
		})
		if i < 0 {
			return false
		}
		left = slices.Delete(left, i, i+1)
	}
	return len(left) == 0
}

// measure plants one to four mistakes in about so many trees, and holds the
// repairs of each to their promises.
func measure(t *testing.T, c corpus, trees int) (s score) {
	t.Helper()
	p := newPlanter(c, 1)
	r := NewWithoutNames(c.grammar)
	for i := range trees {
		right := c.trees[i*max(1, len(c.trees)/trees)%len(c.trees)]
		if !p.accepts(right) {
			t.Fatalf("%s is rejected as it is", right.Brief(tree.Root, 200))
		}
		plants := p.plantIn(right, 1+i%4)
		spoiled, want := spoil(right, plants)
		if spoiled == nil || p.accepts(spoiled) {
			continue
		}
		mistakes := r.Mistakes(nil, spoiled, nil, "")
		checkRepairs(t, p, spoiled, mistakes)
		var got []int
		for _, m := range mistakes {
			got = append(got, spoiled.Span(m.Node).Start)
		}
		slices.Sort(got)
		s.trees++
		if areNear(spoiled, want, mistakes) {
			s.near++
		}
		if slices.Equal(got, want) {
			s.exact++
		} else if *showMisses {
			t.Log(describeMiss(spoiled, plants, want, mistakes))
		}
	}
	return s
}

func describeMiss(t *tree.Tree, plants []plant, want []int, mistakes []Mistake) string {
	text := ""
	for _, planted := range plants {
		text += planted.slip.String() + "; "
	}
	around := func(n tree.Node) string { return t.Brief(max(parentOf(t, n), tree.Root), 150) }
	for _, offset := range want {
		if !slices.ContainsFunc(mistakes, func(m Mistake) bool { return t.Span(m.Node).Start == offset }) {
			text += fmt.Sprintf("\nnot blamed: %s in %s", t.Label(t.NodeAt(offset)), around(t.NodeAt(offset)))
		}
	}
	for _, m := range mistakes {
		if !slices.Contains(want, t.Span(m.Node).Start) || len(mistakes) > len(want) {
			text += fmt.Sprintf("\nblamed: %s in %s", m.Message, around(m.Node))
		}
	}
	return text
}

// checkRepairs fails unless the notation can write the first repair of every
// mistake, and those together mend the tree.
func checkRepairs(t *testing.T, p *planter, spoiled *tree.Tree, mistakes []Mistake) {
	t.Helper()
	repairs := firsts(mistakes)
	if len(mistakes) == 0 || len(repairs) < len(mistakes) {
		t.Errorf("%s lacks repairs:%s", spoiled.Brief(tree.Root, 200), report(mistakes))
		return
	}
	for _, r := range repairs {
		if r.Edits(spoiled) == nil {
			t.Errorf("%q cannot be written:%s", r.Title, report(mistakes))
		}
	}
	uncovers := slices.ContainsFunc(repairs, func(r Repair) bool { return r.uncovers })
	if !uncovers && !p.accepts(patch(spoiled, repairs).Tree) {
		t.Errorf("%s is not mended by%s", spoiled.Brief(tree.Root, 200), report(mistakes))
	}
}

// TestPlantedMistakes logs figures of docs/repair.md.
func TestPlantedMistakes(t *testing.T) {
	trees, everyModule := 300, 200
	if *whole {
		trees, everyModule = 1000, 1
	}
	var measured, syntaxTrees, exact int
	for _, c := range []struct {
		name  string
		load  func(t testing.TB) corpus
		least float64
	}{
		{"Python terms", func(t testing.TB) corpus { return asPlainTerms(pythonDumps(t, everyModule)) }, 95},
		{"Python dumps", func(t testing.TB) corpus { return pythonDumps(t, everyModule) }, 95},
		{"Esprima", esprima, 93}, // it falls short of the 95% that holds over all syntax trees
		{"tree-sitter Go", func(t testing.TB) corpus { return treeSitter(t, "go") }, 95},
		{"tree-sitter Python", func(t testing.TB) corpus { return treeSitter(t, "python") }, 90},
		{"tree-sitter JSON", func(t testing.TB) corpus { return treeSitter(t, "json") }, 95},
		{"GUM inferred", gumInferred, 75},
	} {
		t.Run(c.name, func(t *testing.T) {
			s := measure(t, c.load(t), trees)
			t.Log(s)
			if percent(s.exact, s.trees) < c.least {
				t.Errorf("that is less than %v%%", c.least)
			}
			if c.name != "GUM inferred" {
				measured++
				syntaxTrees += s.trees
				exact += s.exact
			}
		})
	}
	const syntaxCorpora = 6
	if measured == syntaxCorpora && percent(exact, syntaxTrees) < 95 {
		t.Errorf("only %d of %d syntax trees have exactly their mistakes, which is less than 95%%", exact, syntaxTrees)
	}
}
