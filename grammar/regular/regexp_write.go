package regular

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"regexp/syntax"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/internal/lazyregexp"
)

// longestRegexp is the most bytes in a pattern that is made up
// for a set of labels. A longer one is of use to nobody.
const longestRegexp = 50_000

var errRegexpTooLong = errors.New("the result has a set of labels whose regular expression is too long to write; " +
	"subset and equal can still compare these grammars")

// A regexpWriter turns a scanner back into a regular expression.
type regexpWriter struct {
	*scanner
	named   []namedClass
	classes map[*expr]string // each set of atoms, once written
}

// A namedClass is a Unicode class such as \pL, whose ranges would fill pages.
type namedClass struct {
	name   string
	ranges []runeRange
}

var unicodeClass = lazyregexp.New(`\\[pP](\w|\{\w+\})`)

// newRegexpWriter returns a writer that knows the Unicode classes in exprs.
func newRegexpWriter(s *scanner, exprs []string) *regexpWriter {
	w := &regexpWriter{scanner: s, classes: map[*expr]string{}}
	for _, use := range sortedSet(unicodeClass().FindAllString(strings.Join(exprs, " "), -1)) {
		for _, name := range []string{`\p` + use[2:], `\P` + use[2:]} {
			if parsed, err := syntax.Parse(name, syntax.Perl); err == nil && parsed.Op == syntax.OpCharClass {
				class := namedClass{name: name}
				for pair := range slices.Chunk(parsed.Rune, 2) {
					class.ranges = append(class.ranges, runeRange{pair[0], pair[1]})
				}
				w.named = append(w.named, class)
			}
		}
	}
	return w
}

// pattern returns a regular expression for the labels with these verdicts.
func (s *regexpWriter) pattern(b *budget.Budget, verdicts map[int32]bool) (string, error) {
	words := &fta{rules: []rule{{0, none, none, 0}}}
	for q, next := range s.next {
		words.addState(stateInfo{final: verdicts[s.verdict[q]]})
		for atom, to := range next {
			words.addRule(int32(atom), State(q), none, to)
		}
	}
	words = words.trim().minimize(b)
	graph := (&exprBuilder{b: b}).graphOf(words, words.index(leftChild), []State{0}, nil)
	e := graph.expression()
	if e == nil {
		return "", b.Err("writing a regular expression for a set of labels")
	}
	var text strings.Builder
	if !s.write(&text, e, true) {
		return "", errRegexpTooLong
	}
	expr := cmp.Or(text.String(), "()")
	if strings.Contains(expr, ".") {
		expr = "(?s)" + expr // a dot must match a line break too
	}
	if _, err := regexp.Compile(expr); err != nil {
		return "", errRegexpTooLong
	}
	return expr, nil
}

// write prints e in Go's syntax, and reports whether it was short enough.
func (s *regexpWriter) write(w *strings.Builder, e *expr, bare bool) bool {
	if w.Len() > longestRegexp {
		return false
	}
	if e.op == oneOf {
		if s.classes[e] == "" {
			s.classes[e] = s.characterClass(e.letters)
		}
		w.WriteString(s.classes[e])
		return true
	}
	if !bare {
		w.WriteByte('(')
		defer w.WriteByte(')')
	}
	for i, arg := range e.args {
		if i > 0 && e.op == grammar.Choice {
			w.WriteByte('|')
		}
		if !s.write(w, arg, e.op == grammar.Choice || e.op == grammar.Sequence && arg.op != grammar.Choice) {
			return false
		}
	}
	w.WriteString(map[grammar.Op]string{grammar.Star: "*", grammar.Plus: "+", grammar.Optional: "?"}[e.op])
	return true
}

// characterClass returns the shorter of the class of these atoms and the
// negated class of the others.
func (s *regexpWriter) characterClass(atoms []int32) string {
	var in, out []runeRange
	for n, ranges := range s.atoms {
		if _, ok := slices.BinarySearch(atoms, int32(n)); ok {
			in = append(in, ranges...)
		} else {
			out = append(out, ranges...)
		}
	}
	switch {
	case len(out) == 0:
		return "."
	case len(in) == 1 && in[0].lo == in[0].hi:
		return escapeRune(in[0].lo, `\.+*?()|[]{}^$`)
	}
	listed, negated := "["+s.members(in)+"]", "[^"+s.members(out)+"]"
	if len(negated) < len(listed) {
		return negated
	}
	return listed
}

// members returns what stands in the brackets of a class of these runes.
func (s *regexpWriter) members(ranges []runeRange) string {
	names, rest := "", ranges
	for _, class := range s.named {
		if len(without(class.ranges, append(slices.Clip(ranges), surrogates))) > 0 {
			continue
		}
		if shorter := without(rest, class.ranges); len(shorter) < len(rest) {
			names, rest = names+class.name, shorter
		}
	}
	return names + writeRanges(rest)
}

var surrogates = runeRange{0xD800, 0xDFFF}

func byStart(r, s runeRange) int { return cmp.Compare(r.lo, s.lo) }

// without returns the runes of ranges that are not in holes.
func without(ranges, holes []runeRange) (rest []runeRange) {
	holes = slices.SortedFunc(slices.Values(holes), byStart)
	for _, r := range slices.SortedFunc(slices.Values(ranges), byStart) {
		for len(holes) > 0 && holes[0].lo <= r.hi {
			if holes[0].lo > r.lo {
				rest = append(rest, runeRange{r.lo, holes[0].lo - 1})
			}
			r.lo = max(r.lo, holes[0].hi+1)
			if r.lo > r.hi {
				break
			}
			holes = holes[1:]
		}
		if r.lo <= r.hi {
			rest = append(rest, r)
		}
	}
	return rest
}

func writeRanges(ranges []runeRange) string {
	const special = `\[]^-`
	slices.SortFunc(ranges, byStart)
	var w strings.Builder
	for i := 0; i < len(ranges); i++ {
		lo := ranges[i].lo
		for i+1 < len(ranges) && ranges[i+1].lo == ranges[i].hi+1 {
			i++
		}
		w.WriteString(escapeRune(lo, special))
		if ranges[i].hi > lo+1 {
			w.WriteByte('-')
		}
		if ranges[i].hi > lo {
			w.WriteString(escapeRune(ranges[i].hi, special))
		}
	}
	return w.String()
}

// escapeRune spells r so that it is visible, and survives normalization.
func escapeRune(r rune, special string) string {
	text := string(r)
	switch {
	case strings.ContainsRune(special, r):
		return `\` + text
	case r == '\n':
		return `\n`
	case unicode.IsPrint(r) && norm.NFC.QuickSpanString(text) == len(text) && !unicode.IsMark(r):
		return text
	}
	return fmt.Sprintf(`\x{%X}`, r)
}
