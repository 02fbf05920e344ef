package normal

import (
	"slices"
	"strings"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/grammar/internal/childnfa"
	"github.com/treespine/treespine/grammar/internal/operand"
)

// lower turns each rule of g into words. For the Chomsky-like form, a word is a
// letter alone or at most two symbols.
func lower(b *budget.Budget, g *grammar.Grammar, form grammar.Property) (*converter, error) {
	if err := operand.Grammars(g); err != nil {
		return nil, err
	}
	if err := requireLinearMonadic(g.Rules, form); err != nil {
		return nil, err
	}
	c := &converter{
		budget:   b,
		input:    g,
		form:     form,
		named:    map[string]*symbol{},
		byRef:    map[*grammar.Term]*symbol{},
		letters:  map[string]*letter{},
		children: map[*grammar.Term]*child{},
		helpers:  map[helperKey]*symbol{},
	}
	alternatives := map[*symbol]int{}
	for _, r := range g.Rules {
		alternatives[c.nonterminal(r.Left)]++
	}
	for _, start := range g.Start {
		c.starts = append(c.starts, c.nonterminal(start))
	}
	// A nonterminal such as B -> b serves wherever a helper for b is needed.
	for _, r := range g.Rules {
		left := c.nonterminal(r.Left)
		if alternatives[left] > 1 || !r.Is(grammar.Chomsky) {
			continue
		}
		words := lowering{c, r}.words(r.Right).of(left.monadic)
		if len(words) == 1 && words[0].letter != nil && !hasChoiceOfParameter(r.Right) {
			c.helpers[helperKey{words[0].key(), r.Weight()}] = left
		}
	}
	for _, r := range g.Rules {
		if !b.Spend(1) {
			break
		}
		lowering{c, r}.rule()
	}
	return c, nil
}

// hasChoiceOfParameter reports whether a parameter stands in a group.
func hasChoiceOfParameter(t *grammar.Term) bool {
	for _, child := range t.Args {
		for part := range child.All() {
			if part.Op == grammar.Parameter && part != child {
				return true
			}
		}
	}
	return false
}

// A lowering turns one rule into words.
type lowering struct {
	*converter
	source *grammar.Rule
}

// readings are the ways to read a term as a word. Under a choice, one term can
// both keep the parameter and drop it.
type readings struct{ keeping, dropping []word }

func (r readings) of(monadic bool) []word {
	if monadic {
		return r.keeping
	}
	return r.dropping
}

// length returns the number of symbols in all the chains.
func (r readings) length() int {
	n := 0
	for _, w := range slices.Concat(r.keeping, r.dropping) {
		n += len(w.chain)
	}
	return n
}

// rule gives the left side of the source its words.
func (l lowering) rule() {
	left := l.nonterminal(l.source.Left)
	all := l.words(l.source.Right)
	unchanged := len(all.keeping)+len(all.dropping) == 1 && l.source.Is(l.form)
	for _, w := range all.of(left.monadic) {
		r := l.wholeRule(w)
		r.unchanged = unchanged
		l.add(left, r)
	}
	if left.monadic {
		for _, w := range all.dropping {
			l.add(l.constantOf(left), l.wholeRule(w))
		}
	}
}

// wholeRule returns the rule that takes the place of the source, and bears its @cost.
func (l lowering) wholeRule(w word) rule { return l.partRule(l.shorten(w)).plus(l.source.Cost) }

// partRule returns a rule for some of the source.
func (l lowering) partRule(w word) rule {
	r := rule{word: w, source: l.source}
	if !l.source.HasCost {
		r.cost = w.defaultCost()
	}
	return r
}

// words returns the ways to read t along a spine.
func (l lowering) words(t *grammar.Term) readings {
	switch {
	case t.Op == grammar.Parameter:
		return readings{keeping: []word{{}}}
	case t.Op == grammar.Nonterminal && len(t.Args) == 0:
		return readings{dropping: []word{{chain: []*symbol{l.nonterminal(t)}}}}
	case t.Op == grammar.Nonterminal:
		var all readings
		head := word{chain: []*symbol{l.nonterminal(t)}}
		arg := l.child(t.Args[0])
		if arg.keeps {
			all.keeping = []word{head.then(arg.keeping...)}
		}
		if arg.drops {
			all.dropping = []word{head.then(arg.dropping...)}
		}
		return all
	case t.Op == grammar.Or:
		var all readings
		for _, option := range t.Args {
			own := l.words(option)
			all.keeping = append(all.keeping, own.keeping...)
			all.dropping = append(all.dropping, own.dropping...)
		}
		return all
	}
	children := l.child(grammar.NewTerm(grammar.Sequence, "", t.Args...))
	return readings{l.wordsForCuts(t, l.cutsAtParameter(t.Args)), l.withoutParameter(t, children)}
}

