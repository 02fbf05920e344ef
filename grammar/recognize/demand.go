package recognize

import (
	"slices"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/internal/childnfa"
	"github.com/treespine/treespine/tree"
)

// The demand engine decides any context-free tree grammar, of any rank and
// copying or not. Working up from the leaves, it proves facts of the form
// "this phrase derives the subtree at this node, provided that these parameters
// derive the subtrees at those nodes". The provisos are the fact's demands. A
// dropped argument is never demanded and each copy is demanded by itself, which
// is what unrestricted derivation means.

// A phrase is a nonterminal, one of its parameters, or a term in a rule. Phrases
// refer to each other by number.
type phrase struct {
	term  *grammar.Term // for a call or a terminal
	kind  phraseKind
	index int32   // a parameter's position; the first state of a terminal's pattern
	head  int32   // the nonterminal that a call applies
	args  []int32 // a call's arguments, a nonterminal's parameters, or what a terminal's pattern reads

	completes []completedRule // the rules whose right side this is
	calls     []int32         // the calls that apply this nonterminal
	optionOf  []int32         // the choices that have this as an option
	passedTo  []argumentUse   // the calls that take this as an argument
	sources   []int32         // a nonterminal's right sides, a parameter's arguments, or a choice's options
}

type phraseKind uint8

const (
	nonterminalPhrase phraseKind = iota
	parameterPhrase
	callPhrase
	choicePhrase
	terminalPhrase // also a regular expression, _ or an operator
)

type completedRule struct {
	rule *grammar.Rule
	left int32
}

type argumentUse struct{ call, position int32 }

// A demandProgram is a grammar compiled for the demand engine. Goroutines may
// share it.
type demandProgram struct {
	phrases      []phrase
	nonterminals map[string]int32
	children     childnfa.NFA
	reads        []int32 // the phrase of each Read state of children

	// The terminal phrases: by their label, those with a regular expression, and _.
	labelled  map[string][]int32
	patterned []labelPattern
	wildcards []int32

	operators []int32
	finder    *Finder // for the operators; nil if there are none
}

type labelPattern struct {
	phrase  int32
	matches func(label string) bool
}

func newDemandProgram(g *grammar.Grammar) *demandProgram {
	d := &demandProgram{nonterminals: map[string]int32{}, labelled: map[string][]int32{}}
	for _, r := range g.Rules {
		left := d.nonterminal(r.Left)
		scope := map[string]int32{}
		for i, p := range r.Left.Args {
			scope[p.Name] = d.phrases[left].args[i]
		}
		right := d.phraseFor(r.Right, scope)
		d.phrases[right].completes = append(d.phrases[right].completes, completedRule{r, left})
		d.phrases[left].sources = append(d.phrases[left].sources, right)
	}
	if len(d.operators) > 0 {
		d.finder = d.operatorFinder(g)
	}
	return d
}

func (d *demandProgram) add(p phrase) int32 {
	d.phrases = append(d.phrases, p)
	return int32(len(d.phrases) - 1)
}

func (d *demandProgram) nonterminal(t *grammar.Term) int32 {
	id, ok := d.nonterminals[t.Name]
	if !ok {
		id = d.add(phrase{kind: nonterminalPhrase})
		d.nonterminals[t.Name] = id
	}
	for i := len(d.phrases[id].args); i < len(t.Args); i++ {
		parameter := d.add(phrase{kind: parameterPhrase, index: int32(i)})
		d.phrases[id].args = append(d.phrases[id].args, parameter)
	}
	return id
}

