package refactor

import (
	"fmt"
	"strings"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/grammar/internal/hypergraph"
)

const (
	// maxVersions is how many nonterminals specializing may make. Arguments that
	// grow without end reach it, and so would a result too long to keep.
	maxVersions = 64
	// maxSuffix is how much of its arguments a new nonterminal's name spells.
	maxSuffix = 24
)

// A specializer makes a version of a nonterminal for each choice of arguments.
type specializer struct {
	*Change
	budget *budget.Budget
	fixed  map[position]bool
	rules  map[string][]*grammar.Rule // of the nonterminals with a fixed position
	namer  *grammar.Namer

	names  map[string]string // by a call that has only its fixed arguments
	queue  []version
	failed bool
}

// A version is a new nonterminal, and a call that has its fixed arguments.
type version struct {
	name string
	call *grammar.Term
}

// specialize writes into a nonterminal's rules each of the finitely many
// arguments that some of its parameters receive. The parameters that those
// arguments come from are fixed too. It returns nil if there are too many, or if
// trees would get other costs.
func specialize(b *budget.Budget, g *grammar.Grammar, positions []position) *Change {
	if len(positions) == 0 {
		return nil
	}
	var comesFrom hypergraph.Keyed[position]
	for _, o := range occurrences(b, g) {
		for _, p := range o.within {
			comesFrom.Link(p, o.position)
		}
	}
	fixed := comesFrom.ReachableKeys(b, positions...)
	if fixed == nil {
		return nil
	}
	s := &specializer{
		Change: newChange(g, specializeTitle(g, positions)),
		budget: b,
		fixed:  fixed,
		rules:  map[string][]*grammar.Rule{},
		namer:  grammar.NewNamer(g),
		names:  map[string]string{},
	}
	for _, r := range g.Rules {
		if without(s.fixed, r.Left) != r.Left {
			s.rules[r.Left.Name] = append(s.rules[r.Left.Name], r)
			s.replaced[r] = nil
			s.after = r
		} else if right := s.redirect(r.Right); right != r.Right {
			s.replaced[r] = []*grammar.Rule{rewritten(r, r.Left, right)}
		}
	}
	for ; len(s.queue) > 0 && !s.failed; s.queue = s.queue[1:] {
		s.write(s.queue[0])
	}
	if s.failed || len(s.added) == 0 || s.movesCosts() || !b.Spend(len(g.Rules)) {
		return nil
	}
	return s.Change
}

func specializeTitle(g *grammar.Grammar, positions []position) string {
	left := rulesOf(g, positions[0].nonterminal)[0].Left
	if len(positions) < len(left.Args) {
		return fmt.Sprintf("Specialize %s to the arguments it receives for %s",
			left.Name, left.Args[positions[0].index].Name)
	}
	return fmt.Sprintf("Specialize %s to the arguments it receives", left.Name)
}

// redirect makes the calls in t go to versions.
func (s *specializer) redirect(t *grammar.Term) *grammar.Term {
	var fixed, free []*grammar.Term
	for i, arg := range t.Args {
		if t.Op == grammar.Nonterminal && s.fixed[position{t.Name, i}] {
			fixed = append(fixed, arg)
		} else {
			free = append(free, s.redirect(arg))
		}
	}
	if len(fixed) == 0 {
		return withArgs(t, free)
	}
	key := withArgs(t, fixed).String()
	if s.names[key] == "" {
		s.failed = s.failed || len(s.names) == maxVersions
		s.names[key] = s.namer.Fresh(versionName(t.Name, fixed))
		s.queue = append(s.queue, version{s.names[key], t})
	}
	return grammar.NewTerm(grammar.Nonterminal, s.names[key], free...)
}

func versionName(nonterminal string, args []*grammar.Term) string {
	var suffix strings.Builder
	for t := range grammar.NewTerm(grammar.Sequence, "", args...).All() {
		if t.Op != grammar.Regexp && t.Name != "" && suffix.Len()+len(t.Name) < maxSuffix {
			suffix.WriteString("_" + t.Name)
		}
	}
	return nonterminal + suffix.String()
}

// write adds the rules of a version.
func (s *specializer) write(v version) {
	for _, r := range s.rules[v.call.Name] {
		args := map[string]*grammar.Term{}
		for _, p := range positionsOf(r.Left) {
			if s.fixed[p] {
				args[r.Left.Args[p.index].Name] = v.call.Args[p.index]
			}
		}
		right := r.Right.Substitute(args)
		if !isSmallEnough(s.budget, right) {
			s.failed = true
			return
		}
		left := grammar.NewTerm(grammar.Nonterminal, v.name, without(s.fixed, r.Left).Args...)
		s.added = append(s.added, rewritten(r, left, s.redirect(right)))
	}
}
