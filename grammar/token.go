package grammar

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/treespine/treespine/internal/space"
	"github.com/treespine/treespine/tree/source"
)

// A TokenKind says what a Token is.
type TokenKind uint8

// The kinds of token.
const (
	InvalidToken     TokenKind = iota
	NameToken                  // also _ and the words of a directive
	StringToken                // a quoted name
	RegexpToken                // with its slashes
	NumberToken                // after @cost, or a rank with its slash
	DirectiveToken             // with its @; also @cost
	ArrowToken                 // -> or →, or a mistaken one such as =>
	PunctuationToken           // one of ( ) [ ] { } < > , : | * + ? ! & .. and ...
	CommentToken
	endToken // past the last token of a statement
)

// A Token is a word or sign of a grammar file. None spans two lines.
type Token struct {
	Span      source.Span
	firstRune rune
	Kind      TokenKind
	opensLine bool // only space precedes it on its line
	opensRule bool // it starts the term before an arrow
	inContext bool // the lexer came to it in braces, in a leaf type or after @cost
}

// opensSection reports whether a file can be read from t on, with no regard to
// what precedes it.
func (t Token) opensSection() bool { return t.opensLine && t.opensRule && !t.inContext }

// Tokens splits any text, however malformed, into the tokens of a grammar file.
func Tokens(text string) []Token {
	l := lexer{text: text}
	tokens := make([]Token, 0, len(text)/3)
	for l.hasNext() {
		tokens = append(tokens, l.next())
	}
	return tokens
}

// A lexer cuts the text of a grammar file into Tokens.
type lexer struct {
	text        string
	at          int
	midLine     bool // this line has had a token
	afterCost   bool // the last token was @cost
	inDirective bool // this line is a directive of words, where a slash starts a rank
	inLeafType  bool // the last angle bracket opened one
	braces      int  // how many are open in this rule
}

// isBlank reports whether r is white space within a line.
func isBlank(r rune) bool { return space.InGrammar(r) && !space.IsLineEnd(r) }

func isDigit(r rune) bool { return '0' <= r && r <= '9' }

func isLetter(r rune) bool { return 'a' <= r && r <= 'z' || 'A' <= r && r <= 'Z' }

func isNameRune(r rune) bool {
	if r < utf8.RuneSelf {
		return isLetter(r) || isDigit(r) || r == '_' || r == '\'' || r == '#' || r == '$'
	}
	return unicode.In(r, unicode.L, unicode.M, unicode.N)
}

// runLength returns the length of the run of such runes that starts s.
func runLength(s string, such func(rune) bool) int {
	for i, r := range s {
		if !such(r) {
			return i
		}
	}
	return len(s)
}

// isASCIIName says for each byte whether it is a whole rune that isNameRune.
var isASCIIName = func() (table [256]bool) {
	for c := range rune(utf8.RuneSelf) {
		table[c] = isNameRune(c)
	}
	return table
}()

// nameRunLength is runLength for isNameRune, and faster.
func nameRunLength(s string) int {
	n := 0
	for n < len(s) && isASCIIName[s[n]] {
		n++
	}
	if n < len(s) && s[n] >= utf8.RuneSelf {
		n += runLength(s[n:], isNameRune)
	}
	return n
}

// nameLength returns the length of the name that starts s, or 0.
func nameLength(s string) int {
	n := nameRunLength(s)
	for n > 0 && n < len(s) && (s[n] == '-' || s[n] == '.') {
		run := nameRunLength(s[n+1:])
		if run == 0 {
			break
		}
		n += 1 + run
	}
	return n
}

// IsName reports whether s can be written as a name without quotes.
func IsName(s string) bool { return s != "" && s != "_" && nameLength(s) == len(s) }

// hasNext skips white space, and reports whether a token follows.
func (l *lexer) hasNext() bool {
	for l.at < len(l.text) {
		c := l.text[l.at]
		switch {
		case c == '\n' || c == '\r':
			l.midLine = false
			l.inDirective = false
			l.at++
		case space.IsASCII(c):
			l.at++
		case c < utf8.RuneSelf:
			return true
		default:
			r, size := utf8.DecodeRuneInString(l.text[l.at:])
			if !space.InGrammar(r) {
				return true
			}
			l.at += size
		}
	}
	return false
}

func (l *lexer) next() Token {
	rest := l.text[l.at:]
	first, _ := utf8.DecodeRuneInString(rest)
	kind, n := l.scan(rest, first)
	t := Token{Span: source.Span{Start: l.at, End: l.at + n}, Kind: kind, firstRune: first, opensLine: !l.midLine}
	t.inContext = l.braces > 0 || l.inLeafType || l.afterCost
	l.at = t.Span.End
	l.midLine = true
	if kind == PunctuationToken {
		l.notePunctuation(&t)
	}
	if kind == ArrowToken && slices.Contains(arrows[:2], rest[:n]) {
		l.braces = 0
		l.inLeafType = false
	}
	if kind != CommentToken {
		l.afterCost = kind == DirectiveToken && directiveName(rest[:n]) == "cost"
	}
	if kind == DirectiveToken && !l.afterCost {
		l.inDirective = directiveName(rest[:n]) != "lookahead"
	}
	return t
}

// The signs of the tokens that are full stops.
const (
	twoDots  = '.'
	ellipsis = '…'
)

