package grammar

import "github.com/treespine/treespine/tree/source"

// checkKeys reports a key that a record has twice. Its members are sorted, and
// equal keys are in the order written.
func (res *resolver) checkKeys(record *Term) bool {
	var last *Term
	for _, child := range record.Args {
		key := keyOf(child)
		if key == nil {
			continue
		}
		if last != nil && last.Name == key.Name {
			res.fail(key.NameSpan, source.Syntax,
				"this record has the key %s twice; for a choice of values, write %[1]s: A | B", brief(quoteIfNeeded(key.Name)))
			res.last().Related = related(last.NameSpan, "the first is here")
			res.last().Fixes = []source.Fix{removeMemberFix(record, key)}
			return false
		}
		last = key
	}
	return true
}

// removeMemberFix removes a member that is not the first, with the comma before it.
func removeMemberFix(record, key *Term) source.Fix {
	at := key.Span
	for _, child := range record.Args {
		if other := keyOf(child); other != nil && other.position == key.position-1 {
			at.Start = other.Span.End
		}
	}
	return replacement("Remove the second "+brief(quoteIfNeeded(key.Name)), at, "")
}

// checkValue reports a member whose value is not one tree.
func (res *resolver) checkValue(key *Term) bool {
	wrong := key.Args[0].notOneTree()
	if wrong == nil {
		return true
	}
	name := brief(quoteIfNeeded(key.Name))
	if wrong.Op != Optional {
		res.fail(wrong.Span, source.Syntax, "the member %s has one value, but %s stands for a row of trees; a list is written [%[2]s]",
			name, brief(wrong.String()))
		res.last().Fixes = []source.Fix{enclosure("Make it a list", wrong.Span, "[", "]")}
		return false
	}
	res.fail(wrong.Span, source.Syntax, "the member %s has one value, which cannot be left out; an optional member is written %[1]s?: %s",
		name, brief(wrong.Args[0].String()))
	mark := source.Span{Start: wrong.Span.End - len("?"), End: wrong.Span.End}
	res.last().Fixes = []source.Fix{
		{Title: "Make the member optional", Edits: []source.Edit{{Span: emptySpan(key.NameSpan.End), Text: "?"}, {Span: mark}}},
		replacement("Allow null as its value", mark, " | <null>"),
	}
	return false
}

// notOneTree returns the part of t that can stand for no tree or for several, or nil.
func (t *Term) notOneTree() *Term {
	if t.Op != Choice {
		if t.IsGroup() {
			return t
		}
		return nil
	}
	for _, option := range t.Args {
		if wrong := option.notOneTree(); wrong != nil {
			return wrong
		}
	}
	return nil
}
