package infer

import (
	"slices"
	"strings"
	"unicode"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/internal/container"
	"github.com/treespine/treespine/internal/lazyregexp"
	"github.com/treespine/treespine/tree"
)

// A treebank has leaves that are no words of the sentence: empty elements such as
// *T*-1, and notes such as a tree's ID. A parse has to do without them.

// noteLabels are CorpusSearch's, whose trees have a root without a label.
var noteLabels = []string{"ID", "CODE", "META", "METADATA", "COMMENT"}

// notesIn says by node whether it is a note, or within one.
func notesIn(t *tree.Tree) []bool {
	isNote := make([]bool, t.Len())
	if t.Label(tree.Root) != "" {
		return isNote
	}
	for n := tree.Root; int(n) < t.Len(); n++ {
		if !isNote[n] && t.Size(n) > 1 && slices.Contains(noteLabels, t.Label(n)) {
			for within := n; within < t.Next(n); within++ {
				isNote[within] = true
			}
		}
	}
	return isNote
}

// noteShapes stand for the values of notes that they match, and for no ordinary word.
var noteShapes = []*pattern{
	newPattern("Name", `.*(\pL.*[_.,;:].*\d|\d.*[_;].*\pL).*`),
	newPattern("Remark", `[<{].*[>}]`),
}

var trace = lazyregexp.New(`^\*+[^*]+\*+(-\d+)?$`)

// emptyTag is the Penn Treebank's, for all its empty elements.
const emptyTag = "-NONE-"

// emptyElements returns a test for the leaves that stand for nothing spoken. Without
// emptyTag, a bare * or 0 is one only in a treebank that has traces.
func emptyElements(tagged []taggedWord, label func(tag int32) string) func(taggedWord) bool {
	hasEmptyTag, hasTraces := false, false
	tagsNumbers := map[int32]bool{}
	for _, w := range tagged {
		hasEmptyTag = hasEmptyTag || label(w.tag) == emptyTag
		hasTraces = hasTraces || trace().MatchString(w.word)
		if w.word != "0" && strings.IndexFunc(w.word, unicode.IsDigit) == 0 {
			tagsNumbers[w.tag] = true
		}
	}
	return func(w taggedWord) bool {
		switch {
		case hasEmptyTag:
			return label(w.tag) == emptyTag
		case w.word == "0":
			return hasTraces && !tagsNumbers[w.tag]
		}
		return hasTraces && (w.word == "*" || strings.HasPrefix(w.word, "*-") || trace().MatchString(w.word))
	}
}

// mergeUnspoken leaves each label one production for its empty elements, which ε
// may stand for, and one for each shape of its notes.
func (c *productionCounter) mergeUnspoken() {
	isEmpty := emptyElements(c.taggedWords(), func(tag int32) string { return c.symbols.Key(tag).label })
	type mergeKey struct {
		parent int32
		shape  *pattern // nil for the empty elements
	}
	merged := map[mergeKey]*production{}
	var kept []*production
	for _, p := range c.productions {
		word, ok := c.wordOf(p)
		key := mergeKey{parent: p.parent}
		if ok && c.symbols.Key(p.parent).isNote {
			key.shape = noteShapeOf(word)
		}
		isUnspoken := key.shape != nil || ok && isEmpty(taggedWord{word: word, tag: p.parent})
		if !isUnspoken {
			kept = append(kept, p)
			continue
		}
		if merged[key] == nil {
			merged[key] = &production{parent: p.parent, children: p.children, unspoken: unspokenLeaf(key.shape)}
			kept = append(kept, merged[key])
		}
		into := merged[key]
		into.count += p.count
		if key.shape == nil {
			into.unspoken.Args = append(into.unspoken.Args, grammar.NewTerm(grammar.Terminal, word))
		}
	}
	c.productions = kept
}

func noteShapeOf(value string) *pattern {
	for _, shape := range noteShapes {
		if shape.whole().MatchString(value) {
			return shape
		}
	}
	return nil
}

// unspokenLeaf returns the term for a shape, or for nil a choice that has only ε so far.
func unspokenLeaf(shape *pattern) *grammar.Term {
	if shape != nil {
		return grammar.NewTerm(grammar.Regexp, shape.expression)
	}
	return grammar.NewTerm(grammar.Choice, "", grammar.NewTerm(grammar.Terminal, "ε"))
}

// mergeNotes joins the productions that differ only in notes beside other children.
func (c *productionCounter) mergeNotes() {
	var rows container.ListInterner
	var kept []*production
	for _, p := range c.productions {
		spoken, gaps := c.splitAtNotes(p.children)
		id, isNew := rows.Intern(append([]int32{p.parent}, spoken...))
		if isNew {
			kept = append(kept, &production{parent: p.parent, children: spoken, gaps: make([]gap, len(gaps))})
		}
		into := kept[id]
		into.count += p.count
		for i, notes := range gaps {
			into.gaps[i].add(notes)
		}
	}
	c.productions = kept
}

// splitAtNotes returns the children that are no notes, and the notes before, between
// and after them. A row of notes alone is left whole.
func (c *productionCounter) splitAtNotes(children []int32) (spoken []int32, gaps [][]int32) {
	gaps = [][]int32{nil}
	for _, child := range children {
		if c.symbols.Key(child).isNote {
			gaps[len(spoken)] = append(gaps[len(spoken)], child)
		} else {
			spoken = append(spoken, child)
			gaps = append(gaps, nil)
		}
	}
	if len(spoken) == 0 {
		return children, nil
	}
	return spoken, gaps
}

// A gap is a place beside a child, with the notes that have stood there.
type gap struct {
	notes   []int32
	several bool // at once
}

func (g *gap) add(notes []int32) {
	g.several = g.several || len(notes) > 1
	for _, note := range notes {
		if !slices.Contains(g.notes, note) {
			g.notes = append(g.notes, note)
		}
	}
}

// row returns the children of a production, given the term for each symbol.
func (p *production) row(terms []*grammar.Term) (row []*grammar.Term) {
	if p.unspoken != nil {
		return []*grammar.Term{p.unspoken}
	}
	for i := range len(p.children) + 1 {
		if i < len(p.gaps) && len(p.gaps[i].notes) > 0 {
			row = append(row, p.gaps[i].term(terms))
		}
		if i < len(p.children) {
			row = append(row, terms[p.children[i]])
		}
	}
	return row
}

func (g *gap) term(terms []*grammar.Term) *grammar.Term {
	var options []*grammar.Term
	for _, note := range g.notes {
		options = append(options, terms[note])
	}
	if g.several {
		return grammar.NewTerm(grammar.Star, "", grammar.NewChoice(options...))
	}
	return grammar.NewTerm(grammar.Optional, "", grammar.NewChoice(options...))
}
