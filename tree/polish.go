package tree

import (
	"fmt"
	"slices"

	"github.com/treespine/treespine/tree/source"
)

// A formula is the working memory for one tree in Polish notation.
type formula struct {
	options [][]int // for each word, the ranks it may have
	ranks   []int   // for each word, the rank it is given
	open    []Node  // the nodes that still need children
	missing []int   // how many each of those needs
	unknown Node    // the first word that the grammar does not know, or None
}

var leafRank = []int{0}

// Polish notation is the labels of a tree in preorder, on one line: f a g b. The
// ranks of a grammar give the tree its shape.

func recognizesPolish(s *sample) bool { return s.notationByTokens() == Polish && !recognizesBracket(s) }

// polishLine reads the line at e.Offset, and returns where the next unit starts.
func (s *scanner) polishLine(e Entry) int {
	end, err := s.polishEntry(&e)
	if err == nil {
		s.emit(e)
		return s.skipSpace(end)
	}
	if err.Code == source.NoGrammar {
		if s.unranked == s.scope {
			err = nil
		}
		s.unranked = s.scope
	}
	e.End = lineEnd(s.text, e.Offset)
	s.fail(e, err)
	return s.skipSpace(e.End)
}

// polishEntry reads the formula at e.Offset, and its output if => follows.
func (s *scanner) polishEntry(e *Entry) (next int, err *source.Diagnostic) {
	next, err = s.polish(e.Offset)
	if err != nil {
		return 0, err
	}
	e.Tree = s.keep(e.Offset)
	e.End = e.Offset + len(e.Tree.text)
	if !isArrow(s.text, next) {
		return next, nil
	}
	start := skipTrivia(s.text, next+len(arrow))
	next, err = s.polish(start)
	if err != nil {
		return 0, err
	}
	if isArrow(s.text, next) {
		return 0, syntaxError(between(next, next+len(arrow)), "expected the end of the line, found a second =>")
	}
	e.End = start + len(s.tree.text)
	e.Output = s.keepOutput(e.Offset, start)
	return next, nil
}

// polish reads the formula at start into s.tree. It stops at => or the end of
// the line, and returns that place.
func (s *scanner) polish(start int) (next int, err *source.Diagnostic) {
	t := s.reset(Polish)
	for next = start; next < len(s.text) && termSyntax[s.text[next]] != newline && !isArrow(s.text, next); {
		label, end, ok := termLabel(s.text, next)
		if !ok {
			return 0, s.badQuotes(token{start: next, end: end})
		}
		if end == next {
			return 0, syntaxError(between(next, next+1), "expected a label, found %q: Polish notation has no parentheses or commas", s.text[next:next+1])
		}
		s.reserve(len(s.text)-start, next-start)
		t.add(next-start, end-start, t.spellAs(label, s.text[next:end], 0))
		t.text = s.text[start:end]
		next = skipTrivia(s.text, end)
	}
	if t.Len() == 0 {
		return 0, syntaxError(source.Span{Start: next, End: next}, "expected a tree on each side of =>")
	}
	err = s.shape()
	if err != nil {
		err.Span = err.Span.Shift(start)
	}
	return next, err
}

// shape makes a tree of the words in s.tree.
func (s *scanner) shape() *source.Diagnostic {
	t := s.tree
	f := &s.formula
	if s.rankFunc() == nil {
		if t.Len() == 1 {
			return nil
		}
		d := source.Errorf(t.LabelSpan(Root), source.NoGrammar, "trees in Polish notation cannot be read without a grammar to give their ranks; name one with @grammar or --grammar")
		return &d
	}
	f.options = f.options[:0]
	f.unknown = None
	several := false
	for n := range Node(t.Len()) {
		ranks := s.ranksOf(t.Label(n))
		if len(ranks) == 0 {
			// As a leaf it gets the grammar's own message and repairs.
			ranks = leafRank
			if f.unknown == None {
				f.unknown = n
			}
		}
		f.options = append(f.options, ranks)
		several = several || len(ranks) > 1
	}
	if several {
		return s.chooseRanks()
	}
	f.choose(slices.Min)
	return s.nest()
}

func (f *formula) choose(pick func([]int) int) {
	f.ranks = f.ranks[:0]
	for _, ranks := range f.options {
		f.ranks = append(f.ranks, pick(ranks))
	}
}

