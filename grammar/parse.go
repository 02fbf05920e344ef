package grammar

import (
	"slices"
	"sort"
	"sync"

	"github.com/treespine/treespine/grammar/internal/reading"
	"github.com/treespine/treespine/tree/source"
)

const (
	// DefaultMaxNesting is how many brackets may be open at once in a rule.
	DefaultMaxNesting = reading.DefaultNesting

	// maxSyntaxErrors bounds the report on a file that is no grammar at all.
	maxSyntaxErrors = 100
)

// Parse reads a grammar file: its syntax, what each name is, and the ranks of
// nonterminals. The grammar is never nil, and its Rules are well formed; those
// with errors are set aside in Broken.
func Parse(text string) (*Grammar, []source.Diagnostic) {
	return ParseLimited(text, DefaultMaxNesting)
}

// ParseLimited is Parse with another limit on nesting; 0 means the default.
func ParseLimited(text string, maxNesting int) (*Grammar, []source.Diagnostic) {
	return new(Reparser).Parse(text, maxNesting)
}

// A Reparser parses the versions of a file that is being edited. It reads only
// what differs from the text that it was given last. The zero value is ready,
// and goroutines may share one.
type Reparser struct {
	mu   sync.Mutex
	last *splitFile
}

// Parse returns just what ParseLimited does. Later calls leave the result alone.
func (r *Reparser) Parse(text string, maxNesting int) (*Grammar, []source.Diagnostic) {
	p := r.read(text, maxNesting)
	if p.file.isEmpty() {
		p.reportEmptyFile()
	}
	p.checkKind()
	if p.unknownKind {
		p.g.Broken = append(p.g.Broken, p.g.Rules...)
		p.g.Rules = nil
	} else if p.g.Kind == TreeGrammar {
		p.diagnostics = append(p.diagnostics, resolve(p.g, nil)...)
		p.g.applyIgnore()
	}
	if p.g.partlyDeclared {
		p.g.Terminals = nil // or what the broken line declares would be unknown
	}
	source.Sort(p.diagnostics)
	return p.g, limitErrors(p.diagnostics)
}

// read parses text without resolving its names.
func (r *Reparser) read(text string, maxNesting int) *parser {
	r.mu.Lock()
	defer r.mu.Unlock()
	last := r.last
	r.last = nil // a panic must leave nothing half made for the next version
	r.last = splitAgain(last, text, reading.Nesting(maxNesting))
	return buildGrammar(r.last)
}

// read parses a text that has no earlier version, without resolving its names.
func read(text string, maxNesting int) *parser {
	return new(Reparser).read(text, maxNesting)
}

func (p *parser) reportEmptyFile() {
	but := ""
	if len(p.g.Comments) > 0 {
		but = " but for comments"
	}
	d := source.Errorf(emptySpan(0), source.Syntax, "this file is empty%s: expected a rule, such as S -> f(a, b)", but)
	d.Fixes = []source.Fix{{Title: "Add a first rule", Edits: appendLines(p.text, "S -> f(a, b)")}}
	p.report(d)
}

// limitErrors replaces the errors past maxSyntaxErrors by a count.
func limitErrors(ds []source.Diagnostic) []source.Diagnostic {
	if len(ds) <= maxSyntaxErrors+1 || !source.HasErrors(ds[maxSyntaxErrors:]) {
		return ds
	}
	count := source.Errorf(ds[maxSyntaxErrors].Span, source.Syntax,
		"%d more errors from here on are not listed; mend the ones above first", len(ds)-maxSyntaxErrors)
	return append(slices.Clip(ds[:maxSyntaxErrors]), count)
}

// commentsIn returns the comments that start inside at.
func (g *Grammar) commentsIn(at source.Span) []source.Span {
	from := func(offset int) int {
		return sort.Search(len(g.Comments), func(i int) bool { return g.Comments[i].Start >= offset })
	}
	return g.Comments[from(at.Start):from(at.End)]
}
