package tree

import (
	"strings"
	"time"

	"github.com/treespine/treespine/internal/cst"
	treesyntax "github.com/treespine/treespine/tree/syntax"
)

// Tree-sitter's error recovery can take more than linear time, and cannot
// always be interrupted, so it gets little text and little time.
const (
	maxRecovered   = 16 << 10
	recoverTimeout = 200 * time.Millisecond
)

// TreeOf returns an entry's tree or, if it is half typed, the best tree that can
// be made of it, whose spans also count from its Offset. It may return nil.
func (f *File) TreeOf(e Entry) *Tree {
	if e.Tree != nil || !f.Notation.isParenthesized() || e.End-e.Offset > maxRecovered {
		return e.Tree
	}
	text := f.Text[e.Offset:e.End]
	if newLexer(text, f.Notation).opensComment(0) {
		return nil
	}
	trees := recoverTrees(closed(text, f.Notation), f.Notation)
	if len(trees) == 0 {
		return nil
	}
	t := trees[0]
	for n := range t.places {
		t.places[n].end = min(t.places[n].end, int32(len(text)))
	}
	return t
}

// closed returns text with the parentheses that it lacks at its end.
func closed(text string, in Notation) string {
	s := newLexer(text, in)
	depth := 0
	for t := s.lex(0, true); t.start < len(text); t = s.lex(t.end, true) {
		if t.class == opener {
			depth++
		} else if t.class == closer && depth > 0 {
			depth--
		}
	}
	return text + strings.Repeat(")", depth)
}

// recoverTrees returns the trees that tree-sitter finds in text, passing over
// what it cannot place. Their spans count from the start of text.
func recoverTrees(text string, in Notation) []*Tree {
	if len(text) > 2*maxRecovered {
		return nil
	}
	parsed, err := treesyntax.Language.Parse([]byte(text), recoverTimeout)
	if err != nil {
		return nil
	}
	var trees []*Tree
	var p parser
	var open []cst.Node
	for i := 0; i < len(parsed.Nodes); i++ {
		node := parsed.Nodes[i]
		kind := parsed.Kind(i)
		isNode := kind == "term" || kind == "bracket" || kind == "word" && len(open) > 0 && in == Bracket
		if isNode && node.Start < node.End {
			if len(open) == 0 {
				p.tree = &Tree{text: text, notation: in}
				p.top = None
				trees = append(trees, p.tree)
			}
			label := labelNode(parsed, i)
			at := between(int(node.Start)+1, int(node.Start)+1)
			if label >= 0 {
				i = label
				at = between(int(parsed.Nodes[label].Start), int(parsed.Nodes[label].End))
			}
			name := composed(text[at.Start:at.End])
			if label >= 0 && parsed.Kind(label) == "string" {
				name, _, _ = termLabel(text, at.Start)
			}
			p.begin(text, int(node.Start), name, at)
			if label >= 0 && parsed.Kind(label) == "string" && int(node.End) == at.End {
				p.tree.markLast(stringLeaf)
			}
			open = append(open, node)
		}
		for len(open) > 0 && int(open[len(open)-1].Next) <= i+1 {
			p.close(int(open[len(open)-1].End))
			open = open[:len(open)-1]
			if p.top == None {
				p.tree.dropWrapper()
			}
		}
	}
	return trees
}

// labelNode returns the node that holds the label of the term, bracket or word
// at i, or -1.
func labelNode(parsed *cst.Tree, i int) int {
	switch parsed.Kind(i) {
	case "word":
		return i
	case "term":
		return i + 1
	}
	if head := i + 2; head < int(parsed.Nodes[i].Next) && parsed.Kind(head) == "word" {
		return head
	}
	return -1
}
