package infer

import (
	"cmp"
	"maps"
	"slices"

	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/tree"
)

// A dataSet is all that is known about samples of JSON, XML and Python's dumps,
// whose nodes are records, lists and typed leaves.
type dataSet struct {
	budget  *budget.Budget
	trees   []*tree.Tree
	ignored []string        // the keys for @ignore
	maps    map[string]bool // the names of the untagged records whose keys keep changing

	typeAt map[site]*recordType
	types  []*recordType
	root   *values
	places []*values
}

// A recordType is a set of records that get one rule.
type recordType struct {
	recordName
	number  int // in order of appearance
	nodes   int
	isItem  bool // some stand in a list
	members map[string]*values
	keys    []string // as the data orders them
	entries *values  // of all members, if they are not told apart
	content *content // of an XML element
}

// A recordName is a record's tag or, if it has none, the key that it stands under.
type recordName struct {
	name     string
	isTagged bool
	isXML    bool
}

// A site is a kind of record in one place, such as Identifier under Call's callee.
type site struct {
	recordName
	owner, key string
}

// values is what stands in one place: under one key of a type, in the lists
// there, in one part of an element's content, or at the root.
type values struct {
	owner *recordType // nil at the root
	key   string
	depth int // of the lists around it
	count int

	lastTree                             map[string]*tree.Tree // in which each string was counted
	strings, otherLeaves                 vocabulary
	integers, fractions, booleans, nulls int
	records                              map[*recordType]int
	items                                *values // nil unless there was a list

	classes []*recordClass // these stand for the records that they have, and more
}

// deepestList is the depth from which lists in lists share one description.
const deepestList = 3

func newDataSet(b *budget.Budget, trees []*tree.Tree) *dataSet {
	d := &dataSet{budget: b, trees: trees, maps: map[string]bool{}}
	d.root = d.newPlace(nil, "")
	for _, step := range []func(){d.findIgnored, d.findMaps, d.findTypes, d.collectValues, d.fitContents, d.findClasses} {
		if b.Poll() {
			step()
		}
	}
	return d
}

func (d *dataSet) newPlace(owner *recordType, key string) *values {
	v := &values{owner: owner, key: key, strings: vocabulary{}, otherLeaves: vocabulary{}, records: map[*recordType]int{}}
	d.places = append(d.places, v)
	d.budget.Spend(sortSteps / 4)
	return v
}

func hasTag(t *tree.Tree, n tree.Node) bool {
	return t.Notation() == tree.XML || t.Label(n) != "object"
}

// isIgnored reports whether @ignore stands for a member. A record without a tag
// is no node of a syntax tree, so its members are all described.
func (d *dataSet) isIgnored(t *tree.Tree, record, member tree.Node) bool {
	return t.IsMember(member) && slices.Contains(d.ignored, t.Label(member)) && hasTag(t, record)
}

// eachRecord visits the records outside the ignored members, parents first.
func (d *dataSet) eachRecord(t *tree.Tree, visit func(n tree.Node, at site)) {
	type pending struct {
		node       tree.Node
		owner, key string
	}
	work := []pending{{node: tree.Root}}
	for len(work) > 0 && d.budget.Spend(1) {
		next := work[len(work)-1]
		work = work[:len(work)-1]
		n := next.node
		at := site{recordName{next.key, false, t.Notation() == tree.XML}, next.owner, next.key}
		if t.IsRecord(n) {
			if hasTag(t, n) {
				at.name = t.Label(n)
				at.isTagged = true
			}
			visit(n, at)
		}
		first := len(work)
		for c := range t.Children(n) {
			switch {
			case !t.IsMember(c):
				work = append(work, pending{c, next.owner, next.key})
			case !at.isTagged && d.maps[at.name]:
				work = append(work, pending{c + 1, at.name, entryName(at.name)})
			case !d.isIgnored(t, n, c):
				work = append(work, pending{c + 1, at.name, t.Label(c)})
			}
		}
		slices.Reverse(work[first:])
	}
}

func entryName(mapName string) string { return cmp.Or(mapName, "tree") + ".entry" }

