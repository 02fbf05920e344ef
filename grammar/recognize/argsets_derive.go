package recognize

import (
	"fmt"
	"slices"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/internal/container"
	"github.com/treespine/treespine/tree"
)

// setFindings are what is kept of a setSolver's work.
type setFindings struct {
	*generalProgram
	tree      *tree.Tree
	subtreeAt []int32
	values    []container.BitSet // by phrase: the union of its values
}

func (s *setSolver) findings() *setFindings {
	values := make([]container.BitSet, len(s.phrases))
	for _, c := range s.cells {
		if values[c.phrase] == nil {
			values[c.phrase] = c.value
			continue
		}
		for i, word := range c.value {
			values[c.phrase][i] |= word
		}
	}
	return &setFindings{s.generalProgram, s.tree, s.subtrees.at, values}
}

func (f *setFindings) holds(phrase int32, n tree.Node) bool {
	return f.values[phrase] != nil && f.values[phrase].Has(f.subtreeAt[n])
}

func (f *setFindings) derives(nonterminal string, n tree.Node) bool {
	id, ok := f.nonterminals[nonterminal]
	return ok && !f.isOpen(id) && f.holds(id, n)
}

func (f *setFindings) rejection(_ string, starts []string) Rejection {
	return (&blamer{demandProgram: f.demandProgram, tree: f.tree, holds: f.holds}).rejection(starts)
}

// derive finds the values again, with their causes, and follows those.
func (f *setFindings) derive(b *budget.Budget, nonterminal string, focus tree.Node) (*Derivation, error) {
	s := f.newSetSolver(b, f.tree, []*grammar.Term{grammar.NewTerm(grammar.Nonterminal, nonterminal)})
	s.causes = map[[2]int32][]cause{}
	var d *Derivation
	// Only the final values can show that there is no other derivation.
	for _, s.stopsAtRoots = range []bool{true, false} {
		if !s.run() {
			return nil, b.Err(deriveTask)
		}
		if len(s.goals) == 0 || !s.rootsDeriveTree() {
			return nil, fmt.Errorf("%s does not derive this tree", nonterminal)
		}
		d = s.readDerivation(focus)
		if d == nil {
			return nil, b.Err(deriveTask)
		}
		if d.Ambiguous {
			break
		}
	}
	return d, nil
}

// A ruleScope is one step of a derivation, and says what its parameters stand for.
type ruleScope struct {
	step int32
	// cause is the instance that first gave the call its subtree. Its arguments had
	// their subtrees before that, so following causes comes to an end.
	cause instance
	// latest is the instance for all that the arguments are known to derive, or
	// noInstance. Other derivations are sought there.
	latest instance

	call   int32 // the phrase, in the rule of caller
	caller *ruleScope
	args   []scopedPhrase // never a bare parameter
}

// A scopedPhrase is a phrase in the rule of a step.
type scopedPhrase struct {
	phrase int32
	scope  *ruleScope
}

// A setGoal is a subtree that is still to be derived.
type setGoal struct {
	scopedPhrase
	node tree.Node
}

// A causeReader turns the causes of a setSolver into a Derivation.
type causeReader struct {
	*setSolver
	out      *Derivation
	focus    tree.Node
	goals    []setGoal
	awaiting []*Place // arguments that became the current subtree, and have no step yet
}

// readDerivation returns a derivation from the first root, or nil if the budget runs out.
func (s *setSolver) readDerivation(focus tree.Node) *Derivation {
	r := &causeReader{setSolver: s, out: &Derivation{Tree: s.tree, nodes: map[tree.Node]Production{}}, focus: focus}
	r.goals = []setGoal{{scopedPhrase{s.cells[s.goals[0]].phrase, &ruleScope{}}, tree.Root}}
	for len(r.goals) > 0 && s.budget.Spend(0) {
		r.rewrite(container.Pop(&r.goals))
	}
	if !s.budget.Spend(0) {
		return nil
	}
	return r.out
}

