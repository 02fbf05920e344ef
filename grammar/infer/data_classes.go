package infer

import (
	"cmp"
	"slices"
)

// A recordClass is a set of types that stand in the same places, as expressions
// do. No one place sees all of them, so sharing a class is what lets a new tree
// put a known node in a new place.
type recordClass struct {
	members  []*recordType
	has      map[*recordType]bool
	ending   string // the last word of many of their tags, or ""
	isFamily bool   // nothing but that word joins them
	places   []*values
	visits   map[*recordType]int // in how many of those places each other type stands
}

// A typeClassifier sorts the types of record into classes.
type typeClassifier struct {
	*dataSet
	classesOf  map[*recordType][]*recordClass
	withEnding map[string]*recordClass
	endings    vocabulary           // of all types
	alone      map[keyAndType][]int // for the places with only one type, how often each has it
}

type keyAndType struct {
	key    string
	record *recordType
}

// findClasses lets each place join the class that has most of its types, the
// most varied places first.
func (d *dataSet) findClasses() {
	k := &typeClassifier{
		dataSet:    d,
		classesOf:  map[*recordType][]*recordClass{},
		withEnding: map[string]*recordClass{},
		endings:    vocabulary{},
		alone:      map[keyAndType][]int{},
	}
	for _, t := range d.types {
		k.endings[t.ending()]++
	}
	for _, v := range d.places {
		if len(v.records) == 1 {
			t := v.seenTypes()[0]
			at := keyAndType{v.key, t}
			k.alone[at] = append(k.alone[at], v.records[t])
		}
	}
	places := slices.Clone(d.places)
	slices.SortStableFunc(places, func(a, b *values) int { return cmp.Compare(len(b.records), len(a.records)) })
	for _, step := range []func(*values){k.joinOrFound, k.foundFamily, k.admitByEnding, k.admitVisitors, k.widenLoneType} {
		for _, v := range places {
			if d.budget.Spend(1 + len(v.records)) {
				step(v)
			}
		}
	}
}

func (t *recordType) ending() string {
	if !t.isTagged || t.isXML {
		return ""
	}
	return lastWordOf(t.name)
}

func (k *typeClassifier) admit(class *recordClass, t *recordType) {
	if !class.has[t] {
		class.has[t] = true
		class.members = append(class.members, t)
		k.classesOf[t] = append(k.classesOf[t], class)
	}
}

func (k *typeClassifier) newClass(members []*recordType) *recordClass {
	class := &recordClass{has: map[*recordType]bool{}, visits: map[*recordType]int{}}
	var endings []string
	for _, t := range members {
		k.admit(class, t)
		endings = append(endings, t.ending())
	}
	ending := commonWord(endings)
	if k.endings[ending] > 1 {
		class.ending = ending // one tag alone names nothing
	}
	if class.ending != "" && k.withEnding[class.ending] == nil {
		k.withEnding[class.ending] = class
	}
	return class
}

func (v *values) join(class *recordClass) {
	if slices.Contains(v.classes, class) {
		return
	}
	v.classes = append(v.classes, class)
	class.places = append(class.places, v)
	for t := range v.records {
		class.visits[t]++
	}
}

// ownTypes returns the types in a place that none of its classes has.
func (v *values) ownTypes() []*recordType {
	return slices.DeleteFunc(v.seenTypes(), func(t *recordType) bool {
		return slices.ContainsFunc(v.classes, func(class *recordClass) bool { return class.has[t] })
	})
}

func (k *typeClassifier) isUnclassed(t *recordType) bool { return len(k.classesOf[t]) == 0 }

// candidates returns the classes that have a type, or else the one that its tag names.
func (k *typeClassifier) candidates(t *recordType) []*recordClass {
	named := k.withEnding[t.ending()]
	if k.isUnclassed(t) && named != nil {
		return []*recordClass{named}
	}
	return k.classesOf[t]
}

