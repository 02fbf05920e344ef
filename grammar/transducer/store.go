package transducer

import (
	"slices"

	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/internal/container"
	"github.com/treespine/treespine/tree"
)

// A value is a tree, or a tuple of trees, in a store. Equal trees are the same
// value, so copies take no room and compare at once.
type value int32

// absent stands for a tree that is not needed or not known.
const absent value = 0

// A treeStore holds trees in curried form: f(a, b) is the cell ((f, a), b).
type treeStore struct {
	cells  []cell
	index  map[[2]value]value
	labels []string
	leaves map[string]value
	budget *budget.Budget
}

// A cell is a label, or the cell front with last as one more child.
type cell struct {
	front, last value // for a label, -1 and its number
	size        int64 // in nodes, saturating
	// parent is the first cell that has this one last. Most cells are last in
	// no other, and so never come into the index.
	parent value
}

// cellSteps is what a new cell is charged, with its entry in the index.
const cellSteps = 8

func newTreeStore(b *budget.Budget) *treeStore {
	return &treeStore{cells: []cell{absent: {}}, index: map[[2]value]value{}, leaves: map[string]value{}, budget: b}
}

func (s *treeStore) leaf(label string) value {
	v, ok := s.leaves[label]
	if !ok {
		v = value(len(s.cells))
		s.cells = append(s.cells, cell{front: -1, last: value(len(s.labels)), size: 1})
		s.labels = append(s.labels, label)
		s.leaves[label] = v
	}
	return v
}

// extend returns front with one more child.
func (s *treeStore) extend(front, last value) value {
	s.budget.Spend(1)
	parent := s.cells[last].parent
	if parent != absent {
		if s.cells[parent].front == front {
			return parent
		}
		if v, ok := s.index[[2]value{front, last}]; ok {
			return v
		}
	}
	s.budget.Spend(cellSteps)
	v := value(len(s.cells))
	size := saturatingAdd(s.size(front), s.size(last))
	s.cells = append(container.Grow(s.cells, 1), cell{front: front, last: last, size: size})
	if parent == absent {
		s.cells[last].parent = v
	} else {
		s.index[[2]value{front, last}] = v
	}
	return v
}

func (s *treeStore) size(v value) int64 { return s.cells[v].size }

// unfold returns the label of a tree, and appends its children, last first.
func (s *treeStore) unfold(v value, stack []value) (string, []value) {
	for ; s.cells[v].front >= 0; v = s.cells[v].front {
		stack = append(stack, s.cells[v].last)
	}
	return s.labels[s.cells[v].last], stack
}

// children returns the label and the children of a tree.
func (s *treeStore) children(v value) (string, []value) {
	label, children := s.unfold(v, nil)
	slices.Reverse(children)
	return label, children
}

// tuple returns the value of a state that holds these trees. One tree is its
// own tuple.
func (s *treeStore) tuple(trees []value) value {
	if len(trees) == 1 {
		return trees[0]
	}
	v := absent
	for _, t := range trees {
		v = s.extend(v, t)
	}
	return v
}

// part returns tree i of a tuple of the given width.
func (s *treeStore) part(tuple value, i, width int) value {
	if width == 1 {
		return tuple
	}
	for range width - 1 - i {
		tuple = s.cells[tuple].front
	}
	return s.cells[tuple].last
}

// add stores a tree.
func (s *treeStore) add(t *tree.Tree) value {
	values := make([]value, t.Len())
	for n := tree.Node(t.Len() - 1); n >= 0; n-- {
		values[n] = s.leaf(t.Label(n))
		for c := range t.Children(n) {
			values[n] = s.extend(values[n], values[c])
		}
	}
	return values[tree.Root]
}

// endOfWords is the leaf below a walking transducer's output, which is stored
// as a path of words.
const endOfWords = ""

// addWords stores a string of words.
func (s *treeStore) addWords(words []string) value {
	v := s.leaf(endOfWords)
	for _, word := range slices.Backward(words) {
		v = s.extend(s.leaf(word), v)
	}
	return v
}

// walk calls enter for each node of a tree in preorder, and leave after the
// children of each node that has some. It stops when enter returns false.
func (s *treeStore) walk(v value, enter func(label string, leaf bool) bool, leave func()) {
	for stack := []value{v}; len(stack) > 0; {
		top := len(stack) - 1
		v := stack[top]
		if v == absent {
			stack = stack[:top]
			leave()
			continue
		}
		stack[top] = absent
		var label string
		label, stack = s.unfold(v, stack)
		leaf := len(stack) == top+1
		if leaf {
			stack = stack[:top]
		}
		if !enter(label, leaf) {
			return
		}
	}
}
