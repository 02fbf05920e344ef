package infer

import (
	"slices"
	"strings"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/internal/reading"
	"github.com/treespine/treespine/internal/container"
	"github.com/treespine/treespine/internal/space"
	"github.com/treespine/treespine/tree"
	"github.com/treespine/treespine/tree/source"
)

// An editor turns a plan into edits of the grammar's text. Nearly all are insertions.
type editor struct {
	*termWriter
	made []source.Edit
	// claimed has the offsets that an edit touches. Another there waits for the next round.
	claimed map[int]bool
}

func newEditor(p *plan) *editor {
	return &editor{termWriter: newTermWriter(p), claimed: map[int]bool{}}
}

func (e *editor) edits() []source.Edit {
	// The changes that differ only in their node are made together.
	var groups container.Interner[change]
	var nodes [][]tree.Node
	firstUse := map[string]*grammar.Term{}
	for _, c := range e.changes {
		n := c.node
		c.node = 0
		if c.kind == addAlternative && c.term != nil {
			if firstUse[c.term.Name] == nil {
				firstUse[c.term.Name] = c.term
			}
			c.term = firstUse[c.term.Name]
		}
		if c.kind == addOption && e.isIn(c.term, grammar.Choice) {
			c.term = e.parents[c.term]
		}
		i, isNew := groups.Intern(c)
		if isNew {
			nodes = append(nodes, nil)
		}
		nodes[i] = append(nodes[i], n)
	}
	for i, c := range groups.Keys() {
		if e.claim(c) {
			e.make(c, nodes[i])
		}
	}
	e.appendRules(e.newRules())
	return e.made
}

func (e *editor) isIn(t *grammar.Term, group grammar.Op) bool {
	return e.parents[t] != nil && e.parents[t].Op == group
}

// claim reports whether a change touches nothing that an earlier one does.
func (e *editor) claim(c change) bool {
	var offsets []int
	switch c.kind {
	case addAlternative:
		if c.term != nil {
			offsets = e.ruleEnds(c.term)
		}
	case addPhrase:
		offsets = e.ruleEnds(e.patterns[c.term].rule.Left)
	case makeMemberOptional:
		offsets = []int{c.index}
	case addMember:
		offsets = []int{e.membersEnd(c.term)}
	case addChild:
		offsets = []int{e.childOffset(c.term, c.index)}
	default:
		offsets = []int{c.term.Span.Start, c.term.Span.End}
		if c.term.Op == grammar.Choice {
			offsets = append(offsets, optionsEnd(c.term))
		} else if c.kind != addOption && e.parents[c.term] != nil {
			offsets = append(offsets, e.parents[c.term].Span.End)
		}
	}
	if slices.ContainsFunc(offsets, func(at int) bool { return e.claimed[at] }) {
		return false
	}
	for _, at := range offsets {
		e.claimed[at] = true
	}
	return true
}

func (e *editor) ruleEnds(left *grammar.Term) (offsets []int) {
	for _, rule := range e.rulesOf[left.Name] {
		offsets = append(offsets, rule.Group.End)
	}
	return offsets
}

func (e *editor) replace(at source.Span, text string) {
	e.made = append(e.made, source.Edit{Span: at, Text: text})
}

func (e *editor) insert(at int, text string) { e.replace(source.Span{Start: at, End: at}, text) }

func (e *editor) make(c change, nodes []tree.Node) {
	switch c.kind {
	case addOption:
		e.addOptions(c.term, e.termsFor(nodes, c.term))
	case addAlternative:
		e.addAlternatives(c.term, nodes)
	case addPhrase:
		// The next round may find that this rule nearly fits the other nodes too.
		phrase := c.term.WithArgs(e.writeOut(nodes[0], 0).Args)
		e.addRules(e.patterns[c.term].rule.Left, []*grammar.Term{phrase})
	case addMember:
		e.addMembers(c.term, nodes)
	case addChild:
		e.addChildren(c.term, c.index, e.termsFor(nodes, nil))
	case makeMemberOptional:
		e.insert(c.index, "?")
	case makeOptional:
		e.quantify(c.term, "?", grammar.Plus)
	case makeRepeated:
		e.quantify(c.term, "+", grammar.Optional)
	}
}