func (k *typeClassifier) joinOrFound(v *values) {
	types := v.seenTypes()
	if len(types) < 2 {
		return
	}
	var nearest *recordClass
	shared := map[*recordClass]int{}
	for _, t := range types {
		k.budget.Spend(len(k.classesOf[t]))
		for _, class := range k.candidates(t) {
			shared[class]++
			if shared[class] > shared[nearest] {
				nearest = class
			}
		}
	}
	switch {
	case shared[nearest] >= 2 && 2*shared[nearest] >= len(types):
		if shared[nearest] >= len(nearest.members) || !v.isSaturated(nearest) {
			v.join(nearest)
		}
	case nearest == nil || len(types) > mostInline:
		v.join(k.newClass(types))
	}
}

// isSaturated reports whether a place has been seen so often with so few types
// that it is meant to take only those, and not all of a class.
func (v *values) isSaturated(class *recordClass) bool {
	repeats := 100
	if v.owner != nil && v.owner.isXML {
		// Elements share children far more often than they share a content model.
		if 2*len(v.records) < len(class.members) {
			return true
		}
		repeats = 10
	} else if len(v.records) > mostInline {
		return false
	}
	total := 0
	for _, n := range v.records {
		if n == 1 {
			return false
		}
		total += n
	}
	return total >= repeats*len(v.records)
}

// foundFamily makes a class of the types that stand together outside any, and
// whose tags end alike: ArrayPattern and ObjectPattern, among expressions.
func (k *typeClassifier) foundFamily(v *values) {
	first := map[string]*recordType{}
	for _, t := range v.ownTypes() {
		ending := t.ending()
		if ending == "" || !k.isUnclassed(t) || k.withEnding[ending] != nil {
			continue
		}
		if first[ending] != nil {
			k.newClass([]*recordType{first[ending], t}).isFamily = true
		}
		first[ending] = t
	}
}

// admitByEnding puts a type without a class into the one that its tag names.
func (k *typeClassifier) admitByEnding(v *values) {
	for _, t := range v.seenTypes() {
		named := k.withEnding[t.ending()]
		if k.isUnclassed(t) && named != nil {
			k.admit(named, t)
		}
		if named != nil && named.isFamily && len(v.records) > 1 {
			v.join(named)
		}
	}
}

// admitVisitors puts a type without a class into one that it stands beside. One
// place may have a type of its own, but not two, and a TemplateLiteral goes
// where a Literal does.
func (k *typeClassifier) admitVisitors(v *values) {
	for _, t := range v.ownTypes() {
		for _, class := range v.classes {
			isNamesake := func(member *recordType) bool { return member.isTagged && member.name == t.ending() }
			k.budget.Spend(len(class.members))
			if k.isUnclassed(t) && (class.visits[t] >= 2 || class.isOpen() || slices.ContainsFunc(class.members, isNamesake)) {
				k.admit(class, t)
			}
		}
	}
}

// isOpen reports whether a class is large, and no word says what belongs in it.
func (k *recordClass) isOpen() bool {
	const large = 8
	return k.ending == "" && len(k.members) >= large && !k.members[0].isXML
}

// widenLoneType lets a place that has shown only one type take that type's class,
// if it was seldom seen, or its key takes the class elsewhere. But two places that
// often show only that type under one key confirm each other, as functions' bodies do.
func (k *typeClassifier) widenLoneType(v *values) {
	if len(v.records) != 1 || v.owner != nil && v.owner.isXML {
		return
	}
	t := v.seenTypes()[0]
	if k.isUnclassed(t) {
		return
	}
	const seldom, often = 5, 12
	class := k.classesOf[t][0]
	counts := k.alone[keyAndType{v.key, t}]
	k.budget.Spend(len(class.places) + len(counts))
	total := 0
	witnesses := 0
	for _, n := range counts {
		total += n
		if n >= often {
			witnesses++
		}
	}
	isConfirmed := v.records[t] >= often && witnesses > 1
	hasSameKey := func(other *values) bool { return other.key == v.key && len(other.records) > 1 }
	isNamed := class.ending != "" && capitalize(singular(v.key)) == capitalize(class.ending)
	if total < seldom || !isConfirmed && (isNamed || slices.ContainsFunc(class.places, hasSameKey)) {
		v.join(class)
	}
}
