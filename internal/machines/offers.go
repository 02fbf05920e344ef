package machines

import (
	"context"
	"slices"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/grammar/regular"
	"github.com/treespine/treespine/grammar/transducer"
)

// An Offer is a conversion that is sure to exist for a language, and to give
// something new. An editor lists it as "Convert to " and its Title.
type Offer struct {
	Name          string // of the conversion
	Deterministic bool   // a deterministic result is to be asked for
	Title         string
}

// Offers returns those for a tree grammar or an automaton.
func Offers(l Language) []Offer {
	of := classOf(l)
	var offers []Offer
	for _, c := range Conversions() {
		for _, rule := range c.offers {
			if rule.applies(of) {
				offers = append(offers, Offer{c.Name, rule.deterministic, rule.title})
			}
		}
	}
	return offers
}

// TransducerOffers returns those for a transducer. It finds them by trying each
// conversion, with so much work.
func TransducerOffers(ctx context.Context, l Language, work int64) []Offer {
	var offers []Offer
	for _, r := range table {
		for _, c := range r.conversions {
			if c.build == nil {
				continue
			}
			g, err := c.build(l.Machine.(*transducer.Transducer), budget.New(ctx, work))
			if err == nil && g != l.Grammar {
				offers = append(offers, Offer{Name: c.Name, Title: "a " + string(r.kind)})
			}
		}
	}
	return offers
}

// An offerRule says for which languages a conversion is offered.
type offerRule struct {
	title         string
	deterministic bool
	applies       func(class) bool
}

// A class is what decides the offers for a language.
type class struct {
	kind grammar.Kind
	// These hold only over a finite alphabet, since machines have no patterns.
	regular, linearMonadic bool
	// hasStack is set if it is a pushdown automaton, or takes one.
	hasStack bool
	// These hold only for a machine.
	deterministic, realTime, restricted bool
}

func classOf(l Language) class {
	ranked := !slices.ContainsFunc(l.Grammar.Rules, func(r *grammar.Rule) bool { return regular.CheckRanked(r) != nil })
	c := class{
		kind:          l.Grammar.Kind,
		regular:       ranked && l.is(grammar.Regular),
		linearMonadic: ranked && l.is(grammar.Linear) && l.is(grammar.Monadic),
	}
	c.hasStack = ranked && !c.regular || c.kind == grammar.PushdownAutomaton
	if l.Machine != nil {
		c.deterministic = l.is(grammar.Deterministic)
		c.realTime = l.is(grammar.RealTime)
		c.restricted = l.is("restricted")
	}
	return c
}

func (c class) isMachine() bool { return c.kind != grammar.TreeGrammar }

func offerIfRegular(kind grammar.Kind) offerRule {
	applies := func(c class) bool { return c.regular && c.kind != kind }
	return offerRule{title: "a " + string(kind), applies: applies}
}

func offerDeterministic(kind grammar.Kind) offerRule {
	applies := func(c class) bool { return c.regular && (c.kind != kind || !c.deterministic) }
	return offerRule{title: "a deterministic " + string(kind), deterministic: true, applies: applies}
}

var (
	offerWalking = offerRule{
		title:   "a restricted walking automaton",
		applies: func(c class) bool { return c.regular && (c.kind != grammar.WalkingAutomaton || !c.restricted) },
	}
	offerPushdown = offerRule{
		title:   "a pushdown automaton",
		applies: func(c class) bool { return c.hasStack && c.kind != grammar.PushdownAutomaton },
	}
	offerRealTime = offerRule{
		title:   "a real-time pushdown automaton",
		applies: func(c class) bool { return c.hasStack && c.linearMonadic && !c.realTime },
	}
	offerRuleLabelled = offerRule{
		title:   "a rule-labelled automaton with the same yields",
		applies: func(c class) bool { return c.hasStack && c.linearMonadic },
	}
)
