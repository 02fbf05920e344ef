// Package language loads a grammar, automaton or transducer from a file in any
// format, and keeps the engines that are built from it. It knows nothing of
// fixtures.
//
// Start reading at [Load]. The methods of [Language] are public, since package
// analysis gives the type out. What only the packages between need is written as
// functions, in engines.go and traits.go.
package language

import (
	"errors"
	"slices"
	"sync/atomic"

	"github.com/treespine/treespine/analysis/internal/config"
	"github.com/treespine/treespine/analysis/internal/lazy"
	"github.com/treespine/treespine/analysis/internal/store"
	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/grammar/foreign"
	"github.com/treespine/treespine/grammar/recognize"
	"github.com/treespine/treespine/grammar/repair"
	"github.com/treespine/treespine/internal/kinds"
	"github.com/treespine/treespine/internal/lookalike"
	"github.com/treespine/treespine/internal/machines"
	"github.com/treespine/treespine/internal/textbook"
	"github.com/treespine/treespine/tree"
	"github.com/treespine/treespine/tree/source"
)

// A Language is a loaded grammar, automaton or transducer, in any format.
// Goroutines may share it.
type Language struct {
	*store.Document
	Grammar *grammar.Grammar // never nil: what could be read, if there are errors
	Machine grammar.Machine  // nil for a TreeGrammar, and for a malformed machine
	Foreign bool             // the text is in another tool's format

	limits      config.Limits
	family      kinds.Family
	diagnostics []source.Diagnostic
	usable      bool

	core         lazy.Value[*grammar.Grammar]
	tooCostly    atomic.Pointer[budget.Exceeded] // why there is no core
	recognizer   lazy.Value[*recognize.Recognizer]
	cky          lazy.Value[*recognize.CKYRecognizer]
	repairer     lazy.Value[*repair.Repairer]
	notChomsky   lazy.Value[*grammar.Rule]
	ranks        lazy.Value[tree.RankFunc]
	nonterminals lazy.Value[map[string]int]
}

// A key is what a Language depends on, besides its document.
type key config.Limits

// Load reads a file as a grammar or machine, whatever its name. It fails only if
// there is no text to read.
func Load(v *store.View, path string) (*Language, error) {
	d, err := v.Document(path)
	if err != nil {
		return nil, err
	}
	limits := v.Limits(path)
	return store.Derive(d, key(limits), func() *Language { return read(d, limits, parserFor(v, d)) }), nil
}

// A parserKey is the key under which an open file keeps its parser.
type parserKey struct{}

// parserFor returns the parser for a document. That of an open file has read its
// earlier versions.
func parserFor(v *store.View, d *store.Document) *grammar.Reparser {
	if v.OpenAs(d.Path) != d {
		return new(grammar.Reparser)
	}
	return store.Lasting(d, parserKey{}, func() *grammar.Reparser { return new(grammar.Reparser) })
}

// read is the one place that tells formats apart.
func read(d *store.Document, limits config.Limits, parser *grammar.Reparser) *Language {
	l := &Language{Document: d, limits: limits}
	var parsing, checking []source.Diagnostic
	l.Grammar, parsing, l.Foreign = foreign.Read(d.Text, limits.Nesting)
	if !l.Foreign {
		l.Grammar, parsing = parser.Parse(d.Text, limits.Nesting)
	}
	l.family = kinds.Of(l.Grammar.Kind).Family
	if IsGrammar(l) {
		checking = grammar.Check(l.Grammar, d.Text)
	} else {
		l.Machine, checking = machines.Load(l.Grammar, d.Text)
	}
	l.diagnostics = l.Grammar.Filter(slices.Concat(parsing, checking))
	source.Sort(l.diagnostics)
	if l.Foreign {
		for i := range l.diagnostics {
			l.diagnostics[i].Fixes = nil // they are written in the syntax of grammar files
		}
	}
	refusal := l.unsupportedFormat()
	if !l.Foreign {
		reviewed := textbook.Review(l.Grammar, d.Text, l.diagnostics, limits.Nesting)
		l.diagnostics = reviewed.Diagnostics
		if reviewed.Explained {
			refusal = nil
		}
	}
	if refusal != nil {
		empty := &grammar.Grammar{Kind: grammar.TreeGrammar}
		return &Language{Document: d, Grammar: empty, limits: limits, diagnostics: []source.Diagnostic{*refusal}}
	}
	l.usable = !source.HasErrors(l.diagnostics)
	l.correctCostWarnings()
	return l
}

// unsupportedFormat returns the one error for a grammar that failed to parse
// because it is in a format that is not read, or nil.
func (l *Language) unsupportedFormat() *source.Diagnostic {
	if !HasSyntaxError(l) || !IsGrammar(l) && !l.Foreign || foreign.IsSchema(l.Text) {
		return nil
	}
	guess, found := lookalike.AsGrammar(l.Text, l.Path)
	if !found || guess.Holds == lookalike.Trees && store.StartsWithRule(l.Text) {
		return nil
	}
	return new(guess.Refusal(lookalike.Grammar))
}

// Diagnostics returns all that is wrong with the file, in reading order.
func (l *Language) Diagnostics() []source.Diagnostic { return slices.Clip(l.diagnostics) }

// Errors returns the diagnostics that keep the language from being used.
func (l *Language) Errors() []source.Diagnostic {
	isMilder := func(d source.Diagnostic) bool { return d.Severity != source.Error }
	return slices.DeleteFunc(slices.Clone(l.diagnostics), isMilder)
}

// Usable reports whether the file has no errors, so that it can decide trees.
func (l *Language) Usable() bool { return l.usable }

var errUnusable = errors.New("the grammar has errors")

// Source returns the user's rule that a step or move applies, on one line, and
// the line that it is written on. That is 0 for a rule that the user did not write.
func (l *Language) Source(r *grammar.Rule) (text string, line int) {
	written := r.Written()
	if written == nil {
		return Quote(l, r), 0
	}
	return Quote(l, written), l.Lines().Position(written.Span.Start, source.Bytes).Line + 1
}

// RuleWidth is the most characters of a rule that a message quotes.
const RuleWidth = 120

// Quote returns a rule for a message. A cost that only stands for another tool's
// weight is left out, as the user never wrote it.
func Quote(l *Language, r *grammar.Rule) string {
	if l.Foreign {
		r = &grammar.Rule{Left: r.Left, Right: r.Right}
	}
	return source.Clip(r.String(), RuleWidth)
}
