package editor

import (
	"slices"
	"strings"

	"github.com/treespine/treespine/analysis"
	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/grammar/recognize"
	"github.com/treespine/treespine/grammar/repair"
	"github.com/treespine/treespine/internal/inspect"
	"github.com/treespine/treespine/tree"
	"github.com/treespine/treespine/tree/source"
)

const (
	// maxShapes is how many lists of children are offered for one label. A
	// treebank has hundreds.
	maxShapes     = 3
	maxSignatures = 20
)

// A question is Repairer.Candidates or Repairer.Parents.
type question func(*repair.Repairer, *budget.Budget, *tree.Tree, *recognize.Chart, string, tree.Node) []repair.Candidate

// ask puts a question about the place of a cursor to its grammar.
func (f *File) ask(q question, c tree.Cursor, chart *recognize.Chart) (*analysis.Language, []repair.Candidate) {
	l, start := f.fixture.LanguageAt(c.Span.Start)
	if l == nil || c.InOutput {
		return l, nil
	}
	core, err := l.Core(f.budget())
	if err != nil {
		return l, nil
	}
	if c.Marked {
		c.Tree, _ = c.Tree.Unmark()
	}
	r := l.Repairer(f.budget())
	if r == nil {
		r = repair.New(inspect.RegularSuperset(core))
	}
	return l, q(r, f.budget(), c.Tree, chart, start, c.Node)
}

// outputs returns the terminals that a transducer writes.
func outputs(g *grammar.Grammar) (found []repair.Candidate) {
	for _, r := range g.Rules {
		for t := range r.Right.All() {
			if t.Op == grammar.Terminal {
				found = append(found, repair.Candidate{Term: t, Rule: r})
			}
		}
	}
	return found
}

func (f *File) completeLabel(offset int) (found []Completion) {
	cursor, chart, ok := f.fixture.CursorAt(f.ctx, offset)
	if !ok {
		return nil
	}
	if cursor.Marked && cursor.Span.End > cursor.Span.Start && f.document.Text[cursor.Span.Start] == '^' && offset > cursor.Span.Start {
		cursor.Span.Start++
	}
	in := f.fixture.File.Notation
	l, candidates := f.ask((*repair.Repairer).Candidates, cursor, chart)
	if l != nil && cursor.InOutput {
		candidates = outputs(l.Grammar)
	}
	shapes, seen := map[string]int{}, map[string]bool{}
	for _, c := range candidates {
		if len(found) == maxItems || f.ctx.Err() != nil {
			break
		}
		labels := c.Term.Samples(1)
		if len(labels) == 0 {
			continue
		}
		text, ok := tree.QuoteLabel(labels[0], in)
		item := Completion{Label: text, Role: roleOf(c.Term.Op, len(c.Term.Args) > 0), Span: cursor.Span, Text: text}
		if c.Term.Op == grammar.Regexp {
			item.Label = grammar.NewTerm(grammar.Regexp, c.Term.Name).String()
		}
		head := Piece{text, c.Term.Op == grammar.Regexp}
		item.Full = []Piece{head}
		if !cursor.Opened && len(c.Term.Args) > 0 {
			children := childNames(c.Term, false)
			item.Full = call(head, children, in)
			item.Label = joined(call(Piece{Text: item.Label}, children, in))
		}
		if ok && !seen[item.Label] && shapes[text] < maxShapes {
			seen[item.Label], shapes[text] = true, shapes[text]+1
			item.Detail, _ = l.Source(c.Rule)
			found = append(found, item)
		}
	}
	return found
}

func joined(pieces []Piece) string {
	var text strings.Builder
	for _, p := range pieces {
		text.WriteString(p.Text)
	}
	return text.String()
}

// A Signature is one way to write the children of a node.
type Signature struct {
	Label      string
	Parameters []source.Span // in Label
	Active     int           // the one being typed; past the last if there is none
	Detail     string
}

// Signatures returns the ways to go on with the node whose child is being typed.
func (f *File) Signatures(offset int) (found []Signature) {
	if f.isOwnGrammar() {
		return f.grammarSignatures(offset)
	}
	if f.fixture == nil {
		return nil
	}
	cursor, chart, ok := f.fixture.CursorAt(f.ctx, offset)
	if !ok {
		return nil
	}
	l, parents := f.ask((*repair.Repairer).Parents, cursor, chart)
	for _, p := range parents {
		if len(found) == maxSignatures || f.ctx.Err() != nil {
			break
		}
		rule, _ := l.Source(p.Rule)
		s := signatureOf(p.Term, slices.IndexFunc(p.Term.Args, func(a *grammar.Term) bool {
			return slices.Contains(slices.Collect(a.All()), p.Child)
		}), rule)
		if !slices.ContainsFunc(found, func(other Signature) bool { return other.Label == s.Label }) {
			found = append(found, s)
		}
	}
	return found
}

// signatureOf shows t while its child at an index is typed.
func signatureOf(t *grammar.Term, index int, detail string) Signature {
	s := Signature{Detail: detail, Active: min(index, len(t.Args))}
	var label strings.Builder
	label.WriteString((&grammar.Term{Op: t.Op, Name: t.Name, Quoted: t.Quoted}).String() + "(")
	for i, a := range t.Args {
		if i > 0 {
			label.WriteString(", ")
		}
		start := label.Len()
		label.WriteString(source.Clip(a.String(), width/2))
		s.Parameters = append(s.Parameters, source.Span{Start: start, End: label.Len()})
		if a.Op == grammar.Star || a.Op == grammar.Plus {
			s.Active = min(s.Active, i) // a repetition takes all that follow
		}
	}
	s.Label = label.String() + ")"
	return s
}
