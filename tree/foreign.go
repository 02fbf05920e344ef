package tree

import (
	"strings"

	"github.com/treespine/treespine/tree/source"
)

// foreign reads the tree at e.Offset in another tool's notation, and returns
// where it ends.
func (s *scanner) foreign(e Entry) int {
	s.reset(s.in)
	text := s.text[e.Offset:]
	var size int
	var err *source.Diagnostic
	switch s.in {
	case Tiburon:
		size, err = s.tiburon(text[:lineEnd(text, 0)])
	case TreeSitter:
		size, err = s.treeSitter(text)
	case JSON:
		size, err = s.json(text)
	default:
		size, err = s.xml(text)
	}
	if e.End = e.Offset + size; err != nil {
		s.starved = s.partial && s.exhausted
		shiftError(err, e.Offset)
		s.fail(e, err)
		return e.End
	}
	s.tree.text = text[:size]
	e.Tree = s.keep(e.Offset)
	s.emit(e)
	return e.End
}

// begin opens a node that starts at start, and whose label is written at a span
// of text.
func (p *parser) begin(text string, start int, label string, at source.Span) {
	t := p.tree
	p.reserve(len(text), start)
	t.add(start, at.End, t.spellAs(composed(label), text[at.Start:at.End], at.Start-start))
	p.enter()
}

// leaf adds a leaf that is written at a span of text.
func (p *parser) leaf(text, label string, at source.Span) {
	p.begin(text, at.Start, label, at)
	p.close(at.End)
}

// nextTree returns the end of a broken tree at the start of text: the first line
// end after which stands a directive or, unindented, one of the openers.
func (p *parser) nextTree(text, openers string) int {
	for i := lineEnd(text, 0); i+1 < len(text); i = lineEnd(text, i+1) {
		if strings.IndexByte(openers, text[i+1]) >= 0 || startsDirective(text, i+1) {
			return len(strings.TrimRightFunc(text[:i], isSpace))
		}
	}
	p.exhausted = true
	return len(strings.TrimRightFunc(text, isSpace))
}

// neverClosed returns the error for a tree that ends while nodes are open.
func (p *parser) neverClosed(text string, opener, end int) *source.Diagnostic {
	p.tree.text = text
	err := syntaxError(source.Span{Start: opener, End: opener + 1}, "the ( of %s is never closed: expected )", show(p.tree.Label(p.top)))
	missing := 0
	for n := p.top; n != None; n = p.tree.next[n] {
		if p.tree.notation == Tiburon || text[p.tree.places[n].start] == '(' {
			missing++
		}
	}
	if missing > maxGuess {
		return err
	}
	return withFix(err, "Close the parenthesis", source.Span{Start: end, End: end}, strings.Repeat(")", missing))
}

// tiburon reads a line of a Tiburon tree file. A weight is passed over.
func (p *parser) tiburon(line string) (size int, err *source.Diagnostic) {
	i, end := 0, 0
	for i < len(line) && line[i] != '%' && (line[i] != '#' || p.top != None || i == 0) {
		switch {
		case line[i] == ')' && p.top != None:
			end = i + 1
			p.close(end)
		case line[i] == '(' || line[i] == ')':
			return len(line), syntaxError(source.Span{Start: i, End: i + 1}, "expected a label, found %c", line[i])
		case p.top == None && i > 0:
			return len(line), syntaxError(source.Span{Start: i, End: len(line)}, "expected # and a weight, or the end of the line")
		default:
			label, at, ok := tiburonLabel(line, i)
			if !ok {
				return len(line), syntaxError(at, `this quote is never closed: expected " before the end of the line`)
			}
			p.begin(line, i, label, at)
			if end = skipBlanks(line, at.End) + 1; end > len(line) || line[end-1] != '(' {
				end = at.End
				p.close(end)
			}
		}
		i = skipBlanks(line, end)
	}
	if p.top != None {
		label := p.tree.LabelSpan(p.top)
		return len(line), p.neverClosed(line, skipBlanks(line, label.End), end)
	}
	return len(line), nil
}

