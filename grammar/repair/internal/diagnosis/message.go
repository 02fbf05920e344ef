package diagnosis

import (
	"fmt"
	"strings"
	"unicode"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/internal/states"
	"github.com/treespine/treespine/grammar/internal/words"
	"github.com/treespine/treespine/tree"
	"github.com/treespine/treespine/tree/source"
)

// message words a mistake, for which its node has that reading.
func (e *examination) message(m *Mistake, r reading) string {
	switch m.Kind {
	case Missing:
		return e.missingMessage(m)
	case Surplus:
		return e.surplusMessage(m)
	case Misnamed:
		return e.misnamedMessage(m)
	case Mislabeled:
		return e.mislabeledMessage(m)
	case Swapped:
		return fmt.Sprintf("%s has %s before %s, but expects them the other way round",
			m.subject, e.describeNode(m.Node), e.describeNode(m.Other))
	case Wrapped:
		return fmt.Sprintf("this %s is one level too many: its child belongs in its place", e.describeNode(m.Node))
	case Unwrapped:
		above, _ := e.describeTerm(e.Patterns[r.pattern].Term)
		return fmt.Sprintf("this %s does not fit here without a node above it, such as %s", e.describeNode(m.Node), above)
	}
	return e.misplacedMessage(m)
}

// isList reports whether the parent of a row is a list.
func (e *examination) isList(row Row) bool {
	return row.Pattern.Construct == grammar.ListNode || e.tree.IsList(row.Parent)
}

// subject names the parent of a row. One that has no name goes by its key.
func (e *examination) subject(row Row) string {
	label := e.tree.Label(row.Parent)
	isNameless := e.isList(row) || label == "object" && (e.isData || row.Pattern.Construct == grammar.RecordTag)
	switch {
	case isNameless && row.isInMember:
		return e.spell(e.tree.Label(row.above))
	case e.isList(row):
		return "this list"
	case isNameless:
		return "this object"
	case label == "":
		return "the node without a label"
	}
	return e.spell(label)
}

// wantedName returns the nonterminal that stands for all that is wanted, if it
// is one that the user has named.
func (e *examination) wantedName(m *Mistake, list *optionList) string {
	if !e.Names || len(m.Wanted) != 1 || len(list.options) < 2 {
		return ""
	}
	t := m.Wanted[0].Term
	_, isAlsoLabel := list.index[t.Name]
	if t.Op != grammar.Nonterminal || isAlsoLabel || strings.Contains(t.Name, ".") {
		return ""
	}
	return words.Cut(t.Name)
}

func (e *examination) misplacedMessage(m *Mistake) string {
	list := e.optionsFor(m.Wanted)
	label := e.tree.Label(m.Node)
	near := Alike(label, list.literals)
	if len(near) > 0 && !m.IsKnownLabel && len(source.Nearest(label, near[:1])) > 0 {
		m.Spelling = near[0]
	}
	wanted := e.listFor(list, m.Node, near)
	found := e.describeFound(m, list)
	name := e.wantedName(m, list)
	glossary := ""
	if name != "" {
		glossary = fmt.Sprintf("; %s can be %s", name, wanted)
		wanted = name
	}
	if name != "" && m.Parent != tree.None && (m.isKeyValue || e.isList(m.Row)) {
		wanted = withArticle(name)
	}
	switch {
	case m.Parent == tree.None:
		return fmt.Sprintf("expected %s at the root, found %s%s", wanted, found, glossary)
	case m.isKeyValue && e.tree.Next(m.Parent+1) == e.tree.Next(m.Parent):
		key := strings.TrimSuffix(m.subject, ":")
		return fmt.Sprintf("%s must be %s, found %s%s", key, wanted, found, glossary)
	case e.isList(m.Row):
		return fmt.Sprintf("item %d of %s must be %s, found %s%s", m.Position+1, m.subject, wanted, found, glossary)
	}
	return fmt.Sprintf("%s expects %s as child %d, found %s%s", m.subject, wanted, e.childNumber(m), found, glossary)
}

// childNumber returns which child is in question, from 1. Attributes do not count.
func (e *examination) childNumber(m *Mistake) int {
	number := m.Position + 1
	if m.Kind == Missing {
		number = m.ordinal
	}
	if e.tree.Notation() == tree.XML {
		for c := m.Parent + 1; c < e.tree.Next(m.Parent) && e.tree.IsMember(c); c = e.tree.Next(c) {
			number--
		}
	}
	return max(number, 1)
}

// describeFound names the misplaced node, and says what sets it apart from a
// label that is wanted.
func (e *examination) describeFound(m *Mistake, list *optionList) string {
	found := e.describeNode(m.Node)
	if e.tree.IsString(m.Node) || e.tree.IsList(m.Node) {
		return found
	}
	asLeaf := e.Close(e.OpenNode(e.tree, m.Node))
	asString := e.Close(e.OpenString(e.tree.Label(m.Node)))
	for _, choice := range m.Wanted {
		switch {
		case e.tree.Size(m.Node) > 1 && !e.isData && e.Has(asLeaf, choice.Sym):
			return found + " with children"
		case e.tree.Size(m.Node) == 1 && !e.isData && e.Has(asString, choice.Sym):
			return found + " without quotes"
		}
	}
	_, isListed := list.index[e.tree.Label(m.Node)]
	if isListed {
		return words.Cut(e.tree.BriefIn(m.Node, briefWidth, e.tree.Notation()))
	}
	return found
}

// briefWidth is how much of a subtree a message shows.
const briefWidth = 32

