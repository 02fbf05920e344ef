package foreign

import (
	"cmp"
	"slices"
	"strings"

	"github.com/treespine/treespine/grammar/internal/reading"
	"github.com/treespine/treespine/internal/lazyregexp"
	"github.com/treespine/treespine/internal/space"
	"github.com/treespine/treespine/tree"
	"github.com/treespine/treespine/tree/source"
)

// A sitterSchema is what tree-sitter's grammar.json says of a language's trees.
type sitterSchema struct {
	start      *sitterRule
	symbols    map[string]*sitterRule
	extras     []*sitterExpr
	extrasSpan source.Span // of the key
}

// A sitterRule is a named rule, or a token that an external scanner reads.
type sitterRule struct {
	name           string
	span, nameSpan source.Span
	body           *sitterExpr
	isExternal     bool
	isHidden       bool // it makes no node: it starts with _, is a supertype or is inlined
	isInlined      bool
}

// A sitterExpr is the body of a rule, or a part of one.
type sitterExpr struct {
	op    sitterOp
	name  string      // of a symbol, a field or an alias
	span  source.Span // of that name, or else of the whole
	named bool        // an alias makes a node
	parts []*sitterExpr
}

type sitterOp uint8

const (
	sitterToken sitterOp = iota // a string, a pattern or a token
	sitterBlank
	sitterSymbol
	sitterSeq
	sitterChoice
	sitterRepeat
	sitterRepeat1
	sitterField
	sitterAlias
	sitterPrec // no sitterExpr has it: a precedence is read as its content
)

var sitterOps = map[string]sitterOp{
	"STRING": sitterToken, "PATTERN": sitterToken, "TOKEN": sitterToken, "IMMEDIATE_TOKEN": sitterToken,
	"BLANK": sitterBlank, "SYMBOL": sitterSymbol, "SEQ": sitterSeq, "CHOICE": sitterChoice,
	"REPEAT": sitterRepeat, "REPEAT1": sitterRepeat1, "FIELD": sitterField, "ALIAS": sitterAlias,
	"PREC": sitterPrec, "PREC_LEFT": sitterPrec, "PREC_RIGHT": sitterPrec, "PREC_DYNAMIC": sitterPrec,
	"RESERVED": sitterPrec,
}

var sitterSign = lazyregexp.New(`tree-sitter[^"]*/grammar\.schema\.json"|"(?:externals|supertypes|extras)"\s*:\s*\[|` +
	`"type"\s*:\s*"(?:SYMBOL|SEQ|CHOICE|REPEAT1?|STRING|PATTERN|BLANK|TOKEN)"`)

// isSitterSchema also tells a file of which it has only the start.
func isSitterSchema(text string) bool {
	if !strings.HasPrefix(text[space.Skip(text, 0):], "{") {
		return false
	}
	return hasOuterKey(text, "rules") && sitterSign().MatchString(text)
}

// hasOuterKey reports whether the first JSON object in text has a key, without
// asking that it be well formed.
func hasOuterKey(text, key string) bool {
	depth := 0
	for i := 0; i < len(text); i++ {
		switch text[i] {
		case '{', '[':
			depth++
		case '}', ']':
			depth--
			if depth == 0 {
				return false
			}
		case '"':
			end := stringEnd(text, i)
			if depth == 1 && text[i+1:end] == key && strings.HasPrefix(text[space.Skip(text, min(end+1, len(text))):], ":") {
				return true
			}
			i = end
		}
	}
	return false
}

// stringEnd returns where the string that opens at i has its closing quote, or
// else where its line ends.
func stringEnd(text string, i int) int {
	for i++; i < len(text); i++ {
		switch text[i] {
		case '"', '\n':
			return i
		case '\\':
			i++
		}
	}
	return len(text)
}

// A sitterParser reads a sitterSchema from the tree of its JSON. In that tree
// an object is labelled by its type, and a member is its key above its value.
type sitterParser struct {
	*reader
	json       *tree.Tree
	offset     int // of that tree in the file
	maxNesting int
	schema     *sitterSchema
	uses       []*sitterExpr // the symbols
}

