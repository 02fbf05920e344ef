package grammar

import (
	"slices"
	"sort"

	"github.com/treespine/treespine/grammar/internal/reading"
	"github.com/treespine/treespine/grammar/syntax"
	"github.com/treespine/treespine/internal/cst"
	"github.com/treespine/treespine/tree/source"
)

const (
	// DefaultMaxNesting is how many brackets may be open at once in a rule.
	DefaultMaxNesting = reading.DefaultNesting

	// maxSyntaxErrors bounds the report on a file that is no grammar at all.
	maxSyntaxErrors = 100

	// batchSize is how many bytes of statements tree-sitter gets at a time.
	// It needs some seventy bytes for each, so this keeps it in the cache.
	batchSize = 16 << 10
)

// Parse reads a grammar file: its syntax, what each name is, and the ranks of
// nonterminals. The grammar is never nil, and its Rules are well formed; those
// with errors are set aside in Broken.
func Parse(text string) (*Grammar, []source.Diagnostic) {
	return ParseLimited(text, DefaultMaxNesting)
}

// ParseLimited is Parse with another limit on nesting; 0 means the default.
func ParseLimited(text string, maxNesting int) (*Grammar, []source.Diagnostic) {
	p := read(text, maxNesting)
	if len(p.statements) == 0 {
		but := ""
		if len(p.g.Comments) > 0 {
			but = " but for comments"
		}
		p.report(source.Errorf(emptySpan(0), source.Syntax,
			"this file is empty%s: expected a rule, such as S -> f(a, b)", but))
		p.diagnostics[0].Fixes = []source.Fix{{Title: "Add a first rule", Edits: appendLines(text, "S -> f(a, b)")}}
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

// limitErrors replaces the errors past maxSyntaxErrors by a count.
func limitErrors(ds []source.Diagnostic) []source.Diagnostic {
	if len(ds) <= maxSyntaxErrors+1 || !source.HasErrors(ds[maxSyntaxErrors:]) {
		return ds
	}
	return append(ds[:maxSyntaxErrors:maxSyntaxErrors], source.Errorf(ds[maxSyntaxErrors].Span, source.Syntax,
		"%d more errors from here on are not listed; mend the ones above first", len(ds)-maxSyntaxErrors))
}

// A parser builds a Grammar from tree-sitter's trees.
type parser struct {
	text        string
	statements  []statement
	g           *Grammar
	diagnostics []source.Diagnostic
	hasKind     bool
	unknownKind bool
	machine     bool // the file is meant as a machine, so square brackets hold a stack word

	tree   *cst.Tree // of the batch being read
	offset int       // where that batch starts
}

// read parses text without resolving its names.
func read(text string, maxNesting int) *parser {
	p := &parser{text: text, g: &Grammar{Kind: TreeGrammar}}
	p.statements, p.g.Comments, p.machine = splitStatements(text, reading.Nesting(maxNesting))
	for rest := p.statements; len(rest) > 0; {
		n := batchLength(rest)
		for _, s := range rest[:n] {
			if s.syntaxError != nil {
				p.report(*s.syntaxError)
			}
			if s.syntaxError != nil && !s.isForeignComment {
				p.recoverNames(s.tokens)
			}
		}
		p.batch(rest[:n])
		rest = rest[n:]
	}
	return p
}

// batchLength returns how many statements to read together. A broken directive
// starts a batch, so that the directives are applied in order.
func batchLength(statements []statement) int {
	start := statements[0].span().Start
	for n, s := range statements {
		if n > 0 && (s.span().End-start > batchSize || s.syntaxError != nil && s.tokens[0].Kind == DirectiveToken) {
			return n
		}
	}
	return len(statements)
}

func (p *parser) report(d source.Diagnostic) { p.diagnostics = append(p.diagnostics, d) }

// batch reads the well-formed ones among some statements. All else is blanked out,
// comments too, as they may hold bytes that tree-sitter cannot decode.
func (p *parser) batch(statements []statement) {
	if !slices.ContainsFunc(statements, func(s statement) bool { return s.syntaxError == nil }) {
		return
	}
	at := source.Span{Start: statements[0].span().Start, End: statements[len(statements)-1].span().End}
	text := append([]byte(p.text[at.Start:at.End]), '\n')
	blanks := slices.Clone(p.g.commentsIn(at))
	for _, s := range statements {
		if s.syntaxError != nil {
			blanks = append(blanks, s.span())
		}
	}
	for _, blank := range blanks {
		for i := blank.Start; i < blank.End; i++ {
			text[i-at.Start] = ' '
		}
	}
	parsed, err := syntax.Language.Parse(text, 0)
	if err != nil || parsed.HasError {
		p.report(source.Errorf(at, source.Syntax, "these rules cannot be read"))
		return
	}
	p.tree = parsed
	p.offset = at.Start
	for n := range parsed.Children(0) {
		switch parsed.Kind(n) {
		case "rule":
			p.g.Rules = p.appendRules(p.g.Rules, n)
		case "lookahead":
			p.g.Lookahead = p.appendRules(p.g.Lookahead, n)
			p.g.Directives = append(p.g.Directives, Directive{"lookahead", p.lineSpan(n)})
		case "directive":
			p.directive(n)
		}
	}
}

// commentsIn returns the comments that start inside at.
func (g *Grammar) commentsIn(at source.Span) []source.Span {
	from := func(offset int) int {
		return sort.Search(len(g.Comments), func(i int) bool { return g.Comments[i].Start >= offset })
	}
	return g.Comments[from(at.Start):from(at.End)]
}

// recoverNames keeps the names of a statement with a syntax error, for the editor
// and so that the error has no consequences elsewhere.
func (p *parser) recoverNames(tokens []Token) {
	if first := tokens[0]; first.Kind == DirectiveToken &&
		directiveName(p.text[first.Span.Start:first.Span.End]) != "cost" {
		p.recoverDirective(tokens)
		return
	}
	for len(tokens) > 0 {
		arrow := slices.IndexFunc(tokens, func(t Token) bool { return t.Kind == ArrowToken })
		if arrow < 0 {
			arrow = 1
		}
		end := min(arrow+1, len(tokens))
		for end < len(tokens) && !tokens[end].opensRule {
			end++
		}
		at := statement{tokens: tokens[:end]}.span()
		left := p.labels(tokens[:arrow])
		right := p.labels(tokens[arrow:end])
		r := &Rule{Left: &Term{Op: Sequence}, Right: &Term{Op: Sequence, Args: right, Span: at}, Span: at, Group: at}
		if len(left) > 0 {
			r.Left = left[0]
			r.Left.Args = left[1:]
			r.Left.Span.End = left[len(left)-1].Span.End
		}
		p.g.Broken = append(p.g.Broken, r)
		tokens = tokens[end:]
	}
}

func (p *parser) labels(tokens []Token) (terms []*Term) {
	for _, t := range tokens {
		if t.isLabel() {
			terms = append(terms, labelTerm(p.text, t.Span))
		}
	}
	return terms
}
