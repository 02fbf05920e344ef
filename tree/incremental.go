package tree

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/treespine/treespine/tree/source"
)

// A Change says how an edit turned one tree into another. Old is the tree as it
// last was whole, which may be several edits ago. It is nil unless the edit lay
// within one tree and left it whole.
type Change struct {
	Old, New *Tree
	Splice   Splice
}

// Edit returns the file with e made. It reads again only the smallest subtree
// around the edit, or the way from the root to it; the trees that e does not touch
// stay the same *Tree.
func (f *File) Edit(e source.Edit) (*File, Change) {
	return f.Edited(e, f.Text[:e.Span.Start]+e.Text+f.Text[e.Span.End:])
}

// Edited is Edit for a caller that has the resulting text already.
func (f *File) Edited(e source.Edit, text string) (*File, Change) {
	v := &oldVersion{file: f, shift: len(text) - len(f.Text)}
	v.changed = differing(f.Text, text, e.Span)
	v.draft = f.draftFor(v.changed, v.shift, text)
	edited := readFile(text, f.options, v)

	d := v.draft
	if d == nil || edited.Notation != f.Notation {
		return edited, Change{}
	}
	i, ok := edited.EntryAt(d.offset)
	if !ok || edited.Entries[i].Offset != d.offset || edited.Entries[i].Tree == nil {
		edited.draft = d
		return edited, Change{}
	}
	if t := edited.Entries[i].Tree; t != v.spliced.New {
		return edited, wholeChange(d.tree, t)
	}
	return edited, v.spliced
}

// differing narrows a span of old, outside which old and text are the same.
func differing(old, text string, s source.Span) source.Span {
	shift := len(text) - len(old)
	for s.Start < min(s.End, s.End+shift) && old[s.Start] == text[s.Start] {
		s.Start++
	}
	for s.Start < min(s.End, s.End+shift) && old[s.End-1] == text[s.End-1+shift] {
		s.End--
	}
	return s
}

// An oldVersion is a file before an edit, from which the scanner takes what the
// edit has not touched. Its methods take offsets in the new text; those of a nil
// one find nothing.
type oldVersion struct {
	file    *File
	changed source.Span // in the old text
	shift   int         // of the text after it
	draft   *draft

	cursor  int           // the entry found last
	spliced Change        // the draft made whole
	runs    []run         // of the draft, if it has been read in outline
	intact  []source.Span // subtrees of the draft that the edits have not touched, in order
}

// entryFrom returns the index of the first old entry that starts at i or later,
// and i as an old offset, which is negative within the edit.
func (v *oldVersion) entryFrom(i int) (index, old int) {
	if i >= v.changed.End+v.shift {
		i -= v.shift
	} else if i >= v.changed.Start {
		return len(v.file.Entries), -1
	}
	entries := v.file.Entries
	if next := v.cursor + 1; next < len(entries) && entries[v.cursor].Offset < i && i <= entries[next].Offset {
		index = next
	} else {
		index, _ = slices.BinarySearchFunc(entries, i, func(e Entry, i int) int { return e.Offset - i })
	}
	if index < len(entries) && entries[index].Offset == i {
		v.cursor = index
	}
	return index, i
}

// entryAt returns the old entry that starts at i, if it has a tree.
func (v *oldVersion) entryAt(i int) *Entry {
	if v == nil {
		return nil
	}
	index, old := v.entryFrom(i)
	if index == len(v.file.Entries) || v.file.Entries[index].Offset != old || v.file.Entries[index].Tree == nil {
		return nil
	}
	return &v.file.Entries[index]
}

// draftAt returns the tree that starts at i as a draft, or nil. A large one that the
// edit has not touched is a draft without a change.
func (v *oldVersion) draftAt(i int) *draft {
	if v == nil {
		return nil
	}
	if v.draft != nil && v.draft.offset == i {
		return v.draft
	}
	e := v.entryAt(i)
	if e == nil || e.Tree.Len() <= largeTree || e.End > v.changed.Start && e.Offset < v.changed.End {
		return nil
	}
	return &draft{tree: e.Tree, offset: i, changed: between(len(e.Tree.text), len(e.Tree.text))}
}

