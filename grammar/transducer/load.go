package transducer

import (
	"fmt"
	"slices"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/internal/machine"
	"github.com/treespine/treespine/grammar/internal/words"
	"github.com/treespine/treespine/tree/source"
)

// Load reads a transducer from the plain terms of g, sets their Ops and checks
// it. The text is for quick fixes, and is empty for a constructed g. The
// transducer is nil if its rules or directives are malformed.
func Load(g *grammar.Grammar, text string) (*Transducer, []source.Diagnostic) {
	if g.Kind == grammar.WalkingTransducer {
		return loadWalking(g, text)
	}
	l := &loader{
		Checker: machine.NewChecker(g, text), m: newTransducer(g),
		numbers: map[string]int32{}, firstUse: map[int32]*grammar.Term{},
	}
	read, directive, named := l.topDownRule, "start", g.Start
	if g.Kind == grammar.BottomUpTransducer {
		read, directive, named = l.bottomUpRule, "final", g.Final
	}
	l.Takes(directive)
	l.declareStates()
	var rules []*rule
	for _, r := range g.Rules {
		l.rule, l.bound = &rule{source: r}, map[string]binding{}
		if read(r) {
			rules = append(rules, l.rule)
		}
	}
	l.entries(directive, named)
	if l.Refused() {
		return nil, l.Findings()
	}
	var repeats machine.Repeats
	for _, r := range rules {
		if r.cost = costOf(r); !repeats.Seen(l.Checker, r.source, l.meaning(r)...) {
			l.m.add(r)
		}
	}
	l.checkRequirements()
	l.checkUse(directive)
	return l.m, l.Findings()
}

type loader struct {
	*machine.Checker
	m        *Transducer
	numbers  map[string]int32
	firstUse map[int32]*grammar.Term // of each state, which fixes its rank
	labels   machine.Numbers[string]

	rule  *rule // being read
	bound map[string]binding
}

// A binding is what a variable on a left side stands for: a subtree of the
// input, or bottom-up one of the trees that a child's state holds.
type binding struct {
	term           *grammar.Term
	variable, part int
}

func (l *loader) state(name string) int32 {
	q, ok := l.numbers[name]
	if !ok {
		q = int32(len(l.m.states))
		l.numbers[name], l.m.states = q, append(l.m.states, state{name: name, width: 1})
	}
	return q
}

// declareStates numbers the states that have rules.
func (l *loader) declareStates() {
	for _, r := range l.Grammar.Rules {
		t := r.Left
		if l.Grammar.Kind == grammar.BottomUpTransducer {
			t = r.Right
		}
		if !isPlain(t) || machine.IsVariable(t) {
			continue
		}
		if q := l.state(t.Name); l.firstUse[q] == nil && l.Grammar.Kind == grammar.BottomUpTransducer {
			l.firstUse[q], l.m.states[q].width = t, len(t.Args)
		}
	}
}

// isPlain reports whether t is headed by an unquoted name.
func isPlain(t *grammar.Term) bool {
	return !t.Quoted && (t.Op == grammar.Terminal || t.Op == grammar.State || t.Op == grammar.Variable)
}

func (l *loader) entries(directive string, named []*grammar.Term) {
	if len(named) == 0 {
		purpose, guess := "the states in which it starts at the root", l.m.states[min(1, len(l.m.states)-1)].name
		if directive == "final" {
			purpose, guess = "the states whose trees at the root are the outputs", l.m.states[len(l.m.states)-1].name
		}
		l.Missing(directive, purpose, guess)
	}
	seen := map[int32]bool{}
	for _, t := range named {
		if !l.Name(t, grammar.State) {
			continue
		}
		if q := l.state(t.Name); !seen[q] && l.m.states[q].width <= maxWidth {
			seen[q] = true
			l.m.addEntry(q)
		}
	}
}

// topDownRule reads q(f(x1, x2)) -> g(p(x2), q(x1)).
func (l *loader) topDownRule(r *grammar.Rule) bool {
	if !l.Head(r.Left, grammar.State) {
		return false
	}
	if len(r.Left.Args) == 0 {
		return l.Malformed(r.Left, "expected a state over what it reads, such as q(f(x1, x2)), found %s", r.Left)
	}
	if len(r.Left.Args) > 1 {
		return l.notOneTree(r.Left)
	}
	l.rule.state = l.state(r.Left.Name)
	if l.rule.left = l.pattern(r.Left.Args[0]); l.rule.left == nil {
		return false
	}
	out := l.template(r.Right, l.topDownHole)
	l.rule.out = []*template{out}
	return out != nil
}

