package repair

import (
	"cmp"
	"slices"
	"strings"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/internal/states"
	"github.com/treespine/treespine/tree"
	"github.com/treespine/treespine/tree/source"
)

const (
	// maxChoices is how many labels or subtrees are offered for one place.
	maxChoices = 4
	// maxSiblings is how many new siblings a wrapped node may get.
	maxSiblings = 3
	// maxDescent is how many nodes of a spine are made up to fill a place.
	maxDescent = 8
	// maxNearLabel is the length of the longest label whose near misses are
	// tried against regular expressions.
	maxNearLabel = 32
)

// labels returns labels other than found with which p accepts a node that has
// these children, those like found first.
func (s *search) labels(p *place, children []states.State, found string) (labels []string) {
	h := s.addChildren(s.OpenAny(), children)
	if h == states.Stuck || !s.accepts(p, s.Close(h)) {
		return nil
	}
	var candidates []string
	seen := map[string]bool{found: true}
	for pattern := range s.Matched(h) {
		if pattern.Term.Op == grammar.Regexp && !s.Budget.Spend(regexpSteps) {
			return nil
		}
		for _, label := range spellings(pattern.Term, found) {
			if !seen[label] {
				seen[label] = true
				candidates = append(candidates, label)
			}
		}
	}
	if !s.Charge(len(candidates)) {
		return nil
	}
	for _, label := range append(source.Nearest(found, candidates), candidates...) {
		if !slices.Contains(labels, label) && s.accepts(p, s.closeAfter(s.Open(label), children, false)) {
			labels = append(labels, label)
		}
		if len(labels) == maxChoices || s.Exhausted() {
			break
		}
	}
	return labels
}

// regexpSteps pays for compiling a regular expression and finding a label for it.
const regexpSteps = 64

// spellings returns labels that a terminal or regular expression matches.
func spellings(t *grammar.Term, like string) []string {
	if t.Op == grammar.Terminal {
		return []string{t.Name}
	}
	near := []string{strings.ToLower(like), strings.ToUpper(like)}
	if runes := []rune(like); 1 < len(runes) && len(runes) <= maxNearLabel {
		for i := range runes {
			near = append(near, string(runes[:i])+string(runes[i+1:]))
		}
	}
	matches := t.Matcher()
	near = slices.DeleteFunc(near, func(label string) bool { return label == "" || !matches(label) })
	return append(near[:min(1, len(near))], t.Samples(1)...)
}

// A filler is a new subtree for a place.
type filler struct {
	tree  *tree.Tree
	state states.State
}

func (s *search) fillerOf(t *tree.Tree) filler {
	s.Budget.Spend(8 * t.Len())
	return filler{t, s.RootState(t)}
}

// fillers returns a few small subtrees that p accepts, smallest first. It makes
// up at most descent nodes of a spine.
func (s *search) fillers(p *place, descent int) (found []filler) {
	if !s.accepts(p, s.AnyTree()) {
		return nil
	}
	try := func(t *tree.Tree) {
		isSame := func(f filler) bool { return tree.Equal(f.tree, tree.Root, t, tree.Root) }
		if t == nil || slices.ContainsFunc(found, isSame) {
			return
		}
		if f := s.fillerOf(t); s.accepts(p, f.state) {
			found = append(found, f)
		}
	}
	syms, spine := s.expectedSymbols(p)
	for _, sym := range syms {
		if !s.Exhausted() && s.accepts(p, s.Only(sym)) {
			try(s.Example(sym))
		}
	}
	for _, label := range s.labels(p, nil, "") {
		var b tree.Builder
		b.Leaf(label)
		try(b.Tree())
	}
	for sym := 0; spine && len(found) < maxChoices && sym < len(s.Symbols) && s.Budget.Spend(1); sym++ {
		try(s.Example(states.Sym(sym)))
	}
	if spine && len(found) == 0 && descent > 0 {
		try(s.fillSpine(p, descent-1))
	}
	slices.SortStableFunc(found, func(a, b filler) int { return cmp.Compare(a.tree.Len(), b.tree.Len()) })
	return found[:min(len(found), maxChoices)]
}

// expectedSymbols returns the symbols that the parent of p might take there, and
// whether it might take the rest of a spine.
func (s *search) expectedSymbols(p *place) (syms []states.Sym, spine bool) {
	if p == nil {
		return s.goals, false
	}
	seen := map[states.Sym]bool{}
	for w := range s.Expected(p.before) {
		spine = spine || w.Hole
		if !w.Hole && !seen[w.Sym] {
			seen[w.Sym] = true
			syms = append(syms, w.Sym)
		}
	}
	return syms, spine
}

// fillSpine fills a place in the middle of a spine, where no single symbol may
// derive what is missing, by making up its top node and filling the rest.
func (s *search) fillSpine(p *place, descent int) *tree.Tree {
	for _, w := range s.wrappers(p, s.AnyTree(), 0) {
		if inner := s.fillers(s.inside(w, p), descent); len(inner) > 0 {
			var b tree.Builder
			w.build(&b, func() { b.Copy(inner[0].tree, tree.Root) })
			return b.Tree()
		}
	}
	return nil
}
