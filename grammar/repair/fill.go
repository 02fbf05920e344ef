package repair

import (
	"cmp"
	"slices"
	"strings"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/internal/states"
	"github.com/treespine/treespine/grammar/repair/internal/diagnosis"
	"github.com/treespine/treespine/tree"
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

// labels returns other labels with which p accepts the node n, if it has these
// children. Those like its own come first. For a new node, n is tree.None.
func (s *search) labels(p *place, children []states.State, n tree.Node) (labels []string) {
	h := s.addChildren(s.OpenAny(), children)
	if h == states.Stuck || !s.mayAccept(p, s.Close(h)) {
		return nil
	}
	found := ""
	if n != tree.None {
		found = s.tree.Label(n)
	}
	var candidates []string
	seen := map[string]bool{found: true}
	for pattern := range s.Matched(h) {
		if !s.mayStandAt(p, pattern) || pattern.Term.Construct.IsImplied() {
			continue
		}
		for _, label := range s.spellings(pattern.Term, found) {
			if !seen[label] {
				seen[label] = true
				candidates = append(candidates, label)
			}
		}
	}
	if !s.Charge(len(candidates)) {
		return nil
	}
	for _, label := range append(diagnosis.Alike(found, candidates), candidates...) {
		if !slices.Contains(labels, label) && s.accepts(p, s.closeAfter(s.openRelabeled(n, label), children, false)) {
			labels = append(labels, label)
		}
		if len(labels) == maxChoices || s.Exhausted() {
			break
		}
	}
	return labels
}

// mayStandAt reports whether a node that matches a pattern may be accepted at p.
// On a spine that depends on what is below it too.
func (s *search) mayStandAt(p *place, pattern *states.Pattern) bool {
	return !s.regular || s.mayAccept(p, s.Only(pattern.Left))
}

// mayAccept is accepts for a state that stands for many subtrees. Under an
// operator that rules none of them out.
func (s *search) mayAccept(p *place, state states.State) bool {
	return s.withoutOperators != nil || s.accepts(p, state)
}

// openRelabeled returns the prefix of n with another label. A string stays a string.
func (s *search) openRelabeled(n tree.Node, label string) states.Prefix {
	if n != tree.None && s.tree.IsString(n) {
		return s.OpenString(label)
	}
	return s.Open(label)
}

// regexpSteps pays for trying labels against a regular expression.
const regexpSteps = 64

// An expression is a compiled regular expression, with a label that it matches.
type expression struct {
	matches func(label string) bool
	samples []string
}

func (r *Repairer) expressionOf(t *grammar.Term) expression {
	known, ok := r.expressions.Load(t.Name)
	if !ok {
		known = expression{t.Matcher(), t.Samples(1)}
		r.expressions.Store(t.Name, known)
	}
	return known.(expression)
}

// spellings returns labels that a terminal or regular expression matches.
func (s *search) spellings(t *grammar.Term, like string) []string {
	if t.Op == grammar.Terminal {
		return []string{t.Name}
	}
	if !s.Budget.Spend(regexpSteps) {
		return nil
	}
	near := []string{like, strings.ToLower(like), strings.ToUpper(like)}
	runes := []rune(like)
	if 1 < len(runes) && len(runes) <= maxNearLabel {
		for i := range runes {
			near = append(near, string(runes[:i])+string(runes[i+1:]))
		}
	}
	e := s.expressionOf(t)
	near = slices.DeleteFunc(near, func(label string) bool { return label == "" || !e.matches(label) })
	return append(near[:min(1, len(near))], e.samples...)
}

// A filler is a new subtree for a place.
type filler struct {
	tree  *tree.Tree
	state states.State
}

func (s *search) fillerOf(t *tree.Tree) filler {
	s.Budget.Spend(8 * t.Len())
	if s.tree.Notation().IsData() {
		t = t.AdaptedTo(s.tree.Notation())
	}
	return filler{t, s.RootState(t)}
}

// fillers returns a few small subtrees that p accepts, smallest first. It makes
// up at most descent nodes of a spine.
func (s *search) fillers(p *place, descent int) (found []filler) {
	if !s.mayAccept(p, s.AnyTree()) {
		return nil
	}
	try := func(t *tree.Tree) {
		if t == nil {
			return
		}
		f := s.fillerOf(t)
		isSame := func(other filler) bool { return tree.Equal(other.tree, tree.Root, f.tree, tree.Root) }
		if !slices.ContainsFunc(found, isSame) && s.accepts(p, f.state) {
			found = append(found, f)
		}
	}
	syms, spine := s.expectedSymbols(p)
	for _, sym := range syms {
		if !s.Exhausted() && s.mayAccept(p, s.Only(sym)) {
			try(s.Example(sym))
		}
	}
	for _, label := range s.labels(p, nil, tree.None) {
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
