package analysis

import (
	"fmt"
	"path/filepath"
	"slices"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/grammar/recognize"
	"github.com/treespine/treespine/grammar/repair"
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
func (j *judge) rejection(c *Case) outcome {
	o := outcome{verdict: Reject}
	if j.detail == counted {
		o.diagnostics = []source.Diagnostic{rejected(c, tree.Root, "this tree is rejected", nil)}
		return o
	}
	var mistakes []repair.Mistake
	if j.detail == repaired && !c.Language.direct() {
		if r := c.Language.Repairer(j.budget()); r != nil {
			var chart *recognize.Chart
			if c.slot != nil && c.Tree.Len() >= chartedSize {
				chart, _ = c.chart(j.budget()) // it is known, from the verdict
			}
			b := j.budget()
			mistakes = r.Mistakes(b, c.Tree, chart, c.Start)
			j.searched += int(b.Spent())
		}
	}
	if len(mistakes) > 0 && c.Language.namesItsCore() {
		for _, m := range mistakes {
			o.diagnostics = append(o.diagnostics, mistaken(c, m))
		}
	} else {
		d := j.locate(c)
		if len(mistakes) == 1 {
			d.Fixes = repairs(c, mistakes[0])
		}
		o.diagnostics = []source.Diagnostic{d}
	}
	// Explain asks about trees that have their @reject already.
	if toggle := (tree.Entry{Tree: c.Tree}).ToggleReject(); toggle != nil && c.RejectSpan == (source.Span{}) {
		for i, d := range o.diagnostics {
			o.diagnostics[i].Fixes = append(d.Fixes, source.Fix{Title: "Mark the tree @reject", Edits: toggle})
		}
	}
	return o
}

// Repairer returns the repairer of the core grammar, or nil if that is not
// linear and monadic or cannot be built.
func (l *Language) Repairer(b *budget.Budget) *repair.Repairer {
	g, err := l.Core(b)
	if err != nil {
		return nil
	}
	return l.repairer.get(func() *repair.Repairer { return repair.New(g) })
}

// namesItsCore reports whether the user knows the core's nonterminals, as a
// grammar's own or as a finite automaton's states. Of other machines, the run
// says more than a message about the core would.
func (l *Language) namesItsCore() bool {
	kind := l.Grammar.Kind
	return kind == grammar.TreeGrammar || kind == grammar.BottomUpAutomaton || kind == grammar.TopDownAutomaton
}

func mistaken(c *Case, m repair.Mistake) source.Diagnostic {
	d := rejected(c, m.Node, m.Message, m.Rule)
	for _, note := range m.Related {
		d.Related = append(d.Related, source.Related{Span: c.Tree.LabelSpan(note.Node), Message: note.Message})
	}
	d.Fixes = repairs(c, m)
	if l := c.Language; m.Missing != nil && l.Machine == nil && !l.Foreign {
		d.Fixes = append(d.Fixes, l.addAlternative(m.Missing)...)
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
func (l *Language) addAlternative(r *grammar.Rule) []source.Fix {
	for _, p := range l.Grammar.Require {
		if !r.Is(p) || p == grammar.Deterministic && !(&grammar.Grammar{Rules: append(slices.Clip(l.Grammar.Rules), r)}).Is(p) {
			return nil
		}
	}
	es := grammar.AddAlternative(l.Grammar, l.Text, r)
	for i := range es {
		es[i].Path = l.Path
	}
	return []source.Fix{{Title: fmt.Sprintf("Add %s to %s", source.Clip(r.String(), ruleWidth), filepath.Base(l.Path)), Edits: es}}
}

// locate finds where a rejection shows, without a search.
func (j *judge) locate(c *Case) source.Diagnostic {
	if c.HasRun() {
		if run, err := c.run(j.budget()); err == nil && !run.Accepted {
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
	rule = rule.Written()
	if rule != nil {
		d.Related = []source.Related{{Path: c.Language.Path, Span: rule.Span, Message: "by the rule " + c.Language.quote(rule)}}
	}
	return d
}

// ruleWidth is the most characters of a rule that a message quotes.
const ruleWidth = 120
