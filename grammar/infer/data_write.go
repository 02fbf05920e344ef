package infer

import (
	"cmp"
	"slices"
	"strings"

	"github.com/treespine/treespine/grammar"
)

// A dataWriter turns the types and classes of a dataSet into rules, from the start down.
type dataWriter struct {
	*dataSet
	*names
	uses             map[*recordType]int // in how many places and classes each is written
	claims           map[string]int      // how many types and classes would take each name
	withKey          map[string][]*values
	lefts            map[any]*grammar.Term // the nonterminal of a type, a class, a place or a pattern
	choices, records []definition          // still to be written; the choices come first
	leafRules        []*grammar.Rule
}

// A definition is a nonterminal whose rules are still to be written.
type definition struct {
	left         *grammar.Term
	alternatives func() []*grammar.Term
}

// write returns the terms for a root, and the rules that they need.
func (d *dataSet) write(n *names) (roots []*grammar.Term, written []*grammar.Rule) {
	w := &dataWriter{
		dataSet: d, names: n,
		uses: map[*recordType]int{}, claims: map[string]int{}, withKey: map[string][]*values{}, lefts: map[any]*grammar.Term{},
	}
	w.countUses()
	roots = w.options(d.root)
	for len(w.choices)+len(w.records) > 0 && d.budget.Spend(sortSteps) {
		queue := &w.choices
		if len(w.choices) == 0 {
			queue = &w.records
		}
		next := (*queue)[0]
		*queue = (*queue)[1:]
		written = append(written, rules(next.left, next.alternatives())...)
	}
	return roots, append(written, w.leafRules...)
}

func (w *dataWriter) countUses() {
	isCounted := map[*recordClass]bool{}
	for _, v := range w.places {
		if v.count > v.nulls {
			w.withKey[v.key] = append(w.withKey[v.key], v)
		}
		for _, t := range v.ownTypes() {
			w.uses[t]++
		}
		for _, class := range v.classes {
			if isCounted[class] {
				continue
			}
			isCounted[class] = true
			if !class.isWrittenInPlace() {
				w.claims[class.name()]++
			}
			for _, t := range class.members {
				w.uses[t]++
			}
		}
	}
	for _, t := range w.types {
		w.claims[capitalize(t.name)]++
	}
}

// define returns the nonterminal for something, which it adds if it is new.
func (w *dataWriter) define(what any, name string, alternatives func() []*grammar.Term) *grammar.Term {
	if w.lefts[what] != nil {
		return w.lefts[what]
	}
	w.lefts[what] = w.nonterminal(name)
	queue := &w.choices
	_, isRecord := what.(*recordType)
	if isRecord {
		queue = &w.records
	}
	*queue = append(*queue, definition{w.lefts[what], alternatives})
	return w.lefts[what]
}

// options returns the terms for what may stand in a place.
func (w *dataWriter) options(v *values) []*grammar.Term {
	if v.items == v {
		return []*grammar.Term{w.define(v, v.name()+"-item", func() []*grammar.Term { return w.ownOptions(v) })}
	}
	return w.ownOptions(v)
}

func (w *dataWriter) ownOptions(v *values) (terms []*grammar.Term) {
	w.budget.Spend(1 + len(v.records) + len(v.strings))
	if v.count == v.nulls {
		terms = w.borrowedRecords(v)
	}
	for _, class := range v.classes {
		terms = append(terms, w.classTerms(class)...)
	}
	if len(v.strings) > 0 {
		terms = append(terms, w.stringTerms(v)...)
	}
	terms = append(terms, v.scalarTerms()...)
	for _, t := range v.ownTypes() {
		terms = append(terms, w.typeTerm(t))
	}
	if v.items != nil {
		terms = append(terms, grammar.NewList(grammar.NewTerm(grammar.Star, "", w.choice(v.items))))
	}
	if v.nulls > 0 {
		terms = append(terms, grammar.NewLeafType(grammar.NullLeaf))
	}
	return terms
}

// likeliestModel returns the place to follow for one that has shown only null or
// empty lists: the fullest with its key, or else a member beside it that can be null too.
func (w *dataWriter) likeliestModel(v *values) (best *values) {
	if v.owner == nil {
		return nil
	}
	w.budget.Spend(len(w.withKey[v.key]) + len(v.owner.keys))
	for _, other := range w.withKey[v.key] {
		if other.depth == v.depth && len(other.records) > 0 && (best == nil || other.count > best.count) {
			best = other
		}
	}
	for _, key := range v.owner.keys {
		other := v.owner.members[key]
		if best == nil && v.depth == 0 && other.nulls > 0 && len(other.classes) > 0 {
			best = other
		}
	}
	return best
}

// borrowedRecords returns the terms for the records of that place.
func (w *dataWriter) borrowedRecords(v *values) (terms []*grammar.Term) {
	best := w.likeliestModel(v)
	if best == nil {
		return nil
	}
	for _, class := range best.classes {
		terms = append(terms, w.classTerms(class)...)
	}
	for _, t := range best.ownTypes() {
		if !w.isWrittenInPlace(t) {
			terms = append(terms, w.typeTerm(t))
		}
	}
	return terms
}

// choice returns one term for a place. A long choice gets a nonterminal.
func (w *dataWriter) choice(v *values) *grammar.Term {
	const longestChoice = 6
	options := w.options(v)
	switch {
	case len(options) == 0: // a list that was always empty
		return grammar.NewTerm(grammar.Any, "_")
	case len(options) > longestChoice:
		return w.define(v, v.name(), func() []*grammar.Term { return options })
	}
	return grammar.NewChoice(options...)
}

