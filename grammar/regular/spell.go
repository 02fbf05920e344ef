package regular

import (
	"regexp"
	"slices"
	"strings"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/budget"
)

// spell returns terminals and regular expressions that together match just
// the labels of these classes, which are in order. It prefers the expressions
// that the user wrote.
func (l *alphabet) spell(b *budget.Budget, classes []int32) ([]*grammar.Term, error) {
	if len(classes) == len(l.samples) && !l.isLiteral(classes[len(classes)-1]) {
		return []*grammar.Term{grammar.NewTerm(grammar.Regexp, grammar.AnyLabel)}, nil
	}
	var terms []*grammar.Term
	covered := map[int32]bool{}
	isLeft := func(class int32) bool { return !covered[class] && !l.isLiteral(class) }
	for _, expr := range l.exprsWithin(b, classes) {
		if slices.ContainsFunc(l.matches[expr], isLeft) {
			terms = append(terms, grammar.NewTerm(grammar.Regexp, expr))
			for _, class := range l.matches[expr] {
				covered[class] = true
			}
		}
	}
	left := slices.DeleteFunc(slices.Clone(classes), func(c int32) bool { return !isLeft(c) })
	if len(left) > 0 {
		expr, matched, err := l.synthesize(b, left, classes)
		if err != nil {
			return nil, err
		}
		terms = append(terms, grammar.NewTerm(grammar.Regexp, expr))
		for _, class := range matched {
			covered[class] = true
		}
	}
	for _, class := range classes {
		if l.isLiteral(class) && !covered[class] {
			terms = append(terms, grammar.NewTerm(grammar.Terminal, l.samples[class]))
		}
	}
	return terms, nil
}

// exprsWithin returns the user's expressions that match nothing but these
// classes, the widest first.
func (l *alphabet) exprsWithin(b *budget.Budget, classes []int32) []string {
	if l.isLiteral(classes[len(classes)-1]) {
		return nil
	}
	var within []string
	for _, expr := range l.exprs {
		if b.Spend(1+len(l.matches[expr])) && isSubset(l.matches[expr], classes) {
			within = append(within, expr)
		}
	}
	slices.SortStableFunc(within, func(e, f string) int { return len(l.matches[f]) - len(l.matches[e]) })
	return within
}

// synthesize returns a regular expression for the wanted classes, none of them a
// literal. It also matches some of the allowed literals, which it returns.
func (l *alphabet) synthesize(b *budget.Budget, wanted, allowed []int32) (expr string, literals []int32, err error) {
	s, err := newScanner(b, l.exprs)
	if err != nil {
		return "", nil, err
	}
	verdicts := map[int32]bool{}
	for _, class := range wanted {
		verdicts[s.scan(l.samples[class])] = true
	}
	var barred []string
	for class, label := range l.samples[:len(l.literals)] {
		if !b.Spend(len(label)) || !verdicts[s.scan(label)] {
			continue
		}
		if _, ok := slices.BinarySearch(allowed, int32(class)); ok {
			literals = append(literals, int32(class))
		} else {
			barred = append(barred, regexp.QuoteMeta(label))
		}
	}
	// With the barred labels as one more expression, they have verdicts of their own.
	if len(barred) > 0 {
		s, err = newScanner(b, append(slices.Clip(l.exprs), strings.Join(barred, "|")))
		if err != nil {
			return "", nil, err
		}
	}
	clear(verdicts)
	for _, class := range wanted {
		verdicts[s.scan(l.samples[class])] = true
	}
	expr, err = newRegexpWriter(s, l.exprs).pattern(b, verdicts)
	return expr, literals, err
}
