package grammar

import (
	"iter"
	"slices"

	"github.com/treespine/treespine/tree/source"
)

// An Op says what a Term is.
type Op uint8

// The terms of a grammar.
const (
	Terminal    Op = iota // Name(Args...)
	Nonterminal           // Name(Args...)
	Parameter             // Name, an argument of the rule's left side
	Any                   // _
	Regexp                // /Name/(Args...); Name is the expression, with \/ unescaped
)

// The terms that stand only among the children of a Terminal or Regexp.
const (
	Choice   Op = iota + Regexp + 1 // (Args[0] | Args[1] ...)
	Sequence                        // (Args[0], Args[1] ...)
	Star                            // Args[0]*
	Plus                            // Args[0]+
	Optional                        // Args[0]?
)

// The terms of a machine. Parse leaves every name in a machine a Terminal;
// the package that reads that kind of machine then tells them apart.
const (
	Word        Op = iota + Optional + 1 // [Args...]
	State                                // Name(Args...)
	StackSymbol                          // Name
	Variable                             // Name
	Keyword                              // Name, such as a walking machine's move
)

// The terms that combine patterns. Each stands for one tree, as does each of its Args.
const (
	Not   Op = iota + Keyword + 1 // !Args[0]
	And                           // Args[0] & Args[1] ...
	Below                         // ..Args[0]
	Or                            // (Args[0] | Args[1] ...), where no group can stand
)

// A Term is one side of a rule, or a part of one. Terms may be shared between
// rules and grammars, so they are not changed once loaded. Nesting is limited,
// so recursion on terms is safe.
type Term struct {
	Op        Op
	Quoted    bool
	Construct Construct // of a Terminal or Regexp
	position  int32     // of a member, among those of its record as written
	Name      string    // unquoted and in NFC
	Args      []*Term
	Span      source.Span // zero in a term that was not read from a file
	NameSpan  source.Span
	keys      *KeyRange // of an OtherKey: what its expression matches
}

// NewTerm returns a term that has no place in a file.
func NewTerm(op Op, name string, args ...*Term) *Term {
	return &Term{Op: op, Name: name, Args: args}
}

// All yields t and every term inside it, in preorder.
func (t *Term) All() iter.Seq[*Term] {
	return func(yield func(*Term) bool) { t.walk(yield) }
}

func (t *Term) walk(yield func(*Term) bool) bool {
	if !yield(t) {
		return false
	}
	for _, a := range t.Args {
		if !a.walk(yield) {
			return false
		}
	}
	return true
}

// IsGroup reports whether t stands for a list of children instead of one tree.
func (t *Term) IsGroup() bool { return Choice <= t.Op && t.Op <= Optional }

// Substitute returns t with its parameters replaced by the terms that args
// gives for their names. It shares the parts that do not change.
func (t *Term) Substitute(args map[string]*Term) *Term {
	if with, ok := args[t.Name]; ok && (t.Op == Parameter || t.Op == Variable) {
		return with
	}
	return t.MapArgs(func(arg *Term) *Term { return arg.Substitute(args) })
}

// WithArgs returns a copy of t that has other arguments.
func (t *Term) WithArgs(args []*Term) *Term {
	changed := *t
	changed.Args = args
	return &changed
}

// MapArgs returns t with each argument replaced by what change gives for it. If
// that changes none, it returns t itself.
func (t *Term) MapArgs(change func(*Term) *Term) *Term {
	result := t
	for i, a := range t.Args {
		if b := change(a); b != a {
			if result == t {
				result = t.WithArgs(slices.Clone(t.Args))
			}
			result.Args[i] = b
		}
	}
	return result
}
