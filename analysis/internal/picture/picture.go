// Package picture draws one tree of a fixture with its verdict, its spines and a
// step of its derivation or run. Start reading at [Draw]. export.go makes drawings
// for other programs, and automaton.go the graph of a machine.
package picture

import (
	"context"
	"slices"

	"github.com/treespine/treespine/analysis/internal/language"
	"github.com/treespine/treespine/analysis/internal/verdict"
	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/recognize"
	"github.com/treespine/treespine/internal/costtext"
	"github.com/treespine/treespine/tree"
	"github.com/treespine/treespine/tree/draw"
	"github.com/treespine/treespine/tree/source"
)

// A Picture is a drawing of the tree at a cursor, for an editor's panel.
type Picture struct {
	SVG     string
	Span    source.Span               // of the tree
	Nodes   map[tree.Node]source.Span // of each node that is drawn: its label, or in a parse its words
	Verdict verdict.Verdict
	Message string       // the verdict in words
	Steps   int          // in its derivation or run
	Step    *PictureStep // the one that was asked for
}

// A PictureStep is one application of a rule.
type PictureStep struct {
	Rule  string
	Path  string // of the grammar
	Span  source.Span
	After string // the sentential form, or the machine's state and stack
}

const (
	// wholeDerivationSize is the largest tree that is derived whole. Of a larger
	// one, only the spines that lead to the cursor are.
	wholeDerivationSize = 2000
	formWidth           = 400
)

// A painter fills in a picture.
type painter struct {
	Picture
	figure  draw.Figure
	ctx     context.Context
	decider *verdict.Decider
	c       *verdict.Case
	step    int
}

// Draw draws the tree of a case around an offset in its file, as it is after so
// many steps, or finished if step is 0. What is below the folded nodes is left out.
// A sentence is drawn as its cheapest parse, or as a row of words if it has none.
func Draw(ctx context.Context, decider *verdict.Decider, c verdict.Case, offset, step int, folded ...tree.Node) *Picture {
	focus := max(c.Tree.NodeAt(offset-c.Offset), tree.Root)
	p := &painter{ctx: ctx, decider: decider, c: &c, step: step}
	p.figure = draw.Figure{Tree: c.Tree, Focus: focus, Highlighted: []tree.Node{focus}, Folded: folded}
	placeOf := func(n tree.Node) source.Span { return c.Tree.LabelSpan(n).Shift(c.Offset) }
	if parse := p.paintVerdict().Parse(&c); parse != nil {
		p.showParse(parse, offset)
		phrases := parse.Phrases()
		placeOf = func(n tree.Node) source.Span { return phrases[n] }
	}
	switch {
	case c.Language == nil, p.c.Tree.IsSentence():
	case c.Language.Machine != nil && c.Start == "":
		p.paintRun()
	case p.c.Marked:
		p.paintMarks()
	case p.Verdict == verdict.Accept:
		p.paintDerivation()
	}

	p.SVG = draw.SVG(p.figure)
	p.Span = source.Span{Start: c.Offset, End: c.End}
	p.Nodes = map[tree.Node]source.Span{}
	for _, n := range p.figure.Nodes() {
		p.Nodes[n] = placeOf(n)
	}
	return &p.Picture
}

func (p *painter) paintVerdict() verdict.Outcome {
	c := *p.c
	if c.Language == nil {
		p.Message = "There is no usable grammar for this tree."
		return verdict.Outcome{}
	}
	o := p.decider.Explained(c, verdict.Repaired)
	p.Verdict = o.Verdict
	switch {
	case len(o.Diagnostics) > 0 && p.c.Reject && o.Verdict == verdict.Reject:
		p.Message = "Rejected, as it should be: " + o.Diagnostics[0].Message
	case len(o.Diagnostics) > 0:
		p.Message = o.Diagnostics[0].Message
	case p.c.Reject:
		p.Message = "Accepted, but marked @reject"
	default:
		p.Message = "Accepted"
	}
	for _, d := range o.Diagnostics {
		if d.Code == source.Rejected {
			p.figure.Blamed = append(p.figure.Blamed, c.Tree.NodeAt(d.Span.Start))
		}
	}
	return o
}

