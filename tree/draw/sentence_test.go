package draw

import (
	"cmp"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/treespine/treespine/tree"
)

func sentence(t *testing.T, text string) *tree.Tree {
	t.Helper()
	entries := tree.ReadFile(text, tree.Options{Notation: tree.Bracket}).Entries
	if len(entries) != 1 || entries[0].Tree == nil {
		t.Fatalf("%s is not one tree", text)
	}
	return entries[0].Tree
}

// wordsOf returns the boxes on the line of words, from left to right.
func wordsOf(boxes []*box) []*box {
	words := slices.DeleteFunc(slices.Clone(boxes), func(b *box) bool { return !b.word })
	slices.SortFunc(words, func(a, b *box) int { return cmp.Compare(a.x, b.x) })
	return words
}

func labelsOf(boxes []*box) (labels []string) {
	for _, b := range boxes {
		labels = append(labels, b.label)
	}
	return labels
}

func randomSentence(rng *rand.Rand) string {
	parts := []string{"a", "word", "extraordinarily"}
	for range 1 + rng.IntN(8) {
		phrase := "(" + strings.Repeat("P", 1+rng.IntN(9))
		for range 1 + rng.IntN(3) {
			phrase += " " + parts[rng.IntN(len(parts))]
		}
		parts = append(parts, phrase+")")
	}
	return parts[len(parts)-1]
}

func TestWordsStandOnOneLineInOrder(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 4))
	for range 200 {
		text := randomSentence(rng)
		parsed := sentence(t, text)
		boxes := Figure{Tree: parsed, Whole: true}.boxes()
		arrange(boxes, 0)
		words := wordsOf(boxes)
		if !slices.Equal(labelsOf(words), parsed.Yield()) {
			t.Fatalf("%s has the words %v", text, labelsOf(words))
		}
		for _, b := range boxes {
			if b.word != (b.y == words[0].y) || b.y > words[0].y {
				t.Fatalf("in %s, node %d is on the wrong line", text, b.node)
			}
			for _, word := range words {
				// A word, or the line down to it, is at the height of b and runs into it.
				if b != word && b.y >= word.entry && b.x-b.width/2 < word.x && word.x < b.x+b.width/2 {
					t.Fatalf("in %s, node %d is in the way of word %d", text, b.node, word.node)
				}
			}
		}
	}
}

func TestFolding(t *testing.T) {
	parsed := sentence(t, "(S (NP (DT the) (NN dog)) (VP (VBZ barks)))")
	const np, dt, dog, barks = 1, 2, 5, 8
	f := Figure{Tree: parsed, Folded: []tree.Node{np, dt, barks, -5, 99}, Blamed: []tree.Node{dog}}
	boxes := f.boxes()
	arrange(boxes, 0)
	if got := labelsOf(wordsOf(boxes)); !slices.Equal(got, []string{"the dog", "barks"}) {
		t.Errorf("the words are %q", got)
	}
	classes, _ := read(t, SVG(f))
	if classes[np] != "node folded blamed" || classes[dt] != "" || classes[barks] != "node word" {
		t.Errorf("the classes are %v", classes)
	}
	if got := Forest(f); !strings.Contains(got, "[{NP}, draw=red [{the dog}, tier=word, roof]]") {
		t.Errorf("got %s", got)
	}

	term := Figure{Tree: parse(t, "f(g(a, b), c)"), Folded: []tree.Node{1}}
	if got := labelsOf(term.boxes()); !slices.Equal(got, []string{"f", "g", "c", "+2"}) {
		t.Errorf("the boxes are %q", got)
	}
}
