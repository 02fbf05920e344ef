package tree

import (
	"slices"
	"strings"

	"github.com/treespine/treespine/tree/source"
)

const (
	// largeTree is the number of nodes past which copying a tree is worth avoiding.
	largeTree = 4096
	// rereadLevels is how many subtrees around an edit are tried, innermost first.
	// A new sibling needs two; text that needs more is most likely broken.
	rereadLevels = 3
)

// A draft is a tree that is being edited: how it last was whole, and which part
// of its text has changed since.
type draft struct {
	tree    *Tree
	offset  int         // in the file
	changed source.Span // in the tree's text
	shift   int         // of the text after that
}

// draftFor returns the draft after the span of f.Text is changed to give text,
// or nil if the span is not within one tree.
func (f *File) draftFor(changed source.Span, shift int, text string) *draft {
	var d draft
	if f.draft != nil && f.draft.holds(changed) {
		d = *f.draft
	} else if i, ok := f.EntryAt(changed.Start); ok && f.Entries[i].Tree != nil {
		e := f.Entries[i]
		at := changed.Start - e.Offset
		d = draft{tree: e.Tree, offset: e.Offset, changed: source.Span{Start: at, End: at}}
	}
	if d.tree == nil || !d.holds(changed) {
		return nil
	}
	changed = changed.Shift(-d.offset)
	d.changed = source.Span{Start: min(d.changed.Start, changed.Start), End: max(d.changed.End, changed.End-d.shift)}
	d.shift += shift
	d.changed = differing(d.tree.text, text[d.offset:d.offset+len(d.tree.text)+d.shift], d.changed)
	return &d
}

func (d *draft) isUnchanged() bool { return d.shift == 0 && d.changed.Start == d.changed.End }

// isWorthReusing reports whether the tree is not due to be read afresh. Until it is,
// replaced labels stay listed.
func (d *draft) isWorthReusing() bool { return d.tree.countDecoded() <= 2*d.tree.Len() }

func (d *draft) holds(s source.Span) bool {
	return d.offset <= s.Start && s.End <= d.offset+len(d.tree.text)+d.shift
}

// intact yields the subtrees beside the path to the change, leaving out leaves,
// each with what makes its spans those of the file as it is now.
func (d *draft) intact(yield func(n Node, shift int) bool) {
	t := d.tree
	for n := Root; int(n) < t.Len(); {
		s := t.Span(n)
		shift := d.offset
		if t.Size(n) == 1 || s.End+longestCurly > d.changed.Start && s.Start < d.changed.End {
			n++
			continue
		}
		if s.Start >= d.changed.End {
			shift += d.shift
		}
		if !yield(n, shift) {
			return
		}
		n = t.Next(n)
	}
}

// rereadChange reads again the smallest subtree around the draft's change, or its
// outline. It returns no change if that is a small root or is not well formed.
func (s *scanner) rereadChange(d *draft) Change {
	t := d.tree
	if d.isUnchanged() && strings.HasSuffix(t.text, ")") {
		last := Node(t.Len() - 1)
		return Change{t, t, Splice{last, 1, 1}}
	}
	if !d.isWorthReusing() {
		return Change{}
	}
	path := t.Path(t.enclosing(d.changed))
	text := s.text[d.offset : d.offset+len(t.text)+d.shift]
	if o := d.outlineAlong(path, text); o != nil {
		if short, ok := o.shorten(text); ok {
			s.old.runs = o.runs
			return wholeChange(t, s.readTerms(d, o, short))
		}
	}
	for depth := len(path) - 1; depth > 0 && depth >= len(path)-rereadLevels; depth-- {
		n := path[depth]
		at := t.Span(n).Shift(d.offset)
		// The first child of an unlabelled node may turn into its label.
		if s.in == Bracket && t.Label(path[depth-1]) == "" {
			continue
		}
		if sub := s.readSubtree(at.Start, at.End+d.shift); sub != nil {
			edited := t.splice(path[:depth], n, sub)
			edited.text = s.own(text)
			return Change{t, edited, Splice{n, t.Size(n), sub.Len()}}
		}
	}
	return Change{}
}

// outlineAlong returns the outline of a draft whose change lies at the end of a path,
// or nil if it is quicker to read a subtree.
func (d *draft) outlineAlong(path []Node, text string) *outline {
	t := d.tree
	outermost := path[max(len(path)-rereadLevels, 0)]
	if t.Len() <= largeTree || len(path) > t.Len()/pagedShare {
		return nil
	}
	if t.Size(outermost) <= largeTree && !slices.ContainsFunc(path, t.isWide) {
		return nil
	}
	return d.outline(d.split(text))
}

// wholeChange returns the change that replaces a whole tree, or none if edited is nil.
func wholeChange(old, edited *Tree) Change {
	if edited == nil {
		return Change{}
	}
	return Change{old, edited, Splice{Root, old.Len(), edited.Len()}}
}

// readSubtree reads text[start:end] if it is one subtree, in that place too.
func (s *scanner) readSubtree(start, end int) *Tree {
	isBoundary := func(i int) bool {
		return s.syntax()[s.text[i-1]].endsWord() || s.syntax()[s.text[i]].endsWord()
	}
	text := s.text[start:end]
	if text == "" || skipTrivia(text, 0) > 0 || termSyntax[text[0]] == newline || text[0] == '@' {
		return nil
	}
	if !isBoundary(start) || !isBoundary(end) {
		return nil // it joins the label beside it
	}
	if s.in == Term && strings.Contains(s.text[max(start-longestCurly, 0):end], openCurly) {
		return nil // a curly quote may pair with one outside
	}
	if t := parseAlone(text, s.in); t != nil && len(t.text) == len(text) {
		return t
	}
	return nil
}
