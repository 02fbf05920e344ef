package grammar

import (
	"slices"
	"sort"
	"strings"

	"github.com/treespine/treespine/internal/container"
	"github.com/treespine/treespine/tree/source"
)

// sectionSize is how many bytes a section has before it may end. Tests lower it.
var sectionSize = 1 << 10

// A section is a run of statements that is split in the same way whatever stands
// around it, so an edit elsewhere only moves it. It is never changed.
//
// A section other than the first starts with a rule, at a token of which
// opensSection is true. No statement goes on past such a token, the lexer has no
// memory there, and no later arrow looks back beyond that rule's own.
type section struct {
	statements []statement
	sides      []side // of the well-formed rules, in order
	comments   []source.Span
	dialect    dialect // what its directives call for
}

// A placedSection is a section in one version of a file.
type placedSection struct {
	*section
	start int
	moved int // how far it has come since it was split, which its spans do not show
}

// A splitFile is one version of a file, split into statements.
type splitFile struct {
	text       string
	maxNesting int
	sections   []placedSection

	// These are handed on from version to version.
	sides  *sideTable
	cutter *cutter
}

func (f *splitFile) isEmpty() bool {
	return !slices.ContainsFunc(f.sections, func(s placedSection) bool { return len(s.statements) > 0 })
}

// dialect returns the one that the file's directives call for.
func (f *splitFile) dialect() dialect {
	found := grammarDialect
	for _, s := range f.sections {
		found = max(found, s.dialect)
	}
	return found
}

// splitAgain splits text, and takes what it can from last, which may be nil.
func splitAgain(last *splitFile, text string, maxNesting int) *splitFile {
	withoutText := func(d dialect) *splitFile {
		return &splitFile{maxNesting: maxNesting, sides: newSideTable(d), cutter: new(cutter)}
	}
	if last == nil {
		last = withoutText(grammarDialect)
	} else if last.maxNesting != maxNesting || last.sides.hasOutgrown(text) {
		last = withoutText(last.sides.dialect)
	}
	next := last.edited(text)
	for next.dialect() != next.sides.dialect {
		next = withoutText(next.dialect()).edited(text)
	}
	next.sides.parseWaiting()
	return next
}

// edited returns the version that has another text. It stops at a section that
// calls for a greater dialect, since the work must then start again.
func (f *splitFile) edited(text string) *splitFile {
	prefix := commonPrefix(f.text, text)
	unchangedFrom := len(text) - commonSuffix(f.text[prefix:], text[prefix:])
	growth := len(text) - len(f.text)

	// The edit may have changed the start of its section, and so the end of the one before.
	first := max(f.sectionAt(prefix)-1, 0)
	start := 0
	if first > 0 {
		start = f.sections[first].start
	}
	next := &splitFile{text: text, maxNesting: f.maxNesting, sides: f.sides, cutter: f.cutter}
	next.sections = append(make([]placedSection, 0, len(f.sections)+1), f.sections[:first]...)

	startsOldSection := func(offset int) bool {
		i := f.sectionAt(offset - growth)
		return offset >= unchangedFrom && i > 0 && f.sections[i].start == offset-growth
	}
	mayEndAt := func(offset int) bool { return offset-start >= sectionSize || startsOldSection(offset) }
	f.cutter.reset(next, start)
	for start < len(text) {
		s, end := f.cutter.nextSection(mayEndAt)
		next.sections = append(next.sections, placedSection{section: s, start: start})
		if s.dialect > f.sides.dialect {
			return next
		}
		if end < len(text) && startsOldSection(end) {
			for _, old := range f.sections[f.sectionAt(end-growth):] {
				next.sections = append(next.sections, placedSection{old.section, old.start + growth, old.moved + growth})
			}
			return next
		}
		start = end
	}
	return next
}

// sectionAt returns the number of the section that holds an offset, or -1.
func (f *splitFile) sectionAt(offset int) int {
	return sort.Search(len(f.sections), func(i int) bool { return f.sections[i].start > offset }) - 1
}

