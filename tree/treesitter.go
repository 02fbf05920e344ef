package tree

import (
	"strings"

	"github.com/treespine/treespine/internal/space"
	"github.com/treespine/treespine/tree/source"
)

// Tree-sitter prints S-expressions with ranges and fields:
//
//	(call [0, 0] - [0, 3]
//	  function: (identifier [0, 0] - [0, 1]))
//
// Ranges are dropped, and a field becomes a node above its child.

// longestTreeSitterToken bounds the search for the end of a position or a quoted token.
const longestTreeSitterToken = 64

var treeSitterSignature = newSignature(
	`\(\w+\s+\[\d+,\s*\d+\]\s*-\s*\[`+ // a range
		`|(\(\w+|\))\s+[a-z_]\w*:\s+\(\w`+ // a field
		`|\(MISSING "`+ // a token that error recovery put in
		`|\(UNEXPECTED '[\s()]'`, // a character that is no word in bracket notation
	"] - [", ": (", "MISSING", "UNEXPECTED")

func recognizesTreeSitter(s *sample) bool {
	if !s.startsWith("(") || Bracket.isSuggestedBy(s.path) {
		return false
	}
	if hasTreeSitterSignature(s.trees) {
		return true
	}
	// Without ranges, the first field or error may be far down.
	for _, sign := range [...]string{": (", `MISSING "`, "UNEXPECTED '"} {
		from := strings.Index(s.trees, sign) - signatureRange/2
		if from > 0 && hasTreeSitterSignature(s.trees[from:]) {
			return true
		}
	}
	return false
}

// hasTreeSitterSignature does not count what a treebank's remarks say.
func hasTreeSitterSignature(text string) bool {
	text = text[:min(len(text), signatureRange)]
	return treeSitterSignature.isIn(text) && treeSitterSignature.isIn(withoutRemarks(text))
}

// treeSitter is the treeReader for one S-expression.
func (p *parser) treeSitter(text string) (size int, err *source.Diagnostic) {
	if text[0] != '(' {
		return p.nextTree(text, "("), syntaxError(runeAt(text, 0), "expected ( to start a tree")
	}
	for i := 0; ; {
		size, err = p.treeSitterToken(text, i)
		if err != nil {
			return max(err.Span.End, i+p.nextTree(text[i:], "(")), err
		}
		if p.top == None && p.tree.notation == Corpus {
			return size, nil
		}
		if p.top == None {
			return treeSitterTimingEnd(text, size), nil
		}
		i = skipTreeSitterSpace(text, size)
		p.exhausted = i == len(text)
		if p.exhausted || p.tree.notation != Corpus && startsNextExpression(text, i) {
			break
		}
	}
	p.closeField(text, size)
	isBracketed := func(n Node) bool { return text[p.tree.places[n].start] == '(' }
	return size, p.neverClosed(text, int(p.tree.places[p.top].start), size, isBracketed)
}

// startsNextExpression reports whether the token at i ends a tree that is not
// closed. Tree-sitter indents every line of a tree but the first.
func startsNextExpression(text string, i int) bool {
	return termSyntax[text[i-1]] == newline && (text[i] == '(' || startsDirective(text, i))
}

// treeSitterTimingEnd passes the line with the file's name and the time, which
// tree-sitter prints after the tree of a faulty file.
func treeSitterTimingEnd(text string, treeEnd int) int {
	i := space.Skip(text, treeEnd)
	if i == len(text) || strings.IndexByte("(@;", text[i]) >= 0 {
		return treeEnd
	}
	end := lineEnd(text, i)
	if !strings.Contains(text[i:end], " ms") {
		return treeEnd
	}
	return end
}

// skipTreeSitterSpace passes white space and ; comments inside a tree.
func skipTreeSitterSpace(text string, i int) int {
	for {
		i = space.Skip(text, i)
		if !strings.HasPrefix(text[i:], ";") {
			return i
		}
		// In (MISSING ;) and (MISSING ; [0, 3] - [0, 3]) it is a token.
		next := skipBlanks(text, i+1)
		if !startsLine(text, i) && next < len(text) && (text[next] == ')' || text[next] == '[') {
			return i
		}
		i = lineEnd(text, i)
	}
}

// isInField reports whether the innermost open node is a field.
func (p *parser) isInField(text string) bool {
	return p.top != None && text[p.tree.places[p.top].start] != '('
}

// closeField ends the innermost open node if it is a field, which has one child.
func (p *parser) closeField(text string, end int) {
	if p.isInField(text) {
		p.close(end)
	}
}

func (p *parser) treeSitterToken(text string, i int) (end int, err *source.Diagnostic) {
	here := between(i, i+1)
	switch text[i] {
	case '[':
		return treeSitterPositionEnd(text, i)
	case '(':
		label, at := treeSitterWord(text, space.Skip(text, i+1))
		if at.Start == at.End {
			return 0, syntaxError(here, "expected the name of a node after (")
		}
		p.begin(text, i, label, at)
		return at.End, nil
	case ')':
		if p.isInField(text) {
			return 0, syntaxError(here, "expected a node after the field's name, found )")
		}
		p.close(here.End)
		p.closeField(text, here.End)
		return here.End, nil
	}
	label, at := treeSitterWord(text, i)
	if text[at.End-1] == ':' && !p.isInField(text) {
		p.begin(text, i, label, at)
		return at.End, nil
	}
	p.leaf(text, label, at)
	p.closeField(text, at.End)
	return at.End, nil
}

// treeSitterPositionEnd passes the position at i, and the dash of a range.
func treeSitterPositionEnd(text string, i int) (end int, err *source.Diagnostic) {
	size := strings.IndexByte(treeSitterTokenText(text, i), ']') + 1
	if size == 0 {
		return 0, syntaxError(between(i, i+1), "expected a position such as [0, 1]")
	}
	if dash := skipBlanks(text, i+size); strings.HasPrefix(text[dash:], "-") {
		return dash + 1, nil
	}
	return i + size, nil
}

// treeSitterTokenText returns as much of the line from i on as a token can take.
func treeSitterTokenText(text string, i int) string {
	text = text[:min(i+longestTreeSitterToken, len(text))]
	return text[i:lineEnd(text, i)]
}

// treeSitterWord reads a name, or a token in quotes such as ")" or '('.
func treeSitterWord(text string, i int) (label string, at source.Span) {
	if strings.HasPrefix(text[i:], `"`) || strings.HasPrefix(text[i:], "'") {
		token := treeSitterTokenText(text, i)
		quote := token[:1]
		if escapedQuote := quote + `\` + quote + quote; strings.HasPrefix(token, escapedQuote) {
			return quote, between(i, i+len(escapedQuote))
		}
		// The first character may be the quote itself.
		if closing := strings.Index(token[min(2, len(token)):], quote) + 2; closing >= 2 {
			return token[1:closing], between(i, i+closing+1)
		}
	}
	end := bracketSyntax.wordEnd(text, i)
	return text[i:end], between(i, end)
}
