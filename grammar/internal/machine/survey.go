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
	s := &Survey{Empty: true, Productive: map[string]bool{}, Useful: make(map[*grammar.Rule]bool, len(core.Rules))}
	records := records{}
	s.findProductive(core, records, deleting)
	todo := make([]*grammar.Rule, 0, len(core.Rules))
	reach := func(name string) {
		r := records.of(name)
		todo, r.working = append(todo, r.working...), nil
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

// A record is what a survey knows of a nonterminal.
type record struct {
	awaiting []int32         // the rules that need it, by index
	working  []*grammar.Rule // its rules that derive something
}

type records map[string]*record

func (rs records) of(name string) *record {
	r := rs[name]
	if r == nil {
		r = &record{}
		rs[name] = r
	}
	return r
}

func (s *Survey) findProductive(core *grammar.Grammar, records records, deleting bool) {
	missing := make([]int32, len(core.Rules))
	ready := make([]int32, 0, len(core.Rules))
	for i, r := range core.Rules {
		eachNonterminal(r.Right, !deleting, func(name string) {
			needed := records.of(name)
			needed.awaiting = append(needed.awaiting, int32(i))
			missing[i]++
		})
		if missing[i] == 0 {
			ready = append(ready, int32(i))
		}
	}
	for n := 0; n < len(ready); n++ {
		r := core.Rules[ready[n]]
		left := records.of(r.Left.Name)
		if left.working = append(left.working, r); len(left.working) > 1 {
			continue
		}
		s.Productive[r.Left.Name] = true
		for _, i := range left.awaiting {
			if missing[i]--; missing[i] == 0 {
				ready = append(ready, i)
			}
		}
	}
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
