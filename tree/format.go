package tree

import (
	"fmt"
	"slices"
	"strings"

	"github.com/treespine/treespine/tree/source"
)

// Format returns the file's text tidied: one tree a line where it fits, with
// its comments, labels, notation and line ends as they are. It refuses a file
// with syntax errors, and leaves other tools' files as they are.
func (f *File) Format() (string, error) {
	ds := f.Diagnostics()
	if slices.ContainsFunc(ds, func(d source.Diagnostic) bool { return d.Code != source.NoGrammar }) {
		return "", f.errorAt(ds[0].Span.Start, ds[0].Message)
	}
	if len(ds) > 0 || !f.Notation.Writable() {
		return f.Text, nil
	}
	text := f.rewrite(f.Notation)
	if !strings.HasSuffix(f.Text, "\n") && !strings.HasSuffix(f.Text, "\r") {
		text = strings.TrimRight(text, "\r\n")
	}
	return text, nil
}

// Convert returns the file in another notation, with its directives and
// comments. It fails if some tree would not read back as itself.
func (f *File) Convert(to Notation) (string, error) {
	if ds := f.Diagnostics(); len(ds) > 0 {
		return "", f.errorAt(ds[0].Span.Start, ds[0].Message)
	}
	if !to.Writable() {
		return "", errUnwritable(to)
	}
	for _, e := range f.Entries {
		for _, t := range []*Tree{e.Tree, e.Output} {
			if t == nil || t == e.Output && t.Len() == 1 {
				continue
			}
			if err := (&printer{tree: t, in: to}).check(Root); err != nil {
				return "", f.errorAt(e.Offset, err.Error())
			}
		}
	}
	text := f.rewrite(to)
	if to == Polish {
		return text, f.checkPolish(text)
	}
	return text, nil
}

func (f *File) errorAt(offset int, message string) error {
	return fmt.Errorf("line %d: %s", source.NewLines(f.Text).Position(offset, source.Bytes).Line+1, message)
}

// checkPolish reads the file's conversion back, by the ranks of its grammar or
// else of its own trees.
func (f *File) checkPolish(text string) error {
	seen := map[string][]int{}
	for _, e := range f.Entries {
		for _, t := range []*Tree{e.Tree, e.Output} {
			if t != nil && e.Marked {
				t, _ = t.Unmark()
			}
			for n := Root; t != nil && int(n) < t.Len(); n++ {
				ranks := seen[t.Label(n)]
				if i, ok := slices.BinarySearch(ranks, t.Rank(n)); !ok {
					seen[t.Label(n)] = slices.Insert(ranks, i, t.Rank(n))
				}
			}
		}
	}
	back := ReadFile(text, Options{Ranks: func(path string) RankFunc {
		if f.options.Ranks != nil {
			if ranks := f.options.Ranks(path); ranks != nil {
				return ranks
			}
		}
		return func(label string) []int { return seen[label] }
	}})
	for i, e := range f.Entries {
		b := back.Entries[i]
		if b.Error != nil {
			why, _, _ := strings.Cut(b.Error.Message, "; write the file")
			return f.errorAt(e.Offset, "this tree cannot be written in Polish notation, where "+why)
		}
		if !Equal(e.Tree, Root, b.Tree, Root) || e.Output != nil && !Equal(e.Output, Root, b.Output, Root) {
			return f.errorAt(e.Offset, "this tree cannot be written in Polish notation: by the grammar's ranks it would be read as another")
		}
	}
	return nil
}

// A rewriter writes a well-formed file anew.
type rewriter struct {
	layout
	file      *File
	rejecting bool // the current line is just @reject
}

func (f *File) rewrite(to Notation) string {
	w := rewriter{file: f}
	w.in, w.verbatim, w.lineEnd = to, to == f.Notation, source.LineEnd(f.Text)
	entries := f.Entries
	for end := 0; ; {
		i := skipWhiteSpace(f.Text, end)
		if i == len(f.Text) {
			break
		}
		gap := f.Text[end:i]
		breaks := max(strings.Count(gap, "\n"), strings.Count(gap, "\r"))
		switch {
		case len(entries) > 0 && entries[0].Offset == i:
			w.entry(entries[0], breaks)
			end, entries = entries[0].End, entries[1:]
		case f.Text[i] == '@':
			end = w.directive(readDirective(f.Text, i), breaks)
		default:
			end = lineEnd(f.Text, i)
			w.startItem(breaks, true)
			w.out = append(w.out, commentText(f.Text[i:end])...)
		}
	}
	w.startItem(1, false)
	named := slices.ContainsFunc(f.Directives, func(d Directive) bool { return d.Name == "notation" })
	text := string(w.out)
	if len(f.Entries) > 0 && Detect(text, f.options.Path) != to && (!w.verbatim || f.options.Notation == "") || to == Polish && !w.verbatim && !named {
		return "@notation " + string(to) + w.lineEnd + text
	}
	return text
}

