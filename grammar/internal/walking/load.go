package walking

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/internal/hypergraph"
	"github.com/treespine/treespine/grammar/internal/machine"
	"github.com/treespine/treespine/grammar/internal/words"
	"github.com/treespine/treespine/internal/container"
	"github.com/treespine/treespine/internal/kinds"
	"github.com/treespine/treespine/tree/source"
)

// Load reads a walking automaton or transducer, sets the Ops of its terms and
// checks it. The walker is nil if the rules or directives are malformed.
func Load(g *grammar.Grammar, text string) (*Walker, []source.Diagnostic) {
	w := &Walker{kind: g.Kind, grouped: g.Restricted, rules: map[situation][]*Rule{}}
	w.compiled.Build = w.buildCore
	l := &loader{Checker: machine.NewChecker(g, text), w: w}
	l.directives()
	var listed []*Rule
	for _, r := range g.Rules {
		if rule, ok := l.rule(r); ok {
			listed = append(listed, rule)
		}
	}
	w.States = l.states.Keys()
	w.Symbols = l.Alphabet()
	w.declared = map[grammar.Symbol]bool{}
	for _, s := range w.Symbols {
		w.declared[s] = true
	}
	if w.grouped && !l.Refused() {
		l.splitIntoGroups(listed)
	}
	if l.Refused() {
		return nil, l.Findings()
	}
	l.index(listed)
	l.Require(grammar.Deterministic, w.conflicts)
	l.Require(grammar.RealTime, w.realTimeFlaws())
	if w.grouped {
		l.reportUselessGroups()
	} else {
		_, w.unrestricted = w.searchTours(machine.QuickBudget(len(w.Rules)))
		l.reportUselessRules()
	}
	return w, l.Findings()
}

type loader struct {
	*machine.Checker
	w      *Walker
	states container.Interner[string]
}

func (l *loader) directives() {
	g := l.Grammar
	l.CheckDirectives()
	var first, last string
	if n := len(g.Rules); n > 0 {
		first, last = g.Rules[0].Left.Name, g.Rules[n-1].Right.Name
		if g.Terminals == nil {
			l.Missing("terminals", "such as @terminals f/2 a/0, because its rules do not show the ranks", "")
		}
	}
	l.w.Start = l.onlyState("start", g.Start, "the state in which it starts at the root", first)
	l.w.Final = l.onlyState("final", g.Final, "the state in which it accepts at the root", last)
}

func (l *loader) onlyState(directive string, names []*grammar.Term, purpose, guess string) int32 {
	switch {
	case len(names) == 0:
		l.Missing(directive, purpose, guess)
	case len(names) > 1:
		l.Malformed(names[1], "a %s has one @%s state", l.w.kind, directive)
	case l.Name(names[0], grammar.State):
		return l.states.ID(names[0].Name)
	}
	return -1
}

func (l *loader) rule(r *grammar.Rule) (*Rule, bool) {
	left, right := r.Left, r.Right
	if len(left.Args) != 1 || len(left.Args[0].Args) != 0 {
		return nil, l.Malformed(left, "expected a state and the label it sees, such as q(f), found %s", left)
	}
	writes := kinds.Of(l.w.kind).WritesWords
	if n := len(right.Args); n != 1 && (n != 2 || !writes) {
		return nil, l.Malformed(right, "expected a state and a move, such as p(1), p(up) or p(stay), found %s", right)
	}
	label := left.Args[0]
	if !l.Head(left, grammar.State) || !l.Label(label) || !l.Head(right, grammar.State) {
		return nil, false
	}
	rule := &Rule{Source: r, From: l.states.ID(left.Name), To: l.states.ID(right.Name), Label: label.Name}
	if !l.move(rule, right.Args[0]) || len(right.Args) == 2 && !l.words(rule, right.Args[1]) {
		return nil, false
	}
	if rule.From == l.w.Final {
		l.Refuse(source.Errorf(left.NameSpan, source.Syntax, "%s is the final state, and no move leaves it", left.Name))
	}
	l.checkRank(rule, label)
	return rule, true
}

