package grammar

import (
	"cmp"
	"slices"
	"sort"
	"strings"

	"github.com/treespine/treespine/grammar/internal/reading"
	"github.com/treespine/treespine/internal/space"
	"github.com/treespine/treespine/tree/source"
)

// The functions in this file take a grammar with the text it was read from,
// and return edits that keep that text's comments and line ends.

// RemoveRule removes the given alternatives of g, and the left sides that have
// no other. It keeps the start symbol, adding @start if it has to.
func RemoveRule(g *Grammar, text string, rules ...*Rule) []source.Edit {
	removed := map[*Rule]bool{}
	for _, r := range rules {
		removed[r] = true
	}
	var edits []source.Edit
	done := map[source.Span]bool{}
	for _, r := range rules {
		if !done[r.Group] {
			done[r.Group] = true
			for _, at := range removals(g.alternatives(r), removed) {
				edits = append(edits, g.erase(text, at))
			}
		}
	}
	return disjoint(append(g.keepStart(text, removed), edits...))
}

// disjoint sorts edits, and trims those that claim the same space between rules.
func disjoint(edits []source.Edit) []source.Edit {
	slices.SortStableFunc(edits, func(a, b source.Edit) int {
		return cmp.Or(a.Span.Start-b.Span.Start, a.Span.End-b.Span.End)
	})
	for i := 1; i < len(edits); i++ {
		at := &edits[i].Span
		taken := edits[i-1].Span.End
		at.Start, at.End = max(at.Start, taken), max(at.End, taken)
	}
	return edits
}

// alternatives returns the rules that are written with the left side of r.
func (g *Grammar) alternatives(r *Rule) []*Rule {
	from := func(offset int) int {
		return sort.Search(len(g.Rules), func(i int) bool { return g.Rules[i].Span.Start >= offset })
	}
	group := g.Rules[from(r.Group.Start):from(r.Group.End)]
	for _, b := range g.Broken {
		if b.Group == r.Group {
			group = append(slices.Clip(group), b)
			slices.SortFunc(group, func(a, b *Rule) int { return a.Span.Start - b.Span.Start })
		}
	}
	if len(group) == 0 {
		return []*Rule{r} // of @lookahead
	}
	return group
}

// removals returns what to delete to be rid of some alternatives of one rule.
func removals(group []*Rule, removed map[*Rule]bool) (spans []source.Span) {
	kept := slices.IndexFunc(group, func(r *Rule) bool { return !removed[r] })
	if kept < 0 {
		return []source.Span{group[0].Group}
	}
	if kept > 0 {
		spans = append(spans, source.Span{Start: group[0].Span.Start, End: group[kept].Span.Start})
	}
	for i := kept + 1; i < len(group); i++ {
		if removed[group[i]] && removed[group[i-1]] {
			spans[len(spans)-1].End = group[i].Span.End // one edit, as erasing may take in blanks
		} else if removed[group[i]] {
			spans = append(spans, source.Span{Start: group[i-1].Span.End, End: group[i].Span.End})
		}
	}
	return spans
}

// keepStart names the default start symbol if it would not be first any more.
func (g *Grammar) keepStart(text string, removed map[*Rule]bool) []source.Edit {
	i := slices.IndexFunc(g.Rules, func(r *Rule) bool { return !removed[r] })
	if g.AllTrees && i >= 0 && !g.isProhibited(g.Rules[i].Left.Name) {
		return []source.Edit{{Span: emptySpan(g.Rules[0].Group.Start), Text: g.allTreesRule().String() + source.LineEnd(text)}}
	}
	if len(g.Start) == 0 || len(g.Rules) == 0 || g.Start[0].Span != g.Rules[0].Left.NameSpan {
		return nil
	}
	if i >= 0 && g.Rules[i].Left.Name == g.Start[0].Name {
		return nil
	}
	return AddDirective(g, text, "start", g.Start[0].Name)
}

// erase removes a span but for the comments in it. Lines that
// are left empty go too.
func (g *Grammar) erase(text string, at source.Span) source.Edit {
	lineEnd := source.LineEnd(text)
	start := lineStart(text, at.Start)
	end := at.End + runLength(text[at.End:], isBlank)
	indent := strings.Repeat(" ", min(width(text[start:at.Start]), maxAligned))
	opensLine := runLength(text[start:], isBlank) == at.Start-start
	closesLine := end == len(text) || text[end] == '\n' || text[end] == '\r'

	var with string
	var kept []string
	for _, c := range g.commentsIn(at) {
		kept = append(kept, text[c.Start:c.End])
	}
	switch {
	case len(kept) > 0:
		if at.Start > start && !space.InGrammar(rune(text[at.Start-1])) {
			with = " "
			indent += " "
		}
		with += strings.Join(kept, lineEnd+indent)
		at.End = end
		if !closesLine {
			with += lineEnd + indent
		}
	case opensLine && closesLine:
		at = source.Span{Start: start, End: nextLine(text, end)}
	case opensLine:
		at.End = end
	case nameLength(text[at.End:]) > 0 && strings.ContainsAny(text[at.End-1:at.End], `)]}>"/`):
		with = " " // the next rule's name must not run into what is left
	}
	return source.Edit{Span: at, Text: with}
}

