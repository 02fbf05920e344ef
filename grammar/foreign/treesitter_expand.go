package foreign

import (
	"slices"

	"github.com/treespine/treespine/grammar/internal/reading"
	"github.com/treespine/treespine/tree/source"
)

// A nodeType is one kind of child in the trees of a tree-sitter grammar: a label
// above some content, or a choice of other types that a hidden rule names.
type nodeType struct {
	number  int32
	label   string
	content *sitterExpr // nil for a token, and for a choice
	members *row        // of a choice

	// rule gives the content, or names the choice. It is nil for a token that only
	// an alias names, for an aliased repeat, and for the choice of extras.
	rule      *sitterRule
	labelSpan source.Span
}

// A nodeKey tells one nodeType from another.
type nodeKey struct {
	label   string
	content *sitterExpr
	members int32
}

// A context is what the fields and aliases around an expression do to it.
type context struct {
	field      field
	fieldScope scope
	alias      *sitterExpr
	aliasScope scope
}

// A scope says where a field or alias was written, which decides whether it
// gives way to one further in.
type scope uint8

const (
	inherited    scope = iota // around a hidden rule or a repeat; it gives way
	sameRule                  // it gives way, unless the other is in an inlined rule
	aroundInline              // it does not give way
)

// An expansion is a hidden rule in a context.
type expansion struct {
	rule       *sitterRule
	field      string
	fieldScope scope
	alias      *sitterExpr
}

// An expander works out the rows of children that expressions stand for, by
// writing hidden rules out.
type expander struct {
	*reader
	rowBuilder
	schema *sitterSchema

	types   map[nodeKey]*nodeType
	done    map[expansion]*row
	active  map[expansion]int // the variable of each that is under way
	tokens  map[*sitterRule]bool
	inexact map[*sitterRule]bool
	depth   int
}

func newExpander(r *reader, schema *sitterSchema, maxNesting int) *expander {
	return &expander{
		reader:     r,
		rowBuilder: rowBuilder{maxDepth: maxNesting},
		schema:     schema,
		types:      map[nodeKey]*nodeType{},
		done:       map[expansion]*row{},
		active:     map[expansion]int{},
		tokens:     map[*sitterRule]bool{},
		inexact:    map[*sitterRule]bool{},
	}
}

func (x *expander) expand(e *sitterExpr, in context) *row {
	x.depth++
	defer func() { x.depth-- }()
	x.overflow = x.overflow || x.depth > x.maxDepth
	if x.overflow {
		return x.never()
	}
	switch e.op {
	case sitterBlank:
		return x.empty()
	case sitterSeq:
		return x.sequence(x.expandParts(e, in)...)
	case sitterChoice:
		return x.choice(x.expandParts(e, in)...)
	case sitterField:
		if in.fieldScope != aroundInline {
			in.field = field{e.name, e.span}
			in.fieldScope = sameRule
		}
		return x.expand(e.parts[0], in)
	case sitterAlias:
		if in.aliasScope != aroundInline {
			in.alias = e
		}
		return x.expand(e.parts[0], in)
	case sitterRepeat, sitterRepeat1:
		return x.expandRepeat(e, in)
	case sitterSymbol:
		return x.expandSymbol(e, in)
	}
	if in.isNamed() {
		return x.child(x.nodeType(in.alias.name, in.alias.span, e, nil), in.field, in.alias.span)
	}
	return x.empty()
}

func (in context) isNamed() bool { return in.alias != nil && in.alias.named }

func (x *expander) expandParts(e *sitterExpr, in context) []*row {
	rows := make([]*row, len(e.parts))
	for i, part := range e.parts {
		rows[i] = x.expand(part, in)
	}
	return rows
}

// expandRepeat follows tree-sitter in taking a repeat for a hidden rule of its
// own, so that an alias makes one node of all its items.
func (x *expander) expandRepeat(e *sitterExpr, in context) *row {
	var items *row
	if in.isNamed() {
		items = x.child(x.nodeType(in.alias.name, in.alias.span, e, nil), in.field, in.alias.span)
	} else {
		items = x.plus(x.expand(e.parts[0], context{field: in.field}))
	}
	if e.op == sitterRepeat {
		return x.optional(items)
	}
	return items
}

func (x *expander) expandSymbol(e *sitterExpr, in context) *row {
	rule := x.schema.symbols[e.name]
	switch {
	case rule.isInlined:
		if in.fieldScope == sameRule {
			in.fieldScope = aroundInline
		}
		if in.alias != nil {
			in.aliasScope = aroundInline
		}
		return x.expandHidden(rule, in, e.span)
	case in.isNamed():
		return x.child(x.nodeType(in.alias.name, in.alias.span, rule.body, rule), in.field, in.alias.span)
	case rule.isHidden || in.alias != nil:
		return x.expandHidden(rule, context{field: in.field}, e.span)
	}
	return x.child(x.nodeType(rule.name, rule.nameSpan, rule.body, rule), in.field, e.span)
}