// tiburonLabel reads the label at i. Quotes have no escapes, and """ is a quote.
func tiburonLabel(line string, i int) (label string, at source.Span, ok bool) {
	if line[i] != '"' {
		end := bracketSyntax.wordEnd(line, i)
		return line[i:end], source.Span{Start: i, End: end}, true
	}
	if strings.HasPrefix(line[i:], `"""`) {
		return `"`, source.Span{Start: i, End: i + 3}, true
	}
	label, _, ok = strings.Cut(line[i+1:], `"`)
	return label, source.Span{Start: i, End: min(i+len(label)+2, len(line))}, ok
}

// treeSitter reads an S-expression as tree-sitter prints it. Ranges are dropped,
// and a field becomes a node above its child.
func (p *parser) treeSitter(text string) (size int, err *source.Diagnostic) {
	if text[0] != '(' {
		return p.nextTree(text, "("), syntaxError(runeAt(text, 0), "expected ( to start a tree")
	}
	for i := 0; ; {
		if size, err = p.treeSitterToken(text, i); err != nil {
			return max(err.Span.End, i+p.nextTree(text[i:], "(")), err
		}
		if i = skipWhiteSpace(text, size); p.top == None {
			// After a faulty file's tree, tree-sitter prints its name and the time.
			if i < len(text) && text[i] != '(' && text[i] != '@' && strings.Contains(text[i:lineEnd(text, i)], " ms") {
				size = lineEnd(text, i)
			}
			return size, nil
		}
		// Tree-sitter indents every line of a tree but the first.
		if p.exhausted = i == len(text); p.exhausted || termSyntax[text[i-1]] == newline && (text[i] == '(' || startsDirective(text, i)) {
			break
		}
	}
	if p.isField(text) {
		p.close(size)
	}
	return size, p.neverClosed(text, int(p.tree.places[p.top].start), size)
}

func skipWhiteSpace(s string, i int) int { return len(s) - len(strings.TrimLeftFunc(s[i:], isSpace)) }

// isField reports whether the innermost open node is a field.
func (p *parser) isField(text string) bool {
	return p.top != None && text[p.tree.places[p.top].start] != '('
}

func (p *parser) treeSitterToken(text string, i int) (end int, err *source.Diagnostic) {
	here := source.Span{Start: i, End: i + 1}
	switch text[i] {
	case '[':
		end = i + strings.IndexByte(text[i:lineEnd(text[:min(i+64, len(text))], i)], ']') + 1
		if end == i {
			return 0, syntaxError(here, "expected a position such as [0, 1]")
		}
		if dash := skipBlanks(text, end); strings.HasPrefix(text[dash:], "-") {
			end = dash + 1
		}
		return end, nil
	case '(':
		label, at := treeSitterWord(text, skipWhiteSpace(text, i+1))
		if at.Start == at.End {
			return 0, syntaxError(here, "expected the name of a node after (")
		}
		p.begin(text, i, label, at)
		return at.End, nil
	case ')':
		if p.isField(text) {
			return 0, syntaxError(here, "expected a node after the field's name, found )")
		}
		end = i + 1
		p.close(end)
	default:
		label, at := treeSitterWord(text, i)
		if end = at.End; text[end-1] == ':' && !p.isField(text) {
			p.begin(text, i, label, at)
			return end, nil
		}
		p.leaf(text, label, at)
	}
	if p.isField(text) {
		p.close(end)
	}
	return end, nil
}

// treeSitterWord reads a name, or a token in quotes such as ")" or '('.
func treeSitterWord(text string, i int) (label string, at source.Span) {
	if i+2 < len(text) && (text[i] == '"' || text[i] == '\'') {
		rest := text[i+2 : lineEnd(text[:min(i+64, len(text))], i+2)]
		if n := strings.IndexByte(rest, text[i]); n >= 0 {
			return text[i+1 : i+2+n], source.Span{Start: i, End: i + 3 + n}
		}
	}
	end := bracketSyntax.wordEnd(text, i)
	return text[i:end], source.Span{Start: i, End: end}
}