// commentText returns a comment, which may be Tiburon's, without trailing space.
func commentText(line string) string {
	if rest, ok := strings.CutPrefix(line, "%"); ok {
		line = "//" + rest
	}
	return strings.TrimRightFunc(line, isSpace)
}

// startItem ends the last line, unless the item may share it and did. One blank
// line is kept.
func (w *rewriter) startItem(breaks int, mayShare bool) {
	w.rejecting = false
	switch {
	case len(w.out) == 0:
	case breaks == 0 && mayShare:
		w.out = append(w.out, ' ')
	default:
		if w.newLine(0); breaks > 1 {
			w.newLine(0)
		}
	}
}

func (w *rewriter) directive(d Directive, breaks int) (end int) {
	w.startItem(breaks, false)
	argument := w.file.Text[d.ArgumentSpan.Start:d.ArgumentSpan.End]
	if d.Name == "notation" {
		argument = string(w.in)
	}
	w.out = append(w.out, strings.TrimSuffix("@"+d.Name+" "+argument, " ")...)
	w.rejecting = d.Name == "reject"
	return d.ArgumentSpan.End
}

func (w *rewriter) entry(e Entry, breaks int) {
	// Comments that have no place inside the trees go above them.
	inside, above := commentsOf(e)
	if w.in != Term {
		inside, above = nil, slices.SortedFunc(slices.Values(append(inside, above...)), func(a, b comment) int { return a.at - b.at })
	}
	for _, c := range above {
		w.startItem(max(breaks, 1), false)
		w.out, breaks = append(w.out, c.text...), 1
	}
	w.startItem(breaks, w.rejecting)
	w.comments = inside
	if w.side(e.Tree); e.Output == nil {
		return
	}
	w.tree = e.Output
	if w.measure(); w.in != Polish && w.column()+len(" => ")+int(w.widths[Root]) > lineWidth {
		w.newLine(1)
	}
	w.out = append(w.out, " => "...)
	label := e.Output.Label(Root)
	if _, ok := QuoteLabel(label, w.in); w.in == Bracket && e.Output.Len() == 1 && (!ok || e.Output.notation == Term && w.verbatim) {
		w.out = append(w.out, quote(label)...)
	} else {
		w.side(e.Output)
	}
}

// side writes an input or an output. It keeps an unlabelled root that was
// dropped, which treebank tools expect.
func (w *rewriter) side(t *Tree) {
	w.tree = t
	if !w.verbatim || w.in != Bracket || t.Span(Root).End == len(t.text) {
		w.write(0)
		return
	}
	w.out = append(w.out, "( "...)
	w.write(len(")"))
	w.out = append(w.out, ')')
}

// commentsOf returns the comments within an entry: those between the children
// of its trees, and the others.
func commentsOf(e Entry) (inside, others []comment) {
	last := e.Tree
	if e.Output != nil {
		last = e.Output
	}
	if !e.Tree.notation.Writable() || !strings.Contains(last.text, "//") {
		return nil, nil
	}
	// Only the labels can hide a //, and only term notation has comments inside.
	from := 0
	gap := func(to int) {
		for i := from; i < to; i++ {
			if !isComment(last.text, i) {
				continue
			}
			end := lineEnd(last.text, i)
			c := comment{i, commentText(last.text[i:end]), skipBlanks(last.text, lineStart(last.text, i)) < i}
			if isBetweenChildren(e.Tree, i) || e.Output != nil && isBetweenChildren(e.Output, i) {
				inside = append(inside, c)
			} else {
				others = append(others, c)
			}
			i = end
		}
	}
	for _, t := range []*Tree{e.Tree, e.Output} {
		for n := Root; t != nil && int(n) < t.Len(); n++ {
			gap(t.LabelSpan(n).Start)
			from = t.LabelSpan(n).End
		}
	}
	gap(len(last.text))
	return inside, others
}

func isBetweenChildren(t *Tree, offset int) bool {
	return t.Len() > 1 && t.Span(Root).Start <= offset && offset < t.Span(Root).End
}
