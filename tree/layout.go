package tree

import (
	"bytes"
	"unicode/utf8"
)

const (
	// lineWidth is the number of columns that formatted lines keep to.
	lineWidth  = 100
	indentStep = 2
	// maxIndent keeps the text of a deep tree linear in its size. Nodes below it
	// fill their lines.
	maxIndent = 60
)

// A comment is a // and the rest of its line.
type comment struct {
	at       int // in the text of its tree
	text     string
	trailing bool // something precedes it on its line
}

// A layout breaks a tree over lines. A subtree that fits stays on one line.
// Otherwise each child gets an indented line, except that lists of leaves and
// the nodes of a path fill their lines like words.
type layout struct {
	printer
	lineEnd  string
	line     int       // where in out the current line starts
	comments []comment // those yet to be written
	widths   []int32   // of each subtree on one line, up to lineWidth
}

// A level is a node that is being written over several lines.
type level struct {
	end    Node
	close  int // where its closing parenthesis is in the tree's text
	indent int // of its children's lines
	fills  bool
}

func (l *layout) column() int { return utf8.RuneCount(l.out[l.line:]) }

func (l *layout) newLine(indent int) {
	l.out = append(bytes.TrimRight(l.out, " "), l.lineEnd...)
	l.line = len(l.out)
	for range indent {
		l.out = append(l.out, ' ')
	}
}

func (l *layout) measure() {
	t := l.tree
	l.widths = make([]int32, t.Len())
	for n := Node(t.Len()) - 1; n >= Root; n-- {
		width := int32(utf8.RuneCountInString(l.label(n)))
		for c := range t.Children(n) {
			if width += l.widths[c] + 1; l.in == Term {
				width++
			}
		}
		if l.in == Bracket && t.Size(n) > 1 {
			width += 2
		}
		l.widths[n] = min(width, lineWidth+1)
	}
}

// write lays out the tree. After it come so many more columns.
func (l *layout) write(after int) {
	t := l.tree
	if l.in == Polish {
		l.flat(Root, true)
		return
	}
	l.measure()
	open := []level{{end: Node(t.Len())}}
	for n := Root; int(n) < t.Len(); {
		parent := open[len(open)-1]
		fits := func() bool { return l.column()+int(l.widths[n])+trailing(open, t.Next(n), after) <= lineWidth }
		if n > Root {
			l.separate(n, parent)
		}
		if !l.commentBefore(t.Span(n).End) && fits() || t.Size(n) == 1 {
			l.flat(n, n == Root)
			n = t.Next(n)
		} else {
			l.opening(n, n == Root)
			open = append(open, l.descend(n, parent))
			n++
		}
		for ; len(open) > 1 && open[len(open)-1].end == n; open = open[:len(open)-1] {
			if top := open[len(open)-1]; l.flush(top.close, top.indent) || l.column() >= lineWidth {
				l.newLine(top.indent)
			}
			l.out = append(l.out, ')')
		}
	}
}

// trailing returns the columns needed after a subtree that ends before next.
func trailing(open []level, next Node, after int) int {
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

// separate writes what stands before n, which is not the root.
func (l *layout) separate(n Node, parent level) {
	t := l.tree
	first := t.Next(n-1) > n
	if l.in == Term && !first {
		l.out = append(l.out, ',')
	}
	if l.in != Term || !first {
		l.out = append(l.out, ' ')
	}
	width := int(l.widths[n])
	if width > lineWidth/4 {
		width = utf8.RuneCountInString(l.label(n)) + 1
	}
	unlabelled := first && l.in == Bracket && t.Label(n-1) == ""
	if l.flush(t.Span(n).Start, parent.indent) || !parent.fills && !unlabelled || l.column()+width >= lineWidth {
		// At the start of a line, a label could be taken for a directive.
		if l.in != Bracket || t.Size(n) > 1 || !startsDirective(l.label(n), 0) {
			l.newLine(parent.indent)
		}
	}
}

// descend decides how the children of n are laid out.
func (l *layout) descend(n Node, parent level) level {
	t := l.tree
	lv := level{end: t.Next(n), close: t.Span(n).End, indent: min(parent.indent+indentStep, maxIndent)}
	last, others := n+1, int32(0) // the last child, and the widest before it
	for ; t.Next(last) < lv.end; last = t.Next(last) {
		others = max(others, int32(t.Size(last)))
	}
	switch commented := len(l.comments) > 0 && l.comments[0].at < t.Span(last).Start; {
	case parent.indent == maxIndent:
		lv.fills = true
	case commented:
	case others <= 1 && t.Size(last) == 1 && l.widths[n] > lineWidth:
		lv.fills = true
	case others <= 1 && l.startsPath(last, parent.fills):
		lv.fills, lv.indent = true, max(parent.indent, indentStep)
		if !parent.fills {
			lv.indent = min(parent.indent+indentStep, maxIndent)
		}
	}
	return lv
}

// startsPath reports whether n and the nodes below it have only leaves before
// their last child, for long enough to be read as a list.
func (l *layout) startsPath(n Node, started bool) bool {
	const long = 4
	t := l.tree
	for step := 0; step < long && !started; step++ {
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

func (l *layout) commentBefore(offset int) bool {
	return len(l.comments) > 0 && l.comments[0].at < offset
}

// flush writes the comments before an offset, and reports whether there were
// any, so that the line must end.
func (l *layout) flush(offset, indent int) (wrote bool) {
	for ; l.commentBefore(offset); l.comments, wrote = l.comments[1:], true {
		if c := l.comments[0]; c.trailing && !wrote {
			l.out = append(append(bytes.TrimRight(l.out, " "), ' '), c.text...)
		} else {
			l.newLine(indent)
			l.out = append(l.out, c.text...)
		}
	}
	return wrote
}
