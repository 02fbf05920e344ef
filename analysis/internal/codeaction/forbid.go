package codeaction

import (
	"context"
	"fmt"
	"path/filepath"
	"strings"
	"unicode"

	"github.com/treespine/treespine/analysis/internal/files"
	"github.com/treespine/treespine/analysis/internal/fixture"
	"github.com/treespine/treespine/analysis/internal/language"
	"github.com/treespine/treespine/analysis/internal/search"
	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/tree"
	"github.com/treespine/treespine/tree/source"
)

// patternWidth is the most characters of a pattern that a title or message quotes.
const patternWidth = 50

// forbidNode offers to make a check of the node under the cursor: in the
// fixture's grammar, or in a new one if it has none.
func forbidNode(_ context.Context, q *Query) []Action {
	f := q.Fixture
	if f == nil || !filepath.IsAbs(f.Path) {
		return nil
	}
	c, ok := f.CaseAt(q.At.Start)
	if !ok || c.Tree == nil || c.Tree.IsSentence() || c.Reject || c.Marked {
		return nil
	}
	n, ok := search.NodeAt(c.Tree, q.At.Start-c.Offset)
	if !ok {
		return nil
	}
	binder := fixture.Binder(f)
	l := c.Language
	path := binder.Bind(c.Scope).Path
	switch {
	case path == "":
		path = filepath.Join(filepath.Dir(f.Path), files.Stem(f.Path)+".tg")
	case l == nil || l.Foreign || !language.IsGrammar(l):
		return nil
	}
	change := func(context.Context) (Change, error) {
		if l == nil {
			text := checkFor(c.Tree, n, &grammar.Grammar{Kind: grammar.TreeGrammar}, source.LineEnd(f.Text))
			return creation(path, text), nil
		}
		lineEnd := source.LineEnd(l.Text)
		text := lineEnd + checkFor(c.Tree, n, l.Grammar, lineEnd)
		if !strings.HasSuffix(l.Text, lineEnd) {
			text = lineEnd + text
		}
		end := source.Span{Start: len(l.Text), End: len(l.Text)}
		return Change{Edits: []source.Edit{{Path: l.Path, Span: end, Text: text}}}, nil
	}
	pattern := source.Clip(search.TextFor(c.Tree, n, nil), patternWidth)
	return []Action{{Title: fmt.Sprintf("Forbid %s in %s", pattern, binder.Spell(path)), Kind: Extract, Change: change}}
}

// checkFor returns the lines that forbid the nodes like n, for the end of a grammar.
func checkFor(t *tree.Tree, n tree.Node, g *grammar.Grammar, lineEnd string) string {
	rule := &grammar.Rule{Right: search.TermFor(t, n)}
	namer := grammar.NewNamer(g, &grammar.Grammar{Rules: []*grammar.Rule{{Left: rule.Right, Right: rule.Right}}})
	rule.Left = grammar.NewTerm(grammar.Nonterminal, namer.Fresh("Bad"+capitalized(t.Label(n))))
	check := grammar.Prohibition{
		Nonterminal: rule.Left,
		Message:     source.Clip(search.TextFor(t, n, nil), patternWidth) + " is not allowed",
	}
	// After a line end, AddRule gives just the rule's lines, with the quotes that g calls for.
	return check.String() + lineEnd + grammar.AddRule(g, lineEnd, rule)[0].Text
}

// capitalized returns the letters and digits of a label, with a capital first.
func capitalized(label string) string {
	var letters []rune
	for _, r := range source.Clip(label, patternWidth) {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			letters = append(letters, r)
		}
	}
	if len(letters) == 0 {
		return "Node"
	}
	letters[0] = unicode.ToUpper(letters[0])
	return string(letters)
}
