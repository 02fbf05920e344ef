package textbook

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/internal/kinds"
	"github.com/treespine/treespine/tree/source"
)

// undeclared stands for the directive of what the rules show by themselves.
const undeclared = ""

// meantDirectives has the directive that each keyword is meant as.
var meantDirectives = map[string]string{
	"start": "start", "starts": "start", "initial": "start", "init": "start", "axiom": "start", "root": "start",
	"final": "final", "finals": "final", "accept": "final", "accepts": "final", "accepting": "final",
	"terminals": "terminals", "alphabet": "terminals", "signature": "terminals", "sigma": "terminals",
	"symbols": "terminals", "ops": "terminals",
	"bottom": "bottom", "require": "require", "allow": "allow",
	"states": undeclared, "nonterminals": undeclared, "non-terminals": undeclared, "variables": undeclared,
	"rules": undeclared, "productions": undeclared, "transitions": undeclared,
}

var keywordLine = pattern(`^ *((@?)([A-Za-z][A-Za-z-]*)(?: (?:states?|symbols?)\b)? *[:=]? *\{?([^{}\n]*?)\}?\.?) *$`)

// directiveLines finds directives that are written as sets, under another name, or without their @.
func directiveLines(f *file) (found []finding) {
	for m := range matches(keywordLine, f.broken) {
		line := m[1]
		keyword := strings.ToLower(cut(f.broken, m[3]))
		meant, isKeyword := meantDirectives[keyword]
		if !isKeyword || !f.hasErrorIn(line) || hasArrow(cut(f.broken, line)) {
			continue
		}
		// Without its @, the word may as well be the key of a member, or a nonterminal.
		if isEmpty(m[2]) && (line.Start > m[0].Start || f.isOnRightSide(f.spelling(m[3]))) {
			continue
		}
		if meant == undeclared {
			w := rewrite{{Span: line, Text: "// " + f.spelling(line)}}
			found = append(found, w.finding(anError, "Make this line a comment",
				keyword+" need no declaration or heading: the rules show them")...)
			continue
		}
		written, ok := f.directiveFor(meant, f.items(f.withoutParentheses(m[4])))
		if !ok || written == f.spelling(line) {
			continue
		}
		why := "a directive lists its names with only spaces between them"
		switch {
		case isEmpty(m[2]):
			why = "a directive starts with @"
		case keyword != meant:
			why = "there is no directive @" + keyword
		case meant == "terminals":
			why = "@terminals lists each name with a slash and its rank"
		}
		w := rewrite{{Span: line, Text: written}}
		found = append(found, w.finding(anError, "Replace with "+brief(written), why+": write "+brief(written))...)
	}
	return found
}

// withoutParentheses returns the inside of a tuple, and any other span as it is.
func (f *file) withoutParentheses(at source.Span) source.Span {
	if text := cut(f.broken, at); strings.HasPrefix(text, "(") && strings.HasSuffix(text, ")") {
		return span(at.Start+1, at.End-1)
	}
	return at
}

func (f *file) isOnRightSide(name string) bool {
	return slices.ContainsFunc(f.g.Rules, func(r *grammar.Rule) bool { return mentions(r.Right, name) })
}

func hasArrow(s string) bool { return strings.Contains(s, "->") || strings.Contains(s, "→") }

// directiveFor returns the line that lists some items under a directive.
func (f *file) directiveFor(directive string, items []string) (string, bool) {
	line := "@" + directive
	for _, item := range items {
		ok := isLabel(item)
		if directive == "terminals" {
			item, ok = f.rankedSymbol(item)
		}
		if !ok {
			return "", false
		}
		line += " " + item
	}
	return line, len(items) > 0
}

func isLabel(s string) bool { return wholeLabel().MatchString(withoutFreeText(s)) }

var (
	// withRank has a name, and then its rank, or a place for each child, or neither.
	withRank     = pattern(`\A(.+?)(?:[/:^](\d+)|\^?[({](\d+)[)}]|(\([^()]*\)))?\z`)
	superscripts = strings.NewReplacer("⁽", "", "⁾", "",
		"⁰", "^0", "¹", "^1", "²", "^2", "³", "^3", "⁴", "^4", "⁵", "^5", "⁶", "^6", "⁷", "^7", "⁸", "^8", "⁹", "^9")
)

// rankedSymbol returns f/2 for f:2, f(2), f², f^(2) or f(,), and for an f that
// has two children in the rules.
func (f *file) rankedSymbol(item string) (string, bool) {
	parts := withRank().FindStringSubmatch(superscripts.Replace(item))
	if parts == nil || !isLabel(parts[1]) {
		return "", false
	}
	symbol := parts[1]
	rank := parts[2] + parts[3]
	places := parts[4]
	if places != "" {
		rank = strconv.Itoa(strings.Count(places, ",") + 1)
	}
	if rank != "" {
		return symbol + "/" + rank, true
	}
	if kinds.Of(f.g.Kind).Ranks != kinds.RanksWritten {
		return "", false
	}
	for _, r := range f.g.Rules {
		for _, t := range termsOf(r) {
			if t.Name == symbol {
				return fmt.Sprintf("%s/%d", symbol, len(t.Args)), true
			}
		}
	}
	return "", false
}
