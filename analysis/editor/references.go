package editor

import (
	"iter"
	"slices"
	"strings"

	"github.com/treespine/treespine/analysis"
	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/tree"
	"github.com/treespine/treespine/tree/source"
)

// Definition returns the rules of a name. For a node of a tree it returns the
// rule that produced it, and for @grammar the file.
func (f *File) Definition(offset int) []Location {
	if d, ok := f.directiveAt(offset); ok && d.Name == "grammar" {
		if l, _ := f.fixture.LanguageAt(offset); l != nil {
			return []Location{{Path: l.Path}}
		}
	}
	n, _, ok := f.parsedWordAt(offset)
	if !ok {
		n, ok = f.nodeAt(offset)
	}
	if ok {
		if producers := f.producers(n); len(producers) > 0 {
			return producers
		}
	}
	t, ok := f.targetAt(offset)
	if !ok {
		return nil
	}
	var found []Location
	for _, o := range t.definitions() {
		found = append(found, Location{t.language.Path, o.span})
	}
	return found[:min(len(found), maxItems)]
}

func (f *File) producers(n node) (found []Location) {
	if d := f.derivation(n); d != nil {
		if p, _, ok := production(d, n.at); ok && p.Term.Span.End > 0 {
			found = append(found, Location{n.Language.Path, placeOf(n.Language, p.Term)})
		}
	}
	run := f.run(n)
	if run == nil {
		return found
	}
	seen := map[*grammar.Rule]bool{nil: true}
	for step, i := range run.At(n.at) {
		if len(found) == maxItems || f.cancelledAt(step) {
			break
		}
		r := run.Move(i).Rule.Written()
		if !seen[r] {
			seen[r] = true
			found = append(found, Location{n.Language.Path, r.Span})
		}
	}
	return found
}

// placeOf returns the span of a term. Of one that takes several lines of a record
// or a schema, that is only its name.
func placeOf(l *analysis.Language, t *grammar.Term) source.Span {
	isLong := strings.ContainsAny(l.Text[t.Span.Start:t.Span.End], "\r\n")
	if isLong && t.NameSpan.End > 0 && (l.Foreign || t.Construct != grammar.Plain) {
		return t.NameSpan
	}
	return t.Span
}

// References returns the uses of a name in its grammar and in the fixtures
// bound to that.
func (f *File) References(offset int, withDefinitions bool) (found []Location) {
	t, ok := f.targetAt(offset)
	if !ok {
		return nil
	}
	for _, o := range t.occurrences() {
		if len(found) < maxItems && (withDefinitions || !o.defines) {
			found = append(found, Location{t.language.Path, o.span})
		}
	}
	keys := newKeyFinder(t.language.Grammar, t.name)
	for fixture := range f.fixturesOf(t) {
		for _, span := range fixture.startsNaming(t) {
			found = append(found, Location{fixture.document.Path, span})
		}
		firstNode := len(found)
		for n := range fixture.nodesOf(t) {
			if len(found) >= maxItems {
				break
			}
			if n.label() == t.name && fixture.plays(n, t, keys) {
				found = append(found, Location{fixture.document.Path, n.labelSpan(n.at)})
			}
		}
		// Members are read in the order of their keys, and not of the text.
		slices.SortFunc(found[firstNode:], func(a, b Location) int { return a.Span.Start - b.Span.Start })
		if len(found) >= maxItems {
			return found[:maxItems]
		}
	}
	return found
}

// fixturesOf yields the fixtures that can mention t, each under one of its
// names. The one that was asked about comes first, and then the open ones.
func (f *File) fixturesOf(t target) iter.Seq[*File] {
	return func(yield func(*File) bool) {
		if isLocal(t.op) || t.op == grammar.StackSymbol {
			return
		}
		paths := f.snapshot.BoundFixtures(f.ctx, t.language.Path)
		if f.fixture != nil {
			paths = slices.Insert(paths, 0, f.document.Path)
		}
		for _, path := range f.snapshot.DistinctFiles(paths) {
			if f.ctx.Err() != nil {
				return
			}
			other, err := Open(f.ctx, f.snapshot, path)
			if err == nil && other.fixture != nil && !yield(other) {
				return
			}
		}
	}
}

