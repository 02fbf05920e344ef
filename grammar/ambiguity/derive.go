package ambiguity

import (
	"slices"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/grammar/internal/childnfa"
	"github.com/treespine/treespine/internal/container"
	"github.com/treespine/treespine/tree"
)

// A deriver finds two derivations of a given tree, under any context-free tree
// grammar. It works from the leaves up, like the demand engine of package recognize,
// but keeps derivations and not only verdicts. What it learns of a subtree holds
// for the next tree too.
type deriver struct {
	b     *budget.Budget
	rules *ruleSet
	// The rules that start with a terminal, by its name, and all the others.
	byLabel map[string][]*grammar.Rule
	others  []*grammar.Rule

	names    container.Interner[string] // of labels and parameters
	subtrees container.ListInterner
	solved   int32 // the subtrees below this number have all their derivations
	derived  map[nonterminalAt]partials
	matched  map[termAt]partials
	patterns map[*grammar.Term]*pattern

	tree *tree.Tree
	ids  []int32 // the number of the subtree at each of its nodes
}

type nonterminalAt struct {
	name    string
	subtree int32
}

type termAt struct {
	term    *grammar.Term
	subtree int32
}

// A pattern is a Terminal or Regexp, ready to be tried.
type pattern struct {
	matches  func(label string) bool
	nfa      childnfa.NFA
	start    int32
	closures *childnfa.Closures
}

// entrySteps pays for an entry in one of a deriver's maps.
const entrySteps = 16

func newDeriver(b *budget.Budget, rules *ruleSet) *deriver {
	d := &deriver{
		b:        b,
		rules:    rules,
		byLabel:  map[string][]*grammar.Rule{},
		derived:  map[nonterminalAt]partials{},
		matched:  map[termAt]partials{},
		patterns: map[*grammar.Term]*pattern{},
	}
	for _, r := range rules.Rules {
		if r.Right.Op == grammar.Terminal {
			d.byLabel[r.Right.Name] = append(d.byLabel[r.Right.Name], r)
		} else {
			d.others = append(d.others, r)
		}
	}
	return d
}

// witness returns nil if t has fewer than two derivations, or the budget runs out.
func (d *deriver) witness(t *tree.Tree) *Witness {
	d.tree = t
	d.ids = make([]int32, t.Len())
	var key []int32
	for n := tree.Node(t.Len() - 1); n >= 0 && d.b.Spend(4); n-- {
		key = append(key[:0], d.names.ID(t.Label(n)))
		if t.IsString(n) {
			key = append(key, none)
		}
		for child := range t.Children(n) {
			key = append(key, d.ids[child])
		}
		var isNew bool
		d.ids[n], isNew = d.subtrees.Intern(key)
		if isNew {
			d.solve(n)
			d.solved++
		}
	}
	var whole partials
	for _, start := range d.rules.Start {
		whole.addAll(d.b, d.derived[nonterminalAt{start.Name, d.ids[tree.Root]}])
	}
	if len(whole) < 2 || !d.b.Spend(0) {
		return nil
	}
	return &Witness{t, [2][]Step{whole[0].steps, whole[1].steps}}
}

// solve finds the derivations of the subtree at n from each nonterminal. Some rules
// rest on others at the same node, so those are applied until nothing is new.
func (d *deriver) solve(n tree.Node) {
	d.b.Spend(entrySteps)
	for _, r := range d.byLabel[d.tree.Label(n)] {
		d.apply(r, n)
	}
	for grew := true; grew && d.b.Spend(1); {
		grew = false
		for _, r := range d.others {
			if d.apply(r, n) {
				grew = true
			}
		}
	}
}

// apply adds the derivations that start with r, and reports whether any is kept.
func (d *deriver) apply(r *grammar.Rule, n tree.Node) (grew bool) {
	var first partial
	if written := d.rules.steps[r]; written != nil {
		first.steps = []Step{{written, 0}}
	}
	key := nonterminalAt{r.Left.Name, d.ids[n]}
	for _, rest := range d.derive(r.Right, n) {
		p := first.with(d.b, rest, 0)
		for i, need := range p.demands {
			name := d.names.Key(need.parameter)
			position := slices.IndexFunc(r.Left.Args, func(t *grammar.Term) bool { return t.Name == name })
			p.demands[i].parameter = int32(position)
		}
		known := d.derived[key]
		if known.add(d.b, p) {
			d.b.Spend(entrySteps)
			d.derived[key] = known
			grew = true
		}
	}
	return grew
}

// derive returns the derivations of the subtree at n from a term that is no group.
func (d *deriver) derive(t *grammar.Term, n tree.Node) partials {
	switch {
	case !d.b.Spend(2):
		return nil
	case t.Op == grammar.Any:
		return partials{{}}
	case t.Op == grammar.Parameter:
		return partials{{demands: []demand{{d.names.ID(t.Name), 0}}}}
	case t.Op == grammar.Nonterminal && len(t.Args) == 0:
		return d.derived[nonterminalAt{t.Name, d.ids[n]}]
	case t.Op == grammar.Terminal && t.Name != d.tree.Label(n):
		return nil
	}
	key := termAt{t, d.ids[n]}
	found, ok := d.matched[key]
	if ok {
		return found
	}
	switch t.Op {
	case grammar.Nonterminal:
		found = d.deriveCall(t, n)
	case grammar.Or:
		for _, option := range t.Args {
			found.addAll(d.b, d.derive(option, n))
		}
	default:
		found = d.deriveChildren(t, n)
	}
	if key.subtree < d.solved {
		d.b.Spend(entrySteps)
		d.matched[key] = found
	}
	return found
}

// deriveCall meets each demand of the nonterminal with a derivation from its argument.
func (d *deriver) deriveCall(call *grammar.Term, n tree.Node) (all partials) {
	for _, body := range d.derived[nonterminalAt{call.Name, d.ids[n]}] {
		sofar := partials{{steps: body.steps}}
		for _, need := range body.demands {
			var longer partials
			longer.addProduct(d.b, sofar, d.derive(call.Args[need.parameter], n+need.node), need.node)
			sofar = longer
		}
		all.addAll(d.b, sofar)
	}
	return all
}

// deriveChildren is derive for a Terminal or Regexp.
func (d *deriver) deriveChildren(t *grammar.Term, n tree.Node) (all partials) {
	p := d.patternOf(t)
	fitsKind := t.MatchesNonStrings()
	if d.tree.IsString(n) {
		fitsKind = t.MatchesStrings()
	}
	if !fitsKind || !p.matches(d.tree.Label(n)) {
		return nil
	}
	sofar := make([]partials, len(p.nfa)) // by state
	sofar[p.start] = partials{{}}
	for child := range d.tree.Children(n) {
		if !d.b.Spend(len(p.nfa)) {
			return nil
		}
		longer := make([]partials, len(p.nfa))
		for state, before := range sofar {
			if before == nil {
				continue
			}
			for _, id := range p.closures.Of(int32(state)).Reads {
				read := p.nfa[id]
				longer[read.Next].addProduct(d.b, before, d.derive(read.Child, child), child-n)
			}
		}
		sofar = longer
	}
	for state, found := range sofar {
		if found != nil && p.closures.Of(int32(state)).Accepts {
			all.addAll(d.b, found)
		}
	}
	return all
}

func (d *deriver) patternOf(t *grammar.Term) *pattern {
	p := d.patterns[t]
	if p == nil {
		p = &pattern{matches: t.Matcher()}
		p.start = p.nfa.Add(t.Args)
		p.closures = childnfa.NewClosures(d.b, p.nfa)
		d.patterns[t] = p
	}
	return p
}