// rewrite makes the steps at one node, up to its terminal.
func (r *causeReader) rewrite(goal setGoal) {
	at := goal.scopedPhrase
	first := int32(len(r.out.Steps))
	r.awaiting = r.awaiting[:0]
	for r.budget.Spend(derivationSteps) {
		switch r.phrases[at.phrase].kind {
		case nonterminalPhrase:
			at = r.apply(at.phrase, &ruleScope{}, nil, goal.node)
		case callPhrase:
			call := &r.phrases[at.phrase]
			at = r.apply(call.head, r.scopeOfCall(at, goal.node), call.term, goal.node)
		case choicePhrase:
			at.phrase = r.phrases[at.phrase].sources[r.chooseSource(at, goal.node)]
		case parameterPhrase:
			r.placeArgument(at, goal.node)
			at = at.scope.args[r.phrases[at.phrase].index]
		case terminalPhrase:
			if int(first) == len(r.out.Steps) {
				first = -1
			}
			r.produce(at, goal.node, first)
			return
		}
	}
}

// causeOf returns the cell from which a phrase first had the subtree at n.
func (r *causeReader) causeOf(at scopedPhrase, n tree.Node) int32 {
	subtree := r.subtrees.at[n]
	causes := r.causes[[2]int32{r.cellOf(at.phrase, at.scope.cause), subtree / 64}]
	i := slices.IndexFunc(causes, func(c cause) bool { return c.mask>>(subtree%64)&1 != 0 })
	return causes[i].from
}

// mayDerive reports whether a phrase is known to derive the subtree at n, in any way.
func (r *causeReader) mayDerive(id int32, scope *ruleScope, n tree.Node) bool {
	return r.derivesAt(id, scope.cause, n) || scope.latest != noInstance && r.derivesAt(id, scope.latest, n)
}

// chooseSource returns the place of the rule or option by which a nonterminal or
// a choice derives the subtree at n, and notes if another does too.
func (r *causeReader) chooseSource(at scopedPhrase, n tree.Node) int {
	sources := r.phrases[at.phrase].sources
	r.budget.Spend(len(sources))
	chosen := slices.Index(sources, r.cells[r.causeOf(at, n)].phrase)
	for i, other := range sources {
		r.out.Ambiguous = r.out.Ambiguous || i != chosen && r.mayDerive(other, at.scope, n)
	}
	return chosen
}

func (r *causeReader) scopeOfCall(at scopedPhrase, n tree.Node) *ruleScope {
	scope := &ruleScope{cause: r.causeOf(at, n), call: at.phrase, caller: at.scope}
	if !r.isOpen(at.phrase) || at.scope.latest != noInstance {
		scope.latest = r.cells[r.cellOf(at.phrase, at.scope.latest)].callee
	}
	r.budget.Spend(derivationSteps * len(r.phrases[at.phrase].args))
	for _, id := range r.phrases[at.phrase].args {
		arg := scopedPhrase{id, at.scope}
		if r.phrases[id].kind == parameterPhrase {
			arg = at.scope.args[r.phrases[id].index]
		}
		scope.args = append(scope.args, arg)
	}
	return scope
}

// apply makes the step that rewrites a nonterminal at n, and returns its right side.
func (r *causeReader) apply(nonterminal int32, scope *ruleScope, call *grammar.Term, n tree.Node) scopedPhrase {
	right := r.phrases[nonterminal].sources[r.chooseSource(scopedPhrase{nonterminal, scope}, n)]
	rules := r.phrases[right].completes
	r.budget.Spend(len(rules))
	rule := rules[slices.IndexFunc(rules, func(c completedRule) bool { return c.left == nonterminal })].rule
	scope.step = int32(len(r.out.Steps))
	args := slices.Repeat([]Place{{Node: tree.None, Step: -1}}, len(rule.Left.Args))
	r.out.Steps = append(r.out.Steps, Step{Rule: rule, Call: call, Node: n, Args: args})
	for _, place := range r.awaiting {
		place.Step = scope.step
	}
	r.awaiting = r.awaiting[:0]
	return scopedPhrase{right, scope}
}