// withoutParameter returns the words of a terminal that holds no parameter. The
// Chomsky-like form sends the spine through the last child. The Greibach-like
// form needs a spine only where a child is an application.
func (l lowering) withoutParameter(t *grammar.Term, children *child) []word {
	if !children.drops {
		return nil
	}
	if l.form == grammar.Chomsky {
		var words []word
		if children.optional {
			words = []word{{letter: l.letter(t, nil)}}
		}
		return append(words, l.wordsForCuts(t, children.atEnd(l.budget))...)
	}
	for i, arg := range slices.Backward(t.Args) {
		if arg.Op == grammar.Nonterminal && len(arg.Args) > 0 {
			return l.wordsForCuts(t, []cut{l.cutAt(t.Args, childnfa.Route{i}, children.parts[i].dropping)})
		}
	}
	return []word{{letter: l.letter(t, children.side)}}
}

// wordsForCuts returns a word for each cut of the children of t.
func (l lowering) wordsForCuts(t *grammar.Term, cuts []cut) []word {
	var words []word
	for _, c := range cuts {
		if !l.budget.Spend(1) {
			return nil
		}
		children := slices.Concat(c.before, []*grammar.Term{hole}, c.after)
		words = append(words, word{l.letter(t, children), c.chain})
	}
	return words
}

// shorten cuts a word down to what the form allows.
func (l lowering) shorten(w word) word {
	if l.form != grammar.Chomsky || len(w.chain) == 0 {
		return w
	}
	chain := l.chain([]word{w}, true)
	if len(chain) > 2 {
		chain = []*symbol{chain[0], l.fold(chain[1:])}
	}
	return word{chain: chain}
}

// chain returns symbols that together derive just the given words.
func (l lowering) chain(words []word, monadic bool) []*symbol {
	w := words[0]
	switch {
	case len(words) > 1:
		s := l.newPart(monadic)
		for _, w := range words {
			l.add(s, l.partRule(l.shorten(w)))
		}
		return []*symbol{s}
	case w.letter == nil:
		return w.chain
	case len(w.chain) == 0:
		return []*symbol{l.helperFor(w, monadic)}
	case !monadic && l.form == grammar.Greibach:
		return []*symbol{l.helperFor(w, false)}
	}
	return append([]*symbol{l.helperFor(word{letter: w.letter}, true)}, w.chain...)
}

// fold returns one symbol for a chain, by way of pairs.
func (l lowering) fold(chain []*symbol) *symbol {
	rest := chain[len(chain)-1]
	for _, s := range slices.Backward(chain[:len(chain)-1]) {
		rest = l.helperFor(word{chain: []*symbol{s, rest}}, rest.monadic)
	}
	return rest
}

// helperFor returns a symbol whose only rule is w.
func (l lowering) helperFor(w word, monadic bool) *symbol {
	r := l.partRule(w)
	key := helperKey{w.key(), r.cost}
	s := l.helpers[key]
	if s != nil {
		return s
	}
	switch {
	case w.letter != nil && w.letter.term.Op == grammar.Any:
		s = l.newSymbol("Any", false)
	case w.letter != nil && w.letter.term.Construct.IsLeafType() && w.letter.term.Op == grammar.Regexp:
		typeName, _, _ := strings.Cut(w.letter.term.String(), " ")
		s = l.newSymbol("T_"+strings.Trim(typeName, "<>"), false)
	case w.letter != nil && w.letter.term.Op == grammar.Terminal:
		s = l.newSymbol("T_"+w.letter.term.Name, monadic)
	default:
		s = l.newPart(monadic)
	}
	l.helpers[key] = s
	l.add(s, r)
	return s
}

// newPart returns a helper named after the left side of the rule.
func (l lowering) newPart(monadic bool) *symbol {
	s := l.newSymbol(l.source.Left.Name, monadic)
	s.numbered = true
	return s
}
