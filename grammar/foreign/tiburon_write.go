package foreign

import (
	"fmt"
	"math"
	"strconv"
	"strings"
	"unicode"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/grammar/internal/operand"
	"github.com/treespine/treespine/grammar/internal/ranked"
	"github.com/treespine/treespine/grammar/internal/rulecost"
	"github.com/treespine/treespine/grammar/internal/simplify"
	"github.com/treespine/treespine/internal/costtext"
)

// Tiburon returns a regular grammar in Tiburon's format, with the weight e⁻ᶜ for
// each cost c. Choices and optional children are written out. Other patterns, and
// a label that the format cannot spell, are errors.
func Tiburon(b *budget.Budget, g *grammar.Grammar) (string, error) {
	if err := operand.Grammars(g); err != nil {
		return "", err
	}
	weighted := rulecost.Given(g)
	g, err := grammar.TrimWithin(b, g.Language())
	if err != nil {
		return "", err
	}
	g, blamed := simplify.Into(g, grammar.Regular)
	if blamed != nil {
		return "", fmt.Errorf("the rule %s has a parameter, and Tiburon's grammars are regular", blamed)
	}
	g, err = ranked.WithoutPatterns(b, g)
	if err == nil {
		g, err = grammar.TrimWithin(b, ranked.WithOneStart(g))
	}
	if err != nil {
		return "", err
	}
	w := newTiburonWriter(g)
	start := w.state(g.Start[0].Name)
	fmt.Fprintf(w, "%% TYPE RTG\n%s\n", start)
	if len(g.Rules) == 0 {
		fmt.Fprintf(w, "%s -> %[1]s\n", start)
	}
	for _, r := range g.Rules {
		w.WriteString(w.state(r.Left.Name) + " -> ")
		if err := w.term(r.Right); err != nil {
			return "", err
		}
		if weighted {
			w.WriteString(" # " + weightText(r.Weight()))
		}
		w.WriteByte('\n')
	}
	return w.String(), nil
}

// weightText returns the shortest weight that reads back as the cost.
func weightText(cost float64) string {
	weight := max(math.Exp(-cost), math.SmallestNonzeroFloat64)
	for digits := 1; digits < 17; digits++ {
		text := strconv.FormatFloat(weight, 'g', digits, 64)
		short, _ := strconv.ParseFloat(text, 64)
		if costtext.Round(-math.Log(short)) == costtext.Round(cost) {
			return text
		}
	}
	return strconv.FormatFloat(weight, 'g', -1, 64)
}

type tiburonWriter struct {
	strings.Builder
	namer  *grammar.Namer    // avoids the labels, since a leaf with a state's name is that state
	states map[string]string // the name of each nonterminal
}

func newTiburonWriter(g *grammar.Grammar) *tiburonWriter {
	labels := &grammar.Grammar{Terminals: g.Alphabet()}
	return &tiburonWriter{namer: grammar.NewNamer(labels), states: map[string]string{}}
}

func (w *tiburonWriter) state(name string) string {
	if w.states[name] == "" {
		w.states[name] = w.namer.Fresh(strings.NewReplacer("#", "_", ".", "_").Replace(name))
	}
	return w.states[name]
}

func (w *tiburonWriter) term(t *grammar.Term) error {
	switch {
	case t.Op == grammar.Nonterminal:
		w.WriteString(w.state(t.Name))
	case t.Name != `"` && strings.Contains(t.Name, `"`), strings.ContainsFunc(t.Name, unicode.IsControl):
		return fmt.Errorf("quotes in Tiburon's format have no escapes, so it cannot spell the label %s", strconv.Quote(t.Name))
	case t.Name == "" || firstWord(t.Name) != t.Name || strings.ContainsAny(t.Name, `.:">`):
		w.WriteString(`"` + t.Name + `"`)
	default:
		w.WriteString(t.Name)
	}
	separator := "("
	for _, child := range t.Args {
		w.WriteString(separator)
		separator = " "
		if err := w.term(child); err != nil {
			return err
		}
	}
	if len(t.Args) > 0 {
		w.WriteByte(')')
	}
	return nil
}
