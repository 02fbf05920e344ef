package analysis

import (
	"fmt"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/tree"
	"github.com/treespine/treespine/tree/source"
)

// rejection says why a case's tree is not in its language.
func (j *judge) rejection(c *Case) []source.Diagnostic {
	if j.detail == counted {
		return []source.Diagnostic{rejected(c, tree.Root, "this tree is rejected", nil)}
	}
	d := j.locate(c)
	if toggle := (tree.Entry{Tree: c.Tree}).ToggleReject(); toggle != nil {
		d.Fixes = append(d.Fixes, source.Fix{Title: "Mark the tree @reject", Edits: toggle})
	}
	return []source.Diagnostic{d}
}

// locate finds where a rejection shows, without a search.
func (j *judge) locate(c *Case) source.Diagnostic {
	if m := c.Language.Machine; m != nil && c.Start == "" {
		if run, err := m.Run(j.budget(), c.Tree); err == nil && !run.Accepted {
			return rejected(c, max(run.Stuck, tree.Root), run.Reason, run.Rule)
		}
	}
	chart, err := c.chart(j.budget())
	if err != nil {
		return rejected(c, tree.Root, fmt.Sprint("this tree is rejected; to say where, ", err), nil)
	}
	r := chart.Rejection(c.Start)
	return rejected(c, r.Node, r.Message, r.Rule)
}

// rejected blames a node, and links to the rule if there is one.
func rejected(c *Case, n tree.Node, message string, rule *grammar.Rule) source.Diagnostic {
	d := source.Diagnostic{Span: c.Tree.LabelSpan(n), Code: source.Rejected, Message: message}
	if rule = written(rule); rule != nil {
		d.Related = []source.Related{{Path: c.Language.Path, Span: rule.Span, Message: "by the rule " + clip(rule.String(), ruleWidth)}}
	}
	return d
}

// written returns the rule of the user's file that r stands for, or nil.
func written(r *grammar.Rule) *grammar.Rule {
	for r != nil && r.Origin != nil {
		r = r.Origin
	}
	if r == nil || r.Span == (source.Span{}) {
		return nil
	}
	return r
}

// ruleWidth is the most characters of a rule that a message quotes.
const ruleWidth = 120

// clip cuts text to so many characters.
func clip(text string, width int) string {
	for i := range text {
		if width--; width < 0 {
			return text[:i] + "…"
		}
	}
	return text
}
