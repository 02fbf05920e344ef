package grammar

import "slices"

// A Construct says how a Terminal or Regexp was written. Leaf types, lists and
// records are ordinary terminals above ordinary groups of children, so an engine
// needs to know only one thing more: whether a term matches strings.
type Construct uint8

// The constructs.
const (
	Plain       Construct = iota // f(...) or /f/(...), which ignores whether a leaf is a string
	StringLeaf                   // <string>, <string "Name"> or <string /Name/>
	NumberLeaf                   // <number>
	IntegerLeaf                  // <integer>
	BooleanLeaf                  // <boolean>
	NullLeaf                     // <null>
	ListNode                     // [Args...]
	RecordTag                    // Name{...}(...): Args are the members by key, then the children
	MemberKey                    // Name: Args[0], in a record
	IgnoredKey                   // a member that @ignore allows
	OtherKey                     // the members that ... allows between two named ones
)

// IsLeafType reports whether c is written in angle brackets.
func (c Construct) IsLeafType() bool { return StringLeaf <= c && c <= NullLeaf }

// IsKey reports whether c is a member of a record.
func (c Construct) IsKey() bool { return c == MemberKey || c.IsImplied() }

// IsImplied reports whether c is a member that its record does not name.
func (c Construct) IsImplied() bool { return c == IgnoredKey || c == OtherKey }

// The labels that the readers of trees give a list, and a record without a tag.
const (
	listLabel     = "array"
	untaggedLabel = "object"
)

// AnyLabel is the regular expression for every label, one with a line break too.
const AnyLabel = "(?s).*"

// leafTypes has the name of each type, and the expression for its labels.
var leafTypes = [...]struct{ name, labels string }{
	StringLeaf:  {"string", AnyLabel},
	NumberLeaf:  {"number", `-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][-+]?[0-9]+)?`},
	IntegerLeaf: {"integer", `-?(0|[1-9][0-9]*)`},
	BooleanLeaf: {"boolean", "true|false|True|False"},
	NullLeaf:    {"null", "null|None"},
}

// leafTypeNamed returns the type that is written <name>, or Plain.
func leafTypeNamed(name string) Construct {
	for c := StringLeaf; c <= NullLeaf; c++ {
		if leafTypes[c].name == name {
			return c
		}
	}
	return Plain
}

// NewLeafType returns <string>, <number>, <integer>, <boolean> or <null>.
func NewLeafType(c Construct) *Term {
	return &Term{Op: Regexp, Name: leafTypes[c].labels, Construct: c}
}

// NewString returns the term for the strings whose text fits a Terminal or Regexp.
func NewString(text *Term) *Term {
	return &Term{Op: text.Op, Name: text.Name, Quoted: text.Op == Terminal, Construct: StringLeaf}
}

// NewNonString returns the term for the nodes that a Terminal or Regexp matches,
// less the strings. It is a leaf type or a list if it can be, and else a record.
func NewNonString(t *Term) *Term {
	out := &Term{Op: t.Op, Name: t.Name, Construct: RecordTag, Args: t.Args}
	if t.Op == Terminal && t.Name == listLabel {
		out.Construct = ListNode
	}
	for c := NumberLeaf; c <= NullLeaf; c++ {
		if t.Op == Regexp && t.Name == leafTypes[c].labels && len(t.Args) == 0 {
			out.Construct = c
		}
	}
	return out
}

// NewList returns [children...].
func NewList(children ...*Term) *Term {
	return &Term{Op: Terminal, Name: listLabel, Construct: ListNode, Args: children}
}

// NewChoice returns a choice between options, of which there must be some. One
// option is returned as it is.
func NewChoice(options ...*Term) *Term {
	if len(options) == 1 {
		return options[0]
	}
	return NewTerm(Choice, "", options...)
}

// IsAnyString reports whether t is <string>.
func (t *Term) IsAnyString() bool {
	return t.Construct == StringLeaf && t.Op == Regexp && t.Name == AnyLabel
}

// MatchesStrings reports whether a string whose text fits t's label may match t.
// A string has no children, so it does only if t can do without them.
func (t *Term) MatchesStrings() bool {
	return (t.Construct == Plain || t.Construct == StringLeaf) && t.mayBeLeaf()
}

// MatchesNonStrings reports whether a node that is no string may match t.
func (t *Term) MatchesNonStrings() bool { return t.Construct != StringLeaf }

// TellsStrings reports whether t can match one of two leaves that differ only
// in being a string, and not the other.
func (t *Term) TellsStrings() bool { return t.Construct != Plain && t.mayBeLeaf() }

func (t *Term) mayBeLeaf() bool {
	least, _ := childRange(t.Args)
	return least == 0
}

// TellsStrings reports whether it can matter to g that a leaf is a string.
func (g *Grammar) TellsStrings() bool { return g.hasTerm((*Term).TellsStrings) }

// hasTerm reports whether some right side of g holds such a term.
func (g *Grammar) hasTerm(such func(*Term) bool) bool {
	isOther := func(t *Term) bool { return !such(t) }
	return slices.ContainsFunc(g.Rules, func(r *Rule) bool { return !r.Right.walk(isOther) })
}

// hasWrittenName reports whether the Name of t stands in its rule as a name.
func (t *Term) hasWrittenName() bool {
	switch t.Construct {
	case Plain:
		return t.Op <= Parameter || Word < t.Op && t.Op <= Keyword
	case RecordTag:
		return t.Op == Terminal && !t.isUntagged()
	}
	return t.Construct == MemberKey
}

func (t *Term) isUntagged() bool {
	return t.Op == Terminal && t.Name == untaggedLabel && t.NameSpan.End == 0
}
