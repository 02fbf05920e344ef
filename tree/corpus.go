package tree

import (
	"strings"

	"github.com/treespine/treespine/internal/lazyregexp"
	"github.com/treespine/treespine/internal/space"
	"github.com/treespine/treespine/tree/source"
)

// A file of tree-sitter's test corpus is a row of cases:
//
//	==========
//	The name
//	:language(x)
//	==========
//	the source text
//	---
//	(module (expression))
//
// The lines of = and of - may have a suffix, which is the same throughout a file.
// Each case is a unit of the scanner, and its tree is an entry.

// minRule is the least number of signs in a line of = or -.
const minRule = 3

// A corpusHeader is the start of a case, from one line of = to the next.
type corpusHeader struct {
	source.Span
	suffix   string
	name     string
	language string
	hasTree  bool // no attribute says that the tree is not to be compared
}

func recognizesCorpus(s *sample) bool {
	// Tree-sitter passes over anything before the first header.
	if !s.startsWith("=") && extensionOf(s.path) != ".txt" {
		return false
	}
	h, found := findCorpusHeader(s.trees, 0, func(string) bool { return true })
	if !found {
		return false
	}
	_, found = findDivider(s.trees[h.End:], h.suffix)
	return found || h.Start == 0 && extensionOf(s.path) == ".txt"
}

// lineAt returns the line that starts at i without its end, and where the next starts.
func lineAt(text string, i int) (line string, next int) {
	end := lineEnd(text, i)
	if strings.HasPrefix(text[end:], "\r\n") {
		return text[i:end], end + len("\r\n")
	}
	return text[i:end], min(end+1, len(text))
}

// ruleOf splits a line into the number of signs at its start and its suffix.
func ruleOf(line, sign string) (length int, suffix string) {
	suffix = strings.TrimLeft(line, sign)
	return len(line) - len(suffix), space.TrimRight(suffix)
}

// findCorpusHeader returns the first header from the line at i on that has a
// fitting suffix.
func findCorpusHeader(text string, i int, fits func(suffix string) bool) (h corpusHeader, found bool) {
	for i < len(text) {
		line, next := lineAt(text, i)
		length, suffix := ruleOf(line, "=")
		if length >= minRule && fits(suffix) {
			h = corpusHeader{Span: between(i, next), suffix: suffix, hasTree: true}
			if h.readRest(text) {
				return h, true
			}
		}
		i = next
	}
	return corpusHeader{}, false
}

// readRest reads the lines after a header's first, and reports whether they are
// a name, any attributes, and another line of =.
func (h *corpusHeader) readRest(text string) bool {
	afterBlank := false
	for h.End < len(text) {
		line, next := lineAt(text, h.End)
		h.End = next
		length, suffix := ruleOf(line, "=")
		line = space.Trim(line)
		switch {
		case length > 0:
			return length >= minRule && suffix == h.suffix && h.name != "" && !afterBlank
		case line == "":
		case h.name == "" && !afterBlank:
			h.name = line
		case line[0] == ':':
			h.applyAttribute(line)
		case afterBlank:
			return false
		}
		afterBlank = line == ""
	}
	return false
}

func (h *corpusHeader) applyAttribute(line string) {
	name, argument, _ := strings.Cut(line, "(")
	switch name {
	case ":error", ":skip", ":cst":
		h.hasTree = false
	case ":language":
		if h.language == "" {
			h.language = strings.TrimSuffix(argument, ")")
		}
	}
}

// findDivider returns the end of the line that parts a case's source from its
// tree: the longest line of dashes, and the last among equals.
func findDivider(body, wantSuffix string) (end int, found bool) {
	longest := minRule
	for i := 0; i < len(body); {
		line, next := lineAt(body, i)
		length, suffix := ruleOf(line, "-")
		if length >= longest && suffix == wantSuffix {
			longest = length
			end = next
		}
		i = next
	}
	return end, end > 0
}

// corpusCase reads the first case from e.Offset on, and returns where the next starts.
func (s *scanner) corpusCase(e Entry) (next int) {
	h, found := findCorpusHeader(s.text, lineStart(s.text, e.Offset), func(string) bool { return true })
	if !found {
		return len(s.text)
	}
	following, found := findCorpusHeader(s.text, h.End, func(suffix string) bool { return suffix == h.suffix })
	next = following.Start
	if !found {
		next = len(s.text)
	}
	if !h.hasTree || !found && s.partial {
		return next
	}
	if h.language != "" {
		fileScope := s.scope
		scope := *fileScope
		scope.Language = strings.Clone(h.language)
		s.scope = &scope
		defer func() { s.scope = fileScope }()
	}
	divider, found := findDivider(s.text[h.End:next], h.suffix)
	if !found {
		return next // as tree-sitter does
	}
	e.Offset = skipTreeSitterSpace(s.text[:next], h.End+divider)
	s.corpusTree(e, space.TrimRight(s.text[e.Offset:next]))
	return next
}

// errorNode finds what only the trees of faulty source text have.
var errorNode = lazyregexp.New(`(?m)^[^;\r\n]*\(\s*(ERROR|MISSING|UNEXPECTED)\b`)

// hasErrorNode reports whether the text of a tree has such a node outside comments.
func hasErrorNode(text string) bool {
	mayHave := strings.Contains(text, "ERROR") || strings.Contains(text, "MISSING") || strings.Contains(text, "UNEXPECTED")
	return mayHave && errorNode().MatchString(text)
}

// corpusTree makes an entry of the text after a divider, which is at e.Offset.
func (s *scanner) corpusTree(e Entry, text string) {
	if text == "" || hasErrorNode(text) {
		return
	}
	s.reset(Corpus)
	size, err := s.treeSitter(text)
	if err == nil {
		err = checkCaseEnds(text, size)
	}
	if err != nil {
		e.End = e.Offset + len(text)
		shiftError(err, e.Offset)
		s.fail(e, err)
		return
	}
	e.End = e.Offset + size
	s.tree.text = text[:size]
	e.Tree = s.keep(e.Offset)
	s.emit(e)
}

// checkCaseEnds reports anything but comments after a case's tree.
func checkCaseEnds(text string, treeEnd int) *source.Diagnostic {
	i := skipTreeSitterSpace(text, treeEnd)
	if i == len(text) {
		return nil
	}
	at := runeAt(text, i)
	if text[i] == ')' {
		return withFix(syntaxError(at, "expected the next case, found a ) that closes nothing"), "Remove the )", at, "")
	}
	return syntaxError(at, "expected the next case: a case has one tree, which has ended before this")
}

// caseName returns the name of the case that an entry of a corpus file is in.
func (f *File) caseName(e Entry) string {
	h, _ := findCorpusHeader(f.Text, lineStart(f.Text, e.unit), func(string) bool { return true })
	return h.name
}
