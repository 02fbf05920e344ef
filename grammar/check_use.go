package grammar

import (
	"slices"
	"sync"

	"github.com/treespine/treespine/tree/source"
)

// A useChecker reports the rules that add nothing to the language.
type useChecker struct {
	*checker
	*usage
	users      map[string][]*Rule // the rules of other nonterminals that name each one
	starts     map[string]bool    // also what @forbid and @warn name
	used       map[string]bool    // the nonterminals with a useful rule
	unfinished bool               // a broken rule has no right side yet, which may be meant to name anything
	// removeAll returns the fix that removes every useless rule.
	removeAll func() []source.Fix
}

func (c *checker) checkUsefulness() {
	repeated := duplicates(c.g.Rules)
	for _, r := range c.g.Rules {
		if kept := repeated[r]; kept != nil {
			d := source.Warningf(r.Span, source.DuplicateRule, "%s repeats another rule, so it adds no tree", r.brief())
			d.Related = related(kept.Span, "the other is here")
			d.Unused = true
			c.report(d, func() []source.Fix { return c.removalFixes("Remove the duplicate", r) })
		}
	}
	s := findUsage(nil, c.g)
	if s == nil {
		d := source.Warningf(c.g.Rules[0].Left.Span, source.Limit,
			"useless rules were not looked for: nonterminals of high rank are called in too many ways; "+
				"lower their ranks to have them checked")
		c.report(d, nil)
		return
	}
	if len(s.useful) == len(c.g.Rules) && !s.empty {
		return
	}
	u := &useChecker{checker: c, usage: s, users: map[string][]*Rule{}, starts: map[string]bool{}, used: map[string]bool{}}
	u.removeAll = sync.OnceValue(u.removeUseless)
	u.index()
	if s.empty && len(c.g.Broken) == 0 && len(c.g.Start) > 0 && u.starts[c.g.Start[0].Name] {
		u.reportEmptyLanguage()
	}
	for _, r := range c.g.Rules {
		if rules := s.rules[r.Left.Name]; rules[0] == r {
			u.checkNonterminal(rules)
		}
	}
}

func (u *useChecker) index() {
	for _, t := range slices.Concat(u.g.Start, u.g.Prohibited()) {
		if t.Op == Nonterminal {
			u.starts[t.Name] = true
		}
	}
	for _, r := range slices.Concat(u.g.Rules, u.g.Broken) {
		u.used[r.Left.Name] = u.used[r.Left.Name] || u.useful[r]
		u.unfinished = u.unfinished || r.Right.Op == Sequence && len(r.Right.Args) == 0
		for t := range r.Right.All() {
			if t.Op == Nonterminal && t.Name != r.Left.Name {
				u.users[t.Name] = append(u.users[t.Name], r)
			}
		}
	}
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

func (u *useChecker) checkNonterminal(rules []*Rule) {
	left := rules[0].Left
	var d source.Diagnostic
	switch {
	case u.broken[left.Name]:
		return
	case !u.withProductiveArgs(left.Name).productive:
		d = source.Warningf(left.NameSpan, source.Unproductive, "%s derives no tree: %s",
			left.label(), u.whyUnproductive(rules))
	case u.used[left.Name]:
		u.checkAlternatives(rules)
		return
	case u.empty || u.unfinished:
		return
	default:
		d = u.unreachable(left)
	}
	d.Unused = true
	u.report(d, func() []source.Fix {
		if len(u.users[left.Name]) > 0 || u.starts[left.Name] {
			return u.removeAll()
		}
		return u.removalFixes("Remove the rules of "+left.label(), rules...)
	})
}

func (u *useChecker) unreachable(left *Term) source.Diagnostic {
	d := source.Warningf(left.NameSpan, source.Unreachable, "%s cannot be reached from %s, so its rules are never used",
		left.label(), u.startName())
	users := u.users[left.Name]
	if i := slices.IndexFunc(users, func(r *Rule) bool { return u.used[r.Left.Name] }); i >= 0 {
		d.Message = left.label() + " stands only where it is dropped or no tree is derived, so its rules are never used"
		d.Related = related(users[i].Span, "as in "+users[i].brief())
	}
	return d
}

// checkAlternatives reports the useless rules of a useful nonterminal, except those
// that a warning about another nonterminal explains.
func (u *useChecker) checkAlternatives(rules []*Rule) {
	for i, r := range rules {
		if u.useful[r] {
			continue
		}
		d := source.Warningf(r.Span, source.Unreachable,
			"%s is never used: wherever %s stands, an argument that this rule keeps derives no tree",
			r.brief(), r.Left.label())
		if !u.withProductiveArgs(r.Left.Name).rightSides[i].productive {
			part := u.unproductivePart(r)
			if part.Op == Nonterminal && len(u.rules[part.Name]) > 0 {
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
		if t.Op == Nonterminal && !u.withProductiveArgs(t.Name).productive || t.Op == Regexp && !u.canMatch(t) {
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
	for _, r := range u.g.Rules {
		if !u.useful[r] {
			useless = append(useless, r)
		}
	}
	if len(useless) > most || u.empty || len(u.g.Broken) > 0 {
		return nil
	}
	for name, users := range u.users {
		if !u.used[name] && !u.starts[name] && slices.ContainsFunc(users, func(r *Rule) bool { return u.useful[r] }) {
			return nil
		}
	}
	return u.removalFixes("Remove all useless rules", useless...)
}
