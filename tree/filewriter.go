package tree

import (
	"context"
	"strings"

	"github.com/treespine/treespine/internal/space"
	"github.com/treespine/treespine/tree/source"
)

// A fileWriter writes a well-formed file anew, item by item: each directive,
// comment and entry. It serves both formatting and conversion.
type fileWriter struct {
	layout
	habits   *habits
	original *scanner // over the file's text
	last     itemKind
	tokens   []bracketToken // kept for its memory
}

// An itemKind says how the item after one may share its line.
type itemKind uint8

const (
	otherItem  itemKind = iota
	rejectItem          // a tree may follow it
	numberItem          // the number before a tree, with its own tab
)

// write returns the file in a writable notation.
func (f *File) write(ctx context.Context, to Notation, h *habits) (string, error) {
	w := f.newWriter(to, h)
	return w.writeFile(ctx, f, func(e Entry, gap string) error {
		w.writeEntry(e, gap)
		return nil
	})
}

func (f *File) newWriter(to Notation, h *habits) *fileWriter {
	w := &fileWriter{habits: h, original: newLexer(f.Text, f.Notation)}
	w.printer = newPrinter(nil, to)
	w.verbatim = to == f.Notation
	w.exact = true
	w.lineEnd = source.LineEnd(f.Text)
	return w
}

// writeFile writes what stands between the entries, and has writeEntry write each
// of them. That is given the white space before the entry.
func (w *fileWriter) writeFile(ctx context.Context, f *File, writeEntry func(e Entry, gap string) error) (string, error) {
	end := 0
	for _, e := range f.Entries {
		if err := ctx.Err(); err != nil {
			return "", err
		}
		var gap string
		if f.Notation == Corpus {
			gap = w.writeCaseName(f, e, end)
		} else {
			gap = w.writeBetween(end, e.Offset)
		}
		if e.Tree.IsSentence() {
			w.writeSentence(e, gap)
		} else if err := writeEntry(e, gap); err != nil {
			return "", err
		}
		end = e.End
	}
	if f.Notation == Corpus {
		end = len(f.Text)
	}
	w.endFile(w.writeBetween(end, len(f.Text)))
	return string(w.out), nil
}

// writeCaseName is writeBetween for a corpus file, of which only the directives
// and the name of the entry's case are kept.
func (w *fileWriter) writeCaseName(f *File, e Entry, from int) (gap string) {
	for _, d := range f.Directives {
		if from <= d.Span.Start && d.Span.Start < e.Offset {
			w.writeDirective(d, w.lineEnd)
		}
	}
	if !e.Tree.IsSentence() {
		w.writeComment("// "+f.caseName(e), w.lineEnd+w.lineEnd)
	}
	if e.Reject {
		w.writeDirective(readDirective(f.Text, e.RejectSpan.Start), w.lineEnd)
	}
	return w.lineEnd
}

// writeBetween writes the comments and directives in a part of the file's text
// that has no tree. It returns the white space after the last of them.
func (w *fileWriter) writeBetween(from, to int) (gap string) {
	text := w.original.text
	for {
		i := space.Skip(text, from)
		gap = text[from:i]
		if i >= to {
			return gap
		}
		if text[i] == '@' {
			d := readDirective(text, i)
			w.writeDirective(d, gap)
			from = d.ArgumentSpan.End
		} else {
			from, _ = w.original.commentEnd(i)
			w.writeComment(text[i:from], gap)
		}
	}
}

func countLineEnds(gap string) int { return max(strings.Count(gap, "\n"), strings.Count(gap, "\r")) }

// startItem ends the last line, unless the item may share it and did. The gap is
// the white space before the item in the file. One blank line of it is kept, or
// all of them in a treebank's own style.
func (w *fileWriter) startItem(gap string, mayShare bool) {
	last := w.last
	w.last = otherItem
	lineEnds := countLineEnds(gap)
	switch {
	case last == numberItem:
	case lineEnds > 0 && w.habits.keepsLines:
		w.copyText(gap[:lineStart(gap, len(gap))])
	case len(w.out) == 0:
	case lineEnds == 0 && mayShare:
		w.write(" ")
	case lineEnds > 1:
		w.newLine(0)
		w.newLine(0)
	default:
		w.newLine(0)
	}
}

// copyText writes text as it is, but with the file's own line end.
func (w *fileWriter) copyText(text string) {
	for {
		end := lineEnd(text, 0)
		w.write(text[:end])
		if end == len(text) {
			return
		}
		if strings.HasPrefix(text[end:], "\r\n") {
			end++
		}
		text = text[end+1:]
		w.write(w.lineEnd)
		w.line = len(w.out)
	}
}

func (w *fileWriter) endFile(gap string) {
	if w.habits.keepsLines && lineStart(gap, len(gap)) == len(gap) {
		w.copyText(gap)
	} else if len(w.out) > 0 {
		w.newLine(0)
	}
}

func (w *fileWriter) writeDirective(d Directive, gap string) {
	w.startItem(gap, false)
	argument := w.original.text[d.ArgumentSpan.Start:d.ArgumentSpan.End]
	if d.Name == "notation" {
		argument = string(w.in)
	}
	w.write(strings.TrimSuffix("@"+d.Name+" "+argument, " "))
	if d.Name == "reject" {
		w.last = rejectItem
	}
}

