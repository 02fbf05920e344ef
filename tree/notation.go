package tree

import (
	"path/filepath"
	"slices"
	"strings"
)

// A Notation is a way to write trees.
type Notation string

// The notations that can be read and written.
const (
	Term    Notation = "term"
	Bracket Notation = "bracket"
	Polish  Notation = "polish"
)

// Other tools' notations, which cannot write every tree.
const (
	Tiburon    Notation = "tiburon"
	TreeSitter Notation = "tree-sitter"
	JSON       Notation = "json"
	XML        Notation = "xml"
	// PythonDump is what Python's ast.dump prints.
	PythonDump Notation = "ast-dump"
	// Corpus is a file of test cases for a tree-sitter grammar.
	Corpus Notation = "tree-sitter-corpus"
)

// A notationRow is all that the program knows of one notation. To add a
// notation, write its functions in a file of its own, and give it a row in
// notationTable; tiburon.go is a small one to follow.
type notationRow struct {
	name Notation

	// fixtureExtensions make a file a fixture by its name alone.
	fixtureExtensions []string
	// dumpExtensions are those of files that often hold something other than trees.
	dumpExtensions []string
	// recognizes reports whether the start of a file is in this notation, given
	// that it is in none of the later rows.
	recognizes func(*sample) bool

	// read makes entries of the trees at e.Offset, and returns where the next
	// unit starts. See readOneTree for a notation that has no =>.
	read func(s *scanner, e Entry) (next int)
	// comment, if set, finds what else besides // is passed over between trees.
	comment commentFinder

	// hasStrings says that the notation tells strings from other leaves.
	hasStrings bool

	// punctuation is nil for the notations of other tools.
	punctuation *punctuation
	// writeData is set if the notation can print some trees, and says why not the others.
	writeData func(sub newSubtree, tag string, l lineLayout) (string, error)
	// editor is set if punctuation is not.
	editor *foreignEditor
	// readCursor, if set, serves DataCursorAt.
	readCursor cursorReader
}

// notationTable lists the notations from the most general to the most special.
// Help texts name them in this order, and Detect tries them in reverse.
var notationTable []notationRow

// The table is filled here because its functions refer to it in turn.
func init() {
	notationTable = []notationRow{
		{
			name:              Term,
			fixtureExtensions: []string{".tree", ".trees"},
			recognizes:        func(*sample) bool { return true },
			read:              (*scanner).block,
			hasStrings:        true,
			punctuation:       &punctuation{afterLabel: "(", between: ", ", afterChildren: ")"},
		},
		{
			name:              Bracket,
			fixtureExtensions: []string{".ptb", ".mrg", ".psd"},
			recognizes:        recognizesBracket,
			read:              (*scanner).block,
			comment:           treebankRemark,
			punctuation:       &punctuation{beforeLabel: "(", afterLabel: " ", between: " ", afterChildren: ")"},
		},
		{
			name:        Polish,
			recognizes:  recognizesPolish,
			read:        (*scanner).polishLine,
			punctuation: &punctuation{afterLabel: " ", between: " "},
		},
		{
			name:       Tiburon,
			recognizes: recognizesTiburon,
			read:       readOneTree((*parser).tiburon),
			comment:    lineComment('%'),
			editor:     tiburonEditor(),
		},
		{
			name:           TreeSitter,
			dumpExtensions: []string{".sexp"},
			recognizes:     recognizesTreeSitter,
			read:           readOneTree((*parser).treeSitter),
			comment:        lineComment(';'),
			editor:         treeSitterEditor(),
			readCursor:     (*parser).treeSitterCursor,
		},
		{
			name:           JSON,
			dumpExtensions: []string{".json", ".jsonl", ".ndjson"},
			recognizes:     recognizesJSON,
			read:           readOneTree((*parser).json),
			hasStrings:     true,
			writeData:      valuesIn(JSON),
			editor:         valueEditor((*parser).json),
			readCursor:     (*parser).valueCursor,
		},
		{
			name:           XML,
			dumpExtensions: []string{".xml"},
			recognizes:     recognizesXML,
			read:           readOneTree((*parser).xml),
			hasStrings:     true,
			writeData:      writeXMLDocument,
			editor:         xmlEditor(),
			readCursor:     (*parser).xmlCursor,
		},
		{
			name:           PythonDump,
			dumpExtensions: []string{".dump", ".ast"},
			recognizes:     recognizesDump,
			read:           readOneTree((*parser).dump),
			hasStrings:     true,
			writeData:      valuesIn(PythonDump),
			editor:         valueEditor((*parser).dump),
			readCursor:     (*parser).valueCursor,
		},
		{
			name:       Corpus,
			recognizes: recognizesCorpus,
			read:       (*scanner).corpusCase,
			editor:     treeSitterEditor(),
			readCursor: (*parser).treeSitterCursor,
		},
	}
}

// row returns the notation's row in the table, or nil if there is no such notation.
func (in Notation) row() *notationRow {
	for i := range notationTable {
		if notationTable[i].name == in {
			return &notationTable[i]
		}
	}
	return nil
}

// NotationNamed returns the notation that @notation means by name.
func NotationNamed(name string) (in Notation, ok bool) {
	in = Notation(strings.ToLower(name))
	return in, in.row() != nil
}

// Writable reports whether [Tree.Format] prints this notation. See also IsData.
func (in Notation) Writable() bool {
	row := in.row()
	return row != nil && row.punctuation != nil
}

// isParenthesized reports whether the notation is term or bracket, the two whose
// subtrees can be read alone, and that are mended by the checker.
func (in Notation) isParenthesized() bool { return in == Term || in == Bracket }

// Notations returns every notation that can be read.
func Notations() []Notation {
	var all []Notation
	for _, row := range notationTable {
		all = append(all, row.name)
	}
	return all
}

// WritableNotations returns the notations that are [Notation.Writable].
func WritableNotations() []Notation {
	return slices.DeleteFunc(Notations(), func(in Notation) bool { return !in.Writable() })
}

// FixtureExtensions returns the extensions, with their dots, that only tree
// files have.
func FixtureExtensions() []string {
	var all []string
	for _, row := range notationTable {
		all = append(all, row.fixtureExtensions...)
	}
	return all
}

// DumpExtensions returns the extensions, such as ".json", of other tools' files
// that may hold trees or anything else.
func DumpExtensions() []string {
	var all []string
	for _, row := range notationTable {
		all = append(all, row.dumpExtensions...)
	}
	return all
}

// IsFixtureName reports whether a path is that of a tree file, by its name alone.
func IsFixtureName(path string) bool {
	extension := extensionOf(path)
	return slices.ContainsFunc(notationTable, func(row notationRow) bool { return slices.Contains(row.fixtureExtensions, extension) })
}

// IsDumpName reports whether a path has one of DumpExtensions, in any case.
func IsDumpName(path string) bool {
	extension := extensionOf(path)
	return slices.ContainsFunc(notationTable, func(row notationRow) bool { return slices.Contains(row.dumpExtensions, extension) })
}

// isSuggestedBy reports whether a path has one of the notation's extensions.
func (in Notation) isSuggestedBy(path string) bool {
	row := in.row()
	extension := extensionOf(path)
	return slices.Contains(row.fixtureExtensions, extension) || slices.Contains(row.dumpExtensions, extension)
}

func extensionOf(path string) string { return strings.ToLower(filepath.Ext(path)) }
