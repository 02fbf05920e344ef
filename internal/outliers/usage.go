package outliers

import (
	"fmt"
	"math"
	"strings"
)

// This file finds labels and members that are spelt right, and used as they hardly ever are.

// fewestUses is how often something must go one way for the other way to stand out.
const fewestUses = 20

func logRatio(a, b int) float64 { return math.Log(float64(a) / float64(b)) }

// rankParents finds the children that hardly ever stand under their parent,
// though both are common.
func (c *Counts) rankParents(r ranking) {
	pairs := 0
	oddChildren := map[string]int{}
	for parent, children := range c.children {
		pairs += children.total
		oddChildren[parent] = children.singletons()
	}
	for child, parents := range c.parents {
		usual, often := parents.commonest()
		oddParents := parents.singletons()
		for parent, pair := range parents.of {
			children := c.children[parent]
			// How often the two would meet if labels were placed by chance.
			expected := float64(parents.total) * float64(children.total) / float64(pairs)
			if pair.count > 2 || min(often, children.total) < fewestUses*pair.count || expected < 3*float64(pair.count) {
				continue
			}
			// A label that has many odd partners is no surprise with one more.
			surprise := (logRatio(parents.total, oddParents+1) + logRatio(children.total, oddChildren[parent]+1)) / 2
			r.add(pair, Outlier{
				score: surprise - 2*math.Log(float64(pair.count)),
				Why: fmt.Sprintf("%s stands under %s %s; under %s %s",
					show(child), show(parent), times(pair.count), show(usual), times(often)),
			})
		}
	}
}

// exceptions visits the rare values of a distribution in which one value has
// nearly all the uses.
func (d *distribution) exceptions(visit func(value string, t *tally, usual string, often int)) {
	usual, often := d.commonest()
	if often < fewestUses || 10*often < 9*d.total {
		return
	}
	for value, t := range d.of {
		if t.isRare() && often >= fewestUses*t.count {
			visit(value, t, usual, often)
		}
	}
}

// rankTags finds the words whose tag differs from nearly all their other uses.
func (c *Counts) rankTags(r ranking) {
	// Where many words have both of two tags, as with VB and VBP, one more is no surprise.
	ambiguous := map[[2]string]int{}
	for _, tags := range c.tags {
		usual, _ := tags.commonest()
		for tag := range tags.of {
			ambiguous[[2]string{min(tag, usual), max(tag, usual)}]++
		}
	}
	for word, tags := range c.tags {
		tags.exceptions(func(tag string, t *tally, usual string, often int) {
			words := ambiguous[[2]string{min(tag, usual), max(tag, usual)}]
			r.add(t, Outlier{
				score: 2 + logRatio(often, t.count*(tags.total-often)) - math.Log(float64(words)),
				Why:   fmt.Sprintf("%s is tagged %s %s; %s %s", quote(word), show(tag), times(t.count), show(usual), times(often)),
			})
		})
	}
}

func (m member) show() string {
	if m.tag == "" {
		return show(m.key)
	}
	return show(m.String())
}

// rankTypes finds the members of an unusual type.
func (c *Counts) rankTypes(r ranking) {
	for m, types := range c.types {
		types.exceptions(func(kind string, t *tally, usual string, often int) {
			score := 4 + logRatio(often, t.count*(types.total-often))
			if kind == nullType || usual == nullType {
				score -= 4 // an optional member
			}
			r.add(t, Outlier{
				score: score,
				Why:   fmt.Sprintf("%s is %s %s; %s %s", m.show(), kind, times(t.count), usual, times(often)),
			})
		})
	}
}

// rankMissingMembers finds the records that lack what nearly all with their tag have.
func (c *Counts) rankMissingMembers(r ranking) {
	for tag, sets := range c.keySets {
		keys := c.labels[vocabulary{keyRole, tag}]
		if keys == nil {
			continue
		}
		for key, with := range keys.of {
			without := sets.total - with.count
			if without <= 0 || without > mostRare || with.count < fewestUses*without {
				continue
			}
			o := Outlier{
				score: 2 + logRatio(with.count, without*without),
				cause: "lacks " + key, // a file without positions lacks them everywhere
				Why:   fmt.Sprintf("%s lacks the member %s %s; has it %s", showTag(tag), show(key), times(without), times(with.count)),
			}
			for set, t := range sets.of {
				if t.isRare() && !hasKeyLike(set, key) {
					r.add(t, o)
				}
			}
		}
	}
}

func showTag(tag string) string {
	if tag == "" {
		return "the root"
	}
	return show(tag)
}

// hasKeyLike also finds a mistyped key, which is reported as that.
func hasKeyLike(set, key string) bool {
	for other := range strings.SplitSeq(set, keySeparator) {
		if other == key || slipBetween(other, key) != noSlip {
			return true
		}
	}
	return false
}
