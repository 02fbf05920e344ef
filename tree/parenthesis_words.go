package tree

import (
	"slices"

	"github.com/treespine/treespine/internal/lazyregexp"
	"github.com/treespine/treespine/tree/source"
)

// parenthesisWord matches a label whose one word is a parenthesis, as a tagger
// that does not escape them writes it: (-LRB- () or (-RRB- )).
var parenthesisWord = lazyregexp.New(`\([^\s()]+[ \t]+([()])\)`)

// escapedParentheses are the Penn Treebank's words for them.
var escapedParentheses = map[string]string{"(": "-LRB-", ")": "-RRB-"}

// parenthesesAsWords returns a better error for the broken block text[start:end]
// if all that is wrong with it is parentheses used as words. Otherwise it
// returns err.
func (s *scanner) parenthesesAsWords(start, end int, err *source.Diagnostic) *source.Diagnostic {
	if end-start > maxGuess {
		return err
	}
	block := s.text[start:end]
	var edits []source.Edit
	for _, match := range parenthesisWord().FindAllStringSubmatchIndex(block, -1) {
		at := between(match[2], match[3])
		edits = append(edits, source.Edit{Span: at, Text: escapedParentheses[block[at.Start:at.End]]})
	}
	if edits == nil || len(ReadFile(source.Apply(block, edits), Options{Notation: Bracket}).Diagnostics()) > 0 {
		return err
	}

	first := edits[0]
	better := syntaxError(first.Span, "expected a word, found %c; bracket notation has no quotes, so that word is written %s",
		block[first.Span.Start], first.Text)
	title := "Write the parenthesis as " + first.Text
	if len(edits) > 1 {
		title = "Write the parentheses as -LRB- and -RRB-"
	}
	better.Fixes = []source.Fix{{Title: title, Edits: edits}}
	hasOpener := slices.ContainsFunc(edits, func(e source.Edit) bool { return block[e.Span.Start] == '(' })
	shiftError(better, start)

	// (f (a ))) may just have one ) too many.
	if !hasOpener {
		better.Fixes = append(better.Fixes, err.Fixes...)
	}
	return better
}
