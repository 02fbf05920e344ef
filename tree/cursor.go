package tree

import (
	"slices"
	"strings"

	"github.com/treespine/treespine/internal/space"
	"github.com/treespine/treespine/tree/source"
)

// A Cursor is a place where a label is being typed, as completion and signature
// help need it.
type Cursor struct {
	// Tree is the tree so far, and Node the label at the cursor or a leaf that
	// holds its place. The tree's spans mean nothing.
	Tree *Tree
	Node Node
	// Span is the label typed so far, in the file. It may be empty.
	Span source.Span
	// Opened says that the node has its parentheses already.
	Opened bool
	// InOutput says that the cursor is after =>.
	InOutput bool
	*Scope

	// Whole is set if Tree is abridged. StandsFor then gives the subtree of
	// Whole that some of the leaves stand for.
	Whole     *Tree
	StandsFor map[Node]Node
}

// placeholder stands for a label not yet typed.
const placeholder = "…"

// CursorAt returns the cursor at an offset, in half-typed text too. It fails in
// a comment, in a directive, and wherever else no label can be typed.
func (f *File) CursorAt(offset int) (Cursor, bool) { return f.cursorAt(offset, false) }

// AbridgedCursorAt is CursorAt for a caller that knows the tree as it last was
// whole. In a large one, it does not read again the subtrees beside the cursor. Below
// a very wide node the cursor's tree is not abridged, but shares its nodes with that one.
func (f *File) AbridgedCursorAt(offset int) (Cursor, bool) { return f.cursorAt(offset, true) }

func (f *File) cursorAt(offset int, mayAbridge bool) (Cursor, bool) {
	if !f.Notation.Writable() || f.isInComment(offset) {
		return Cursor{}, false
	}
	c := Cursor{Span: between(offset, offset), Scope: f.ScopeAt(offset)}
	e, ok := f.entryBeingTyped(offset)
	if !ok {
		c.Tree = leaf(placeholder)
		return c, treeCanFollow(f.Text[lineStart(f.Text, offset):offset])
	}
	for _, t := range []*Tree{e.Tree, e.Output} {
		if t != nil && c.findLabel(t, offset-e.Offset) {
			c.Span = t.LabelSpan(c.Node).Shift(e.Offset)
			c.InOutput = t == e.Output
			return c, true
		}
	}
	s := newLexer(f.Text[:max(e.End, offset)], f.Notation)
	s.options = f.options
	s.scope = c.Scope
	d := f.draftAround(e, offset)
	if d == nil || !mayAbridge {
		ok = s.readCursor(&c, e.Offset)
		return c, ok
	}
	if d.isBelowWideNode() {
		if outlined, ok, done := s.readInOutline(c, d); done {
			return outlined, ok
		}
	}
	ok = s.readAbridged(&c, d)
	return c, ok
}

// treeCanFollow reports whether the start of a line is blank, or @reject and a blank.
func treeCanFollow(typed string) bool {
	word := space.Trim(typed)
	return word == "" || strings.EqualFold(word, "@reject") && !strings.HasSuffix(typed, word)
}

// isInComment reports whether a cursor is within a comment between entries.
func (f *File) isInComment(offset int) bool {
	from := 0
	if i, inside := f.EntryAt(offset); inside {
		from = f.Entries[i].Offset // the entry may be a comment that is never closed
	} else if i >= 0 {
		from = f.Entries[i].End
	}
	return newLexer(f.Text, f.Notation).isInComment(from, offset)
}

// readCursor completes c from the entry that runs from start to the end of the text.
func (s *scanner) readCursor(c *Cursor, start int) bool {
	start, ok := s.locate(c, start)
	if !ok {
		return false
	}
	before := s.text[start:c.Span.Start]
	if s.in == Polish {
		return s.completeFormula(c, before)
	}
	text := closed(before+placeholder+" "+s.text[c.Span.End:], s.in)
	p := parser{tree: &Tree{}}
	if s.in == Term && p.term(text) || s.in == Bracket && p.bracket(text) {
		p.tree.dropWrapper()
		return c.findLabel(p.tree, len(before))
	}
	return slices.ContainsFunc(recoverTrees(text, s.in), func(t *Tree) bool { return c.findLabel(t, len(before)) })
}