// showParse puts a parse in the place of its sentence, with the word at an offset in focus.
func (p *painter) showParse(parse *verdict.Parse, offset int) {
	p.c = &parse.Case
	p.figure.Tree = parse.Tree
	p.figure.Focus = max(parse.LeafAt(offset), tree.Root)
	p.figure.Highlighted = []tree.Node{p.figure.Focus}
	p.Message += ". This is the cheapest parse"
	if parse.Language.HasCosts() {
		p.Message += ", at a cost of " + costtext.Format(parse.Cost)
	}
}

func (p *painter) paintMarks() {
	t := p.c.Tree
	_, marked := t.Unmark()
	p.figure.Spine = func(n tree.Node) tree.Node {
		for child := range t.Children(n) {
			if marked[child] {
				return child
			}
		}
		return tree.None
	}
}

func (p *painter) paintDerivation() {
	t := p.c.Tree
	focus := p.figure.Focus
	if t.Len() <= wholeDerivationSize {
		focus = tree.None
	}
	b := p.decider.Budget()
	chart, err := verdict.Chart(b, p.c)
	if err != nil {
		return
	}
	d, err := chart.Derive(b, p.c.Start, focus)
	if err != nil || d == nil {
		return // the verdict stands without its spines
	}
	p.figure.Spine = spinesOf(d)
	i, ok := p.choose(len(d.Steps))
	if !ok {
		return
	}
	at := d.Steps[i].Node
	if focus == tree.None {
		p.show(d.Steps[i].Rule, at, d.Form(i+1, tree.Root, formWidth))
	} else {
		p.show(d.Steps[i].Rule, at, d.Form(i+1, at, formWidth))
	}
	p.figure.Dim = func(n tree.Node) bool {
		production, ok := d.At(n)
		if ok {
			return int(production.Step) > i
		}
		if p.ctx.Err() != nil {
			return true
		}
		// What _ matches comes into being with it.
		for _, above := range slices.Backward(t.Path(n)) {
			production, ok = d.At(above)
			if ok {
				return int(production.Step) > i
			}
		}
		return true
	}
}

// spinesOf returns the spines of a derivation as a figure takes them.
func spinesOf(d *recognize.Derivation) func(tree.Node) tree.Node {
	return func(n tree.Node) tree.Node {
		production, ok := d.At(n)
		if !ok {
			return tree.None
		}
		return production.Spine
	}
}

func (p *painter) paintRun() {
	run, err := verdict.Run(p.decider.Budget(), p.c)
	if err != nil {
		return
	}
	i, ok := p.choose(run.Len)
	if !ok {
		return
	}
	move := run.Move(i)
	after := "state " + move.State
	if move.Stack != "" {
		after += ", stack " + move.Stack
	}
	p.show(move.Rule, move.Node, after)
	p.figure.Dim = func(n tree.Node) bool {
		return !slices.ContainsFunc(run.At(n), func(made int) bool { return made <= i })
	}
}

// choose returns the index of the step to show among so many, if any.
func (p *painter) choose(steps int) (int, bool) {
	p.Steps = steps
	i := min(p.step, steps) - 1
	return i, i >= 0
}

func (p *painter) show(rule *grammar.Rule, at tree.Node, after string) {
	p.Step = &PictureStep{Path: p.c.Language.Path, After: after}
	rule = rule.Written()
	if rule != nil {
		p.Step.Rule = source.Clip(rule.String(), language.RuleWidth)
		p.Step.Span = rule.Span
	}
	if at != tree.None {
		p.figure.Focus = at
		p.figure.Highlighted = []tree.Node{at}
	}
}
