package grammar

import (
	"slices"

	"github.com/treespine/treespine/tree/source"
)

// A parser builds a Grammar from a file's statements. It makes every rule and
// term anew, since they hold their places in the text and what their names mean.
type parser struct {
	text        string
	file        *splitFile
	g           *Grammar
	diagnostics []source.Diagnostic
	hasKind     bool
	unknownKind bool

	// The room for the well-formed rules.
	rules []Rule
	terms termArena
}

// buildGrammar returns a parser that has been through all the statements of f.
func buildGrammar(f *splitFile) *parser {
	p := &parser{text: f.text, file: f, g: &Grammar{Kind: TreeGrammar}}
	p.allocate()
	for _, section := range f.sections {
		for _, at := range section.comments {
			p.g.Comments = append(p.g.Comments, at.Shift(section.moved))
		}
		sides := section.sides
		for i := range section.statements {
			s := &section.statements[i]
			p.statement(s, sides[:s.sides], section.moved)
			sides = sides[s.sides:]
		}
	}
	return p
}

func (p *parser) allocate() {
	var rules, terms, args int
	for _, section := range p.file.sections {
		for _, side := range section.sides {
			terms += len(side.parsed.terms)
			args += max(len(side.parsed.terms)-1, 0)
		}
		for _, s := range section.statements {
			rules += max(s.sides-1, 0)
		}
	}
	p.rules = make([]Rule, rules)
	p.terms = termArena{make([]Term, terms), make([]*Term, args)}
}

func (p *parser) report(d source.Diagnostic) { p.diagnostics = append(p.diagnostics, d) }

// statement adds to the grammar a statement that has moved since it was split.
func (p *parser) statement(s *statement, sides []side, moved int) {
	at := s.span.Shift(moved)
	switch {
	case s.syntaxError != nil:
		p.report(movedDiagnostic(*s.syntaxError, moved))
		if !s.isForeignComment {
			p.recoverNames(movedTokens(s.tokens, moved))
		}
	case len(sides) == 0:
		p.directive(movedTokens(s.tokens, moved))
	case slices.ContainsFunc(sides, side.isUnreadable):
		p.report(source.Errorf(at, source.Syntax, "this rule cannot be read"))
	case s.isDirective:
		p.g.Lookahead = p.appendRules(p.g.Lookahead, sides, moved)
		p.g.Directives = append(p.g.Directives, Directive{"lookahead", at})
	case p.g.Rules == nil:
		p.g.Rules = p.appendRules(make([]*Rule, 0, len(p.rules)), sides, moved)
	default:
		p.g.Rules = p.appendRules(p.g.Rules, sides, moved)
	}
}

// appendRules appends a rule for each side but the first, which is their left one.
func (p *parser) appendRules(rules []*Rule, sides []side, moved int) []*Rule {
	left := p.term(&sides[0], moved)
	group := source.Span{Start: left.Span.Start, End: sides[len(sides)-1].end + moved}
	for i := 1; i < len(sides); i++ {
		right := &sides[i]
		r := &p.rules[0]
		p.rules = p.rules[1:]
		r.Left = left
		r.Right = p.term(right, moved)
		r.Cost = right.cost
		r.HasCost = right.end > right.span.End
		r.Span = source.Span{Start: right.span.Start, End: right.end}.Shift(moved)
		r.Group = group
		rules = append(rules, r)
	}
	return rules
}

func (p *parser) term(s *side, moved int) *Term {
	return p.file.sides.unpack(s.parsed, s.span.Start+moved, &p.terms)
}

func movedTokens(tokens []Token, by int) []Token {
	moved := slices.Clone(tokens)
	for i := range moved {
		moved[i].Span = moved[i].Span.Shift(by)
	}
	return moved
}

// movedDiagnostic returns a copy of a syntax error that shares no list with it.
func movedDiagnostic(d source.Diagnostic, by int) source.Diagnostic {
	d.Span = d.Span.Shift(by)
	d.Fixes = slices.Clone(d.Fixes)
	for i := range d.Fixes {
		edits := slices.Clone(d.Fixes[i].Edits)
		for j := range edits {
			edits[j].Span = edits[j].Span.Shift(by)
		}
		d.Fixes[i].Edits = edits
	}
	return d
}

// recoverNames keeps the names of a statement with a syntax error, for the editor
// and so that the error has no consequences elsewhere.
func (p *parser) recoverNames(tokens []Token) {
	first := tokens[0]
	if first.Kind == DirectiveToken && directiveName(p.text[first.Span.Start:first.Span.End]) != "cost" {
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
		at := spanOf(tokens[:end])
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

// labels returns a leaf for each token that is a label.
func (p *parser) labels(tokens []Token) []*Term {
	count := 0
	for _, t := range tokens {
		if t.isLabel() {
			count++
		}
	}
	if count == 0 {
		return nil
	}
	room := make([]Term, count)
	terms := make([]*Term, 0, count)
	for _, t := range tokens {
		if t.isLabel() {
			leaf := &room[len(terms)]
			leaf.setLabel(p.text, t.Span)
			terms = append(terms, leaf)
		}
	}
	return terms
}