func (w *fileWriter) writeComment(comment, gap string) {
	w.startItem(gap, true)
	switch {
	case isComment(comment, 0):
		w.write(space.TrimRight(comment))
	case w.verbatim:
		w.copyText(comment)
		if isTreeNumber(comment) {
			w.last = numberItem
		}
	case strings.IndexByte("%;#", comment[0]) >= 0:
		w.write("//" + space.TrimRight(comment[1:]))
	default:
		for i, line := range strings.FieldsFunc(comment, space.IsLineEnd) {
			if i > 0 {
				w.newLine(0)
			}
			w.write(space.TrimRight("// " + line))
		}
	}
}

func (w *fileWriter) writeEntry(e Entry, gap string) {
	// In the file, the input is followed by => and the output, with comments
	// perhaps on either side of the arrow.
	inputEnd := e.Offset + len(e.Tree.text)
	arrowStart := e.End
	outputStart := e.End
	if e.Output != nil {
		arrowStart = w.original.skipSpace(inputEnd)
		outputStart, _ = w.original.outputStart(arrowStart + len(arrow))
	}
	aroundArrow := w.commentsIn(inputEnd, outputStart)
	keepsPlaces := w.verbatim && w.in == Bracket
	if !keepsPlaces {
		gap = w.writeCommentsAbove(e, aroundArrow, gap)
	}
	w.startItem(gap, w.last == rejectItem)
	w.writeSide(e.Tree, e.Tree.text)
	if e.Output == nil {
		return
	}
	if keepsPlaces && len(aroundArrow) > 0 {
		w.writeAroundArrow(inputEnd, arrowStart, outputStart)
	} else {
		w.writeArrow(e.Output)
	}
	w.writeOutput(e.Output, w.original.text[outputStart:e.End])
}

// writeOutput is writeSide, except that in bracket notation an output may also
// be a quoted string of words.
func (w *fileWriter) writeOutput(t *Tree, text string) {
	switch {
	case w.in == Bracket && w.verbatim && t.notation == Term:
		w.write(text)
	case w.in == Bracket && t.Len() == 1 && !isBracketLabel(t.Label(Root)):
		w.write(quote(t.Label(Root)))
	default:
		w.writeSide(t, text)
	}
}

// commentsIn returns the comments in a part of the text that has nothing else
// but white space and =>.
func (w *fileWriter) commentsIn(from, to int) (comments []string) {
	text := w.original.text
	for i := space.Skip(text, from); i < to; i = space.Skip(text, i) {
		if isArrow(text, i) {
			i += len(arrow)
			continue
		}
		end, _ := w.original.commentEnd(i)
		comments = append(comments, text[i:end])
		i = end
	}
	return comments
}

// writeCommentsAbove writes the comments of an entry that have no place inside
// its trees. It returns the gap that is then before the entry.
func (w *fileWriter) writeCommentsAbove(e Entry, aroundArrow []string, gap string) string {
	var comments []string
	addInner := func(t *Tree) {
		if t == nil || w.hasRoomForComments(t) {
			return
		}
		for _, c := range t.innerComments(Root) {
			comments = append(comments, t.written(c.Span))
		}
	}
	addInner(e.Tree)
	comments = append(comments, aroundArrow...)
	addInner(e.Output)
	for _, comment := range comments {
		if countLineEnds(gap) == 0 {
			gap = w.lineEnd
		}
		w.writeComment(comment, gap)
		gap = w.lineEnd
	}
	return gap
}

// hasRoomForComments reports whether comments can be written inside a tree.
func (w *fileWriter) hasRoomForComments(t *Tree) bool { return w.in == Term && t.Len() > 1 }

func (w *fileWriter) writeArrow(output *Tree) {
	w.measure(output)
	if w.in != Polish && w.habits.style != OneLine && !w.fits(Root, len(" => ")) {
		w.newLine(1)
	}
	w.write(" => ")
}

// writeAroundArrow writes the arrow with the comments on either side of it.
func (w *fileWriter) writeAroundArrow(inputEnd, arrowStart, outputStart int) {
	w.startItem(w.writeBetween(inputEnd, arrowStart), true)
	w.write(arrow)
	w.startItem(w.writeBetween(arrowStart+len(arrow), outputStart), true)
}

// writeSide writes an input or an output, whose text in the file is given.
func (w *fileWriter) writeSide(t *Tree, text string) {
	w.tree = t
	w.comments = nil
	if w.hasRoomForComments(t) {
		w.comments = t.innerComments(Root)
	}
	style := w.habits.style
	switch {
	case w.in == Polish, w.in == Term && style == OneLine && w.comments == nil:
		w.flat(Root, true)
	case w.in == Bracket && style != Compact:
		w.writeByHabits(t, text)
	default:
		w.writeCompact(t)
	}
}

// writeCompact keeps an unlabelled root that was dropped, which treebank tools expect.
func (w *fileWriter) writeCompact(t *Tree) {
	if !w.verbatim || w.in != Bracket || t.Span(Root).End == len(t.text) {
		w.writeTree(t, 0)
		return
	}
	w.write("( ")
	w.writeTree(t, len(")"))
	w.write(")")
}