// languages returns a function that gives the language of an argument of
// @grammar or :language, which holds at an offset. It asks the fixture once for each
// argument, as that takes a pass over all its directives.
func (f *File) languages() func(argument string, offset int) *analysis.Language {
	known := map[string]*analysis.Language{}
	return func(argument string, offset int) *analysis.Language {
		l, asked := known[argument]
		if !asked {
			l, _ = f.fixture.LanguageAt(offset)
			known[argument] = l
		}
		return l
	}
}

// bindsTo is languages for the question of whether that is the file of l.
func (f *File) bindsTo(l *analysis.Language) func(argument string, offset int) bool {
	languageOf := f.languages()
	return func(argument string, offset int) bool {
		bound := languageOf(argument, offset)
		return bound != nil && f.snapshot.SameFile(bound.Path, l.Path)
	}
}

// startsNaming returns the arguments of a fixture's @start that name t.
func (f *File) startsNaming(t target) (spans []source.Span) {
	binds := f.bindsTo(t.language)
	grammarArgument := ""
	for _, d := range f.fixture.File.Directives {
		switch {
		case f.ctx.Err() != nil:
			return nil
		case d.Name == "grammar":
			grammarArgument = d.Argument
		case d.Name == "start" && startSymbol(t.language, d.Argument) == t.symbol && binds(grammarArgument, d.ArgumentSpan.Start):
			spans = append(spans, d.ArgumentSpan)
		}
	}
	return spans
}

// entriesOf yields the entries of a fixture that are bound to l.
func (f *File) entriesOf(l *analysis.Language) iter.Seq[tree.Entry] {
	return func(yield func(tree.Entry) bool) {
		binds := f.bindsTo(l)
		for _, e := range f.fixture.File.Entries {
			if f.ctx.Err() != nil || binds(e.Grammar+e.Language, e.Offset) && !yield(e) {
				return
			}
		}
	}
}

// nodesOf yields all nodes of a fixture that could be the terminal t.
func (f *File) nodesOf(t target) iter.Seq[node] {
	return func(yield func(node) bool) {
		if t.op != grammar.Terminal {
			return
		}
		for e := range f.entriesOf(t.language) {
			for i, tr := range f.treesOf(e) {
				n := node{Case: analysis.Case{Entry: e}, tree: tr, at: firstLabel(tr), isOutput: i > 0}
				if e.Marked {
					n.tree, n.marks = tr.Unmark()
				}
				for ; int(n.at) < tr.Len(); n.at++ {
					if f.cancelledAt(int(n.at)) || !yield(n) {
						return
					}
				}
			}
		}
	}
}

// A Highlight is a span that belongs with the one at the cursor.
type Highlight struct {
	Span    source.Span
	Defines bool
}

// Highlights returns the uses of a name in a grammar, or the spine of a node.
func (f *File) Highlights(offset int) (found []Highlight) {
	if n, ok := f.nodeAt(offset); ok {
		spine := spineOf(n, f.derivation(n))
		at := slices.Index(spine, n.at)
		for _, m := range spine[max(0, at-maxItems/2):min(len(spine), at+maxItems/2)] {
			found = append(found, Highlight{Span: n.labelSpan(m)})
		}
		return found
	}
	if t, ok := f.targetAt(offset); ok && f.language != nil {
		for _, o := range t.occurrences() {
			found = append(found, Highlight{o.span, o.defines})
		}
	}
	return found[:min(len(found), maxItems)]
}

// A Link is a span that names another file.
type Link struct {
	Span source.Span
	Path string
}

// Links returns the grammars that a fixture names, if they exist.
func (f *File) Links() (links []Link) {
	if f.fixture == nil {
		return nil
	}
	languageOf := f.languages()
	for i, d := range f.fixture.File.Directives {
		if len(links) == maxItems || f.cancelledAt(i) {
			break
		}
		if d.Name != "grammar" || strings.TrimSpace(d.Argument) == "" {
			continue
		}
		l := languageOf(d.Argument, d.ArgumentSpan.Start)
		if l != nil {
			links = append(links, Link{d.ArgumentSpan, l.Path})
		}
	}
	return links
}
