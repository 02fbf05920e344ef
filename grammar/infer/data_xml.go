package infer

import (
	"slices"

	"github.com/treespine/treespine/internal/container"
	"github.com/treespine/treespine/tree"
)

// content is what stands between the tags of one type of XML element.
type content struct {
	text  vocabulary
	rows  []contentRow // the distinct ones
	ids   container.ListInterner
	parts []contentPart
}

// A contentRow is the children of some elements. A nil type is text.
type contentRow struct {
	children []*recordType
	count    int
}

// A contentPart is one segment of the children, such as (A | B)*.
type contentPart struct {
	*values
	optional, repeated bool
}

func (c *content) add(t *tree.Tree, children []tree.Node, types []*recordType) {
	key := make([]int32, len(children))
	row := make([]*recordType, len(children))
	for i, child := range children {
		row[i] = types[child]
		if row[i] == nil {
			c.text[t.Label(child)]++
		} else {
			key[i] = int32(row[i].number) + 1
		}
	}
	id, isNew := c.ids.Intern(key)
	if isNew {
		c.rows = append(c.rows, contentRow{children: row})
	}
	c.rows[id].count++
}

// isMixed reports whether text stands beside other children, as in a paragraph.
func (c *content) isMixed() bool {
	return slices.ContainsFunc(c.rows, func(r contentRow) bool {
		return len(r.children) > 1 && slices.Contains(r.children, nil)
	})
}

func (d *dataSet) fitContents() {
	for _, element := range d.types {
		if element.content != nil && d.budget.Spend(len(element.content.rows)) {
			d.fitContent(element)
		}
	}
}

// fitContent fits a sequence of choices, as fitSequence does. Mixed content has no order.
func (d *dataSet) fitContent(element *recordType) {
	c := element.content
	var rows [][]*recordType
	for _, r := range c.rows {
		rows = append(rows, r.children)
	}
	isMixed := c.isMixed()
	partOf, count := levels(rows)
	if isMixed {
		clear(partOf)
		count = 1
	}
	for range count {
		c.parts = append(c.parts, contentPart{values: d.newPlace(element, "")})
	}
	present := make([]int, count)
	for _, r := range c.rows {
		for i, child := range r.children {
			part := &c.parts[partOf[child]]
			part.count += r.count
			if child == nil {
				part.strings = c.text
			} else {
				part.records[child] += r.count
			}
			if i > 0 && partOf[r.children[i-1]] == partOf[child] {
				part.repeated = true
			} else {
				present[partOf[child]]++
			}
		}
	}
	for i := range c.parts {
		c.parts[i].optional = isMixed || present[i] < len(c.rows)
	}
}
