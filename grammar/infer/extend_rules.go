package infer

import (
	"maps"
	"slices"
	"strconv"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/internal/childnfa"
	"github.com/treespine/treespine/grammar/internal/hypergraph"
	"github.com/treespine/treespine/grammar/recognize"
	"github.com/treespine/treespine/tree"
)

// A ruleIndex has the parts of a grammar that can be fitted to a node.
type ruleIndex struct {
	*extension
	rulesOf map[string][]*grammar.Rule // of the nonterminals without parameters
	uses    map[string]int
	// frozen has the nonterminals that must stay as they are: widening one under
	// a ! would lose trees, and one of a @forbid would forbid more.
	frozen map[string]bool
	// private has those that no new term may name: they serve only a @forbid, or
	// they have parameters in them, which no operand may.
	private map[string]bool

	patterns    map[*grammar.Term]*nodePattern
	byLabel     map[string][]*nodePattern // those with a name, and once a label is looked up, all that fit
	resolved    map[string]bool
	regexps     []*nodePattern
	parents     map[*grammar.Term]*grammar.Term // the group that a term stands in
	isValue     map[*grammar.Term]bool          // of a member
	isOnlyChild map[*grammar.Term]bool
	leads       map[*grammar.Term][]*grammar.Term

	opaque map[*grammar.Term]string // the nonterminal of probes for each
	probes *recognize.Recognizer
}

// A nodePattern is a terminal or regular expression of a rule, with its children.
type nodePattern struct {
	*grammar.Term
	number int
	rule   *grammar.Rule
	record *grammar.Record // nil unless it is one
	row    []*grammar.Term // its children, after any members
	nfa    *rowNFA         // built on first use
}

func newRuleIndex(x *extension) *ruleIndex {
	r := &ruleIndex{
		extension:   x,
		rulesOf:     map[string][]*grammar.Rule{},
		uses:        map[string]int{},
		patterns:    map[*grammar.Term]*nodePattern{},
		byLabel:     map[string][]*nodePattern{},
		resolved:    map[string]bool{},
		parents:     map[*grammar.Term]*grammar.Term{},
		isValue:     map[*grammar.Term]bool{},
		isOnlyChild: map[*grammar.Term]bool{},
		leads:       map[*grammar.Term][]*grammar.Term{},
		opaque:      map[*grammar.Term]string{},
	}
	probes := *x.g
	probes.Rules = slices.Clip(probes.Rules)
	for _, rule := range x.g.Rules {
		for t := range rule.Right.All() {
			if t.Op == grammar.Nonterminal {
				r.uses[t.Name]++
			}
		}
		if len(rule.Left.Args) == 0 {
			r.rulesOf[rule.Left.Name] = append(r.rulesOf[rule.Left.Name], rule)
			r.index(rule, rule.Right, &probes)
		}
	}
	r.frozen, r.private = restrictedNonterminals(x.g)
	r.probes = recognize.Compile(&probes)
	return r
}

// isOpaque reports whether t is only ever tested, and not looked into.
func isOpaque(t *grammar.Term) bool {
	return t.Op == grammar.Not || t.Op == grammar.Below || t.Op == grammar.Nonterminal && len(t.Args) > 0
}

func (r *ruleIndex) index(rule *grammar.Rule, t *grammar.Term, probes *grammar.Grammar) {
	switch {
	case isOpaque(t):
		// No file can have a name with a space.
		r.opaque[t] = "probe " + strconv.Itoa(len(r.opaque))
		probes.Rules = append(probes.Rules, &grammar.Rule{Left: grammar.NewTerm(grammar.Nonterminal, r.opaque[t]), Right: t})
	case t.Op == grammar.Terminal || t.Op == grammar.Regexp:
		for _, part := range r.addPattern(rule, t) {
			r.index(rule, part, probes)
		}
	default:
		for _, part := range t.Args {
			r.parents[part] = t
			r.index(rule, part, probes)
		}
	}
}

// addPattern returns the values of t's members, and its children.
func (r *ruleIndex) addPattern(rule *grammar.Rule, t *grammar.Term) (parts []*grammar.Term) {
	p := &nodePattern{Term: t, number: len(r.patterns), rule: rule, row: t.Args}
	r.patterns[t] = p
	if t.Op == grammar.Regexp {
		r.regexps = append(r.regexps, p)
	} else {
		r.byLabel[t.Name] = append(r.byLabel[t.Name], p)
	}
	record, isRecord := t.Record()
	if isRecord {
		p.record = &record
		p.row = record.Children
		for _, m := range record.Members {
			parts = append(parts, m.Value)
			r.isValue[m.Value] = true
		}
	}
	if len(p.row) == 1 {
		r.isOnlyChild[p.row[0]] = true
	}
	return append(parts, p.row...)
}