// treeAt returns the old tree that starts at i, touched or not.
func (v *oldVersion) treeAt(i int) *Tree {
	if e := v.entryAt(i); e != nil {
		return e.Tree
	}
	return nil
}

// balancedUntil returns the end of the run of old trees that starts at i, after
// the edit, with nothing but line ends between them; or else 0.
func (v *oldVersion) balancedUntil(i int) (end int) {
	if v == nil || i < v.changed.End+v.shift {
		return 0
	}
	index, at := v.entryFrom(i)
	for run := v.file.Entries[index:]; len(run) > 0; run = run[1:] {
		e := &run[0]
		if e.Tree == nil || e.Output != nil || e.Tree.IsSentence() || e.Offset > at {
			break
		}
		end = e.End + v.shift
		at = e.End + len("\r\n")
	}
	return end
}

// closerOf returns where the node that starts at i has its closing parenthesis,
// if it is an intact part of the draft, or else 0.
func (v *oldVersion) closerOf(i int) int {
	if v == nil {
		return 0
	}
	if v.intact == nil && v.runAround(i) != nil {
		v.listIntact() // a run could not be passed over as a whole
	}
	if k, ok := slices.BinarySearchFunc(v.intact, i, func(s source.Span, i int) int { return s.Start - i }); ok {
		return v.intact[k].End - 1
	}
	return 0
}

func (v *oldVersion) listIntact() {
	v.intact = []source.Span{}
	for n, shift := range v.draft.intact {
		v.intact = append(v.intact, v.draft.tree.Span(n).Shift(shift))
	}
}

// reuseTree returns the tree at i without reading all of it, if it can. If not, it
// reports whether the block that holds it is worth reading.
func (s *scanner) reuseTree(i, block int) (t *Tree, worthReading bool) {
	v := s.old
	if v == nil {
		return nil, true
	}
	if d := v.draft; d != nil && d.offset == i {
		v.spliced = s.rereadChange(d)
		if v.spliced.New != nil || d.tree.Len() <= largeTree {
			return v.spliced.New, true
		}
		if v.runs == nil {
			v.listIntact()
		}
		_, err := s.check(block)
		return nil, err == nil
	}
	// After a final parenthesis, nothing can change how a tree reads.
	if e := v.entryAt(i); e != nil && strings.HasSuffix(e.Tree.text, ")") {
		if e.Offset+len(e.Tree.text) <= v.changed.Start || e.Offset >= v.changed.End {
			return e.Tree, true
		}
	}
	return nil, true
}

// copyUnits takes over the run of old units from i on that are well formed, in
// one scope, and clear of the edit. It returns their end, or else i.
func (s *scanner) copyUnits(i int) int {
	v := s.old
	// Where a case of a corpus ends depends on several lines of the next.
	if v == nil || s.in == Corpus {
		return i
	}
	old := v.file.Entries
	first, start := v.entryFrom(i)
	if first == 0 || first == len(old) || old[first].unit != start || old[first-1].unit == start {
		return i // no old unit starts here
	}
	// The first unit of a scope may hold the directive that began it.
	if old[first-1].Scope != old[first].Scope || old[first].Grammar != s.scope.Grammar || old[first].Marked != s.scope.Marked {
		return i
	}
	// A unit depends on its indentation, and on how the next one starts.
	before := i < v.changed.Start
	if !before && skipBlanks(s.text, v.changed.End+v.shift) >= i-utf8.UTFMax {
		return i
	}
	end := first
	for k := first; k < len(old) && old[k].Tree != nil && old[k].Scope == old[first].Scope; k++ {
		if before && (k+1 == len(old) || old[k+1].Tree == nil || old[k+1].unit+longestDirective >= v.changed.Start) {
			break
		}
		if k+1 == len(old) || old[k+1].unit != old[k].unit {
			end = k + 1
		}
	}
	if end == first {
		return i
	}
	shift := i - start
	count := len(s.entries)
	s.entries = append(s.entries, old[first:end]...)
	for k := count; k < len(s.entries); k++ {
		e := &s.entries[k]
		e.Offset += shift
		e.End += shift
		e.unit += shift
		e.Scope = s.scope
		if e.Reject {
			e.RejectSpan = e.RejectSpan.Shift(shift)
		}
	}
	return old[end-1].End + shift
}
