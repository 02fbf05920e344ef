package tree

import "unicode/utf8"

// Brief returns the subtree of n in term notation, in about width characters.
// Where that is too few, it keeps the upper levels and puts … for the rest.
func (t *Tree) Brief(n Node, width int) string { return t.BriefIn(n, width, Term) }

// BriefIn is Brief for a reader whose file is in some notation. A treebank's reader
// gets brackets, if they can show the subtree, and any other gets a term.
func (t *Tree) BriefIn(n Node, width int, in Notation) string {
	if t.Size(n) <= width {
		whole := t.formatLike(n, in)
		if utf8.RuneCountInString(whole) <= width {
			return whole
		}
	}
	return t.excerpt(n, t.upperNodes(n, width)).formatLike(Root, in)
}

func (t *Tree) formatLike(n Node, in Notation) string {
	if in == Bracket && t.Size(n) > 1 {
		text, err := t.Format(n, Bracket)
		if err == nil {
			return text
		}
	}
	text, _ := t.Format(n, Term) // term notation can write every tree
	return text
}

// upperNodes chooses nodes, level by level, that can be printed in width characters.
func (t *Tree) upperNodes(root Node, width int) map[Node]bool {
	shown := map[Node]bool{root: true}
	left := width - t.briefWidth(root) - len("(.)")
	for queue := []Node{root}; len(queue) > 0; queue = queue[1:] {
		parent := queue[0]
		for c := range t.Children(parent) {
			cost := t.briefWidth(c) + len(", ")
			if t.Size(c) > 1 {
				cost += len("(.)")
			}
			if t.Next(c) == t.Next(parent) {
				cost -= len(", .") // the last child takes the place of the ellipsis
			}
			if cost > left {
				break
			}
			left -= cost
			shown[c] = true
			queue = append(queue, c)
		}
	}
	return shown
}

// briefWidth returns the number of characters that the label of n takes.
func (t *Tree) briefWidth(n Node) int {
	var b Builder
	b.CopyLeaf(t, n, clip(t.Label(n)))
	return utf8.RuneCountInString(b.Tree().String())
}

// excerpt returns the tree of the shown nodes, which are the first children of
// shown nodes, with one leaf … for the other children of each.
func (t *Tree) excerpt(root Node, shown map[Node]bool) *Tree {
	var b Builder
	var ends []Node // of the open nodes
	for n := root; n < t.Next(root); {
		if shown[n] {
			b.Open(clip(t.Label(n)))
			b.tree.markLast(t.kindOf(n))
			ends = append(ends, t.Next(n))
			n++
		} else {
			b.Leaf("…")
			n = ends[len(ends)-1]
		}
		for len(ends) > 0 && ends[len(ends)-1] == n {
			b.Close()
			ends = ends[:len(ends)-1]
		}
	}
	return b.Tree()
}