// nest gives each word as many children as its chosen rank.
func (s *scanner) nest() *source.Diagnostic {
	t := s.tree
	f := &s.formula
	f.open = f.open[:0]
	f.missing = f.missing[:0]
	for n := range Node(t.Len()) {
		if n > Root && len(f.open) == 0 {
			at := source.Span{Start: t.LabelSpan(n).Start, End: len(t.text)}
			return s.malformed(at, "the formula runs over: the tree is whole before %s, so expected the end of the line", show(t.Label(n)))
		}
		if n > Root {
			f.missing[len(f.missing)-1]--
		}
		f.open = append(f.open, n)
		f.missing = append(f.missing, f.ranks[n])
		for top := len(f.open) - 1; top >= 0 && f.missing[top] == 0; top-- {
			t.next[f.open[top]] = n + 1
			t.places[f.open[top]].end = int32(t.LabelSpan(n).End)
			f.open = f.open[:top]
			f.missing = f.missing[:top]
		}
	}
	if top := len(f.open) - 1; top >= 0 {
		n := f.open[top]
		return s.malformed(t.LabelSpan(n), "the formula ends early: expected child %d of %s, which takes %d",
			f.ranks[n]-f.missing[top]+1, show(t.Label(n)), f.ranks[n])
	}
	return nil
}

// malformed returns an error for a formula that is not one tree. An unknown
// word is the likely cause.
func (s *scanner) malformed(at source.Span, format string, args ...any) *source.Diagnostic {
	err := syntaxError(at, format, args...)
	if n := s.formula.unknown; n != None && s.tree.LabelSpan(n).Start < at.Start {
		err.Message += fmt.Sprintf(" (%s is not in the grammar, so it was read as a leaf)", show(s.tree.Label(n)))
	}
	return err
}

// maxRankSteps bounds the search among ranks, which is quadratic at worst.
const maxRankSteps = 1 << 24

// chooseRanks shapes a formula in which some words have several ranks, if just
// one choice of them makes it a tree.
func (s *scanner) chooseRanks() *source.Diagnostic {
	t := s.tree
	f := &s.formula
	whole := source.Span{End: len(t.text)}
	needs, ok := f.needs()
	if !ok {
		d := source.Errorf(whole, source.Limit, "this formula has too many labels with several ranks to find its shape; write the file in term notation")
		return &d
	}
	if !needs[t.Len()].has(0) {
		return s.noRanksFit(whole)
	}
	f.trace(needs, true)
	other := slices.Clone(f.ranks)
	f.trace(needs, false)
	for n, rank := range f.ranks {
		if rank != other[n] {
			return syntaxError(t.LabelSpan(Node(n)), "the formula is ambiguous: it is a whole tree both if this %s has rank %d and if it has rank %d; write the file in term notation",
				show(t.Label(Node(n))), min(rank, other[n]), max(rank, other[n]))
		}
	}
	return s.nest()
}

// noRanksFit explains a formula that no choice of ranks makes a tree.
func (s *scanner) noRanksFit(whole source.Span) *source.Diagnostic {
	f := &s.formula
	f.choose(slices.Min)
	if err := s.nest(); len(f.open) > 0 {
		return err // it ends early even with the least ranks
	}
	f.choose(slices.Max)
	if err := s.nest(); len(f.open) == 0 {
		return err // it runs over even with the greatest
	}
	return s.malformed(whole, "the formula ends early or runs over, whichever of their ranks its labels have")
}

// A needSet holds the numbers of subtrees that may still be needed at some
// place in a formula, from least on.
type needSet struct {
	least int
	holds []bool
}

func (s needSet) has(n int) bool {
	return n >= s.least && n-s.least < len(s.holds) && s.holds[n-s.least]
}

// needs returns the set for the place before each word and for the end.
func (f *formula) needs() (sets []needSet, ok bool) {
	// The words that remain can supply only so few or so many subtrees.
	fewest, most := 0, 0
	for _, ranks := range f.options {
		fewest += 1 - slices.Max(ranks)
		most += 1 - slices.Min(ranks)
	}
	sets = append(sets, needSet{1, []bool{true}})
	steps := 0
	for _, ranks := range f.options {
		low := slices.Min(ranks)
		high := slices.Max(ranks)
		fewest += high - 1
		most += low - 1
		from := sets[len(sets)-1]
		least := max(from.least-1+low, fewest, 0)
		size := max(min(from.least+len(from.holds)-2+high, most)-least+1, 0)
		steps += size * len(ranks)
		if steps > maxRankSteps {
			return nil, false
		}
		to := needSet{least, make([]bool, size)}
		for i := range to.holds {
			to.holds[i] = slices.ContainsFunc(ranks, func(rank int) bool { return from.allows(least+i, rank) })
		}
		sets = append(sets, to)
	}
	return sets, true
}

// allows reports whether a word of some rank can leave that many needed.
func (s needSet) allows(after, rank int) bool { return after >= rank && s.has(after+1-rank) }

// trace chooses ranks that make a tree, from the last word back, preferring
// high or low ones. The two agree only if there is no other choice.
func (f *formula) trace(needs []needSet, high bool) {
	f.choose(slices.Min)
	after := 0
	for n, ranks := range slices.Backward(f.options) {
		for _, rank := range ranks {
			if needs[n].allows(after, rank) {
				f.ranks[n] = rank
				if !high {
					break
				}
			}
		}
		after += 1 - f.ranks[n]
	}
}