func leaf(label string) *Tree {
	var b Builder
	b.Leaf(label)
	return b.Tree()
}

// findLabel puts c on the label of t that touches an offset, if there is one.
func (c *Cursor) findLabel(t *Tree, offset int) bool {
	n := t.NodeAt(offset)
	if n == None || !t.LabelSpan(n).Contains(offset) || t.LabelSpan(n).Start == t.LabelSpan(n).End {
		return false
	}
	c.Tree = t
	c.Node = n
	c.Opened = t.Span(n) != t.LabelSpan(n)
	return true
}

// ScopeAt returns what the directives before an offset say.
func (f *File) ScopeAt(offset int) *Scope {
	var scope Scope
	for _, d := range f.Directives {
		if d.Span.Start >= offset {
			break
		}
		scope.set(d)
	}
	return &scope
}

// entryBeingTyped returns the entry at an offset, or the broken one that only
// white space parts from it.
func (f *File) entryBeingTyped(offset int) (Entry, bool) {
	i, ok := f.EntryAt(offset)
	if i < 0 || f.Text[f.Entries[i].Offset] == '@' {
		return Entry{}, false
	}
	e := f.Entries[i]
	if ok {
		return e, true
	}
	gap := f.Text[e.End:offset]
	line := lineStart(gap, len(gap))
	return e, e.Tree == nil && space.Skip(gap, 0) == len(gap) && (line == 0 || line < len(gap) && f.Notation != Polish)
}

// locate sets the cursor's span and side from the tokens of the entry at start,
// and returns where the tree that holds it starts.
func (s *scanner) locate(c *Cursor, start int) (tree int, ok bool) {
	offset := c.Span.Start
	depth := 0
	for last := (token{start: start, end: start}); ; {
		t := s.lex(last.end, depth > 0)
		if t.start >= offset && space.Skip(s.text, max(last.end, lineStart(s.text, offset))) < offset {
			return 0, false // in a comment
		}
		switch {
		case depth == 0 && isArrow(s.text, t.start) && t.start < offset:
			t.end = t.start + len(arrow)
			start = min(s.skipSpace(t.end), offset)
			c.InOutput = true
			if offset < t.end {
				return 0, false
			}
		case t.class == letter && t.start < t.end && t.span().Contains(offset):
			c.Span = t.span()
			if t.faulty {
				c.Span.End = max(offset, t.start+1) // an unclosed quote runs on to the end of the line
			}
			return start, true
		case t.start >= offset:
			return start, true
		case t.class == opener:
			depth++
		case t.class == closer:
			depth = max(depth-1, 0)
		}
		last = t
	}
}

// completeFormula makes the cursor's tree of the words before it and as many
// placeholders as they need. A word of several ranks gets the greatest.
func (s *scanner) completeFormula(c *Cursor, before string) bool {
	if s.rankFunc() == nil {
		return false
	}
	var b Builder
	missing := []int{1}
	for i := skipBlanks(before, 0); len(missing) > 1 || missing[0] > 0; {
		label := placeholder
		rank := 0
		if i < len(before) {
			word, end, ok := termLabel(before, i)
			if !ok || end == i {
				return false
			}
			label = word
			rank = slices.Max(append([]int{0}, s.ranksOf(word)...))
			i = skipBlanks(before, end)
			c.Node++
		}
		missing[len(missing)-1]--
		b.Open(label)
		missing = append(missing, rank)
		for len(missing) > 1 && missing[len(missing)-1] == 0 {
			b.Close()
			missing = missing[:len(missing)-1]
		}
	}
	c.Tree = b.Tree()
	return int(c.Node) < c.Tree.Len()
}
