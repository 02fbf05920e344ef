package project

import (
	"github.com/treespine/treespine/analysis/internal/fixture"
	"github.com/treespine/treespine/internal/outliers"
	"github.com/treespine/treespine/tree/source"
)

// An Outlier is a likely mistake in a tree file.
type Outlier struct {
	Path         string
	Line, Column int // from 1; the column counts characters
	Why          string

	label string // if it may be mistyped
}

// A Census counts what the trees of some files hold, to find their outliers.
// The zero value is ready.
type Census struct {
	files  []*fixture.Fixture
	counts *outliers.Counts // of those files, once they are needed
	trees  int
}

// Add takes the trees of a fixture that could be read, apart from outputs and
// those marked @reject, which are wrong on purpose.
func (c *Census) Add(f *fixture.Fixture) {
	c.files = append(c.files, f)
	c.counts = nil
}

func (c *Census) count() *outliers.Counts {
	if c.counts != nil {
		return c.counts
	}
	c.counts = outliers.New()
	c.trees = 0
	for file, f := range c.files {
		for _, e := range f.File.Entries {
			if e.Tree == nil || e.Reject || e.Tree.IsSentence() {
				continue
			}
			t := e.Tree
			if e.Marked {
				t, _ = t.Unmark()
			}
			c.counts.Add(t, file, e.Offset)
			c.trees++
		}
	}
	return c.counts
}

// Outliers returns at most n likely mistakes, the likeliest first, and how many
// trees were looked at.
func (c *Census) Outliers(n int) (found []Outlier, trees int) {
	ranked := c.count().Rank()
	return c.locate(ranked[:min(n, len(ranked))]), c.trees
}

// slips returns the labels that are almost surely mistyped, the likeliest first.
func (c *Census) slips() []Outlier { return c.locate(c.count().Slips()) }

func (c *Census) locate(ranked []outliers.Outlier) (found []Outlier) {
	for _, o := range ranked {
		f := c.files[o.File]
		at := f.Lines().Position(o.Span.Start, source.Characters)
		found = append(found, Outlier{Path: f.Path, Line: at.Line + 1, Column: at.Column + 1, Why: o.Why, label: o.Label})
	}
	return found
}
