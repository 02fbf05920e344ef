package walking

import (
	"fmt"
	"slices"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/grammar/internal/machine"
	"github.com/treespine/treespine/grammar/internal/words"
	"github.com/treespine/treespine/tree/source"
)

// A Group is one way to process a node: a rule that goes down for each child,
// and then one that goes up or, at the root, stays and accepts. An automaton
// takes the children from left to right, a transducer in any order.
type Group []*Rule

// A Visit is the pair of states in which a subtree is entered and left. The
// visit to the root ends by staying.
type Visit struct {
	Enter, Leave int32
	Root         bool
}

// Visit returns the visit that the group carries out.
func (g Group) Visit() Visit {
	last := g[len(g)-1]
	return Visit{g[0].From, last.To, last.Move == Stay}
}

// Children returns the visits that the group asks of the node's children.
func (g Group) Children() []Visit {
	visits := make([]Visit, len(g)-1)
	for i, r := range g[:len(g)-1] {
		visits[r.Move-1] = Visit{Enter: r.To, Leave: g[i+1].From}
	}
	return visits
}

// Accepting returns the visit that accepts a tree.
func (w *Walker) Accepting() Visit { return Visit{w.Start, w.Final, true} }

// VisitName returns a base for the name of a visit.
func (w *Walker) VisitName(v Visit) string { return w.States[v.Enter] + "_" + w.States[v.Leave] }

// Groups returns the groups of a restricted walker: its accepting runs are
// exactly those that follow one group at each node. For any other walker the
// error names a rule that prevents this.
func (w *Walker) Groups(b *budget.Budget) ([]Group, error) {
	if w.grouped {
		return w.groups, nil
	}
	t, err := w.searchTours(b)
	if err != nil {
		return nil, err
	}
	return t.groups(b)
}

// splitIntoGroups cuts the rules of a file with @restricted into groups.
func (l *loader) splitIntoGroups(rules []*Rule) {
	l.w.groupOf = map[*grammar.Rule]Group{}
	begin := 0
	for i, r := range rules {
		if r.Move > 0 && i+1 < len(rules) && rules[i+1].Label == r.Label {
			continue
		}
		group := Group(rules[begin : i+1])
		begin = i + 1
		if at, problem := l.groupProblem(group); problem != "" {
			l.Refuse(source.Errorf(at.Source.Span, source.Syntax,
				"under @restricted the rules come in groups, and %s", problem))
		}
		l.w.groups = append(l.w.groups, group)
		l.w.groupOf[group[0].Source] = group
	}
}

func (l *loader) groupProblem(g Group) (*Rule, string) {
	last := g[len(g)-1]
	rank := len(g) - 1
	switch {
	case last.Move > 0:
		return last, fmt.Sprintf("this one for %s ends without a rule that goes up or stays", last.Label)
	case last.Move == Stay && last.To != l.w.Final:
		return last, fmt.Sprintf("a group may stay only to enter the final state %s", l.w.States[l.w.Final])
	case !slices.Contains(l.Ranks(last.Label), rank):
		return last, fmt.Sprintf("this one visits %s, but %s has %d",
			words.Count(rank, "child", "children"), last.Label, l.Ranks(last.Label)[0])
	}
	visited := make([]bool, rank+1)
	for i, r := range g[:rank] {
		if l.w.kind == grammar.WalkingAutomaton && r.Move != i+1 {
			return r, fmt.Sprintf("child %d comes next in this one", i+1)
		}
		if r.Move > rank || visited[r.Move] {
			return r, "a group visits each child once"
		}
		visited[r.Move] = true
	}
	return nil, ""
}

// reportUselessGroups reports the listed groups that no accepting run follows.
func (l *loader) reportUselessGroups() {
	core, _ := l.w.Core(nil) // one rule for each group, so it cannot blow up
	usage := machine.FindUsage(core, false)
	if usage.Empty {
		l.Empty("final", "its groups do not fit together into a tour")
		return
	}
	for _, g := range l.w.groups {
		if first, last := g[0].Source, g[len(g)-1].Source; !usage.Useful[first] {
			d := source.Warningf(source.Span{Start: first.Span.Start, End: last.Span.End}, source.Unreachable,
				"no accepting run follows this group of rules")
			d.Unused = true
			l.Report(d)
		}
	}
}

// groupCore returns a grammar with a nonterminal for each visit and a rule for
// each group, whose origin is the group's first rule (Momouchi's Theorem 4.2). Its
// @cost is the sum of those in the group.
func (w *Walker) groupCore(groups []Group) *grammar.Grammar {
	core, namer := machine.NewCore(w.Symbols)
	names := map[Visit]*grammar.Term{}
	nonterminal := func(v Visit) *grammar.Term {
		if names[v] == nil {
			names[v] = grammar.NewTerm(grammar.Nonterminal, namer.Fresh(w.VisitName(v)))
		}
		return names[v]
	}
	core.Start = []*grammar.Term{nonterminal(w.Accepting())}
	for _, g := range groups {
		right := grammar.NewTerm(grammar.Terminal, g[0].Label)
		for _, v := range g.Children() {
			right.Args = append(right.Args, nonterminal(v))
		}
		made := machine.Derived(g[0].Source, nonterminal(g.Visit()), right)
		for _, r := range g[1:] {
			made.Cost += r.Source.Cost
			made.HasCost = made.HasCost || r.Source.HasCost
		}
		core.Rules = append(core.Rules, made)
	}
	return core
}
