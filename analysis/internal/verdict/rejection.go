package verdict

import (
	"fmt"
	"path/filepath"

	"github.com/treespine/treespine/analysis/internal/language"
	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/recognize"
	"github.com/treespine/treespine/grammar/repair"
	"github.com/treespine/treespine/internal/inspect"
	"github.com/treespine/treespine/internal/kinds"
	"github.com/treespine/treespine/tree"
	"github.com/treespine/treespine/tree/source"
)

const (
	// repairAllowance is the steps after which a file's repairs end: a fraction
	// of a second's worth.
	repairAllowance = 30_000_000
	// suggestFactor is how much more a user who asks for the fixes will wait.
	suggestFactor = 20
)

// rejection says why a case's tree is not in its language.
func (d *Decider) rejection(c *Case) Outcome {
	o := Outcome{Verdict: Reject}
	if word, ok := polishWord(c); ok {
		o.Diagnostics = []source.Diagnostic{word}
		return o
	}
	if d.detail == Counted {
		o.Diagnostics = []source.Diagnostic{Rejected(c, tree.Root, "this tree is rejected", nil)}
		return o
	}
	var mistakes []repair.Mistake
	if d.detail == Repaired && !language.RunsDirectly(c.Language) {
		if r := c.Language.Repairer(d.Budget()); r != nil {
			var chart *recognize.Chart
			if c.cache != nil && c.Tree.Len() >= ChartedSize {
				chart, _ = Chart(d.Budget(), c) // it is known, from the verdict
			}
			b := d.Budget()
			mistakes = r.Mistakes(b, c.Tree, chart, c.Start)
			d.repairSteps += int(b.Spent())
		}
	}
	if len(mistakes) > 0 && kinds.Of(c.Language.Grammar.Kind).NamesItsCore {
		for _, m := range mistakes {
			o.Diagnostics = append(o.Diagnostics, mistaken(c, m))
		}
	} else {
		found := d.locate(c)
		if len(mistakes) == 1 {
			found.Fixes = repairs(c, mistakes[0])
		}
		o.Diagnostics = []source.Diagnostic{found}
	}
	// Explain asks about trees that have their @reject already.
	if toggle := (tree.Entry{Tree: c.Tree}).ToggleReject(); toggle != nil && c.RejectSpan == (source.Span{}) {
		for i, found := range o.Diagnostics {
			o.Diagnostics[i].Fixes = append(found.Fixes, source.Fix{Title: "Mark the tree @reject", Edits: toggle})
		}
	}
	return o
}

func mistaken(c *Case, m repair.Mistake) source.Diagnostic {
	d := Rejected(c, m.Node, m.Message, m.Rule)
	for _, note := range m.Related {
		d.Related = append(d.Related, source.Related{Span: c.Tree.LabelSpan(note.Node), Message: note.Message})
	}
	d.Fixes = repairs(c, m)
	if l := c.Language; m.Missing != nil && l.Machine == nil && !l.Foreign {
		d.Fixes = append(d.Fixes, addAlternative(l, m.Missing)...)
	}
	return d
}

func repairs(c *Case, m repair.Mistake) (fixes []source.Fix) {
	for _, r := range m.Repairs {
		if es := r.Edits(c.Tree); es != nil {
			fixes = append(fixes, source.Fix{Title: r.Title, Edits: es})
		}
	}
	return fixes
}

// addAlternative returns the fix that adds r to the grammar, unless the grammar
// would then break its own @require.
func addAlternative(l *language.Language, r *grammar.Rule) []source.Fix {
	if !inspect.CanAdd(l.Grammar, r) {
		return nil
	}
	edits := grammar.AddAlternative(l.Grammar, l.Text, r)
	for i := range edits {
		edits[i].Path = l.Path
	}
	return []source.Fix{{Title: fmt.Sprintf("Add %s to %s", language.Quote(l, r), filepath.Base(l.Path)), Edits: edits}}
}

// locate finds where a rejection shows, without a search.
func (d *Decider) locate(c *Case) source.Diagnostic {
	if c.HasRun() {
		if run, err := Run(d.Budget(), c); err == nil && !run.Accepted {
			return Rejected(c, max(run.Stuck, tree.Root), run.Reason, run.Rule)
		}
	}
	chart, err := Chart(d.Budget(), c)
	if err != nil {
		return Rejected(c, tree.Root, fmt.Sprint("this tree is rejected; to say where, ", err), nil)
	}
	r := chart.Rejection(c.Start)
	return Rejected(c, r.Node, r.Message, r.Rule)
}

// Rejected blames a node, and links to the rule if there is one.
func Rejected(c *Case, n tree.Node, message string, rule *grammar.Rule) source.Diagnostic {
	d := source.Diagnostic{Span: c.Tree.LabelSpan(n), Code: source.Rejected, Message: message}
	rule = rule.Written()
	if rule != nil {
		d.Related = []source.Related{{Path: c.Language.Path, Span: rule.Span, Message: "by the rule " + language.Quote(c.Language, rule)}}
	}
	return d
}
