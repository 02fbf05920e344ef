package grammar

import (
	"maps"
	"slices"
	"sync"

	"github.com/treespine/treespine/tree/source"
)

// A useChecker reports the rules that add nothing to the language.
type useChecker struct {
	*checker
	*usage
	starts     map[string]bool // also what @forbid and @warn name
	used       []bool          // for each nonterminal, whether it has a useful rule
	unfinished bool            // a broken rule has no right side yet, which may be meant to name anything
	// users returns, for each nonterminal without a useful rule, the rules of others that name it.
	users func() map[string][]user
	// removeAll returns the fix that removes every useless rule.
	removeAll func() []source.Fix
}

// A user is a rule that names a nonterminal.
type user struct {
	*Rule
	isUseful bool
}

func (c *checker) checkUsefulness() {
	repeated := duplicates(c.g.Rules)
	for _, i := range slices.Sorted(maps.Keys(repeated)) {
		r := c.g.Rules[i]
		d := source.Warningf(r.Span, source.DuplicateRule, "%s repeats another rule, so it adds no tree", r.brief())
		d.Related = related(repeated[i].Span, "the other is here")
		d.Unused = true
		c.report(d, func() []source.Fix { return c.removalFixes("Remove the duplicate", r) })
	}
	s := findUsage(nil, c.g)
	if s == nil {
		d := source.Warningf(c.g.Rules[0].Left.Span, source.Limit,
			"useless rules were not looked for: nonterminals of high rank are called in too many ways; "+
				"lower their ranks to have them checked")
		c.report(d, nil)
		return
	}
	if !slices.Contains(s.useful, false) && !s.empty {
		return
	}
	u := newUseChecker(c, s)
	if s.empty && len(c.g.Broken) == 0 && len(c.g.Start) > 0 && u.starts[c.g.Start[0].Name] {
		u.reportEmptyLanguage()
	}
	checked := map[string]bool{}
	var firstRules []int32 // of the nonterminals that have a useless rule
	for i, r := range c.g.Rules {
		if !s.useful[i] && !checked[r.Left.Name] {
			checked[r.Left.Name] = true
			firstRules = append(firstRules, u.named(r.Left.Name).firstRule)
		}
	}
	slices.Sort(firstRules)
	for _, i := range firstRules {
		u.checkNonterminal(c.g.Rules[i].Left)
	}
}

func newUseChecker(c *checker, s *usage) *useChecker {
	u := &useChecker{checker: c, usage: s, starts: map[string]bool{}, used: make([]bool, len(s.nonterminals))}
	u.users = sync.OnceValue(u.findUsers)
	u.removeAll = sync.OnceValue(u.removeUseless)
	for _, t := range slices.Concat(u.g.Start, u.g.Prohibited()) {
		if t.Op == Nonterminal {
			u.starts[t.Name] = true
		}
	}
	for number, n := range s.nonterminals {
		for i := n.firstRule; i != none && !u.used[number]; i = s.nextRule[i] {
			u.used[number] = s.useful[i]
		}
	}
	for _, r := range u.g.Broken {
		u.unfinished = u.unfinished || r.Right.Op == Sequence && len(r.Right.Args) == 0
	}
	return u
}

// named returns what is known of a nonterminal.
func (u *useChecker) named(name string) nonterminal { return u.nonterminals[u.numbers[name]] }

// isUsed reports whether a nonterminal has a useful rule.
func (u *useChecker) isUsed(name string) bool { return u.used[u.numbers[name]] }

// instanceOf returns the instance of a nonterminal whose arguments are all productive.
func (u *useChecker) instanceOf(name string) int32 { return u.withProductiveArgs(u.numbers[name]) }

func (u *useChecker) isProductive(name string) bool {
	in := u.instanceOf(name)
	return u.instances[in].productive
}

func (u *useChecker) findUsers() map[string][]user {
	users := map[string][]user{}
	for name, number := range u.numbers {
		if !u.used[number] {
			users[name] = nil
		}
	}
	for i, r := range slices.Concat(u.g.Rules, u.g.Broken) {
		for t := range r.Right.All() {
			if t.Op != Nonterminal {
				continue
			}
			if list, isUnused := users[t.Name]; isUnused && t.Name != r.Left.Name {
				users[t.Name] = append(list, user{r, i < len(u.useful) && u.useful[i]})
			}
		}
	}
	return users
}

func (u *useChecker) startName() string {
	if u.g.AllTrees {
		return "any @forbid or @warn"
	}
	if len(u.g.Start) == 1 {
		return u.g.Start[0].label()
	}
	return "the start symbols"
}

