package tree

import (
	"context"
	"slices"
	"strings"
	"unicode/utf8"
)

// Each treebank was printed by a tool of its own, with its own rules for where
// lines break. Rather than imitate each, the formatter keeps a treebank's line
// breaks, and holds the rest of its white space to the habits that most of the
// file has. This file learns the habits, and habits_write.go follows them.

// habits are the conventions by which a file in bracket notation puts white space
// between tokens.
type habits struct {
	style Style
	// keepsLines says that the file is in this style already, so that its line
	// breaks and blank lines stay.
	keepsLines bool
	// steps is how far right of its parent a child starts a line, unless it is aligned.
	steps [parentKinds]int
	tabs  bool // indentation starts with tabs
	// padsLines says that a space at the end of a line is deliberate, and stays.
	padsLines bool
	// indentsClosers says that a closer which starts a line stands where a child
	// would, and not under its opener.
	indentsClosers bool
	// spaced says whether a space stands between two kinds of token on a line.
	spaced [tokenKinds][tokenKinds]bool
}

// A parentKind sets apart the S of "( (S", whose children some tools indent as if
// it started its line.
type parentKind uint8

const (
	ordinaryParent parentKind = iota
	wrappedRoot
	parentKinds
)

// maxStep is the largest step of indentation, that of a tab.
const maxStep = tabWidth

// standardHabits returns the habits of a file that is new to a style.
func standardHabits(style Style) *habits {
	if style != Aligned && style != OneLine {
		style = Compact
	}
	h := &habits{style: style, steps: [parentKinds]int{indentStep, indentStep}}
	for left := range tokenKinds {
		h.spaced[left][openerToken] = true
		h.spaced[left][leafToken] = true
	}
	return h
}

// A habitSurvey counts what a file does, for its habits to follow the majority.
type habitSurvey struct {
	brokenTrees                   int // that have several lines
	longLines                     int // trees on one line that is wider than lineWidth
	alignedLines                  int // that start under their parent's first child
	steps                         [parentKinds][maxStep + 1]int
	tabbed, plain                 int // lines indented far enough to have a tab
	lineEnds, paddedLineEnds      int
	indentedClosers, flushClosers int // that start a line
	spaced, tight                 [tokenKinds][tokenKinds]int
}

// learnHabits returns the habits of a file in bracket notation. If the context
// is cancelled, they are those of its first trees.
func (f *File) learnHabits(ctx context.Context) *habits {
	var survey habitSurvey
	var tokens []bracketToken
	for _, e := range f.Entries {
		if ctx.Err() != nil {
			break
		}
		if e.Tree.IsSentence() {
			continue
		}
		before := f.Text[max(e.Offset-maxColumn, 0):e.Offset]
		tokens = appendBracketTokens(tokens[:0], e.Tree.text)
		survey.addTree(tokens, columnAfter(0, before[lineStart(before, len(before)):]))
		if hasLineBreak(tokens) {
			survey.brokenTrees++
		} else if isLongLine(e.Tree.text) {
			survey.longLines++
		}
	}
	h := survey.habits()
	// One long line is no sign of a style, unless the file is named as a treebank.
	if h.style == OneLine && len(f.Entries) == 1 && !Bracket.isSuggestedBy(f.options.Path) {
		return standardHabits(Compact)
	}
	return h
}

func isLongLine(text string) bool { return utf8.RuneCountInString(text) > lineWidth }

// addTree counts the gaps of a tree that starts in a column.
func (s *habitSurvey) addTree(tokens []bracketToken, column int) {
	var open openNodes
	for i, t := range tokens {
		if i > 0 {
			s.addGap(tokens[i-1].kind, t)
		}
		column = columnAfter(column, t.gap)
		switch {
		case !t.startsLine:
		case t.isChild():
			s.addIndentation(open.top(), t, column)
		case column > open.top().column:
			s.indentedClosers++
		default:
			s.flushClosers++
		}
		open = open.follow(tokens, i, column)
		column = columnAfter(column, t.text)
	}
}

func (s *habitSurvey) addGap(left tokenKind, t bracketToken) {
	switch {
	case t.startsLine:
		s.lineEnds++
		if t.gap[0] == ' ' {
			s.paddedLineEnds++
		}
	case t.gap == "":
		s.tight[left][t.kind]++
	default:
		s.spaced[left][t.kind]++
	}
}

func (s *habitSurvey) addIndentation(parent *openNode, t bracketToken, column int) {
	if column == parent.firstChild {
		s.alignedLines++
	}
	step := column - parent.column
	if 0 < step && step <= maxStep || step == 0 && parent.kind == wrappedRoot {
		s.steps[parent.kind][step]++
	}
	if strings.HasPrefix(t.gap[lineStart(t.gap, len(t.gap)):], "\t") {
		s.tabbed++
	} else if column >= tabWidth {
		s.plain++
	}
}

func (s *habitSurvey) habits() *habits {
	h := standardHabits(Compact)
	h.keepsLines = true
	h.tabs = s.tabbed > s.plain
	h.padsLines = 4*s.paddedLineEnds > s.lineEnds // the Penn Treebank pads about half
	h.indentsClosers = s.indentedClosers > s.flushClosers

	indentedLines := 0
	for kind, votes := range s.steps {
		most := slices.Max(votes[:])
		h.steps[kind] = h.steps[ordinaryParent]
		if most > 0 {
			h.steps[kind] = slices.Index(votes[:], most)
		}
		indentedLines += most
	}
	switch {
	case s.brokenTrees == 0 || s.longLines > s.brokenTrees:
		h.style = OneLine
	case s.alignedLines > 0 && s.alignedLines >= indentedLines:
		h.style = Aligned
	default:
		h.style = Indented
	}

	for left := range tokenKinds {
		for right := range tokenKinds {
			if s.departs(left, right, h.spaced[left][right]) {
				h.spaced[left][right] = !h.spaced[left][right]
			}
		}
	}
	return h
}

// departs reports whether a file has a habit of its own between two kinds of token.
func (s *habitSurvey) departs(left, right tokenKind, standardIsSpaced bool) bool {
	if left == leafToken || right == leafToken || right == labelToken || left == labelToken && right.isCloser() {
		return false // no treebank varies these, and a word may depend on them
	}
	standard := s.tight[left][right]
	other := s.spaced[left][right]
	if standardIsSpaced {
		standard, other = other, standard
	}
	// Once is a slip, except at an unlabelled root, of which a tree has only one.
	isAtRoot := left == openerToken || right == wrapperCloser
	return other > standard && (other > 1 || isAtRoot)
}
