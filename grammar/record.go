package grammar

import (
	"cmp"
	"slices"
	"strings"

	"github.com/treespine/treespine/tree/source"
)

// A Record is what is written after a tag: {members}(children).
//
// The readers of trees sort members by key, so a record is a row of children in
// that order: a terminal for each key, optional or not, above its value. If it is
// open, any number of members may stand between two of those, with the keys that
// sort there. The row is as long as the record, however many members are optional.
type Record struct {
	Members []Member // in the order written; the ignored ones come last
	Open    bool     // it has ...

	// HasChildren is set for an XML element, which has parentheses after its
	// braces. They may be empty. Its ... allows only attributes.
	HasChildren bool
	Children    []*Term
}

// A Member is one key of a record with its value.
type Member struct {
	Key      string
	Value    *Term // one tree, or a choice of trees
	Optional bool
	Ignored  bool // @ignore allows it

	Span, KeySpan source.Span // zero unless it is written in a rule
}

// NewRecord returns the term for a record, whose keys must be distinct. The tag
// is a Terminal or Regexp, or nil for a record without one.
func NewRecord(tag *Term, r Record) *Term {
	t := &Term{Op: Terminal, Name: untaggedLabel}
	if tag != nil {
		*t = *tag
	}
	t.Construct = RecordTag
	t.Args = r.row()
	return t
}

// row returns the children of the record's term.
func (r Record) row() []*Term {
	order := make([]int, len(r.Members))
	for i := range order {
		order[i] = i
	}
	slices.SortStableFunc(order, func(i, j int) int { return strings.Compare(r.Members[i].Key, r.Members[j].Key) })

	var row []*Term
	rest := r.otherKeys()
	for _, i := range order {
		if before := rest.below(r.Members[i].Key); r.Open && !before.isEmpty() {
			row = append(row, before.term())
		}
		row = append(row, r.Members[i].term(i))
		rest = rest.above(r.Members[i].Key)
	}
	if r.Open && !rest.isEmpty() {
		row = append(row, rest.term())
	}
	return append(row, r.Children...)
}

// otherKeys returns the keys that ... allows, if the record does not name them.
func (r Record) otherKeys() KeyRange {
	if r.HasChildren || len(r.Children) > 0 {
		return AttributeKeys()
	}
	return KeyRange{}
}

// allows reports whether the record names a key, or is open to it.
func (r Record) allows(key string) bool {
	return r.Open && r.otherKeys().Contains(key) ||
		slices.ContainsFunc(r.Members, func(m Member) bool { return m.Key == key })
}

// term returns the child for a member that is written at this position.
func (m Member) term(position int) *Term {
	t := &Term{
		Op: Terminal, Name: m.Key, Construct: MemberKey, Args: []*Term{m.Value},
		Span: m.Span, NameSpan: m.KeySpan, position: int32(position),
	}
	if m.Ignored {
		t.Construct = IgnoredKey
	}
	if m.Optional {
		return &Term{Op: Optional, Args: []*Term{t}, Span: m.Span}
	}
	return t
}

// Record returns the parts of a term that is a record. If a construction has
// rearranged its members, they are all among the Children.
func (t *Term) Record() (Record, bool) {
	if t.Construct != RecordTag {
		return Record{}, false
	}
	r, members := t.recordOutline()
	members = slices.DeleteFunc(slices.Clone(members), func(child *Term) bool { return keyOf(child) == nil })
	slices.SortStableFunc(members, func(a, b *Term) int { return cmp.Compare(keyOf(a).position, keyOf(b).position) })
	for _, child := range members {
		key := keyOf(child)
		r.Members = append(r.Members, Member{
			Key: key.Name, Value: key.Args[0], Optional: child != key, Ignored: key.Construct == IgnoredKey,
			Span: key.Span, KeySpan: key.NameSpan,
		})
	}
	return r, true
}

// recordOutline returns the parts of a record but for its Members, and the
// children of t that stand for those.
func (t *Term) recordOutline() (r Record, members []*Term) {
	n := 0
	for n < len(t.Args) && (keyOf(t.Args[n]) != nil || otherKeysOf(t.Args[n]) != nil) {
		n++
	}
	members = t.Args[:n]
	r = Record{Children: t.Args[n:], HasChildren: n < len(t.Args)}
	r.Open = slices.ContainsFunc(members, func(child *Term) bool { return otherKeysOf(child) != nil })
	if r.isRow(members) {
		return r, members
	}
	r.HasChildren = true
	if r.isRow(members) {
		return r, members
	}
	return Record{HasChildren: true, Children: t.Args}, nil
}

// isRow reports whether members are in the order of their keys, with just the
// other members between them that row would put there.
func (r Record) isRow(members []*Term) bool {
	takeOthers := func(want KeyRange) bool {
		if !r.Open || want.isEmpty() {
			return true
		}
		if len(members) == 0 || otherKeysOf(members[0]) == nil || *otherKeysOf(members[0]) != want {
			return false
		}
		members = members[1:]
		return true
	}
	rest := r.otherKeys()
	later := KeyRange{}
	for _, child := range members {
		key := keyOf(child)
		if key == nil {
			continue
		}
		if !later.Contains(key.Name) || !takeOthers(rest.below(key.Name)) || members[0] != child {
			return false
		}
		members = members[1:]
		later = later.above(key.Name)
		rest = rest.above(key.Name)
	}
	return takeOthers(rest) && len(members) == 0
}

// keyOf returns the key of a child that is a named member, optional or not, or nil.
func keyOf(child *Term) *Term {
	if child.Op == Optional {
		child = child.Args[0]
	}
	if (child.Construct == MemberKey || child.Construct == IgnoredKey) && len(child.Args) == 1 {
		return child
	}
	return nil
}

// standsForImpliedMembers reports whether t is a child for members of any value
// that ... or @ignore allows. It holds nothing that was written.
func (t *Term) standsForImpliedMembers() bool {
	if t.Op != Optional && t.Op != Star {
		return false
	}
	key := t.Args[0]
	return key.Construct.IsImplied() && len(key.Args) == 1 && key.Args[0].Op == Any
}

// otherKeysOf returns the keys of a child that stands for other members, or nil.
func otherKeysOf(child *Term) *KeyRange {
	if child.Op != Star {
		return nil
	}
	other := child.Args[0]
	if other.Construct != OtherKey || len(other.Args) != 1 || other.Args[0].Op != Any {
		return nil
	}
	return other.keys
}
