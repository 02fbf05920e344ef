package grammar

import (
	"slices"
	"strings"

	"github.com/treespine/treespine/internal/container"
)

// Ignoring returns g as it is with @ignore for these keys: each of its records
// may also have such members, with any value.
func (g *Grammar) Ignoring(keys ...string) *Grammar {
	out := *g
	out.Ignore = slices.Clip(g.Ignore)
	for _, key := range keys {
		out.Ignore = append(out.Ignore, NewTerm(Terminal, key))
	}
	if len(out.Ignore) > 0 {
		out.Rules = slices.Clone(g.Rules)
		for i, r := range g.Rules {
			out.Rules[i] = new(*r)
		}
		out.applyIgnore()
	}
	return &out
}

// ignoredKeys returns the keys of @ignore, each once.
func (g *Grammar) ignoredKeys() []string {
	var keys container.Interner[string]
	for _, t := range g.Ignore {
		keys.ID(t.Name)
	}
	return keys.Keys()
}

// applyIgnore gives g's rules, which no other grammar may have, right sides whose
// records have the members of g.Ignore.
func (g *Grammar) applyIgnore() {
	// Ignored members come after any that are written.
	const firstPosition = 1 << 30
	var ignored []*Term // which all records share
	for i, key := range g.ignoredKeys() {
		m := Member{Key: key, Value: NewTerm(Any, "_"), Optional: true, Ignored: true}
		ignored = append(ignored, m.term(firstPosition+i))
	}
	if len(ignored) == 0 {
		return
	}
	slices.SortFunc(ignored, compareKeys)
	for _, r := range g.Rules {
		r.Right = r.Right.ignoring(ignored)
	}
}

// compareKeys orders the children that are named members.
func compareKeys(a, b *Term) int { return strings.Compare(keyOf(a).Name, keyOf(b).Name) }

// ignoring returns t with the ignored members, which are in order, in each record
// that does not allow their keys already.
func (t *Term) ignoring(ignored []*Term) *Term {
	t = t.MapArgs(func(arg *Term) *Term { return arg.ignoring(ignored) })
	if t.Construct != RecordTag {
		return t
	}
	r, members := t.recordOutline()
	if r.Open && !r.HasChildren {
		return t
	}
	row := make([]*Term, 0, len(t.Args)+len(ignored))
	for _, member := range ignored {
		key := keyOf(member).Name
		for len(members) > 0 && precedesKey(members[0], key) {
			row = append(row, members[0])
			members = members[1:]
		}
		isNamed := len(members) > 0 && keyOf(members[0]) != nil && keyOf(members[0]).Name == key
		isOther := r.Open && r.otherKeys().Contains(key)
		if !isNamed && !isOther {
			row = append(row, member)
		}
	}
	return t.WithArgs(append(append(row, members...), r.Children...))
}

// precedesKey reports whether a child that stands for members has only keys that
// sort before this one.
func precedesKey(child *Term, key string) bool {
	if others := otherKeysOf(child); others != nil {
		return others.HasHigh && others.High <= key
	}
	return keyOf(child).Name < key
}
