package grammar

import "github.com/treespine/treespine/tree/source"

// A nameUsage says how a grammar uses its names, which decides those that must be
// quoted or replaced for it to read back.
type nameUsage struct {
	reserved map[string]bool // as anything but a terminal
	shadowed map[string]bool // nonterminals used where a parameter has their name
	ranks    map[string]int  // of unquoted terminals; -1 if there are several
	declared map[string][]Symbol
}

type opName struct {
	op   Op
	name string
}

func findNameUsage(g *Grammar, more []*Rule) *nameUsage {
	used := &nameUsage{
		reserved: map[string]bool{},
		shadowed: map[string]bool{},
		ranks:    map[string]int{},
		declared: g.declarations(),
	}
	for t := range (&Grammar{Rules: more}).Names() {
		used.add(t)
	}
	for t := range g.Names() {
		used.add(t)
	}
	for _, r := range g.Rules {
		used.findShadows(r)
	}
	return used
}

func (used *nameUsage) add(t *Term) {
	rank, fixed := t.fixedRank()
	switch earlier, seen := used.ranks[t.Name]; {
	case t.Op == Keyword || t.Construct != Plain:
	case t.Op != Terminal:
		used.reserved[t.Name] = true
	case t.Quoted || !fixed:
	case !seen:
		used.ranks[t.Name] = rank
	case rank != earlier:
		used.ranks[t.Name] = -1
	}
}

func (used *nameUsage) findShadows(r *Rule) {
	if r.Left.Op != Nonterminal || len(r.Left.Args) == 0 {
		return
	}
	parameters := r.parameters()
	for t := range r.Right.All() {
		if _, clash := parameters[t.Name]; clash && t.Op == Nonterminal {
			used.shadowed[t.Name] = true
		}
	}
}

// newPrinter returns a printer for the terms of g and of more rules.
func newPrinter(g *Grammar, more ...*Rule) *printer {
	used := findNameUsage(g, more)
	// Until a machine is loaded, its states and variables are Terminals too.
	unloaded := g.isMachine() && len(used.reserved) == 0
	p := &printer{}
	p.leaveOut(g.ignoredKeys())
	if !unloaded {
		p.mustQuote = func(t *Term) bool { return used.mustQuote(g, t) }
	}
	var namer *Namer
	renamed := map[opName]string{}
	p.rename = func(t *Term) string {
		key := opName{t.Op, t.Name}
		shadowed := t.Op == Nonterminal && used.shadowed[t.Name]
		looksLikeVariable := (t.Op == State || t.Op == StackSymbol) && IsVariable(t.Name)
		canBeQuoted := t.Op == Terminal && (!unloaded || t.Span == source.Span{})
		if IsName(t.Name) && !shadowed && !looksLikeVariable || canBeQuoted {
			return t.Name
		}
		if namer == nil {
			namer = NewNamer(g)
		}
		if renamed[key] == "" {
			renamed[key] = namer.Fresh(t.Name)
		}
		return renamed[key]
	}
	return p
}

func (used *nameUsage) mustQuote(g *Grammar, t *Term) bool {
	switch {
	case used.reserved[t.Name], g.isMachine() && IsVariable(t.Name):
		return true
	case g.Terminals != nil:
		return used.declared[t.Name] == nil
	}
	return isCapitalized(t.Name) || used.ranks[t.Name] < 0
}
