package generate

import (
	"regexp/syntax"
	"slices"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/grammar/internal/labels"
	"github.com/treespine/treespine/grammar/internal/words"
)

// A pattern can match endlessly many labels, all of one cost. Listing them would
// crowd out every larger tree, so a few stand for the rest.
const (
	// shortList is how many labels a regular expression may have for all to be used.
	shortList = 64
	// fewLabels stand for a regular expression that has more. One leaf stands for _.
	fewLabels = 3
)

// A patternKey is what patterns with the same labels have in common.
type patternKey struct {
	op           grammar.Op
	construct    grammar.Construct
	tellsStrings bool
	expression   string
}

// labelsOf returns a vertex whose contexts open a node with each label of a
// pattern, or nil if it has no label.
func (w *builder) labelsOf(t *grammar.Term) *vertex {
	key := patternKey{t.Op, t.Construct, t.TellsStrings(), t.Name}
	v := w.patterns[key]
	if v == nil {
		v = w.addVertex()
		v.pattern = t
		w.patterns[key] = v
		w.addLabelEdges(v, w.firstLabels(t))
	}
	if len(v.edges) == 0 {
		return nil
	}
	return v
}

// firstLabels returns the labels that stand for a pattern to begin with.
func (w *builder) firstLabels(t *grammar.Term) []string {
	count := fewLabels
	switch {
	case t.Op == grammar.Any:
		count = 1
	case !isEndless(t):
		all, _ := samples(w.budget, t, shortList+1)
		if len(all) <= shortList {
			count = shortList
		}
	}
	found, complete := samples(w.budget, t, count)
	if len(found) == 0 && !complete && w.err == nil {
		w.err = labels.Undecided(words.Head(t))
	}
	return found
}

// samples is Term.Samples for a pattern, under a budget.
func samples(b *budget.Budget, pattern *grammar.Term, count int) (found []string, complete bool) {
	expression := pattern.Name
	if pattern.Op == grammar.Any {
		expression = labels.Wildcard
	}
	return labels.Compile(expression).Samples(b, count)
}

// addLabels gives the vertex of a pattern up to count edges, and returns the new ones.
func (g *graph) addLabels(v *vertex, count int) []*edge {
	known := len(v.edges)
	found, _ := samples(g.budget, v.pattern, count)
	g.addLabelEdges(v, found)
	return v.edges[known:]
}

// addLabelEdges gives v an edge for each of the labels that it lacks.
func (g *graph) addLabelEdges(v *vertex, found []string) {
	have := map[*rope]bool{}
	for _, e := range v.edges {
		have[e.template.start] = true
	}
	for _, label := range found {
		if opener := g.openerFor(v.pattern, label); !have[opener] {
			g.addEdge(v, &edge{template: &context{start: opener}})
		}
	}
}

func (g *graph) hasEndlessPattern() bool {
	return slices.ContainsFunc(g.vertices, func(v *vertex) bool {
		if v.pattern == nil || !isEndless(v.pattern) {
			return false
		}
		// What is repeated may give no label in NFC.
		found, complete := samples(g.budget, v.pattern, shortList+1)
		return len(found) > shortList || !complete
	})
}

// isEndless reports whether a pattern matches infinitely many trees or texts.
func isEndless(t *grammar.Term) bool {
	if t.Op == grammar.Any {
		return true
	}
	re, err := syntax.Parse(t.Name, syntax.Perl)
	return err == nil && repeats(re)
}

// repeats reports whether re repeats something that is not empty without bound.
func repeats(re *syntax.Regexp) bool {
	unbounded := re.Op == syntax.OpStar || re.Op == syntax.OpPlus || re.Op == syntax.OpRepeat && re.Max < 0
	return unbounded && consumes(re.Sub[0]) || slices.ContainsFunc(re.Sub, repeats)
}

// consumes reports whether re has a part that matches a character.
func consumes(re *syntax.Regexp) bool {
	return len(re.Rune) > 0 || re.Op == syntax.OpAnyChar || re.Op == syntax.OpAnyCharNotNL ||
		slices.ContainsFunc(re.Sub, consumes)
}
