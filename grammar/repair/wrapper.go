package repair

import (
	"slices"

	"github.com/treespine/treespine/grammar/internal/states"
	"github.com/treespine/treespine/tree"
)

// A wrapper is a new node, with new siblings for the subtree that it wraps.
type wrapper struct {
	label       string
	key         string // if not empty, the subtree is the value of a member with this key
	left, right []filler
}

func (w wrapper) size() int {
	size := 1
	if w.key != "" {
		size++
	}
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
	if w.key == "" {
		inner()
	} else {
		b.Open(w.key)
		inner()
		b.Close()
	}
	for _, f := range w.right {
		b.Copy(f.tree, tree.Root)
	}
	b.Close()
}

// context returns w as a tree, and the leaf that stands for what it wraps.
func (w wrapper) context() (t *tree.Tree, hole tree.Node) {
	var b tree.Builder
	w.build(&b, func() { b.Leaf("…") })
	return b.Tree(), tree.Node(wrapper{left: w.left, key: w.key}.size())
}

func statesOf(fillers []filler) (theirs []states.State) {
	for _, f := range fillers {
		theirs = append(theirs, f.state)
	}
	return theirs
}

// inside returns the place within w, when w stands at p.
func (s *search) inside(w wrapper, p *place) *place {
	before := s.addChildren(s.Open(w.label), statesOf(w.left))
	return &place{outer: p, parent: tree.None, before: before, after: statesOf(w.right), remember: true}
}

func (s *search) wrapped(w wrapper, inner states.State) states.State {
	if w.key != "" {
		inner = s.Close(s.AddChild(s.Open(w.key), inner))
	}
	p := s.inside(w, nil)
	return s.closeAfter(s.AddChild(p.before, inner), p.after, false)
}

// eachWrapping calls visit with the children of each shape of wrapper: inner
// at some position, among siblings that could be anything.
func (s *search) eachWrapping(inner states.State, visit func(children []states.State, position int)) {
	for rank := 1; rank <= 1+maxSiblings; rank++ {
		for position := rank - 1; position >= 0; position-- {
			children := slices.Repeat([]states.State{s.AnyTree()}, rank)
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
		for _, label := range s.labels(p, children, tree.None) {
			if w, ok := s.fillWrapper(p, label, slices.Clone(children), position, descent); ok {
				found = append(found, w)
			}
		}
	})
	return found
}

// fillWrapper makes up the siblings in a wrapper, whose children are any tree
// but for the one at position.
func (s *search) fillWrapper(p *place, label string, children []states.State, position, descent int) (wrapper, bool) {
	w := wrapper{label: label}
	h := s.Open(label)
	for i := range children {
		if i != position {
			sibling := &place{outer: p, parent: tree.None, before: h, after: children[i+1:], remember: true}
			fillers := s.fillers(sibling, descent)
			if len(fillers) == 0 {
				return w, false
			}
			children[i] = fillers[0].state
			if i < position {
				w.left = append(w.left, fillers[0])
			} else {
				w.right = append(w.right, fillers[0])
			}
		}
		h = s.AddChild(h, children[i])
	}
	return w, true
}

// recordWrappers returns small records with which p accepts a subtree, as the
// value of one of their members.
func (s *search) recordWrappers(p *place, value states.State) (found []wrapper) {
	member := s.Close(s.AddChild(s.OpenAny(), value))
	for _, w := range s.wrappers(p, member, 0) {
		for _, key := range s.labels(s.inside(w, p), []states.State{value}, tree.None) {
			w.key = key
			found = append(found, w)
		}
	}
	return found
}
