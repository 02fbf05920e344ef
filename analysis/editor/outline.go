package editor

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"github.com/treespine/treespine/analysis"
	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/tree"
	"github.com/treespine/treespine/tree/source"
)

// An Item is an entry of an outline. Its name is never blank, and Whole holds
// the location's span.
type Item struct {
	Name, Detail string
	Role         Role
	Location
	Whole    source.Span
	Children []Item
}

func hull(a, b source.Span) source.Span {
	return source.Span{Start: min(a.Start, b.Start), End: max(a.End, b.End)}
}

func (o occurrence) item(l *analysis.Language) Item {
	item := Item{Name: quoted(o.name), Detail: o.noun(), Role: roleOf(o.op, o.written == tagPart), Location: Location{l.Path, o.span}, Whole: o.span}
	if o.rule != nil && o.defines {
		item.Whole = hull(o.rule.Group, o.span)
	}
	return item
}

// Outline returns the rules of a grammar with their alternatives, or the trees
// of a fixture.
func (f *File) Outline() (items []Item) {
	if f.fixture != nil {
		return f.treeOutline()
	}
	if f.language == nil {
		return nil
	}
	var left *grammar.Term
	rules := rulesOf(f.language.Grammar)
	for _, r := range rules[:min(len(rules), maxItems)] {
		if !isSymbol(r.Left) {
			continue
		}
		if r.Left != left {
			left = r.Left
			items = append(items, Item{
				Name: source.Clip(left.String(), width), Role: Nonterminal,
				Location: Location{f.document.Path, left.NameSpan}, Whole: hull(r.Group, left.NameSpan),
			})
		}
		if parent := &items[len(items)-1]; r.Right.Op != grammar.Sequence {
			parent.Whole = hull(parent.Whole, r.Span)
			parent.Children = append(parent.Children, f.alternativeItem(r))
		}
	}
	return items
}

// alternativeItem shows a record by its tag, with its members below it.
func (f *File) alternativeItem(r *grammar.Rule) Item {
	item := Item{
		Name: source.Clip(r.Right.String(), width), Role: roleOf(r.Right.Op, len(r.Right.Args) > 0),
		Location: Location{f.document.Path, r.Span}, Whole: r.Span,
	}
	record, ok := r.Right.Record()
	if !ok {
		return item
	}
	item.Role = Inner
	if r.Right.NameSpan.End > 0 {
		item.Name = source.Clip(headText(r.Right), width)
	}
	for _, m := range record.Members {
		// A schema may write a member elsewhere, once for several records.
		if m.KeySpan.End > 0 && hull(r.Span, m.KeySpan) == r.Span {
			item.Children = append(item.Children, Item{
				Name: quoted(m.Key), Detail: memberText(m), Role: Key,
				Location: Location{f.document.Path, m.KeySpan}, Whole: hull(m.Span, m.KeySpan),
			})
		}
	}
	return item
}

func (f *File) treeOutline() (items []Item) {
	for c := range f.fixture.Cases() {
		if len(items) == maxItems {
			break
		}
		label := c.Tree.LabelSpan(tree.Root).Shift(c.Offset)
		item := Item{
			Name: c.Brief(width / 2), Role: roleOf(grammar.Terminal, c.Tree.Len() > 1),
			Location: Location{f.document.Path, label}, Whole: hull(label, source.Span{Start: c.Offset, End: c.End}),
		}
		if c.Reject {
			item.Detail = "@reject"
		}
		items = append(items, item)
	}
	return items
}

// Search returns the nonterminals, states and tags, in all grammars, whose names
// have the letters of query in order.
func Search(ctx context.Context, s *analysis.Snapshot, query string) (items []Item) {
	for _, path := range s.Files(ctx) {
		if len(items) == maxItems || ctx.Err() != nil {
			break
		}
		if analysis.KindByName(path) == analysis.FixtureFile {
			continue
		}
		f, err := Open(ctx, s, path)
		if err != nil || f.language == nil {
			continue
		}
		seen := map[symbol]bool{}
		for _, o := range occurrences(f.language.Grammar) {
			isListed := o.defines && roleOf(o.op, false) == Nonterminal || o.written == tagPart
			if isListed && !seen[o.symbol] && hasInOrder(o.name, query) && len(items) < maxItems {
				seen[o.symbol] = true
				items = append(items, o.item(f.language))
			}
		}
	}
	return items
}

func hasInOrder(name, letters string) bool {
	name = strings.ToLower(name)
	for _, letter := range strings.ToLower(letters) {
		var found bool
		_, name, found = strings.Cut(name, string(letter))
		if !found {
			return false
		}
	}
	return true
}

// A Call says where the rules of one symbol use another.
type Call struct {
	Item  Item // the other end
	Sites []source.Span
}

// Callable returns the item that stands for a name in the call hierarchy.
func (f *File) Callable(offset int) (Item, bool) {
	t, ok := f.targetAt(offset)
	if !ok || isLocal(t.op) || len(t.definitions()) == 0 {
		return Item{}, false
	}
	return t.definitions()[0].item(t.language), true
}

// Callers returns the nonterminals or states whose rules use a name.
func (f *File) Callers(offset int) []Call {
	return f.calls(offset, func(t, owner, used symbol) (symbol, bool) { return owner, used == t })
}

// Callees returns the nonterminals or states that the rules of a name use.
func (f *File) Callees(offset int) []Call {
	return f.calls(offset, func(t, owner, used symbol) (symbol, bool) {
		return used, owner == t && roleOf(used.op, false) == Nonterminal
	})
}

// calls groups the uses of one symbol in the rules of another by their other end.
func (f *File) calls(offset int, otherEnd func(t, owner, used symbol) (symbol, bool)) (calls []Call) {
	t, ok := f.targetAt(offset)
	if !ok || f.language == nil {
		return nil
	}
	all := occurrences(t.language.Grammar)
	first := map[symbol]occurrence{}
	for _, o := range all {
		if known, ok := first[o.symbol]; !ok || o.defines && !known.defines {
			first[o.symbol] = o
		}
	}
	sites := map[symbol][]source.Span{}
	for _, o := range all {
		if o.rule == nil || o.defines {
			continue
		}
		owner := subject(o.rule)
		if other, ok := otherEnd(t.symbol, symbol{op: owner.Op, name: owner.Name}, o.symbol); ok && first[other].span.End > 0 {
			sites[other] = append(sites[other], o.span)
		}
	}
	for other, spans := range sites {
		calls = append(calls, Call{first[other].item(t.language), spans})
	}
	slices.SortFunc(calls, func(a, b Call) int { return cmp.Compare(a.Sites[0].Start, b.Sites[0].Start) })
	return calls
}
