package grammar

import (
	"slices"

	"github.com/treespine/treespine/tree/source"
)

// needsOneTree reports whether each argument of parent must be one tree. So must
// a right side, whose parent is nil.
func needsOneTree(parent *Term) bool {
	return parent == nil || parent.Op == Nonterminal || parent.Op == Or || parent.IsOperator()
}

// checkOneTree reports a group that stands where one tree is needed, unless it
// is a choice of trees. That becomes an Or.
func (res *resolver) checkOneTree(group, parent *Term) bool {
	wrong := group.notOneTree()
	switch {
	case wrong == nil:
		group.Op = Or
		return true
	case parent == nil:
		return res.fail(wrong.Span, source.Syntax,
			"expected one tree, found %s; rows and repeats stand only among the children of a terminal", brief(wrong.String()))
	case parent.Op == Nonterminal:
		return res.fail(wrong.Span, source.Syntax,
			"expected one tree as an argument of the nonterminal %s, found %s; "+
				"rows and repeats stand only among the children of a terminal", parent.label(), brief(wrong.String()))
	}
	res.fail(wrong.Span, source.Syntax, "expected one tree as an operand of %s, found %s", parent.sign(), brief(wrong.String()))
	isRepeat := Star <= group.Op && group.Op <= Optional
	if parent.Op == And && isRepeat && group.Span.End == parent.Span.End {
		whole := source.Span{Start: parent.Span.Start, End: parent.Span.End - len("*")}
		res.last().Message += "; a repeat binds more tightly than &"
		res.last().Fixes = []source.Fix{enclosure("Repeat all of it", whole, "(", ")")}
	}
	return false
}

// checkOperators moves the rules that misuse an operator to Broken. The rules
// that are lent have no errors.
func (res *resolver) checkOperators(g *Grammar, lent []*Rule) {
	d := newDependencies(slices.Concat(g.Rules, lent))
	g.Rules = slices.DeleteFunc(g.Rules, func(r *Rule) bool {
		misuse := d.misuse(r, r.Right, nil, nil)
		if misuse != nil {
			res.diagnostics = append(res.diagnostics, *misuse)
			g.Broken = append(g.Broken, r)
		}
		return misuse != nil
	})
}