func (l *loader) move(r *Rule, t *grammar.Term) bool {
	child, err := strconv.ParseInt(t.Name, 10, 32)
	switch bare := len(t.Args) == 0 && !t.Quoted && t.Op != grammar.Regexp; {
	case bare && t.Name == "up":
		r.Move = Up
	case bare && t.Name == "stay":
		r.Move = Stay
	case bare && err == nil && child > 0:
		r.Move = int(child)
	default:
		d := source.Errorf(t.Span, source.Syntax, "expected a move (up, stay, or a child's number from 1), found %s", t)
		if meant, ok := map[string]string{"0": "stay", "down": "1", "left": "1", "right": "2", "parent": "up"}[t.Name]; ok {
			d.Fixes = machine.Replace(t.Span, meant)
		}
		l.Refuse(d)
		return false
	}
	t.Op = grammar.Keyword
	return true
}

// words reads what a rule writes. One word needs no brackets.
func (l *loader) words(r *Rule, t *grammar.Term) bool {
	words := []*grammar.Term{t}
	if t.Op == grammar.Word {
		words = t.Args
	}
	for _, word := range words {
		if word.Op != grammar.Terminal || len(word.Args) > 0 {
			return l.Malformed(word, "expected the words to write, such as [open f], found %s", word)
		}
		r.Words = append(r.Words, word.Name)
	}
	return true
}

func (l *loader) checkRank(r *Rule, label *grammar.Term) {
	ranks := l.Ranks(r.Label)
	switch {
	case l.Grammar.Terminals == nil:
	case ranks == nil:
		l.Refuse(l.UnknownTerminal(label, max(r.Move, 0)))
	case r.Move > slices.Max(ranks):
		l.Refuse(source.Errorf(r.Source.Right.Args[0].Span, source.RankMismatch,
			"%s has %s, so there is no child %d to go to",
			r.Label, words.Count(slices.Max(ranks), "child", "children"), r.Move))
	}
}

// index files the rules by situation, leaving out repeats and noting conflicts.
func (l *loader) index(listed []*Rule) {
	var names container.Interner[string]
	var repeats machine.Repeats
	var moves container.ListInterner
	checker := l.Checker
	if l.w.grouped { // groups share rules, so repeats are not worth a warning
		checker = machine.NewChecker(l.Grammar, "")
	}
	for _, r := range listed {
		meaning := []int32{r.From, names.ID(r.Label), r.To, int32(r.Move)}
		for _, word := range r.Words {
			meaning = append(meaning, names.ID(word))
		}
		_, isNewMove := moves.Intern(meaning) // the same move at another cost is no choice
		cost := fmt.Sprint(r.Source.HasCost, r.Source.Cost)
		if repeats.Seen(checker, r.Source, append(meaning, names.ID(cost))...) {
			continue
		}
		at := situation{r.From, r.Label}
		if earlier := l.w.rules[at]; len(earlier) > 0 && isNewMove {
			l.w.conflicts = append(l.w.conflicts, machine.Conflict(r.Source, earlier[0].Source))
		}
		l.w.rules[at] = append(l.w.rules[at], r)
		l.w.Rules = append(l.w.Rules, r)
	}
}

// reportUselessRules reports the rules that lie on no way from the start state to
// the final one, whatever the tree.
func (l *loader) reportUselessRules() {
	w := l.w
	reached := w.reachable(w.Start, func(r *Rule) (int32, int32) { return r.From, r.To })
	leadsToFinal := w.reachable(w.Final, func(r *Rule) (int32, int32) { return r.To, r.From })
	if !reached.Has(w.Final) {
		l.Empty("final", fmt.Sprintf("no rules lead from %s to %s", w.States[w.Start], w.States[w.Final]))
		return
	}
	for _, r := range w.Rules {
		switch {
		case !reached.Has(r.From):
			l.Useless(r.Source, source.Unreachable,
				fmt.Sprintf("no walk gets to state %s, so this rule is never used", w.States[r.From]))
		case !leadsToFinal.Has(r.To):
			l.Useless(r.Source, source.Unproductive,
				fmt.Sprintf("no rules lead from %s to the final state, so a walk that takes this rule never accepts",
					w.States[r.To]))
		}
	}
	if core, err := w.Core(machine.QuickBudget(0)); err == nil && machine.FindUsage(core, false).Empty {
		l.Empty("final", fmt.Sprintf("no walk ends at the root in %s", w.States[w.Final]))
	}
}

// reachable returns the states that the rules, taken as edges, lead to from one.
func (w *Walker) reachable(from int32, edge func(*Rule) (from, to int32)) *hypergraph.Subgraph {
	graph := hypergraph.New(len(w.States))
	for _, r := range w.Rules {
		p, q := edge(r)
		graph.AddEdge(p, q)
	}
	return graph.Reachable(nil, []int32{from}, nil)
}
