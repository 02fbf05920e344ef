package verdict

import (
	"fmt"
	"path/filepath"
	"slices"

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

// promptSize is the most nodes of a tree whose spines are searched between keystrokes.
const promptSize = 1000

// maxPathDepth is how far down a node may be and still get its path.
const maxPathDepth = 1000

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
	mistakes := d.mistakes(c)
	if len(mistakes) == 0 || !kinds.Of(c.Language.Grammar.Kind).NamesItsCore {
		// Of most machines, the run says more than a message about the core would.
		found := d.locate(c)
		if len(mistakes) == 1 {
			found.Repairs = mistakes[0].Repairs
		}
		mistakes = []repair.Mistake{found}
	}
	nodes := make([]tree.Node, len(mistakes))
	for i, m := range mistakes {
		nodes[i] = m.Node
	}
	for i, path := range c.Tree.PathsTo(nodes, maxPathDepth) {
		o.Diagnostics = append(o.Diagnostics, mistaken(c, mistakes[i], path))
	}
	return o
}

// mistakes returns those of a rejected tree, or none if its language cannot tell them.
func (d *Decider) mistakes(c *Case) []repair.Mistake {
	isForRepairsOnly := !kinds.Of(c.Language.Grammar.Kind).NamesItsCore
	if language.RunsDirectly(c.Language) || isForRepairsOnly && d.detail != Repaired {
		return nil
	}
	r := c.Language.Repairer(d.Budget())
	if r == nil || d.detail == Prompt && !r.IsRegular() && c.Tree.Len() > promptSize {
		return nil
	}
	var chart *recognize.Chart
	if c.cache != nil && c.Tree.Len() >= ChartedSize {
		chart, _ = Chart(d.Budget(), c) // it is known, from the verdict
	}
	b := d.Budget()
	if d.detail != Repaired {
		return r.Diagnose(b, c.Tree, chart, c.Start)
	}
	mistakes := r.Mistakes(b, c.Tree, chart, c.Start)
	d.repairSteps += int(b.Spent())
	return mistakes
}

// mistaken returns the diagnostic of a mistake, whose node has that path.
func mistaken(c *Case, m repair.Mistake, path string) source.Diagnostic {
	d := Rejected(c, m.Node, m.Message, m.Rule)
	d.NodePath = path
	for _, note := range m.Related {
		d.Related = append(d.Related, source.Related{Span: c.Tree.LabelSpan(note.Node), Message: note.Message})
	}
	in := c.Tree.Notation()
	if path != "" && (in == tree.JSON || in == tree.PythonDump) {
		d.Related = append(d.Related, source.Related{Span: d.Span, Message: "at " + path})
	}
	d.Fixes = fixes(c, m)
	return d
}

// fixes returns those of a mistake: the repairs that keep the data, the change to
// the grammar, @reject, and last the repairs that throw much away. An inferred
// grammar may just not have seen such a tree, so there its change comes second,
// or first if it has seen the labels.
func fixes(c *Case, m repair.Mistake) []source.Fix {
	var keeping, discarding, marking []source.Fix
	for _, r := range m.Repairs {
		fix := source.Fix{Title: r.Title, Edits: r.Edits(c.Tree)}
		switch {
		case fix.Edits == nil:
		case r.Discards:
			discarding = append(discarding, fix)
		default:
			keeping = append(keeping, fix)
		}
	}
	// Explain asks about trees that have their @reject already.
	toggle := tree.Entry{Tree: c.Tree}.ToggleReject()
	if toggle != nil && c.RejectSpan == (source.Span{}) {
		marking = []source.Fix{{Title: "Mark the tree @reject", Edits: toggle}}
	}
	widening := widen(c.Language, m)
	ahead := len(keeping) // of the widening
	if language.IsInferred(c.Language) {
		ahead = min(ahead, 1)
		if m.HasKnownLabels {
			ahead = 0
		}
	}
	return slices.Concat(keeping[:ahead], widening, keeping[ahead:], marking, discarding)
}

// widen returns the fix that makes the grammar allow a mistake, unless it is not
// the user's to edit, or would then break its own @require.
func widen(l *language.Language, m repair.Mistake) []source.Fix {
	if l.Machine != nil || l.Foreign {
		return nil
	}
	file := filepath.Base(l.Path)
	fix := source.Fix{Title: fmt.Sprintf("Widen %s to allow %s", file, m.Allows)}
	switch {
	case m.Missing != nil && inspect.CanAdd(l.Grammar, m.Missing):
		fix.Edits = grammar.AddAlternative(l.Grammar, l.Text, m.Missing)
		if m.Allows == "" || !language.IsInferred(l) {
			fix.Title = fmt.Sprintf("Add %s to %s", language.Quote(l, m.Missing), file)
		}
	case m.Widening != nil && mayHavePatterns(l.Grammar):
		fix.Edits = slices.Clone(m.Widening)
	default:
		return nil
	}
	for i := range fix.Edits {
		fix.Edits[i].Path = l.Path
	}
	return []source.Fix{fix}
}

// mayHavePatterns reports whether a choice or an optional child keeps a grammar
// within its @require.
func mayHavePatterns(g *grammar.Grammar) bool {
	return !g.Requires(grammar.Deterministic) && !g.Requires(grammar.Chomsky) && !g.Requires(grammar.Greibach)
}

// locate finds where the reading or the run of a rejected tree breaks down.
func (d *Decider) locate(c *Case) repair.Mistake {
	if c.HasRun() {
		run, err := Run(d.Budget(), c)
		if err == nil && !run.Accepted {
			return repair.Mistake{Node: max(run.Stuck, tree.Root), Message: run.Reason, Rule: run.Rule}
		}
	}
	chart, err := Chart(d.Budget(), c)
	if err != nil {
		return repair.Mistake{Node: tree.Root, Message: fmt.Sprint("this tree is rejected; to say where, ", err)}
	}
	r := chart.Rejection(c.Start)
	return repair.Mistake{Node: r.Node, Message: r.Message, Rule: r.Rule}
}

// Rejected blames a node, and links to the rule if there is one.
func Rejected(c *Case, n tree.Node, message string, rule *grammar.Rule) source.Diagnostic {
	d := source.Diagnostic{Span: c.Tree.LabelSpan(n), Code: source.Rejected, Message: message}
	rule = rule.Written()
	if rule != nil {
		d.Related = []source.Related{{Path: c.Language.Path, Span: rule.Span, Message: byTheRule(c.Language, rule)}}
	}
	return d
}

// byTheRule cites a rule. One that the user did not write as it is printed, in a
// schema or an inferred grammar, goes by its label.
func byTheRule(l *language.Language, r *grammar.Rule) string {
	isWritten := !language.IsInferred(l) && (!l.Foreign || l.Machine != nil)
	switch {
	case isWritten:
		return "by the rule " + language.Quote(l, r)
	case r.Right.Op == grammar.Terminal && r.Right.Name != "object":
		return "by the rule for " + source.Clip(r.Right.Name, language.RuleWidth)
	}
	return "by this rule"
}