// placeArgument records n as the first copy of a parameter's argument, in its own
// step and in those that passed it on, unless they have an earlier one.
func (r *causeReader) placeArgument(at scopedPhrase, n tree.Node) {
	for r.phrases[at.phrase].kind == parameterPhrase {
		position := r.phrases[at.phrase].index
		place := &r.out.Steps[at.scope.step].Args[position]
		if place.Node != tree.None {
			return
		}
		place.Node = n
		r.awaiting = append(r.awaiting, place)
		at = scopedPhrase{r.phrases[at.scope.call].args[position], at.scope.caller}
	}
}

// produce records a node's terminal and queues its children. The spine goes on
// in the last child that holds a parameter, or else in the last child.
func (r *causeReader) produce(at scopedPhrase, n tree.Node, first int32) {
	term := r.phrases[at.phrase].term
	p := Production{Term: term, Step: at.scope.step, First: first, Spine: tree.None}
	var goals []setGoal
	if term.Op != grammar.Any && !term.IsOperator() {
		goals = r.childGoals(at, n)
	}
	slices.Reverse(goals)
	if len(goals) > 0 {
		holder := slices.IndexFunc(goals, func(g setGoal) bool { return r.isOpen(g.phrase) })
		p.Spine = goals[max(holder, 0)].node
	}
	r.out.nodes[n] = p
	for _, g := range goals {
		if g.node == p.Spine || isNearFocus(r.tree, g.node, r.focus) {
			r.goals = append(r.goals, g)
		}
	}
}

// childGoals returns a phrase for each child of n, in one match of a terminal. It
// notes if there is another.
func (r *causeReader) childGoals(at scopedPhrase, n tree.Node) []setGoal {
	ph := &r.phrases[at.phrase]
	children := slices.Collect(r.tree.Children(n))
	goals := make([]setGoal, len(children))
	if r.layouts[at.phrase].isRow {
		for i, child := range children {
			goals[i] = setGoal{scopedPhrase{ph.args[i], at.scope}, child}
		}
		return goals
	}
	live := r.liveReads(ph.index, at.scope.cause, children)
	others := live
	if at.scope.latest != noInstance {
		others = r.liveReads(ph.index, at.scope.latest, children)
	}
	state := ph.index
	for i, child := range children {
		if !r.budget.Spend(2) {
			return nil
		}
		read := r.firstReadAmong(state, live[i])
		id := r.reads[read]
		goals[i] = setGoal{scopedPhrase{id, at.scope}, child}
		isOther := func(other int32) bool { return r.reads[other] != id }
		r.out.Ambiguous = r.out.Ambiguous || slices.ContainsFunc(others[i], isOther)
		state = r.children[read].Next
	}
	return goals
}

// liveReads returns for each child, sorted, the states that read it in some match
// of a pattern.
func (r *causeReader) liveReads(first int32, in instance, children []tree.Node) [][]int32 {
	live := make([][]int32, len(children))
	states := []int32{first}
	for i, child := range children {
		live[i] = r.appendReading(nil, states, in, child)
		states = r.appendNext(states[:0], live[i])
	}
	for i := len(children) - 1; i >= 0; i-- {
		live[i] = slices.DeleteFunc(live[i], func(read int32) bool {
			next := r.children[read].Next
			switch {
			case !r.budget.Spend(1):
				return true
			case i == len(children)-1:
				return !r.closures.Of(next).Accepts
			}
			return r.firstReadAmong(next, live[i+1]) < 0
		})
	}
	return live
}

// firstReadAmong returns the nearest of some sorted states that follows from, or -1.
func (r *causeReader) firstReadAmong(from int32, among []int32) int32 {
	for _, state := range r.closures.Of(from).Reads {
		if _, found := slices.BinarySearch(among, state); found {
			return state
		}
	}
	return -1
}
