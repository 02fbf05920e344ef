package infer

import (
	"cmp"
	"slices"
)

// A class is a set of sorts that stand in the same places, as expressions do.
// No one place sees all of them, so sharing a class is what lets a new tree put
// a known node in a new place.
type class struct {
	members sortCounts
	slots   []*slot
	outside sortCounts // the slots that have each other sort
}

// A classifier sorts slots into classes.
type classifier struct {
	*corpus
	classesOf map[*sort][]*class
	byEnding  map[string][]*sort // until a class takes them
}

// findClasses lets each slot join the class that has most of its sorts, the
// most varied slots first.
func (c *corpus) findClasses() {
	k := classifier{c, map[*sort][]*class{}, map[string][]*sort{}}
	for _, s := range c.sorts {
		if ending := s.ending(); ending != "" {
			k.byEnding[ending] = append(k.byEnding[ending], s)
		}
	}
	slots := slices.DeleteFunc(c.slots, func(s *slot) bool { return !s.mayShare() })
	slices.SortStableFunc(slots, func(a, b *slot) int { return cmp.Compare(len(b.seen), len(a.seen)) })
	for _, s := range slots {
		if !s.isRoot && c.budget.Spend(1) {
			k.classify(s)
		}
	}
	// Roots may be of several types, so they say nothing of what belongs together.
	if c.root.mayShare() {
		c.root.class = k.nearestClass(c.root, c.root.seen.sorts())
		if c.root.class != nil {
			c.root.class.slots = append(c.root.class.slots, c.root)
		}
	}
}

func (k classifier) classify(s *slot) {
	sorts := slices.DeleteFunc(s.seen.sorts(), func(s *sort) bool { return !s.mayBeMember() })
	s.class = k.nearestClass(s, sorts)
	isNew := s.class == nil
	if isNew && len(sorts) < 2 {
		return
	}
	if isNew {
		s.class = &class{members: sortCounts{}, outside: sortCounts{}}
	}
	s.class.slots = append(s.class.slots, s)
	for _, other := range sorts {
		// In a syntax tree one place may have a sort of its own, but not two.
		// A term's constructors each have one type.
		s.class.outside[other]++
		if isNew || s.class.outside[other] == 2 || s.parent.style == terms {
			k.admit(s.class, other)
		}
	}
	if !s.isSaturated() {
		ending := commonEnding(s.seen)
		for _, alike := range k.byEnding[ending] {
			k.admit(s.class, alike)
		}
		delete(k.byEnding, ending)
	}
}

func (k classifier) admit(to *class, s *sort) {
	if to.members[s] == 0 {
		to.members[s] = 1
		k.classesOf[s] = append(k.classesOf[s], to)
	}
}

// mayShare reports whether s might hold more than it was seen to.
func (s *slot) mayShare() bool {
	const fewestAlone = 3 // times that a slot must hold one sort only, to be believed
	if s.parent.style == treebank {
		return len(s.seen) > 1
	}
	return len(s.seen) > 1 || s.seen.total() < fewestAlone
}

// mayBeMember reports whether s means the same wherever it stands.
func (s *sort) mayBeMember() bool {
	return s.style == terms || s.role == node
}

// nearestClass returns the class that has most of the sorts: at least half,
// except in terms. A saturated slot takes only a class with nothing more.
func (k classifier) nearestClass(s *slot, sorts []*sort) (nearest *class) {
	shared, most := map[*class]int{}, 0
	// In a syntax tree, a place that takes several sorts takes their whole class.
	const several = 4
	saturated := s.isSaturated() && (s.parent.style != treeSitter || len(sorts) < several)
	for _, member := range sorts {
		if !k.budget.Spend(len(k.classesOf[member])) {
			return nil
		}
		for _, c := range k.classesOf[member] {
			shared[c]++
			if shared[c] > most && (!saturated || shared[c] == len(c.members)) {
				nearest, most = c, shared[c]
			}
		}
	}
	if s.parent.style != terms && (2*most < len(sorts) || most < min(2, len(sorts))) {
		return nil
	}
	return nearest
}

// isSaturated reports whether s has been seen so often that a new sort in it is
// unlikely.
func (s *slot) isSaturated() bool {
	const repeats = 10
	for _, n := range s.seen {
		if n == 1 {
			return false
		}
	}
	return s.seen.total() >= repeats*len(s.seen)
}
