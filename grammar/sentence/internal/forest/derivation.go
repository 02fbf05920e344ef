package forest

import (
	"math"

	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/grammar/sentence/internal/binarized"
	"github.com/treespine/treespine/internal/container"
	"github.com/treespine/treespine/tree"
)

// A derivation is a rule with a derivation of each operand. They share their parts.
type derivation struct {
	rule        *binarized.Rule
	text        string // the label of the node that the rule makes, if any
	operands    [2]*derivation
	weight      binarized.Weight
	fingerprint fingerprint
}

// A closure is a derivation with what fills its hole. The zero one closes a node.
type closure struct {
	*derivation
	argument *closure
}

// nodeSteps pays for one node of a tree.
const nodeSteps = 4

// tree writes out a derivation without a hole. It returns nil if the budget does
// not cover that.
func (d *derivation) tree(b *budget.Budget) *tree.Tree {
	// Nodes are paid for beforehand, so that a tree that is too large is not begun.
	if !b.Spend(nodeSteps * int(min(d.weight.Size, math.MaxInt32))) {
		return nil
	}
	var out tree.Builder
	for stack := []closure{{derivation: d}}; len(stack) > 0; {
		if !b.Spend(1) {
			return nil
		}
		c := container.Pop(&stack)
		if c.derivation == nil {
			out.Close()
			continue
		}
		left := closure{c.operands[0], c.argument}
		right := closure{c.operands[1], c.argument}
		switch c.rule.Op {
		case binarized.Parameter:
			stack = append(stack, *c.argument)
		case binarized.Unit:
			stack = append(stack, left)
		case binarized.Node:
			out.Open(c.text)
			stack = append(stack, closure{}, left)
		case binarized.Concat:
			stack = append(stack, right, left)
		case binarized.Apply:
			stack = append(stack, closure{left.derivation, new(right)})
		default:
			writeLeaf(&out, c.text, c.rule.Label.Kind)
		}
	}
	return out.Tree()
}

func writeLeaf(out *tree.Builder, text string, kind binarized.LeafKind) {
	switch kind {
	case binarized.StringLeaf:
		out.StringLeaf(text)
	case binarized.NonStringLeaf:
		out.NonStringLeaf(text)
	default:
		out.Leaf(text)
	}
}