// findMaps finds the objects with an open set of keys, such as the dependencies
// of a package. Each round can find the maps that the last one's hold.
func (d *dataSet) findMaps() {
	const fewestKeys, rounds = 24, 3
	for range rounds {
		keys := map[string]vocabulary{}
		for _, t := range d.trees {
			d.eachRecord(t, func(n tree.Node, at site) {
				if at.isTagged {
					return
				}
				if keys[at.name] == nil {
					keys[at.name] = vocabulary{}
				}
				for m := range t.Children(n) {
					keys[at.name][t.Label(m)]++
				}
			})
		}
		known := len(d.maps)
		for name, v := range keys {
			total, once := v.counts()
			if len(v) >= fewestKeys && 5*once > total {
				d.maps[name] = true
			}
		}
		if len(d.maps) == known {
			return
		}
	}
}

// collectValues notes what stands in each place.
func (d *dataSet) collectValues() {
	for _, t := range d.trees {
		if !d.budget.Spend(nodeSteps * t.Len()) {
			return
		}
		types := make([]*recordType, t.Len())
		d.eachRecord(t, func(n tree.Node, at site) { types[n] = d.typeAt[at] })
		if !d.budget.Poll() {
			return
		}
		places := make([]*values, t.Len())
		places[tree.Root] = d.root
		for n := range tree.Node(t.Len()) {
			if places[n] != nil {
				d.addValue(places[n], t, n, types[n], places)
			}
			if types[n] != nil {
				d.addRecord(t, n, types, places)
			}
		}
	}
}

// addValue notes a value, and gives the items of a list their place.
func (d *dataSet) addValue(v *values, t *tree.Tree, n tree.Node, record *recordType, places []*values) {
	v.count++
	switch {
	case record != nil:
		v.records[record]++
		record.isItem = record.isItem || v.depth > 0
	case t.IsList(n):
		items := d.itemsOf(v)
		for c := range t.Children(n) {
			places[c] = items
		}
	case t.IsString(n):
		d.addString(v, t, t.Label(n))
	default:
		v.addScalar(t.Label(n))
	}
}

// addString counts a string once in each tree if there are many, as one that
// recurs only within a tree is no likelier to turn up in the next.
func (d *dataSet) addString(v *values, t *tree.Tree, text string) {
	const manyTrees = 50
	if len(d.trees) >= manyTrees {
		if v.lastTree[text] == t {
			return
		}
		if v.lastTree == nil {
			v.lastTree = map[string]*tree.Tree{}
		}
		v.lastTree[text] = t
	}
	v.strings[text]++
}

func (d *dataSet) itemsOf(v *values) *values {
	switch {
	case v.items != nil:
	case v.depth == deepestList:
		v.items = v
	default:
		v.items = d.newPlace(v.owner, v.key)
		v.items.depth = v.depth + 1
	}
	return v.items
}

// addRecord notes a record, and gives the values of its members their places.
func (d *dataSet) addRecord(t *tree.Tree, n tree.Node, types []*recordType, places []*values) {
	record := types[n]
	record.nodes++
	children := slices.Collect(t.Children(n))
	slices.SortStableFunc(children, func(a, b tree.Node) int { return cmp.Compare(t.Span(a).Start, t.Span(b).Start) })
	var content []tree.Node
	for _, c := range children {
		switch {
		case !t.IsMember(c):
			content = append(content, c)
		case record.entries != nil:
			places[c+1] = record.entries
		case !d.isIgnored(t, n, c):
			places[c+1] = d.member(record, t.Label(c))
		}
	}
	if record.content != nil {
		record.content.add(t, content, types)
	}
}

func (d *dataSet) member(record *recordType, key string) *values {
	if record.members[key] == nil {
		record.members[key] = d.newPlace(record, key)
		record.keys = append(record.keys, key)
	}
	return record.members[key]
}

// seenTypes returns the types of record in a place, the commonest first.
func (v *values) seenTypes() []*recordType {
	return slices.SortedFunc(maps.Keys(v.records), func(a, b *recordType) int {
		return cmp.Or(v.records[b]-v.records[a], a.number-b.number)
	})
}