// lineStart returns the start of the line of offset, or of its last kilobyte.
func lineStart(text string, offset int) int {
	from := max(0, offset-1024)
	if i := strings.LastIndexAny(text[from:offset], "\r\n"); i >= 0 {
		return from + i + 1
	}
	return from
}

// nextLine returns the offset after the line end, if any, at offset.
func nextLine(text string, offset int) int {
	if strings.HasPrefix(text[offset:], "\r\n") {
		return offset + 2
	}
	return min(offset+1, len(text))
}

// lines returns the rules as the given text would have them, without a last line end.
func (p *printer) lines(rules []*Rule, text string) string {
	return strings.TrimRight(layout(p.items(rules), source.LineEnd(text)), "\r\n")
}

// insertAfter puts lines after the last alternative of r and its comment.
func insertAfter(text string, r *Rule, lines string) []source.Edit {
	if lines == "" {
		return nil
	}
	at := emptySpan(r.Group.End)
	lineEnd := source.LineEnd(text)
	end := reading.EndOfLine(text, at.End)
	if rest := strings.TrimLeftFunc(text[at.End:end], isBlank); rest == "" || strings.HasPrefix(rest, "//") {
		return []source.Edit{{Span: emptySpan(end), Text: lineEnd + lines}}
	}
	at.End += runLength(text[at.End:], isBlank) // another rule follows on this line
	return []source.Edit{{Span: at, Text: lineEnd + lines + lineEnd}}
}

// AddRule adds rules at the end of the file.
func AddRule(g *Grammar, text string, rules ...*Rule) []source.Edit {
	if len(rules) == 0 {
		return nil
	}
	return appendLines(text, newPrinter(g, rules...).lines(rules, text))
}

func appendLines(text, lines string) []source.Edit {
	if text == "" || strings.HasSuffix(text, "\n") || strings.HasSuffix(text, "\r") {
		lines += source.LineEnd(text)
	} else {
		lines = source.LineEnd(text) + lines
	}
	return []source.Edit{{Span: emptySpan(len(text)), Text: lines}}
}

// AddAlternative adds r to the last rule with its left side, or else as a rule
// of its own at the end of the file.
func AddAlternative(g *Grammar, text string, r *Rule) []source.Edit {
	left := r.Left.String()
	for _, last := range slices.Backward(g.Rules) {
		if last.Left.Name != r.Left.Name || last.Left.String() != left {
			continue
		}
		added := "| " + newPrinter(g, r).alternative(r)
		at := last.Group.End
		oneLine := !strings.ContainsAny(text[last.Group.Start:at], "\r\n")
		if oneLine && width(text[lineStart(text, at):at])+1+width(added) <= lineWidth {
			return []source.Edit{{Span: emptySpan(at), Text: " " + added}}
		}
		first := g.alternatives(last)[0].Span.Start
		indent := min(max(width(text[lineStart(text, first):first])-len("| "), 0), lineWidth)
		return insertAfter(text, last, strings.Repeat(" ", indent)+added)
	}
	return AddRule(g, text, r)
}

// AddDirective adds words, as they are to be spelled, to the last directive of
// that name, or else as a new one before the first rule.
func AddDirective(g *Grammar, text, name string, words ...string) []source.Edit {
	added := " " + strings.Join(words, " ")
	for _, d := range slices.Backward(g.Directives) {
		if d.Name == name && name != "lookahead" {
			return []source.Edit{{Span: emptySpan(d.Span.End), Text: added}}
		}
	}
	line := "@" + name + added
	lineEnd := source.LineEnd(text)
	firstRule := len(text)
	if len(g.Rules) > 0 {
		firstRule = g.Rules[0].Group.Start
	}
	for _, d := range slices.Backward(g.Directives) {
		if d.Span.End <= firstRule {
			return []source.Edit{{Span: emptySpan(reading.EndOfLine(text, d.Span.End)), Text: lineEnd + line}}
		}
	}
	// It goes below a comment that heads the file.
	at := 0
	for _, c := range g.Comments {
		if runLength(text[at:], isBlank) != c.Start-at || c.End == len(text) {
			break
		}
		at = nextLine(text, c.End)
	}
	if at < len(text) && text[at] != '\n' && text[at] != '\r' {
		line += lineEnd
	}
	return []source.Edit{{Span: emptySpan(at), Text: line + lineEnd}}
}
