package tree

import (
	"strings"

	"github.com/treespine/treespine/tree/source"
)

// This file edits tree-sitter's S-expressions, in a corpus file or outside one.

func treeSitterEditor() *foreignEditor {
	return &foreignEditor{
		relabel: relabelTreeSitter,
		replace: replaceTreeSitter,
		insert:  insertTreeSitter,
		remove:  removeTreeSitter,
		// Whether these start a comment or a quoted token depends on the rest of the line.
		isIrregular: func(t *Tree) bool { return strings.ContainsAny(t.text, `;"'`) },
		read:        (*parser).treeSitter,
	}
}

// isNodeName reports whether a label can follow a parenthesis in the notation of t.
func (t *Tree) isNodeName(label string) bool {
	return isPlainName(label) && !strings.Contains(label, ";") && (t.notation != Corpus || !hasErrorNode("("+label))
}

func (t *Tree) isFieldName(label string) bool {
	name, isField := strings.CutSuffix(label, ":")
	return isField && t.isNodeName(name)
}

func relabelTreeSitter(t *Tree, n Node, label string) []source.Edit {
	if t.IsMember(n) && t.isFieldName(label) || t.text[t.Span(n).Start] == '(' && t.isNodeName(label) {
		return replacement(t.LabelSpan(n), label)
	}
	return nil
}

// textOfExpression writes a new subtree to stand below parent, which may be None.
func (t *Tree) textOfExpression(sub newSubtree, parent Node, l lineLayout) (text string, ok bool) {
	var out strings.Builder
	var ends []Node // of the open nodes
	afterField := false
	mayBeField := parent != None && !t.IsMember(parent)
	for n := sub.root; n < sub.tree.Next(sub.root); {
		label := sub.tree.Label(n)
		switch {
		case n == sub.root:
		case afterField || !l.hasLines():
			out.WriteString(" ")
		default:
			out.WriteString(l.newLine(len(ends)))
		}
		afterField = false
		switch {
		case n == sub.kept:
			out.WriteString(sub.keptAt(l, len(ends)))
			n = sub.tree.Next(n)
		case t.isNodeName(label):
			out.WriteString("(" + label)
			ends = append(ends, sub.tree.Next(n))
			n++
		case mayBeField && t.isFieldName(label) && sub.tree.hasOneChild(n):
			out.WriteString(label)
			afterField = true
			n++
		default:
			return "", false
		}
		mayBeField = !afterField
		for len(ends) > 0 && ends[len(ends)-1] == n {
			out.WriteString(")")
			ends = ends[:len(ends)-1]
		}
	}
	return out.String(), true
}

// looksLikeRoot reports whether a parenthesis at an offset would start another tree.
func (t *Tree) looksLikeRoot(offset int) bool {
	return t.notation == TreeSitter && offset > 0 && termSyntax[t.text[offset-1]] == newline
}

func replaceTreeSitter(t *Tree, p position, sub newSubtree) []source.Edit {
	at := t.Span(p.node)
	text, ok := t.textOfExpression(sub, p.parent, t.layoutAt(t.itemStart(p.node)))
	if !ok || t.looksLikeRoot(at.Start) {
		return nil
	}
	return []source.Edit{t.putWords(at, text)}
}

func insertTreeSitter(t *Tree, p position, sub newSubtree) []source.Edit {
	parent := t.Span(p.parent)
	if t.text[parent.Start] != '(' {
		return nil
	}
	if p.anchor() == None {
		l := t.layoutAt(t.itemStart(p.parent)).deeper()
		text, ok := t.textOfExpression(sub, p.parent, l)
		switch {
		case !ok:
			return nil
		case l.hasLines():
			return textAt(parent.End-1, l.newLine(0)+text)
		}
		return textAt(parent.End-1, " "+text)
	}
	anchor := t.Span(p.anchor()).Start
	text, ok := t.textOfExpression(sub, p.parent, t.layoutAt(anchor))
	if !ok || t.looksLikeRoot(anchor) {
		return nil
	}
	edit := t.putBeside(p, text, t.separatorAt(anchor, " "))[0]
	return []source.Edit{t.putWords(edit.Span, edit.Text)}
}

// removeTreeSitter takes out a node with the white space before it, unless that
// ends a comment.
func removeTreeSitter(t *Tree, p position) []source.Edit {
	at := t.Span(p.node)
	start := t.spaceBefore(at.Start).Start
	if !startsLine(t.text, at.Start) || !strings.Contains(t.text[lineStart(t.text, start):start], ";") {
		at.Start = start
	}
	return []source.Edit{t.putWords(at, "")}
}