// name calls a place after its type and key.
func (v *values) name() string {
	if v.owner == nil {
		return "Tree.item"
	}
	return cmp.Or(v.owner.name, "Tree") + "." + cmp.Or(strings.TrimPrefix(v.key, "@"), "item")
}

func (k *recordClass) isWrittenInPlace() bool {
	return len(k.places) == 1 && len(k.members) <= mostInline && k.ending == ""
}

// name calls a class after the word that ends its tags, or else after its commonest key.
func (k *recordClass) name() string {
	if k.ending != "" {
		return capitalize(k.ending)
	}
	keys := vocabulary{}
	for _, v := range k.places {
		key := v.key
		if v.depth > 0 {
			key = singular(key)
		}
		keys[key]++
	}
	return cmp.Or(capitalize(keys.commonestFirst()[0]), k.placeName())
}

func (k *recordClass) placeName() string {
	if k.places[0].owner == nil && k.places[0].depth == 0 {
		return "Node"
	}
	return k.places[0].name()
}

func (w *dataWriter) classTerms(class *recordClass) (terms []*grammar.Term) {
	if class.isWrittenInPlace() {
		for _, t := range class.members {
			terms = append(terms, w.typeTerm(t))
		}
		return terms
	}
	if w.lefts[class] != nil {
		return []*grammar.Term{w.lefts[class]}
	}
	name := class.name()
	if w.claims[name] > 1 && class.ending == "" {
		name = class.placeName()
	}
	return []*grammar.Term{w.define(class, name, func() []*grammar.Term { return w.memberTerms(class) })}
}

// memberTerms writes out each type that stands nowhere but in the class.
func (w *dataWriter) memberTerms(class *recordClass) (terms []*grammar.Term) {
	members := slices.Clone(class.members)
	slices.SortStableFunc(members, func(a, b *recordType) int { return strings.Compare(a.name, b.name) })
	for _, t := range members {
		if w.uses[t] == 1 {
			terms = append(terms, w.record(t))
		} else {
			terms = append(terms, w.typeTerm(t))
		}
	}
	return terms
}

// isWrittenInPlace reports whether t is a few leaves that need no name.
func (w *dataWriter) isWrittenInPlace(t *recordType) bool {
	if t.entries != nil || t.content != nil {
		return false
	}
	if len(t.keys) > 0 && (t.isTagged || len(t.keys) > mostInline || w.uses[t] > 1) {
		return false
	}
	return !slices.ContainsFunc(t.keys, func(key string) bool {
		return len(t.members[key].records) > 0 || t.members[key].items != nil
	})
}

func (w *dataWriter) typeTerm(t *recordType) *grammar.Term {
	if w.isWrittenInPlace(t) {
		return w.record(t)
	}
	name := t.name
	if !t.isTagged && t.isItem {
		name = singular(name)
	}
	return w.define(t, cmp.Or(name, "Tree"), func() []*grammar.Term { return []*grammar.Term{w.record(t)} })
}

func (w *dataWriter) record(t *recordType) *grammar.Term {
	var r grammar.Record
	for _, key := range t.keys {
		v := t.members[key]
		r.Members = append(r.Members, grammar.Member{Key: key, Value: w.choice(v), Optional: v.count < t.nodes})
	}
	if t.entries != nil {
		entry := grammar.NewTerm(grammar.Regexp, grammar.AnyLabel, w.choice(t.entries))
		r.Children = append(r.Children, grammar.NewTerm(grammar.Star, "", entry))
	}
	if t.content != nil {
		for _, part := range t.content.parts {
			r.Children = append(r.Children, quantified(w.choice(part.values), part.optional, part.repeated))
		}
	}
	r.HasChildren = len(r.Children) > 0
	if !t.isTagged {
		return grammar.NewRecord(nil, r)
	}
	return grammar.NewRecord(terminal(t.name), r)
}

func (w *dataWriter) stringTerms(v *values) (terms []*grammar.Term) {
	switch v.stringKind() {
	case listedStrings:
		for _, text := range v.strings.commonestFirst() {
			terms = append(terms, exactString(text))
		}
	case operators:
		terms = append(terms, w.leafRule(singular(strings.TrimPrefix(v.key, "@")), w.operatorsUnder(v)))
		for _, text := range v.strings.commonestFirst() {
			if !symbols.whole().MatchString(text) {
				terms = append(terms, exactString(text))
			}
		}
	case numberStrings:
		terms = append(terms, w.leafRule(numbers.name, numbers.expression))
	case booleanStrings:
		terms = append(terms, w.leafRule(booleans.name, booleans.expression))
	case dateStrings:
		terms = append(terms, w.leafRule(dates.name, dates.expression))
	default:
		terms = append(terms, grammar.NewLeafType(grammar.StringLeaf))
	}
	return terms
}

// operatorsUnder returns the expression for the operators under the key of a
// place, in any type.
func (w *dataWriter) operatorsUnder(v *values) string {
	all := vocabulary{}
	for _, other := range w.withKey[v.key] {
		w.budget.Spend(1 + len(other.strings))
		if other == v || v.key != "" {
			for text, n := range other.strings {
				all[text] += n
			}
		}
	}
	return operatorPattern(all.symbols())
}

// leafRule returns the nonterminal for the strings that fit an expression.
func (w *dataWriter) leafRule(name, expression string) *grammar.Term {
	if w.lefts[expression] == nil {
		w.lefts[expression] = w.nonterminal(name)
		w.leafRules = append(w.leafRules, &grammar.Rule{Left: w.lefts[expression], Right: stringLike(expression)})
	}
	return w.lefts[expression]
}
