package diagnosis

import (
	"math"
	"math/bits"
)

// A cost counts mistakes, in ten-thousandths. The fractions only decide between
// readings that have equally many.
type cost int64

const (
	oneMistake cost = 10_000
	impossible cost = math.MaxInt64 / 4
)

// The price of each mistake, the likeliest first.
const (
	typoCost    = oneMistake - 300 // a label that the grammar lacks, spelt like one that is legal here
	relabelCost = oneMistake - 100 // a label that is not legal here, above children that fit one that is
	replaceCost = oneMistake - 60  // a label that is not legal here, above children that fit none that is
	missingCost = oneMistake
	surplusCost = oneMistake + 20
	swapCost    = oneMistake + 250
	doubtCost   = oneMistake + 700 // a legal label, above children that fit another
	// An only child that the grammar has nowhere, and that no other leaf could
	// replace, is most likely a word under the wrong label.
	strayWordCost = oneMistake + 800
	conditionCost = oneMistake - 200   // a subtree that fails !P or ..P
	regroupCost   = oneMistake * 3 / 2 // a legal label with a level too many or too few above it
)

// What a wrong label costs more in some cases.
const (
	familiarCost  cost = 240  // its parent allows it elsewhere
	overruledCost cost = 1000 // its subtree is given up, although another rule allows the label here
)

// uncheckedCost is what a subtree costs that is not read, because its label is
// unknown or a new label above it leaves it to _.
const uncheckedCost = oneMistake * 9 / 10

// rarityCost makes the likeliest of several wrong labels the one that should be
// a symbol which the rules of its parent name most often.
func rarityCost(uses int) cost { return 4 * cost(max(0, 9-bits.Len(uint(uses)))) }

// rulesCost is what a missing, surplus or wholly wrong child costs more under a
// label with so many rules. Among hundreds, some rule is always one child away.
func rulesCost(rules int) cost { return 120 * cost(min(bits.Len(uint(rules))-1, 3)) }

// discardCost prices giving up a subtree that has mistakes of its own. They still
// count, so that hiding them gains nothing, and so does each node a little.
func discardCost(nodes int, inside cost) cost {
	return 5*cost(min(nodes-1, 10)) + inside + min(inside, 200)
}

// earlinessCost makes the last of several equal places the one to blame.
func earlinessCost(childrenAfter int) cost { return cost(min(childrenAfter, 8)) }
