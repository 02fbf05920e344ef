package tree

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/treespine/treespine/internal/space"
	"github.com/treespine/treespine/tree/source"
)

// A Style is a way to lay trees out in lines. Only bracket notation has them
// all: in term notation every style but OneLine is Compact.
type Style string

// The styles.
const (
	// OwnStyle is whichever of the others a file is written in, or else Compact.
	OwnStyle Style = "auto"
	// Compact breaks only the subtrees that do not fit in 100 columns.
	Compact Style = "compact"
	// Indented puts a child that starts a line a fixed step right of its parent.
	Indented Style = "indented"
	// Aligned keeps a first child on its parent's line, and the others under it.
	Aligned Style = "aligned"
	// OneLine gives each tree one line.
	OneLine Style = "line"
)

// Styles returns every style.
func Styles() []Style { return []Style{OwnStyle, Compact, Indented, Aligned, OneLine} }

// Format is FormatContext in the file's own style.
func (f *File) Format() (string, error) { return f.FormatContext(context.Background(), OwnStyle) }

// FormatContext returns the file's text tidied, with its comments, labels,
// notation and line ends as they are. The empty style is OwnStyle. It refuses a
// file with syntax errors, and leaves other tools' files as they are.
func (f *File) FormatContext(ctx context.Context, style Style) (string, error) {
	if style != "" && !slices.Contains(Styles(), style) {
		return "", fmt.Errorf("there is no style %q", style)
	}
	ds := f.Diagnostics()
	if slices.ContainsFunc(ds, func(d source.Diagnostic) bool { return d.Code != source.NoGrammar }) {
		return "", f.errorAt(ds[0].Span.Start, ds[0].Message)
	}
	if len(ds) > 0 || !f.Notation.Writable() {
		return f.Text, nil
	}
	text, err := f.layOut(ctx, style)
	if err != nil {
		return "", err
	}
	if !strings.HasSuffix(f.Text, "\n") && !strings.HasSuffix(f.Text, "\r") {
		text = strings.TrimRight(text, "\r\n")
	}
	if err := f.checkNothingLost(text); err != nil {
		return "", err
	}
	if f.options.Notation == "" && f.needsNotationDirective(text, f.Notation) {
		text = f.notationDirective(f.Notation) + text
	}
	return text, nil
}

// layOut writes the file in a style. In its own style it keeps its habits, and
// in another it gets the standard ones.
func (f *File) layOut(ctx context.Context, style Style) (string, error) {
	if f.Notation != Bracket || style == Compact {
		return f.write(ctx, f.Notation, standardHabits(style))
	}
	compact, err := f.write(ctx, Bracket, standardHabits(Compact))
	if err != nil {
		return "", err
	}
	own := Compact
	text := compact
	if compact != f.Text {
		habits := f.learnHabits(ctx)
		byHabits, err := f.write(ctx, Bracket, habits)
		if err != nil {
			return "", err
		}
		// A file that is merely untidy has no style of its own.
		if 2*changedGaps(f.Text, byHabits) < changedGaps(f.Text, compact) {
			own = habits.style
			text = byHabits
		}
	}
	switch style {
	case "", OwnStyle, own:
		return text, nil
	case Indented:
		return compact, nil
	}
	return f.write(ctx, Bracket, standardHabits(style))
}

// changedGaps counts the gaps between tokens that differ in two layouts of one
// text. Blank lines and the blanks that end a line do not count.
func changedGaps(a, b string) (changed int) {
	for a != "" && b != "" {
		gapA := a[:space.Skip(a, 0)]
		gapB := b[:space.Skip(b, 0)]
		if len(gapA) == len(a) || len(gapB) == len(b) {
			break
		}
		if gapA != gapB && !startSameLine(gapA, gapB) {
			changed++
		}
		a = a[len(gapA)+1:]
		b = b[len(gapB)+1:]
	}
	return changed
}

// startSameLine reports whether two gaps both end a line, and indent the next alike.
func startSameLine(a, b string) bool {
	lineA := lineStart(a, len(a))
	lineB := lineStart(b, len(b))
	return lineA > 0 && lineB > 0 && a[lineA:] == b[lineB:]
}

// checkNothingLost is the formatter's safety net. It reads the formatted text
// back, and fails unless it has the same trees and the same other characters.
func (f *File) checkNothingLost(text string) error {
	if text == f.Text {
		return nil
	}
	back := NewTextReader(text, Options{Notation: f.Notation, Ranks: f.options.Ranks})
	for _, e := range f.Entries {
		if !back.Next() || !isSameEntry(e, back.Entry()) {
			return f.errorAt(e.Offset, "formatting would change this tree, so the file is left as it is")
		}
	}
	if back.Next() || countCharacters(text, f.Notation) != countCharacters(f.Text, f.Notation) {
		return errors.New("formatting would change more than white space, so the file is left as it is")
	}
	return nil
}

// isSameEntry reports whether two entries say the same of the same trees.
func isSameEntry(a, b Entry) bool {
	sameScope := a.Grammar == b.Grammar && a.Start == b.Start && a.Marked == b.Marked
	return sameScope && a.Reject == b.Reject && isSpeltAlike(a.Tree, b.Tree) && isSpeltAlike(a.Output, b.Output)
}

// isSpeltAlike reports whether two trees have one shape, and labels of the same bytes.
func isSpeltAlike(a, b *Tree) bool {
	if a == nil || b == nil {
		return a == b
	}
	for n := range Node(a.Len()) {
		if a.Next(n) != b.Next(n) || a.IsString(n) != b.IsString(n) {
			return false
		}
		isDirective := n == Root && a.IsSentence() && b.IsSentence()
		if !isDirective && a.written(a.LabelSpan(n)) != b.written(b.LabelSpan(n)) {
			return false
		}
	}
	return true
}

// countCharacters counts the bytes that formatting must keep. It may change white
// space, the case of a directive, and the optional punctuation of term notation.
func countCharacters(text string, in Notation) (counts [256]int) {
	for i := space.Skip(text, 0); i < len(text); i = space.Skip(text, i+1) {
		c := text[i]
		if 'A' <= c && c <= 'Z' {
			c += 'a' - 'A'
		}
		if in != Term || c != ',' && c != '(' && c != ')' {
			counts[c]++
		}
	}
	return counts
}

func (f *File) errorAt(offset int, message string) error {
	line := source.NewLines(f.Text).Position(offset, source.Bytes).Line + 1
	return fmt.Errorf("line %d: %s", line, message)
}

// needsNotationDirective reports whether text, which has the file's trees in a
// notation, would be taken for another.
func (f *File) needsNotationDirective(text string, in Notation) bool {
	return len(f.Entries) > 0 && Detect(text, f.options.Path) != in
}

func (f *File) notationDirective(in Notation) string {
	return "@notation " + string(in) + source.LineEnd(f.Text)
}
