package editor

import (
	"strings"

	"github.com/treespine/treespine/analysis"
	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/internal/lazyregexp"
	"github.com/treespine/treespine/tree"
	"github.com/treespine/treespine/tree/source"
)

// A Completion is something to write in place of a span.
type Completion struct {
	Label  string
	Role   Role
	Detail string
	Span   source.Span
	Text   string  // the name alone
	Full   []Piece // the name with its children, for an editor that has snippets
}

// A Piece is a part of a completion's text.
type Piece struct {
	Text        string
	Placeholder bool
}

// Complete returns what can be written at an offset, likeliest first.
func (f *File) Complete(offset int) []Completion {
	if f.document.Kind == analysis.ConfigFile {
		return f.completeConfig(offset)
	}
	if f.fixture == nil && !f.isOwnGrammar() {
		return nil
	}
	if f.fixture != nil {
		if cursor, chart, ok := f.fixture.DataCursorAt(f.ctx, offset); ok {
			return f.completeData(cursor, chart)
		}
	}
	found, inDirective := f.completeDirective(offset)
	switch {
	case inDirective:
	case f.fixture != nil:
		found = f.completeLabel(offset)
	default:
		found = f.completeName(offset)
	}
	return found[:min(len(found), maxItems)]
}

// call returns the pieces of a node with placeholders for its children.
func call(head Piece, children []string, in tree.Notation) []Piece {
	if len(children) == 0 {
		return []Piece{head}
	}
	before, open, between, end := punctuationOf(in)
	pieces := []Piece{{Text: before}, head, {Text: open}}
	for _, child := range children {
		pieces = append(pieces, Piece{child, true}, Piece{Text: between})
	}
	pieces[len(pieces)-1].Text = end
	return pieces
}

// punctuationOf returns what a notation writes around a label and its children,
// by printing a small tree in it.
func punctuationOf(in tree.Notation) (before, open, between, end string) {
	var b tree.Builder
	b.Open("f")
	b.Leaf("a")
	b.Leaf("b")
	b.Close()
	if !in.Writable() {
		in = tree.Term
	}
	text, _ := b.Tree().Format(tree.Root, in) // every notation can write these labels
	before, text, _ = strings.Cut(text, "f")
	open, text, _ = strings.Cut(text, "a")
	between, end, _ = strings.Cut(text, "b")
	return before, open, between, end
}

// beforeSentence matches a line on which a directive follows @reject.
var beforeSentence = lazyregexp.New(`(?i)^@reject[ \t]+@`)

// completeDirective completes a directive or its arguments, and reports whether
// the offset is in one.
func (f *File) completeDirective(offset int) (found []Completion, ok bool) {
	lines := f.document.Lines()
	line := lines.Span(lines.Position(offset, source.Bytes).Line)
	typed := strings.TrimLeft(f.slice(source.Span{Start: line.Start, End: offset}), " \t")
	isRejected := f.fixture != nil && beforeSentence().MatchString(typed)
	if isRejected {
		typed = strings.TrimLeft(typed[len("@reject"):], " \t")
	}
	name, argument, hasArgument := strings.Cut(strings.ReplaceAll(typed, "\t", " "), " ")
	name = strings.ToLower(name)
	if !strings.HasPrefix(name, "@") || hasArgument && (name == "@reject" || name == "@lookahead") {
		return nil, false
	}
	if strings.Contains(argument, "//") || (name == "@forbid" || name == "@warn") && strings.Contains(argument, `"`) {
		return nil, true
	}
	// A kind or a path may hold spaces; any other argument is a list of words.
	word := argument[strings.LastIndexByte(argument, ' ')+1:]
	if name == "@kind" || name == "@grammar" {
		word = strings.TrimLeft(argument, " ")
	} else if !hasArgument {
		word = typed
	}
	rest := f.slice(source.Span{Start: offset, End: line.End})
	span := source.Span{Start: offset - len(word), End: offset + strings.IndexAny(rest+" ", " \t")}
	offer := func(role Role, text, detail string) {
		found = append(found, Completion{Label: text, Role: role, Detail: detail, Span: span, Text: text})
	}

	if !hasArgument {
		directives := grammarDirectives()
		if f.fixture != nil {
			directives = fixtureDirectives
		}
		for _, d := range directives {
			if !isRejected || d.name == "sentence" {
				offer(Keyword, "@"+d.name, d.meaning)
			}
		}
	} else {
		f.arguments(name[1:], offset, offer)
	}
	return found, true
}

func offerWords[S ~string](offer func(Role, string, string), words ...S) {
	for _, word := range words {
		offer(Keyword, string(word), "")
	}
}

func (f *File) arguments(directive string, offset int, offer func(role Role, text, detail string)) {
	l := f.language
	if f.fixture != nil {
		l, _ = f.fixture.LanguageAt(offset)
	}
	switch {
	case directive == "notation":
		offerWords(offer, tree.WritableNotations()...)
	case directive == "grammar" && f.fixture != nil:
		for _, path := range f.snapshot.Files(f.ctx) {
			if analysis.KindByName(path) == analysis.GrammarFile {
				offer(Path, f.fixture.Spell(path), "")
			}
		}
	case l == nil:
	case directive == "sentence" && f.fixture != nil:
		offerLeaves(l, offer)
	case directive == "kind":
		offerWords(offer, grammar.Kinds()...)
	case directive == "require":
		offerWords(offer, grammar.Properties()...)
	case directive == "allow":
		offerWords(offer, grammar.Allowable()...)
	case directive == "ignore":
		for _, key := range keysOf(l.Grammar, "") {
			offer(Key, headText(grammar.NewTerm(grammar.Terminal, key)), "")
		}
	case directive == "forbid" || directive == "warn":
		for _, t := range vocabulary(l.Grammar, offset) {
			if t.Op == grammar.Nonterminal && len(t.Args) == 0 {
				offer(Nonterminal, t.Name, nouns[t.Op])
			}
		}
	case directive == "terminals":
		for _, s := range l.Grammar.Alphabet() {
			offer(Leaf, s.String(), "")
		}
	case directive == "start" || directive == "final" || directive == "bottom":
		for _, t := range vocabulary(l.Grammar, offset) {
			startsTrees := t.Op == grammar.Nonterminal && len(t.Args) == 0
			if startsTrees || t.Op == grammar.State && directive != "bottom" || t.Op == grammar.StackSymbol && directive != "final" {
				offer(roleOf(t.Op, false), t.Name, nouns[t.Op])
			}
		}
	}
}
