package foreign

import (
	"slices"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/tree/source"
)

// An asdlWriter turns the sorts of a module into rules: a nonterminal for each
// sort, and a record for each constructor.
type asdlWriter struct {
	*reader
	sorts     map[string]*asdlSort
	typeNames []string      // of the sorts and the built-in types
	constant  *grammar.Term // the first use of the built-in type, if there is one
}

// constantType is any literal of Python. It is the one built-in type that needs a nonterminal.
const constantType = "constant"

// asdlLeafTypes has the leaves that each other built-in type allows. Those after
// int are from older versions of Python and other users of ASDL.
var asdlLeafTypes = map[string][]grammar.Construct{
	"identifier": {grammar.StringLeaf},
	"string":     {grammar.StringLeaf},
	"int":        {grammar.IntegerLeaf},
	"bytes":      {grammar.StringLeaf},
	"bool":       {grammar.BooleanLeaf},
	"float":      {grammar.NumberLeaf},
	"singleton":  {grammar.BooleanLeaf, grammar.NullLeaf},
}

// objectType is what Python called a constant before version 3.8.
const objectType = "object"

// otherPythonNumbers matches the numbers that JSON lacks: inf, nan, 1j and (1+2j).
const otherPythonNumbers = `-?(inf|nan)|\(?([-+]?([0-9][0-9.e]*|inf|nan))+j\)?`

func readASDL(r *reader) {
	r.g.Kind = grammar.TreeGrammar
	sorts := newASDLParser(r).module()
	w := &asdlWriter{reader: r, sorts: map[string]*asdlSort{}}
	sorts = slices.DeleteFunc(sorts, func(s *asdlSort) bool { return !w.declare(s) })
	w.typeNames = slices.Concat(sortedKeys(w.sorts), sortedKeys(asdlLeafTypes), []string{constantType})
	for _, s := range sorts {
		w.writeSort(s)
	}
	if r.counts[source.Error] > 0 {
		r.g.Rules = nil // or the checks of a grammar would report what follows from those errors
		return
	}
	if w.constant != nil {
		w.writeConstant()
	}
	r.g.Start = []*grammar.Term{located(grammar.Nonterminal, w.name(sorts[0].name), sorts[0].name)}
	if len(w.reachedFrom(sorts[0])) < len(sorts) {
		// A module names no start, so a sort that the first does not lead to is another root.
		r.g.Allow = []source.Code{source.Unreachable}
	}
}

func (w *asdlWriter) name(at source.Span) string { return normalize(w.spelling(at)) }

func (w *asdlWriter) declare(s *asdlSort) (isNew bool) {
	first := w.sorts[w.name(s.name)]
	if first != nil {
		w.definedTwice(s.name, first.name, "there are two types named %s", w.show(s.name))
		return false
	}
	w.sorts[w.name(s.name)] = s
	return true
}

func (w *asdlWriter) writeSort(s *asdlSort) {
	left := located(grammar.Nonterminal, w.name(s.name), s.name)
	attributes := w.members(s.attributes)
	for i := range attributes {
		attributes[i].Optional = true
	}
	w.checkKeys(nil, attributes, s.name)
	tags := map[string]source.Span{}
	for _, c := range s.constructors {
		first, isRepeated := tags[w.name(c.name)]
		if isRepeated {
			w.definedTwice(c.name, first, "%s has two constructors named %s", w.show(s.name), w.show(c.name))
			continue
		}
		tags[w.name(c.name)] = c.name
		members := w.members(c.fields)
		w.checkKeys(attributes, members, c.name)
		if w.counts[source.Error] > 0 {
			continue
		}
		tag := located(grammar.Terminal, w.name(c.name), c.name)
		record := grammar.NewRecord(tag, grammar.Record{Members: append(members, attributes...)})
		record.Span = c.span
		w.g.Rules = append(w.g.Rules, &grammar.Rule{Left: left, Right: record, Span: c.span, Group: s.span})
	}
}

