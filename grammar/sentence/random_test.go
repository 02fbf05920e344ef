package sentence

import (
	"cmp"
	"context"
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/grammar/cost"
	"github.com/treespine/treespine/grammar/generate"
	"github.com/treespine/treespine/grammar/sentence/internal/binarized"
	"github.com/treespine/treespine/grammar/sentence/internal/earley"
	"github.com/treespine/treespine/grammar/sentence/internal/gapped"
	"github.com/treespine/treespine/grammar/sentence/internal/macro"
	"github.com/treespine/treespine/internal/oracle"
	"github.com/treespine/treespine/tree"
)

// randomGrammar returns one of the oracle's grammars, with some ε leaves and costs.
func randomGrammar(rng *rand.Rand, class oracle.Class) *grammar.Grammar {
	var withEpsilons func(t *grammar.Term) *grammar.Term
	withEpsilons = func(t *grammar.Term) *grammar.Term {
		if t.Op == grammar.Terminal && t.Construct == grammar.Plain && len(t.Args) == 0 && rng.IntN(4) == 0 {
			return grammar.NewTerm(grammar.Terminal, "ε")
		}
		return t.MapArgs(withEpsilons)
	}
	g := *oracle.Grammar(rng, class)
	g.Rules = slices.Clone(g.Rules)
	hasCosts := rng.IntN(4) > 0
	for i, r := range g.Rules {
		g.Rules[i] = &grammar.Rule{Left: r.Left, Right: withEpsilons(r.Right)}
		if hasCosts && rng.IntN(2) == 0 {
			g.Rules[i].HasCost = true
			g.Rules[i].Cost = []float64{0, 0, 0.5, 1, 2.25}[rng.IntN(5)]
		}
	}
	return &g
}

// shortSentences returns all those of up to so many words a and b.
func shortSentences(length int) [][]string {
	all := [][]string{nil}
	for i := 0; len(all[i]) < length; i++ {
		all = append(all, append(slices.Clone(all[i]), "a"), append(slices.Clone(all[i]), "b"))
	}
	return all
}

func keyOf(words []string) string { return fmt.Sprintf("%q", words) }

func smallBudget() *budget.Budget { return budget.New(context.Background(), 150_000) }

func compareParses(a, b Parse) int {
	return cmp.Or(cmp.Compare(a.Cost, b.Cost), cmp.Compare(a.Tree.Len(), b.Tree.Len()))
}

// A trial holds the parses of one random grammar against some of its trees.
type trial struct {
	*testing.T
	g       *grammar.Grammar
	counter *cost.Counter
	members map[string][]Parse // by yield
	// listsAll is set if no pattern stands for only some of its trees.
	listsAll bool
}

func newTrial(t *testing.T, g *grammar.Grammar) *trial {
	counter, err := cost.New(g)
	if err != nil {
		t.Fatal(err)
	}
	tr := &trial{T: t, g: g, counter: counter, members: map[string][]Parse{}, listsAll: true}
	for _, r := range g.Rules {
		for term := range r.Right.All() {
			isEndless := term.Op == grammar.Regexp && len(term.Samples(65)) > 64
			if term.Op == grammar.Any || term.IsOperator() || term.Construct != grammar.Plain || isEndless {
				tr.listsAll = false
			}
		}
	}
	return tr
}

func (tr *trial) costOf(t *tree.Tree) float64 {
	costs, err := tr.counter.Subtrees(nil, t, "")
	if err != nil || costs == nil {
		tr.Fatalf("%s has no cost (%v) in\n%s", t, err, tr.g)
	}
	return costs[tree.Root]
}

func (tr *trial) addMember(t *tree.Tree) {
	key := keyOf(t.Yield())
	tr.members[key] = append(tr.members[key], Parse{Tree: t, Cost: tr.costOf(t)})
}

// check reports whether the sentence has a parse.
func (tr *trial) check(p *Parser, words []string) bool {
	const count = 6
	parses, err := p.Parse(smallBudget(), words, count)
	if err != nil && tr.g.Is(grammar.Linear) && tr.g.Is(grammar.Monadic) && !tr.g.HasOperators() {
		tr.Fatalf("%q: %v in\n%s", words, err, tr.g)
	}
	if problem := tr.problem(words, parses, err == nil && len(parses) < count); problem != "" {
		tr.Fatalf("%q gives %v: %s in\n%s", words, parses, problem, tr.g)
	}
	if len(parses) == 0 {
		return false
	}
	best, _ := p.Parse(smallBudget(), words, 1)
	if len(best) != 1 || !tree.Identical(best[0].Tree, tree.Root, parses[0].Tree, tree.Root) {
		tr.Fatalf("%q gives %v alone, and %v among others in\n%s", words, best, parses, tr.g)
	}
	return true
}

