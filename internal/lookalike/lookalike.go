// Package lookalike names the formats that Treespine does not read, so that such
// a file gets one message instead of a misreading or a flood of errors.
//
// Start at the table in formats.go. A match is only a guess: the caller, who has
// the grammar, decides whether the file works as it is.
package lookalike

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/treespine/treespine/internal/space"
	"github.com/treespine/treespine/tree"
	"github.com/treespine/treespine/tree/source"
)

// SampleSize is how much of the start of a file is looked at.
const SampleSize = 16 << 10

// Content is what the files of a format hold.
type Content uint8

// The kinds of content. Other is neither trees nor a grammar.
const (
	Other Content = iota
	Trees
	Grammar
)

// A format is one row of the table.
type format struct {
	name    string // fits after "this looks like"
	holds   Content
	advice  string
	opening opening // how its files can start
	sign    sign
	// extensions give a file away that has no sign. They are those of no other format.
	extensions []string
	// readable says that such a file reads well as trees, and is only no grammar.
	readable bool
}

// A Guess is what a file looks like.
type Guess struct {
	Name   string
	Holds  Content
	Advice string
	Span   source.Span // the text that shows it
	// Label, if not empty, is the label that term notation makes of that text.
	// A grammar that names it shows that the guess is wrong.
	Label string
}

// AsTrees guesses the format of a file that is about to be read as trees.
func AsTrees(text, path string) (Guess, bool) { return identify(text, path, false) }

// AsGrammar guesses the format of a file that could not be read as a grammar.
func AsGrammar(text, path string) (Guess, bool) { return identify(text, path, true) }

// namesNotation is the sign of a file that says what it is.
var namesNotation = has(`^\s*@(?i:notation)\s`, "@")

func identify(text, path string, asGrammar bool) (Guess, bool) {
	text = text[:min(len(text), SampleSize)]
	f, at := bestFormat(text, path, asGrammar)
	if f == nil {
		return Guess{}, false
	}
	if _, declared := namesNotation.find(text); declared {
		return Guess{}, false
	}
	guess := Guess{Name: f.name, Holds: f.holds, Advice: f.advice, Span: at}
	if f.sign.inLabel {
		guess.Span = labelAround(text, at.Start)
		guess.Label = text[guess.Span.Start:guess.Span.End]
	}
	return guess, true
}

// bestFormat returns the format that has the file's extension, or else the first
// whose sign it has, or nil.
func bestFormat(text, path string, asGrammar bool) (best *format, at source.Span) {
	opens := openingOf(text, path)
	extension := strings.ToLower(filepath.Ext(path))
	for i := range formats {
		f := &formats[i]
		if f.opening&opens == 0 || f.readable && !asGrammar {
			continue
		}
		if slices.Contains(f.extensions, extension) && space.Skip(text, 0) < len(text) {
			at, _ = f.sign.find(text)
			return f, at
		}
		if best != nil {
			continue
		}
		if span, found := f.sign.find(text); found {
			best = f
			at = span
		}
	}
	return best, at
}

// Refusal returns the one error for the file, in a place that takes wanted.
func (g Guess) Refusal(wanted Content) source.Diagnostic {
	var message string
	switch {
	case wanted == Grammar && g.Holds == Trees:
		message = fmt.Sprintf("this looks like %s, and a grammar is needed here; %s", g.Name, grammarFromTrees)
	case g.Holds == Grammar:
		message = fmt.Sprintf("this looks like %s, which Treespine does not read as a grammar; %s", g.Name, g.Advice)
	default:
		message = fmt.Sprintf("this looks like %s, which Treespine does not read; %s", g.Name, g.Advice)
	}
	if wanted == Trees && g.Label != "" {
		message += fmt.Sprintf("; or, if %s is a label, start the file with @notation term", source.Clip(g.Label, labelWidth))
	}
	return source.Errorf(g.Span, source.UnsupportedFormat, "%s", message)
}

// Doubt returns the note for a file that is read in spite of its looks.
func (g Guess) Doubt(in tree.Notation) source.Diagnostic {
	d := source.Errorf(g.Span, source.UnsupportedFormat,
		"this looks like %s, but is read in %s notation, where its trees may have another shape; %s; or, if they are right, start the file with @notation %[2]s",
		g.Name, in, g.Advice)
	d.Severity = source.Note
	return d
}

const labelWidth = 40

// labelAround returns the unquoted label of term notation that holds an offset.
func labelAround(text string, offset int) source.Span {
	start := len(strings.TrimRightFunc(text[:offset], isInLabel))
	end := len(text) - len(strings.TrimLeftFunc(text[offset:], isInLabel))
	return source.Span{Start: start, End: end}
}

func isInLabel(r rune) bool { return !space.Is(r) && !strings.ContainsRune(`(),"`, r) }

// An opening is a set of ways in which a file can start. It keeps ordinary tree
// files from being searched for every sign.
type opening uint8

const (
	opensTerm    opening = 1 << iota // label(
	opensBracket                     // a tree in bracket notation
	opensJSON                        // what is read as JSON
	opensXML                         // what is read as XML
	opensDump                        // what is read as a Python dump
	opensCorpus                      // what is read as a tree-sitter corpus
	opensOtherwise
)

func openingOf(text, path string) opening {
	switch tree.Detect(text, path) {
	case tree.Term:
		if startsWithTerm(text) {
			return opensTerm
		}
	case tree.Bracket, tree.TreeSitter:
		// ML's comments, and so EBNF's, start with a parenthesis too.
		if !strings.HasPrefix(text[space.Skip(text, 0):], "(* ") {
			return opensBracket
		}
	case tree.JSON:
		return opensJSON
	case tree.XML:
		return opensXML
	case tree.PythonDump:
		return opensDump
	case tree.Corpus:
		return opensCorpus
	}
	return opensOtherwise
}

// startsWithTerm reports whether a label and its ( come first, after any comments
// and directives.
func startsWithTerm(text string) bool {
	for line := range strings.FieldsFuncSeq(text, space.IsLineEnd) {
		line = line[space.Skip(line, 0):]
		if line != "" && line[0] != '@' && !strings.HasPrefix(line, "//") {
			return strings.HasPrefix(strings.TrimLeftFunc(line, isInLabel), "(")
		}
	}
	return false
}
