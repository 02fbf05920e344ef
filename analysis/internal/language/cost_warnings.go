package language

import (
	"strings"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/recognize"
	"github.com/treespine/treespine/tree/source"
)

// correctCostWarnings rewords the warnings that a rule makes recognition slow, if
// the simplified grammar shows that it does not. Each ends in its cost, after a colon.
func (l *Language) correctCostWarnings() {
	if !l.usable || !IsGrammar(l) {
		return
	}
	cost := ""
	for i, d := range l.diagnostics {
		colon := strings.LastIndex(d.Message, ": ")
		if d.Code != source.Nonlinear && d.Code != source.Nonmonadic || colon < 0 {
			continue
		}
		if cost == "" {
			cost = l.simplifiedCost()
		}
		if cost == "" {
			return
		}
		l.diagnostics[i].Message = d.Message[:colon] + ", but once it is simplified " + cost
	}
}

// simplifiedCost says what recognition costs, if the simplified grammar is linear and monadic.
func (l *Language) simplifiedCost() string {
	r := l.recognizer.Get(func() *recognize.Recognizer { return recognize.Compile(l.Grammar) })
	switch {
	case r.Has(grammar.Regular):
		return "it is regular, and recognition takes linear time"
	case r.Has(grammar.Linear) && r.Has(grammar.Monadic):
		return "it is linear and monadic, and recognition is cubic at worst"
	}
	return ""
}
