package transducer

import (
	"slices"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/internal/machine"
	"github.com/treespine/treespine/internal/container"
	"github.com/treespine/treespine/tree/source"
)

// Load reads a transducer from the plain terms of g, sets their Ops and checks
// it. The text is for quick fixes, and is empty for a constructed g. The
// transducer is nil if g is of another kind, or its rules or directives are
// malformed.
func Load(g *grammar.Grammar, text string) (*Transducer, []source.Diagnostic) {
	switch {
	case g == nil:
		return nil, []source.Diagnostic{source.Errorf(source.Span{}, source.Syntax, "the grammar is nil")}
	case g.Kind == grammar.WalkingTransducer:
		return loadWalking(g, text)
	case g.Kind == grammar.TranslationScheme:
		return loadScheme(g, text)
	}
	l := newLoader(g, text)
	switch g.Kind {
	case grammar.TopDownTransducer:
		return l.load(l.topDownRule, "start", g.Start)
	case grammar.BottomUpTransducer:
		return l.load(l.bottomUpRule, "final", g.Final)
	}
	l.Refuse(source.Errorf(l.Directive("kind"), source.Syntax, "a %s is not a transducer", g.Kind))
	return nil, l.Findings()
}

// load reads each rule with read, and the entry states that a directive names.
func (l *loader) load(read func(*grammar.Rule) bool, directive string, named []*grammar.Term) (*Transducer, []source.Diagnostic) {
	l.CheckDirectives()
	l.declareStates()
	var rules []*rule
	for _, r := range l.Grammar.Rules {
		l.rule = &rule{source: r}
		l.bound = map[string]binding{}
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
		r.cost = costOf(r)
		if !repeats.Seen(l.Checker, r.source, l.keyOf(r)...) {
			l.m.add(r)
		}
	}
	l.checkRequirements()
	l.checkUse(directive)
	return l.m, l.Findings()
}

// A loader reads a top-down or bottom-up transducer.
type loader struct {
	*machine.Checker
	m        *Transducer
	numbers  map[string]int32        // of the states
	firstUse map[int32]*grammar.Term // of each state, which fixes its rank
	labels   container.Interner[string]

	rule  *rule              // being read
	bound map[string]binding // its variables
}

func newLoader(g *grammar.Grammar, text string) *loader {
	return &loader{
		Checker: machine.NewChecker(g, text), m: newTransducer(g),
		numbers: map[string]int32{}, firstUse: map[int32]*grammar.Term{},
	}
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
		l.numbers[name] = q
		l.m.states = append(l.m.states, state{name: name, width: 1})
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

// entries reads the start or final states, which the directive names.
func (l *loader) entries(directive string, named []*grammar.Term) {
	last := len(l.m.states) - 1
	switch {
	case len(named) > 0:
	case directive == "final":
		l.Missing(directive, "the states whose trees at the root are the outputs", l.m.states[last].name)
	default:
		l.Missing(directive, "the states in which it starts at the root", l.m.states[min(1, last)].name)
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

func (l *loader) bind(t *grammar.Term, variable, part int) bool {
	t.Op = grammar.Variable
	if first, ok := l.bound[t.Name]; ok {
		d := source.Errorf(t.NameSpan, source.Syntax,
			"%s stands twice on the left side; a rule cannot test whether two subtrees are equal", t.Name)
		d.Related = []source.Related{{Span: first.term.NameSpan, Message: "first bound here"}}
		l.Refuse(d)
		return false
	}
	l.bound[t.Name] = binding{t, variable, part}
	return true
}

// mostFixes is how many names are offered in the place of an unbound one.
const mostFixes = 3

// use looks up a variable on a right side.
func (l *loader) use(t *grammar.Term) (binding, bool) {
	t.Op = grammar.Variable
	found, ok := l.bound[t.Name]
	if ok {
		return found, true
	}
	d := source.Errorf(t.NameSpan, source.UnboundVariable,
		"%s is not on this rule's left side, so it stands for no tree", t.Name)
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

// keyOf returns a list that equal rules share, whatever their variables are called.
func (l *loader) keyOf(r *rule) []int32 {
	return append(ruleKey(&l.labels, r), int32(r.cost>>31), int32(r.cost&(1<<31-1)))
}

// ruleKey is keyOf without the cost.
func ruleKey(labels *container.Interner[string], r *rule) []int32 {
	key := []int32{r.state}
	r.left.walk(func(p *pattern) {
		if p.anyTree {
			key = append(key, none)
		} else {
			key = append(key, labels.ID(p.label), int32(p.rank))
		}
	})
	for _, out := range r.out {
		out.walk(func(t *template) {
			if t.hole {
				key = append(key, none, int32(t.call), int32(t.part))
			} else {
				key = append(key, labels.ID(t.label), int32(len(t.children)))
			}
		})
	}
	for _, c := range r.calls {
		key = append(key, c.state, int32(c.variable))
	}
	return key
}
