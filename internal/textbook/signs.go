package textbook

import (
	"fmt"
	"regexp"
	"strings"
	"unicode/utf8"

	"github.com/treespine/treespine/internal/kinds"
	"github.com/treespine/treespine/tree/source"
)

// A sign is something that books write, and the text that stands for it here.
type sign struct {
	pattern func() *regexp.Regexp // its first group is the sign
	inside  bool                  // it may stand in brackets too
	with    string
	message string // takes the sign
	// The titles of the fix for one use, and for several.
	one, many string
}

const (
	foreignArrow = `\\(?:to|mapsto|(?:long)?[rR]ightarrow)\b|->>|\|->|- +>|[-−–—－‐=＝~]+[→＞]|[−－‐＝~]+>|[-–—]{3,}>|[–—]{2}>|:-|<-|>|[↦⟼⇾↣↠⇨⇛⭢➔➙➛➜➝➞➡⊢\x{F0AE}\x{F0E0}]`
	foreignBar   = `[∣│┃¦｜❘⏐‖∥丨∪]|\\(?:mid|vert)\b|\\\||\|\|`
)

var signs = []sign{
	{
		pattern: pattern(`^ *((?:\d+[.):]|\(_+\)|\[_+\]|[rRpP]_?[\d₀-₉]+ *[:.)]|[-*•·–]) +)` + leftSide + ` *` + arrow),
		message: "expected a rule, found %s; rules have no numbers or bullets",
		one:     "Remove it", many: "Remove them",
	},
	{
		pattern: pattern(`^ *` + leftSide + ` *(` + foreignArrow + `)`),
		with:    "->",
		message: "expected ->, found %s; a rule is written left -> right",
		one:     "Replace with ->", many: "Replace each with ->",
	},
	{
		pattern: pattern(`(` + foreignBar + `)`),
		inside:  true,
		with:    "|",
		message: "expected |, found %s; alternatives are set apart by the keyboard's bar",
		one:     "Replace with |", many: "Replace each with |",
	},
	{
		pattern: pattern(`[\pL\pN]([′ʹ´])`),
		inside:  true,
		with:    "'",
		message: "a name cannot have %s; its prime is the apostrophe '",
		one:     "Replace with '", many: "Replace each with '",
	},
	{
		pattern: pattern(`[^.\s]( *[.。]) *$`),
		message: "expected the next rule, found %s; a rule does not end with a full stop",
		one:     "Remove the full stop", many: "Remove the full stops",
	},
}

// foreignSigns finds arrows, bars, primes, full stops and rule numbers.
func foreignSigns(f *file) (found []finding) {
	for _, s := range signs {
		mask := f.outer
		if s.inside {
			mask = f.broken
		}
		var w rewrite
		for m := range matches(s.pattern, mask) {
			w.replace(m[1], s.with)
		}
		if len(w) > 0 {
			message := fmt.Sprintf(s.message, strings.TrimSpace(f.show(w[0].Span)))
			found = append(found, w.finding(anError, w.title(s.one, s.many), message)...)
		}
	}
	return found
}

var subscript = pattern(`[\pL\pN']_(\{([\pL\pN]+)\})`)

// latexSubscripts finds q_{f}.
func latexSubscripts(f *file) []finding {
	var w rewrite
	for m := range matches(subscript, f.broken) {
		w.replace(m[1], f.spelling(m[2]))
	}
	if len(w) == 0 {
		return nil
	}
	return w.finding(anError, "Remove the braces", "a name has no braces: write _"+w[0].Text+" for _"+f.show(w[0].Span))
}

var arrowLine = pattern(`^ *(\S.*?)??(` + arrow + `).*\n?`)

// repeatedArrows finds alternatives that each have an arrow, under one left side.
func repeatedArrows(f *file) []finding {
	if f.broken == "" || !hasLineStartingWithArrow(f.text) {
		return nil
	}
	var w rewrite
	lastEnd := -1
	// The parser takes the alternative above for a left side, so these may be well formed.
	mask := withoutFreeText(f.text)
	for m := range matches(arrowLine, mask) {
		if isEmpty(m[1]) && m[0].Start == lastEnd {
			w.replace(m[2], strings.Repeat(" ", utf8.RuneCountInString(cut(mask, m[2]))-1)+"|")
		}
		lastEnd = m[0].End
	}
	if len(w) == 0 {
		return nil
	}
	return w.finding(anError, w.title("Replace with |", "Replace each with |"), "a rule has one arrow; a further alternative starts with |")
}

func hasLineStartingWithArrow(text string) bool {
	for line := range strings.Lines(text) {
		line = strings.TrimSpace(line)
		if strings.HasPrefix(line, "->") || strings.HasPrefix(line, "→") {
			return true
		}
	}
	return false
}

var upward = pattern(`\( *(↑|[-−]1) *[,)]`)

// upwardMoves finds a walker's move to the parent that is written as an arrow or a number.
func upwardMoves(f *file) []finding {
	if kinds.Of(f.g.Kind).Ranks != kinds.RanksDeclared {
		return nil
	}
	var w rewrite
	for m := range matches(upward, f.broken) {
		w.replace(m[1], "up")
	}
	if len(w) == 0 {
		return nil
	}
	return w.finding(anError, w.title("Replace with up", "Replace each with up"),
		"expected a move (up, stay, or a child's number from 1), found "+f.show(w[0].Span))
}

var (
	// rightSides has the text after a line's first arrow, or after the bar that starts it.
	rightSides     = pattern(`^ *(?:(` + leftSide + `) *` + arrow + `|\|)(.*)`)
	separator      = pattern(` *([,;]| or | / | \+ ) *`)
	closedBrackets = pattern(`\(_*\)|\[_*\]|\{_*\}`)
	startsRule     = pattern(`\A` + leftSide + ` *` + arrow)
)

// separators finds rules, and alternatives, that are listed as in a sentence.
func separators(f *file) (found []finding) {
	var rules, alternatives rewrite
	for line := range matches(rightSides, f.outer) {
		right := line[2]
		if strings.ContainsAny(closedBrackets().ReplaceAllString(cut(f.outer, right), ""), "()[]{}") {
			continue // its commas may be those of a bracket that is left open
		}
		for m := range matchesIn(separator, f.outer, right) {
			switch rest := f.outer[m[0].End:right.End]; {
			case rest == "" || m[0].Start == right.Start:
			case startsRule().MatchString(rest):
				rules.replace(m[0], source.LineEnd(f.text))
			default:
				alternatives.replace(m[0], " | ")
			}
		}
	}
	if len(rules) > 0 {
		found = rules.finding(anError, "Put each rule on its own line", "rules are not listed with a sign between them")
	}
	if len(alternatives) > 0 {
		message := fmt.Sprintf("expected |, found %q; alternatives are set apart by |", strings.TrimSpace(f.show(alternatives[0].Span)))
		title := alternatives.title("Replace with |", "Replace each with |")
		found = append(found, alternatives.finding(anError, title, message)...)
	}
	for i := range found {
		found[i].at = f.withoutSpace(found[i].at)
	}
	return found
}