func (l *loader) notOneTree(t *grammar.Term) bool {
	l.Refuse(source.Errorf(t.NameSpan, source.RankMismatch, "state %s has %d arguments here, but a top-down state reads one tree", t.Name, len(t.Args)))
	return false
}

// pattern reads what a top-down rule matches. It returns nil after an error.
func (l *loader) pattern(t *grammar.Term) *pattern {
	if t.Op == grammar.Any {
		return &pattern{wild: true, variable: -1}
	}
	if !isPlain(t) || !grammar.IsVariable(t.Name) || len(t.Args) > 1 || len(t.Args) == 1 && !isLabelTest(t.Args[0]) {
		if !l.Terminal(t, len(t.Args)) {
			return nil
		}
		p := &pattern{symbol: symbol{t.Name, len(t.Args)}, variable: -1}
		for _, a := range t.Args {
			p.children = append(p.children, l.pattern(a))
		}
		if slices.Contains(p.children, nil) {
			return nil
		}
		return p
	}
	p := &pattern{wild: len(t.Args) == 0, variable: l.rule.variables}
	if !p.wild {
		p.symbol = symbol{t.Args[0].Name, anyRank}
	}
	if l.rule.variables++; !l.bind(t, p.variable, 0) {
		return nil
	}
	return p
}

// isLabelTest reports whether t can be the NP of x1(NP).
func isLabelTest(t *grammar.Term) bool {
	return t.Op == grammar.Terminal && len(t.Args) == 0 && !machine.IsVariable(t)
}

func (l *loader) bind(t *grammar.Term, variable, part int) bool {
	t.Op = grammar.Variable
	if first, ok := l.bound[t.Name]; ok {
		d := source.Errorf(t.NameSpan, source.Syntax, "%s stands twice on the left side; a rule cannot test whether two subtrees are equal", t.Name)
		d.Related = []source.Related{{Span: first.term.NameSpan, Message: "first bound here"}}
		l.Refuse(d)
		return false
	}
	l.bound[t.Name] = binding{t, variable, part}
	return true
}

// use looks up a variable on a right side.
func (l *loader) use(t *grammar.Term) (binding, bool) {
	t.Op = grammar.Variable
	found, ok := l.bound[t.Name]
	if ok {
		return found, true
	}
	d := source.Errorf(t.NameSpan, source.UnboundVariable, "%s is not on this rule's left side, so it stands for no tree", t.Name)
	const mostFixes = 3
	for v := range l.rule.source.Left.All() {
		if v.Op == grammar.Variable && len(d.Fixes) < mostFixes {
			d.Fixes = append(d.Fixes, machine.Replace(t.NameSpan, v.Name)...)
		}
	}
	l.Refuse(d)
	return binding{}, false
}

// template reads a tree that a rule writes. hole reads the terms that are not
// terminals, and reports whether t is one. Both return nil after an error.
func (l *loader) template(t *grammar.Term, hole func(*grammar.Term) (*template, bool)) *template {
	if out, isHole := hole(t); isHole {
		return out
	}
	if !l.Terminal(t, len(t.Args)) {
		return nil
	}
	out := &template{label: t.Name}
	for _, a := range t.Args {
		out.children = append(out.children, l.template(a, hole))
	}
	if slices.Contains(out.children, nil) {
		return nil
	}
	return out
}

func (l *loader) topDownHole(t *grammar.Term) (*template, bool) {
	_, isState := l.numbers[t.Name]
	switch {
	case machine.IsVariable(t):
		if _, ok := l.use(t); ok {
			d := source.Errorf(t.Span, source.Syntax, "%s is input, which reaches the output only through a state; quote a terminal with such a name", t.Name)
			d.Fixes = machine.Replace(t.Span, l.rule.source.Left.Name+"("+t.Name+")")
			l.Refuse(d)
		}
		return nil, true
	case isPlain(t) && isState && len(t.Args) > 1 && slices.ContainsFunc(t.Args, machine.IsVariable):
		t.Op = grammar.State
		return nil, !l.notOneTree(t)
	case !isPlain(t) || len(t.Args) != 1 || !machine.IsVariable(t.Args[0]):
		return nil, false
	}
	t.Op = grammar.State
	found, ok := l.use(t.Args[0])
	if !ok {
		return nil, true
	}
	l.rule.calls = append(l.rule.calls, call{l.state(t.Name), found.variable})
	return &template{hole: true, call: len(l.rule.calls) - 1}, true
}

