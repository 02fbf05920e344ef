package infer

import (
	"slices"

	"github.com/treespine/treespine/internal/lazyregexp"
	"github.com/treespine/treespine/tree"
)

// positionKey matches what parsers call a node's place in the source.
var positionKey = lazyregexp.New(`(?i)^@?_?(loc|location|range|span|pos|position|start|end|offset|` +
	`(start|end)?_?(line|lineno|col|column|col_offset))$`)

// A keyUse is how the tagged records use one key.
type keyUse struct {
	nodes      int
	tags       map[string]bool
	holdsNodes bool // a tagged record stands below it
}

// findIgnored finds the members that nearly every node has, such as loc and
// range. They say nothing of one tag, so no rule repeats them.
func (d *dataSet) findIgnored() {
	uses := map[string]*keyUse{}
	tags := map[string]bool{}
	nodes := 0
	for _, t := range d.trees {
		if !d.budget.Spend(2 * t.Len()) {
			return
		}
		nextTagged := tree.Node(t.Len())
		holdsNodes := make([]bool, t.Len())
		for n := tree.Node(t.Len() - 1); n >= 0; n-- {
			holdsNodes[n] = nextTagged < t.Next(n)
			if !t.IsRecord(n) || !hasTag(t, n) {
				continue
			}
			nextTagged = n
			// A constructor without members, such as Python's Load(), is more of a constant.
			if t.Size(n) > 1 || t.Notation() == tree.XML {
				nodes++
				tags[t.Label(n)] = true
				addKeyUses(uses, t, n, holdsNodes)
			}
		}
	}
	// Among a few tags, a member that all have may well be their content.
	const fewestTags = 5
	for key, use := range uses {
		isEverywhere := 5*use.nodes >= 4*nodes && 3*len(use.tags) >= 2*len(tags)
		if isEverywhere && !use.holdsNodes && (len(use.tags) >= fewestTags || positionKey().MatchString(key)) {
			d.ignored = append(d.ignored, key)
		}
	}
	slices.Sort(d.ignored)
}

func addKeyUses(uses map[string]*keyUse, t *tree.Tree, record tree.Node, holdsNodes []bool) {
	for m := range t.Children(record) {
		if !t.IsMember(m) {
			return
		}
		use := uses[t.Label(m)]
		if use == nil {
			use = &keyUse{tags: map[string]bool{}}
			uses[t.Label(m)] = use
		}
		use.nodes++
		use.tags[t.Label(record)] = true
		use.holdsNodes = use.holdsNodes || holdsNodes[m]
	}
}
