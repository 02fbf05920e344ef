package picture

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/treespine/treespine/analysis/internal/language"
	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/internal/dottext"
	"github.com/treespine/treespine/tree/source"
)

// mostLoopRules is how many rules stand beside a loop. Graphviz would draw other
// arrows through a longer label, so that becomes a node on the loop.
const mostLoopRules = 2

// A graph writes the statements for one machine.
type graph struct {
	out    strings.Builder
	prefix string            // of its nodes' ids
	ids    map[string]string // by state
	final  []*grammar.Term
}

// state returns the id of a state, which it declares on first use.
func (g *graph) state(name string) string {
	id, declared := g.ids[name]
	if declared {
		return id
	}
	id = fmt.Sprint(g.prefix, len(g.ids))
	g.ids[name] = id
	attributes := "label=" + label(name)
	if slices.ContainsFunc(g.final, func(t *grammar.Term) bool { return t.Name == name }) {
		attributes += ", peripheries=2"
	}
	fmt.Fprintf(&g.out, "  %s [%s]\n", id, attributes)
	return id
}

// addStarts draws an arrow into each start state, with the first stack symbol if there is one.
func (g *graph) addStarts(starts []*grammar.Term) {
	stack := ""
	if last := len(starts) - 1; last > 0 && starts[last].Op == grammar.StackSymbol {
		stack = starts[last].Name
		starts = starts[:last]
	}
	for i, start := range starts {
		id := fmt.Sprint("start", i)
		fmt.Fprintf(&g.out, "  %s [shape=point, width=0.08]\n", id)
		g.arrow(id, g.state(start.Name), stack)
	}
}

// add draws the transitions. Those between the same two states share an arrow.
func (g *graph) add(transitions []transition) {
	type pair struct{ from, to string }
	var pairs []pair
	labels := map[pair][]string{}
	for i, t := range transitions {
		if len(t.from) != 1 || len(t.to) != 1 || t.isWholeRule {
			g.addBox(fmt.Sprint(g.prefix, "_rule", i), t)
			continue
		}
		p := pair{g.state(t.from[0].state), g.state(t.to[0].state)}
		if labels[p] == nil {
			pairs = append(pairs, p)
		}
		labels[p] = append(labels[p], t.arrowLabel())
	}
	for _, p := range pairs {
		if p.from != p.to || len(labels[p]) <= mostLoopRules {
			g.arrow(p.from, p.to, labels[p]...)
			continue
		}
		list := p.from + "_loops"
		fmt.Fprintf(&g.out, "  %s [label=%s, shape=plaintext, fontsize=11]\n", list, label(labels[p]...))
		fmt.Fprintf(&g.out, "  %s -> %s [arrowhead=none]\n", p.from, list)
		g.arrow(list, p.to, "")
	}
}

func (t transition) arrowLabel() string {
	if t.to[0].detail == "" {
		return t.label
	}
	return t.label + " / " + t.to[0].detail
}

func (g *graph) addBox(id string, t transition) {
	fmt.Fprintf(&g.out, "  %s [label=%s, shape=box, height=0.25, width=0.25, fontsize=11]\n", id, label(t.label))
	for i, e := range t.from {
		g.arrow(g.state(e.state), id, t.endLabel(t.from, i))
	}
	for i, e := range t.to {
		g.arrow(id, g.state(e.state), t.endLabel(t.to, i))
	}
}

// endLabel tells one of several ends from the others: by its variable, or else
// by the number of its child.
func (t transition) endLabel(ends []end, i int) string {
	detail := ends[i].detail
	switch {
	case len(ends) == 1 || t.isWholeRule:
		return detail
	case detail == "":
		return strconv.Itoa(i + 1)
	}
	return fmt.Sprintf("%d: %s", i+1, detail)
}

func (g *graph) arrow(from, to string, lines ...string) {
	if slices.Equal(lines, []string{""}) {
		fmt.Fprintf(&g.out, "  %s -> %s\n", from, to)
		return
	}
	fmt.Fprintf(&g.out, "  %s -> %s [label=%s]\n", from, to, label(lines...))
}

// label cuts each line to the length of a rule.
func label(lines ...string) string {
	clipped := make([]string, len(lines))
	for i, line := range lines {
		clipped[i] = source.Clip(line, language.RuleWidth)
	}
	return dottext.Label(clipped...)
}
