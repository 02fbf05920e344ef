package editor

import (
	"cmp"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/treespine/treespine/analysis"
	"github.com/treespine/treespine/internal/costtext"
	"github.com/treespine/treespine/tree"
	"github.com/treespine/treespine/tree/source"
)

// maxParseRows is how many lines of a hover one parse may take.
const maxParseRows = 10

// sentenceAt returns the @sentence that a cursor touches.
func (f *File) sentenceAt(offset int) (analysis.Case, bool) {
	if f.fixture == nil {
		return analysis.Case{}, false
	}
	c, ok := f.fixture.CaseAt(offset)
	return c, ok && c.Tree.IsSentence()
}

// parsedWordAt returns the leaf of the cheapest parse for the word at a cursor.
func (f *File) parsedWordAt(offset int) (node, *analysis.Parse, bool) {
	c, ok := f.sentenceAt(offset)
	if !ok {
		return node{}, nil, false
	}
	p := analysis.CheapestParse(f.ctx, f.fixture, c)
	if p == nil {
		return node{}, nil, false
	}
	n := node{Case: p.Case, tree: p.Tree, at: p.LeafAt(offset)}
	return n, p, n.at != tree.None
}

// hoverSentence shows the cheapest parse and the next, and on a word where it comes from.
func (f *File) hoverSentence(h *Hover, c analysis.Case, offset int) {
	h.Span = source.Span{Start: c.Offset, End: c.End}
	if c.Language == nil {
		return
	}
	cheapest := analysis.CheapestParse(f.ctx, f.fixture, c)
	if cheapest == nil {
		f.hoverUnparsed(h, c)
		return
	}
	f.showParse(h, "cheapest parse", cheapest)
	switch second, err := analysis.SecondParse(f.budget(), c); {
	case err != nil:
		h.add("other parses", "too costly to find")
	case second == nil:
		h.add("other parses", "none")
	default:
		f.showParse(h, "next parse", second)
	}
	if c.Language.Transducer() != nil {
		f.showTranslation(h, c)
	}
	if n, p, ok := f.parsedWordAt(offset); ok {
		h.Span = p.Phrases()[n.at]
		f.showWord(h, n)
	}
}

func (f *File) hoverUnparsed(h *Hover, c analysis.Case) {
	if !c.Reject { // a diagnostic has the reason
		return
	}
	if verdict, why := analysis.WhyNotAccepted(f.ctx, f.fixture, c); verdict == analysis.Reject {
		h.add("rejected, as expected", "%s", why)
	}
}

func (f *File) showParse(h *Hover, label string, p *analysis.Parse) {
	for _, line := range treeLines(p.Tree, f.fixture.File.Notation) {
		h.add(label, "%s", line)
		label = ""
	}
	if p.Language.HasCosts() {
		h.add("  cost", "%s", costtext.Format(p.Cost))
	}
}

func (f *File) showTranslation(h *Hover, c analysis.Case) {
	text, unique, err := analysis.Translation(f.budget(), c)
	text = cmp.Or(source.Clip(text, width), "ε")
	switch {
	case err != nil:
	case unique:
		h.add("translation", "%s", text)
	default:
		h.add("a translation", "%s", text)
	}
}

// showWord says which rule gives a word of the cheapest parse, and what is above it.
func (f *File) showWord(h *Hover, n node) {
	if d := f.derivation(n); d != nil {
		if p, _, ok := production(d, n.at); ok {
			h.add(quoted(n.label())+" is produced by", "%s", h.cite(n.Language, d.Steps[p.Step].Rule))
		}
	}
	h.add("path", "%s", spineText(n.tree, n.tree.Path(n.at), n.at))
}

// A treeLine is a line of a tree in a hover: a whole subtree, or only its label if
// its children have lines of their own.
type treeLine struct {
	node     tree.Node
	depth    int
	isBroken bool
}

// treeLines lays a tree out for a hover. It breaks the first subtree that is too wide
// for its line until the lines run out, and abridges those that are left.
func treeLines(t *tree.Tree, in tree.Notation) []string {
	room := func(l treeLine) int { return max(lineWidth-2*l.depth, lineWidth/2) }
	lines := []treeLine{{node: tree.Root}}
	for i := 0; i < len(lines); i++ {
		l := lines[i]
		fits := utf8.RuneCountInString(t.BriefIn(l.node, 4*lineWidth, in)) <= room(l) && t.Size(l.node) <= room(l)
		if fits || t.Size(l.node) == 1 || len(lines)+t.Rank(l.node) > maxParseRows {
			continue
		}
		lines[i].isBroken = true
		var children []treeLine
		for child := range t.Children(l.node) {
			children = append(children, treeLine{node: child, depth: l.depth + 1})
		}
		lines = slices.Insert(lines, i+1, children...)
	}

	before, open, between, end := punctuationOf(in)
	if in != tree.Bracket {
		before, open, between, end = punctuationOf(tree.Term)
	}
	texts := make([]string, len(lines))
	for i, l := range lines {
		text := before + quoted(t.Label(l.node)) + open
		if !l.isBroken {
			text = t.BriefIn(l.node, room(l), in)
			if i+1 < len(lines) {
				text += strings.Repeat(end, l.depth-lines[i+1].depth) + between
			} else {
				text += strings.Repeat(end, l.depth)
			}
		}
		texts[i] = strings.Repeat("  ", l.depth) + strings.TrimRight(text, " ")
	}
	return texts
}

// phrasesAround returns the words below each node of the cheapest parse that is
// above the word at a cursor, outermost first.
func (f *File) phrasesAround(offset int) (spans []source.Span) {
	n, p, ok := f.parsedWordAt(offset)
	if !ok {
		return nil
	}
	phrases := p.Phrases()
	for _, above := range n.tree.Path(n.at) {
		spans = append(spans, phrases[above])
	}
	return spans
}

// offerLeaves offers the words that a grammar spells out.
func offerLeaves(l *analysis.Language, offer func(role Role, text, detail string)) {
	for _, s := range l.Grammar.Alphabet() {
		if s.Rank == 0 && s.Name != "ε" {
			offer(Leaf, tree.QuoteWord(s.Name), "")
		}
	}
}
