package tree

import (
	"sort"
	"strings"

	"github.com/treespine/treespine/tree/source"
)

// This file reads term and bracket notation in outline. Their readers are tight
// loops that can pass over nothing, so they get a text with a leaf for each run.

// A shortText is the text of a draft with a leaf in place of each run.
type shortText struct {
	text   string
	leaves []source.Span // one for each run
}

// shorten takes the new text of the draft. It fails if some token might read
// differently beside a leaf than beside its run.
func (o *outline) shorten(text string) (short shortText, ok bool) {
	leaf := "x()"
	if o.old.notation == Bracket {
		leaf = "(x)"
	}
	var b strings.Builder
	copied := 0
	for _, r := range o.runs {
		if r.span.End > len(text) {
			return short, false
		}
		b.WriteString(text[copied:r.span.Start])
		short.leaves = append(short.leaves, between(b.Len(), b.Len()+len(leaf)))
		b.WriteString(leaf)
		copied = r.span.End
	}
	b.WriteString(text[copied:])
	short.text = b.String()
	if o.old.notation == Bracket {
		return short, !hasWideSpace(short.text)
	}
	return short, !strings.Contains(short.text, openCurly)
}

// findStubs notes the leaves that stand for the runs in a tree of the short text. It
// fails if one of them is no leaf below the root.
func (o *outline) findStubs(t *Tree, leaves []source.Span) bool {
	n := Root + 1
	for i, at := range leaves {
		for int(n) < t.Len() && t.Span(n).Start < at.Start {
			n++
		}
		if int(n) == t.Len() || t.Span(n) != at || t.Size(n) > 1 {
			return false
		}
		o.stubs = append(o.stubs, stub{leaf: n, first: o.runs[i].first, end: o.runs[i].end})
	}
	return true
}

// inFull returns the offset in the new text for one in the short text, outside its leaves.
func (o *outline) inFull(short shortText, offset int) int {
	passed := sort.Search(len(short.leaves), func(i int) bool { return short.leaves[i].End > offset })
	if passed == 0 {
		return offset
	}
	return offset + o.runs[passed-1].span.End - short.leaves[passed-1].End
}

// readTerms returns the tree of a draft, or nil if it is most likely broken.
func (s *scanner) readTerms(d *draft, o *outline, short shortText) *Tree {
	t := parseAlone(short.text, s.in)
	if t == nil || short.text[0] == '@' || isArrow(short.text, 0) || !strings.HasSuffix(t.text, ")") {
		return nil
	}
	t.dropWrapper()
	if !o.findStubs(t, short.leaves) {
		return nil
	}
	for n, p := range t.places {
		t.places[n].start = int32(o.inFull(short, int(p.start)))
		t.places[n].end = int32(o.inFull(short, int(p.end)))
	}
	t.tag = s.tag
	return o.filledIn(t, s.own(s.text[d.offset:d.offset+o.inFull(short, len(t.text))]))
}

// runFrom returns the run of the draft that starts at an offset in the file, with its
// last token. It is for a broken draft, whose tokens are read to find the mistake.
func (v *oldVersion) runFrom(start int) (last token, ok bool) {
	r := v.runAround(start)
	if r == nil || r.span.Start+v.draft.offset != start {
		return last, false
	}
	t := v.draft.tree
	whole := t.Span(r.last)
	last.end = r.span.End + v.draft.offset
	last.start = last.end - (whole.End - whole.Start)
	if t.text[whole.End-1] == ')' {
		last.class = closer
		last.start = last.end - 1
	}
	return last, true
}

// runAround returns the run of the draft that holds an offset in the file, or nil.
func (v *oldVersion) runAround(offset int) *run {
	if v == nil || v.runs == nil {
		return nil
	}
	offset -= v.draft.offset
	k := sort.Search(len(v.runs), func(i int) bool { return v.runs[i].span.End > offset })
	if k == len(v.runs) || v.runs[k].span.Start > offset {
		return nil
	}
	return &v.runs[k]
}

// passRun follows all the tokens of a run that starts with t, if it can tell that
// they are part of the block and change nothing.
func (c *checker) passRun(t token) bool {
	last, ok := c.old.runFrom(t.start)
	switch {
	case !ok:
	case len(c.open) > 0:
		ok = !c.holdsBreak(t.start, last.end) || c.closes(c.open[0].start)
	default:
		ok = c.err != nil && c.side == inInput && c.in == Term && c.staysInBlock(c.text[t.start:last.end])
	}
	if ok {
		c.last = last
	}
	return ok
}

// staysInBlock reports whether some terms are sure to go on with the block, where no
// parenthesis is open: they have no directive, arrow, comment, empty line or outer line.
func (s *scanner) staysInBlock(terms string) bool {
	for _, sign := range []byte("@=/") {
		if strings.IndexByte(terms, sign) >= 0 {
			return false
		}
	}
	if s.indent == 0 && isPlainlyIndented(terms) {
		return true
	}
	for end := longLineEnd(terms, 0); end < len(terms); {
		line := end + 1
		if strings.HasPrefix(terms[end:], "\r\n") {
			line++
		}
		token := skipBlanks(terms, line)
		if token-line <= s.indent || termSyntax[terms[token]] == newline {
			return false
		}
		end = longLineEnd(terms, token)
	}
	return true
}
