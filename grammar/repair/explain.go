package repair

import (
	"fmt"
	"slices"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/internal/states"
	"github.com/treespine/treespine/grammar/internal/words"
	"github.com/treespine/treespine/tree"
)

func (s *search) explain(sites []site) (mistakes []Mistake) {
	for i, at := range sites {
		if len(at.repairs) == 0 {
			m := Mistake{Node: at.node}
			var expected []string
			expected, m.Rule = s.expected(at.place)
			m.Message = words.PlaceOf(s.tree, at.node).Found(at.node, expected)
			mistakes = append(mistakes, m)
			continue
		}
		m := s.describe(at.repairs)
		// One more alternative is no cure for ends that do not match.
		if s.regular || !s.showOtherEnd(&m, firstRepairs(sites, i)) {
			m.Missing = s.missingAlternative(at.repairs[0], sites)
		}
		m.Repairs = s.worthOffering(m.Repairs)
		for i := range m.Repairs {
			m.Repairs[i].Title = s.title(m.Repairs[i], m.Node)
		}
		mistakes = append(mistakes, m)
	}
	return mistakes
}

// worthOffering leaves out the repairs that throw away what lies around the
// mistake, and replacements that come to the same as an earlier repair.
func (s *search) worthOffering(repairs []Repair) []Repair {
	best, kept := repairs[0], repairs[:1:1]
	for _, r := range repairs[1:] {
		sweeping := r.kind == unwrap && parentOf(s.tree, r.other) != r.node ||
			r.kind == replace && r.node < best.node && best.node < s.tree.Next(r.node)
		repeats := r.kind == replace && s.tree.Len() <= wholeTree && slices.ContainsFunc(kept, func(k Repair) bool {
			return tree.Equal(patch(s.tree, []Repair{k}).Tree, tree.Root, patch(s.tree, []Repair{r}).Tree, tree.Root)
		})
		if !repeats && (!sweeping || r.cost <= best.cost) {
			kept = append(kept, r)
		}
	}
	return kept
}

func parentOf(t *tree.Tree, n tree.Node) tree.Node {
	parent, _ := t.Parent(n)
	return parent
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

	var expected []string
	if expected, m.Rule = s.expected(r.place); len(expected) == 0 {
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
	for w := range s.Wants(p.before) {
		state := s.Top()
		if !w.Hole {
			state = s.Only(w.Sym)
		}
		if !s.serves(w, p, state) {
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

// serves reports whether p accepts a state by the pattern of w. Where a parent
// has many rules, only some are of use.
func (s *search) serves(w states.Want, p *place, state states.State) bool {
	if s.Exhausted() || !s.accepts(p, state) {
		return false
	}
	return s.accepts(p.outer, s.finish(s.Feed(s.byPattern(p.before, w.Pattern), state), p.after, p.open))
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

// titleWidth is how much of a subtree a title shows.
const titleWidth = 32

// added returns what a repair writes.
func (s *search) added(r Repair) string {
	switch r.kind {
	case relabel:
		return words.Label(r.label)
	case replace, insert:
		return r.subtree.tree.Brief(tree.Root, titleWidth)
	case wrap:
		context, _ := r.wrapper.context()
		return context.Brief(tree.Root, titleWidth)
	}
	return ""
}

// removed returns what a repair takes away.
func (s *search) removed(r Repair) string {
	switch r.kind {
	case relabel:
		return words.Label(s.tree.Label(r.node))
	case replace, remove:
		return s.tree.Brief(r.blamed, titleWidth)
	case unwrap:
		path := s.tree.Path(r.other)
		if levels := len(path) - 1 - slices.Index(path, r.node); levels > 1 {
			return fmt.Sprintf("%d levels from %s", levels, words.Label(s.tree.Label(r.node)))
		}
		return words.Label(s.tree.Label(r.node))
	}
	return ""
}

// title names a repair, for a diagnostic at blamed.
func (s *search) title(r Repair, blamed tree.Node) string {
	label := words.Label(s.tree.Label(r.node))
	where := ""
	if r.node != blamed {
		where = " at the root"
		if p := words.PlaceOf(s.tree, r.node); p.Parent != tree.None {
			where = fmt.Sprintf(" (child %d of %s)", p.Position, words.Label(s.tree.Label(p.Parent)))
		}
	}
	switch r.kind {
	case insert:
		return fmt.Sprintf("Insert %s as child %d of %s", s.added(r), r.position+1, label)
	case remove:
		return fmt.Sprintf("Delete %s, child %d of %s", s.removed(r), r.position+1, label)
	case swap:
		return fmt.Sprintf("Swap children %d and %d of %s", r.position+1, words.PlaceOf(s.tree, r.other).Position, label)
	case wrap:
		return fmt.Sprintf("Wrap %s%s in %s", label, where, s.added(r))
	case unwrap:
		return fmt.Sprintf("Unwrap %s%s, keeping %s", s.removed(r), where, s.tree.Brief(r.other, titleWidth/2))
	}
	verb, preposition := "Replace", "with"
	if r.kind == relabel && s.tree.Size(r.node) > 1 {
		verb, preposition = "Relabel", "as"
	}
	if where == "" {
		return fmt.Sprintf("%s %s %s", verb, preposition, s.added(r))
	}
	return fmt.Sprintf("%s %s%s %s %s", verb, s.removed(r), where, preposition, s.added(r))
}
