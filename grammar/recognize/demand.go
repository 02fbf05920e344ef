package recognize

import "github.com/treespine/treespine/grammar"

// The demand engine decides any context-free tree grammar, of any rank and
// copying or not. Working up from the leaves, it proves facts of the form
// "this phrase derives the subtree at this node, provided that these parameters
// derive the subtrees at those nodes". The provisos are the fact's demands. A
// dropped argument is never demanded and each copy is demanded by itself, which
// is what unrestricted derivation means.

// A phrase is a nonterminal, one of its parameters, or a term in a rule.
type phrase struct {
	term  *grammar.Term // for a call or a terminal
	kind  phraseKind
	index int32   // a parameter's position; a terminal's first child state
	head  int32   // the nonterminal that a call applies
	args  []int32 // a call's arguments, or a nonterminal's parameters

	completes []completedRule // the rules whose right side this is
	calls     []int32         // the calls that apply this nonterminal
	passedTo  []argumentUse   // the calls that take this as an argument
	sources   []int32         // a nonterminal's right sides, or a parameter's arguments
}

type phraseKind uint8

const (
	nonterminalPhrase phraseKind = iota
	parameterPhrase
	callPhrase
	terminalPhrase // also a regular expression or _
)

type completedRule struct {
	rule *grammar.Rule
	left int32
}

type argumentUse struct{ call, position int32 }

// demands is a grammar compiled for the demand engine. Goroutines may share it.
type demands struct {
	phrases      []phrase
	nonterminals map[string]int32
	children     childNFA

	labelled  map[string][]int32 // terminal phrases by their label
	patterned []labelPattern
	wildcards []int32
}

type labelPattern struct {
	phrase  int32
	matches func(label string) bool
}

func newDemands(g *grammar.Grammar) *demands {
	d := &demands{nonterminals: map[string]int32{}, labelled: map[string][]int32{}}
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
	return d
}

func (d *demands) add(p phrase) int32 {
	d.phrases = append(d.phrases, p)
	return int32(len(d.phrases) - 1)
}

func (d *demands) nonterminal(t *grammar.Term) int32 {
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

func (d *demands) phraseFor(t *grammar.Term, scope map[string]int32) int32 {
	switch {
	case t.Op == grammar.Parameter:
		return scope[t.Name]
	case t.Op == grammar.Nonterminal && len(t.Args) == 0:
		return d.nonterminal(t)
	case t.Op == grammar.Nonterminal:
		return d.call(t, scope)
	}
	first := d.children.add(t.Args, func(child *grammar.Term) int32 { return d.phraseFor(child, scope) })
	id := d.add(phrase{kind: terminalPhrase, term: t, index: first})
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

func (d *demands) call(t *grammar.Term, scope map[string]int32) int32 {
	head := d.nonterminal(t)
	id := d.add(phrase{kind: callPhrase, term: t, head: head})
	d.phrases[head].calls = append(d.phrases[head].calls, id)
	for i, a := range t.Args {
		arg, parameter := d.phraseFor(a, scope), d.phrases[head].args[i]
		d.phrases[id].args = append(d.phrases[id].args, arg)
		d.phrases[arg].passedTo = append(d.phrases[arg].passedTo, argumentUse{id, int32(i)})
		d.phrases[parameter].sources = append(d.phrases[parameter].sources, arg)
	}
	return id
}

// terminalsFor appends the terminal phrases, other than _, that match a label.
func (d *demands) terminalsFor(found []int32, label string) []int32 {
	found = append(found, d.labelled[label]...)
	for _, p := range d.patterned {
		if p.matches(label) {
			found = append(found, p.phrase)
		}
	}
	return found
}
