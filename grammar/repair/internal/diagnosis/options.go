package diagnosis

import (
	"encoding/binary"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/internal/states"
	"github.com/treespine/treespine/grammar/internal/words"
	"github.com/treespine/treespine/tree"
	"github.com/treespine/treespine/tree/source"
)

// An option is one thing that a person could type at a place.
type option struct {
	text    string
	isLabel bool         // text is a label, and not a description such as "a string"
	syms    []states.Sym // that have it at their root
}

// An optionList holds the options for some choices, each once, in the grammar's order.
type optionList struct {
	options  []option
	literals []string       // the labels that are spelt out
	index    map[string]int // of the option for each of those
}

// maxLists bounds the cache of option lists.
const maxLists = 4096

// maxListed is how many options a message names, if there are over one more.
const maxListed = 5

func (e *examination) optionsFor(choices []Choice) *optionList {
	key := []byte(e.tree.Notation())
	for _, choice := range choices {
		key = binary.AppendVarint(key, int64(choice.Sym))
	}
	list := e.lists[string(key)]
	if list != nil {
		return list
	}
	list = &optionList{index: map[string]int{}}
	byText := map[string]int{}
	for _, choice := range choices {
		shapes, conditions := e.shapesOf(choice.Sym)
		for _, sym := range shapes {
			for _, t := range e.rootTerms(sym, conditions) {
				text, isLabel := e.describeTerm(t)
				i, ok := byText[text]
				if !ok {
					i = len(list.options)
					byText[text] = i
					list.options = append(list.options, option{text: text, isLabel: isLabel})
				}
				list.add(i, t, sym)
			}
		}
	}
	e.Budget.Spend(len(list.options))
	if len(e.lists) == maxLists {
		clear(e.lists)
	}
	e.lists[string(key)] = list
	return list
}

// rootTerms returns the terms that sym itself has for the root of a tree. For one
// of the conditions, that is its operator.
func (m *model) rootTerms(sym states.Sym, conditions []states.Sym) (terms []*grammar.Term) {
	if slices.Contains(conditions, sym) {
		return []*grammar.Term{m.Symbols[sym].Operator()}
	}
	if sym == states.Any {
		return []*grammar.Term{grammar.NewTerm(grammar.Any, "_")}
	}
	for _, p := range m.Symbols[sym].OwnPatterns() {
		terms = append(terms, m.Patterns[p].Term)
	}
	return terms
}

// add notes that option i stands for a term of sym.
func (l *optionList) add(i int, t *grammar.Term, sym states.Sym) {
	o := &l.options[i]
	if len(o.syms) == 0 || o.syms[len(o.syms)-1] != sym {
		o.syms = append(o.syms, sym)
	}
	_, isListed := l.index[t.Name]
	if t.Op == grammar.Terminal && !isListed {
		l.index[t.Name] = i
		l.literals = append(l.literals, t.Name)
	}
}

// listFor names the options for the place of n, which may be tree.None. The
// near labels come first, and then those that its children fit.
func (e *examination) listFor(l *optionList, n tree.Node, near []string) string {
	var first []int
	take := func(i int) {
		if len(first) <= maxListed && !slices.Contains(first, i) {
			first = append(first, i)
		}
	}
	for _, label := range near {
		take(l.index[label])
	}
	if n != tree.None {
		relabeled := e.stateUnderAnyLabel(n)
		for i := 0; i < len(l.options) && len(first) <= maxListed && len(l.options) > maxListed+1; i++ {
			if e.HasAny(relabeled, l.options[i].syms) {
				take(i)
			}
		}
	}
	for i := 0; i < len(l.options) && len(first) <= maxListed; i++ {
		take(i)
	}
	var names []string
	for _, i := range first {
		names = append(names, l.options[i].text)
	}
	if len(l.options) > maxListed+1 {
		names[maxListed] = fmt.Sprintf("one of %d others", len(l.options)-maxListed)
	}
	return words.Or(names)
}

