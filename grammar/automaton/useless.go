package automaton

import (
	"fmt"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/internal/machine"
	"github.com/treespine/treespine/internal/container"
	"github.com/treespine/treespine/tree/source"
)

// A ruleUse is what the check for useless rules needs of a rule with a stack.
type ruleUse struct {
	head
	source    *grammar.Rule
	calls     []*grammar.Term // the states that must go on reading
	condition string          // what else the rule waits for
	reported  bool            // it has a warning already
}

// checkUse warns of the rules that no accepting run takes. Some run takes those
// in reached.
func (l *loader) checkUse(uses []ruleUse, usage *machine.Usage, reached map[*grammar.Rule]bool, whyEmpty string) {
	if usage.Empty {
		l.Empty("start", whyEmpty)
	}
	var defined container.Interner[string]
	for _, r := range uses {
		defined.ID(l.states.Key(r.state))
	}
	for _, r := range uses {
		switch {
		case usage.Useful[r.source], r.reported, l.undefinedState(r.calls, &defined, noRulesFormat):
		case reached[r.source]:
			l.Useless(r.source, source.Unproductive, "a run that takes this rule never accepts")
		case !usage.Empty:
			l.Useless(r.source, source.Unreachable,
				fmt.Sprintf("no run gets to state %s with %s on top%s, so this rule is never used",
					l.states.Key(r.state), l.stack.Key(r.top), r.condition))
		}
	}
}
