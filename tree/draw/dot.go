package draw

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/treespine/treespine/internal/dottext"
	"github.com/treespine/treespine/tree"
)

const dotPreamble = `digraph {
  graph [ordering=out, nodesep=0.15, ranksep=0.3, fontname=Helvetica]
  node [shape=box, style=rounded, width=0.3, height=0.3, fontname=Helvetica]
  edge [arrowhead=none]
`

// dotColours are those of the spines in the style sheet.
var dotColours = [colours]string{"#0969da", "#1a7f37", "#8250df", "#9a6700", "#0b7f8a", "#bf3989", "#5d6b12"}

// DOT returns one graph for Graphviz, with the figures side by side.
func DOT(figures ...Figure) string {
	var out strings.Builder
	out.WriteString(dotPreamble)
	firstID := 0
	for i, f := range figures {
		if f.Caption == "" {
			firstID += f.writeDOT(&out, firstID)
			continue
		}
		caption := dottext.Label(printable(f.Caption, longestCaption))
		fmt.Fprintf(&out, "  subgraph cluster_%d {\n  graph [label=%s, color=gray]\n", i, caption)
		firstID += f.writeDOT(&out, firstID)
		out.WriteString("  }\n")
	}
	out.WriteString("}\n")
	return out.String()
}

// writeDOT numbers the figure's boxes from firstID on, and returns their count.
func (f Figure) writeDOT(out *strings.Builder, firstID int) int {
	boxes := f.boxes()
	f.colour(boxes)
	ids := map[*box]string{}
	var words []*box
	for i, b := range boxes {
		ids[b] = fmt.Sprint("n", firstID+i)
		fmt.Fprintf(out, "  %s [%s]\n", ids[b], f.dotNode(b))
		if b.parent != nil {
			fmt.Fprintf(out, "  %s -> %s%s\n", ids[b.parent], ids[b], dotEdge(b))
		}
		if b.word {
			words = append(words, b)
		}
	}
	if len(words) > 1 {
		// Unseen edges keep the words in the order of the sentence.
		slices.SortFunc(words, func(a, b *box) int { return cmp.Compare(a.first, b.first) })
		var row []string
		for _, b := range words {
			row = append(row, ids[b])
		}
		fmt.Fprintf(out, "  { rank=same; %s [style=invis] }\n", strings.Join(row, " -> "))
	}
	return len(boxes)
}

func (f Figure) dotNode(b *box) string {
	attributes := "label=" + dottext.Label(append([]string{b.label}, b.notes...)...)
	switch {
	case f.holdsAny(b, f.Blamed):
		attributes += ", color=red, penwidth=3"
	case b.word || b.node == tree.None:
		attributes += ", shape=plaintext"
	case b.spine > 0:
		attributes += fmt.Sprintf(", color=%q", dotColours[b.spine-1])
	}
	return attributes
}

func dotEdge(b *box) string {
	switch {
	case b.triangle:
		return " [arrowhead=empty]"
	case b.isElided():
		return " [style=dotted]"
	case b.linked && b.spine > 0:
		return fmt.Sprintf(" [color=%q, penwidth=3]", dotColours[b.spine-1])
	case b.word:
		return " [color=gray, weight=10]"
	}
	return ""
}