func (tr *trial) problem(words []string, parses []Parse, areAll bool) string {
	for i, parse := range parses {
		isSame := func(other Parse) bool { return tree.Identical(other.Tree, tree.Root, parse.Tree, tree.Root) }
		switch {
		case !slices.Equal(parse.Tree.Yield(), words):
			return "a wrong yield"
		case parse.Tree.Len() <= oracle.MaxNodes && !oracle.Member(tr.g, parse.Tree):
			return "no member"
		case slices.ContainsFunc(parses[:i], isSame):
			return "a tree twice"
		case parse.Cost < tr.costOf(parse.Tree), tr.listsAll && parse.Cost > tr.costOf(parse.Tree):
			return "a wrong cost"
		case tr.listsAll && i > 0 && compareParses(parses[i-1], parse) > 0:
			return "a wrong order"
		}
	}
	for _, member := range tr.members[keyOf(words)] {
		isListed := slices.ContainsFunc(parses, func(p Parse) bool { return tree.Equal(p.Tree, tree.Root, member.Tree, tree.Root) })
		isDue := areAll || len(parses) > 0 && compareParses(member, parses[len(parses)-1]) < 0
		if isDue && !isListed && (tr.listsAll || len(parses) == 0) {
			return fmt.Sprint("it lacks ", member)
		}
	}
	return ""
}

var classes = map[string]oracle.Class{
	"regular":                 {},
	"regular with patterns":   {Patterns: true},
	"records and operators":   {Patterns: true, Records: true, Operators: true},
	"monadic":                 {MaxRank: 1},
	"monadic with patterns":   {MaxRank: 1, Patterns: true},
	"several parameters":      {MaxRank: 2},
	"copying":                 {MaxRank: 2, Copying: true},
	"copying with everything": {MaxRank: 2, Copying: true, Patterns: true, Records: true, Operators: true},
}

func TestParsesAreTheCheapestAmongAllSmallTrees(t *testing.T) {
	const grammars = 30
	small := oracle.Trees(append([]grammar.Symbol{{Name: "ε"}}, oracle.Symbols...), 4)
	for name, class := range classes {
		t.Run(name, func(t *testing.T) {
			accepted := 0
			for seed := range grammars {
				rng := oracle.Rand(seed)
				tr := newTrial(t, randomGrammar(rng, class))
				sentences := shortSentences(3)
				for _, candidate := range slices.Concat(small, oracle.Samples(rng, tr.g, 12)) {
					if candidate.Len() <= 20 && oracle.Member(tr.g, candidate) {
						tr.addMember(candidate)
						sentences = append(sentences, candidate.Yield())
					}
				}
				accepted += tr.checkAll(sentences)
			}
			if accepted < grammars {
				t.Errorf("only %d sentences were accepted", accepted)
			}
		})
	}
}

func TestParsesComeAsGenerateListsThem(t *testing.T) {
	for _, class := range []oracle.Class{{}, {MaxRank: 1}} {
		accepted := 0
		for seed := range 100 {
			tr := newTrial(t, randomGrammar(oracle.Rand(1000+seed), class))
			var sentences [][]string
			for member, err := range generate.Cheapest(smallBudget(), tr.g, "") {
				if err != nil || len(sentences) == 40 || len(member.Yield()) > 7 || member.Len() > 30 {
					break
				}
				tr.addMember(member)
				sentences = append(sentences, member.Yield())
			}
			accepted += tr.checkAll(sentences)
		}
		if accepted < 100 {
			t.Errorf("only %d sentences were accepted", accepted)
		}
	}
}

// checkAll returns how many distinct sentences have a parse.
func (tr *trial) checkAll(sentences [][]string) (accepted int) {
	p, err := Compile(nil, tr.g, "")
	if err != nil {
		tr.Fatalf("%v in\n%s", err, tr.g)
	}
	if _, err := p.wholeLanguage(nil); err != nil { // or the first rejection would pay for it
		tr.Fatal(err)
	}
	slices.SortFunc(sentences, slices.Compare)
	for _, words := range slices.CompactFunc(sentences, slices.Equal) {
		if len(words) <= 7 && tr.check(p, words) {
			accepted++
		}
	}
	return accepted
}

// The engines share no algorithm, so each is a second opinion on the others.
func TestEnginesAgreeOnWhatCanComeNext(t *testing.T) {
	for seed := range 200 {
		source := randomGrammar(oracle.Rand(seed), oracle.Class{MaxRank: seed % 2, Patterns: seed%4 == 0})
		g, _, err := binarized.Compile(nil, source, binarized.AllTrees)
		if err != nil {
			t.Fatal(err)
		}
		linear := g.LinearMonadic(nil)
		if linear == nil {
			continue
		}
		engines := []engine{macro.New(source, g), gapped.New(linear)}
		if !linear.Has(binarized.Apply) {
			engines = append(engines, earley.New(nil, linear))
		}
		lexicon := binarized.NewLexicon(g)
		for _, words := range shortSentences(3) {
			var answers []string
			for _, e := range engines {
				in := lexicon.Input(nil, words)
				isSentence := e.Accepts(nil, in)
				in.Rest = lexicon.Symbols()
				answers = append(answers, fmt.Sprint(isSentence, e.Accepts(nil, in), e.Next(nil, in)))
			}
			if len(slices.Compact(slices.Clone(answers))) > 1 {
				t.Fatalf("%q: %q in\n%s", words, answers, source)
			}
		}
	}
}