// patternsFor returns the patterns whose label fits, in the order of the file.
func (r *ruleIndex) patternsFor(label string) []*nodePattern {
	if r.resolved[label] {
		return r.byLabel[label]
	}
	r.resolved[label] = true
	r.budget.Spend(len(r.regexps))
	for _, p := range r.regexps {
		if r.matcher(p.Term)(label) {
			r.byLabel[label] = append(r.byLabel[label], p)
		}
	}
	slices.SortFunc(r.byLabel[label], func(a, b *nodePattern) int { return a.number - b.number })
	return r.byLabel[label]
}

func (x *extension) matcher(t *grammar.Term) func(string) bool {
	if x.matchers == nil {
		x.matchers = map[string]func(string) bool{}
	}
	if x.matchers[t.Name] == nil {
		x.matchers[t.Name] = t.Matcher()
	}
	return x.matchers[t.Name]
}

// leadsOf returns what a term can be once its choices are made and its nonterminals
// rewritten: patterns, _, conjunctions and opaque terms.
func (r *ruleIndex) leadsOf(t *grammar.Term) []*grammar.Term {
	found, ok := r.leads[t]
	if ok {
		return found
	}
	isRewritten := map[string]bool{}
	work := []*grammar.Term{t}
	for i := 0; i < len(work); i++ {
		next := work[i]
		switch {
		case next.Op == grammar.Choice, next.Op == grammar.Or:
			work = append(work, next.Args...)
		case next.Op != grammar.Nonterminal || isOpaque(next):
			found = append(found, next)
		case !isRewritten[next.Name]:
			isRewritten[next.Name] = true
			for _, rule := range r.rulesOf[next.Name] {
				work = append(work, rule.Right)
			}
		}
	}
	r.budget.Spend(len(work))
	r.leads[t] = found
	return found
}

// probe reports whether an opaque term matches a subtree.
func (r *ruleIndex) probe(term *grammar.Term, t *tree.Tree, n tree.Node) (bool, error) {
	if !r.budget.Spend(t.Size(n)) {
		return false, r.budget.Err(extendTask)
	}
	var subtree tree.Builder
	subtree.Copy(t, n)
	return r.probes.Match(r.budget, subtree.Tree(), r.opaque[term])
}

// restrictedNonterminals returns the frozen and the private ones of a ruleIndex.
func restrictedNonterminals(g *grammar.Grammar) (frozen, private map[string]bool) {
	leftSides := func(from []*grammar.Term) map[string]bool {
		names := map[string]bool{}
		for _, rule := range g.Reachable(from...) {
			names[rule.Left.Name] = true
		}
		return names
	}
	var checks, negated []*grammar.Term
	for _, p := range g.Prohibitions {
		checks = append(checks, p.Nonterminal)
	}
	inLanguage := leftSides(g.Start)
	private = leftSides(checks)
	maps.DeleteFunc(private, func(name string, _ bool) bool { return inLanguage[name] })
	for _, rule := range g.Rules {
		for t := range rule.Right.All() {
			if t.Op == grammar.Not && !private[rule.Left.Name] {
				negated = append(negated, t)
			}
		}
	}
	frozen = leftSides(negated)
	maps.Copy(frozen, private)
	if g.HasOperators() {
		maps.Copy(private, irregularNonterminals(g))
	}
	return frozen, private
}

// irregularNonterminals returns those that lead to one with parameters.
func irregularNonterminals(g *grammar.Grammar) map[string]bool {
	var usedBy hypergraph.Keyed[string]
	const anyCall = "" // no nonterminal has this name
	usedBy.Vertex(anyCall)
	for _, rule := range g.Rules {
		for t := range rule.Right.All() {
			if t.Op == grammar.Nonterminal && len(t.Args) > 0 {
				usedBy.Link(anyCall, rule.Left.Name)
			} else if t.Op == grammar.Nonterminal {
				usedBy.Link(t.Name, rule.Left.Name)
			}
		}
	}
	return usedBy.ReachableKeys(nil, anyCall)
}

// A rowNFA reads a row of children. Each item of the row has its own states, and
// ends in an Accept state, so that there is a state between any two.
type rowNFA struct {
	states childnfa.NFA
	start  int32
	end    int32
	// before gives, for an Accept state, how many items lie behind it.
	before map[int32]int
}

// automaton returns the NFA of p's row. The Next of an Accept state starts the next item.
func (p *nodePattern) automaton() *rowNFA {
	if p.nfa != nil {
		return p.nfa
	}
	a := &rowNFA{before: map[int32]int{0: 0}}
	a.start = a.states.Add(nil)
	for i := range p.row {
		accept := int32(len(a.states))
		start := a.states.Add(p.row[i : i+1])
		a.states[a.end].Next = start
		a.end = accept
		a.before[accept] = i + 1
	}
	p.nfa = a
	return a
}
