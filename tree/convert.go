package tree

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/treespine/treespine/internal/space"
)

// Convert is ConvertContext for a caller that will not cancel it.
func (f *File) Convert(to Notation) (string, error) {
	return f.ConvertContext(context.Background(), to)
}

// ConvertContext returns the file in another notation, with its directives and
// comments. It fails if some tree would not read back as itself, but for the
// strings that ConversionWarning speaks of.
func (f *File) ConvertContext(ctx context.Context, to Notation) (string, error) {
	if ds := f.Diagnostics(); len(ds) > 0 {
		return "", f.errorAt(ds[0].Span.Start, ds[0].Message)
	}
	if to.IsData() {
		return f.convertToData(ctx, to)
	}
	if err := f.checkWritable(to); err != nil {
		return "", err
	}
	text, err := f.write(ctx, to, standardHabits(Compact))
	if err != nil {
		return "", err
	}
	isNamed := slices.ContainsFunc(f.Directives, func(d Directive) bool { return d.Name == "notation" })
	mustBeTold := to != f.Notation || f.options.Notation == ""
	if mustBeTold && f.needsNotationDirective(text, to) || to == Polish && to != f.Notation && !isNamed {
		text = f.notationDirective(to) + text
	}
	if to == Polish {
		return text, f.checkPolish(ctx, text)
	}
	return text, nil
}

// convertToData writes a lone tree with indentation, and several on a line each.
func (f *File) convertToData(ctx context.Context, to Notation) (string, error) {
	if to == f.Notation {
		return f.Text, nil
	}
	w := f.newWriter(to, standardHabits(Compact))
	var l lineLayout
	if len(f.Entries) == 1 {
		l = lineLayout{lineEnd: w.lineEnd, step: strings.Repeat(" ", indentStep)}
	}
	text, err := w.writeFile(ctx, f, func(e Entry, gap string) error {
		text, err := to.row().writeData(wholeOf(e.Tree, Root), f.options.Tag, l)
		if e.Output != nil {
			err = errNoText(to, "a tree has no => and no output")
		}
		if err != nil {
			return f.errorAt(e.Offset, err.Error())
		}
		w.startItem(w.writeCommentsAbove(e, nil, gap), w.last == rejectItem)
		w.write(text)
		return nil
	})
	if err == nil && len(f.Entries) > 0 && Detect(text, to.row().dumpExtensions[0]) != to {
		text = f.notationDirective(to) + text
	}
	return text, err
}

// hasOnlyTrees reports whether the file has no directive and no comment.
func (f *File) hasOnlyTrees() bool {
	end := 0
	for _, e := range f.Entries {
		if space.Skip(f.Text, end) < e.Offset || e.Tree != nil && (e.Tree.IsSentence() || e.Tree.innerComments(Root) != nil) {
			return false
		}
		end = e.End
	}
	return space.Skip(f.Text, end) == len(f.Text)
}

// ConversionWarning says what a conversion to a notation loses, or what its
// other readers will not take. It is empty if there is nothing to say.
func (f *File) ConversionWarning(to Notation) string {
	if to.IsData() && to != f.Notation && !f.hasOnlyTrees() {
		return fmt.Sprintf("the comments and directives are kept, though only Treespine reads them in %s notation", to)
	}
	if to.HasStrings() {
		return ""
	}
	for _, e := range f.Entries {
		if e.Tree == nil {
			continue
		}
		if n := e.Tree.firstString(); n != None {
			const format = "%s notation has no strings, so %s and the like become plain leaves, which <string> does not match"
			message := fmt.Sprintf(format, to, quote(clip(e.Tree.Label(n))))
			return f.errorAt(e.Offset+e.Tree.Span(n).Start, message).Error()
		}
	}
	return ""
}

// checkWritable reports the first tree that a notation cannot write.
func (f *File) checkWritable(in Notation) error {
	if !in.Writable() {
		return errUnwritable(in)
	}
	for _, e := range f.Entries {
		if e.Tree.IsSentence() {
			continue
		}
		err := e.Tree.checkWritable(Root, in)
		// An output of one leaf can be written as a string of words.
		if err == nil && e.Output != nil && e.Output.Len() > 1 {
			err = e.Output.checkWritable(Root, in)
		}
		if err != nil {
			return f.errorAt(e.Offset, err.Error())
		}
	}
	return nil
}

// checkPolish reads the file's conversion back, by the ranks of its grammar or
// else of its own trees.
func (f *File) checkPolish(ctx context.Context, text string) error {
	own := f.ranksInTrees()
	back := NewTextReader(text, Options{Ranks: func(path string) RankFunc {
		if f.options.Ranks != nil {
			if ranks := f.options.Ranks(path); ranks != nil {
				return ranks
			}
		}
		return func(label string) []int { return own[label] }
	}})
	for i := 0; i < len(f.Entries) && ctx.Err() == nil && back.Next(); i++ {
		want := f.Entries[i]
		got := back.Entry()
		if got.Error != nil {
			why, _, _ := strings.Cut(got.Error.Message, "; write the file")
			return f.errorAt(want.Offset, "this tree cannot be written in Polish notation, where "+why)
		}
		if !Equal(want.Tree, Root, got.Tree, Root) || want.Output != nil && !Equal(want.Output, Root, got.Output, Root) {
			return f.errorAt(want.Offset, "this tree cannot be written in Polish notation: by the grammar's ranks it would be read as another")
		}
	}
	return ctx.Err()
}

// ranksInTrees returns the ranks that each label has in the file, in ascending order.
func (f *File) ranksInTrees() map[string][]int {
	ranks := map[string][]int{}
	for _, e := range f.Entries {
		for _, t := range []*Tree{e.Tree, e.Output} {
			if t == nil || t.IsSentence() {
				continue
			}
			if e.Marked {
				t, _ = t.Unmark()
			}
			for n := range Node(t.Len()) {
				label := t.Label(n)
				if i, found := slices.BinarySearch(ranks[label], t.Rank(n)); !found {
					ranks[label] = slices.Insert(ranks[label], i, t.Rank(n))
				}
			}
		}
	}
	return ranks
}