// notePunctuation keeps track of the brackets that change how text is split.
func (l *lexer) notePunctuation(t *Token) {
	switch t.firstRune {
	case '{':
		l.braces++
	case '}':
		l.braces = max(l.braces-1, 0)
	case '<', '>':
		l.inLeafType = t.firstRune == '<'
	case twoDots:
		if t.Span.End-t.Span.Start == len("...") {
			t.firstRune = ellipsis
		}
	}
}

// arrows has the two real arrows first. The others are what people write for
// them, each before its own prefixes.
var arrows = []string{"->", "→", "::=", "==>", "=>", "-->", ":=", "⇒", "⟶", "⟹", "–>", "—>", "=", ":"}

func (l *lexer) scan(s string, first rune) (TokenKind, int) {
	switch {
	case l.afterCost && isNumberStart(first) && !strings.HasPrefix(s, "->"):
		return NumberToken, runLength(s, func(r rune) bool { return isNumberStart(r) || isLetter(r) })
	case isSign(first):
		return PunctuationToken, 1
	case isASCIIName[s[0]] || isNameRune(first):
		return NameToken, nameLength(s)
	case strings.HasPrefix(s, arrows[0]):
		return ArrowToken, len(arrows[0])
	case first == ':' && l.braces > 0, first == '>' && l.inLeafType:
		return PunctuationToken, 1
	case first == '<' && nameLength(strings.TrimLeftFunc(s[1:], space.InGrammar)) > 0:
		return PunctuationToken, 1
	case first == '<' && strings.HasPrefix(strings.TrimLeftFunc(s[1:], space.InGrammar), "//"):
		return PunctuationToken, 1
	case strings.HasPrefix(s, "...") && !strings.HasPrefix(s, "...."):
		return PunctuationToken, len("...")
	case strings.HasPrefix(s, ".."):
		return PunctuationToken, len("..")
	case first == '@' && l.braces > 0 && isKey(s[1:]):
		return InvalidToken, 1 // an attribute that lacks its quotes
	case strings.HasPrefix(s, "//"):
		return CommentToken, runLength(s, func(r rune) bool { return !space.IsLineEnd(r) })
	case first == '/' && l.inDirective:
		return NumberToken, 1 + runLength(s[1:], isDigit)
	case first == '/':
		return delimited(s, RegexpToken)
	case first == '"':
		return delimited(s, StringToken)
	case first == '@':
		return DirectiveToken, 1 + nameLength(s[1:])
	case strings.ContainsRune(curlyQuotes, first):
		return InvalidToken, curlyLength(s)
	}
	for _, a := range arrows {
		if strings.HasPrefix(s, a) {
			return ArrowToken, len(a)
		}
	}
	_, n := utf8.DecodeRuneInString(s)
	return InvalidToken, n
}

// isSign reports whether r is punctuation wherever it stands.
func isSign(r rune) bool {
	switch r {
	case '(', ')', '[', ']', '{', '}', ',', '|', '*', '+', '?', '!', '&':
		return true
	}
	return false
}

// isKey reports whether s starts with a name, and then the colon of a member.
func isKey(s string) bool {
	return strings.HasPrefix(strings.TrimLeft(s[nameLength(s):], "? "), ":")
}

func isNumberStart(r rune) bool { return isDigit(r) || r == '.' || r == '-' || r == '+' }

// delimited scans a token that ends with the byte it starts with. If the line
// ends first, the token is invalid.
func delimited(s string, kind TokenKind) (TokenKind, int) {
	escaped := false
	for i := 1; i < len(s); i++ {
		switch {
		case s[i] == '\n' || s[i] == '\r':
			return InvalidToken, i
		case s[i] == s[0] && !escaped:
			return kind, i + 1
		}
		escaped = s[i] == '\\' && !escaped
	}
	return InvalidToken, len(s)
}

const curlyQuotes = "“”„‟‘’‚«»"

// curlyLength returns the length of the text in curly quotes that starts s, or
// of the one quote if no partner is near.
func curlyLength(s string) int {
	const longestName = 200
	_, opener := utf8.DecodeRuneInString(s)
	near := s[opener:min(len(s), longestName)]
	i := strings.IndexAny(near, curlyQuotes+"\"\r\n")
	if i < 0 || near[i] == '\r' || near[i] == '\n' {
		return opener
	}
	_, closer := utf8.DecodeRuneInString(near[i:])
	return opener + i + closer
}

// is reports whether t is the given punctuation.
func (t Token) is(sign rune) bool { return t.Kind == PunctuationToken && t.firstRune == sign }

func (t Token) isRepeat() bool { return t.is('*') || t.is('+') || t.is('?') }

func (t Token) isPrefix() bool { return t.is('!') || t.is(twoDots) }

// nesting returns 1 for an opening bracket, -1 for a closing one, and else 0.
func (t Token) nesting() int {
	if t.is('(') || t.is('[') || t.is('{') {
		return 1
	}
	if t.is(')') || t.is(']') || t.is('}') {
		return -1
	}
	return 0
}

// closer returns the bracket that closes t, which opens one.
func (t Token) closer() rune { return rune(")]}"[strings.IndexRune("([{", t.firstRune)]) }

func (t Token) isLabel() bool { return t.Kind == NameToken || t.Kind == StringToken }
