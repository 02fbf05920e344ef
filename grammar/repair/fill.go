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
	h := s.feedAll(s.OpenAny(), children)
	if h == states.Stuck || !s.accepts(p, s.Close(h)) {
		return nil
	}
	var candidates []string
	seen := map[string]bool{found: true}
	for pattern := range s.Matched(h) {
		for _, label := range spellings(pattern.Term, found) {
			if !seen[label] {
				seen[label] = true
				candidates = append(candidates, label)
			}
		}
	}
	for _, label := range append(source.Nearest(found, candidates), candidates...) {
		if !slices.Contains(labels, label) && s.accepts(p, s.finish(s.Open(label), children, false)) {
			if labels = append(labels, label); len(labels) == maxChoices {
				break
			}
		}
	}
	return labels
}

// spellings returns labels that a terminal or regular expression matches.
func spellings(t *grammar.Term, like string) []string {
	if t.Op == grammar.Terminal {
		return []string{t.Name}
	}
	near := []string{strings.ToLower(like), strings.ToUpper(like)}
	for i, runes := 0, []rune(like); i < len(runes) && 1 < len(runes) && len(runes) <= maxNearLabel; i++ {
		near = append(near, string(runes[:i])+string(runes[i+1:]))
	}
	matches := t.Matcher()
	near = slices.DeleteFunc(near, func(label string) bool { return label == "" || !matches(label) })
	return append(near[:min(1, len(near))], t.Samples(1)...)
}

// A filler is a new subtree.
type filler struct {
	tree  *tree.Tree
	state states.State
}

func (s *search) fillerOf(t *tree.Tree) filler {
	s.Budget.Spend(8 * t.Len())
	return filler{t, s.RootState(t)}
}

// fillers returns a few small subtrees that p accepts, smallest first.
func (s *search) fillers(p *place, descent int) (found []filler) {
	if !s.accepts(p, s.Top()) {
		return nil
	}
	try := func(t *tree.Tree) {
		if t == nil || slices.ContainsFunc(found, func(f filler) bool { return tree.Equal(f.tree, tree.Root, t, tree.Root) }) {
			return
		}
		if f := s.fillerOf(t); s.accepts(p, f.state) {
			found = append(found, f)
		}
	}
	syms, spine := s.wanted(p)
	for _, sym := range syms {
		if !s.Exhausted() && s.accepts(p, s.Only(sym)) {
			try(s.examples().Tree(sym))
		}
	}
	for _, label := range s.labels(p, nil, "") {
		var b tree.Builder
		b.Leaf(label)
		try(b.Tree())
	}
	for sym := 0; spine && len(found) < maxChoices && sym < len(s.Symbols) && s.Budget.Spend(1); sym++ {
		try(s.examples().Tree(states.Sym(sym)))
	}
	if spine && len(found) == 0 && descent > 0 {
		try(s.descend(p, descent-1))
	}
	slices.SortStableFunc(found, func(a, b filler) int { return cmp.Compare(a.tree.Len(), b.tree.Len()) })
	return found[:min(len(found), maxChoices)]
}

// wanted returns the symbols that the parent of p might take there, and
// whether it might take the rest of a spine.
func (s *search) wanted(p *place) (syms []states.Sym, spine bool) {
	if p == nil {
		return s.goals, false
	}
	seen := map[states.Sym]bool{}
	for w := range s.Wants(p.before) {
		if spine = spine || w.Hole; !w.Hole && !seen[w.Sym] {
			seen[w.Sym] = true
			syms = append(syms, w.Sym)
		}
	}
	return syms, spine
}

// descend fills a place in the middle of a spine, where no single symbol may
// derive what is missing, by making up its top node and filling the rest.
func (s *search) descend(p *place, descent int) *tree.Tree {
	for _, w := range s.wrappers(p, s.Top(), 0) {
		if inner := s.fillers(s.inside(w, p), descent); len(inner) > 0 {
			var b tree.Builder
			w.build(&b, func() { b.Copy(inner[0].tree, tree.Root) })
			return b.Tree()
		}
	}
	return nil
}

// A wrapper is a new node, with new siblings for the subtree that it wraps.
type wrapper struct {
	label       string
	left, right []filler
}

func (w wrapper) size() int {
	size := 1
	for _, f := range slices.Concat(w.left, w.right) {
		size += f.tree.Len()
	}
	return size
}

func (w wrapper) build(b *tree.Builder, inner func()) {
	b.Open(w.label)
	for _, f := range w.left {
		b.Copy(f.tree, tree.Root)
	}
	inner()
	for _, f := range w.right {
		b.Copy(f.tree, tree.Root)
	}
	b.Close()
}

// context returns w as a tree, and the leaf that stands for what it wraps.
func (w wrapper) context() (t *tree.Tree, hole tree.Node) {
	var b tree.Builder
	w.build(&b, func() { b.Leaf("…") })
	return b.Tree(), tree.Node(wrapper{left: w.left}.size())
}

func statesOf(fillers []filler) (theirs []states.State) {
	for _, f := range fillers {
		theirs = append(theirs, f.state)
	}
	return theirs
}

// inside returns the place within w, when w stands at p.
func (s *search) inside(w wrapper, p *place) *place {
	return &place{outer: p, parent: tree.None, before: s.feedAll(s.Open(w.label), statesOf(w.left)), after: statesOf(w.right), remember: true}
}

func (s *search) wrapped(w wrapper, inner states.State) states.State {
	p := s.inside(w, nil)
	return s.finish(s.Feed(p.before, inner), p.after, false)
}

// eachWrapping calls visit with the children of each shape of wrapper: inner
// at some position, among siblings that could be anything.
func (s *search) eachWrapping(inner states.State, visit func(children []states.State, position int)) {
	for rank := 1; rank <= 1+maxSiblings; rank++ {
		for position := rank - 1; position >= 0; position-- {
			children := slices.Repeat([]states.State{s.Top()}, rank)
			children[position] = inner
			visit(children, position)
		}
	}
}

// wrappers returns small wrappers with which p accepts a subtree.
func (s *search) wrappers(p *place, inner states.State, descent int) (found []wrapper) {
	s.eachWrapping(inner, func(children []states.State, position int) {
		if len(found) >= maxChoices {
			return
		}
		for _, label := range s.labels(p, children, "") {
			if w, ok := s.fillWrapper(p, label, slices.Clone(children), position, descent); ok {
				found = append(found, w)
			}
		}
	})
	return found
}

func (s *search) fillWrapper(p *place, label string, children []states.State, position, descent int) (wrapper, bool) {
	w, h := wrapper{label: label}, s.Open(label)
	for i := range children {
		if i != position {
			fillers := s.fillers(&place{outer: p, parent: tree.None, before: h, after: children[i+1:], remember: true}, descent)
			if len(fillers) == 0 {
				return w, false
			}
			if children[i] = fillers[0].state; i < position {
				w.left = append(w.left, fillers[0])
			} else {
				w.right = append(w.right, fillers[0])
			}
		}
		h = s.Feed(h, children[i])
	}
	return w, true
}
