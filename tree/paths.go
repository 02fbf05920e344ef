package tree

import (
	"strconv"
	"strings"

	"github.com/treespine/treespine/internal/container"
)

// fewPaths is how many paths in an edited tree are found one by one, which need not
// visit all the children of a wide node.
const fewPaths = 64

// PathsTo returns [Tree.PathTo] for each of some nodes, which are in preorder, in
// time that is linear in the tree and the result. A node that is more than
// maxDepth levels down gets the empty path.
func (t *Tree) PathsTo(nodes []Node, maxDepth int) []string {
	paths := make([]string, len(nodes))
	if t.pages != nil && len(nodes) <= fewPaths {
		for i, n := range nodes {
			if len(t.Path(n))-1 <= maxDepth {
				paths[i] = t.PathTo(n)
			}
		}
		return paths
	}
	levels := []pathLevel{t.newPathLevel(Root, t.PathTo(Root))}
	for i, n := range nodes {
		for n >= t.Next(levels[len(levels)-1].node) {
			container.Pop(&levels)
		}
		for levels[len(levels)-1].node != n && len(levels) <= maxDepth {
			levels = append(levels, t.levelToward(&levels[len(levels)-1], n))
		}
		if levels[len(levels)-1].node != n {
			continue
		}
		var path strings.Builder
		for _, level := range levels {
			path.WriteString(level.step)
		}
		paths[i] = path.String()
	}
	return paths
}

// A pathLevel is a node on the way down, and how far its children have been counted.
type pathLevel struct {
	node  Node
	step  string
	child Node // the first that is not counted
	index int  // of that child

	total, counted map[string]int // the children of each name
}

func (t *Tree) newPathLevel(n Node, step string) pathLevel {
	return pathLevel{node: n, step: step, child: n + 1}
}

// levelToward returns the level of the child of l that holds n.
func (t *Tree) levelToward(l *pathLevel, n Node) pathLevel {
	isPointer := t.notation == JSON || t.notation == PythonDump
	if !isPointer && l.total == nil {
		l.total = map[string]int{}
		l.counted = map[string]int{}
		for c := range t.Children(l.node) {
			l.total[t.stepName(c)]++
		}
	}
	for ; t.Next(l.child) <= n; l.child = t.Next(l.child) {
		l.index++
		if !isPointer {
			l.counted[t.stepName(l.child)]++
		}
	}
	c := l.child
	name := t.stepName(c)
	step := "/" + pointerEscapes.Replace(name)
	switch {
	case (isPointer || t.notation == XML) && t.IsMember(l.node):
		step = ""
	case isPointer && t.IsMember(c):
		step = t.pointerStep(l.node, c)
	case isPointer:
		step = "/" + strconv.Itoa(l.index)
	case l.total[name] > 1:
		step += "[" + strconv.Itoa(l.counted[name]+1) + "]"
	}
	return t.newPathLevel(c, step)
}
