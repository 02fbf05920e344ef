package infer

import (
	"cmp"
	"maps"
	"slices"

	"github.com/treespine/treespine/internal/container"
	"github.com/treespine/treespine/tree"
)

// A shape is the keys of some records, with how many have each.
type shape struct {
	recordName
	nodes       int
	keys        vocabulary
	repeatsKeys bool
	mergedInto  *shape
}

func (s *shape) find() *shape {
	for s.mergedInto != nil {
		s = s.mergedInto
	}
	return s
}

// merge moves the shape with fewer keys into the other, which keeps find short.
func merge(a, b *shape) {
	a = a.find()
	b = b.find()
	if a == b {
		return
	}
	if len(b.keys) > len(a.keys) || len(b.keys) == len(a.keys) && b.nodes > a.nodes {
		a, b = b, a
	}
	b.mergedInto = a
	a.nodes += b.nodes
	a.repeatsKeys = a.repeatsKeys || b.repeatsKeys
	for key, n := range b.keys {
		a.keys[key] += n
	}
}

func (s *shape) hasRequiredKey() bool {
	return slices.Contains(slices.Collect(maps.Values(s.keys)), s.nodes)
}

// findTypes gives each site its type. A tag has one type, unless it stands in
// other places with quite other members, as Identifier does among a parser's tokens.
func (d *dataSet) findTypes() {
	var sites container.Interner[site]
	var shapes []*shape
	for _, t := range d.trees {
		d.eachRecord(t, func(n tree.Node, at site) {
			i, isNew := sites.Intern(at)
			if isNew {
				shapes = append(shapes, &shape{recordName: at.recordName, keys: vocabulary{}})
				d.budget.Spend(sortSteps)
			}
			d.addToShape(shapes[i], t, n)
		})
	}
	mergeOverlapping(shapes)
	mergeAlike(shapes)

	d.typeAt = map[site]*recordType{}
	typeOf := map[*shape]*recordType{}
	for i, at := range sites.Keys() {
		s := shapes[i].find()
		if typeOf[s] == nil {
			typeOf[s] = d.newType(at.recordName, s.repeatsKeys || !s.isTagged && d.maps[s.name])
		}
		d.typeAt[at] = typeOf[s]
	}
}

func (d *dataSet) addToShape(s *shape, t *tree.Tree, n tree.Node) {
	s.nodes++
	previous := tree.None
	for c := range t.Children(n) {
		if !t.IsMember(c) {
			break
		}
		s.repeatsKeys = s.repeatsKeys || previous != tree.None && t.Label(previous) >= t.Label(c)
		previous = c
		if !d.isIgnored(t, n, c) {
			s.keys[t.Label(c)]++
		}
	}
}

// mergeOverlapping joins the shapes with one name that have a key in common.
func mergeOverlapping(shapes []*shape) {
	type namedKey struct {
		recordName
		key string
	}
	withKey := map[namedKey]*shape{}
	var pairs [][2]*shape
	for _, s := range shapes {
		for _, key := range slices.Sorted(maps.Keys(s.keys)) {
			k := namedKey{s.recordName, key}
			withKey[k] = cmp.Or(withKey[k], s)
			pairs = append(pairs, [2]*shape{withKey[k], s})
		}
	}
	for _, pair := range pairs {
		merge(pair[0], pair[1])
	}
}

// mergeAlike joins the shapes of a tag that no required key tells apart, and the
// shapes without a tag that have the same keys, as start and end do.
func mergeAlike(shapes []*shape) {
	firstWithTag := map[recordName]*shape{}
	var keyLists container.ListInterner
	var keys container.Interner[string]
	firstWithKeys := map[int32]*shape{}
	for _, s := range slices.DeleteFunc(slices.Clone(shapes), func(s *shape) bool { return s.mergedInto != nil }) {
		if s.isTagged {
			first := cmp.Or(firstWithTag[s.recordName], s).find()
			firstWithTag[s.recordName] = first
			if s.isXML || !s.hasRequiredKey() || !first.hasRequiredKey() {
				merge(first, s)
			}
		} else if len(s.keys) > 1 {
			var list []int32
			for _, key := range slices.Sorted(maps.Keys(s.keys)) {
				list = append(list, keys.ID(key))
			}
			id := keyLists.ID(list)
			firstWithKeys[id] = cmp.Or(firstWithKeys[id], s)
			merge(firstWithKeys[id], s)
		}
	}
}

func (d *dataSet) newType(name recordName, isMap bool) *recordType {
	record := &recordType{recordName: name, number: len(d.types), members: map[string]*values{}}
	d.types = append(d.types, record)
	if isMap {
		record.entries = d.newPlace(record, "entry")
	}
	if name.isXML {
		record.content = &content{text: vocabulary{}}
	}
	return record
}
