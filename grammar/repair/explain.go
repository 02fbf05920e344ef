package repair

import (
	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/internal/states"
	"github.com/treespine/treespine/grammar/internal/words"
	"github.com/treespine/treespine/tree"
)

// explain returns a mistake for each site, or nothing if the caller cancels.
func (s *search) explain(sites []site) (mistakes []Mistake) {
	for i, at := range sites {
		if s.cancelled() {
			return nil
		}
		if len(at.repairs) == 0 {
			expected, rule := s.expected(at.place)
			message := words.PlaceOf(s.tree, at.node).Found(at.node, expected)
			mistakes = append(mistakes, Mistake{Node: at.node, Message: message, Rule: rule})
			continue
		}
		m := s.describe(at.repairs)
		// One more alternative is no cure for ends that do not match.
		if !s.showOtherEnd(&m, firstRepairs(sites, i)) {
			m.Missing = s.missingAlternative(at.repairs[0], sites)
		}
		m.Repairs = s.worthOffering(m.Repairs)
		for i := range m.Repairs {
			m.Repairs[i].Title = s.title(m.Repairs[i], m.Node)
			m.Repairs[i].Discards = s.lostNodes(m.Repairs[i]) > smallSubtree && m.Repairs[i].kind != unwrap
		}
		mistakes = append(mistakes, m)
	}
	return mistakes
}

// firstRepairs returns a function that lists the first repair of each site,
// but the one given for one site.
func firstRepairs(sites []site, except int) func(Repair) []Repair {
	return func(r Repair) (repairs []Repair) {
		for i, at := range sites {
			if i == except {
				repairs = append(repairs, r)
			} else if len(at.repairs) > 0 {
				repairs = append(repairs, at.repairs[0])
			}
		}
		return repairs
	}
}

// describe words a mistake after the best of its repairs.
func (s *search) describe(repairs []Repair) Mistake {
	r := repairs[0]
	m := Mistake{Node: r.blamed, Repairs: repairs}
	place := words.PlaceOf(s.tree, r.blamed)
	if r.editsChildren() {
		place.Parent, place.Position = r.node, r.position+1
	}
	if r.kind == remove && s.tree.Next(r.blamed) == s.tree.Next(r.node) {
		m.Message = place.Extra(r.blamed)
		for pattern := range s.Matched(r.place.before) {
			if s.accepts(r.place.outer, s.Close(s.byPattern(r.place.before, pattern))) {
				m.Rule = pattern.Rule
				break
			}
		}
		return m
	}

	expected, rule := s.expected(r.place)
	m.Rule = rule
	if len(expected) == 0 {
		// In the middle of a spine no nonterminal is expected, only a label.
		for _, other := range repairs {
			if other.blamed == r.blamed && other.position == r.position && other.cost == r.cost {
				expected = append(expected, words.Label(s.labelAfter(other)))
			}
		}
	}
	if r.kind == insert && r.blamed == r.node {
		m.Message = place.Missing(expected)
	} else {
		m.Message = place.Found(r.blamed, expected)
	}
	if r.kind == swap {
		m.Related = []Note{{r.other, "this child belongs there"}}
	}
	return m
}

// expected returns what the rules ask for at p, as far as it would put the
// tree in the language, and the first rule that asks for it.
func (s *search) expected(p *place) (names []string, rule *grammar.Rule) {
	if p == nil {
		for _, goal := range s.goals {
			names = append(names, words.Cut(s.Symbols[goal].Name))
		}
		return names, nil
	}
	for w := range s.Expected(p.before) {
		state := s.AnyTree()
		if !w.Hole {
			state = s.Only(w.Sym)
		}
		if !s.acceptsBy(w, p, state) {
			continue
		}
		if rule == nil {
			rule = w.Pattern.Rule
		}
		if !w.Hole {
			names = append(names, words.Term(w.Term))
		}
	}
	return names, rule
}

// acceptsBy reports whether p accepts a state by the pattern of w. Where a
// parent has many rules, only some are of use.
func (s *search) acceptsBy(w states.Expectation, p *place, state states.State) bool {
	if s.Exhausted() || !s.accepts(p, state) {
		return false
	}
	return s.accepts(p.outer, s.closeAt(p, s.AddChild(s.byPattern(p.before, w.Pattern), state)))
}

// byPattern returns the part of h that belongs to one pattern.
func (s *search) byPattern(h states.Prefix, pattern *states.Pattern) states.Prefix {
	return s.Restrict(h, func(other *states.Pattern) bool { return other == pattern })
}

// labelAfter returns the label that stands at the blamed place after r.
func (s *search) labelAfter(r Repair) string {
	switch r.kind {
	case relabel:
		return r.label
	case wrap:
		return r.wrapper.label
	case replace, insert:
		return r.subtree.tree.Label(tree.Root)
	case remove:
		if next := s.tree.Next(r.blamed); next < s.tree.Next(r.node) {
			return s.tree.Label(next)
		}
		return s.tree.Label(r.blamed)
	}
	return s.tree.Label(r.other)
}