// quantify puts a sign after t, or makes a * of the other sign if t has that.
func (e *editor) quantify(t *grammar.Term, sign string, other grammar.Op) {
	switch {
	case e.isIn(t, other):
		end := e.parents[t].Span.End
		e.replace(source.Span{Start: end - 1, End: end}, "*")
	case t.Op == grammar.And:
		e.insert(t.Span.Start, "(")
		e.insert(t.Span.End, ")"+sign)
	default:
		e.insert(t.Span.End, sign)
	}
}

// optionsEnd returns where a choice takes another option: at its end, or before a last <null>.
func optionsEnd(choice *grammar.Term) int {
	last := choice.Args[len(choice.Args)-1]
	switch {
	case last.Op == grammar.Sequence:
		return choice.Span.End - len(")")
	case last.Construct == grammar.NullLeaf && choice.Args[len(choice.Args)-2].Op != grammar.Sequence:
		return choice.Args[len(choice.Args)-2].Span.End
	}
	return last.Span.End
}

// includes reports whether a new term plainly matches all that a leaf or a nonterminal does.
func (e *editor) includes(wider, old *grammar.Term) bool {
	isSame := func(t *grammar.Term) bool {
		return t.Op == old.Op && t.Name == old.Name && t.Construct == old.Construct && len(t.Args) == 0
	}
	switch {
	case len(old.Args) > 0:
		return false
	case old.Op == grammar.Nonterminal:
		isLacking := func(lead *grammar.Term) bool { return !slices.Contains(e.leadsOf(wider), lead) }
		return len(e.leadsOf(old)) > 0 && !slices.ContainsFunc(e.leadsOf(old), isLacking) && e.uses[old.Name] > 1
	case old.Construct == grammar.IntegerLeaf:
		return wider.Construct == grammar.NumberLeaf
	case old.Construct == grammar.StringLeaf:
		return wider.IsAnyString()
	}
	return old.Op == grammar.Terminal && slices.ContainsFunc(e.leadsOf(wider), isSame)
}

func (e *editor) addOptions(t *grammar.Term, options []*grammar.Term) {
	var added strings.Builder
	for _, option := range options {
		added.WriteString(" | " + option.String())
	}
	switch {
	case len(options) == 1 && e.includes(options[0], t):
		e.replace(t.Span, options[0].String())
	case t.Op == grammar.Choice:
		e.insert(optionsEnd(t), added.String())
	case e.isValue[t] && t.Construct == grammar.NullLeaf:
		e.insert(t.Span.Start, strings.TrimPrefix(added.String(), " | ")+" | ")
	case e.isValue[t]:
		e.insert(t.Span.End, added.String())
	default:
		e.insert(t.Span.Start, "(")
		e.insert(t.Span.End, added.String()+")")
	}
}

// addAlternatives adds rules to a nonterminal, or to a new start if that is nil.
func (e *editor) addAlternatives(left *grammar.Term, nodes []tree.Node) {
	if left == nil {
		left = e.addStart()
	}
	left = grammar.NewTerm(grammar.Nonterminal, left.Name)
	e.addRules(left, e.alternativesFor(nodes, left))
}

func (e *editor) addRules(left *grammar.Term, alternatives []*grammar.Term) {
	written := e.rulesOf[left.Name]
	if len(written) == 0 {
		e.rules = append(e.rules, rules(left, alternatives)...)
		return
	}
	end := written[len(written)-1].Group.End
	room := e.roomAfter(written)
	for _, rule := range rules(left, alternatives) {
		added := " | " + rule.Right.String()
		room -= len(added)
		if room >= 0 {
			e.insert(end, added)
			continue
		}
		e.made = append(e.made, grammar.AddAlternative(e.g, e.text, rule)...)
	}
}

// roomAfter returns the columns left on the last line of some rules, or 0 unless
// their author puts several on a line.
func (e *editor) roomAfter(written []*grammar.Rule) int {
	const lineWidth = 100
	for i := 1; i < len(written); i++ {
		if !strings.ContainsAny(e.text[written[i-1].Span.Start:written[i].Span.End], "\r\n") {
			end := written[len(written)-1].Group.End
			return lineWidth - (end - e.lineStart(end))
		}
	}
	return 0
}

func (e *editor) lineStart(offset int) int { return strings.LastIndexAny(e.text[:offset], "\r\n") + 1 }

