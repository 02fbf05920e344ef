package states

import (
	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/grammar/internal/childnfa"
)

// Compile puts a linear monadic grammar into the internal normal form.
//
// A nonterminal A of rank 1 becomes two symbols: one for the contexts that
// keep the argument, and one of rank 0 for the trees that drop it. So no rule
// of the result deletes, and a dropped argument is never derived.
//
// It returns nil if b runs out, which pays only for what is not linear in g.
func Compile(b *budget.Budget, g *grammar.Grammar) *Program {
	g = g.WithStartRule()
	c := &compiler{
		budget: b,
		Program: &Program{
			Symbols: []Symbol{identity: {Context: true}, Any: {}},
			named:   map[string]Sym{},
		},
		unaries: map[string]*unarySymbols{},
		shared:  map[sharedTerm]Sym{},
		grounds: map[*grammar.Term]Sym{},
	}
	for _, r := range g.Rules {
		c.addRule(r)
	}
	if !b.Spend(0) {
		return nil
	}
	for _, start := range g.Start {
		c.starts = append(c.starts, c.nullary(start.Name))
	}
	c.removeEmpty()
	c.markProductive()
	c.indexRules()
	c.indexGates()
	return c.Program
}

// A compiler builds a Program, one of the user's rules at a time.
type compiler struct {
	*Program
	budget  *budget.Budget
	unaries map[string]*unarySymbols
	shared  map[sharedTerm]Sym
	grounds map[*grammar.Term]Sym // for the other terms of the current rule
	current *grammar.Rule
	nfa     childnfa.NFA // of the last pattern
}

// A sharedTerm is a term that has one symbol in all rules: a terminal without
// children, a leaf type, or a member that its record does not name.
type sharedTerm struct {
	op        grammar.Op
	construct grammar.Construct
	name      string
}

// unarySymbols holds the symbols for a nonterminal of rank 1.
type unarySymbols struct {
	keeps Sym // derives its contexts that keep the argument
	drops Sym // derives its trees that drop the argument
}

// A target is the symbol that a term is compiled into.
type target struct {
	sym    Sym
	source *grammar.Rule // set if the term is that rule's whole right side
}

func (c *compiler) newSym(name string, context bool) Sym {
	c.Symbols = append(c.Symbols, Symbol{Name: name, Context: context})
	return Sym(len(c.Symbols) - 1)
}

func (c *compiler) nullary(name string) Sym {
	s, ok := c.named[name]
	if !ok {
		s = c.newSym(name, false)
		c.named[name] = s
	}
	return s
}

func (c *compiler) unaryOf(name string) *unarySymbols {
	u := c.unaries[name]
	if u == nil {
		u = &unarySymbols{keeps: c.newSym(name, true), drops: c.newSym("", false)}
		c.unaries[name] = u
	}
	return u
}

func (c *compiler) addRule(r *grammar.Rule) {
	c.current = r
	if len(c.grounds) > 0 {
		c.grounds = map[*grammar.Term]Sym{}
	}
	if len(r.Left.Args) == 0 {
		c.defineGround(target{c.nullary(r.Left.Name), r}, r.Right)
		return
	}
	u := c.unaryOf(r.Left.Name)
	c.defineGround(target{u.drops, r}, r.Right)
	c.defineContext(target{u.keeps, r}, r.Right)
}

// emit adds the rule to -> upper(lower), unless lower derives nothing.
func (c *compiler) emit(to target, lower, upper Sym, lowerTerm, upperTerm *grammar.Term) {
	r := &rule{
		left: to.sym, source: to.source,
		lower: lower, upper: upper, lowerTerm: lowerTerm, upperTerm: upperTerm,
		first: lower, second: upper,
	}
	if lower != noSym {
		c.rules = append(c.rules, r)
	}
}

