package editor

import (
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"sort"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/tree/source"
)

// PrepareRename returns the name at an offset, or why it cannot be renamed.
func (f *File) PrepareRename(offset int) (span source.Span, name string, err error) {
	t, err := f.renameTarget(offset)
	return t.span, t.name, err
}

func (f *File) renameTarget(offset int) (target, error) {
	t, ok := f.targetAt(offset)
	switch {
	case !ok:
		return t, errors.New("there is no name of a grammar here")
	case t.language.Foreign:
		return t, fmt.Errorf("%s is in another tool's format, which is not rewritten", filepath.Base(t.language.Path))
	case len(t.occurrences()) == 0:
		return t, fmt.Errorf("%s does not name %s", filepath.Base(t.language.Path), quoted(t.name))
	}
	return t, nil
}

// Rename returns the edits that rename a symbol in its grammar and in all bound
// fixtures. It refuses a name with which any of them would mean something else.
func (f *File) Rename(offset int, name string) (edits []source.Edit, err error) {
	t, err := f.renameTarget(offset)
	name = norm.NFC.String(name)
	if err != nil || name == t.name {
		return nil, err
	}
	err = t.refuse(f.ctx, name)
	if err != nil {
		return nil, err
	}
	for _, o := range t.occurrences() {
		edits = append(edits, source.Edit{Path: t.language.Path, Span: o.span, Text: t.spell(name, o)})
	}
	var starts []source.Edit // in treespine.toml, where many fixtures share one
	for fixture := range f.fixturesOf(t) {
		more, err := fixture.renameIn(t, name)
		if err != nil {
			return nil, fmt.Errorf("%s %w", filepath.Base(fixture.document.Path), err)
		}
		edits = append(edits, more...)
		start, ok := fixture.fixture.ConfiguredStart(t.language)
		if ok && startSymbol(t.language, start.Text) == t.symbol {
			start.Text = name
			starts = f.addOnce(starts, start)
		}
	}
	return append(edits, starts...), f.ctx.Err()
}

// addOnce adds an edit unless it is there, and keeps to one name for its file.
func (f *File) addOnce(edits []source.Edit, e source.Edit) []source.Edit {
	for _, other := range edits {
		if f.snapshot.SameFile(other.Path, e.Path) {
			e.Path = other.Path
		}
	}
	if slices.Contains(edits, e) {
		return edits
	}
	return append(edits, e)
}

// spell writes the new name so that it keeps its role, and draws no warning.
func (t target) spell(name string, o occurrence) string {
	first, _ := utf8.DecodeRuneInString(name)
	g := t.language.Grammar
	var misleads bool
	switch {
	case isMachine(g):
		misleads = grammar.IsVariable(name)
	case o.written == anyNode:
		misleads = unicode.IsUpper(first) && g.Terminals == nil
	}
	return (&grammar.Term{Op: t.op, Name: name, Quoted: t.op == grammar.Terminal && (o.quoted || misleads)}).String()
}

// refuse says why the grammar cannot take the new name, if it cannot.
func (t target) refuse(ctx context.Context, name string) error {
	g := t.language.Grammar
	switch {
	case name == "":
		return errors.New("the new name is empty")
	case t.op == grammar.Variable && !grammar.IsVariable(name):
		return errors.New("a variable is x followed by optional digits")
	case t.op == grammar.Terminal || t.op == grammar.Variable:
	case !grammar.IsName(name):
		return fmt.Errorf("%s would need quotes, which only a terminal can have", quoted(name))
	case isMachine(g) && grammar.IsVariable(name):
		return fmt.Errorf("a machine reads %s as a variable", name)
	}
	own := t.occurrences()
	alwaysQuoted := !slices.ContainsFunc(own, func(o occurrence) bool { return !o.quoted })
	for _, o := range occurrences(g) {
		// Quotes keep a terminal apart from any other kind of name.
		apart := o.op != t.op && (o.quoted || alwaysQuoted)
		if o.name == name && !apart && !t.isApartByPart(o) && t.meets(o, own) {
			line := t.language.Lines().Position(o.span.Start, source.Bytes).Line + 1
			return fmt.Errorf("%s is already a %s, on line %d", quoted(name), o.noun(), line)
		}
	}
	for _, r := range g.Rules {
		if ctx.Err() != nil {
			return ctx.Err()
		}
		for p := range r.Right.All() {
			if t.op == grammar.Terminal && p.Op == grammar.Regexp && t.mayMatch(p) && p.Matcher()(name) != p.Matcher()(t.name) {
				return fmt.Errorf("the pattern %s tells %s from %s, so the language would change", headText(p), quoted(t.name), quoted(name))
			}
		}
	}
	return nil
}

// isApartByPart reports whether t may share its name with o, because one of them
// is a tag, key or string, and the other is no terminal or plays another part.
func (t target) isApartByPart(o occurrence) bool {
	if o.op != t.op {
		return o.part != anyNode || t.part != anyNode
	}
	return o.part != anyNode && t.part != anyNode && o.part != t.part
}

// mayMatch reports whether a regular expression of the user's can match the nodes of t.
func (t target) mayMatch(pattern *grammar.Term) bool {
	switch {
	case pattern.Construct.IsImplied():
		return false
	case t.part == stringPart:
		return pattern.MatchesStrings()
	case t.part == keyPart:
		return !pattern.Construct.IsLeafType()
	}
	return t.part == anyNode || pattern.MatchesNonStrings()
}

// meets reports whether t is named in the scope of o, or o in that of t. Own are
// the occurrences of t.
func (t target) meets(o occurrence, own []occurrence) bool {
	switch {
	case isLocal(t.op):
		return t.scope.Contains(o.span.Start) && o.rule != nil
	case isLocal(o.op):
		next := sort.Search(len(own), func(i int) bool { return own[i].span.Start >= o.scope.Start })
		return o.defines && next < len(own) && o.scope.Contains(own[next].span.Start)
	}
	return true
}
