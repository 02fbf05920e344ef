package analysis

import (
	"context"
	"slices"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/recognize"
	"github.com/treespine/treespine/internal/termtext"
	"github.com/treespine/treespine/tree"
	"github.com/treespine/treespine/tree/source"
)

// An Explanation is how a language derives, runs on or rejects one tree.
type Explanation struct {
	Tree    *tree.Tree // without its marks; nil after a syntax error
	Line    int        // from 1
	Verdict Verdict
	// Derivation is set for a tree that a grammar accepts, and Run for any tree
	// that a machine decides, unless finding them was too costly.
	Derivation *recognize.Derivation
	Run        *grammar.Run
	// Report says why the tree is rejected or undecided; Blamed are its nodes.
	Report *Report
	Blamed []tree.Node
}

// Explain explains each tree of a file under l, whatever @grammar and @reject
// say. Of the trees that cannot be read or bound, those past the limit on
// diagnostics get one explanation between them, which counts them.
func (s *Snapshot) Explain(ctx context.Context, path string, l *Language, use func(*Explanation)) error {
	d, err := s.Document(path)
	if err != nil {
		return err
	}
	b := s.newBinder(path, l)
	j := s.newJudge(ctx, path)
	hand := func(x *Explanation, offset int, ds []source.Diagnostic) {
		x.Line = d.Lines().Position(offset, source.Bytes).Line + 1
		x.Report = &Report{Path: path, Diagnostics: escaped(ds), inMemory: s}
		use(x)
	}
	unchecked := s.newFindings(path)
	for _, e := range b.supportedOnly(ctx, newParse(d, b).file).Entries {
		found := b.bind(e.Grammar, e.Start)
		c := Case{e, found.usable(), found.start, &slot{tree: e.Tree}}
		c.Reject = false
		x := new(Explanation)
		var ds []source.Diagnostic
		switch {
		case e.Error != nil:
			ds = append(ds, *e.Error)
		case c.Language == nil:
			ds = append(ds, b.problem(found, e.Scope))
		case e.Tree != nil:
			ds = shifted(j.explain(&c, x), e.Offset)
		}
		if ctx.Err() != nil {
			break
		}
		omitted := x.Tree == nil && unchecked.full()
		if x.Tree == nil {
			unchecked.add(ds...)
		}
		if !omitted {
			hand(x, e.Offset, ds)
		}
	}
	if errors := unchecked.tally(source.Error); len(errors.omitted) > 0 && ctx.Err() == nil {
		hand(new(Explanation), errors.first.Span.Start, []source.Diagnostic{errors.summary()})
	}
	return ctx.Err()
}

// explain fills in x, and returns the diagnostics of the case.
func (j *judge) explain(c *Case, x *Explanation) []source.Diagnostic {
	o := j.outcome(c, repaired)
	x.Tree, x.Verdict = c.Tree, o.verdict
	var marks []bool
	if c.Marked {
		x.Tree, marks = c.Tree.Unmark()
	}
	for _, d := range o.diagnostics {
		if n := x.Tree.NodeAt(d.Span.Start); d.Code == source.Rejected && n != tree.None {
			x.Blamed = append(x.Blamed, n)
		}
	}
	var err error
	switch {
	case o.verdict == Unknown:
	case c.HasRun():
		x.Run, err = c.run(j.budget())
	case o.verdict == Accept:
		x.Derivation, err = j.derive(c)
	}
	if err != nil {
		return append(slices.Clip(o.diagnostics), undecided(c, err).diagnostics...)
	}
	if c.Marked && x.Derivation != nil && !slices.Equal(marks, x.marks()) {
		x.Derivation = nil // it has other spines than those that the user asks about
	}
	return o.diagnostics
}

// SpineChild returns the child in which the spine of n goes on, or tree.None.
func (x *Explanation) SpineChild(n tree.Node) tree.Node {
	if x.Derivation != nil {
		if p, ok := x.Derivation.At(n); ok {
			return p.Spine
		}
	}
	return tree.None
}

// marks says which nodes go on with the spine of their parent.
func (x *Explanation) marks() []bool {
	marked := make([]bool, x.Tree.Len())
	for n := range tree.Node(len(marked)) {
		if child := x.SpineChild(n); child != tree.None {
			marked[child] = true
		}
	}
	return marked
}

// Spines returns the spines of more than one node, each from the top down.
func (x *Explanation) Spines() (spines [][]tree.Node) {
	for n, marked := range x.marks() {
		if top := tree.Node(n); !marked && x.SpineChild(top) != tree.None {
			var spine []tree.Node
			for at := top; at != tree.None; at = x.SpineChild(at) {
				spine = append(spine, at)
			}
			spines = append(spines, spine)
		}
	}
	return spines
}

// Marked returns the tree as an @marked fixture would write it, with ^ before
// each node that goes on with its parent's spine. It stops after so many nodes.
func (x *Explanation) Marked(nodes int) string {
	var text termtext.Writer
	var open []tree.Node
	for i, marked := range x.marks() {
		if i == nodes {
			text.Leaf("…")
			break
		}
		n := tree.Node(i)
		label := x.Label(n)
		if marked {
			label = "^" + label
		}
		if x.Tree.Size(n) > 1 {
			text.Open(label)
			open = append(open, n)
			continue
		}
		text.Leaf(label)
		for len(open) > 0 && x.Tree.Next(open[len(open)-1]) == n+1 {
			text.Close()
			open = open[:len(open)-1]
		}
	}
	return text.String()
}

// Label returns the label of n as term notation writes it.
func (x *Explanation) Label(n tree.Node) string {
	label, _ := tree.QuoteLabel(x.Tree.Label(n), tree.Term)
	return label
}

// Source returns the user's rule that a step or move applies, on one line, and
// the line that it is written on. That is 0 for a rule that the user did not write.
func (l *Language) Source(r *grammar.Rule) (text string, line int) {
	if own := r.Written(); own != nil {
		r, line = own, l.Lines().Position(own.Span.Start, source.Bytes).Line+1
	}
	return l.quote(r), line
}

// quote returns a rule for a message. A cost that only stands for another
// tool's weight is left out, as the user never wrote it.
func (l *Language) quote(r *grammar.Rule) string {
	if l.Foreign {
		r = &grammar.Rule{Left: r.Left, Right: r.Right}
	}
	return source.Clip(r.String(), ruleWidth)
}
