package diagnosis

import (
	"slices"
	"strings"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/internal/states"
	"github.com/treespine/treespine/tree"
	"github.com/treespine/treespine/tree/source"
)

// Members are sorted by key, so one whose key is misspelt may stand anywhere in
// its row. The alignment sees a surplus member, and perhaps a missing one. This
// file makes one mistake of them.

// isMember reports whether a child of the row is a member of a record.
func (r *rowReader) isMember(n tree.Node) bool {
	return r.isAmongMembers(n) && r.tree.Size(n) > 1 && r.tree.Next(n+1) == r.tree.Next(n)
}

// isAmongMembers is isMember for a child that may have no value, or several.
func (r *rowReader) isAmongMembers(n tree.Node) bool {
	if r.isData {
		return r.tree.IsMember(n)
	}
	if r.Pattern.Construct != grammar.RecordTag {
		return false
	}
	record, _ := r.Pattern.Record()
	return !record.HasChildren || isAttribute(r.tree.Label(n))
}

// isKey reports whether a symbol in the row stands for a member of a record.
func (r *rowReader) isKey(sym states.Sym) bool {
	s := r.symbol(sym)
	if s.isKey || !r.isData || !r.tree.IsRecord(r.Parent) {
		return s.isKey
	}
	return r.tree.Notation() != tree.XML || len(s.literals) == 1 && isAttribute(s.literals[0])
}

func isAttribute(key string) bool { return strings.HasPrefix(key, "@") }

// reportOrHold keeps a mistake among members for reportMembers, and reports any other.
func (r *rowReader) reportOrHold(m Mistake) {
	if m.IsMember {
		r.members = append(r.members, m)
	} else {
		r.report(m, reading{})
	}
}

func (r *rowReader) reportMembers() {
	if len(r.members) == 0 {
		return
	}
	missing := map[string]bool{}
	for _, m := range r.members {
		if m.Kind == Missing && len(m.Safe) > 0 {
			missing[m.Safe[0].Term.Name] = true
		}
	}
	free, present := r.freeKeys()
	supplied := map[string]bool{}
	for i := range r.members {
		m := &r.members[i]
		if m.Kind != Surplus || !r.Budget.Spend(len(free)) {
			continue
		}
		m.isRepeated = present[r.tree.Label(m.Node)] > 1
		meant := r.meantKey(m, free, missing)
		if meant >= 0 {
			r.misname(m, free[meant])
			supplied[m.Key] = true
			free = slices.Delete(free, meant, meant+1)
		}
	}
	for _, m := range r.members {
		if m.Kind == Missing && r.isData && len(m.Safe) == 1 && m.Safe[0].Term.Op == grammar.Terminal {
			m.Position = r.positionOf(m.Safe[0].Term.Name)
		}
		if m.Kind != Missing || len(m.Safe) == 0 || !supplied[m.Safe[0].Term.Name] {
			r.report(m, reading{})
		}
	}
}

// freeKeys returns the members of the pattern that the row has no place for yet,
// and how often the row has each key.
func (r *rowReader) freeKeys() (free []Choice, present map[string]int) {
	present = map[string]int{}
	placed := map[string]int{}
	for c := range r.tree.Children(r.Parent) {
		if r.tree.Notation() == tree.XML && !r.tree.IsMember(c) {
			break // the content, which may be long, follows the attributes
		}
		present[r.tree.Label(c)]++
		placed[r.tree.Label(c)]++
	}
	for _, m := range r.members {
		if m.Kind == Surplus {
			placed[r.tree.Label(m.Node)]--
		}
	}
	for _, choice := range r.choicesOf(r.pattern) {
		if choice.Term.Op == grammar.Terminal && placed[choice.Term.Name] == 0 && r.isKey(choice.Sym) {
			free = append(free, choice)
		}
	}
	return free, present
}

// meantKey returns which of the free keys a surplus member was meant to have, or
// -1. That is its own, or one spelt like it, or a missing one that its value fits.
func (r *rowReader) meantKey(m *Mistake, free []Choice, missing map[string]bool) int {
	if m.isRepeated {
		return -1
	}
	key := r.tree.Label(m.Node)
	var keys []string
	for _, choice := range free {
		keys = append(keys, choice.Term.Name)
	}
	if !r.isData && slices.Contains(keys, key) {
		return slices.Index(keys, key)
	}
	renamed := r.stateUnderAnyLabel(m.Node)
	for _, near := range source.Nearest(key, keys) {
		i := slices.Index(keys, near)
		if missing[near] || !m.IsKnownLabel || r.Has(renamed, free[i].Sym) {
			return i
		}
	}
	return slices.IndexFunc(free, func(choice Choice) bool {
		return missing[choice.Term.Name] && r.Has(renamed, choice.Sym)
	})
}

// misname turns a surplus member into one that should be another.
func (r *rowReader) misname(m *Mistake, meant Choice) {
	m.Kind = Misnamed
	m.Key = meant.Term.Name
	m.Wanted = []Choice{meant}
	m.Safe = m.Wanted
	m.Removable = false
	m.SafeToRemove = false
	m.KeyPosition = r.positionOf(m.Key)
}

// positionOf returns the child that a new member with that key is to precede.
func (r *rowReader) positionOf(key string) (position int) {
	if r.isData {
		return r.tree.MemberIndex(r.Parent, key)
	}
	// Here the members are as they are written, so a surplus one may be out of order.
	i := 0
	for _, item := range r.items {
		if item.node == tree.None {
			continue
		}
		i++
		if item.state != gone && r.isAmongMembers(item.node) && r.tree.Label(item.node) < key {
			position = i
		}
	}
	r.Budget.Spend(i)
	return position
}
