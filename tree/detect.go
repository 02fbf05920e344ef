package tree

import (
	"regexp"
	"slices"
	"strings"

	"github.com/treespine/treespine/internal/lazyregexp"
	"github.com/treespine/treespine/tree/source"
)

const (
	headSize = source.HeadSize
	// signatureRange is how much of a text is searched for a signature.
	signatureRange = 4 << 10
)

// Detect returns the notation of a tree file: the one that @notation names, or
// else the one that the first trees show. The path's extension breaks ties.
func Detect(text, path string) Notation {
	head := text[:min(len(text), headSize)]
	start, named, hasDirectives := newLexer(head, Term).skipDirectives()
	if named != "" {
		return named
	}
	if start == len(head) {
		return Term
	}
	s := &sample{trees: head[start:], path: path, hasDirectives: hasDirectives}

	// A treebank's remarks may stand before its directives and its first tree.
	treebank := newLexer(head, Bracket)
	start, named, _ = treebank.skipDirectives()
	if named == Bracket || named == TreeSitter {
		return named
	}
	if strings.HasPrefix(head[start:], "(") {
		s.trees = head[start:]
	} else if start == len(head) || treebank.opensComment(start) {
		s.onlyRemarks = true
	}

	for _, row := range slices.Backward(notationTable) {
		if row.recognizes(s) {
			return row.name
		}
	}
	return Term
}

// skipDirectives passes the comments and directives at the start of the text,
// up to an @notation if there is one.
func (s *scanner) skipDirectives() (end int, named Notation, found bool) {
	end = s.skipSpace(0)
	for end < len(s.text) && s.text[end] == '@' {
		found = true
		d := readDirective(s.text, end)
		if in, ok := NotationNamed(d.Argument); ok && d.Name == "notation" {
			return end, in, true
		}
		end = s.skipSpace(d.ArgumentSpan.End)
	}
	return end, "", found
}

// A sample is the start of a file whose notation is to be told.
type sample struct {
	trees         string // from the first tree on; never empty
	path          string
	hasDirectives bool // some stand before the first tree
	onlyRemarks   bool // read as a treebank, trees would hold remarks and no tree

	byTokens Notation // the result of notationByTokens, once it is known
}

// startsWith reports whether the first tree starts with one of some bytes.
func (s *sample) startsWith(bytes string) bool { return strings.IndexByte(bytes, s.trees[0]) >= 0 }

// notationByTokens tells term, bracket and Polish notation apart. It may have
// to look past the first trees, since a lone leaf shows nothing.
func (s *sample) notationByTokens() Notation {
	if s.byTokens == "" {
		s.byTokens = notationByTokens(s.trees)
	}
	return s.byTokens
}

func notationByTokens(text string) Notation {
	lexer := newLexer(text, Term)
	in := Term
	words := 0 // on this line, or this side of =>
	for i := 0; i < len(text); {
		t := lexer.lex(i, false)
		i = t.end
		if t.line > 0 {
			words = 0
		}
		switch {
		case t.start == len(text):
		case t.class == opener && words == 0 && in == Term:
			return Bracket
		case t.class == opener, t.class == comma && in == Term:
			return Term
		case text[t.start] == '@':
			i = readDirective(text, t.start).ArgumentSpan.End
			words = 0
		case isArrow(text, t.start):
			words = 0
		case t.class == letter:
			words++
			if words > 1 {
				in = Polish
			}
		}
	}
	return in
}

// A signature is a pattern that only one notation has.
type signature struct {
	needs   []string // one of these is in every match, and is cheap to look for
	pattern func() *regexp.Regexp
}

func newSignature(pattern string, needs ...string) signature {
	return signature{needs, lazyregexp.New(pattern)}
}

// isIn reports whether the signature occurs near the start of text.
func (s signature) isIn(text string) bool {
	text = text[:min(len(text), signatureRange)]
	for _, needed := range s.needs {
		// Looking for one byte is much faster, and one of these is usually rare.
		hasEnds := strings.IndexByte(text, needed[0]) >= 0 && strings.IndexByte(text, needed[len(needed)-1]) >= 0
		if hasEnds && strings.Contains(text, needed) {
			return s.pattern().MatchString(text)
		}
	}
	return false
}
