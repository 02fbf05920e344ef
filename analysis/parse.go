package analysis

import (
	"maps"
	"slices"

	"github.com/treespine/treespine/tree"
	"github.com/treespine/treespine/tree/source"
)

// A parse is a tree file as read, with a slot for what is known of each tree.
// An edit hands on the slots of the trees that it does not touch.
type parse struct {
	file  *tree.File // without Ranks, which would keep a snapshot alive
	slots []*slot    // one for each entry; nil where it has no tree
	// broken is the slot of the tree that is being edited, while that has a
	// syntax error.
	broken *slot

	notation tree.Notation        // as treespine.toml names it
	ranked   map[string]*Language // the grammars whose ranks were used, by their @grammar
}

// parseFor returns the document's trees, reading no more than it must.
func (d *Document) parseFor(b *binder) *parse {
	d.parsing.Lock()
	defer d.parsing.Unlock()
	var p *parse
	switch old := d.trees.Load(); {
	case old == nil || !old.holdsFor(b):
		p = newParse(d, b)
	case old.exact:
		return old.parse
	default:
		span := source.Span{Start: old.prefix, End: len(old.file.Text) - old.suffix}
		p = old.edited(source.Edit{Span: span, Text: d.Text[old.prefix : len(d.Text)-old.suffix]}, d.Text, b)
	}
	d.trees.Store(&inheritance{p, len(d.Text), len(d.Text), true})
	return p
}

// holdsFor reports whether what the parse took from other files is unchanged.
func (p *parse) holdsFor(b *binder) bool {
	for name, l := range p.ranked {
		if b.bind(name, "").language != l {
			return false
		}
	}
	return p.notation == b.notation()
}

func newParse(d *Document, b *binder) *parse {
	p := &parse{notation: b.notation(), ranked: map[string]*Language{}}
	p.file = tree.ReadFile(d.Text, tree.Options{Path: d.Path, Notation: p.notation, Ranks: p.notingRanks(b)}).WithRanks(nil)
	p.slots = make([]*slot, len(p.file.Entries))
	for i, e := range p.file.Entries {
		if e.Tree != nil {
			p.slots[i] = &slot{tree: e.Tree}
		}
	}
	return p
}

func (p *parse) notingRanks(b *binder) func(string) tree.RankFunc {
	return func(grammar string) tree.RankFunc {
		p.ranked[grammar] = b.bind(grammar, "").language
		return b.ranks(grammar)
	}
}

func (p *parse) edited(e source.Edit, text string, b *binder) *parse {
	next := &parse{notation: p.notation, ranked: maps.Clone(p.ranked)}
	file, change := p.file.WithRanks(next.notingRanks(b)).Edited(e, text)
	next.file = file.WithRanks(nil)

	old := p.file.Entries
	entries := next.file.Entries
	head, tail := 0, 0
	for head < min(len(old), len(entries)) && old[head].Tree == entries[head].Tree {
		head++
	}
	for head+tail < min(len(old), len(entries)) && old[len(old)-1-tail].Tree == entries[len(entries)-1-tail].Tree {
		tail++
	}
	var middle []*slot
	middle, next.broken = reassign(append(slices.Clone(p.slots[head:len(old)-tail]), p.broken), entries[head:len(entries)-tail], change)
	next.slots = slices.Concat(p.slots[:head], middle, p.slots[len(old)-tail:])
	return next
}

// reassign gives entries the old slots of their trees, or new ones. It also
// returns the first old slot that is left over.
func reassign(old []*slot, entries []tree.Entry, change tree.Change) (slots []*slot, spare *slot) {
	byTree := map[*tree.Tree]*slot{}
	for _, s := range old {
		if s != nil {
			byTree[s.tree] = s
		}
	}
	slots = make([]*slot, len(entries))
	for i, e := range entries {
		switch {
		case e.Tree == nil:
		case byTree[e.Tree] != nil:
			slots[i] = byTree[e.Tree]
			delete(byTree, e.Tree)
		case e.Tree == change.New && byTree[change.Old] != nil:
			slots[i] = byTree[change.Old].spliced(change)
			delete(byTree, change.Old)
		default:
			slots[i] = &slot{tree: e.Tree}
		}
	}
	if i := slices.IndexFunc(old, func(s *slot) bool { return s != nil && byTree[s.tree] == s }); i >= 0 {
		spare = old[i]
	}
	return slots, spare
}
