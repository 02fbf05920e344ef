package textbook

import (
	"iter"
	"regexp"
	"slices"
	"strings"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/internal/lazyregexp"
	"github.com/treespine/treespine/tree/source"
)

// A file is a grammar file as the habits see it.
//
// What does not parse has no terms, so habits search it with regular expressions.
// They search masks: copies of the text, with the same offsets, in which the parts
// that must not match are overwritten.
type file struct {
	g           *grammar.Grammar
	text        string
	diagnostics []source.Diagnostic
	maxNesting  int

	// broken is the mask of all but the well-formed rules. It is empty if the file has no errors.
	broken string
	// outer is the same, with _ for all that stands in brackets.
	outer string
}

func newFile(g *grammar.Grammar, text string, diagnostics []source.Diagnostic, maxNesting int) *file {
	f := &file{g: g, text: text, diagnostics: diagnostics, maxNesting: maxNesting}
	if !source.HasErrors(diagnostics) {
		return f
	}
	mask := []byte(withoutFreeText(text))
	for _, r := range g.Rules {
		blank(mask, r.Group)
	}
	for m := range matches(foreignComment, string(mask)) {
		blank(mask, m[0])
	}
	f.broken = string(mask)
	f.outer = withoutBracketed(f.broken)
	return f
}

var foreignComment = pattern(`^ *(?:[#%;]|--|/\*).*`)

// withoutFreeText returns the mask that has spaces for comments, tabs and the CR
// of a CRLF, and x for what stands in quotes and regular expressions.
func withoutFreeText(text string) string {
	mask := []byte(strings.NewReplacer("\r\n", " \n", "\r", "\n", "\t", " ").Replace(text))
	for _, t := range grammar.Tokens(text) {
		isRegexp := t.Kind == grammar.RegexpToken && text[t.Span.Start+1] != ' ' // unlike a / b / c
		switch {
		case t.Kind == grammar.CommentToken:
			blank(mask, t.Span)
		case t.Kind == grammar.StringToken || isRegexp:
			fill(mask[t.Span.Start+1:t.Span.End-1], 'x')
		}
	}
	return string(mask)
}

// withoutBracketed returns the mask with _ between each pair of outermost brackets.
// No pair spans an arrow.
func withoutBracketed(text string) string {
	mask := []byte(text)
	depth := 0
	opener := 0
	for i, r := range text {
		switch {
		case r == '→' || strings.HasPrefix(text[i:], "->"):
			depth = 0
		case strings.ContainsRune("([{", r):
			if depth == 0 {
				opener = i
			}
			depth++
		case strings.ContainsRune(")]}", r) && depth > 0:
			depth--
			if depth == 0 {
				fill(mask[opener+1:i], '_')
			}
		}
	}
	return string(mask)
}

func fill(part []byte, with byte) {
	for i := range part {
		part[i] = with
	}
}

// blank overwrites a span with spaces, but for its line ends.
func blank(mask []byte, at source.Span) {
	for i := at.Start; i < at.End; i++ {
		if mask[i] != '\n' {
			mask[i] = ' '
		}
	}
}

// Parts of patterns.
const (
	name     = `[\pL\pM\pN_'#$]+(?:[-.][\pL\pM\pN_'#$]+)*`
	label    = `(?:` + name + `|"x*")`
	arrow    = `(?:->|→)`
	leftSide = label + `(?:\(_*\))?` // in the outer mask
)

// pattern compiles a regular expression on first use. ^ and $ match at every line.
func pattern(expression string) func() *regexp.Regexp {
	return lazyregexp.New("(?m)" + expression)
}

// A match holds the span of a whole match, and then those of its groups. A group
// that took no part has an empty one.
type match []source.Span

// matches yields the matches of a pattern in a mask.
func matches(p func() *regexp.Regexp, mask string) iter.Seq[match] {
	// Most of a mask is blank, and a regular expression is slow to pass over that.
	start := len(mask) - len(strings.TrimLeft(mask, " \n"))
	end := max(start, len(strings.TrimRight(mask, " \n")))
	restOfLine, _, _ := strings.Cut(mask[end:], "\n")
	return matchesIn(p, mask, span(strings.LastIndexByte(mask[:start], '\n')+1, end+len(restOfLine)))
}

// matchesIn yields the matches of a pattern in a part of a mask.
func matchesIn(p func() *regexp.Regexp, mask string, part source.Span) iter.Seq[match] {
	return func(yield func(match) bool) {
		if isEmpty(part) {
			return
		}
		for _, offsets := range p().FindAllStringSubmatchIndex(cut(mask, part), -1) {
			var m match
			for pair := range slices.Chunk(offsets, 2) {
				m = append(m, span(max(pair[0], 0), max(pair[1], 0)).Shift(part.Start))
			}
			if !yield(m) {
				return
			}
		}
	}
}

func span(start, end int) source.Span { return source.Span{Start: start, End: end} }

func isEmpty(at source.Span) bool { return at.Start == at.End }

func cut(text string, at source.Span) string { return text[at.Start:at.End] }

func (f *file) spelling(at source.Span) string { return cut(f.text, at) }

// show returns some of the text, short enough for a message.
func (f *file) show(at source.Span) string { return brief(f.spelling(at)) }

func brief(s string) string { return source.Clip(s, 80) }

// items returns the parts of a span between the commas or spaces outside brackets.
func (f *file) items(at source.Span) (items []string) {
	mask := withoutBracketed(cut(f.broken, at))
	for m := range matches(item, mask) {
		items = append(items, f.spelling(m[0].Shift(at.Start)))
	}
	return items
}

var item = pattern(`[^\s,;]+`)

func (f *file) hasErrorIn(at source.Span) bool {
	return slices.ContainsFunc(f.diagnostics, func(d source.Diagnostic) bool {
		return d.Severity == source.Error && at.Contains(d.Span.Start)
	})
}

// directive returns the first directive of a name.
func directive(g *grammar.Grammar, name string) (grammar.Directive, bool) {
	for _, d := range g.Directives {
		if d.Name == name {
			return d, true
		}
	}
	return grammar.Directive{}, false
}

func hasDirective(g *grammar.Grammar, name string) bool {
	_, has := directive(g, name)
	return has
}

// A rewrite collects the edits that replace one notation throughout a file.
type rewrite []source.Edit

// replace adds an edit, unless it has one for that text: the alternatives of a
// rule share their left side.
func (w *rewrite) replace(at source.Span, text string) {
	overlaps := func(e source.Edit) bool { return e.Span.Start < at.End && at.Start < e.Span.End }
	if !slices.ContainsFunc(*w, overlaps) {
		*w = append(*w, source.Edit{Span: at, Text: text})
	}
}

// finding returns the one finding for the edits, at the first of them.
func (w rewrite) finding(needs evidence, title, message string) []finding {
	fix := source.Fix{Title: title, Edits: w}
	return []finding{{at: w[0].Span, message: message, fixes: []source.Fix{fix}, needs: needs}}
}

// title returns the first title for a single edit, and else the second.
func (w rewrite) title(one, many string) string {
	if len(w) == 1 {
		return one
	}
	return many
}
