package main

import (
	"fmt"
	"strings"

	"github.com/rivo/uniseg"

	"github.com/treespine/treespine/analysis"
	"github.com/treespine/treespine/grammar/recognize"
	"github.com/treespine/treespine/internal/costtext"
	"github.com/treespine/treespine/tree"
)

// An explanation is what explain shows of one tree, as JSON has it. Nodes are
// numbered in preorder, from 0.
type explanation struct {
	Line        int              `json:"line"`
	Sentence    []string         `json:"sentence,omitzero"`
	Tree        string           `json:"tree"`
	Cost        *float64         `json:"cost,omitempty"`
	Verdict     string           `json:"verdict"`
	Ambiguous   bool             `json:"ambiguous"`
	Start       string           `json:"start,omitempty"`
	Derivation  []step           `json:"derivation,omitempty"`
	Spines      []spine          `json:"spines,omitempty"`
	Marked      string           `json:"marked,omitempty"`
	Run         []move           `json:"run,omitempty"`
	Output      string           `json:"output,omitempty"`
	Diagnostics []jsonDiagnostic `json:"diagnostics"`

	OmittedSteps  int `json:"omittedSteps,omitempty"` // or moves
	OmittedSpines int `json:"omittedSpines,omitempty"`
}

type step struct {
	Node     tree.Node `json:"node"`
	Rule     string    `json:"rule"`
	RuleLine int       `json:"ruleLine"`
	Form     string    `json:"form"`
}

type move struct {
	Node     tree.Node `json:"node"`
	Label    string    `json:"label"`
	State    string    `json:"state"`
	Stack    string    `json:"stack,omitempty"`
	Writes   string    `json:"writes,omitempty"`
	Rule     string    `json:"rule"`
	RuleLine int       `json:"ruleLine"`
}

type spine struct {
	Nodes   []tree.Node `json:"nodes"`
	Labels  []string    `json:"labels"`
	Omitted int         `json:"omitted,omitempty"`
}

// formWidth is about the most characters of a sentential form, which leaves
// room for its rule.
const formWidth = 64

func (e *explainer) explanationOf(x *analysis.Explanation) explanation {
	o := explanation{Line: x.Line, Verdict: x.Verdict.String(), Diagnostics: jsonDiagnostics(x.Report, e.name, true)}
	if x.Sentence != nil {
		words, _ := x.Sentence.Words()
		o.Sentence = append([]string{}, words...)
		o.Cost = x.Cost
	}
	switch {
	case x.Tree == nil, x.Tree.IsSentence():
	case x.Tree.Len() <= e.limit:
		o.Tree = x.Tree.String()
	default:
		o.Tree = x.Tree.Brief(tree.Root, excerptWidth)
	}
	if d := x.Derivation; d != nil {
		o.Ambiguous = d.Ambiguous
		o.Start = d.Form(0, tree.Root, formWidth)
		o.Marked = x.Marked(e.limit)
		o.Derivation = e.steps(d, uniseg.StringWidth(o.Tree) <= formWidth)
		o.OmittedSteps = len(d.Steps) - len(o.Derivation)
		all := x.Spines()
		for _, nodes := range all[:min(len(all), e.limit)] {
			s := spine{Nodes: nodes[:min(len(nodes), e.limit)], Omitted: max(len(nodes)-e.limit, 0)}
			for _, n := range s.Nodes {
				s.Labels = append(s.Labels, x.Label(n))
			}
			o.Spines = append(o.Spines, s)
		}
		o.OmittedSpines = len(all) - len(o.Spines)
	}
	if run := x.Run; run != nil {
		for i := range min(run.Len, e.limit) {
			m := run.Move(i)
			rule, line := e.grammar.Source(m.Rule)
			o.Run = append(o.Run, move{m.Node, x.Label(m.Node), m.State, m.Stack, "", rule, line})
			if run.Writes != nil {
				o.Run[i].Writes = run.Writes(i, formWidth)
			}
		}
		if run.Output != nil {
			o.Output = run.Output(10 * e.limit)
		}
		o.OmittedSteps = run.Len - len(o.Run)
	}
	return o
}

// steps gives whole forms if they fit, and else the part that each step rewrites.
func (e *explainer) steps(d *recognize.Derivation, whole bool) []step {
	steps := make([]step, min(len(d.Steps), e.limit))
	for i := range steps {
		s := step{Node: d.Steps[i].Node}
		s.Rule, s.RuleLine = e.grammar.Source(d.Steps[i].Rule)
		if whole || s.Node == tree.Root {
			s.Form = d.Form(i+1, tree.Root, formWidth+formWidth/2)
		} else {
			s.Form = "… " + d.Form(i+1, s.Node, formWidth) + " …"
		}
		steps[i] = s
	}
	return steps
}

func (e *explainer) writeText(x *analysis.Explanation, first bool) {
	o := e.explanationOf(x)
	text := &textFormat{w: e.out, name: e.name, colour: e.colour}
	if !first {
		fmt.Fprintln(e.out)
	}
	heading := text.paint(bold, fmt.Sprintf("%s:%d: %s", printable(e.name(x.Report.Path)), o.Line, o.Verdict))
	subject := o.Tree
	if x.Sentence != nil {
		subject = new(analysis.Case{Entry: tree.Entry{Tree: x.Sentence}}).Brief(excerptWidth)
	}
	fmt.Fprintln(e.out, strings.TrimSpace(heading+" "+keepStart(legible(subject), excerptWidth)))
	e.writeParse(o)

	var steps, spines, moves [][]string
	if o.Start != "" {
		steps = append(steps, []string{"   " + o.Start})
	}
	for _, s := range o.Derivation {
		steps = append(steps, []string{"=> " + s.Form, "by " + s.Rule})
	}
	for _, s := range o.Spines {
		if s.Omitted > 0 {
			s.Labels = append(s.Labels, fmt.Sprintf("… (%d more)", s.Omitted))
		}
		spines = append(spines, []string{strings.Join(s.Labels, " › ")})
	}
	for _, m := range o.Run {
		row := []string{fmt.Sprint("node ", m.Node), m.Label, strings.TrimSpace(m.State + " " + m.Stack), "by " + m.Rule}
		if m.Writes != "" {
			row = append(row, "writes "+m.Writes)
		}
		moves = append(moves, row)
	}
	if o.Ambiguous {
		e.section("derivation (one of several: this tree is ambiguous)", steps, o.OmittedSteps)
	} else {
		e.section("derivation", steps, o.OmittedSteps)
	}
	e.section("spines", spines, o.OmittedSpines)
	if len(spines) > 0 {
		e.section("marked", [][]string{{o.Marked}}, 0)
	}
	e.section("run", moves, o.OmittedSteps)
	if o.Output != "" {
		e.section("output", [][]string{{o.Output}}, 0)
	}
	text.report(x.Report)
}

// writeParse prints the cheapest parse of a sentence, if it has one.
func (e *explainer) writeParse(o explanation) {
	if o.Sentence == nil || o.Tree == "" {
		return
	}
	title := "cheapest parse"
	if o.Cost != nil {
		title += ", at a cost of " + costtext.Format(*o.Cost)
	}
	e.section(title, [][]string{{o.Tree}}, 0)
}

// section prints rows under a title, if there are any.
func (e *explainer) section(title string, rows [][]string, omitted int) {
	e.printSection(title, rows, columnWidths(rows), omitted)
}
