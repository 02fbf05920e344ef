package infer

import (
	"cmp"
	"slices"
	"strings"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/internal/container"
	"github.com/treespine/treespine/tree"
)

// Productions returns the treebank grammar of the samples. Each label of an inner
// node has a nonterminal, with a rule for each row of children seen below it, the
// commonest first. A label that stands above one word also gets patterns for the
// words that the samples lack. An empty element may be ε, and an ID may be left out.
func Productions(b *budget.Budget, samples []Sample) (*grammar.Grammar, error) {
	if err := checkSamples(samples); err != nil {
		return nil, err
	}
	c := &productionCounter{}
	for _, s := range samples {
		if !b.Spend(nodeSteps * s.Tree.Len()) {
			return nil, b.Err(task)
		}
		c.add(s.Tree)
	}
	if !b.Spend(sortSteps * len(c.productions)) {
		return nil, b.Err(task)
	}
	c.mergeNotes()
	c.mergeUnspoken()
	return c.grammar(), nil
}

// A symbol is a label, as that of a leaf or of an inner node.
type symbol struct {
	label  string
	isLeaf bool
	isNote bool // see unspoken.go
}

// A production is a label above a row of children, as numbers of symbols. The
// root of a tree is the one child of aboveRoot.
type production struct {
	parent   int32
	children []int32
	count    int
	unspoken *grammar.Term // if not nil, it takes the place of the one child
	gaps     []gap         // before each child, and after the last
}

const aboveRoot = -1

type productionCounter struct {
	symbols     container.Interner[symbol]
	numbers     container.ListInterner
	productions []*production
}

func (c *productionCounter) add(t *tree.Tree) {
	isNote := notesIn(t)
	symbolAt := func(n tree.Node) int32 { return c.symbols.ID(symbol{t.Label(n), t.Size(n) == 1, isNote[n]}) }
	row := []int32{aboveRoot, symbolAt(tree.Root)}
	c.count(row)
	for n := range tree.Node(t.Len()) {
		if t.Size(n) == 1 {
			continue
		}
		row = append(row[:0], symbolAt(n))
		for child := range t.Children(n) {
			row = append(row, symbolAt(child))
		}
		c.count(row)
	}
}

// count notes one use of a parent, which is first in the row, above the others.
func (c *productionCounter) count(row []int32) {
	id, isNew := c.numbers.Intern(row)
	if isNew {
		c.productions = append(c.productions, &production{parent: row[0], children: slices.Clone(row[1:])})
	}
	c.productions[id].count++
}

// wordOf returns the leaf that is the only child in a production, if there is one.
func (c *productionCounter) wordOf(p *production) (word string, ok bool) {
	first := c.symbols.Key(p.children[0])
	return first.label, p.parent != aboveRoot && len(p.children) == 1 && first.isLeaf && !slices.ContainsFunc(p.gaps, hasNotes)
}

func hasNotes(g gap) bool { return len(g.notes) > 0 }

// byParent returns the productions of each label: first those of the roots, then
// those of phrases, then those of parts of speech.
func (c *productionCounter) byParent() (roots []*production, others [][]*production) {
	var parents container.Interner[int32]
	for _, p := range c.productions {
		id, isNew := parents.Intern(p.parent)
		if isNew {
			others = append(others, nil)
		}
		others[id] = append(others[id], p)
	}
	for _, list := range others {
		slices.SortStableFunc(list, func(p, q *production) int { return cmp.Compare(q.count, p.count) })
	}
	roots, others = others[0], others[1:]
	rank := func(list []*production) int {
		_, isTag := c.wordOf(list[0])
		switch {
		case list[0].parent == roots[0].children[0]:
			return 0
		case isTag:
			return 2
		}
		return 1
	}
	label := func(list []*production) string { return c.symbols.Key(list[0].parent).label }
	slices.SortFunc(others, func(a, b []*production) int {
		return cmp.Or(cmp.Compare(rank(a), rank(b)), cmp.Compare(label(a), label(b)))
	})
	return roots, others
}

func (c *productionCounter) grammar() *grammar.Grammar {
	namer := grammar.NewNamer()
	terms := c.terms(namer)
	roots, others := c.byParent()
	g := &grammar.Grammar{Kind: grammar.TreeGrammar}
	start := terms[roots[0].children[0]]
	if len(roots) > 1 || start.Op != grammar.Nonterminal {
		start = grammar.NewTerm(grammar.Nonterminal, namer.Fresh("Tree"))
		for _, p := range roots {
			g.Rules = append(g.Rules, &grammar.Rule{Left: start, Right: terms[p.children[0]]})
		}
	}
	g.Start = []*grammar.Term{start}
	fallbacks := fallbacksFor(c.taggedWords())
	for _, list := range others {
		parent := list[0].parent
		label := c.symbols.Key(parent).label
		for _, p := range list {
			right := grammar.NewTerm(grammar.Terminal, label, p.row(terms)...)
			// Without its notes such a root is only a pair of brackets, which a reader drops.
			if label == "" && len(p.children) == 1 && slices.ContainsFunc(p.gaps, hasNotes) {
				right = grammar.NewChoice(right, terms[p.children[0]])
			}
			g.Rules = append(g.Rules, &grammar.Rule{Left: terms[parent], Right: right})
		}
		for _, expression := range fallbacks[parent] {
			right := grammar.NewTerm(grammar.Terminal, label, grammar.NewTerm(grammar.Regexp, expression))
			g.Rules = append(g.Rules, &grammar.Rule{Left: terms[parent], Right: right})
		}
	}
	return g
}

func (c *productionCounter) taggedWords() (tagged []taggedWord) {
	for _, p := range c.productions {
		word, ok := c.wordOf(p)
		if ok && p.unspoken == nil && !c.symbols.Key(p.parent).isNote {
			tagged = append(tagged, taggedWord{word, p.parent, p.count})
		}
	}
	return tagged
}

// terms returns a terminal for each leaf and a nonterminal for each other symbol.
// Labels that are names have the first choice, so that they keep them.
func (c *productionCounter) terms(namer *grammar.Namer) []*grammar.Term {
	terms := make([]*grammar.Term, c.symbols.Len())
	for i, s := range c.symbols.Keys() {
		if s.isLeaf {
			terms[i] = grammar.NewTerm(grammar.Terminal, s.label)
		} else if nameFor(s.label) == s.label {
			terms[i] = grammar.NewTerm(grammar.Nonterminal, namer.Fresh(s.label))
		}
	}
	for i, s := range c.symbols.Keys() {
		if terms[i] == nil {
			terms[i] = grammar.NewTerm(grammar.Nonterminal, namer.Fresh(nameFor(s.label)))
		}
	}
	return terms
}

// markNames has names for the labels that treebanks give to punctuation, and to the root.
var markNames = map[string]string{
	"": "Root", ",": "Comma", ".": "Period", ":": "Colon", ";": "Semicolon", "``": "OpenQuote", "''": "CloseQuote",
	`"`: "Quote", "(": "LRB", ")": "RRB", "-": "Dash", "$": "Dollar", "#": "Hash",
}

// nameFor returns what the nonterminal of a label is called, if that is free.
func nameFor(label string) string {
	name := cmp.Or(markNames[label], label)
	if !grammar.IsName(name) {
		name = grammar.NewNamer().Fresh(name)
	}
	first := []rune(name)[0]
	return strings.ToUpper(string(first)) + strings.TrimPrefix(name, string(first))
}
