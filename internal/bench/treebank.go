package main

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
)

// phrases has the children that each phrase of a generated treebank may have. Any
// other label is a tag above a word. The first choice leads to words soonest.
var phrases = map[string][]string{
	"ROOT": {"S"},
	"S":    {"NP VP", "NP VP", "NP VP", "PP NP VP", "NP ADVP VP"},
	"NP":   {"DT NN", "DT NN", "PRP", "NNP NNP", "DT JJ NN", "JJ NNS", "NP PP", "NP PP", "NP CC NP", "NP SBAR"},
	"VP":   {"VBD", "VBD NP", "VBZ NP", "VBZ NP", "VBD NP PP", "VBZ PP", "MD VP", "MD VP", "VBZ SBAR", "VBD ADVP", "VBD NP PP PP", "VBD ADVP SBAR"},
	"PP":   {"IN NP"},
	"SBAR": {"IN S"},
	"ADVP": {"RB"},
}

// treebankGrammar returns a regular grammar that accepts the generated trees.
func treebankGrammar() string {
	var text strings.Builder
	text.WriteString("@start AROOT\n@allow undefined-nonterminal\n")
	for _, label := range slices.Sorted(maps.Keys(phrases)) {
		for _, choice := range slices.Compact(slices.Clone(phrases[label])) {
			children := strings.Fields(choice)
			for i, child := range children {
				children[i] = child + "(_)"
				if phrases[child] != nil {
					children[i] = "A" + child
				}
			}
			fmt.Fprintf(&text, "A%s -> %[1]s(%s)\n", label, strings.Join(children, ", "))
		}
	}
	return text.String()
}

// A sentenceWriter writes random trees in brackets, indented as in the Penn Treebank.
type sentenceWriter struct {
	rng   *rand.Rand
	words *rand.Zipf
	text  strings.Builder
}

// maxPhraseDepth is the depth from which phrases take their first choice.
const maxPhraseDepth = 8

func (w *sentenceWriter) treebank(trees int) string {
	w.text.Reset()
	for range trees {
		w.node("ROOT", 0)
		w.text.WriteString("\n\n")
	}
	return w.text.String()
}

func (w *sentenceWriter) node(label string, depth int) {
	choices := phrases[label]
	if choices == nil {
		fmt.Fprintf(&w.text, "(%s word%x)", label, w.words.Uint64())
		return
	}
	choice := choices[0]
	if depth < maxPhraseDepth {
		choice = choices[w.rng.IntN(len(choices))]
	}
	children := strings.Fields(choice)
	separator := " "
	if slices.ContainsFunc(children, func(child string) bool { return phrases[child] != nil }) {
		separator = "\n" + strings.Repeat("  ", depth+1)
	}
	w.text.WriteString("(" + label)
	for _, child := range children {
		w.text.WriteString(separator)
		w.node(child, depth+1)
	}
	w.text.WriteString(")")
}
