package main

import (
	"bytes"
	"strconv"
	"strings"

	"github.com/treespine/treespine/analysis"
	"github.com/treespine/treespine/tree"
)

// describer returns what gives the part of a match's output after its place.
func (f *finder) describer() func(*tree.Tree, tree.Node) string {
	switch {
	case f.count:
		return nil
	case f.format == "json":
		return f.jsonMembers
	case f.yield:
		return func(t *tree.Tree, n tree.Node) string { return onOneLine(leavesOf(t, n)) }
	}
	return func(t *tree.Tree, n tree.Node) string { return onOneLine(subtreeText(t, n)) }
}

func (f *finder) jsonMembers(t *tree.Tree, n tree.Node) string {
	members := `"tree":` + jsonString(subtreeText(t, n))
	if f.yield {
		members += `,"yield":` + jsonString(leavesOf(t, n))
	}
	return members
}

func jsonString(text string) string {
	var out bytes.Buffer
	writeJSON(&out, text)
	return strings.TrimSuffix(out.String(), "\n")
}

// subtreeText returns a subtree in brackets if its file has them, and else as a term.
func subtreeText(t *tree.Tree, n tree.Node) string {
	if t.Notation() == tree.Bracket {
		return inBrackets(t, n)
	}
	text, _ := t.Format(n, tree.Term) // term notation can write every tree
	return text
}

// inBrackets writes a subtree that was read from brackets. Unlike Tree.Format it
// need not ask whether each label can be written, which a search would wait for.
func inBrackets(t *tree.Tree, root tree.Node) string {
	// Most matches fit in these, and then only the result is allocated.
	text := make([]byte, 0, 512)
	ends := make([]tree.Node, 0, 32) // of the open nodes
	end := t.Next(root)
	for n := root; n < end; n++ {
		if n > root {
			text = append(text, ' ')
		}
		next := t.Next(n)
		// A bare leaf is no tree, and after an unlabelled parenthesis would be its label.
		if next > n+1 || n == root || text[len(text)-len("( ")] == '(' {
			text = append(text, '(')
			ends = append(ends, next)
		}
		text = append(text, t.Label(n)...)
		for len(ends) > 0 && ends[len(ends)-1] == n+1 {
			text = append(text, ')')
			ends = ends[:len(ends)-1]
		}
	}
	return string(text)
}

// leavesOf returns the yield of a subtree, with spaces between its words.
func leavesOf(t *tree.Tree, root tree.Node) string {
	var words strings.Builder
	for n := root; n < t.Next(root); n++ {
		if t.Size(n) > 1 || t.Label(n) == "ε" {
			continue
		}
		if words.Len() > 0 {
			words.WriteByte(' ')
		}
		words.WriteString(t.Label(n))
	}
	return words.String()
}

var lineEndsAsSpaces = strings.NewReplacer("\r\n", " ", "\n", " ", "\r", " ", "\t", " ")

// onOneLine is printable for a text that may have line ends.
func onOneLine(text string) string {
	for i := range len(text) {
		if text[i] < ' ' || text[i] > '~' {
			return printable(lineEndsAsSpaces.Replace(text))
		}
	}
	return text
}

// print writes the matches of a batch. It fails once nobody reads them.
func (f *finder) print(b analysis.MatchBatch) (err error) {
	isFirst := f.matches == 0
	f.matches += b.Count
	if len(b.Matches) == 0 {
		return nil
	}
	// What stands before the line, the column and the text, and after the text.
	parts := [4]string{printable(f.name(b.Path)) + ":", ":", ": ", "\n"}
	switch {
	case f.format == "json":
		parts = [4]string{`,{"file":` + jsonString(f.name(b.Path)) + `,"line":`, `,"column":`, ",", "}"}
	case f.colour:
		parts = [4]string{"\x1b[" + bold + "m" + parts[0], ":", ":\x1b[0m ", "\n"}
	}
	for i, m := range b.Matches {
		place := append(f.out.AvailableBuffer(), parts[0]...)
		if isFirst && i == 0 && f.format == "json" {
			place = place[len(","):]
		}
		place = strconv.AppendInt(place, int64(m.Line), 10)
		place = append(place, parts[1]...)
		place = strconv.AppendInt(place, int64(m.Column), 10)
		place = append(place, parts[2]...)
		_, _ = f.out.Write(place) // the buffer keeps an error, for run to report
		f.out.WriteString(m.Text)
		_, err = f.out.WriteString(parts[3])
	}
	return err
}
