package tree

import (
	"strings"

	"github.com/treespine/treespine/tree/source"
)

// A scanner cuts a text into units and reads each into entries. A unit is a
// directive, or a sentence or a block of trees with the @reject before it.
// ReadFile, Edit and Reader all run it, which is why they agree.
type scanner struct {
	options       Options
	in            Notation
	row           *notationRow // of that notation
	text          string       // whole lines of the file
	base          int          // the offset of text in the file
	partial       bool         // more of the file follows text
	needsMoreText bool         // the unit cannot be read without more text

	scope      *Scope
	entries    []Entry
	directives []Directive

	parser
	formula   formula
	start     int // of the unit being read
	root      int // of the tree being read
	indent    int // of the block being read
	lookahead lookahead
	ranks     RankFunc
	ranked    *Scope // the scope that ranks is for
	unranked  *Scope // the last scope reported to have no ranks

	old       *oldVersion // what an edit left untouched, or nil
	transient bool        // trees need not outlive their unit
	pool      []*Tree     // transient trees, of which the first used are taken
	used      int
}

func newScanner(text string, o Options) *scanner {
	in := o.Notation
	if in.row() == nil {
		in = Detect(text, o.Path)
		if in == PythonDump && namesDumpAsTerm(text, o) {
			in = Term
		}
	}
	s := newLexer(text, in)
	s.options = o
	s.tag = o.Tag
	s.scope = &Scope{}
	s.tree = &Tree{}
	s.goesOn = s.treeGoesOn
	return s
}

// newLexer returns a scanner that only finds tokens and comments.
func newLexer(text string, in Notation) *scanner {
	return &scanner{text: text, in: in, row: in.row()}
}

// unit reads the unit at i, and returns where the next one starts.
func (s *scanner) unit(i int) int {
	var e Entry
	s.start = i
	s.indent = indentAt(s.text, i)
	for i < len(s.text) && s.text[i] == '@' {
		d := readDirective(s.text, i)
		if d.Name == "sentence" {
			return s.sentenceLine(e, d)
		}
		if d.Name != "reject" {
			s.apply(d)
		} else {
			s.failIfRejecting(e)
			e.Reject = true
			e.RejectSpan = d.Span
		}
		i = s.skipSpace(d.ArgumentSpan.End)
		if !e.Reject {
			return i
		}
		s.indent = max(s.indent, indentAt(s.text, i))
	}
	if i == len(s.text) {
		s.failIfRejecting(e)
		return i
	}
	if s.opensComment(i) {
		return s.unclosedComment(i)
	}
	e.Offset = i
	return s.row.read(s, e)
}

// failIfRejecting reports an @reject that no tree follows.
func (s *scanner) failIfRejecting(e Entry) {
	if !e.Reject {
		return
	}
	at := e.RejectSpan
	s.fail(Entry{Offset: at.Start, End: at.End}, withFix(syntaxError(at, "expected a tree after @reject"), "Remove @reject", at, ""))
	// Faulty directives after it have been reported already.
	for i := len(s.entries) - 1; i > 0 && s.entries[i-1].Offset > s.entries[i].Offset; i-- {
		s.entries[i-1], s.entries[i] = s.entries[i], s.entries[i-1]
	}
}

// emit adds an entry whose offsets count from the start of s.text.
func (s *scanner) emit(e Entry) {
	e.Offset += s.base
	e.End += s.base
	e.unit = s.start + s.base
	e.Scope = s.scope
	if e.Reject {
		e.RejectSpan = e.RejectSpan.Shift(s.base)
	}
	s.entries = append(s.entries, e)
}

// fail adds an entry for a syntax error.
func (s *scanner) fail(e Entry, err *source.Diagnostic) {
	if err != nil {
		shiftError(err, s.base)
	}
	e.Tree = nil
	e.Output = nil
	e.Error = err
	s.emit(e)
}

func shiftError(err *source.Diagnostic, by int) {
	err.Span = err.Span.Shift(by)
	for _, fix := range err.Fixes {
		for i := range fix.Edits {
			fix.Edits[i].Span = fix.Edits[i].Span.Shift(by)
		}
	}
}

func syntaxError(at source.Span, format string, args ...any) *source.Diagnostic {
	d := source.Errorf(at, source.Syntax, format, args...)
	return &d
}

func withFix(d *source.Diagnostic, title string, at source.Span, text string) *source.Diagnostic {
	d.Fixes = append(d.Fixes, source.Fix{Title: title, Edits: []source.Edit{{Span: at, Text: text}}})
	return d
}

// block reads a tree in term or bracket notation, and any others on its last
// line or indented below it. They stand or fall together, because what follows
// a surplus parenthesis is the rest of one tree and only looks like several.
func (s *scanner) block(first Entry) (next int) {
	count := len(s.entries)
	for e := first; ; e = (Entry{Offset: next}) {
		var ok bool
		next, ok = s.readEntry(&e, first.Offset)
		if !ok {
			break
		}
		s.emit(e)
		if !s.blockGoesOn(e.End, next) {
			return next
		}
	}
	s.entries = s.entries[:count]
	s.needsMoreText = s.needsMoreText || s.partial && s.exhausted
	if s.needsMoreText {
		return len(s.text)
	}
	end, err := s.check(first.Offset)
	if s.in == Bracket && err != nil {
		err = s.parenthesesAsWords(first.Offset, end, err)
	}
	first.End = end
	s.fail(first, err)
	return s.skipSpace(end)
}

