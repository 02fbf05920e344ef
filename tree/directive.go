package tree

import (
	"slices"
	"strings"

	"github.com/treespine/treespine/internal/prose"
	"github.com/treespine/treespine/tree/source"
)

// A Scope is what the directives so far say of the trees after them. Its spans
// are those of the directives' arguments, and of @marked itself.
type Scope struct {
	Grammar     string // a path, with / between its parts
	Start       string
	Marked      bool
	GrammarSpan source.Span
	StartSpan   source.Span
	MarkedSpan  source.Span
	// Language is the x of :language(x) in a case of a tree-sitter corpus.
	Language string
}

// A Directive is a line that starts with @.
type Directive struct {
	Name         string // in lower case, without the @
	Argument     string
	Span         source.Span // of the name, with the @
	ArgumentSpan source.Span
}

// directiveNames end a tree that is still open. @sentence does not, since within
// a tree it is a label.
var directiveNames = []string{"grammar", "start", "reject", "marked", "notation"}

// longestDirective bounds the bytes that tell a directive from a label.
const longestDirective = 16

// startsDirective reports whether a known directive, and not a label that looks
// like one, is at i.
func startsDirective(s string, i int) bool {
	if i == len(s) || s[i] != '@' {
		return false
	}
	s = s[:min(i+longestDirective, len(s))]
	end := termSyntax.wordEnd(s, i)
	return slices.Contains(directiveNames, strings.ToLower(s[i+1:end])) &&
		(end == len(s) || termSyntax[s[end]] <= newline)
}

// readDirective reads the directive at i. Its argument is the rest of the line,
// without a comment; @reject has none.
func readDirective(s string, i int) Directive {
	end := termSyntax.wordEnd(s, i)
	d := Directive{Name: strings.Clone(strings.ToLower(s[i+1 : end])), Span: source.Span{Start: i, End: end}}
	d.ArgumentSpan = source.Span{Start: end, End: end}
	if d.Name == "reject" {
		return d
	}
	if d.Name == "sentence" {
		d.ArgumentSpan = wordsAfter(s, end)
		d.Argument = s[d.ArgumentSpan.Start:d.ArgumentSpan.End]
		return d
	}
	for at := skipTrivia(s, end); at < len(s) && termSyntax[s[at]] != newline; at = skipTrivia(s, end) {
		if d.ArgumentSpan.End == d.Span.End {
			d.ArgumentSpan.Start = at
		}
		end = max(termSyntax.wordEnd(s, at), at+1)
		if s[at] == '"' {
			end, _ = quoteEnd(s, at)
		}
		d.ArgumentSpan.End = end
	}
	d.Argument = strings.Clone(s[d.ArgumentSpan.Start:d.ArgumentSpan.End])
	if n := len(d.Argument); n >= 2 && d.Argument[0] == '"' && d.Argument[n-1] == '"' {
		d.Argument = d.Argument[1 : n-1] // a backslash in a path is no escape
	}
	return d
}

// apply lets a directive other than @reject and @sentence take effect, or reports
// why it cannot.
func (s *scanner) apply(d Directive) {
	if err := s.checkDirective(d); err != nil {
		s.fail(Entry{Offset: d.Span.Start, End: d.ArgumentSpan.End}, err)
		return
	}
	d.Span = d.Span.Shift(s.base)
	d.ArgumentSpan = d.ArgumentSpan.Shift(s.base)
	scope := *s.scope
	scope.set(d)
	s.scope = &scope
	s.directives = append(s.directives, d)
}

func (s *Scope) set(d Directive) {
	switch d.Name {
	case "grammar":
		s.Grammar = slashed(d.Argument)
		s.GrammarSpan = d.ArgumentSpan
	case "start":
		s.Start = composed(d.Argument)
		s.StartSpan = d.ArgumentSpan
	case "marked":
		s.Marked = true
		s.MarkedSpan = d.Span
	}
}

// slashed returns a path with / for each \, doubled or not.
func slashed(path string) string {
	if path == "" {
		return ""
	}
	return strings.ReplaceAll(path[:1]+strings.ReplaceAll(path[1:], `\\`, `\`), `\`, "/")
}

func (s *scanner) checkDirective(d Directive) *source.Diagnostic {
	at := d.ArgumentSpan
	argument := d.Argument
	if argument == "" {
		at = d.Span
	}
	switch d.Name {
	case "grammar":
		if argument == "" {
			return syntaxError(at, "expected the path of a grammar after @grammar")
		}
		if strings.HasPrefix(argument, openCurly) && strings.HasSuffix(argument, closeCurly) {
			return curlyQuotes(s.text, at)
		}
	case "start":
		if argument == "" || termSyntax.wordEnd(argument, 0) < len(argument) {
			return syntaxError(at, "expected the name of one nonterminal after @start")
		}
	case "marked":
		if argument != "" {
			return withFix(syntaxError(at, "expected the end of the line after @marked"), "Start a new line",
				source.Span{Start: d.Span.End, End: at.Start}, source.LineEnd(s.text))
		}
	case "notation":
		return s.checkNotation(argument, at)
	default:
		return s.unknownDirective(d)
	}
	return nil
}

func (s *scanner) checkNotation(name string, at source.Span) *source.Diagnostic {
	in, ok := NotationNamed(name)
	switch {
	case !ok:
		err := syntaxError(at, "expected %s after @notation", prose.Or(WritableNotations()))
		var names []string
		for _, in := range Notations() {
			names = append(names, string(in))
		}
		for _, near := range source.Nearest(name, names) {
			withFix(err, "Change to "+near, at, near)
		}
		return err
	case in != s.in:
		return syntaxError(at, "this file is in %s notation, and a file has only one; @notation must come before the first tree", s.in)
	}
	return nil
}

func (s *scanner) unknownDirective(d Directive) *source.Diagnostic {
	written := s.text[d.Span.Start:d.Span.End]
	err := syntaxError(d.Span, "unknown directive @%s; expected @grammar, @start, @reject, @sentence, @marked or @notation", clip(written[1:]))
	for _, near := range source.Nearest(d.Name, append(slices.Clip(directiveNames), "sentence")) {
		withFix(err, "Change to @"+near, d.Span, "@"+near)
	}
	if err.Fixes == nil && s.in == Term && d.Name != "" {
		withFix(err, "Quote it as a label", d.Span, quote(written))
	}
	return err
}
