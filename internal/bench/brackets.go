package main

import (
	"fmt"
	"slices"
	"strings"

	"github.com/treespine/treespine/tree"
)

// accuracy makes a parser from most of GUM's academic documents with infer and train,
// and scores its parses of the others.
func (b *bench) accuracy() {
	const work, heldOutEvery = "Labelled brackets of `parse`", 4
	var training, heldOut []string
	for i, document := range gumDocuments("academic") {
		if (i+1)%heldOutEvery == 0 {
			heldOut = append(heldOut, document)
		} else {
			training = append(training, document)
		}
	}
	if len(heldOut) == 0 {
		skipped(work, noGUM)
		return
	}
	grammarPath := b.trained("accuracy/g.tg", b.productions(training), training)
	gold := readTrees(heldOut)
	parses, _ := b.parses(grammarPath, b.writeYields("accuracy/sentences.txt", gold))
	var score bracketScore
	for i, parse := range parses {
		score.add(gold[i], must(tree.Parse(parse.Tree)))
	}
	documents := fmt.Sprintf("%d sentences of %d documents, trained on %d others", len(gold), len(heldOut), len(training))
	row{work: work + " on " + documents, result: score.String()}.print()
}

// A bracket is a phrase's category with the words that it spans.
type bracket struct {
	category   string
	start, end int
}

// A bracketScore counts the brackets of parses and of the treebank, as in PARSEVAL.
type bracketScore struct{ shared, parsed, gold int }

func (s *bracketScore) add(gold, parse *tree.Tree) {
	isCounted := countedWords(gold)
	unmatched := map[bracket]int{}
	for _, b := range bracketsOf(gold, isCounted) {
		s.gold++
		unmatched[b]++
	}
	for _, b := range bracketsOf(parse, isCounted) {
		s.parsed++
		if unmatched[b] > 0 {
			unmatched[b]--
			s.shared++
		}
	}
}

func (s *bracketScore) String() string {
	percent := func(part, whole int) float64 { return 100 * float64(part) / float64(whole) }
	return fmt.Sprintf("precision %.1f%%, recall %.1f%%, F1 %.1f%%",
		percent(s.shared, s.parsed), percent(s.shared, s.gold), percent(2*s.shared, s.parsed+s.gold))
}

var punctuationTags = []string{",", ":", ".", "``", "''"}

// countedWords reports for each word of a treebank's tree that it is no punctuation.
func countedWords(gold *tree.Tree) (isCounted []bool) {
	for n := range tree.Node(gold.Len()) {
		if gold.Size(n) == 1 {
			isCounted = append(isCounted, !slices.Contains(punctuationTags, gold.Label(n-1)))
		}
	}
	return isCounted
}

// bracketsOf returns those of the phrases between the root and the tags, over the
// counted words. Function tags are cut off, so NP-SBJ is NP.
func bracketsOf(t *tree.Tree, isCounted []bool) (brackets []bracket) {
	wordsBefore := make([]int, t.Len()+1) // by node
	leaves := 0
	for n := range tree.Node(t.Len()) {
		wordsBefore[n+1] = wordsBefore[n]
		if t.Size(n) > 1 {
			continue
		}
		if isCounted[leaves] {
			wordsBefore[n+1]++
		}
		leaves++
	}
	for n := tree.Root + 1; int(n) < t.Len(); n++ {
		category, _, _ := strings.Cut(t.Label(n), "-")
		b := bracket{category, wordsBefore[n], wordsBefore[t.Next(n)]}
		if t.Size(n) > 2 && b.start < b.end {
			brackets = append(brackets, b)
		}
	}
	return brackets
}
