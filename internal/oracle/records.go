package oracle

import (
	"encoding/json"
	"slices"
	"strings"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/tree"
)

// This file reads leaf types and records as docs/language.md defines them, and
// not by the regular expressions and rows that the product turns them into.

// hasLeafType reports whether n is a leaf of the type that term is.
func hasLeafType(term *grammar.Term, t *tree.Tree, n tree.Node) bool {
	label := t.Label(n)
	if term.Construct == grammar.StringLeaf {
		return t.IsString(n) && labelMatches(term, label)
	}
	if t.IsString(n) || t.Size(n) > 1 {
		return false
	}
	isNumber := json.Valid([]byte(label)) && strings.Trim(label, "0123456789+-.eE") == ""
	switch term.Construct {
	case grammar.NumberLeaf:
		return isNumber
	case grammar.IntegerLeaf:
		return isNumber && !strings.ContainsAny(label, ".eE")
	case grammar.BooleanLeaf:
		return slices.Contains([]string{"true", "false", "True", "False"}, label)
	}
	return label == "null" || label == "None"
}

// isRecord reports whether the children of n are the members of r, and then its children.
func (s *solver) isRecord(r grammar.Record, n tree.Node, env map[string]nodeSet, memo map[*grammar.Term]nodeSet) bool {
	children := slices.Collect(s.t.Children(n))
	end := s.t.Next(n)
	for count, firstChild := range append(children, end) {
		if slices.Contains(s.sequence(r.Children, []tree.Node{firstChild}, end, env, memo), end) &&
			s.areMembers(r, children[:count], env, memo) {
			return true
		}
	}
	return false
}

// areMembers reports whether some nodes are just the members that r asks for.
// They must be sorted as far as the keys that it names can tell.
func (s *solver) areMembers(r grammar.Record, nodes []tree.Node, env map[string]nodeSet, memo map[*grammar.Term]nodeSet) bool {
	present := map[string]bool{}
	previous := ""
	for j, n := range nodes {
		key := s.t.Label(n)
		present[key] = true
		if s.t.Rank(n) != 1 || j > 0 && namesKeyBetween(r, key, previous) {
			return false
		}
		previous = key
		i := slices.IndexFunc(r.Members, func(m grammar.Member) bool { return m.Key == key })
		if i < 0 {
			if !r.Open || r.HasChildren && (len(key) < 2 || key[0] != '@') {
				return false
			}
			continue
		}
		value := []*grammar.Term{r.Members[i].Value}
		if len(s.sequence(value, []tree.Node{n + 1}, s.t.Next(n), env, memo)) == 0 {
			return false
		}
	}
	return !slices.ContainsFunc(r.Members, func(m grammar.Member) bool { return !m.Optional && !present[m.Key] })
}

func namesKeyBetween(r grammar.Record, least, most string) bool {
	return slices.ContainsFunc(r.Members, func(m grammar.Member) bool { return least <= m.Key && m.Key <= most })
}

// The keys and leaves of random records and values.
var (
	recordKeys = []string{"@a", "@b", "g", "gg", "h"}
	otherKeys  = []string{"", "@", "@aa", "@c", "A", "f", "ga", "ggg", "i", "loc"}
	leafLabels = []string{"a", "b", "", "0", "-12", "01", "1.5", "2e3", "true", "False", "null", "None", "array", "object"}
)

// construct returns a leaf type, a list or a record in which each of params occurs once.
func (m *grammarGenerator) construct(depth int, params []*grammar.Term) *grammar.Term {
	switch kind := m.rng.IntN(4); {
	case len(params) == 0 && (depth <= 0 || kind == 0):
		return m.leafType()
	case kind == 1:
		if len(params) == 0 && m.rng.IntN(4) == 0 {
			return grammar.NewList()
		}
		return grammar.NewList(m.children(depth-1, params))
	}
	return m.record(depth, params)
}

func (m *grammarGenerator) leafType() *grammar.Term {
	switch m.rng.IntN(8) {
	case 0:
		return grammar.NewString(grammar.NewTerm(grammar.Terminal, pick(m.rng, leafLabels)))
	case 1:
		return grammar.NewString(grammar.NewTerm(grammar.Regexp, "[ab0]"))
	case 2:
		return grammar.NewTerm(grammar.Terminal, pick(m.rng, leafLabels))
	}
	return grammar.NewLeafType(grammar.StringLeaf + grammar.Construct(m.rng.IntN(5)))
}

func (m *grammarGenerator) record(depth int, params []*grammar.Term) *grammar.Term {
	r := grammar.Record{Open: m.rng.IntN(3) == 0, HasChildren: m.rng.IntN(4) == 0}
	for _, i := range m.rng.Perm(len(recordKeys))[:max(m.rng.IntN(3), len(params[:min(len(params), 1)]))] {
		value := m.term(depth-1, params)
		if m.rng.IntN(4) == 0 {
			value = grammar.NewChoice(value, m.term(0, nil))
		}
		params = nil
		r.Members = append(r.Members, grammar.Member{Key: recordKeys[i], Value: value, Optional: m.rng.IntN(2) == 0})
	}
	if r.HasChildren && m.rng.IntN(4) > 0 {
		r.Children = []*grammar.Term{m.children(depth-1, nil)}
	}
	tags := []*grammar.Term{nil, grammar.NewTerm(grammar.Terminal, "a"), grammar.NewTerm(grammar.Regexp, "[af]")}
	return grammar.NewRecord(pick(m.rng, tags), r)
}

// disturb returns t with one change of the sort that leaf types and records notice.
func (d *deriver) disturb(t *tree.Tree) *tree.Tree {
	root := termOf(t, tree.Root)
	n := pick(d.rng, slices.Collect(root.All()))
	switch kind := d.rng.IntN(3); {
	case kind == 0 || len(n.Args) > 0:
		member := grammar.NewTerm(grammar.Terminal, pick(d.rng, slices.Concat(recordKeys, otherKeys)), randomTerm(d.rng, 0))
		place := slices.IndexFunc(n.Args, func(other *grammar.Term) bool { return other.Name > member.Name })
		if place < 0 {
			place = len(n.Args)
		}
		n.Args = slices.Insert(n.Args, place, member)
	case kind == 1:
		n.Name = pick(d.rng, leafLabels)
	case n.Construct == grammar.StringLeaf:
		n.Construct = grammar.Plain
	default:
		n.Construct = grammar.StringLeaf
	}
	return build(root)
}
