package tree

import (
	"strings"

	"github.com/treespine/treespine/tree/source"
)

func tiburonEditor() *foreignEditor {
	return &foreignEditor{
		relabel: relabelTiburon,
		replace: replaceTiburon,
		insert:  insertTiburon,
		remove:  removeTiburon,
		// Quotes have no escapes, and a tree is only a line.
		isIrregular: func(*Tree) bool { return true },
		read:        (*parser).tiburon,
	}
}

func spellTiburon(label string) string {
	if isPlainName(label) {
		return label
	}
	return `"` + label + `"`
}

func relabelTiburon(t *Tree, n Node, label string) []source.Edit {
	return []source.Edit{t.putWords(t.LabelSpan(n), spellTiburon(label))}
}

// textOfTiburon writes a subtree on one line. Tiburon puts spaces between children
// where package termtext puts commas.
func textOfTiburon(sub newSubtree) string {
	t := sub.tree
	var out strings.Builder
	var ends []Node // of the open nodes
	for n := sub.root; n < t.Next(sub.root); n++ {
		if n > sub.root && !t.isFirstChild(n) {
			out.WriteString(" ")
		}
		out.WriteString(spellTiburon(t.Label(n)))
		if t.Size(n) > 1 {
			out.WriteString("(")
			ends = append(ends, t.Next(n))
		}
		for len(ends) > 0 && ends[len(ends)-1] == n+1 {
			out.WriteString(")")
			ends = ends[:len(ends)-1]
		}
	}
	return out.String()
}

func replaceTiburon(t *Tree, p position, sub newSubtree) []source.Edit {
	return []source.Edit{t.putWords(t.Span(p.node), textOfTiburon(sub))}
}

func insertTiburon(t *Tree, p position, sub newSubtree) []source.Edit {
	text := textOfTiburon(sub)
	if p.anchor() == None {
		return replacement(between(t.LabelSpan(p.parent).End, t.Span(p.parent).End), "("+text+")")
	}
	return t.putBeside(p, text, " ")
}

func removeTiburon(t *Tree, p position) []source.Edit {
	at := t.Span(p.node)
	switch {
	case p.next != None:
		at.End = t.Span(p.next).Start
	case p.previous != None:
		at.Start = t.Span(p.previous).End
	default:
		at = between(t.LabelSpan(p.parent).End, t.Span(p.parent).End)
	}
	return []source.Edit{t.putWords(at, "")}
}
