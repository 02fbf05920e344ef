package regular

import (
	"slices"

	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/internal/container"
)

// stepwise returns a in the stepwise encoding.
func (a *Automaton) stepwise() (*fta, *alphabet) {
	labels := literalAlphabet()
	c := &compiler{shared: map[rule]State{}}
	for _, name := range a.States {
		c.addState(stateInfo{name: name})
	}
	for _, q := range a.Final {
		c.states[q].final = true
	}
	for _, t := range a.Transitions {
		list := c.share(labels.literal(t.Label), none, none, stateInfo{list: true})
		for _, q := range t.From {
			list = c.share(extend, list, q, stateInfo{list: true})
		}
		c.addRule(finish, list, none, t.To)
	}
	return &c.fta, labels
}

// ranked undoes the stepwise encoding of a trimmed automaton that has no chain
// rules and no repeated children.
func (a *fta) ranked(b *budget.Budget, labels *alphabet, task string) (*Automaton, error) {
	out := &Automaton{}
	names := labels.namer()
	number := make([]State, len(a.states))
	for q, info := range a.states {
		if !info.list {
			number[q] = State(len(out.States))
			out.States = append(out.States, names.Fresh(info.fullName()))
		}
		if info.final {
			out.Final = append(out.Final, number[q])
		}
	}
	var seen container.ListInterner
	var key []int32
	a.eachTransition(b, func(class int32, children []State, to State) {
		key = append(key[:0], class, number[to])
		for _, q := range children {
			key = append(key, number[q])
		}
		if _, isNew := seen.Intern(key); isNew {
			from := slices.Clone(key[2:])
			out.Transitions = append(out.Transitions, Transition{labels.samples[class], from, number[to]})
		}
	})
	if err := b.Err(task); err != nil {
		return nil, err
	}
	return out, nil
}

// eachTransition visits every path from a label to a finish rule. The children
// are valid only during the visit.
func (a *fta) eachTransition(b *budget.Budget, visit func(class int32, children []State, to State)) {
	type step struct {
		rule
		depth int // the children before this rule
	}
	byLeft := a.index(leftChild)
	var children []State
	var stack []step
	for _, first := range a.rules {
		if first.left != none {
			continue
		}
		stack = append(stack, step{rule: first})
		for len(stack) > 0 && b.Spend(1) {
			s := container.Pop(&stack)
			children = children[:s.depth]
			if s.symbol == finish {
				b.Spend(stateSteps + 8*len(children))
				visit(first.symbol, children, s.to)
				continue
			}
			if s.symbol == extend {
				children = append(children, s.right)
			}
			for _, r := range slices.Backward(byLeft[s.to]) {
				stack = append(stack, step{r, len(children)})
			}
		}
	}
}
