package editor

import (
	"iter"
	"slices"
	"strings"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/tree"
	"github.com/treespine/treespine/tree/source"
)

// A part says which nodes a terminal's name stands for. In a grammar of records
// the key value, the tag value and the string "value" are three symbols.
type part uint8

const (
	anyNode part = iota // the grammar has the name as a plain terminal, which matches all three
	tagPart
	keyPart
	stringPart
)

var partNouns = [...]string{tagPart: "tag", keyPart: "key", stringPart: "string"}

func partOf(c grammar.Construct) part {
	switch c {
	case grammar.RecordTag:
		return tagPart
	case grammar.MemberKey:
		return keyPart
	case grammar.StringLeaf:
		return stringPart
	}
	return anyNode
}

// terms yields every term on the right side of a rule.
func terms(g *grammar.Grammar) iter.Seq[*grammar.Term] {
	return func(yield func(*grammar.Term) bool) {
		for _, r := range slices.Concat(g.Rules, g.Broken) {
			for t := range r.Right.All() {
				if !yield(t) {
					return
				}
			}
		}
	}
}

// hasLabel reports whether a Terminal or Regexp matches a label.
func hasLabel(t *grammar.Term, label string) bool {
	if t.Op == grammar.Regexp {
		return t.Matcher()(label)
	}
	return t.Op == grammar.Terminal && t.Name == label
}

// membersOf returns the members that a term allows by name. Without records, a
// grammar writes them as plain terminals among the children.
func membersOf(t *grammar.Term) []grammar.Member {
	if record, ok := t.Record(); ok {
		return record.Members
	}
	var members []grammar.Member
	var collect func(children []*grammar.Term, optional bool)
	collect = func(children []*grammar.Term, optional bool) {
		for _, child := range children {
			if child.IsGroup() {
				collect(child.Args, true)
			} else if child.Op == grammar.Terminal && len(child.Args) == 1 {
				members = append(members, grammar.Member{Key: child.Name, Value: child.Args[0], Optional: optional})
			}
		}
	}
	collect(t.Args, false)
	return members
}

func requiredMembers(t *grammar.Term) []grammar.Member {
	return slices.DeleteFunc(membersOf(t), func(m grammar.Member) bool { return m.Optional })
}

func hasKey(members []grammar.Member, key string) bool {
	return slices.ContainsFunc(members, func(m grammar.Member) bool { return m.Key == key })
}

// valueText returns what a member may hold, as a rule writes it.
func valueText(m grammar.Member) string {
	if m.Value.Op != grammar.Choice {
		return source.Clip(m.Value.String(), width)
	}
	options := make([]string, len(m.Value.Args))
	for i, option := range m.Value.Args {
		options[i] = option.String()
	}
	return source.Clip(strings.Join(options, " | "), width)
}

// memberText says whether a member is needed, and what it may hold.
func memberText(m grammar.Member) string {
	switch {
	case m.Ignored:
		return "allowed by @ignore, with any value"
	case m.Optional:
		return "optional: " + valueText(m)
	}
	return "required: " + valueText(m)
}

// headText returns the label of a term as a rule writes it, without its children.
func headText(t *grammar.Term) string {
	if t.Construct.IsLeafType() {
		return t.String()
	}
	return (&grammar.Term{Op: t.Op, Name: t.Name, Quoted: t.Quoted}).String()
}

// A leafType is one of the types that are written in angle brackets.
type leafType struct {
	construct grammar.Construct
	meaning   string
	// Its values as JSON and Python spell them: all, or if it is open, one to be typed over.
	json, python []string
	isOpen       bool
}

var leafTypes = []leafType{
	{grammar.StringLeaf, "a string", []string{""}, []string{""}, true},
	{grammar.NumberLeaf, "a number, as JSON spells it", []string{"0"}, []string{"0"}, true},
	{grammar.IntegerLeaf, "a whole number", []string{"0"}, []string{"0"}, true},
	{grammar.BooleanLeaf, "true or false, or True or False, without quotes", []string{"true", "false"}, []string{"True", "False"}, false},
	{grammar.NullLeaf, "null or None, without quotes", []string{"null"}, []string{"None"}, false},
}

func leafTypeOf(c grammar.Construct) leafType {
	return leafTypes[slices.IndexFunc(leafTypes, func(t leafType) bool { return t.construct == c })]
}

// A keyFinder tells the nodes that are members with one key, by the records of a
// grammar that have it.
type keyFinder struct {
	records []*grammar.Term
	byLabel map[string]bool
}

func newKeyFinder(g *grammar.Grammar, key string) *keyFinder {
	k := &keyFinder{byLabel: map[string]bool{}}
	isIgnored := slices.ContainsFunc(g.Ignore, func(t *grammar.Term) bool { return t.Name == key })
	for t := range terms(g) {
		if t.Construct == grammar.RecordTag && (isIgnored || hasKey(membersOf(t), key)) {
			k.records = append(k.records, t)
		}
	}
	return k
}

// isMember reports whether n stands where such a member does, whatever its label.
func (k *keyFinder) isMember(n node) bool {
	if len(k.records) == 0 || n.tree.Rank(n.at) != 1 || n.tree.Notation().IsData() && !n.tree.IsMember(n.at) {
		return false
	}
	parent, _ := n.tree.Parent(n.at)
	if parent == tree.None {
		return false
	}
	label := n.tree.Label(parent)
	isRecord, known := k.byLabel[label]
	if !known {
		isRecord = slices.ContainsFunc(k.records, func(t *grammar.Term) bool { return hasLabel(t, label) })
		k.byLabel[label] = isRecord
	}
	return isRecord
}

// partAt returns the part that a node of a fixture plays in a grammar.
func partAt(g *grammar.Grammar, n node) part {
	played := tagPart
	if n.tree.IsString(n.at) {
		played = stringPart
	} else if n.tree.IsMember(n.at) || newKeyFinder(g, n.label()).isMember(n) {
		played = keyPart
	}
	for _, o := range occurrences(g) {
		if o.op == grammar.Terminal && o.name == n.label() && o.part == anyNode {
			return anyNode
		}
	}
	return played
}

// plays reports whether a node plays the part of a terminal, whatever its label.
// The keys are those for that terminal.
func (f *File) plays(n node, t target, keys *keyFinder) bool {
	if n.tree.IsSentence() {
		return t.part != keyPart // a word is any leaf, a string too
	}
	switch t.part {
	case keyPart:
		return keys.isMember(n)
	case tagPart:
		return !n.tree.IsString(n.at) && !n.tree.IsMember(n.at) && !keys.isMember(n)
	case stringPart:
		return n.tree.IsString(n.at) && !f.isFreeText(n)
	}
	return true
}

// isFreeText reports whether a string is accepted as any text would be, and not
// because a rule spells it out.
func (f *File) isFreeText(n node) bool {
	n.Case, _ = f.fixture.CaseAt(n.Offset)
	d := f.derivation(n)
	if d == nil {
		return false
	}
	p, _, ok := production(d, n.at)
	return ok && p.Term.Op != grammar.Terminal
}
