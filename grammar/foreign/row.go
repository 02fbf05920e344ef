package foreign

import (
	"slices"

	"github.com/treespine/treespine/internal/container"
	"github.com/treespine/treespine/tree/source"
)

// A row is a regular expression over the children of a node. Rows are made by
// a rowBuilder, which simplifies them, and are not changed afterwards.
type row struct {
	op   rowOp
	args []*row

	node  *nodeType   // of a childRow
	field field       // likewise
	span  source.Span // likewise: where the schema names the node

	id       int32 // equal for rows that differ only in their spans
	size     int   // of the row written out
	depth    int
	nullable bool // it matches the empty list
	// variable is the highest variable in the row, or 0 if it has none.
	variable int
}

type rowOp uint8

const (
	neverRow    rowOp = iota // matches no list
	emptyRow                 // matches the empty list
	childRow                 // one node
	variableRow              // the row of a hidden rule that is still being expanded
	sequenceRow
	choiceRow
	optionalRow
	starRow
	plusRow
)

// A field is the name that a parent has for a child. The zero value is none.
type field struct {
	name string
	span source.Span
}

// Writing hidden rules out can take exponential room, so it is bounded. The
// largest rule of C++ has about a hundredth of mostRowSize.
const (
	mostRowSize  = 200_000
	mostRowSteps = 5_000_000
)

// A rowBuilder makes rows. Past its limits it only makes rows that match nothing.
type rowBuilder struct {
	maxDepth int
	steps    int
	overflow bool

	ids    container.ListInterner
	fields container.Interner[string]
	key    []int32
}

// finish fills in what follows from the op and the parts of r.
func (b *rowBuilder) finish(r *row) *row {
	b.key = append(b.key[:0], int32(r.op), int32(r.variable))
	if r.op == childRow {
		b.key = append(b.key, r.node.number, b.fields.ID(r.field.name))
	}
	r.size = 1
	nullables := 0
	for _, a := range r.args {
		b.key = append(b.key, a.id)
		r.size += a.size
		r.depth = max(r.depth, a.depth+1)
		r.variable = max(r.variable, a.variable)
		if a.nullable {
			nullables++
		}
	}
	switch r.op {
	case emptyRow, optionalRow, starRow:
		r.nullable = true
	case sequenceRow:
		r.nullable = nullables == len(r.args)
	default:
		r.nullable = nullables > 0
	}
	b.steps += len(b.key)
	b.overflow = b.overflow || r.size > mostRowSize || r.depth > b.maxDepth || b.steps > mostRowSteps
	if b.overflow {
		return &row{op: neverRow}
	}
	r.id = b.ids.ID(b.key)
	return r
}

func (b *rowBuilder) never() *row { return b.finish(&row{op: neverRow}) }

func (b *rowBuilder) empty() *row { return b.finish(&row{op: emptyRow}) }

func (b *rowBuilder) child(n *nodeType, f field, at source.Span) *row {
	return b.finish(&row{op: childRow, node: n, field: f, span: at})
}

func (b *rowBuilder) variable(number int) *row {
	return b.finish(&row{op: variableRow, variable: number})
}

// parts returns the parts of r if it has that op, and otherwise r alone.
func (r *row) parts(op rowOp) []*row {
	if r.op == op {
		return r.args
	}
	return []*row{r}
}

func sameRow(a, b *row) bool { return a.id == b.id }

func (b *rowBuilder) sequence(rows ...*row) *row {
	var parts []*row
	for _, r := range rows {
		if r.op == neverRow {
			return r
		}
		for _, part := range r.parts(sequenceRow) {
			parts = b.appendPart(parts, part)
		}
	}
	switch len(parts) {
	case 0:
		return b.empty()
	case 1:
		return parts[0]
	}
	return b.finish(&row{op: sequenceRow, args: parts})
}

// appendPart adds to a sequence, and writes A, A* as A+ and A?, A* as A*.
func (b *rowBuilder) appendPart(parts []*row, next *row) []*row {
	if next.op == emptyRow {
		return parts
	}
	if len(parts) == 0 {
		return append(parts, next)
	}
	last := len(parts) - 1
	if absorbs(parts[last], next) {
		return parts
	}
	if absorbs(next, parts[last]) {
		return b.appendPart(parts[:last], next)
	}
	if next.op == starRow {
		body := next.args[0].parts(sequenceRow)
		from := len(parts) - len(body)
		if from >= 0 && slices.EqualFunc(parts[from:], body, sameRow) {
			return b.appendPart(parts[:from], b.plus(next.args[0]))
		}
	}
	if parts[last].op == starRow && sameRow(parts[last].args[0], next) {
		return b.appendPart(parts[:last], b.plus(next))
	}
	return append(parts, next)
}

// absorbs reports whether a repeat already matches whatever an optional
// neighbour adds, as (A | B)+ does beside A? or B*.
func absorbs(repeat, neighbour *row) bool {
	if repeat.op != starRow && repeat.op != plusRow || neighbour.op != starRow && neighbour.op != optionalRow {
		return false
	}
	options := repeat.args[0].parts(choiceRow)
	for _, option := range neighbour.args[0].parts(choiceRow) {
		if !slices.ContainsFunc(options, func(r *row) bool { return sameRow(r, option) }) {
			return false
		}
	}
	return true
}

