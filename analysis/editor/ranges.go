package editor

import (
	"slices"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/tree"
	"github.com/treespine/treespine/tree/source"
)

// maxSelections is how many times a selection can grow before it is the whole tree.
const maxSelections = 100

// A Fold is a range of lines, from 0, of which all but the first can be hidden.
type Fold struct {
	First, Last int
	Comment     bool
}

// Folds returns the rules, comments and subtrees that take several lines.
func (f *File) Folds() (folds []Fold) {
	lines := f.document.Lines()
	line := func(offset int) int { return lines.Position(offset, source.Bytes).Line }
	// An editor has one fold for a line, so the outermost takes it.
	add := func(s source.Span) bool {
		fold := Fold{First: line(s.Start), Last: line(s.End)}
		if fold.First < fold.Last && (len(folds) == 0 || folds[len(folds)-1].First != fold.First) {
			folds = append(folds, fold)
		}
		return fold.First < fold.Last
	}
	if f.language != nil {
		for _, r := range rulesOf(f.language.Grammar) {
			add(r.Group)
		}
		folds = append(folds, f.commentFolds()...)
	}
	for i := 0; f.fixture != nil && i < len(f.fixture.File.Entries) && len(folds) < maxItems && !f.cancelledAt(i); i++ {
		e := f.fixture.File.Entries[i]
		if !add(source.Span{Start: e.Offset, End: e.End}) || e.Tree == nil {
			continue
		}
		for n := tree.Root; int(n) < e.Tree.Len() && len(folds) < maxItems; n++ {
			if !add(e.Tree.Span(n).Shift(e.Offset)) {
				n = e.Tree.Next(n) - 1
			}
		}
	}
	return folds[:min(len(folds), maxItems)]
}

func (f *File) commentFolds() (folds []Fold) {
	for _, c := range f.language.Grammar.Comments {
		switch p := f.document.Lines().Position(c.Start, source.Bytes); {
		case p.Column > 0:
		case len(folds) > 0 && folds[len(folds)-1].Last == p.Line-1:
			folds[len(folds)-1].Last++
		default:
			folds = append(folds, Fold{p.Line, p.Line, true})
		}
	}
	return slices.DeleteFunc(folds, func(fold Fold) bool { return fold.First == fold.Last })
}

// Selections returns ever larger spans around an offset. There is at least one.
func (f *File) Selections(offset int) []source.Span {
	var inward []source.Span
	if n, ok := f.nodeAt(offset); ok {
		inward = append(inward, source.Span{Start: n.Offset, End: n.End})
		path := n.tree.Path(n.at)
		for _, m := range path[max(0, len(path)-maxSelections):] {
			inward = append(inward, n.tree.Span(m).Shift(n.Offset))
		}
		inward = append(inward, n.labelSpan(n.at))
		inward = slices.Insert(inward, 2, f.phrasesAround(offset)...)
	} else if f.language != nil {
		inward = ruleSpans(f.language.Grammar, offset)
	}
	var spans []source.Span
	for _, s := range slices.Backward(inward) {
		if s.Contains(offset) && (len(spans) == 0 || s != spans[len(spans)-1] && hull(s, spans[len(spans)-1]) == s) {
			spans = append(spans, s)
		}
	}
	if len(spans) == 0 {
		return []source.Span{{Start: offset, End: offset}}
	}
	return spans
}

// ruleSpans returns the parts of the grammar around an offset, outermost first.
func ruleSpans(g *grammar.Grammar, offset int) (spans []source.Span) {
	for _, d := range g.Directives {
		spans = append(spans, d.Span)
	}
	for _, r := range rulesOf(g) {
		side := r.Left
		if !r.Left.Span.Contains(offset) && !r.Span.Contains(offset) {
			continue
		}
		spans = append(spans, r.Group)
		if r.Span.Contains(offset) {
			side = r.Right
			spans = append(spans, r.Span)
		}
		for t := range side.All() {
			spans = append(spans, t.Span, t.NameSpan)
		}
		break
	}
	return spans
}
