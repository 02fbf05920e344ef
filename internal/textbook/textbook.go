// Package textbook recognizes the notations of books and lectures in a grammar
// file, and says how the same thing is written here. It changes only what is said
// about a file, never what the file means.
//
// Start at [Review]. Each habit looks for one notation, and proposes a fix. The
// file is then checked again with that fix applied, and the habit's one message
// takes the place of all the diagnostics that went away.
package textbook

import (
	"cmp"
	"slices"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/internal/kinds"
	"github.com/treespine/treespine/internal/machines"
	"github.com/treespine/treespine/tree/source"
)

const (
	// maxSize is the size of the largest file that is taken to be typed by hand.
	maxSize = 32 << 10
	// maxTrials bounds how often a file is checked again.
	maxTrials = 12
)

// A habit finds the uses of one notation in a file.
type habit func(*file) []finding

// habits is in order of precedence: a diagnostic goes to the first that explains it.
var habits = []habit{
	bareSchemeRules,
	otherKind,
	definitions,
	directiveLines,
	transitionFunction,
	statePairs,
	latexSubscripts,
	targetSets,
	repeatedArrows,
	foreignSigns,
	upwardMoves,
	foreignBrackets,
	bracketNotation,
	spacedStackWords,
	stringRules,
	separators,
	carriedSubtrees,
	misnamedVariables,
	misspeltStackWords,
	emptyInputs,
	laterStart,
}

// A finding is a use of a notation, and how to write it instead.
type finding struct {
	at      source.Span
	message string
	fixes   []source.Fix // the first is tried out
	needs   evidence
	code    source.Code // if it is not syntax for an error, and textbook-notation for a warning
}

// Evidence is what a finding's fix must remove for the finding to be believed.
type evidence uint8

const (
	anError       evidence = iota
	anyDiagnostic          // an error or a warning
	nothing                // the text is evidence enough
)

// A Result is what there is to say about a file.
type Result struct {
	Diagnostics []source.Diagnostic
	// Explained is set if the file has errors, and habits account for them all.
	Explained bool
}

// Review takes a file that has been loaded with some limit on nesting, and the
// diagnostics that @allow leaves of it. The result has an error exactly if those do.
func Review(g *grammar.Grammar, text string, diagnostics []source.Diagnostic, maxNesting int) Result {
	isLimit := func(d source.Diagnostic) bool { return d.Code == source.Limit }
	if len(text) > maxSize || slices.ContainsFunc(diagnostics, isLimit) {
		return Result{Diagnostics: diagnostics}
	}
	r := &review{file: newFile(g, text, diagnostics, maxNesting), unexplained: diagnostics}
	for _, find := range habits {
		for _, found := range find(r.file) {
			r.try(found)
		}
	}
	result := Result{
		Diagnostics: slices.Concat(r.reported, r.unexplained),
		Explained:   source.HasErrors(r.reported) && !source.HasErrors(r.unexplained),
	}
	offerTransducer(r.file, result.Diagnostics)
	source.Sort(result.Diagnostics)
	return result
}

// A review holds the diagnostics of a file while habits take them over.
type review struct {
	*file
	reported    []source.Diagnostic
	unexplained []source.Diagnostic
	trials      int
}

// try reports a finding, if its fix bears it out.
func (r *review) try(found finding) {
	if r.trials == maxTrials {
		return
	}
	r.trials++
	gone, left := r.removedBy(found.fixes[0])
	isError := source.HasErrors(gone)
	if found.needs == anError && !isError || found.needs == anyDiagnostic && len(gone) == 0 {
		return
	}
	d := source.Errorf(found.at, cmp.Or(found.code, source.Syntax), "%s", found.message)
	d.Fixes = found.fixes
	if !isError {
		d.Severity = source.Warning
		d.Code = cmp.Or(found.code, source.TextbookNotation)
		if slices.Contains(r.g.Allow, d.Code) {
			return
		}
		d.Fixes = append(d.Fixes, grammar.AllowFix(r.g, r.text, d.Code))
	}
	r.reported = append(r.reported, d)
	r.unexplained = left
}

// removedBy divides the unexplained diagnostics into those that a fix removes and the rest.
func (r *review) removedBy(fix source.Fix) (gone, left []source.Diagnostic) {
	if len(r.unexplained) == 0 {
		return nil, nil
	}
	type key struct {
		offset  int
		message string
	}
	stays := map[key]bool{}
	_, after := load(source.Apply(r.text, fix.Edits), r.maxNesting)
	for _, d := range after {
		stays[key{d.Span.Start, d.Message}] = true
	}
	for _, d := range r.unexplained {
		if stays[key{offsetAfter(fix.Edits, d.Span.Start), d.Message}] {
			left = append(left, d)
		} else {
			gone = append(gone, d)
		}
	}
	return gone, left
}

// offsetAfter returns where some edits move the text at an offset.
func offsetAfter(edits []source.Edit, offset int) int {
	moved := offset
	for _, e := range edits {
		if e.Span.End <= offset {
			moved += len(e.Text) - (e.Span.End - e.Span.Start)
		}
	}
	return moved
}

// load reads and checks a grammar file of any kind.
func load(text string, maxNesting int) (*grammar.Grammar, []source.Diagnostic) {
	g, parsing := grammar.ParseLimited(text, maxNesting)
	var checking []source.Diagnostic
	if kinds.Of(g.Kind).Family == kinds.Grammar {
		checking = grammar.Check(g, text)
	} else {
		_, checking = machines.Load(g, text)
	}
	return g, g.Filter(slices.Concat(parsing, checking))
}