// blockGoesOn reports whether the token at next, between trees, belongs to the
// same block as the one that ends at end.
func (s *scanner) blockGoesOn(end, next int) bool {
	if next == len(s.text) || s.text[next] == '@' || s.opensComment(next) {
		return false
	}
	gap := s.text[end:next]
	if lineStart(gap, len(gap)) == 0 || s.continues(next) {
		return true
	}
	return indentAt(s.text, next) > s.indent && countLineEnds(gap) == 1
}

// continues reports whether the token at i can only continue a tree.
func (s *scanner) continues(i int) bool {
	class := s.syntax()[s.text[i]]
	return class == closer || class == comma || isArrow(s.text, i)
}

func (s *scanner) syntax() *syntax { return syntaxOf(s.in) }

// isArrow reports whether => is at i. Between trees it needs no space after it.
func isArrow(s string, i int) bool { return strings.HasPrefix(s[i:], arrow) }

// readEntry reads the tree at e.Offset, and its output if => follows.
func (s *scanner) readEntry(e *Entry, block int) (next int, ok bool) {
	var worthReading bool
	e.Tree, worthReading = s.reuseTree(e.Offset, block)
	if e.Tree == nil {
		if !worthReading || !s.parse(e.Offset, s.in) {
			return 0, false
		}
		e.Tree = s.keep(e.Offset)
	}
	e.End = e.Offset + len(e.Tree.text)
	next = s.skipSpace(e.End)
	if !isArrow(s.text, next) {
		return next, true
	}
	next, ok = s.outputStart(next + len(arrow))
	if !ok {
		return 0, false
	}
	in := s.in
	if strings.HasPrefix(s.text[next:], `"`) {
		in = Term // a string of words, in any notation
	}
	if !s.parse(next, in) {
		return 0, false
	}
	e.End = next + len(s.tree.text)
	e.Output = s.keepOutput(e.Offset, next)
	return s.skipSpace(e.End), true
}

// outputStart returns where the output starts after an arrow that ends at i. It
// is not ok if a comment that is not closed stands in the way.
func (s *scanner) outputStart(i int) (start int, ok bool) {
	if start, found := s.outputOnLine(i); found {
		return start, true
	}
	start = s.skipSpace(i)
	return start, !s.opensComment(start)
}

// outputOnLine finds an output on the line of an arrow that ends at i. No remark
// starts there, so that # or ; can be an output.
func (s *scanner) outputOnLine(i int) (start int, found bool) {
	start = skipTrivia(s.text, i)
	return start, start < len(s.text) && termSyntax[s.text[start]] != newline
}

// parse reads the tree at i into s.tree.
func (s *scanner) parse(i int, in Notation) bool {
	s.root = i
	s.exhausted = false
	switch text := s.text[i:]; {
	case strings.HasPrefix(text, "@") || isArrow(text, 0):
		return false
	case in == Term:
		return s.term(text)
	case !s.bracket(text):
		return false
	}
	s.tree.dropWrapper()
	return true
}

// keep takes the tree just read, which starts at offset, from the parser.
func (s *scanner) keep(offset int) *Tree {
	t := s.tree
	if s.transient {
		if s.used == len(s.pool) {
			s.pool = append(s.pool, &Tree{})
		}
		s.tree = s.pool[s.used]
		s.pool[s.used] = t
		s.used++
		return t
	}
	if old := s.old.treeAt(offset); old != nil && old.text == t.text && Equal(old, Root, t, Root) {
		return old
	}
	if t.Len() > largeTree && t.Len() > cap(t.next)/2 {
		s.tree = &Tree{}
	} else {
		t = t.flatCopy()
	}
	t.text = s.own(t.text)
	return t
}

// own returns part of the text for a tree to hold. After an edit it is a copy,
// or each tree edited would keep another version of the whole file alive.
func (s *scanner) own(part string) string {
	if s.old != nil && len(part) < len(s.text)/2 {
		return strings.Clone(part)
	}
	return part
}

// keepOutput takes the tree just read at start, for the entry at offset.
func (s *scanner) keepOutput(offset, start int) *Tree {
	t := s.tree
	t.text = s.text[offset : start+len(t.text)]
	for n, p := range t.places {
		t.places[n] = p.shifted(int32(start - offset))
	}
	return s.keep(offset)
}

// rankFunc returns the ranks in the grammar of the current scope, or nil.
func (s *scanner) rankFunc() RankFunc {
	if s.options.Ranks != nil && (s.ranked == nil || s.ranked.Grammar != s.scope.Grammar) {
		s.ranks = s.options.Ranks(s.scope.Grammar)
		s.ranked = s.scope
	}
	return s.ranks
}

// ranksOf returns the ranks of a label, which may be marked.
func (s *scanner) ranksOf(label string) []int {
	if s.scope.Marked && len(label) > 1 {
		label = strings.TrimPrefix(label, "^")
	}
	return s.ranks(label)
}
