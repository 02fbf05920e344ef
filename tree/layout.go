package tree

import (
	"bytes"
	"unicode/utf8"

	"github.com/treespine/treespine/internal/space"
)

const (
	// lineWidth is the number of columns that formatted lines keep to.
	lineWidth  = 100
	indentStep = 2
	// maxIndent keeps the text of a deep tree linear in its size. Nodes below it
	// fill their lines.
	maxIndent = 60
)

// A layout breaks a tree over lines in the Compact style. A subtree that fits
// stays on one line. Otherwise each child gets an indented line, except that
// lists of leaves and the nodes of a path fill their lines like words.
type layout struct {
	printer
	lineEnd  string
	line     int            // where in out the current line starts
	comments []innerComment // those yet to be written
	widths   []int32        // of each subtree on one line, up to lineWidth
}

// A brokenNode is a node that is being written over several lines.
type brokenNode struct {
	end    Node // of its subtree
	close  int  // where its closing parenthesis is in the tree's text
	indent int  // of its children's lines
	fills  bool // its children share lines
}

func (l *layout) column() int { return utf8.RuneCount(l.out[l.line:]) }

func (l *layout) newLine(indent int) {
	l.out = bytes.TrimRight(l.out, " ")
	l.write(l.lineEnd)
	l.line = len(l.out)
	for range indent {
		l.write(" ")
	}
}

// measure makes t the tree to lay out.
func (l *layout) measure(t *Tree) {
	l.tree = t
	l.widths = make([]int32, t.Len())
	around := len(l.beforeLabel) + len(l.afterLabel) + len(l.afterChildren) - len(l.between)
	for n := Node(t.Len()) - 1; n >= Root; n-- {
		width := utf8.RuneCountInString(l.label(n))
		if t.Size(n) > 1 {
			width += around
		}
		for c := range t.Children(n) {
			width += int(l.widths[c]) + len(l.between)
		}
		l.widths[n] = int32(min(width, lineWidth+1))
	}
}

// writeTree lays out a tree. After it come so many more columns.
func (l *layout) writeTree(t *Tree, after int) {
	l.measure(t)
	open := []brokenNode{{end: Node(t.Len())}} // the first stands above the root
	for n := Root; int(n) < t.Len(); {
		parent := open[len(open)-1]
		if n > Root {
			l.separate(n)
			l.breakBefore(n, parent)
		}
		if t.Size(n) == 1 || !l.hasCommentBefore(t.Span(n).End) && l.fits(n, trailingWidth(open, t.Next(n), after)) {
			l.flat(n, n == Root)
			n = t.Next(n)
		} else {
			l.open(n, n == Root)
			open = append(open, l.breakNode(n, parent))
			n++
		}
		for len(open) > 1 && open[len(open)-1].end == n {
			l.closeNode(open[len(open)-1])
			open = open[:len(open)-1]
		}
	}
}

// fits reports whether the subtree of n and so many more columns fit on the line.
func (l *layout) fits(n Node, after int) bool { return l.column()+int(l.widths[n])+after <= lineWidth }

// trailingWidth returns the columns needed after a subtree that ends before next.
func trailingWidth(open []brokenNode, next Node, after int) int {
	const most = 8 // further parentheses can go on the next line
	closers := 0
	for i := len(open) - 1; i > 0 && open[i].end == next && closers < most; i-- {
		closers++
	}
	if closers == len(open)-1 {
		return closers + after
	}
	return closers + len(",")
}

// breakBefore starts a new line for n, if it is to have one.
func (l *layout) breakBefore(n Node, parent brokenNode) {
	t := l.tree
	if l.in == Bracket && !l.isEnclosed(n, false) && !canStartLine(l.label(n)) {
		return
	}
	width := int(l.widths[n])
	if width > lineWidth/4 {
		width = utf8.RuneCountInString(l.label(n)) + 1
	}
	sharesLine := parent.fills || l.in == Bracket && t.followsEmptyLabel(n)
	commented := l.writeCommentsBefore(t.Span(n).Start, parent.indent)
	if commented || !sharesLine || l.column()+width >= lineWidth {
		l.newLine(parent.indent)
	}
}

func (l *layout) closeNode(node brokenNode) {
	commented := l.writeCommentsBefore(node.close, node.indent)
	// A leaf of wide spaces is one only with its parenthesis on the same line.
	mayBreak := l.in != Bracket || !isAllSpace(l.tree.Label(node.end-1))
	if commented || mayBreak && l.column() >= lineWidth {
		l.newLine(node.indent)
	}
	l.write(l.afterChildren)
}

// breakNode decides how the children of n are laid out.
func (l *layout) breakNode(n Node, parent brokenNode) brokenNode {
	t := l.tree
	node := brokenNode{end: t.Next(n), close: t.Span(n).End, indent: min(parent.indent+indentStep, maxIndent)}
	last := n + 1
	onlyLeavesBefore := true
	for t.Next(last) < node.end {
		onlyLeavesBefore = onlyLeavesBefore && t.Size(last) == 1
		last = t.Next(last)
	}
	switch {
	case parent.indent == maxIndent:
		node.fills = true
	case !onlyLeavesBefore || l.hasCommentBefore(t.Span(last).Start):
	case t.Size(last) == 1 && l.widths[n] > lineWidth:
		node.fills = true
	case parent.fills:
		node.fills = true
		node.indent = max(parent.indent, indentStep)
	default:
		node.fills = l.startsPath(last)
	}
	return node
}

// startsPath reports whether n and the nodes below it have only leaves before
// their last child, for long enough to be read as a list.
func (l *layout) startsPath(n Node) bool {
	const long = 4
	t := l.tree
	for range long {
		end := t.Next(n)
		for n++; n < end && t.Next(n) < end; n++ {
			if t.Size(n) > 1 {
				return false
			}
		}
		if n == end {
			return false
		}
	}
	return true
}

func (l *layout) hasCommentBefore(offset int) bool {
	return len(l.comments) > 0 && l.comments[0].Start < offset
}

// writeCommentsBefore writes the comments before an offset in the tree's text,
// and reports whether there were any, so that the line must end.
func (l *layout) writeCommentsBefore(offset, indent int) (wrote bool) {
	for l.hasCommentBefore(offset) {
		c := l.comments[0]
		l.comments = l.comments[1:]
		if wrote || startsLine(l.tree.text, c.Start) {
			l.newLine(indent)
		} else {
			l.out = bytes.TrimRight(l.out, " ")
			l.write(" ")
		}
		l.write(space.TrimRight(l.tree.written(c.Span)))
		wrote = true
	}
	return wrote
}
