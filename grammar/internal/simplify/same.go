package simplify

import (
	"slices"
	"strconv"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/internal/container"
)

// HasRulesOf reports whether large has every useful rule of small, whatever the
// nonterminals and parameters are called and the rules cost. Then it also has
// every tree. False says nothing about the languages, and is also the answer if
// b runs out.
//
// It holds if the rules are the same up to names (a bisimulation, found by
// refining a partition of the nonterminals), or if large only adds rules.
func HasRulesOf(b *budget.Budget, large, small *grammar.Grammar) bool {
	large = large.Language()
	small = small.Language()
	if addsRulesTo(large, small) {
		return true
	}
	sides := [2]*grammar.Grammar{useful(large, large.Start), useful(small, small.Start)}
	blocks := equivalentNonterminals(b, sides)
	if blocks[0] == nil {
		return false
	}
	starts := map[string]bool{}
	for _, t := range large.Start {
		starts[blocks[0][t.Name]] = true
	}
	return !slices.ContainsFunc(small.Start, func(t *grammar.Term) bool { return !starts[blocks[1][t.Name]] })
}

// addsRulesTo reports whether large has the start symbols and rules of small, by
// the same names, and means the same by them: under a negation, more rules give
// fewer trees.
func addsRulesTo(large, small *grammar.Grammar) bool {
	has := map[string]bool{}
	for _, r := range large.Rules {
		has[ruleKey(r)] = true
	}
	shared := map[string]bool{}
	for _, r := range small.Rules {
		key := ruleKey(r)
		if !has[key] {
			return false
		}
		shared[key] = true
	}
	if len(shared) < len(has) && small.HasOperators() {
		return false
	}
	return !slices.ContainsFunc(small.Start, func(t *grammar.Term) bool {
		return !slices.ContainsFunc(large.Start, func(other *grammar.Term) bool { return other.Name == t.Name })
	})
}

// equivalentNonterminals gives each nonterminal of two grammars the name of its
// block, which is empty if it has no rule. Those of one block have the same rules,
// up to blocks. It returns nil maps if b runs out.
func equivalentNonterminals(b *budget.Budget, sides [2]*grammar.Grammar) (blocks [2]map[string]string) {
	for count := -1; ; {
		var signatures container.Interner[string]
		var refined [2]map[string]string
		for side, g := range sides {
			refined[side] = map[string]string{}
			for name, rules := range rulesByName(g.Rules) {
				signature := signatureOf(rules, blocks[side])
				if !b.Spend(len(signature)) {
					return [2]map[string]string{}
				}
				refined[side][name] = strconv.Itoa(int(signatures.ID(signature)))
			}
		}
		if signatures.Len() == count {
			return refined
		}
		count = signatures.Len()
		blocks = refined
	}
}

// signatureOf returns a key for the set of a nonterminal's rules, with blocks for names.
func signatureOf(rules []*grammar.Rule, blocks map[string]string) string {
	var keys []string
	for _, r := range rules {
		w := keyWriter{rename: func(name string) string { return blocks[name] }}
		w.term(r.Left)
		w.term(r.Right)
		keys = append(keys, string(w.key))
	}
	slices.Sort(keys)
	var all keyWriter
	for _, key := range slices.Compact(keys) {
		all.name(key)
	}
	return string(all.key)
}
