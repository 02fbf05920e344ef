package tree

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf16"
	"unicode/utf8"
)

// QuoteLabel returns label as it is written in a notation, and whether it can
// be written there at all: bracket notation has no quotes.
func QuoteLabel(label string, in Notation) (string, bool) {
	switch {
	case in == Bracket:
		return label, label != "" && bracketSyntax.wordEnd(label, 0) == len(label)
	case isBare(label):
		return label, in.Writable()
	case len(label) > 1 && label[0] == '^':
		return "^" + quote(label[1:]), in.Writable()
	}
	return quote(label), in.Writable()
}

// isBare reports whether label reads back without quotes wherever it stands in
// a file in term or Polish notation, the very start included.
func isBare(label string) bool {
	if label == "" || strings.IndexByte("@%<[{", label[0]) >= 0 && (len(label) > 1 || label[0] != '<') {
		return false
	}
	for _, prefix := range [...]string{"//", arrow, openCurly} {
		if strings.HasPrefix(label, prefix) {
			return false
		}
	}
	return termSyntax.wordEnd(label, 0) == len(label) && !strings.ContainsFunc(label, unicode.IsControl)
}

// quote writes s as a JSON string, escaping only what cannot be seen.
func quote(s string) string {
	b := make([]byte, 0, len(s)+2)
	b = append(b, '"')
	for _, r := range s {
		if i := strings.IndexRune("\"\\\n\r\t", r); i >= 0 {
			b = append(b, '\\', `"\nrt`[i])
		} else if unicode.IsControl(r) || r != ' ' && isSpace(r) {
			for _, unit := range utf16.AppendRune(nil, r) {
				b = fmt.Appendf(b, `\u%04x`, unit)
			}
		} else {
			b = utf8.AppendRune(b, r)
		}
	}
	return string(append(b, '"'))
}

// show returns a label as a message names it.
func show(label string) string {
	written, _ := QuoteLabel(clip(label), Term)
	return written
}

// clip shortens a user's word that would swamp a message.
func clip(s string) string {
	const width = 40
	if len(s) > width && utf8.RuneCountInString(s) > width {
		return fmt.Sprintf("%.*s…", width-1, s)
	}
	return s
}

// String returns the tree in term notation.
func (t *Tree) String() string {
	s, _ := t.Format(Root, Term) // term notation can write every tree
	return s
}

// Format returns the subtree of n on one line. It fails if the notation cannot
// write one of the labels.
func (t *Tree) Format(n Node, in Notation) (string, error) {
	p := printer{tree: t, in: in}
	if err := p.check(n); err != nil {
		return "", err
	}
	p.flat(n, true)
	return string(p.out), nil
}

// A printer writes the subtrees of one tree.
type printer struct {
	tree     *Tree
	in       Notation
	verbatim bool // labels are written as the tree's text spells them
	out      []byte
}

func errUnwritable(in Notation) error {
	return fmt.Errorf("trees cannot be written in %s notation, only in term, bracket or polish", in)
}

// check reports what keeps the subtree of root from being written as a tree.
func (p *printer) check(root Node) error {
	t := p.tree
	if !p.in.Writable() {
		return errUnwritable(p.in)
	}
	for n := root; p.in == Bracket && n < t.Next(root); n++ {
		label := t.Label(n)
		if _, ok := QuoteLabel(label, Bracket); ok {
			continue
		}
		// A lone child of an unlabelled root would be read as the root.
		if label != "" || t.Size(n) == 1 || n == root && t.Rank(n) == 1 {
			return fmt.Errorf("the label %s cannot be written in bracket notation, which has no quotes", show(label))
		}
	}
	return nil
}

func (p *printer) label(n Node) string {
	if p.verbatim {
		at := p.tree.LabelSpan(n)
		return p.tree.text[at.Start:at.End]
	}
	written, _ := QuoteLabel(p.tree.Label(n), p.in)
	return written
}

// opening writes what stands before the children of n, and reports whether it
// opened a parenthesis.
func (p *printer) opening(n Node, isRoot bool) bool {
	t := p.tree
	opens := t.Size(n) > 1 && p.in != Polish
	if p.in == Bracket {
		// After an unlabelled parenthesis, a bare leaf would become its label.
		if opens = opens || isRoot || n > Root && t.Next(n-1) > n && t.Label(n-1) == ""; opens {
			p.out = append(p.out, '(')
		}
	}
	p.out = append(p.out, p.label(n)...)
	if opens && p.in == Term {
		p.out = append(p.out, '(')
	}
	return opens
}

// flat writes the subtree of root on one line.
func (p *printer) flat(root Node, isRoot bool) {
	t := p.tree
	var ends []Node
	for n := root; n < t.Next(root); n++ {
		switch {
		case n == root:
		case p.in != Term:
			p.out = append(p.out, ' ')
		case t.Size(n-1) == 1:
			p.out = append(p.out, ", "...)
		}
		if p.opening(n, isRoot && n == root) {
			ends = append(ends, t.Next(n))
		}
		for len(ends) > 0 && ends[len(ends)-1] == n+1 {
			p.out, ends = append(p.out, ')'), ends[:len(ends)-1]
		}
	}
}

// Brief returns the subtree of n in term notation, in about width characters.
// Where that is too few, it keeps the upper levels and puts … for the rest.
func (t *Tree) Brief(n Node, width int) string {
	if t.Size(n) <= width {
		if s, _ := t.Format(n, Term); utf8.RuneCountInString(s) <= width {
			return s
		}
	}
	shown := map[Node]bool{n: true}
	left := width - utf8.RuneCountInString(show(t.Label(n))) - len("(.)")
	for queue := []Node{n}; len(queue) > 0; queue = queue[1:] {
		for c := range t.Children(queue[0]) {
			cost := utf8.RuneCountInString(show(t.Label(c))) + len(", ")
			if t.Size(c) > 1 {
				cost += len("(.)")
			}
			if t.Next(c) == t.Next(queue[0]) {
				cost -= len(", .") // the last child takes the place of the ellipsis
			}
			if cost > left {
				break
			}
			left -= cost
			shown[c] = true
			queue = append(queue, c)
		}
	}
	return t.excerpt(n, shown)
}

// excerpt prints the shown nodes, which are the first children of shown nodes.
func (t *Tree) excerpt(root Node, shown map[Node]bool) string {
	var b strings.Builder
	var ends []Node
	for n := root; n < t.Next(root); {
		if n > root && t.Size(n-1) == 1 {
			b.WriteString(", ")
		}
		if shown[n] {
			b.WriteString(show(t.Label(n)))
			if t.Size(n) > 1 {
				b.WriteByte('(')
				ends = append(ends, t.Next(n))
			}
			n++
		} else {
			b.WriteString("…")
			n = ends[len(ends)-1]
		}
		for ; len(ends) > 0 && ends[len(ends)-1] == n; ends = ends[:len(ends)-1] {
			b.WriteByte(')')
		}
	}
	return b.String()
}
