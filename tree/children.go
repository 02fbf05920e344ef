package tree

import (
	"strings"
	"sync"

	"github.com/treespine/treespine/internal/siblings"
)

// This file finds a child without visiting all its siblings, where a large tree
// has a node with very many.

// nameCounts says how many children in a block have each name that a path gives them.
type nameCounts struct {
	once   sync.Once
	byName map[string]int
}

type siblingIndex = siblings.Index[nameCounts]

// row returns the children of n in blocks, or nil if they are to be visited one by one.
func (t *Tree) row(n Node) siblings.Row[nameCounts] {
	if t.siblings == nil || t.Size(n) <= siblings.Wide {
		return nil
	}
	return t.siblings.Row(t, n)
}

func (t *Tree) isWide(n Node) bool { return siblings.IsWide(t, n) }

// firstChildPast returns the first child that is past some point, with its index.
// The children after it must be so too. If there is none, it returns the node after
// the last child, and the rank.
func (t *Tree) firstChildPast(parent Node, isPast func(child Node) bool) (child Node, index int) {
	child = parent + 1
	if row := t.row(parent); row != nil {
		block := row.BlockBefore(isPast)
		child = block.First
		index = int(block.Position)
	}
	for end := t.Next(parent); child < end && !isPast(child); child = t.Next(child) {
		index++
	}
	return child, index
}

// childToward returns the child of an ancestor of n that holds n, with its index.
func (t *Tree) childToward(ancestor, n Node) (child Node, index int) {
	child = ancestor + 1
	for next := t.Next(child); next <= n; next = t.Next(child) {
		child = next
		index++
		if index == siblings.Wide && t.siblings != nil {
			return t.firstChildPast(ancestor, func(c Node) bool { return t.Next(c) > n })
		}
	}
	return child, index
}

// childAt returns the child at an index, or else the node after the last child.
func (t *Tree) childAt(parent Node, index int) Node {
	if row := t.row(parent); row != nil {
		return row.Child(t, index)
	}
	child := parent + 1
	for end := t.Next(parent); child < end && index > 0; index-- {
		child = t.Next(child)
	}
	return child
}

// countNamesakes returns how many children of a parent have the name of one of
// them in a path, and which of those it is, from 1.
func (t *Tree) countNamesakes(parent, child Node) (count, number int) {
	name := t.stepName(child)
	visit := func(from, to Node) {
		for c := from; c < to; c = t.Next(c) {
			if t.stepName(c) == name {
				count++
			}
			if c == child {
				number = count
			}
		}
	}
	row := t.row(parent)
	if row == nil || t.pages == nil {
		visit(parent+1, t.Next(parent))
		return count, number
	}
	for _, block := range row {
		if block.First <= child && child < block.End {
			visit(block.First, block.End)
		} else {
			count += t.namesIn(block)[name]
		}
	}
	return count, number
}

func (t *Tree) namesIn(block siblings.Block[nameCounts]) map[string]int {
	counts := block.Summary
	counts.once.Do(func() {
		found := map[string]int{}
		for c := block.First; c < block.End; c = t.Next(c) {
			found[t.stepName(c)]++
		}
		counts.byName = make(map[string]int, len(found))
		for name, count := range found {
			counts.byName[strings.Clone(name)] = count // it outlives this version of the text
		}
	})
	return counts.byName
}