func (e *examination) mislabeledMessage(m *Mistake) string {
	label := e.describeNode(m.Node)
	if e.tree.Size(m.Node) == 1 {
		return fmt.Sprintf("this %s lacks all its children", label)
	}
	h := e.OpenAny()
	for _, state := range m.ChildStates(e.Table, e.tree, e.nodeStates) {
		h = e.AddChild(h, state)
	}
	var fitting []string
	for pattern := range e.Matched(h) {
		for _, choice := range m.Wanted {
			if e.mayBecome(m.Node, pattern.Term) && e.Has(e.Only(pattern.Left), choice.Sym) {
				text, _ := e.describeTerm(pattern.Term)
				fitting = append(fitting, text)
			}
		}
	}
	parts := "children"
	if e.isData && e.tree.Notation() != tree.XML {
		parts = "members"
	}
	return fmt.Sprintf("the %s of this %s do not fit it here, but fit %s", parts, label, words.Or(fitting))
}

// ChildStates returns the states of the children of a mistake's node, as they
// are once the mistakes below it are mended.
func (m *Mistake) ChildStates(table *states.Table, t *tree.Tree, nodeStates states.NodeStates) []states.State {
	if m.Children != nil {
		return m.Children
	}
	return table.ChildStates(t, nodeStates, m.Node, nil)
}

func (e *examination) missingMessage(m *Mistake) string {
	list := e.optionsFor(m.Wanted)
	subject := m.subject
	wanted := e.listFor(list, tree.None, nil)
	switch {
	case m.lacking > 0:
		return fmt.Sprintf("%s lacks %d children, of which the first can be %s", subject, m.lacking, wanted)
	case m.isRepeated:
	case m.IsMember:
		return fmt.Sprintf("%s lacks the %s %s", subject, e.memberNoun(), wanted)
	case len(list.options) == 1 && e.hasFields && isField(m.Wanted[0].Term):
		return fmt.Sprintf("%s lacks the field %s", subject, strings.TrimSuffix(wanted, ":"))
	case len(list.options) == 1 && list.options[0].isLabel && e.hasFields:
		return fmt.Sprintf("%s lacks %s as child %d", subject, withArticle(wanted), m.ordinal)
	case len(list.options) == 1 && list.options[0].isLabel && m.Wanted[0].Term.Op == grammar.Nonterminal:
		return fmt.Sprintf("%s lacks %s", subject, withArticle(wanted))
	case len(list.options) == 1 && list.options[0].isLabel:
		return fmt.Sprintf("%s lacks %s", subject, wanted)
	}
	noun := "child"
	if e.isList(m.Row) {
		noun = "item"
	}
	verb := "can"
	if len(list.options) == 1 && m.Wanted[0].Sym != states.Any {
		verb = "must"
	}
	return fmt.Sprintf("%s lacks its %s %s, which %s be %s", subject, ordinal(e.childNumber(m)), noun, verb, wanted)
}

func (e *examination) memberNoun() string {
	if e.tree.Notation() == tree.XML {
		return "attribute"
	}
	return "member"
}

func (e *examination) surplusMessage(m *Mistake) string {
	subject := m.subject
	found := e.describeNode(m.Node)
	switch {
	case m.isRepeated:
		return fmt.Sprintf("%s is surplus: %s has this %s twice", found, subject, e.memberNoun())
	case m.IsMember && e.namesKey(m):
		return fmt.Sprintf("%s is surplus: it does not go with the other %ss of %s", found, e.memberNoun(), subject)
	case m.IsMember:
		return fmt.Sprintf("%s is surplus: %s has no such %s", found, subject, e.memberNoun())
	case e.isList(m.Row):
		return fmt.Sprintf("%s is surplus as item %d of %s", found, m.Position+1, subject)
	}
	return fmt.Sprintf("%s is surplus as child %d of %s", found, e.childNumber(m), subject)
}

// namesKey reports whether some pattern that the parent may match has the key
// of a surplus member.
func (e *examination) namesKey(m *Mistake) bool {
	key := e.labelOf(m.Node)
	for _, p := range e.legalPatterns(e.labelOf(m.Parent), m.Sym) {
		for _, choice := range e.choicesOf(p) {
			if e.isLegal(key, choice.Sym) {
				return true
			}
		}
	}
	return false
}

func (e *examination) misnamedMessage(m *Mistake) string {
	found := e.describeNode(m.Node)
	if e.tree.Label(m.Node) == m.Key {
		return fmt.Sprintf("%s is out of order: the %ss of %s are sorted by key", found, e.memberNoun(), m.subject)
	}
	return fmt.Sprintf("%s has no %s %s; did you mean %s?", m.subject, e.memberNoun(), found, e.spell(m.Key))
}

// ordinal returns a number from 1 as first, second and so on.
func ordinal(n int) string {
	spelt := []string{"first", "second", "third", "fourth", "fifth", "sixth", "seventh", "eighth", "ninth"}
	switch {
	case n <= len(spelt):
		return spelt[n-1]
	case n%10 == 0 || n%10 > 3 || n/10%10 == 1:
		return fmt.Sprint(n, "th")
	}
	return fmt.Sprint(n, []string{"st", "nd", "rd"}[n%10-1])
}

// withArticle puts a or an before a name. One such as NP is read letter by letter.
func withArticle(name string) string {
	letters := []rune(name)
	vowels := "aeiouAEIOU"
	if len(letters) == 1 || unicode.IsUpper(letters[0]) && !unicode.IsLower(letters[1]) {
		vowels = "aefhilmnorsxAEFHILMNORSX"
	}
	if strings.ContainsRune(vowels, letters[0]) {
		return "an " + name
	}
	return "a " + name
}
