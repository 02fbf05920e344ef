package generate

import (
	"regexp/syntax"
	"slices"

	"github.com/treespine/treespine/grammar"
)

// A pattern can match endlessly many labels, all of one cost. Listing them would
// crowd out every larger tree, so a few stand for the rest.
const (
	// shortList is how many labels a regular expression may have for all to be used.
	shortList = 64
	// fewLabels stand for a regular expression that has more. One leaf stands for _.
	fewLabels = 3
)

// labelsOf returns a vertex whose contexts open a node with each label of a
// pattern, or nil if it has no label.
func (w *builder) labelsOf(t *grammar.Term) *vertex {
	key := "/" + t.Name
	if t.Op == grammar.Any {
		key = "_"
	}
	v := w.patterns[key]
	if v == nil {
		v = w.vertex()
		v.pattern, w.patterns[key] = t, v
		count := fewLabels
		if t.Op == grammar.Any {
			count = 1
		} else if !isEndless(t) && len(t.Samples(shortList+1)) <= shortList {
			count = shortList
		}
		w.addLabels(v, count)
	}
	if len(v.edges) == 0 {
		return nil
	}
	return v
}

// labelSteps pays for the search for one label.
const labelSteps = 200

// addLabels gives the vertex of a pattern up to count edges, and returns the new ones.
func (n *network) addLabels(v *vertex, count int) []*edge {
	known := len(v.edges)
	if !n.budget.Spend(labelSteps * count) {
		return nil
	}
	have := map[*rope]bool{}
	for _, e := range v.edges {
		have[e.shape.start] = true
	}
	for _, label := range v.pattern.Samples(count) {
		if opener := n.opener(label); !have[opener] {
			n.connect(v, &edge{shape: &context{start: opener}})
		}
	}
	return v.edges[known:]
}

func (n *network) hasEndlessPattern() bool {
	return slices.ContainsFunc(n.vertices, func(v *vertex) bool { return v.pattern != nil && isEndless(v.pattern) })
}

// isEndless reports whether a pattern matches infinitely many trees or labels.
func isEndless(t *grammar.Term) bool {
	if t.Op == grammar.Any {
		return true
	}
	re, err := syntax.Parse(t.Name, syntax.Perl)
	return err == nil && repeats(re)
}

func repeats(re *syntax.Regexp) bool {
	unbounded := re.Op == syntax.OpStar || re.Op == syntax.OpPlus || re.Op == syntax.OpRepeat && re.Max < 0
	return unbounded && consumes(re.Sub[0]) || slices.ContainsFunc(re.Sub, repeats)
}

func consumes(re *syntax.Regexp) bool {
	return len(re.Rune) > 0 || re.Op == syntax.OpAnyChar || re.Op == syntax.OpAnyCharNotNL || slices.ContainsFunc(re.Sub, consumes)
}