func (e *editor) addStart() *grammar.Term {
	start := e.nonterminal("Tree")
	names := []string{start.Name}
	isDirective := func(d grammar.Directive) bool { return d.Name == "start" }
	if len(e.g.Start) > 0 && !slices.ContainsFunc(e.g.Directives, isDirective) {
		names = []string{e.g.Start[0].Name, start.Name}
	}
	e.made = append(e.made, grammar.AddDirective(e.g, e.text, "start", names...)...)
	return start
}

// appendRules puts the new rules in a paragraph of their own, so that no arrow
// above them has to move.
func (e *editor) appendRules(rules []*grammar.Rule) {
	for _, edit := range grammar.AddRule(e.g, e.text, rules...) {
		lineEnd := source.LineEnd(e.text)
		if !e.hasNewRules && e.text != "" && !strings.HasSuffix(e.text, lineEnd+lineEnd) {
			edit.Text = lineEnd + edit.Text
		}
		e.hasNewRules = true
		e.made = append(e.made, edit)
	}
}

// skipLayout passes the white space and comments at an offset.
func (e *editor) skipLayout(at int) int {
	at = space.Skip(e.text, at)
	for strings.HasPrefix(e.text[at:], "//") {
		at = space.Skip(e.text, reading.EndOfLine(e.text, at))
	}
	return at
}

func (e *editor) writtenMembers(record *grammar.Term) []grammar.Member {
	return slices.DeleteFunc(slices.Clone(e.patterns[record].record.Members), func(m grammar.Member) bool { return m.Ignored })
}

// membersEnd returns the offset after a record's last member, or after its brace.
func (e *editor) membersEnd(record *grammar.Term) int {
	members := e.writtenMembers(record)
	if len(members) > 0 {
		return members[len(members)-1].Span.End
	}
	return e.skipLayout(max(record.Span.Start, record.NameSpan.End)) + len("{")
}

func (e *editor) addMembers(record *grammar.Term, nodes []tree.Node) {
	var added []string
	for _, m := range e.membersFor(nodes) {
		m.Optional = true
		alone := grammar.NewRecord(nil, grammar.Record{Members: []grammar.Member{m}}).String()
		added = append(added, alone[len("{"):len(alone)-len("}")])
	}
	members := e.writtenMembers(record)
	end := e.membersEnd(record)
	if len(members) == 0 {
		e.insert(end, strings.Join(added, ", "))
		return
	}
	start := members[len(members)-1].Span.Start
	indent := e.text[e.lineStart(start):start]
	lineEnd := reading.EndOfLine(e.text, end)
	if space.Trim(indent) != "" || e.skipLayout(end) < lineEnd {
		e.insert(end, ", "+strings.Join(added, ", "))
		return
	}
	// The last member has a line to itself, which keeps its comment.
	newLine := source.LineEnd(e.text) + indent
	text := newLine + strings.Join(added, ","+newLine)
	e.insert(end, ",")
	e.insert(lineEnd, text)
}

// childOffset returns where a row takes a child after so many of its items.
func (e *editor) childOffset(parent *grammar.Term, index int) int {
	row := e.patterns[parent].row
	switch {
	case index < len(row):
		return row[index].Span.Start
	case len(row) > 0:
		return row[len(row)-1].Span.End
	case e.hasBrackets(parent):
		return parent.Span.End - len(")")
	}
	return parent.Span.End
}

func (e *editor) hasBrackets(t *grammar.Term) bool {
	return strings.ContainsAny(e.text[t.Span.End-1:t.Span.End], ")]")
}

func (e *editor) addChildren(parent *grammar.Term, index int, children []*grammar.Term) {
	row := e.patterns[parent].row
	var added []string
	for _, child := range children {
		added = append(added, quantified(child, true, false).String())
	}
	if parent.Construct == grammar.ListNode && len(row) == 0 {
		added = []string{quantified(grammar.NewChoice(children...), true, true).String()}
	}
	text := strings.Join(added, ", ")
	switch {
	case index < len(row):
		text += ", "
	case len(row) > 0:
		text = ", " + text
	case !e.hasBrackets(parent):
		text = "(" + text + ")"
	}
	e.insert(e.childOffset(parent, index), text)
}