// comparedAtOnce is a number of bytes. Whole strings are compared many times
// faster than their bytes one by one.
const comparedAtOnce = 256

// commonPrefix returns how many bytes a and b start with alike.
func commonPrefix(a, b string) int {
	most := min(len(a), len(b))
	n := 0
	for n+comparedAtOnce <= most && strings.HasPrefix(a[n:], b[n:n+comparedAtOnce]) {
		n += comparedAtOnce
	}
	for n < most && a[n] == b[n] {
		n++
	}
	return n
}

// commonSuffix returns how many bytes a and b end with alike.
func commonSuffix(a, b string) int {
	most := min(len(a), len(b))
	n := 0
	for n+comparedAtOnce <= most && strings.HasSuffix(a[:len(a)-n], b[len(b)-n-comparedAtOnce:len(b)-n]) {
		n += comparedAtOnce
	}
	for n < most && a[len(a)-1-n] == b[len(b)-1-n] {
		n++
	}
	return n
}

// A cutter cuts a text into sections, one after another.
type cutter struct {
	lexer    lexer
	splitter splitter
	sides    *sideTable

	// These have been read, and are in no section yet.
	tokens   []Token
	comments []source.Span
}

// reset moves to where a section of f starts. It keeps the memory of its lists,
// which one rule of many alternatives makes long.
func (c *cutter) reset(f *splitFile, start int) {
	c.lexer = lexer{text: f.text, at: start}
	c.splitter.text = f.text
	c.splitter.maxNesting = f.maxNesting
	c.splitter.dialect = f.sides.dialect
	c.sides = f.sides
	c.tokens = c.tokens[:0]
	c.comments = c.comments[:0]
}

// nextSection returns the next section and where it ends. That is the first place
// that can start another and that mayEndAt allows, or else the end of the text.
func (c *cutter) nextSection(mayEndAt func(offset int) bool) (*section, int) {
	for c.lexer.hasNext() {
		t := c.lexer.next()
		if t.Kind == CommentToken {
			c.comments = append(c.comments, t.Span)
			continue
		}
		c.tokens = append(container.Grow(c.tokens, 1), t)
		if t.Kind != ArrowToken {
			continue
		}
		i := c.markRule()
		if i > 0 && c.tokens[i].opensSection() && mayEndAt(c.tokens[i].Span.Start) {
			end := c.tokens[i].Span.Start
			return c.cut(i, end), end
		}
	}
	end := len(c.lexer.text)
	return c.cut(len(c.tokens), end), end
}

// markRule marks the start of the term before the arrow that was read last, and
// returns its place, or -1. Line breaks are free, so nothing else shows where an
// unfinished rule ends.
func (c *cutter) markRule() int {
	arrow := len(c.tokens) - 1
	i := arrow - 1
	depth := 0
	for ; i >= 0 && c.tokens[i].Kind != ArrowToken; i-- {
		if c.tokens[i].is(')') {
			depth++
		} else if depth == 0 {
			break
		} else if c.tokens[i].is('(') {
			depth--
		}
	}
	if i < 0 || !c.tokens[i].isLabel() && c.tokens[i].Kind != RegexpToken {
		return -1
	}
	// Inside a line, a mistaken arrow may as well be part of a name.
	c.tokens[i].opensRule = c.tokens[i].opensLine || c.splitter.isRealArrow(c.tokens[arrow])
	return i
}

// cut makes a section of so many tokens, and of the comments before its end.
func (c *cutter) cut(tokens, end int) *section {
	comments := sort.Search(len(c.comments), func(i int) bool { return c.comments[i].Start >= end })
	s := &section{
		comments: slices.Clone(c.comments[:comments]),
		dialect:  c.splitter.dialectOf(c.tokens, tokens),
	}
	s.statements, s.sides = c.splitter.split(c.tokens[:tokens])
	for i, side := range s.sides {
		s.sides[i].parsed = c.sides.add(c.lexer.text[side.span.Start:side.span.End])
	}
	c.tokens = append(c.tokens[:0], c.tokens[tokens:]...)
	c.comments = append(c.comments[:0], c.comments[comments:]...)
	return s
}