// bottomUpRule reads f(p(x1), q(x21, x22)) -> q(g(x21, x1), x22), or the ε-rule
// p(x1) -> q(g(x1)).
func (l *loader) bottomUpRule(r *grammar.Rule) bool {
	var ok bool
	if l.isEpsilon(r.Left) {
		l.rule.left, ok = &pattern{wild: true}, l.child(r.Left)
	} else if ok = l.Terminal(r.Left, len(r.Left.Args)); ok {
		l.rule.left = &pattern{symbol: symbol{r.Left.Name, len(r.Left.Args)}, variable: -1}
		for i, a := range r.Left.Args {
			l.rule.left.children = append(l.rule.left.children, &pattern{wild: true, variable: i})
			ok = l.child(a) && ok
		}
	}
	if machine.IsVariable(r.Right) {
		return l.Malformed(r.Right, "expected a state over the output, such as q(%s), found %[1]s", r.Right)
	}
	if !ok || !l.holder(r.Right) {
		return false
	}
	l.rule.state = l.state(r.Right.Name)
	for _, a := range r.Right.Args {
		l.rule.out = append(l.rule.out, l.template(a, l.bottomUpHole))
	}
	return !slices.Contains(l.rule.out, nil)
}

// isEpsilon reports whether a bottom-up left side is a state that has rules.
func (l *loader) isEpsilon(left *grammar.Term) bool {
	q, isState := l.numbers[left.Name]
	if !isState || !isPlain(left) {
		return false
	}
	if len(left.Args) == 0 {
		return l.m.states[q].width == 0
	}
	return !slices.ContainsFunc(left.Args, func(a *grammar.Term) bool { return !machine.IsVariable(a) })
}

// child reads the state of one child, and the variables for its trees.
func (l *loader) child(t *grammar.Term) bool {
	if machine.IsVariable(t) || slices.ContainsFunc(t.Args, func(a *grammar.Term) bool { return !machine.IsVariable(a) }) {
		return l.Malformed(t, "expected a child's state over variables, such as q(x1), found %s", t)
	}
	ok := l.holder(t)
	for part, a := range t.Args {
		ok = l.bind(a, l.rule.variables, part) && ok
	}
	l.rule.calls = append(l.rule.calls, call{l.state(t.Name), l.rule.variables})
	l.rule.variables++
	return ok
}

// holder checks that a bottom-up state holds as many trees as it does elsewhere.
func (l *loader) holder(t *grammar.Term) bool {
	if !l.Head(t, grammar.State) {
		return false
	}
	q := l.state(t.Name)
	if l.firstUse[q] == nil {
		l.firstUse[q], l.m.states[q].width = t, len(t.Args)
	}
	trees := func(n int) string { return words.Count(n, "tree", "trees") }
	switch width := l.m.states[q].width; {
	case len(t.Args) != width:
		d := source.Errorf(t.NameSpan, source.RankMismatch, "state %s holds %s here, but %d in its first rule", t.Name, trees(len(t.Args)), width)
		d.Related = []source.Related{{Span: l.firstUse[q].NameSpan, Message: fmt.Sprintf("%s holds %s here", t.Name, trees(width))}}
		l.Refuse(d)
	case width > maxWidth:
		l.Refuse(source.Errorf(t.NameSpan, source.Limit, "state %s holds %s, but at most %d are supported", t.Name, trees(width), maxWidth))
	default:
		return true
	}
	return false
}

func (l *loader) bottomUpHole(t *grammar.Term) (*template, bool) {
	if !machine.IsVariable(t) {
		return nil, false
	}
	if found, ok := l.use(t); ok {
		return &template{hole: true, call: found.variable, part: found.part}, true
	}
	return nil, true
}

// meaning spells a rule so that the names of its variables do not count.
func (l *loader) meaning(r *rule) []int32 {
	key := []int32{r.state, int32(r.cost >> 31), int32(r.cost & (1<<31 - 1))}
	r.left.walk(func(p *pattern) {
		if p.wild {
			key = append(key, none)
		} else {
			key = append(key, l.labels.Of(p.label), int32(p.rank))
		}
	})
	for _, out := range r.out {
		out.walk(func(t *template) {
			if t.hole {
				key = append(key, none, int32(t.call), int32(t.part))
			} else {
				key = append(key, l.labels.Of(t.label), int32(len(t.children)))
			}
		})
	}
	for _, c := range r.calls {
		key = append(key, c.state, int32(c.variable))
	}
	return key
}
