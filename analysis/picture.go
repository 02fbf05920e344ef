package analysis

import (
	"context"
	"slices"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/tree"
	"github.com/treespine/treespine/tree/draw"
	"github.com/treespine/treespine/tree/source"
)

// A Picture is a drawing of the tree at a cursor, for an editor's panel.
type Picture struct {
	SVG     string
	Span    source.Span               // of the tree
	Nodes   map[tree.Node]source.Span // the label of each node that is drawn
	Verdict Verdict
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
	figure draw.Figure
	judge  *judge
	c      *Case
	step   int
}

// Picture draws the tree at an offset as it is after so many steps, or finished
// if step is 0. It returns nil where there is no well-formed tree.
func (f *Fixture) Picture(ctx context.Context, offset, step int) *Picture {
	c, ok := f.CaseAt(offset)
	if !ok || c.Tree == nil {
		return nil
	}
	focus := max(c.Tree.NodeAt(offset-c.Offset), tree.Root)
	p := &painter{judge: f.newJudge(ctx), c: &c, step: step}
	p.figure = draw.Figure{Tree: c.Tree, Focus: focus, Highlighted: []tree.Node{focus}}
	p.paintVerdict()
	switch {
	case c.Language == nil:
	case c.Language.Machine != nil && c.Start == "":
		p.paintRun()
	case c.Marked:
		p.paintMarks()
	case p.Verdict == Accept:
		p.paintDerivation()
	}

	p.SVG = draw.SVG(p.figure)
	p.Span = source.Span{Start: c.Offset, End: c.End}
	p.Nodes = map[tree.Node]source.Span{}
	for _, n := range p.figure.Nodes() {
		p.Nodes[n] = c.Tree.LabelSpan(n).Shift(c.Offset)
	}
	return &p.Picture
}

func (p *painter) paintVerdict() {
	c := *p.c
	if c.Language == nil {
		p.Message = "There is no usable grammar for this tree."
		return
	}
	if c.Reject {
		c.Reject, c.slot = false, nil // an expected rejection has a reason too
	}
	o := p.judge.outcome(&c, repaired)
	p.Verdict = o.verdict
	switch {
	case len(o.diagnostics) > 0 && p.c.Reject && o.verdict == Reject:
		p.Message = "Rejected, as it should be: " + o.diagnostics[0].Message
	case len(o.diagnostics) > 0:
		p.Message = o.diagnostics[0].Message
	case p.c.Reject:
		p.Message = "Accepted, but marked @reject"
	default:
		p.Message = "Accepted"
	}
	for _, d := range o.diagnostics {
		if d.Code == source.Rejected {
			p.figure.Blamed = append(p.figure.Blamed, c.Tree.NodeAt(d.Span.Start))
		}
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
	t, focus := p.c.Tree, p.figure.Focus
	if t.Len() <= wholeDerivationSize {
		focus = tree.None
	}
	b := p.judge.budget()
	chart, err := p.c.chart(b)
	if err != nil {
		return
	}
	d, err := chart.Derive(b, p.c.Start, focus)
	if err != nil || d == nil {
		return // the verdict stands without its spines
	}
	p.figure.Spine = func(n tree.Node) tree.Node {
		if production, ok := d.At(n); ok {
			return production.Spine
		}
		return tree.None
	}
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
		if p.judge.ctx.Err() != nil {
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

func (p *painter) paintRun() {
	run, err := p.c.run(p.judge.budget())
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
		p.Step.Rule = source.Clip(rule.String(), ruleWidth)
		p.Step.Span = rule.Span
	}
	if at != tree.None {
		p.figure.Focus, p.figure.Highlighted = at, []tree.Node{at}
	}
}
