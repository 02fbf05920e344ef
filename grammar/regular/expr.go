package regular

import (
	"cmp"
	"slices"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/internal/container"
)

// An expr is a regular expression over numbered letters: the children of a node,
// or the runes of a label. Equal exprs from one exprBuilder are one pointer.
type expr struct {
	op      grammar.Op // a group's, or oneOf
	letters []int32    // for oneOf, in order
	args    []*expr
	number  int32
	size    int // when written out, up to hugeSize
	depth   int

	hasEmptyWord bool // it matches that word, and perhaps others
}

const (
	oneOf    = grammar.Terminal
	hugeSize = 1 << 40
)

// exprBuilder builds simplified expressions.
type exprBuilder struct {
	b       *budget.Budget
	numbers container.ListInterner
	all     []*expr
}

// make returns the one expr that has these parts.
func (x *exprBuilder) make(op grammar.Op, letters []int32, args ...*expr) *expr {
	e := &expr{op: op, letters: letters, args: args, size: len(letters)}
	key := append([]int32{int32(op)}, letters...)
	for _, arg := range args {
		key = append(key, arg.number)
		e.size = min(e.size+arg.size, hugeSize)
		e.depth = max(e.depth, arg.depth+1)
	}
	x.b.Spend(ruleSteps + 2*len(key))
	number, isNew := x.numbers.Intern(key)
	if isNew {
		x.b.Spend(stateSteps)
		e.number = number
		e.findEmptyWord()
		x.all = append(x.all, e)
	}
	return x.all[number]
}

func (x *exprBuilder) oneOf(letters ...int32) *expr { return x.make(oneOf, sortedSet(letters)) }

// parts returns the operands of e if it is an op, and otherwise e alone.
func (e *expr) parts(op grammar.Op) []*expr {
	if e.op == op {
		return e.args
	}
	return []*expr{e}
}

func (e *expr) isEmptyWord() bool { return e.op == grammar.Sequence && len(e.args) == 0 }

// findEmptyWord sets hasEmptyWord from the operands.
func (e *expr) findEmptyWord() {
	switch e.op {
	case oneOf:
	case grammar.Star, grammar.Optional:
		e.hasEmptyWord = true
	case grammar.Choice:
		e.hasEmptyWord = slices.ContainsFunc(e.args, func(arg *expr) bool { return arg.hasEmptyWord })
	default:
		e.hasEmptyWord = !slices.ContainsFunc(e.args, func(arg *expr) bool { return !arg.hasEmptyWord })
	}
}

// sequence joins the items, and writes (X, (Y, X)*, Y) as (X, Y)+.
func (x *exprBuilder) sequence(items ...*expr) *expr {
	var flat, out []*expr
	for _, item := range items {
		flat = append(flat, item.parts(grammar.Sequence)...)
	}
	for i := 0; i < len(flat); i++ {
		e := flat[i]
		if e.op == grammar.Star {
			body := e.args[0].parts(grammar.Sequence)
			if k := rotation(out, body, flat[i+1:]); k >= 0 {
				e = x.make(grammar.Plus, nil, x.sequence(slices.Concat(body[k:], body[:k])...))
				out = out[:len(out)-len(body[k:])]
				i += k
			}
		}
		out = append(out, e)
	}
	if len(out) == 1 {
		return out[0]
	}
	return x.make(grammar.Sequence, nil, out...)
}

// rotation returns a k such that body[k:] ends before and body[:k] begins
// after, or -1.
func rotation(before, body, after []*expr) int {
	for k := max(0, len(body)-len(before)); k <= min(len(body), len(after)); k++ {
		if slices.Equal(before[len(before)-len(body[k:]):], body[k:]) && slices.Equal(after[:k], body[:k]) {
			return k
		}
	}
	return -1
}

func (x *exprBuilder) star(e *expr) *expr {
	switch {
	case e == nil || e.isEmptyWord():
		return x.sequence()
	case e.op == grammar.Star || e.op == grammar.Plus || e.op == grammar.Optional:
		e = e.args[0]
	}
	return x.make(grammar.Star, nil, e)
}

func (x *exprBuilder) optional(e *expr) *expr {
	switch {
	case e.op == grammar.Plus:
		return x.star(e)
	case e.op == grammar.Star || e.op == grammar.Optional || e.isEmptyWord():
		return e
	}
	return x.make(grammar.Optional, nil, e)
}

// or returns (e | f), where e may be nil for nothing. A common beginning and
// end are factored out, which keeps (A?, B?, C? ...) from doubling at each child.
func (x *exprBuilder) or(e, f *expr) *expr {
	if e == nil || e == f {
		return f
	}
	s := e.parts(grammar.Sequence)
	t := f.parts(grammar.Sequence)
	head := 0
	tail := 0
	most := min(len(s), len(t))
	for head < most && s[head] == t[head] {
		head++
	}
	for head+tail < most && s[len(s)-1-tail] == t[len(t)-1-tail] {
		tail++
	}
	middle := x.choice(x.sequence(s[head:len(s)-tail]...), x.sequence(t[head:len(t)-tail]...))
	return x.sequence(slices.Concat(s[:head], []*expr{middle}, s[len(s)-tail:])...)
}

// choice returns (e | f) with its single letters gathered in one set.
func (x *exprBuilder) choice(e, f *expr) *expr {
	switch {
	case e.isEmptyWord():
		return x.optional(f)
	case f.isEmptyWord():
		return x.optional(e)
	case e.op == grammar.Optional:
		return x.optional(x.or(e.args[0], f))
	case f.op == grammar.Optional:
		return x.optional(x.or(e, f.args[0]))
	}
	var letters []int32
	var options []*expr
	for _, option := range slices.Concat(e.parts(grammar.Choice), f.parts(grammar.Choice)) {
		letters = append(letters, option.letters...)
		if option.op != oneOf {
			options = append(options, option)
		}
	}
	if letters != nil {
		options = append(options, x.oneOf(letters...))
	}
	slices.SortFunc(options, func(e, f *expr) int { return cmp.Compare(e.number, f.number) })
	options = slices.Compact(options)
	if len(options) == 1 {
		return options[0]
	}
	return x.make(grammar.Choice, nil, options...)
}
