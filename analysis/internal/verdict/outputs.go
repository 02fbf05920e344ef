package verdict

import (
	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/grammar/transducer"
	"github.com/treespine/treespine/tree"
	"github.com/treespine/treespine/tree/source"
)

const (
	// OutputWidth is the most characters of an output that a message quotes.
	OutputWidth = 100
	// OfferWork bounds what is done only to make an offer. It writes out an output
	// of about a hundred thousand nodes.
	OfferWork = 2_000_000
)

const writeActualOutput = "Write the actual output"

// translation decides a case of a transducer, with or without an output.
func (d *Decider) translation(c *Case) Outcome {
	compared, err := Transducer(c).Compare(d.Budget(), c.Tree, c.Output)
	switch {
	case err != nil:
		return Undecided(c, err)
	case compared.Holds:
		return Outcome{Verdict: Accept}
	case c.Reject:
		return Outcome{Verdict: Reject}
	case !compared.Accepted:
		return d.rejection(c)
	}
	return Outcome{Verdict: Reject, Diagnostics: []source.Diagnostic{d.wrongOutput(c, compared)}}
}

func (d *Decider) wrongOutput(c *Case, compared *transducer.Comparison) source.Diagnostic {
	wrong := source.Errorf(c.Output.LabelSpan(compared.At), source.WrongOutput, "the output %s", compared.Difference)
	whole := "the whole output is "
	if !compared.Unique {
		wrong.Message = "this is none of the outputs; one of them " + compared.Difference
		whole = "that output is "
	}
	if compared.At != tree.Root || compared.Nearest.IsWords() {
		wrong.Related = []source.Related{{Span: c.Tree.LabelSpan(tree.Root), Message: whole + compared.Nearest.Brief(OutputWidth)}}
	}
	if compared.Unique && d.detail > Counted {
		edits := OutputEdits(budget.New(d.ctx, OfferWork), c, compared.Nearest)
		if edits != nil {
			wrong.Fixes = []source.Fix{{Title: writeActualOutput, Edits: edits}}
		}
	}
	return wrong
}
