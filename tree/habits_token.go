package tree

import (
	"slices"

	"github.com/treespine/treespine/internal/space"
)

// A tokenKind is what habits tell apart in bracket notation.
type tokenKind uint8

const (
	openerToken       tokenKind = iota
	labelToken                  // the word after an opener
	leafToken                   // any other word
	preterminalCloser           // of a node that ends in a word
	phraseCloser                // of a node that ends in a closer
	wrapperCloser               // of an unlabelled root
	tokenKinds
)

func (k tokenKind) isCloser() bool { return preterminalCloser <= k && k <= wrapperCloser }

// A bracketToken is a word or parenthesis, with the white space before it.
type bracketToken struct {
	kind       tokenKind
	startsLine bool
	gap, text  string
}

// isChild reports whether the token starts a subtree.
func (t bracketToken) isChild() bool { return t.kind == openerToken || t.kind == leafToken }

func hasLineBreak(tokens []bracketToken) bool {
	return slices.ContainsFunc(tokens, func(t bracketToken) bool { return t.startsLine })
}

// appendBracketTokens adds the tokens of one well-formed tree to an empty list.
func appendBracketTokens(tokens []bracketToken, text string) []bracketToken {
	lexer := newLexer(text, Bracket)
	last := leafToken
	for end := 0; end < len(text); {
		t := lexer.lex(end, true)
		kind := leafToken
		switch {
		case t.class == opener:
			kind = openerToken
		case t.class == letter && last == openerToken:
			kind = labelToken
		case t.class == letter:
		case t.end == len(text) && tokens[1].kind == openerToken:
			kind = wrapperCloser
		case last.isCloser():
			kind = phraseCloser
		default:
			kind = preterminalCloser
		}
		tokens = append(tokens, bracketToken{kind, t.line > 0, text[end:t.start], text[t.start:t.end]})
		last = kind
		end = t.end
	}
	return tokens
}

// An openNode is a node whose closer is yet to come, with the columns that its
// children's lines are measured from.
type openNode struct {
	kind       parentKind
	column     int // of its opener
	firstChild int // the column of that child if it is on the opener's line, or else -1
}

// openNodes is a stack of them, from the root down.
type openNodes []openNode

func (open openNodes) top() *openNode { return &open[len(open)-1] }

// follow returns the stack after tokens[i], which stands in a column.
func (open openNodes) follow(tokens []bracketToken, i, column int) openNodes {
	t := tokens[i]
	if t.kind.isCloser() {
		return open[:len(open)-1]
	}
	if t.isChild() && !t.startsLine && isFirstChild(tokens, i) {
		open.top().firstChild = column
	}
	if t.kind != openerToken {
		return open
	}
	node := openNode{column: column, firstChild: -1}
	if i == 1 && !t.startsLine {
		node.kind = wrappedRoot
	}
	return append(open, node)
}

// isFirstChild reports whether no sibling stands before the child at tokens[i].
func isFirstChild(tokens []bracketToken, i int) bool {
	return i > 0 && (tokens[i-1].kind == openerToken || tokens[i-1].kind == labelToken)
}

const tabWidth = 8

// columnAfter returns the column, from 0, after text is written in a column.
func columnAfter(column int, text string) int {
	for _, r := range text {
		switch {
		case r == '\t':
			column += tabWidth - column%tabWidth
		case space.IsLineEnd(r):
			column = 0
		default:
			column++
		}
	}
	return column
}
