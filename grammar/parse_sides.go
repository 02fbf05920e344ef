package grammar

import (
	"strings"

	"github.com/treespine/treespine/grammar/syntax"
	"github.com/treespine/treespine/internal/container"
	"github.com/treespine/treespine/tree/source"
)

// batchSize is how many bytes of sides tree-sitter gets at a time. It needs
// some seventy bytes for each, so this keeps it in the cache.
const batchSize = 16 << 10

// A sideTable holds the left and right sides of rules that have been parsed, by
// their text. So tree-sitter reads a text once, wherever it stands and in
// however many versions of a file.
type sideTable struct {
	dialect dialect

	byText map[string]*parsedSide
	size   int // of all those texts
	names  container.Interner[string]
	keys   []*KeyRange

	waiting     []waitingSide
	waitingSize int
}

// A waitingSide is one that is in the table and not parsed yet.
type waitingSide struct {
	text   string
	parsed *parsedSide
}

// A parsedSide has the terms of a side, level by level. It has none if tree-sitter
// cannot read it.
type parsedSide struct{ terms []packedTerm }

// A packedTerm is a Term with no names resolved. It has no pointers, so the
// garbage collector passes over it.
type packedTerm struct {
	op        Op
	construct Construct
	quoted    bool
	position  int32
	name      int32 // its number in the table
	keys      int32 // its number in the table, from 1, or 0 for none
	args      int32 // how many

	span, nameSpan packedSpan
}

// A packedSpan counts from the start of a side. It is zero for what is not written.
type packedSpan struct{ start, end int32 }

func packSpan(at source.Span, sideStart int) packedSpan {
	if at.End == 0 {
		return packedSpan{}
	}
	return packedSpan{int32(at.Start - sideStart), int32(at.End - sideStart)}
}

func (s packedSpan) unpack(sideStart int) source.Span {
	if s.end == 0 {
		return source.Span{}
	}
	return source.Span{Start: sideStart + int(s.start), End: sideStart + int(s.end)}
}

func newSideTable(d dialect) *sideTable {
	return &sideTable{dialect: d, byText: map[string]*parsedSide{}}
}

// hasOutgrown reports whether most of the table is for sides that a file has lost.
func (t *sideTable) hasOutgrown(text string) bool {
	const spare = 256 << 10
	return t.size > 4*len(text)+spare
}

// add returns the entry for a well-formed side, which is empty until parseWaiting.
func (t *sideTable) add(text string) *parsedSide {
	parsed := t.byText[text]
	if parsed != nil {
		return parsed
	}
	if t.waitingSize+len(text) > batchSize {
		t.parseWaiting()
	}
	text = strings.Clone(text) // or it would keep its whole version in memory
	parsed = new(parsedSide)
	t.byText[text] = parsed
	t.size += len(text)
	t.waiting = append(t.waiting, waitingSide{text, parsed})
	t.waitingSize += len(text)
	return parsed
}

// parseWaiting fills in the entries that are empty.
func (t *sideTable) parseWaiting() {
	if len(t.waiting) > 0 && !t.parse(t.waiting) {
		for i := range t.waiting {
			t.parse(t.waiting[i : i+1]) // so that one side cannot spoil another
		}
	}
	t.waiting = t.waiting[:0]
	t.waitingSize = 0
}

// parse gives tree-sitter some sides as the alternatives of one rule, and reports
// whether it could read them. Comments are blanked out, as they may hold bytes
// that it cannot decode.
func (t *sideTable) parse(sides []waitingSide) bool {
	text := []byte("_ ->")
	for _, side := range sides {
		text = append(text, withoutComments(side.text)...)
		text = append(text, '|')
	}
	text[len(text)-1] = '\n'
	tree, err := syntax.Language.Parse(text, 0)
	if err != nil || tree.HasError {
		return false
	}
	b := &termBuilder{text: string(text), tree: tree, dialect: t.dialect}
	alternatives := b.alternatives()
	if len(alternatives) != len(sides) {
		return false
	}
	var queue []*Term
	for i, n := range alternatives {
		queue = levelOrder(queue[:0], b.term(n+1))
		sides[i].parsed.terms = t.pack(queue, b.span(n).Start)
	}
	return true
}

// withoutComments returns text with blanks for its comments.
func withoutComments(text string) string {
	if !strings.Contains(text, "//") {
		return text
	}
	blanked := []byte(text)
	for _, t := range Tokens(text) {
		if t.Kind == CommentToken {
			copy(blanked[t.Span.Start:], strings.Repeat(" ", t.Span.End-t.Span.Start))
		}
	}
	return string(blanked)
}

// levelOrder fills an empty list with the parts of a term, level by level. The
// arguments of each then stand together, and after those of all earlier ones.
func levelOrder(list []*Term, root *Term) []*Term {
	list = append(list, root)
	for i := 0; i < len(list); i++ {
		list = append(list, list[i].Args...)
	}
	return list
}

func (t *sideTable) pack(terms []*Term, sideStart int) []packedTerm {
	packed := make([]packedTerm, len(terms))
	for i, term := range terms {
		name, known := t.names.Lookup(term.Name)
		if !known {
			name = t.names.ID(strings.Clone(term.Name))
		}
		packed[i] = packedTerm{
			op:        term.Op,
			construct: term.Construct,
			quoted:    term.Quoted,
			position:  term.position,
			name:      name,
			args:      int32(len(term.Args)),
			span:      packSpan(term.Span, sideStart),
			nameSpan:  packSpan(term.NameSpan, sideStart),
		}
		if term.keys != nil {
			t.keys = append(t.keys, term.keys)
			packed[i].keys = int32(len(t.keys))
		}
	}
	return packed
}

// A termArena is room for the terms of a file, which is allocated at once.
type termArena struct {
	terms []Term
	args  []*Term
}

// unpack makes the term for a side that starts at an offset.
func (t *sideTable) unpack(side *parsedSide, start int, arena *termArena) *Term {
	count := len(side.terms)
	terms := arena.terms[:count]
	args := arena.args[:count-1]
	arena.terms = arena.terms[count:]
	arena.args = arena.args[count-1:]
	for i := range args {
		args[i] = &terms[i+1]
	}
	for i := range side.terms {
		packed := &side.terms[i]
		term := &terms[i]
		term.Op = packed.op
		term.Construct = packed.construct
		term.Quoted = packed.quoted
		term.position = packed.position
		term.Name = t.names.Key(packed.name)
		term.Span = packed.span.unpack(start)
		term.NameSpan = packed.nameSpan.unpack(start)
		if packed.args > 0 {
			term.Args = args[:packed.args:packed.args]
			args = args[packed.args:]
		}
		if packed.keys > 0 {
			term.keys = t.keys[packed.keys-1]
		}
	}
	return &terms[0]
}
