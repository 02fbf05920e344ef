package tree

import (
	"path/filepath"
	"regexp"
	"strings"
	"sync"

	"github.com/treespine/treespine/tree/source"
)

const (
	headSize = source.HeadSize
	// sampleSize is how much of the first trees is searched for a dialect's marks.
	sampleSize = 4 << 10
)

// A mark is a pattern that only one notation has.
type mark struct {
	needs   []string // one of these is in every match, and is cheap to look for
	pattern func() *regexp.Regexp
}

func newMark(pattern string, needs ...string) mark {
	return mark{needs, sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(pattern) })}
}

func (m mark) in(text string) bool {
	text = text[:min(len(text), sampleSize)]
	for _, needed := range m.needs {
		// Looking for one byte is much faster, and one of these is usually rare.
		if strings.IndexByte(text, needed[0]) >= 0 && strings.IndexByte(text, needed[len(needed)-1]) >= 0 && strings.Contains(text, needed) {
			return m.pattern().MatchString(text)
		}
	}
	return false
}

var (
	// A range, a field, or a token that error recovery put in.
	treeSitterMark = newMark(`\(\w+\s+\[\d+,\s*\d+\]\s*-\s*\[|(\(\w+|\))\s+[a-z_]\w*:\s+\(\w|\(MISSING "`, "] - [", ": (", "MISSING")
	// A weight, a comment, the quote symbol, or a comma as a label.
	tiburonMark = newMark(`(^|[\r\n])([^\s/][^\r\n/]*\)[ \t]*#[ \t]*[\d.][\d.eE+-]*[ \t]*([\r\n%]|$)|%[ \t])|[( ]"""[() ]| ,\(,\)`, ") #", ")#", ")\t#", "% ", "%\t", `"""`, ",(,)")
	jsonMark    = newMark(`^(\{\s*("|\}\s*([\r\n]|$))|\[\s*([{"]|\[\s*[\[{"\d]|\]\s*$|(-?\d[\d.]*|true|false|null)\s*(,|\]\s*$)))`, "{", "[")
	xmlMark     = newMark(`^<([?!]|[\pL_][^\s<>()]*(\s|/>|>[^(]))`, "<")
)

// Detect returns the notation of a tree file: the one that @notation names, or
// else the one that the first trees show. The path's extension breaks ties.
func Detect(text, path string) Notation {
	s := scanner{text: text[:min(len(text), headSize)], in: Term}
	i := s.skipSpace(0)
	plain := true
	for ; i < len(s.text) && s.text[i] == '@'; plain = false {
		d := readDirective(s.text, i)
		if in, ok := NotationNamed(d.Argument); ok && d.Name == "notation" {
			return in
		}
		i = s.skipSpace(d.ArgumentSpan.End)
	}
	trees, extension := s.text[i:], strings.ToLower(filepath.Ext(path))
	switch {
	case trees == "":
		return Term
	case trees[0] == '{' || trees[0] == '[':
		if extension == ".json" || extension == ".jsonl" || extension == ".ndjson" || jsonMark.in(trees) {
			return JSON
		}
	case trees[0] == '<':
		if extension == ".xml" || xmlMark.in(trees) || strings.HasSuffix(strings.TrimSpace(trees), ">") && strings.Contains(trees, "</") {
			return XML
		}
	case trees[0] == '(':
		// Without ranges, the first field may be far down.
		field := max(strings.Index(trees, ": (")-sampleSize/2, 0)
		isPenn := extension == ".ptb" || extension == ".mrg" || extension == ".psd"
		if !isPenn && (treeSitterMark.in(trees) || field > 0 && treeSitterMark.in(trees[field:])) {
			return TreeSitter
		}
		return Bracket
	case plain && (trees[0] == '%' && !strings.HasPrefix(trees, "%(") || extension == ".tib"), tiburonMark.in(trees):
		return Tiburon
	}
	return s.nativeNotation(i)
}

// nativeNotation looks at the trees from i on, since a lone leaf shows nothing.
func (s *scanner) nativeNotation(i int) Notation {
	in := Term
	words := 0 // on this line, or this side of =>
	for i < len(s.text) {
		t := s.lex(i, false)
		if t.line > 0 {
			words = 0
		}
		switch i = t.end; {
		case t.start == len(s.text):
		case t.class == opener && words == 0 && in == Term:
			return Bracket
		case t.class == opener, t.class == comma && in == Term:
			return Term
		case s.text[t.start] == '@':
			i, words = readDirective(s.text, t.start).ArgumentSpan.End, 0
		case isArrow(s.text, t.start):
			words = 0
		case t.class == letter:
			if words++; words > 1 {
				in = Polish
			}
		}
	}
	return in
}
