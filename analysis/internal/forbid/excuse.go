package forbid

import (
	"path/filepath"
	"slices"
	"strings"

	"github.com/treespine/treespine/internal/lazyregexp"
	"github.com/treespine/treespine/internal/space"
	"github.com/treespine/treespine/tree"
	"github.com/treespine/treespine/tree/source"
)

// An excuse is a comment above a tree, within it, or after it on its last line:
//
//	; treespine: allow TwoSubjects, NoVerb  any reason may follow
const (
	marker       = "treespine:"
	excusePrefix = marker + " allow "
)

var excuse = lazyregexp.New(`^treespine:[ \t]*allow[ \t]+([^\s,*>]+(?:[ \t]*,[ \t]*[^\s,*>]+)*)`)

// Margin is how far from a tree an excuse may stand, in bytes.
const Margin = 8 << 10

// Surroundings are the text of an entry, and up to Margin bytes on either side.
type Surroundings struct {
	Before, Own, After string
}

// Excused returns the names of the checks that the comments of an entry excuse.
func Excused(e *tree.Entry, s Surroundings) (names []string) {
	in := e.Tree.Notation()
	for _, comment := range append(commentsAbove(s.Before, in), commentAfter(s.After, in)) {
		for _, offset := range markersIn(comment) {
			names = append(names, namesAt(comment[offset:])...)
		}
	}
	for _, offset := range markersIn(s.Own) {
		if isInComment(e, s.Own, offset) {
			names = append(names, namesAt(s.Own[offset:])...)
		}
	}
	return names
}

func markersIn(text string) (offsets []int) {
	for from := 0; ; {
		i := strings.Index(text[from:], marker)
		if i < 0 {
			return offsets
		}
		offsets = append(offsets, from+i)
		from += i + len(marker)
	}
}

// namesAt returns the names in the excuse that a text starts with, if it does.
func namesAt(text string) (names []string) {
	parts := excuse().FindStringSubmatch(text)
	if parts == nil {
		return nil
	}
	for name := range strings.SplitSeq(parts[1], ",") {
		// No name ends as a sentence or an XML comment does.
		names = append(names, strings.TrimRight(space.Trim(name), "-.:;"))
	}
	return names
}

// isInComment reports whether words at an offset of an entry's text are in a
// comment, which they are unless they are in a label.
func isInComment(e *tree.Entry, text string, offset int) bool {
	if e.Tree.Notation() == tree.XML && strings.HasSuffix(space.TrimRight(text[:offset]), "<!--") {
		return true // the text around a comment is one label
	}
	return !isInLabel(e.Tree, offset) && (e.Output == nil || !isInLabel(e.Output, offset))
}

func isInLabel(t *tree.Tree, offset int) bool {
	n := t.NodeAt(offset)
	return n != tree.None && t.LabelSpan(n).Contains(offset)
}

// lineSigns has what starts a comment between trees, besides //.
var lineSigns = map[tree.Notation][]string{
	tree.Bracket:    {";", "#", "*x*"},
	tree.TreeSitter: {";"},
	tree.Corpus:     {";"},
	tree.Tiburon:    {"%"},
}

func isLineComment(text string, in tree.Notation) bool {
	starts := func(sign string) bool { return strings.HasPrefix(text, sign) }
	return starts("//") || slices.ContainsFunc(lineSigns[in], starts)
}

// treeNumber is what may stand before a tree on its line, in a treebank.
var treeNumber = lazyregexp.New(`^[ \t]*-?[0-9]\S*\t[ \t]*$`)

func lastLine(text string) string { return text[strings.LastIndexAny(text, "\r\n")+1:] }

// commentsAbove returns the comments that a text ends in, if they start their lines.
func commentsAbove(text string, in tree.Notation) (comments []string) {
	if in == tree.Bracket && treeNumber().MatchString(lastLine(text)) {
		text = strings.TrimSuffix(text, lastLine(text))
	}
	for {
		text = space.TrimRight(text)
		comment := space.Trim(lastLine(text))
		if !isLineComment(comment, in) {
			comment = finalRemark(text, in)
		}
		if comment == "" {
			return comments
		}
		comments = append(comments, comment)
		text = strings.TrimSuffix(text, comment)
	}
}

// finalRemark returns the CorpusSearch remark that a text ends in, if it starts a line.
func finalRemark(text string, in tree.Notation) string {
	start := -1
	switch {
	case in != tree.Bracket:
	case strings.HasSuffix(text, "*/"):
		start = strings.LastIndex(text, "/*")
	case strings.HasSuffix(text, "*~/"):
		start = strings.LastIndex(text, "/~*")
	}
	if start < 0 || space.Trim(lastLine(text[:start])) != "" {
		return ""
	}
	return text[start:]
}

// commentAfter returns the comment on the first line of a text, if there is nothing else.
func commentAfter(text string, in tree.Notation) string {
	end := strings.IndexAny(text, "\r\n")
	if end >= 0 {
		text = text[:end]
	}
	text = space.Trim(text)
	if isLineComment(text, in) || finalRemark(text, in) == text {
		return text
	}
	return ""
}

// Excuse returns the fix that excuses a check for an entry of the file at path.
// There is none where a comment would keep other tools from reading the file.
func Excuse(path string, e *tree.Entry, s Surroundings, name string) []source.Fix {
	comment := commentFor(path, e.Tree.Notation(), s, excusePrefix+name)
	if comment == "" {
		return nil
	}
	edit := placeComment(e, s, comment)
	return []source.Fix{{Title: "Excuse " + name + " for this tree", Edits: []source.Edit{edit}}}
}

// commentFor returns words as the other readers of a notation pass over them, or "".
func commentFor(path string, in tree.Notation, s Surroundings, words string) string {
	switch in {
	case tree.JSON, tree.PythonDump:
		return ""
	case tree.XML:
		return "<!-- " + words + " -->"
	case tree.Bracket:
		if strings.EqualFold(filepath.Ext(path), ".psd") {
			return "/* " + words + " */" // CorpusSearch's
		}
		above := commentsAbove(s.Before, in)
		if len(above) > 0 && strings.HasPrefix(above[0], "#") {
			return "# " + words
		}
	}
	if len(lineSigns[in]) > 0 {
		return lineSigns[in][0] + " " + words
	}
	return "// " + words
}

// placeComment returns the edit that gives a comment a line of its own above a tree.
func placeComment(e *tree.Entry, s Surroundings, comment string) source.Edit {
	lineEnd := source.LineEnd(s.Before + s.After)
	at := e.Offset
	lead := lastLine(s.Before)
	if e.Tree.Notation() == tree.XML {
		// Nothing may precede the declaration, and what is between two documents is the first one's.
		root := e.Tree.Span(tree.Root)
		lineEnd = source.LineEnd(s.Own[:min(len(s.Own), Margin)] + s.After)
		if root.Start == 0 && e.Offset > 0 {
			return insertion(at+root.End, " "+comment)
		}
		return insertion(at+root.Start, comment+lineEnd)
	}
	switch {
	case space.Trim(lead) == "":
		return insertion(at, comment+lineEnd+lead)
	case treeNumber().MatchString(lead):
		return insertion(at-len(lead), comment+lineEnd)
	}
	return insertion(at, lineEnd+comment+lineEnd)
}

func insertion(offset int, text string) source.Edit {
	return source.Edit{Span: source.Span{Start: offset, End: offset}, Text: text}
}
