package grammar

import (
	"errors"
	"slices"

	"github.com/treespine/treespine/grammar/internal/hypergraph"
	"github.com/treespine/treespine/tree/source"
)

// IsOperator reports whether t is written with !, & or "..". Its operands are
// regular and hold no parameter.
func (t *Term) IsOperator() bool { return Not <= t.Op && t.Op <= Below }

// HasOperators reports whether some rule of g has !, & or "..".
func (g *Grammar) HasOperators() bool { return g.hasTerm((*Term).IsOperator) }

// sign returns how an operator is written.
func (t *Term) sign() string { return [...]string{"!", "&", ".."}[t.Op-Not] }

// MainOperand returns the place of the operand of an And that says most about
// the shape of a tree: the first that is no Not or Below, or else -1.
func (t *Term) MainOperand() int {
	return slices.IndexFunc(t.Args, func(operand *Term) bool { return operand.Op != Not && operand.Op != Below })
}

// CheckOperators returns an error if g, which was constructed, uses an operator
// in a way that has no meaning. Parse sets such rules aside.
func (g *Grammar) CheckOperators() error {
	if !g.HasOperators() {
		return nil
	}
	d := newDependencies(g.Rules)
	for _, r := range g.Rules {
		if misuse := d.misuse(r, r.Right, nil, nil); misuse != nil {
			return errors.New(misuse.Message)
		}
	}
	return nil
}

// dependencies says which nonterminals the rules of each one lead to.
type dependencies struct {
	uses       hypergraph.Keyed[string]
	components *hypergraph.Components
	// call has, for each nonterminal that is not regular, one with parameters that it leads to.
	call map[string]*Term
}

func newDependencies(rules []*Rule) *dependencies {
	d := &dependencies{call: map[string]*Term{}}
	users := map[string][]string{}
	var queue []string
	noteCall := func(name string, call *Term) {
		if d.call[name] == nil {
			d.call[name] = call
			queue = append(queue, name)
		}
	}
	for _, r := range rules {
		d.uses.Vertex(r.Left.Name)
		for t := range r.Right.All() {
			if t.Op != Nonterminal {
				continue
			}
			d.uses.Link(r.Left.Name, t.Name)
			users[t.Name] = append(users[t.Name], r.Left.Name)
			if len(t.Args) > 0 {
				noteCall(t.Name, t)
			}
		}
	}
	for ; len(queue) > 0; queue = queue[1:] {
		for _, user := range users[queue[0]] {
			noteCall(user, d.call[queue[0]])
		}
	}
	d.components = d.uses.Components(nil)
	return d
}

func (d *dependencies) areMutual(first, second string) bool {
	return d.components.Of[d.uses.Vertex(first)] == d.components.Of[d.uses.Vertex(second)]
}

// misuse returns the first error in t, a part of r. It stands inside an operator
// and inside a negation, unless those are nil.
func (d *dependencies) misuse(r *Rule, t, operator, negation *Term) *source.Diagnostic {
	switch {
	case t.Op == Not:
		operator = t
		negation = t
	case t.IsOperator():
		operator = t
	case operator == nil:
	case t.Op == Parameter:
		return new(source.Errorf(t.Span, source.NotRegular,
			"the parameter %s cannot stand in %s: the operands of %s hold no parameter", t.label(), brief(operator.String()), operator.sign()))
	case t.Op == Nonterminal && d.call[t.Name] != nil:
		return d.notRegular(t, operator)
	case t.Op == Nonterminal && negation != nil && d.areMutual(r.Left.Name, t.Name):
		return selfNegation(r, t, negation)
	}
	for _, arg := range t.Args {
		if misuse := d.misuse(r, arg, operator, negation); misuse != nil {
			return misuse
		}
	}
	return nil
}

func (d *dependencies) notRegular(t, operator *Term) *source.Diagnostic {
	call := d.call[t.Name]
	if call.Name == t.Name {
		return new(source.Errorf(t.NameSpan, source.NotRegular,
			"the operands of %s must be regular, but %s has a parameter", operator.sign(), t.label()))
	}
	diagnostic := source.Errorf(t.NameSpan, source.NotRegular,
		"the operands of %s must be regular, but %s leads to %s, which has a parameter", operator.sign(), t.label(), call.label())
	diagnostic.Related = related(call.Span, call.label()+" is used here")
	return &diagnostic
}

func selfNegation(r *Rule, t, negation *Term) *source.Diagnostic {
	through := ""
	if t.Name != r.Left.Name {
		through = ", since " + t.label() + " leads back to it"
	}
	return new(source.Errorf(t.NameSpan, source.Syntax,
		"%s depends on itself through the ! of %s%s; what ! negates must be defined without %[1]s",
		r.Left.label(), brief(negation.String()), through))
}

// Reachable returns the rules of the nonterminals in some terms, and of all that
// those lead to, in their order in g.
func (g *Grammar) Reachable(from ...*Term) []*Rule {
	var uses hypergraph.Keyed[string]
	const roots = "" // no nonterminal has this name
	link := func(user string, right *Term) {
		for t := range right.All() {
			if t.Op == Nonterminal {
				uses.Link(user, t.Name)
			}
		}
	}
	for _, t := range from {
		link(roots, t)
	}
	for _, r := range g.Rules {
		link(r.Left.Name, r.Right)
	}
	reached := uses.ReachableKeys(nil, roots)
	return slices.DeleteFunc(slices.Clone(g.Rules), func(r *Rule) bool { return !reached[r.Left.Name] })
}
