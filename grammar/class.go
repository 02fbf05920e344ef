package grammar

import (
	"slices"

	"github.com/treespine/treespine/grammar/budget"
)

// Is reports whether every rule of a TreeGrammar has the property. The classes
// of a machine are in its Description.
func (g *Grammar) Is(p Property) bool {
	is, _ := g.IsWithin(nil, p)
	return is
}

// IsWithin is Is under a budget. That matters for Deterministic, which compares
// each regular expression with the other rules of its nonterminal.
func (g *Grammar) IsWithin(b *budget.Budget, p Property) (bool, error) {
	if p != Deterministic {
		return !slices.ContainsFunc(g.Rules, func(r *Rule) bool { return !r.Is(p) }), nil
	}
	for range g.conflicts(b) {
		return false, nil
	}
	err := b.Err(determinismTask)
	return err == nil, err
}

// Is reports whether a rule of a TreeGrammar has the property. A real-time rule
// starts with a terminal. So does a deterministic one, but that also depends on
// the other rules.
func (r *Rule) Is(p Property) bool {
	switch p {
	case Linear:
		return len(r.Left.Args) == 0 || len(r.Right.parameterUses().copied) == 0
	case Monadic:
		return len(r.Left.Args) <= 1
	case Regular:
		return len(r.Left.Args) == 0
	case Chomsky:
		return r.isChomsky()
	case Greibach:
		return r.isGreibach()
	}
	return r.Right.isTerminal()
}

// isTerminal reports whether t is a terminal or a pattern that counts as one.
func (t *Term) isTerminal() bool { return t.Op == Terminal || t.Op == Regexp || t.Op == Any }

// parameterUses says where a term uses parameters.
type parameterUses struct {
	first  map[string]*Term // a use of each
	copied [][2]*Term       // two uses of one parameter in the same choice
}

func (t *Term) parameterUses() (u parameterUses) {
	if t.Op == Parameter {
		return parameterUses{first: map[string]*Term{t.Name: t}}
	}
	for _, a := range t.Args {
		v := a.parameterUses()
		u.copied = append(u.copied, v.copied...)
		// Merging the smaller set into the larger keeps deep rules near-linear.
		if len(v.first) > len(u.first) {
			u.first, v.first = v.first, u.first
		}
		for name, one := range v.first {
			other, twice := u.first[name]
			if twice && other.Span.Start < one.Span.Start {
				one, other = other, one
			}
			u.first[name] = one
			if twice && t.Op != Choice && t.Op != Or {
				u.copied = append(u.copied, [2]*Term{one, other})
			}
		}
	}
	return u
}

// isSide reports whether t is a child that stands beside a spine in a normal
// form: a nonterminal without parameters, or a group of them.
func (t *Term) isSide() bool {
	if t.IsGroup() {
		return !slices.ContainsFunc(t.Args, func(a *Term) bool { return !a.isSide() })
	}
	return t.Op == Nonterminal && len(t.Args) == 0
}

// spineChildren returns the children of t that are not sides.
func (t *Term) spineChildren() []*Term {
	return slices.DeleteFunc(slices.Clone(t.Args), (*Term).isSide)
}

// chain follows B1(B2(...Bm(inner))), and returns m and the innermost term.
func (t *Term) chain() (m int, inner *Term) {
	for ; t.Op == Nonterminal && len(t.Args) == 1; t = t.Args[0] {
		m++
	}
	return m, t
}

// isChomsky: A -> a, A -> B(C), A(x) -> B(C(x)) or A(x) -> b(C1, .., x, .., Cm).
func (r *Rule) isChomsky() bool {
	t := r.Right
	m, inner := t.chain()
	switch len(r.Left.Args) {
	case 0:
		return t.isTerminal() && len(t.Args) == 0 || m == 1 && inner.isSide()
	case 1:
		spine := t.spineChildren()
		return m == 2 && inner.Op == Parameter || t.isTerminal() && len(spine) == 1 && spine[0].Op == Parameter
	}
	return false
}

// isGreibach: A -> a, or a terminal whose children are all sides but one, which
// is a chain that ends in a side, for A, or in x, for A(x).
func (r *Rule) isGreibach() bool {
	spine := r.Right.spineChildren()
	if !r.Right.isTerminal() || len(spine) > 1 || len(r.Left.Args) > 1 {
		return false
	}
	if len(spine) == 0 {
		return len(r.Left.Args) == 0
	}
	_, inner := spine[0].chain()
	if len(r.Left.Args) == 0 {
		return inner.isSide()
	}
	return inner.Op == Parameter
}
