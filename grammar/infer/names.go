package infer

import (
	"cmp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/internal/lazyregexp"
)

// names hands out nonterminals. One may be spelled like a terminal, which the
// printer then quotes.
type names struct{ namer *grammar.Namer }

func newNames() *names { return &names{grammar.NewNamer()} }

// punctuationNames names the labels that have no letters.
var punctuationNames = map[string]string{
	",": "Comma", ".": "Stop", ":": "Colon", ";": "Semicolon", "``": "Open-quote", "''": "Close-quote",
	`"`: "Quote", "$": "Dollar", "#": "Hash", "+": "Plus", "-": "Minus", "*": "Times", "/": "Slash",
	"=": "Equals", "<": "Less", ">": "Greater", "_": "Blank", "": "Top",
}

func (n *names) nonterminal(label string) *grammar.Term {
	const longest = 40
	name := []rune(strings.TrimLeft(cmp.Or(punctuationNames[label], label), "-_@"))
	name = name[:min(len(name), longest)]
	return grammar.NewTerm(grammar.Nonterminal, n.namer.Fresh(capitalize(string(name))))
}

func capitalize(s string) string {
	r, size := utf8.DecodeRuneInString(s)
	if size == 0 {
		return s
	}
	return string(unicode.ToUpper(r)) + s[size:]
}

func terminal(label string) *grammar.Term { return grammar.NewTerm(grammar.Terminal, label) }

func (s *sort) name() string {
	if s.owner == nil {
		return cmp.Or(punctuationNames[s.label], strings.Trim(s.label, "-"), s.label)
	}
	return s.owner.name() + "." + cmp.Or(strings.Trim(s.label, "@:"), "value")
}

// name calls a slot after what its sorts have in common, or after its place.
func (s *slot) name() string {
	if s.part != "" {
		return s.parent.name() + "." + s.part
	}
	if ending := commonEnding(s.seen); ending != "" {
		return ending
	}
	if s.parent.role == field {
		return s.parent.name()
	}
	return s.parent.name() + ".item"
}

func (k *class) name() string {
	if ending := commonEnding(k.members); ending != "" {
		return ending
	}
	isOutside := func(s *sort) bool { return k.members[s] == 0 }
	if last := k.slots[len(k.slots)-1]; last.isRoot && !slices.ContainsFunc(last.seen.sorts(), isOutside) {
		return "Tree"
	}
	return k.slots[0].name()
}

// lastWord matches the Expression of CallExpression and of call_expression.
var lastWord = lazyregexp.New(`(?:\p{Ll}(\p{Lu}\p{Ll}+)|[_-](\p{Ll}+))$`)

func lastWordOf(label string) string {
	m := lastWord().FindStringSubmatch(label)
	if m == nil {
		return ""
	}
	return m[1] + m[2]
}

func (s *sort) ending() string {
	if s.role != node {
		return ""
	}
	return lastWordOf(s.label)
}

// commonEnding returns the word that ends a third of the labels, or "".
func commonEnding(sorts sortCounts) string {
	var endings []string
	for _, s := range sorts.sorts() {
		endings = append(endings, s.ending())
	}
	return commonWord(endings)
}

// commonWord returns the word that is a third of some words, or "".
func commonWord(words []string) string {
	counts := map[string]int{}
	best := ""
	for _, word := range words {
		if word != "" {
			counts[word]++
		}
		if counts[word] > counts[best] {
			best = word
		}
	}
	if 3*counts[best] < len(words) {
		return ""
	}
	return best
}

// singular returns what one item is called in a list with that key.
func singular(key string) string {
	switch {
	case key == "children":
		return "child"
	case strings.HasSuffix(key, "ies"):
		return strings.TrimSuffix(key, "ies") + "y"
	case strings.HasSuffix(key, "sses"):
		return strings.TrimSuffix(key, "es")
	case strings.HasSuffix(key, "ss"), strings.HasSuffix(key, "us"), len(key) < 3:
		return key
	}
	return strings.TrimSuffix(key, "s")
}