func (b *rowBuilder) choice(rows ...*row) *row {
	var options []*row
	seen := map[int32]bool{}
	isOptional := false
	for _, r := range rows {
		if r.op == optionalRow {
			isOptional = true
			r = r.args[0]
		}
		for _, option := range r.parts(choiceRow) {
			isOptional = isOptional || option.op == emptyRow
			if option.op != neverRow && option.op != emptyRow && !seen[option.id] {
				seen[option.id] = true
				options = append(options, option)
			}
		}
	}
	options = withoutRepeated(options)
	var result *row
	switch len(options) {
	case 0:
		result = b.never()
	case 1:
		result = options[0]
	default:
		result = b.finish(&row{op: choiceRow, args: options})
	}
	if isOptional {
		return b.optional(result)
	}
	return result
}

// withoutRepeated drops the options that another repeats: A | (A | B)+ is (A | B)+.
func withoutRepeated(options []*row) []*row {
	isRepeated := map[int32]bool{}
	for _, option := range options {
		if option.op == starRow || option.op == plusRow {
			for _, item := range option.args[0].parts(choiceRow) {
				isRepeated[item.id] = true
			}
		}
	}
	return slices.DeleteFunc(options, func(option *row) bool { return isRepeated[option.id] })
}

func (b *rowBuilder) optional(r *row) *row {
	switch {
	case r.nullable:
		return r
	case r.op == neverRow:
		return b.empty()
	case r.op == plusRow:
		return b.star(r.args[0])
	}
	return b.finish(&row{op: optionalRow, args: []*row{r}})
}

func (b *rowBuilder) star(r *row) *row {
	body := b.repeated(r)
	if body.op == neverRow {
		return b.empty()
	}
	return b.finish(&row{op: starRow, args: []*row{body}})
}

func (b *rowBuilder) plus(r *row) *row {
	if r.nullable {
		return b.star(r)
	}
	if r.op == neverRow {
		return r
	}
	return b.finish(&row{op: plusRow, args: []*row{b.repeated(r)}})
}

// repeated returns r without what a repeat around it makes needless: (A+ | B?)*
// is (A | B)*. The result is not nullable (Brüggemann-Klein's star normal form).
func (b *rowBuilder) repeated(r *row) *row {
	switch {
	case r.op == emptyRow:
		return b.never()
	case len(r.args) == 0, r.op == sequenceRow && !r.nullable:
		return r
	}
	return b.choice(mapRows(r.args, b.repeated)...)
}

// rebuild returns a row with the op of r, and other parts.
func (b *rowBuilder) rebuild(r *row, parts []*row) *row {
	switch r.op {
	case sequenceRow:
		return b.sequence(parts...)
	case choiceRow:
		return b.choice(parts...)
	case optionalRow:
		return b.optional(parts[0])
	case starRow:
		return b.star(parts[0])
	case plusRow:
		return b.plus(parts[0])
	}
	return r
}

func mapRows(rows []*row, change func(*row) *row) []*row {
	changed := make([]*row, len(rows))
	for i, r := range rows {
		changed[i] = change(r)
	}
	return changed
}

// appendAtoms appends the children and variables of r.
func (r *row) appendAtoms(atoms []*row) []*row {
	if r.op == childRow || r.op == variableRow {
		return append(atoms, r)
	}
	for _, a := range r.args {
		atoms = a.appendAtoms(atoms)
	}
	return atoms
}

// isOneChild reports whether r is a child, or a choice of children.
func (r *row) isOneChild() bool {
	return !slices.ContainsFunc(r.parts(choiceRow), func(option *row) bool { return option.op != childRow })
}

// options returns the options of r, of which the first has all that are one child.
func (b *rowBuilder) options(r *row) []*row {
	var children, others []*row
	for _, option := range r.parts(choiceRow) {
		if option.op == childRow {
			children = append(children, option)
		} else {
			others = append(others, option)
		}
	}
	if len(children) == 0 {
		return others
	}
	return slices.Insert(others, 0, b.choice(children...))
}

// interleave returns r with any number of extras before, between and after its children.
func (b *rowBuilder) interleave(r, extra *row) *row {
	if extra.op == neverRow {
		return r
	}
	gap := b.star(extra)
	var gapAfterEach func(r *row) *row
	gapAfterEach = func(r *row) *row {
		switch {
		case r.isOneChild(), r.op == optionalRow && r.args[0].isOneChild():
			return b.sequence(r, gap)
		case r.op == starRow && r.args[0].isOneChild():
			return b.star(b.choice(r.args[0], extra))
		case r.op == choiceRow:
			return b.choice(mapRows(b.options(r), gapAfterEach)...)
		}
		return b.rebuild(r, mapRows(r.args, gapAfterEach))
	}
	return b.sequence(gap, gapAfterEach(r))
}
