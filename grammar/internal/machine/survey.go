package machine

import "github.com/treespine/treespine/grammar"

// A Survey says which rules of a core grammar take part in deriving a tree.
type Survey struct {
	Empty bool
	// Productive holds the nonterminals that derive something.
	Productive map[string]bool
	// Useful holds the origins of the rules that take part.
	Useful map[*grammar.Rule]bool
}

// NewSurvey surveys a core in linear time. If its rules may drop arguments, say
// so: what is then found useless is useless, but some may be missed.
func NewSurvey(core *grammar.Grammar, deleting bool) *Survey {
	s := &Survey{Empty: true, Productive: map[string]bool{}, Useful: map[*grammar.Rule]bool{}}
	working := s.findProductive(core, deleting)
	var todo []*grammar.Rule
	reach := func(name string) {
		todo = append(todo, working[name]...)
		delete(working, name)
	}
	for _, start := range core.Start {
		s.Empty = s.Empty && !s.Productive[start.Name]
		reach(start.Name)
	}
	for i := 0; i < len(todo); i++ {
		s.Useful[todo[i].Origin] = true
		eachNonterminal(todo[i].Right, true, reach)
	}
	return s
}

// findProductive returns the rules that derive something, by left side.
func (s *Survey) findProductive(core *grammar.Grammar, deleting bool) map[string][]*grammar.Rule {
	missing := make([]int, len(core.Rules))
	awaiting := map[string][]int{}
	var ready []int
	for i, r := range core.Rules {
		eachNonterminal(r.Right, !deleting, func(name string) {
			missing[i]++
			awaiting[name] = append(awaiting[name], i)
		})
		if missing[i] == 0 {
			ready = append(ready, i)
		}
	}
	working := map[string][]*grammar.Rule{}
	for n := 0; n < len(ready); n++ {
		r := core.Rules[ready[n]]
		name := r.Left.Name
		working[name] = append(working[name], r)
		s.Productive[name] = true
		for _, i := range awaiting[name] {
			if missing[i]--; missing[i] == 0 {
				ready = append(ready, i)
			}
		}
		delete(awaiting, name)
	}
	return working
}

func eachNonterminal(t *grammar.Term, inArguments bool, visit func(name string)) {
	if t.Op == grammar.Nonterminal {
		visit(t.Name)
		if !inArguments {
			return
		}
	}
	for _, a := range t.Args {
		eachNonterminal(a, inArguments, visit)
	}
}
