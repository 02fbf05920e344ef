package refactor

import (
	"slices"
	"sort"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/internal/space"
	"github.com/treespine/treespine/tree/source"
)

// lineWidth is how long a line of new alternatives may get.
const lineWidth = 80

// An editor turns a Change into edits that touch only what changes.
type editor struct {
	*Change
	text, lineEnd string
	twoRanks      map[string]bool
}

func (c *Change) edits(text string) []source.Edit {
	e := editor{c, text, source.LineEnd(text), usedAtTwoRanks(c.rules())}
	var edits []source.Edit
	var removed []*grammar.Rule
	leftDone := map[source.Span]bool{}
	for _, r := range c.grammar.Rules {
		with, ok := c.replaced[r]
		switch {
		case !ok:
			continue
		case len(with) == 0:
			removed = append(removed, r)
			continue
		case with[0].Left != r.Left && !leftDone[r.Group]:
			leftDone[r.Group] = true
			edits = append(edits, e.replace(r.Left.Span, with[0].Left.String(), "  "))
		}
		if len(with) > 1 || with[0].Right != r.Right {
			edits = append(edits, e.alternatives(r, with))
		}
	}
	if len(removed) > 0 {
		edits = append(edits, grammar.RemoveRule(c.grammar, text, removed...)...)
	}
	return append(edits, e.additions()...)
}

// alternatives writes rules in the place of r: side by side, or else one a line
// with the bars under the arrow's tip.
func (e editor) alternatives(r *grammar.Rule, with []*grammar.Rule) source.Edit {
	var parts []string
	for _, w := range with {
		part := e.quote(w.Left, w.Right).String()
		if w.HasCost {
			part += " @cost " + strconv.FormatFloat(w.Cost, 'f', -1, 64)
		}
		parts = append(parts, part)
	}
	beforeArrow := e.text[r.Left.Span.End:r.Span.Start]
	beforeArrow = beforeArrow[:len(beforeArrow)-len(strings.TrimLeft(beforeArrow, " "))]
	indent := strings.Repeat(" ", min(e.column(r.Left.Span.End)+len(beforeArrow)+1, lineWidth/2))
	text := strings.Join(parts, " | ")
	if e.column(r.Span.Start)+utf8.RuneCountInString(text) > lineWidth {
		text = strings.Join(parts, e.lineEnd+indent+"| ")
	}
	return e.replace(r.Span, text, indent+"  ")
}

// column counts the characters before an offset on its line, up to a line's width.
func (e editor) column(offset int) int {
	line := e.text[max(0, offset-4*lineWidth):offset]
	return utf8.RuneCountInString(line[strings.LastIndexAny(line, "\r\n")+1:])
}

// replace puts text in the place of a span, after the comments that were in it.
func (e editor) replace(at source.Span, text, indent string) source.Edit {
	var kept strings.Builder
	comments := e.grammar.Comments
	first := sort.Search(len(comments), func(i int) bool { return comments[i].Start >= at.Start })
	for _, c := range comments[first:] {
		if c.Start >= at.End {
			break
		}
		kept.WriteString(e.text[c.Start:c.End] + e.lineEnd + indent)
	}
	return source.Edit{Span: at, Text: kept.String() + text}
}

// usedAtTwoRanks returns the terminals that would draw a warning unless quoted.
// Writing f(A?) as f | f(A) makes one.
func usedAtTwoRanks(rules []*grammar.Rule) map[string]bool {
	ranks := map[string]int{}
	found := map[string]bool{}
	for _, r := range rules {
		for t := range r.Right.All() {
			if !isPlainTerminal(t) || t.Quoted || slices.ContainsFunc(t.Args, (*grammar.Term).IsGroup) {
				continue
			}
			if rank, ok := ranks[t.Name]; ok && rank != len(t.Args) {
				found[t.Name] = true
			}
			ranks[t.Name] = len(t.Args)
		}
	}
	return found
}

func isPlainTerminal(t *grammar.Term) bool {
	return t.Op == grammar.Terminal && t.Construct == grammar.Plain
}

// quote quotes the terminals in t that would be read as parameters, or that
// have two ranks which no @terminals declares.
func (e editor) quote(left, t *grammar.Term) *grammar.Term {
	args := slices.Clone(t.Args)
	for i, arg := range args {
		args[i] = e.quote(left, arg)
	}
	shadowed := slices.ContainsFunc(left.Args, func(p *grammar.Term) bool { return p.Name == t.Name })
	if isPlainTerminal(t) && (shadowed || e.twoRanks[t.Name] && e.grammar.Terminals == nil) {
		return &grammar.Term{Op: t.Op, Name: t.Name, Quoted: true, Args: args}
	}
	return withArgs(t, args)
}

// additions writes the new rules, on the line after the rule they serve if
// nothing but a comment follows it on its own.
func (e editor) additions() []source.Edit {
	edits := grammar.AddRule(e.grammar, e.text, e.added...)
	if e.after == nil || len(edits) == 0 {
		return edits
	}
	rest := e.text[e.after.Group.End:]
	end := strings.Index(rest, e.lineEnd)
	if end < 0 || !strings.HasPrefix(space.Trim(rest[:end])+"//", "//") {
		return edits
	}
	at := e.after.Group.End + end + len(e.lineEnd)
	return []source.Edit{{Span: source.Span{Start: at, End: at}, Text: strings.Trim(edits[0].Text, "\r\n") + e.lineEnd}}
}
