package tree

import (
	"strings"

	"github.com/treespine/treespine/tree/source"
)

// Tiburon's tree files have one tree a line, perhaps with a weight:
//
//	S(NP("a b") ,(,)) # 0.5

var tiburonSignature = newSignature(
	`(^|[\r\n])([^\s/][^\r\n/]*\)[ \t]*#[ \t]*[\d.][\d.eE+-]*[ \t]*([\r\n%]|$)`+ // a weight
		`|%[ \t])`+ // a comment
		`|[( ]"""[() ]`+ // the quote symbol
		`| ,\(,\)`, // a comma as a label
	") #", ")#", ")\t#", "% ", "%\t", `"""`, ",(,)")

func recognizesTiburon(s *sample) bool {
	if s.startsWith("{[<(") || s.onlyRemarks && recognizesBracket(s) {
		return false
	}
	startsWithComment := s.startsWith("%") && !strings.HasPrefix(s.trees, "%(")
	if !s.hasDirectives && (startsWithComment || extensionOf(s.path) == ".tib") {
		return true
	}
	return tiburonSignature.isIn(s.trees)
}

// tiburon is the treeReader for a line. A weight is passed over.
func (p *parser) tiburon(text string) (size int, err *source.Diagnostic) {
	line := text[:lineEnd(text, 0)]
	end := 0 // of the last token
	for i := 0; i < len(line); i = skipBlanks(line, end) {
		if line[i] == '%' || line[i] == '#' && p.isComplete() {
			break
		}
		end, err = p.tiburonToken(line, i)
		if err != nil {
			return len(line), err
		}
	}
	if p.top != None {
		opener := skipBlanks(line, p.tree.LabelSpan(p.top).End)
		return len(line), p.neverClosed(line, opener, end, func(Node) bool { return true })
	}
	return len(line), nil
}

// tiburonToken reads a closer, or a label with its opener if it has one.
func (p *parser) tiburonToken(line string, i int) (end int, err *source.Diagnostic) {
	switch {
	case line[i] == ')' && p.top != None:
		p.close(i + 1)
		return i + 1, nil
	case line[i] == '(' || line[i] == ')':
		return 0, syntaxError(between(i, i+1), "expected a label, found %c", line[i])
	case p.isComplete():
		return 0, syntaxError(between(i, len(line)), "expected # and a weight, or the end of the line")
	}
	label, at, ok := tiburonLabel(line, i)
	if !ok {
		return 0, syntaxError(at, `this quote is never closed: expected " before the end of the line`)
	}
	p.begin(line, i, label, at)
	if next := skipBlanks(line, at.End); strings.HasPrefix(line[next:], "(") {
		return next + 1, nil
	}
	p.close(at.End)
	return at.End, nil
}

// tiburonLabel reads the label at i. Quotes have no escapes, and """ is a quote.
func tiburonLabel(line string, i int) (label string, at source.Span, ok bool) {
	if line[i] != '"' {
		end := bracketSyntax.wordEnd(line, i)
		return line[i:end], between(i, end), true
	}
	if strings.HasPrefix(line[i:], `"""`) {
		return `"`, between(i, i+3), true
	}
	label, _, ok = strings.Cut(line[i+1:], `"`)
	return label, between(i, min(i+len(label)+2, len(line))), ok
}