// Alike returns the labels that are spelt like one, nearest first, and then those
// that only add something at its start or end, or leave it out, as NP-SBJ does to NP.
func Alike(label string, among []string) []string {
	const shortestStem = 2
	alike := source.Nearest(label, among)
	near := alike
	for _, other := range among {
		stem, longer := label, other
		if len(other) < len(label) {
			stem, longer = other, label
		}
		isRelated := len(stem) >= shortestStem && (strings.HasPrefix(longer, stem) || strings.HasSuffix(longer, stem))
		if isRelated && other != label && len(alike) <= maxListed && !slices.Contains(near, other) {
			alike = append(alike, other)
		}
	}
	return alike
}

// describeTerm says what a person has to write for the root of t.
func (e *examination) describeTerm(t *grammar.Term) (text string, isLabel bool) {
	isContainer := e.isData && e.tree.Notation() != tree.XML && t.Op == grammar.Terminal
	switch {
	case t.IsOperator():
		return "anything that matches " + words.Term(t), false
	case t.Op == grammar.Any:
		return "anything", false
	case t.Op == grammar.Regexp && (t.Name == grammar.AnyLabel || t.Name == ".*") && t.Construct == grammar.Plain && len(t.Args) == 0:
		return "any leaf", false
	case t.IsAnyString() && e.tree.Notation() == tree.XML:
		return "text", false
	case t.IsAnyString():
		return "a string", false
	case t.Construct == grammar.StringLeaf && t.Op == grammar.Regexp:
		return "a string like " + words.Head(grammar.NewTerm(grammar.Regexp, t.Name)), false
	case t.Construct == grammar.StringLeaf:
		return quoted(t.Name), false
	case t.Construct == grammar.NumberLeaf:
		return "a number", false
	case t.Construct == grammar.IntegerLeaf:
		return "an integer", false
	case t.Construct == grammar.BooleanLeaf:
		return "a boolean", false
	case t.Construct == grammar.NullLeaf && e.tree.Notation() == tree.PythonDump:
		return "None", false
	case t.Construct == grammar.NullLeaf:
		return "null", false
	case t.Construct == grammar.ListNode || isContainer && t.Name == "array":
		return "a list", false
	case isContainer && t.Name == "object":
		return "an object without a tag", false
	case t.Op == grammar.Terminal:
		return e.spell(t.Name), true
	}
	return words.Head(grammar.NewTerm(t.Op, t.Name)), false
}

// describeNode says what is written at n.
func (e *examination) describeNode(n tree.Node) string {
	label := e.tree.Label(n)
	switch {
	case e.tree.IsString(n) && e.tree.Notation() == tree.XML:
		return "the text " + quoted(label)
	case e.tree.IsString(n):
		return "the string " + quoted(label)
	case e.tree.IsList(n):
		return "a list"
	case e.isData && e.tree.Notation() != tree.XML && e.tree.IsRecord(n) && label == "object":
		return "an object without a tag"
	}
	return e.spell(label)
}

// spell returns a label for a message.
func (e *examination) spell(label string) string {
	return Spell(label, e.tree.Notation())
}

// Spell returns a label for a message about a tree in some notation. Labels such
// as "name:" and "@href" need quotes only where term notation is being written.
func Spell(label string, in tree.Notation) string {
	isBare := func(s string) bool { return s != "" && words.Label(s) == s }
	isWordy := func(r rune) bool { return unicode.IsLetter(r) || unicode.IsDigit(r) }
	switch {
	case in == tree.Bracket && !strings.ContainsFunc(label, isWordy):
		return quoted(label) // or it would pass for the message's own punctuation
	case in != tree.Term && isBare(strings.Trim(label, "@:")):
		return label
	}
	return words.Label(label)
}

func quoted(text string) string {
	return strconv.Quote(words.Cut(text))
}