// expandHidden returns the row of a rule that makes no node where it is used.
func (x *expander) expandHidden(rule *sitterRule, in context, use source.Span) *row {
	key := expansion{rule, in.field.name, in.fieldScope, in.alias}
	if x.active[key] > 0 {
		return x.variable(x.active[key])
	}
	body := x.done[key]
	if body == nil {
		body = x.solveHidden(key, in)
	}
	if in.alias != nil {
		return body
	}
	return x.nameChoice(rule, body, in.field, use)
}

// solveHidden eliminates one variable at a time, the innermost first, so rules
// that are recursive through each other need nothing more (Bekić's theorem).
func (x *expander) solveHidden(key expansion, in context) *row {
	variable := len(x.active) + 1
	x.active[key] = variable
	body, exact := x.solve(variable, x.expand(key.rule.body, in))
	delete(x.active, key)
	if body.variable == 0 {
		x.done[key] = body
	}
	if !exact && !x.overflow && !x.inexact[key.rule] {
		x.inexact[key.rule] = true
		x.report(source.Warningf(key.rule.nameSpan, source.Limit,
			"%s makes no node and nests itself between nodes, which a pattern of children cannot count; "+
				"where it is nested, its nodes are allowed in any order and number", reading.Brief(key.rule.name)))
	}
	return body
}

// nameChoice replaces the single nodes that a hidden rule offers by one child
// with the rule's name, so that _expression is written once.
func (x *expander) nameChoice(rule *sitterRule, body *row, f field, use source.Span) *row {
	if body.op == optionalRow {
		return x.optional(x.nameChoice(rule, body.args[0], f, use))
	}
	var members, others []*row
	for _, option := range body.parts(choiceRow) {
		if option.op == childRow && option.field.name == f.name {
			members = append(members, x.child(option.node, field{}, option.span))
		} else {
			others = append(others, option)
		}
	}
	// A name for only a part of the rule has to save more.
	const fewest, fewestOfPart = 2, 4
	if len(members) < fewest || len(others) > 0 && len(members) < fewestOfPart {
		return body
	}
	named := x.child(x.choiceType(rule.name, rule.nameSpan, x.choice(members...), rule), f, use)
	return x.choice(append([]*row{named}, others...)...)
}

func (x *expander) choiceType(name string, at source.Span, members *row, rule *sitterRule) *nodeType {
	key := nodeKey{label: name, members: members.id + 1}
	return x.intern(key, nodeType{label: name, labelSpan: at, members: members, rule: rule})
}

// nodeType returns the type of the nodes with a label and a content, which is
// the body of the rule unless that is nil.
func (x *expander) nodeType(label string, at source.Span, content *sitterExpr, rule *sitterRule) *nodeType {
	if x.isToken(content) {
		// All tokens with one label look the same.
		content = nil
		rule = x.schema.symbols[label]
		if rule != nil && (rule.isHidden || !x.isTokenRule(rule)) {
			rule = nil
		}
	}
	if rule != nil && rule.name == label {
		at = rule.nameSpan
	}
	return x.intern(nodeKey{label: label, content: content}, nodeType{label: label, labelSpan: at, content: content, rule: rule})
}

// intern returns the one type that has a key, which is t if the key is new. The
// types are used by pointer, so a map serves better than a container.Interner.
func (x *expander) intern(key nodeKey, t nodeType) *nodeType {
	if x.types[key] == nil {
		t.number = int32(len(x.types))
		x.types[key] = &t
	}
	return x.types[key]
}

// isToken reports whether e is at most one token and no node, which leaves no
// room for an extra inside it.
func (x *expander) isToken(e *sitterExpr) bool {
	switch e.op {
	case sitterRepeat, sitterRepeat1:
		return false
	case sitterSymbol:
		rule := x.schema.symbols[e.name]
		return rule.isHidden && x.isTokenRule(rule)
	}
	if e.named || e.op == sitterSeq && len(e.parts) > 1 {
		return false
	}
	return !slices.ContainsFunc(e.parts, func(part *sitterExpr) bool { return !x.isToken(part) })
}

func (x *expander) isTokenRule(rule *sitterRule) bool {
	isToken, known := x.tokens[rule]
	if known {
		return isToken
	}
	x.tokens[rule] = false // should it lead back to itself
	x.depth++
	x.tokens[rule] = x.depth <= x.maxDepth && x.isToken(rule.body)
	x.depth--
	return x.tokens[rule]
}

// extras returns the row of one extra, which matches nothing if no extra is a node.
func (x *expander) extras() *row {
	var options []*row
	for _, e := range x.schema.extras {
		options = append(options, x.expand(e, context{}))
	}
	extra := x.repeated(x.choice(options...))
	hasField := func(option *row) bool { return option.field.name != "" }
	if extra.op != choiceRow || !extra.isOneChild() || slices.ContainsFunc(extra.args, hasField) {
		return extra
	}
	at := x.schema.extrasSpan
	return x.child(x.choiceType("extra", at, extra, nil), field{}, at)
}