func (u *useChecker) reportEmptyLanguage() {
	u.report(source.Warningf(u.g.Start[0].NameSpan, source.EmptyLanguage,
		"no tree can be derived from %s, so the grammar rejects every tree", u.startName()), nil)
}

func (u *useChecker) checkNonterminal(left *Term) {
	var rules []*Rule
	for i := u.named(left.Name).firstRule; i != none; i = u.nextRule[i] {
		rules = append(rules, u.rules[i])
	}
	var d source.Diagnostic
	switch {
	case u.named(left.Name).broken:
		return
	case !u.isProductive(left.Name):
		d = source.Warningf(left.NameSpan, source.Unproductive, "%s derives no tree: %s",
			left.label(), u.whyUnproductive(rules))
	case u.isUsed(left.Name):
		u.checkAlternatives(left.Name)
		return
	case u.empty || u.unfinished:
		return
	default:
		d = u.unreachable(left)
	}
	d.Unused = true
	u.report(d, func() []source.Fix {
		if len(u.users()[left.Name]) > 0 || u.starts[left.Name] {
			return u.removeAll()
		}
		return u.removalFixes("Remove the rules of "+left.label(), rules...)
	})
}

func (u *useChecker) unreachable(left *Term) source.Diagnostic {
	d := source.Warningf(left.NameSpan, source.Unreachable, "%s cannot be reached from %s, so its rules are never used",
		left.label(), u.startName())
	users := u.users()[left.Name]
	if i := slices.IndexFunc(users, func(r user) bool { return u.isUsed(r.Left.Name) }); i >= 0 {
		d.Message = left.label() + " stands only where it is dropped or no tree is derived, so its rules are never used"
		d.Related = related(users[i].Span, "as in "+users[i].brief())
	}
	return d
}

// checkAlternatives reports the useless rules of a useful nonterminal, except those
// that a warning about another nonterminal explains.
func (u *useChecker) checkAlternatives(name string) {
	for i, rightSide := range u.rightSides(u.instanceOf(name)) {
		if u.useful[i] {
			continue
		}
		r := u.rules[i]
		d := source.Warningf(r.Span, source.Unreachable,
			"%s is never used: wherever %s stands, an argument that this rule keeps derives no tree",
			r.brief(), r.Left.label())
		if !u.occurrences[rightSide].productive {
			part := u.unproductivePart(r)
			if part.Op == Nonterminal && u.named(part.Name).firstRule != none {
				continue
			}
			d = source.Warningf(r.Span, source.Unproductive, "%s derives no tree: nothing matches %s",
				r.brief(), part.label())
		}
		d.Unused = true
		u.report(d, func() []source.Fix { return u.removalFixes("Remove the rule", r) })
	}
}

// unproductivePart returns a part of an unproductive rule that derives no tree.
func (u *useChecker) unproductivePart(r *Rule) *Term {
	negated := map[*Term]bool{}
	for t := range r.Right.All() {
		if t.Op == Not || negated[t] {
			for _, arg := range t.Args {
				negated[arg] = true
			}
			continue
		}
		if t.Op == Nonterminal && !u.isProductive(t.Name) || t.Op == Regexp && !u.canMatch(t) {
			return t
		}
	}
	return r.Right
}

// whyUnproductive says why none of a nonterminal's rules is productive.
func (u *useChecker) whyUnproductive(rules []*Rule) string {
	const most = 3
	var names []string
	for _, r := range rules {
		if name := u.unproductivePart(r).label(); !slices.Contains(names, name) && len(names) <= most {
			names = append(names, name)
		}
	}
	if len(names) == 1 && names[0] == rules[0].Left.label() {
		return "each of its rules needs " + names[0] + " again, so it lacks one that ends the recursion"
	}
	if len(names) > most {
		names[most] = "another"
	}
	return "each of its rules needs " + oneOf(names) + ", which derives none"
}

func (c *checker) removalFixes(title string, rules ...*Rule) []source.Fix {
	return []source.Fix{{Title: title, Edits: RemoveRule(c.g, c.text, rules...)}}
}

// removeUseless offers to remove all useless rules at once. A name that lost its
// rules but stayed in another would turn into a terminal, so then there is no fix.
func (u *useChecker) removeUseless() []source.Fix {
	const most = 1000 // every warning carries these edits
	var useless []*Rule
	for i, r := range u.g.Rules {
		if !u.useful[i] {
			useless = append(useless, r)
		}
	}
	if len(useless) > most || u.empty || len(u.g.Broken) > 0 {
		return nil
	}
	for name, users := range u.users() {
		if !u.starts[name] && slices.ContainsFunc(users, func(r user) bool { return r.isUseful }) {
			return nil
		}
	}
	return u.removalFixes("Remove all useless rules", useless...)
}