func (d *demandProgram) phraseFor(t *grammar.Term, scope map[string]int32) int32 {
	switch {
	case t.Op == grammar.Parameter:
		return scope[t.Name]
	case t.Op == grammar.Nonterminal && len(t.Args) == 0:
		return d.nonterminal(t)
	case t.Op == grammar.Nonterminal:
		return d.call(t, scope)
	case t.Op == grammar.Or:
		return d.choice(t, scope)
	case t.IsOperator():
		id := d.add(phrase{kind: terminalPhrase, term: t})
		d.operators = append(d.operators, id)
		return id
	}
	childPhrases := map[*grammar.Term]int32{}
	d.addChildren(t, scope, childPhrases)
	accept := len(d.children)
	first := d.children.Add(t.Args)
	d.reads = appendReads(d.reads, d.children, func(child *grammar.Term) int32 { return childPhrases[child] })
	id := d.add(phrase{kind: terminalPhrase, term: t, index: first})
	for state := len(d.children) - 1; state > accept; state-- {
		if d.children[state].Op == childnfa.Read {
			d.phrases[id].args = append(d.phrases[id].args, d.reads[state])
		}
	}
	switch t.Op {
	case grammar.Any:
		d.wildcards = append(d.wildcards, id)
	case grammar.Regexp:
		d.patterned = append(d.patterned, labelPattern{id, t.Matcher()})
	default:
		d.labelled[t.Name] = append(d.labelled[t.Name], id)
	}
	return id
}

// addChildren makes a phrase for each child of a terminal or group. A rejection
// lists phrases in this order: a choice as written, and a row from the right.
func (d *demandProgram) addChildren(t *grammar.Term, scope map[string]int32, phrases map[*grammar.Term]int32) {
	children := slices.Backward(t.Args)
	if t.Op == grammar.Choice {
		children = slices.All(t.Args)
	}
	for _, child := range children {
		if child.IsGroup() {
			d.addChildren(child, scope, phrases)
		} else if _, done := phrases[child]; !done {
			phrases[child] = d.phraseFor(child, scope)
		}
	}
}

// appendReads extends reads to all the states of nfa, with the number of the
// child that each one reads.
func appendReads(reads []int32, nfa childnfa.NFA, number func(*grammar.Term) int32) []int32 {
	for _, state := range nfa[len(reads):] {
		var n int32
		if state.Op == childnfa.Read {
			n = number(state.Child)
		}
		reads = append(reads, n)
	}
	return reads
}

func (d *demandProgram) choice(t *grammar.Term, scope map[string]int32) int32 {
	id := d.add(phrase{kind: choicePhrase, term: t})
	for _, a := range t.Args {
		option := d.phraseFor(a, scope)
		d.phrases[id].sources = append(d.phrases[id].sources, option)
		d.phrases[option].optionOf = append(d.phrases[option].optionOf, id)
	}
	return id
}

func (d *demandProgram) call(t *grammar.Term, scope map[string]int32) int32 {
	head := d.nonterminal(t)
	id := d.add(phrase{kind: callPhrase, term: t, head: head})
	d.phrases[head].calls = append(d.phrases[head].calls, id)
	for i, a := range t.Args {
		arg := d.phraseFor(a, scope)
		parameter := d.phrases[head].args[i]
		d.phrases[id].args = append(d.phrases[id].args, arg)
		d.phrases[arg].passedTo = append(d.phrases[arg].passedTo, argumentUse{id, int32(i)})
		d.phrases[parameter].sources = append(d.phrases[parameter].sources, arg)
	}
	return id
}

// terminalsFor appends the terminal phrases, other than _, that a node fits
// but for its children.
func (d *demandProgram) terminalsFor(found []int32, t *tree.Tree, n tree.Node) []int32 {
	label := t.Label(n)
	found = append(found, d.labelled[label]...)
	for _, p := range d.patterned {
		if p.matches(label) {
			found = append(found, p.phrase)
		}
	}
	isString := t.IsString(n)
	return slices.DeleteFunc(found, func(id int32) bool { return !fitsString(d.phrases[id].term, isString) })
}

// fitsString reports whether a terminal can match a node that is a string, or one that is none.
func fitsString(terminal *grammar.Term, isString bool) bool {
	return terminal.Construct == grammar.Plain || isString == (terminal.Construct == grammar.StringLeaf)
}
