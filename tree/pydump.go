package tree

import (
	"strings"

	"github.com/treespine/treespine/internal/lazyregexp"
	"github.com/treespine/treespine/internal/space"
	"github.com/treespine/treespine/tree/source"
)

// Python's ast.dump prints calls of constructors, on one line or indented:
//
//	Expr(value=Call(func=Name(id='f', ctx=Load()), args=[], keywords=[]))
//
// A constructor is a record with that tag. Its literals are in pyliteral.go.

var (
	// dumpStart is a constructor's first member, after any that have none.
	dumpStart = lazyregexp.New(`^(?:[A-Z]\w*\(\)\s+)*([A-Za-z_][\w.]*)\(\s*[A-Za-z_]\w*=`)
	// dumpSignature is what a label with = in term notation is hardly followed by.
	dumpSignature = newSignature(`\w=(\[(\]|\s*[A-Za-z_]\w*\(|\s*')|[A-Z]\w*\(\))`, "=[", "()")
)

// recognizesDump takes care, since every dump is also a text in term notation.
func recognizesDump(s *sample) bool {
	head := s.trees[:min(len(s.trees), signatureRange)]
	if strings.IndexByte(head, '=') < 0 || pythonNameEnd(head, 0) == 0 {
		return false
	}
	match := dumpStart().FindStringSubmatchIndex(head)
	if match == nil {
		return false
	}
	head = head[match[2]:]
	if dumpSignature.isIn(head[:new(parser).nextDump(head)]) {
		return true
	}
	var p parser
	err := p.dumpValues(head)
	isCutShort := len(s.trees) > signatureRange && err != nil && err.Span.End == len(head)
	isCapital := 'A' <= head[0] && head[0] <= 'Z'
	return (err == nil || isCutShort || p.exhausted) && (isCapital || strings.Contains(head[:lineEnd(head, 0)], "='"))
}

// namesDumpAsTerm reports whether the grammar of what looks like a dump has the
// label that term notation makes of its first member, as in Node(x=1).
func namesDumpAsTerm(text string, o Options) bool {
	if o.Ranks == nil {
		return false
	}
	lexer := newLexer(text, Term)
	var scope Scope
	i := lexer.skipSpace(0)
	for i < len(text) && text[i] == '@' {
		d := readDirective(text, i)
		if d.Name == "notation" {
			return false
		}
		scope.set(d)
		i = lexer.skipSpace(d.ArgumentSpan.End)
	}
	t := lexer.lex(i, true)
	for t.start < len(text) && !strings.Contains(text[t.start:t.end], "=") {
		t = lexer.lex(t.end, true)
	}
	ranks := o.Ranks(scope.Grammar)
	if ranks == nil {
		return false
	}
	label := text[t.start:t.end]
	if len(ranks(label)) > len(ranks("any word")) {
		return true
	}
	// A pattern that takes any word counts only if nothing speaks for a dump.
	key, _, _ := strings.Cut(label, "=")
	return len(ranks(label)) > 0 && len(ranks(key)) == len(ranks("any word")) && !dumpSignature.isIn(text)
}

// dump is the treeReader for one value.
func (p *parser) dump(text string) (size int, err *source.Diagnostic) {
	err = p.dumpValues(text)
	if err != nil {
		return max(err.Span.End, err.Span.Start+p.nextDump(text[err.Span.Start:]), p.list.reached()), err
	}
	p.addValues(text, &p.list)
	return p.list.values[0].end, nil
}

// reached returns the end of the last token that starts a value.
func (l *valueList) reached() int {
	if len(l.values) == 0 {
		return 0
	}
	return l.values[len(l.values)-1].at.End
}

// nextDump is nextTree for dumps, which indent every line but their first.
func (p *parser) nextDump(text string) int {
	return p.nextTree(text, "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz_")
}

// dumpValues lists the first value in text and its parts.
func (p *parser) dumpValues(text string) *source.Diagnostic {
	l := &p.list
	l.reset()
	complete := false // the last token ended a value
	for i := 0; !complete || len(l.open) > 0; {
		i = space.Skip(text, i)
		switch {
		case i == len(text):
			p.exhausted = true
			return l.unclosedInDump(text)
		case len(l.open) > 0 && !l.isIn(memberValue) && text[i] == l.closer(text):
			i++
			l.finish(i)
			complete = true
		case complete && text[i] == ',':
			i++
			complete = false
		case complete && startsUnindentedLine(text, i):
			return l.unclosedInDump(text)
		case complete:
			return syntaxError(runeAt(text, i), "expected a comma or %c", l.closer(text))
		case len(l.open) > 0 && startsDirective(text, i):
			return l.unclosedInDump(text)
		default:
			v, end, err := readDumpToken(text, i)
			if err != nil {
				return err
			}
			if v.kind == memberValue && !l.isIn(constructorValue) {
				return syntaxError(v.at, "expected a value, found the member %s", clip(v.label))
			}
			complete = l.start(v)
			i = end
		}
	}
	return nil
}

func startsUnindentedLine(text string, i int) bool {
	return termSyntax[text[i-1]] == newline && (text[i] == '@' || pythonNameEnd(text, i) > i)
}

// unclosedInDump returns the error for a dump that ends while values are open.
func (l *valueList) unclosedInDump(text string) *source.Diagnostic {
	switch v := l.top(); v.kind {
	case memberValue:
		return syntaxError(v.at, "expected a value after %s=", clip(v.label))
	case constructorValue:
		return syntaxError(v.at, "the ( of %s is never closed: expected )", clip(v.label))
	default:
		return syntaxError(v.at, "this %c is never closed", text[v.at.Start])
	}
}

// readDumpToken reads the start of a value at i, or a key with its equals sign.
func readDumpToken(text string, i int) (v value, end int, err *source.Diagnostic) {
	if isPythonString(text, i) {
		label, end, err := readPythonString(text, i)
		return value{kind: stringValue, label: label, at: between(i, end)}, end, err
	}
	if name := pythonNameEnd(text, i); name > i {
		v = value{label: composed(text[i:name]), at: between(i, name)}
		next := skipBlanks(text, name)
		switch {
		case strings.HasPrefix(text[next:], "="):
			v.kind = memberValue
			return v, next + 1, nil
		case strings.HasPrefix(text[next:], "("):
			v.kind = constructorValue
			return v, next + 1, nil
		case !isPythonScalar(v.label):
			err = syntaxError(v.at, "expected a Python literal, or ( or = after %s", clip(v.label))
			return v, name, withFix(err, "Add ()", between(name, name), "()")
		}
		return v, name, nil
	}
	end = pythonScalarEnd(text, i)
	if end > i {
		return value{label: text[i:end], at: between(i, end)}, end, nil
	}
	if strings.IndexByte("[({", text[i]) >= 0 {
		return value{kind: listValue, label: listLabel, at: between(i, i+1)}, i + 1, nil
	}
	return v, i, syntaxError(runeAt(text, i), "expected a constructor, a list or a Python literal")
}
