package repair

import (
	"slices"
	"unicode"
	"unicode/utf8"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/internal/states"
	"github.com/treespine/treespine/tree"
)

// missingAlternative returns a rule that would allow what r changes.
func (s *search) missingAlternative(r Repair, sites []site) *grammar.Rule {
	at := placedNode{r.node, r.placeOfNode()}
	nodes := []placedNode{at}
	if p := at.place; p != nil && p.parent != tree.None {
		nodes = append(nodes, placedNode{p.parent, p.outer})
		// If some nonterminal derives the node, it is its parent that is new.
		if s.deriver(r.node) != "" {
			nodes[0], nodes[1] = nodes[1], nodes[0]
		}
	}
	for _, at := range nodes {
		// A rule must not spell out another mistake.
		if slices.ContainsFunc(sites, func(other site) bool {
			n := other.edited()
			return n != r.node && at.node <= n && n < s.tree.Next(at.node)
		}) {
			continue
		}
		right := s.rightSide(at.node)
		syms, _ := s.expectedSymbols(at.place)
		left := s.nameAmong(syms, at.node, func(sym states.Sym) bool { return s.accepts(at.place, s.Only(sym)) })
		if left != "" && right != nil {
			return &grammar.Rule{Left: grammar.NewTerm(grammar.Nonterminal, left), Right: right}
		}
	}
	return nil
}

// nameAmong returns a nonterminal that fits, preferring one named like n.
func (s *search) nameAmong(syms []states.Sym, n tree.Node, fits func(states.Sym) bool) (name string) {
	for _, sym := range syms {
		if next := s.Symbols[sym].Name; next != "" && (name == "" || next == s.tree.Label(n)) && fits(sym) {
			name = next
		}
	}
	return name
}

// deriver returns a nonterminal that derives the subtree at n, if there is one.
func (s *search) deriver(n tree.Node) string {
	return s.nameAmong(slices.Collect(s.Derivers(s.states.At(n))), n, func(states.Sym) bool { return true })
}

// rightSide describes the subtree at n by the nonterminals of its children, and
// spells out small ones that have none.
func (s *search) rightSide(n tree.Node) *grammar.Term {
	t := s.vocabulary().terminal(s.tree.Label(n), s.tree.Rank(n))
	for c := range s.tree.Children(n) {
		child := grammar.NewTerm(grammar.Nonterminal, s.deriver(c))
		if child.Name == "" {
			if s.tree.Size(c) > smallSubtree {
				return nil
			}
			child = s.rightSide(c)
		}
		t.Args = append(t.Args, child)
	}
	return t
}

// A vocabulary is the names that a grammar uses without quotes.
type vocabulary struct {
	names     map[string]bool
	terminals map[grammar.Symbol]bool
	roots     map[string]bool // the labels at the root of a rule
	declared  bool
	hasTypes  bool // the grammar has leaf types, lists or records
}

func newVocabulary(g *grammar.Grammar) vocabulary {
	v := vocabulary{names: map[string]bool{}, terminals: map[grammar.Symbol]bool{}, declared: g.Terminals != nil}
	v.roots = map[string]bool{}
	for _, r := range g.Rules {
		v.names[r.Left.Name] = true
		if r.Right.Op == grammar.Terminal {
			v.roots[r.Right.Name] = true
		}
		for t := range r.Right.All() {
			v.names[t.Name] = true
			v.hasTypes = v.hasTypes || t.Construct != grammar.Plain
			if t.Op == grammar.Terminal && !t.Quoted {
				v.terminals[grammar.Symbol{Name: t.Name, Rank: len(t.Args)}] = true
			}
		}
	}
	return v
}

// terminal returns a term that the grammar will read as this terminal, and
// not warn about.
func (v vocabulary) terminal(name string, rank int) *grammar.Term {
	first, _ := utf8.DecodeRuneInString(name)
	t := grammar.NewTerm(grammar.Terminal, name)
	isKnown := v.terminals[grammar.Symbol{Name: name, Rank: rank}]
	t.Quoted = !isKnown && (v.names[name] || v.declared || unicode.IsUpper(first))
	return t
}

// isFieldName reports whether t is a terminal that only ever names a part of
// another node, as a key does.
func (v vocabulary) isFieldName(t *grammar.Term) bool {
	return t.Op == grammar.Terminal && !v.roots[t.Name]
}