// parseSitter returns nil if the file has errors.
func parseSitter(r *reader, maxNesting int) *sitterSchema {
	f := tree.ReadFile(r.text, tree.Options{Notation: tree.JSON})
	ds := f.Diagnostics()
	if len(ds) > 0 {
		r.report(ds[0]) // what follows the first error is read out of step
		return nil
	}
	if len(f.Entries) > 1 {
		at := f.Entries[1].Offset
		r.fail(span(at, at+1), "expected the end of the file, as a tree-sitter grammar is one object")
		return nil
	}
	p := &sitterParser{reader: r, json: f.Entries[0].Tree, offset: f.Entries[0].Offset, maxNesting: maxNesting}
	p.schema = &sitterSchema{symbols: map[string]*sitterRule{}}
	p.readRules()
	p.readLists()
	p.checkSymbols()
	if r.counts[source.Error] > 0 {
		return nil
	}
	return p.schema
}

func (p *sitterParser) whole(n tree.Node) source.Span { return p.json.Span(n).Shift(p.offset) }

func (p *sitterParser) label(n tree.Node) source.Span { return p.json.LabelSpan(n).Shift(p.offset) }

// jsonKind names the type of a value.
func (p *sitterParser) jsonKind(n tree.Node) string {
	switch p.text[p.whole(n).Start] {
	case '{':
		return jsonObject
	case '[':
		return jsonList
	case '"':
		return jsonString
	case 't', 'f':
		return jsonBoolean
	case 'n':
		return "null"
	}
	return "a number"
}

const (
	jsonObject  = "an object"
	jsonList    = "a list"
	jsonString  = "a string"
	jsonBoolean = "true or false"
)

// expect reports whether a value is of a kind, and is an error otherwise.
func (p *sitterParser) expect(n tree.Node, kind, what string) bool {
	if p.jsonKind(n) != kind {
		p.fail(p.label(n), "%s must be %s, found %s", what, kind, p.jsonKind(n))
		return false
	}
	return true
}

// member returns the value of an object's member, or tree.None.
func (p *sitterParser) member(object tree.Node, key string) tree.Node {
	for m := range p.json.Children(object) {
		if p.json.Label(m) == key {
			return m + 1
		}
	}
	return tree.None
}

// required is member, with an error unless the value is there and of a kind.
func (p *sitterParser) required(object tree.Node, key, kind string) tree.Node {
	value := p.member(object, key)
	if value == tree.None {
		p.fail(p.label(object), "%s lacks the member %s", p.json.Label(object), key)
		return tree.None
	}
	if !p.expect(value, kind, key) {
		return tree.None
	}
	return value
}

// items returns the items of a list at the top, which may be absent.
func (p *sitterParser) items(key string) []tree.Node {
	list := p.member(tree.Root, key)
	if list == tree.None || !p.expect(list, jsonList, key) {
		return nil
	}
	return slices.Collect(p.json.Children(list))
}

func (p *sitterParser) readRules() {
	rules := p.required(tree.Root, "rules", jsonObject)
	if rules == tree.None {
		return
	}
	members := slices.Collect(p.json.Children(rules))
	if len(members) == 0 {
		p.fail(p.whole(rules), "this tree-sitter grammar has no rules")
	}
	slices.SortFunc(members, func(a, b tree.Node) int { return cmp.Compare(p.whole(a).Start, p.whole(b).Start) })
	for _, m := range members {
		name := p.json.Label(m)
		rule := &sitterRule{name: name, span: p.whole(m), nameSpan: p.label(m), isHidden: strings.HasPrefix(name, "_")}
		rule.body = p.expr(m+1, 0)
		first := p.schema.symbols[name]
		if first != nil {
			p.definedTwice(rule.nameSpan, first.nameSpan, "there are two rules named %s", reading.Brief(name))
			continue
		}
		p.schema.symbols[name] = rule
		p.schema.start = cmp.Or(p.schema.start, rule)
	}
}