// defineGround adds to a symbol the trees of t that do not use the parameter.
func (c *compiler) defineGround(to target, t *grammar.Term) {
	switch {
	case t.Op == grammar.Terminal || t.Op == grammar.Regexp:
		c.addPattern(to, t, nil)
	case t.Op == grammar.Or:
		for _, option := range t.Args {
			c.defineGround(to, option)
		}
	case t.Op == grammar.Nonterminal && len(t.Args) > 0:
		u := c.unaryOf(t.Name)
		c.emit(to, u.drops, noSym, t, nil)
		c.emit(to, c.ground(t.Args[0]), u.keeps, t.Args[0], t)
	default:
		c.emit(to, c.ground(t), noSym, t, nil)
	}
}

// ground returns a symbol for the trees of t that do not use the parameter.
func (c *compiler) ground(t *grammar.Term) Sym {
	switch {
	case t.Op == grammar.Parameter:
		return noSym
	case t.Op == grammar.Any:
		return Any
	case t.Op == grammar.Nonterminal && len(t.Args) == 0:
		return c.nullary(t.Name)
	case t.Op == grammar.Terminal && len(t.Args) == 0, t.Construct.IsLeafType(), isImpliedMember(t):
		// Shared, or a leaf's state would grow with the size of the grammar.
		return groundOnce(c, c.shared, sharedTerm{t.Op, t.Construct, t.Name}, t)
	}
	return groundOnce(c, c.grounds, t, t)
}

func isImpliedMember(t *grammar.Term) bool {
	return t.Construct.IsImplied() && len(t.Args) == 1 && t.Args[0].Op == grammar.Any
}

func groundOnce[K comparable](c *compiler, made map[K]Sym, key K, t *grammar.Term) Sym {
	s, ok := made[key]
	if !ok {
		s = c.newSym("", false)
		made[key] = s
		if t.IsOperator() {
			c.addGate(s, t)
		} else {
			c.defineGround(target{sym: s}, t)
		}
	}
	return s
}

// defineContext adds to a symbol the contexts of t whose hole is the parameter.
func (c *compiler) defineContext(to target, t *grammar.Term) {
	switch {
	case t.Op == grammar.Parameter:
		c.emit(to, identity, noSym, t, nil)
	case t.Op == grammar.Nonterminal && len(t.Args) > 0:
		if keeps, arg := c.unaryOf(t.Name).keeps, t.Args[0]; arg.Op == grammar.Parameter {
			c.emit(to, keeps, noSym, t, nil)
		} else {
			c.emit(to, c.context(arg), keeps, arg, t)
		}
	case t.Op == grammar.Or:
		for _, option := range t.Args {
			c.defineContext(to, option)
		}
	case !t.IsOperator():
		c.addHolePatterns(to, t)
	}
}

// instructionSteps pays for the memory of an instruction and the passes over it.
const instructionSteps = 16

// addHolePatterns adds a pattern for each child of the terminal t that holds
// the parameter. A choice may have many, and each gets a copy of the row.
func (c *compiler) addHolePatterns(to target, t *grammar.Term) {
	copies := 0
	childnfa.EachChild(t.Args, func(child *grammar.Term, route childnfa.Route) {
		below := c.context(child)
		if below == noSym || !c.budget.Spend(0) {
			return
		}
		if below == identity {
			c.addPattern(to, t, route)
		} else {
			step := c.newSym("", true)
			c.addPattern(target{sym: step}, t, route)
			c.emit(to, below, step, child, t)
		}
		copies++
		if copies > 1 {
			c.budget.Spend(instructionSteps * len(c.nfa))
		}
	})
}

// context returns a symbol for the contexts of t whose hole is the parameter.
func (c *compiler) context(t *grammar.Term) Sym {
	switch {
	case t.Op == grammar.Parameter:
		return identity
	case !holdsParameter(t):
		return noSym
	case t.Op == grammar.Nonterminal && t.Args[0].Op == grammar.Parameter:
		return c.unaryOf(t.Name).keeps
	}
	s := c.newSym("", true)
	c.defineContext(target{sym: s}, t)
	return s
}

func holdsParameter(t *grammar.Term) bool {
	for sub := range t.All() {
		if sub.Op == grammar.Parameter {
			return true
		}
	}
	return false
}