// checkKeys reports each member whose key an attribute or an earlier member has.
func (w *asdlWriter) checkKeys(attributes, members []grammar.Member, owner source.Span) {
	keys := map[string]source.Span{}
	for _, a := range attributes {
		keys[a.Key] = a.KeySpan
	}
	for _, m := range members {
		other, isRepeated := keys[m.Key]
		switch {
		case !isRepeated:
			keys[m.Key] = m.KeySpan
		case other.Start < m.KeySpan.Start:
			w.definedTwice(m.KeySpan, other, "%s has two fields named %s", w.show(owner), w.show(other))
		default:
			w.definedTwice(other, m.KeySpan, "the attribute %s is also a field of %s", w.show(other), w.show(owner))
		}
	}
}

// members makes a field with a quantifier optional, as a dump leaves out None
// and, from Python 3.13, an empty list.
func (w *asdlWriter) members(fields []asdlField) (members []grammar.Member) {
	for _, f := range fields {
		options := w.options(f.typeName)
		for _, quantifier := range f.quantifiers {
			if quantifier == '*' {
				items := grammar.NewTerm(grammar.Star, "", grammar.NewChoice(options...))
				options = []*grammar.Term{placed(grammar.NewList(items), f.typeName)}
			} else {
				options = append(options, placed(grammar.NewLeafType(grammar.NullLeaf), f.typeName))
			}
		}
		members = append(members, grammar.Member{
			Key:      w.name(f.name),
			Value:    grammar.NewChoice(options...),
			Optional: f.quantifiers != "",
			Span:     span(f.typeName.Start, f.name.End),
			KeySpan:  f.name,
		})
	}
	return members
}

// options returns the terms for the type that is named at a span.
func (w *asdlWriter) options(at source.Span) (options []*grammar.Term) {
	name := w.name(at)
	switch {
	case w.sorts[name] != nil:
		return []*grammar.Term{located(grammar.Nonterminal, name, at)}
	case name == constantType || name == objectType && w.sorts[constantType] == nil:
		use := located(grammar.Nonterminal, constantType, at)
		if w.constant == nil {
			w.constant = use
		}
		return []*grammar.Term{use}
	case asdlLeafTypes[name] == nil:
		w.undefined(at, name, "is neither defined in this module nor built in", w.typeNames)
		return []*grammar.Term{located(grammar.Any, "_", at)}
	}
	for _, leaf := range asdlLeafTypes[name] {
		options = append(options, placed(grammar.NewLeafType(leaf), at))
	}
	return options
}

// writeConstant adds the rules of the built-in type, which stand where it is first used.
func (w *asdlWriter) writeConstant() {
	at := w.constant.Span
	left := located(grammar.Nonterminal, constantType, at)
	for _, right := range []*grammar.Term{
		grammar.NewLeafType(grammar.StringLeaf),
		grammar.NewLeafType(grammar.NumberLeaf),
		grammar.NewLeafType(grammar.BooleanLeaf),
		grammar.NewLeafType(grammar.NullLeaf),
		quoted("Ellipsis", source.Span{}),
		grammar.NewTerm(grammar.Regexp, otherPythonNumbers),
		grammar.NewList(grammar.NewTerm(grammar.Star, "", left)), // a tuple or frozenset
	} {
		w.g.Rules = append(w.g.Rules, &grammar.Rule{Left: left, Right: placed(right, at), Span: at, Group: at})
	}
}

// placed gives a span to a new term that has no name in the schema.
func placed(t *grammar.Term, at source.Span) *grammar.Term {
	t.Span = at
	return t
}

func (w *asdlWriter) reachedFrom(start *asdlSort) []*asdlSort {
	reached := []*asdlSort{start}
	isReached := map[*asdlSort]bool{start: true, nil: true}
	for i := 0; i < len(reached); i++ {
		fields := slices.Clone(reached[i].attributes)
		for _, c := range reached[i].constructors {
			fields = append(fields, c.fields...)
		}
		for _, f := range fields {
			s := w.sorts[w.name(f.typeName)]
			if !isReached[s] {
				isReached[s] = true
				reached = append(reached, s)
			}
		}
	}
	return reached
}
