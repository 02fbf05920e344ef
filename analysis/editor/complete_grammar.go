package editor

import (
	"slices"
	"sort"
	"strings"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/tree"
	"github.com/treespine/treespine/tree/source"
)

// vocabulary returns a term for each symbol that a grammar names elsewhere than
// at offset: first those with rules, as their left sides have them.
func vocabulary(g *grammar.Grammar, offset int) (found []*grammar.Term) {
	type key struct {
		op    grammar.Op
		name  string
		isTag bool
	}
	seen := map[key]bool{}
	add := func(t *grammar.Term) {
		typing := t.NameSpan.End > 0 && t.NameSpan.Contains(offset)
		if k := (key{t.Op, t.Name, t.Construct == grammar.RecordTag}); nouns[t.Op] != "" && !isLocal(t.Op) && !typing && !seen[k] {
			seen[k] = true
			found = append(found, t)
		}
	}
	for _, r := range slices.Concat(g.Rules, g.Broken) {
		if t := subject(r); t.Op != grammar.Terminal {
			add(t)
		}
	}
	inRecords := map[string]bool{} // the names that are only tags, keys or strings
	for _, o := range occurrences(g) {
		inRecords[o.name] = inRecords[o.name] || o.part != anyNode
	}
	for t := range g.Names() {
		if t.Op != grammar.Terminal || t.Construct == grammar.RecordTag || t.Construct == grammar.Plain && !inRecords[t.Name] {
			add(t)
		}
	}
	for _, s := range g.Terminals {
		add(grammar.NewTerm(grammar.Terminal, s.Name, slices.Repeat([]*grammar.Term{grammar.NewTerm(grammar.Any, "_")}, min(s.Rank, width))...))
	}
	return found
}

// tokensBefore returns the tokens that start before an offset.
func (f *File) tokensBefore(offset int) []grammar.Token {
	tokens := grammar.Tokens(f.document.Text)
	return tokens[:sort.Search(len(tokens), func(i int) bool { return tokens[i].Span.Start >= offset })]
}

// completeName offers the names that a rule can use.
func (f *File) completeName(offset int) (found []Completion) {
	span := source.Span{Start: offset, End: offset}
	tokens := f.tokensBefore(offset)
	if len(tokens) > 0 && tokens[len(tokens)-1].Span.End >= offset {
		switch last := tokens[len(tokens)-1]; {
		case last.Kind == grammar.NameToken || last.Kind == grammar.StringToken:
			span = last.Span
			tokens = tokens[:len(tokens)-1]
		case strings.HasPrefix(f.slice(last.Span), "@"):
			return []Completion{{Label: "@cost", Role: Keyword, Detail: costDirective.meaning, Span: last.Span, Text: "@cost"}}
		case f.slice(source.Span{Start: last.Span.Start, End: offset}) == "<": // which is no token until a word follows
			return f.completeLeafType(span)
		case last.Kind != grammar.PunctuationToken && last.Kind != grammar.ArrowToken:
			return nil
		}
	}
	g := f.language.Grammar
	if !isMachine(g) && len(tokens) > 0 {
		if f.slice(tokens[len(tokens)-1].Span) == "<" {
			return f.completeLeafType(span)
		}
		if tag, brace, ok := f.recordBefore(tokens); ok {
			return f.completeKey(span, tag, brace)
		}
	}
	rest := f.document.Text[span.End:]
	opened := strings.HasPrefix(rest, "(") || strings.HasPrefix(rest, "{")
	for _, t := range slices.Concat(localsAt(g, offset), vocabulary(g, offset)) {
		name := headText(t)
		c := Completion{Label: name, Role: roleOf(t.Op, len(t.Args) > 0), Detail: nouns[t.Op], Span: span, Text: name}
		switch {
		case t.Construct == grammar.RecordTag && opened:
			c.Detail = partNouns[tagPart]
		case t.Construct == grammar.RecordTag:
			c.Detail = partNouns[tagPart]
			c.Label += "{}"
			c.Text += "{}"
			c.Full = []Piece{{Text: name + "{"}, {Placeholder: true}, {Text: "}"}}
		case len(t.Args) > 0 && !opened:
			c.Full = call(Piece{Text: name}, childNames(t, true), tree.Term)
		}
		found = append(found, c)
	}
	if g.TellsStrings() || len(tokens) > 0 && f.slice(tokens[len(tokens)-1].Span) == ":" {
		for _, t := range leafTypes {
			text := grammar.NewLeafType(t.construct).String()
			found = append(found, Completion{Label: text, Role: Keyword, Detail: t.meaning, Span: span, Text: text})
		}
	}
	return found
}

// localsAt returns the parameters or variables of the rule being typed.
func localsAt(g *grammar.Grammar, offset int) (locals []*grammar.Term) {
	for _, r := range slices.Backward(rulesOf(g)) {
		if r.Group.Start >= offset {
			continue
		}
		for t := range r.Left.All() {
			if isLocal(t.Op) && t.NameSpan.End < offset {
				locals = append(locals, t)
			}
		}
		break
	}
	return locals
}

// childNames returns a short placeholder for each argument of t.
func childNames(t *grammar.Term, inRule bool) (names []string) {
	if t.Construct == grammar.MemberKey {
		return []string{source.Clip(valueText(grammar.Member{Value: t.Args[0]}), width/2)}
	}
	for _, a := range t.Args {
		switch {
		case isOptionalMember(a):
		case a.Construct == grammar.MemberKey:
			names = append(names, quoted(a.Name))
		case a.IsGroup() || len(a.Args) == 0 && (inRule || !isLocal(a.Op)):
			names = append(names, source.Clip(a.String(), width/2))
		case a.Op == grammar.Terminal:
			names = append(names, quoted(a.Name))
		default: // the rest of a spine, which has no name of its own
			names = append(names, "_")
		}
	}
	return names
}

// isOptionalMember reports whether a child of a record stands for members that need not be there.
func isOptionalMember(child *grammar.Term) bool {
	return child.IsGroup() && len(child.Args) == 1 && child.Args[0].Construct.IsKey()
}

// grammarSignatures shows the rank of the name whose parentheses are open.
func (f *File) grammarSignatures(offset int) []Signature {
	tokens := f.tokensBefore(offset)
	depth := 0
	commas := 0
	for i := len(tokens) - 1; i > 0 && tokens[i].Kind != grammar.ArrowToken; i-- {
		switch f.slice(tokens[i].Span) {
		case ")", "]", "}":
			depth++
		case ",":
			if depth == 0 {
				commas++
			}
		case "(", "[", "{":
			depth--
			if depth >= 0 {
				continue
			}
			for _, t := range vocabulary(f.language.Grammar, tokens[i-1].Span.Start) {
				if len(t.Args) > 0 && t.Construct == grammar.Plain && t.Name == strings.Trim(f.slice(tokens[i-1].Span), `"`) {
					return []Signature{signatureOf(t, commas, nouns[t.Op])}
				}
			}
			return nil
		}
	}
	return nil
}
