package grammar

import (
	"cmp"
	"slices"
	"strconv"
)

// String returns g as a formatted grammar file that reads back to the same
// language. Terminals are quoted where they could be taken for anything else,
// and names that a file cannot hold are replaced.
func (g *Grammar) String() string {
	startsWithCheck := len(g.Rules) > 0 && g.isProhibited(g.Rules[0].Left.Name)
	if !startsWithCheck {
		g = g.WithStartRule()
	}
	p := newPrinter(g)
	ignored := g.ignorableKeys()
	p.leaveOut(ignored)
	var items []item
	for _, line := range p.directives(g, ignored) {
		items = append(items, item{line: line})
	}
	rules := p.items(slices.Concat(g.Rules, g.placeholders()))
	if g.Restricted {
		rules = p.groups(g.Rules)
	}
	if len(items) > 0 && len(rules) > 0 {
		rules[0].afterBlank = true
	}
	return layout(append(items, rules...), "\n")
}

// directives returns the lines that come before the rules of g.
func (p *printer) directives(g *Grammar, ignored []string) (lines []string) {
	add := func(name string, words []string) {
		for _, line := range wrapWords(words, " ", lineWidth-len(name)-len("@ ")) {
			lines = append(lines, "@"+name+" "+line)
		}
	}
	names := func(terms []*Term) (words []string) {
		for _, t := range terms {
			words = append(words, p.term(t))
		}
		return words
	}
	if g.isMachine() || len(g.Rules)+len(g.Start) == 0 {
		add("kind", []string{string(cmp.Or(g.Kind, TreeGrammar))})
	}
	add("require", stringsOf(g.Require))
	var codes []string
	for _, code := range g.Allow {
		codes = append(codes, quoteIfNeeded(string(code)))
	}
	add("allow", codes)
	var keys []string
	for _, key := range ignored {
		keys = append(keys, quoteIfNeeded(key))
	}
	add("ignore", keys)
	if g.Terminals != nil && len(g.Terminals) == 0 {
		lines = append(lines, "@terminals")
	}
	var symbols []string
	for _, s := range g.Terminals {
		symbols = append(symbols, s.String())
	}
	add("terminals", append(symbols, g.undeclaredRanks()...))
	if g.Restricted {
		lines = append(lines, "@restricted")
	}
	startIsFirst := len(g.Start) == 1 && len(g.Rules) > 0 && g.Rules[0].Left.Name == g.Start[0].Name
	if g.isMachine() || !startIsFirst || g.isProhibited(g.Start[0].Name) {
		add("start", names(g.Start))
	}
	if !g.isMachine() && !g.AllTrees && len(g.Start) == 0 && len(g.Rules) > 0 {
		add("start", []string{NewNamer(g).Fresh("Nothing")})
	}
	add("final", names(g.Final))
	add("bottom", names(g.Bottom))
	for _, line := range g.Prohibitions {
		lines = append(lines, p.prohibition(line))
	}
	for _, r := range g.Lookahead {
		lines = append(lines, "@lookahead "+p.rule(r))
	}
	return lines
}

// undeclaredRanks returns the symbols that a constructed grammar uses but
// declares only at other ranks, which quotes would not excuse.
func (g *Grammar) undeclaredRanks() (symbols []string) {
	if len(g.Terminals) == 0 || g.isMachine() {
		return nil
	}
	declared := g.declarations()
	for _, s := range g.Alphabet() {
		if same := declared[s.Name]; len(same) > 0 && !slices.Contains(same, s) {
			symbols = append(symbols, s.String())
		}
	}
	return symbols
}

// items groups neighbouring rules that have the same left side.
func (p *printer) items(rules []*Rule) (items []item) {
	for _, r := range rules {
		if left := p.term(r.Left); len(items) == 0 || items[len(items)-1].left != left {
			items = append(items, item{left: left})
		}
		last := &items[len(items)-1]
		last.alternatives = append(last.alternatives, alternative{text: p.alternative(r), printed: true})
	}
	return items
}

// groups sets a restricted walker's groups of rules apart. Each ends with the
// rule that goes to no child.
func (p *printer) groups(rules []*Rule) (items []item) {
	ended := false
	for i, r := range rules {
		items = append(items, p.items(rules[i:i+1])...)
		items[i].afterBlank = ended
		ended = len(r.Right.Args) > 0 && slices.Contains([]string{"up", "stay"}, r.Right.Args[0].Name)
	}
	return items
}

// placeholders returns A -> A for each nonterminal that has no rule. Like it,
// they derive nothing, but they keep it from reading back as a terminal.
func (g *Grammar) placeholders() (rules []*Rule) {
	if g.isMachine() {
		return nil
	}
	defined := map[string]bool{}
	for _, t := range g.Start {
		defined[t.Name] = true
	}
	for _, r := range g.Rules {
		defined[r.Left.Name] = true
	}
	users := g.Prohibited()
	for _, r := range g.Rules {
		users = append(users, r.Right)
	}
	for _, user := range users {
		for t := range user.All() {
			if t.Op == Nonterminal && !defined[t.Name] {
				defined[t.Name] = true
				left := leftSide(t.Name, len(t.Args))
				rules = append(rules, &Rule{Left: left, Right: left})
			}
		}
	}
	return rules
}

// leftSide returns A, A(x) or A(x1, x2 ...).
func leftSide(name string, rank int) *Term {
	left := NewTerm(Nonterminal, name)
	for i := range rank {
		left.Args = append(left.Args, NewTerm(Parameter, "x"+strconv.Itoa(i+1)))
	}
	if rank == 1 {
		left.Args[0].Name = "x"
	}
	return left
}
