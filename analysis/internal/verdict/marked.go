package verdict

import (
	"github.com/treespine/treespine/analysis/internal/language"
	"github.com/treespine/treespine/tree/source"
)

// marked decides a tree along its marked spines. Only in Chomsky-like form does
// each rule say where its spine goes, so any other grammar gives no verdict.
func (d *Decider) marked(c *Case) Outcome {
	if isChomsky, _ := language.IsChomsky(c.Language); !isChomsky {
		return Outcome{}
	}
	b := d.Budget()
	cky, err := language.CKY(b, c.Language)
	if err != nil {
		return Undecided(c, err)
	}
	plain, marks := c.Tree.Unmark()
	wrong, err := cky.MatchMarked(b, plain, marks, c.Start)
	switch {
	case err != nil:
		return Undecided(c, err)
	case wrong == nil:
		return Outcome{Verdict: Accept}
	case c.Reject:
		return Outcome{Verdict: Reject}
	}
	// If no marks would help, the mistake is in the tree.
	unmarked := *c
	unmarked.Tree = plain
	chart, err := Chart(d.Budget(), &unmarked)
	if err == nil && !chart.Accepts(c.Start) {
		*wrong = chart.Rejection(c.Start)
	}
	return Outcome{Verdict: Reject, Diagnostics: []source.Diagnostic{Rejected(c, wrong.Node, wrong.Message, wrong.Rule)}}
}