func (p *sitterParser) readLists() {
	symbols := p.schema.symbols
	for _, item := range p.items("externals") {
		e := p.expr(item, 0)
		if e.op == sitterSymbol && symbols[e.name] == nil {
			symbols[e.name] = &sitterRule{
				name: e.name, span: p.whole(item), nameSpan: e.span, body: &sitterExpr{op: sitterToken},
				isExternal: true, isHidden: strings.HasPrefix(e.name, "_"),
			}
		}
	}
	for _, item := range p.items("extras") {
		p.schema.extras = append(p.schema.extras, p.expr(item, 0))
		p.schema.extrasSpan = p.label(p.member(tree.Root, "extras") - 1)
	}
	// Tree-sitter passes over a name in inline that has no rule, and grammars have such.
	for _, key := range []string{"supertypes", "inline"} {
		for _, item := range p.items(key) {
			rule := symbols[p.json.Label(item)]
			if p.expect(item, jsonString, "an item of "+key) && rule != nil {
				rule.isHidden = true
				rule.isInlined = key == "inline"
			}
		}
	}
}

func (p *sitterParser) checkSymbols() {
	defined := sortedKeys(p.schema.symbols)
	for _, e := range p.uses {
		if p.schema.symbols[e.name] == nil {
			p.undefined(e.span, e.name, "is neither a rule nor an external", defined)
		}
	}
}

// expr reads a rule's body. After an error the result is some token.
func (p *sitterParser) expr(n tree.Node, depth int) *sitterExpr {
	e := &sitterExpr{span: p.whole(n)}
	if depth > p.maxNesting {
		p.report(reading.TooDeep(p.label(n), p.maxNesting))
		return e
	}
	if !p.expect(n, jsonObject, "a rule") {
		return e
	}
	op, known := sitterOps[p.json.Label(n)]
	if !known {
		p.unknownType(n)
		return e
	}
	e.op = op
	switch op {
	case sitterSymbol:
		if p.readName(e, n, "name") {
			p.uses = append(p.uses, e)
		}
	case sitterSeq, sitterChoice:
		e.parts = p.members(n, depth)
	case sitterRepeat, sitterRepeat1:
		e.parts = []*sitterExpr{p.content(n, depth)}
	case sitterField:
		p.readName(e, n, "name")
		e.parts = []*sitterExpr{withoutOuter(sitterField, p.content(n, depth))}
	case sitterAlias:
		p.readName(e, n, "value")
		named := p.required(n, "named", jsonBoolean)
		e.named = named != tree.None && p.json.Label(named) == "true"
		e.parts = []*sitterExpr{withoutOuter(sitterAlias, p.content(n, depth))}
	case sitterPrec:
		return p.content(n, depth)
	}
	return e
}

func (p *sitterParser) unknownType(n tree.Node) {
	at := p.label(n)
	if at.Start == p.whole(n).Start {
		p.fail(at, `this rule lacks a type, such as "type": "SEQ"`)
		return
	}
	p.fail(at, "tree-sitter has no rules of the type %s%s", p.show(at), suggestion(p.json.Label(n), sortedKeys(sitterOps)))
}

func (p *sitterParser) readName(e *sitterExpr, n tree.Node, key string) (ok bool) {
	value := p.required(n, key, jsonString)
	if value == tree.None {
		return false
	}
	e.name = p.json.Label(value)
	e.span = p.whole(value)
	return true
}

func (p *sitterParser) members(n tree.Node, depth int) (parts []*sitterExpr) {
	list := p.required(n, "members", jsonList)
	if list == tree.None {
		return nil
	}
	for item := range p.json.Children(list) {
		parts = append(parts, p.expr(item, depth+1))
	}
	return parts
}

func (p *sitterParser) content(n tree.Node, depth int) *sitterExpr {
	value := p.required(n, "content", jsonObject)
	if value == tree.None {
		return &sitterExpr{op: sitterToken}
	}
	return p.expr(value, depth+1)
}

// withoutOuter drops the field or alias that stands directly inside another, as
// tree-sitter merges the two and keeps the outer.
func withoutOuter(op sitterOp, e *sitterExpr) *sitterExpr {
	switch e.op {
	case op:
		return e.parts[0]
	case sitterField, sitterAlias:
		e.parts[0] = withoutOuter(op, e.parts[0])
	}
	return e
}
