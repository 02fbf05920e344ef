package editor

import (
	"slices"
	"strings"

	"github.com/treespine/treespine/analysis"
	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/grammar/recognize"
	"github.com/treespine/treespine/grammar/repair"
	"github.com/treespine/treespine/tree"
	"github.com/treespine/treespine/tree/source"
)

const (
	// maxShapes is how many lists of children are offered for one label. A
	// treebank has hundreds.
	maxShapes     = 3
	maxSignatures = 20
)

// A candidateSearch is Repairer.Candidates or Repairer.Parents.
type candidateSearch func(*repair.Repairer, *budget.Budget, *tree.Tree, *recognize.Chart, string, tree.Node) []repair.Candidate

// candidatesAt runs a search at a cursor, and returns the language there too.
func (f *File) candidatesAt(search candidateSearch, c tree.Cursor, chart *recognize.Chart) (*analysis.Language, []repair.Candidate) {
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
		r = repair.NewApproximate(core)
	}
	return l, search(r, f.budget(), c.Tree, chart, start, c.Node)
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

// completeLabel completes in term, bracket and Polish notation.
func (f *File) completeLabel(offset int) (found []Completion) {
	cursor, chart, ok := f.fixture.CursorAt(f.ctx, offset)
	if !ok {
		return nil
	}
	if cursor.Marked && offset > cursor.Span.Start && strings.HasPrefix(f.slice(cursor.Span), "^") {
		cursor.Span.Start++
	}
	l, candidates := f.candidatesAt((*repair.Repairer).Candidates, cursor, chart)
	if l != nil && cursor.InOutput {
		candidates = outputs(l.Grammar)
	}
	// The members that a rule does not name come last.
	var named, ignored []repair.Candidate
	for _, c := range candidates {
		if c.Term.Construct == grammar.IgnoredKey {
			ignored = append(ignored, c)
		} else if c.Term.Construct != grammar.OtherKey {
			named = append(named, c)
		}
	}
	shapes := map[string]int{}
	seen := map[string]bool{}
	for _, c := range append(named, ignored...) {
		if len(found) >= maxItems || f.ctx.Err() != nil {
			break
		}
		for _, item := range nodeCompletions(c.Term, f.fixture.File.Notation, cursor.Opened) {
			if seen[item.Label] || shapes[item.Text] == maxShapes {
				continue
			}
			seen[item.Label] = true
			shapes[item.Text]++
			item.Span = cursor.Span
			item.Detail, _ = l.Source(c.Rule)
			found = append(found, item)
		}
	}
	return found
}

// nodeCompletions returns the ways to write a node that fits a term. If it is
// opened, it has its children already.
func nodeCompletions(t *grammar.Term, in tree.Notation, opened bool) []Completion {
	if t.Construct.IsLeafType() {
		return leafCompletions(t, in)
	}
	labels := t.Samples(1)
	if len(labels) == 0 {
		return nil
	}
	text, ok := tree.QuoteLabel(labels[0], in)
	if !ok {
		return nil
	}
	head := Piece{Text: text, Placeholder: t.Op == grammar.Regexp}
	item := Completion{Label: text, Role: roleOf(t.Op, len(t.Args) > 0), Text: text, Full: []Piece{head}}
	if t.Op == grammar.Regexp {
		item.Label = grammar.NewTerm(grammar.Regexp, t.Name).String()
	}
	if !opened {
		children := childNames(t, false)
		item.Full = call(head, children, in)
		item.Label = joined(call(Piece{Text: item.Label}, children, in))
	}
	return []Completion{item}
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
	l, parents := f.candidatesAt((*repair.Repairer).Parents, cursor, chart)
	for _, p := range parents {
		if len(found) == maxSignatures || f.ctx.Err() != nil {
			break
		}
		rule, _ := l.Source(p.Rule)
		shown := slices.DeleteFunc(slices.Clone(p.Term.Args), func(a *grammar.Term) bool {
			return isOptionalMember(a) && a.Args[0].Construct.IsImplied()
		})
		active := slices.IndexFunc(shown, func(a *grammar.Term) bool { return slices.Contains(slices.Collect(a.All()), p.Child) })
		if active < 0 && len(shown) < len(p.Term.Args) {
			continue // the child would be a member that the rule does not name
		}
		s := signatureOf(p.Term.WithArgs(shown), active, rule)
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
	label.WriteString(headText(t) + "(")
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
