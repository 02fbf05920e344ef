package draw

import (
	"fmt"
	"slices"
	"strings"
)

const forestPreamble = `\documentclass[border=8pt,multi=forest]{standalone}
\usepackage[T1]{fontenc}
\usepackage[linguistics]{forest}
\begin{document}
`

// texColours are those of the spines, in the order of the style sheet.
var texColours = [colours]string{"blue", "green!50!black", "violet", "orange!80!black", "teal", "magenta", "olive"}

// deepestIndent keeps the text of a deep tree from growing with the square of its depth.
const deepestIndent = 30

// Forest returns a LaTeX document with a page for each figure. Each is a forest
// environment that needs only the document's two packages, so it can be copied.
func Forest(figures ...Figure) string {
	var out strings.Builder
	out.WriteString(forestPreamble)
	for _, f := range figures {
		if f.Caption != "" {
			fmt.Fprintf(&out, "%% %s\n", printable(f.Caption, longestCaption))
		}
		out.WriteString(`\begin{forest}`)
		f.writeForest(&out)
		out.WriteString("\n\\end{forest}\n")
	}
	out.WriteString("\\end{document}\n")
	return out.String()
}

func (f Figure) writeForest(out *strings.Builder) {
	boxes := f.boxes()
	f.colour(boxes)
	open := 0
	for pending := []*box{boxes[0]}; len(pending) > 0; {
		b := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		for i := len(b.children) - 1; i >= 0; i-- {
			pending = append(pending, b.children[i])
		}

		out.WriteString(strings.Repeat("]", open-b.depth))
		open = b.depth + 1
		if b.word && len(b.parent.children) == 1 {
			out.WriteString(" ")
		} else {
			out.WriteString("\n" + strings.Repeat("  ", min(open, deepestIndent)))
		}
		if b.word && slices.ContainsFunc(b.parent.children, isPhrase) {
			// A straight edge down to the word could cross the phrases beside it, so it bends.
			bend := append([]string{"[{}", "shape=coordinate"}, forestEdge(b)...)
			out.WriteString(strings.Join(bend, ", ") + " [" + f.forestNode(b) + "]")
			continue
		}
		out.WriteString("[" + f.forestNode(b))
	}
	out.WriteString(strings.Repeat("]", open))
}

// forestNode returns the text of b, followed by its options.
func (f Figure) forestNode(b *box) string {
	text := texText(b.label)
	for _, note := range b.notes {
		text += `\\{\scriptsize ` + texText(note) + "}"
	}
	parts := []string{"{" + text + "}"}
	if b.word {
		parts = append(parts, "tier=word")
	}
	if b.triangle {
		parts = append(parts, "roof")
	}
	parts = append(parts, forestEdge(b)...)
	if f.holdsAny(b, f.Blamed) {
		parts = append(parts, "draw=red")
	}
	return strings.Join(parts, ", ")
}

// forestEdge returns the options for the edge above b.
func forestEdge(b *box) (options []string) {
	if b.linked && b.spine > 0 {
		options = append(options, "edge={very thick, "+texColours[b.spine-1]+"}")
	}
	if b.parent != nil && b.isElided() {
		options = append(options, "edge+=dotted")
	}
	return options
}

func isPhrase(b *box) bool { return !b.word }

// texSpellings has the characters that TeX would obey, print as others, or not know.
var texSpellings = map[rune]string{
	'#': `\#`, '$': `\$`, '%': `\%`, '&': `\&`, '_': `\_`, '{': `\{`, '}': `\}`,
	'[': `{[}`, ']': `{]}`,
	'\\': `\textbackslash{}`, '^': `\textasciicircum{}`, '~': `\textasciitilde{}`,
	'"': `\textquotedbl{}`, '\'': `\textquotesingle{}`, '`': `\textasciigrave{}`,
	'<': `\textless{}`, '>': `\textgreater{}`, '|': `\textbar{}`,
	'…': `\ldots{}`, '⋮': `$\vdots$`, 'ε': `$\varepsilon$`, '→': `$\rightarrow$`,
}

// texText returns what makes TeX print s.
func texText(s string) string {
	var out strings.Builder
	previous := ' '
	for _, r := range s {
		spelling, isSpecial := texSpellings[r]
		switch {
		case isSpecial:
			out.WriteString(spelling)
		case r == previous && r == ' ':
			out.WriteString(`\ `)
		case r == previous && (r == '-' || r == ','):
			out.WriteString(`\kern0pt` + string(r)) // two of these would join into one sign
		default:
			out.WriteRune(r)
		}
		previous = r
	}
	return out.String()
}
