package tree

import (
	"strings"
)

// Treebanks have remarks between their trees. Bracket notation takes them all
// as comments:
//
//	; a line          Lisp tools, and the treebanks of the Penn family
//	# sent_id = 1     metadata in the manner of CoNLL-U
//	*x* a line *x*    the copyright notice of the Penn Treebank
//	/* lines */       CorpusSearch's reports
//	/~* lines *~/     CorpusSearch's plain text of a sentence
//	7<TAB>            the number or score of the tree that follows on its line

// treebankRemark is the commentFinder of bracket notation.
func treebankRemark(text string, i int) (end int, closed bool) {
	rest := text[i:]
	opening, closing := blockRemarkSigns(rest)
	isLine := rest[0] == ';' || rest[0] == '#' || strings.HasPrefix(rest, "*x*")
	switch {
	case !isLine && opening == "":
		return treeNumberEnd(text, i), true
	case isLine:
		return lineEnd(text, i), true
	}
	size := strings.Index(rest[len(opening):], closing)
	if size < 0 {
		return len(text), false
	}
	return i + len(opening) + size + len(closing), true
}

// blockRemarkSigns returns what opens and closes the remark of several lines at
// the start of text, if there is one.
func blockRemarkSigns(text string) (opening, closing string) {
	switch {
	case strings.HasPrefix(text, "/*"):
		return "/*", "*/"
	case strings.HasPrefix(text, "/~*"):
		return "/~*", "*~/"
	}
	return "", ""
}

// treeNumberEnd returns the end of the number and tab at i, if they start a line
// and a tree or its @reject follows them. Otherwise it returns i.
func treeNumberEnd(text string, i int) int {
	if !isTreeNumber(text[i:]) || !startsLine(text, i) {
		return i
	}
	tab := bracketSyntax.wordEnd(text, i)
	if !strings.HasPrefix(text[tab:], "\t") {
		return i
	}
	next := skipBlanks(text, tab)
	if !strings.HasPrefix(text[next:], "(") && !startsDirective(text, next) {
		return i
	}
	return next
}

// isTreeNumber reports whether a remark starts as 7, 12.3 and -41.5 do.
func isTreeNumber(remark string) bool {
	remark = strings.TrimPrefix(remark, "-")
	return remark != "" && '0' <= remark[0] && remark[0] <= '9'
}

// withoutRemarks returns text without the remarks that start its lines.
func withoutRemarks(text string) string {
	var kept strings.Builder
	for i := 0; i < len(text); {
		i, _ = treebankRemark(text, i)
		end := min(lineEnd(text, i)+1, len(text))
		kept.WriteString(text[i:end])
		i = end
	}
	return kept.String()
}
