package recognize

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/tree"
)

// Form returns the sentential form after the given number of steps, or rather
// the part of it that becomes the subtree at n. If width is positive, what
// comes after about that many characters is elided.
func (d *Derivation) Form(steps int, n tree.Node, width int) string {
	var b strings.Builder
	stack := []formLevel{{rest: []formPart{d.partAt(n)}, first: true}}
	for used := 0; len(stack) > 0; {
		level := &stack[len(stack)-1]
		if len(level.rest) == 0 {
			if stack = stack[:len(stack)-1]; len(stack) > 0 {
				b.WriteByte(')')
			}
			continue
		}
		if !level.first {
			b.WriteString(", ")
		}
		head, args := "…", []formPart(nil)
		if width > 0 && used >= width {
			level.rest = nil
		} else {
			head, args = d.open(level.rest[0], int32(steps), width)
			level.rest, level.first = level.rest[1:], false
		}
		b.WriteString(head)
		used += utf8.RuneCountInString(head) + 2
		if len(args) > 0 {
			b.WriteByte('(')
			stack = append(stack, formLevel{rest: args, first: true})
		}
	}
	return b.String()
}

// A formLevel is a list of arguments being printed.
type formLevel struct {
	rest  []formPart
	first bool
}

// A formPart is a place, or an argument that is dropped, as its rule wrote it.
type formPart struct {
	Place
	dropped *grammar.Term
}

func (d *Derivation) partAt(n tree.Node) formPart {
	if p, ok := d.nodes[n]; ok {
		return formPart{Place: Place{Node: n, Step: p.First}}
	}
	return formPart{Place: Place{Node: n, Step: -1}}
}

// open returns the symbol at the root of a part, and its arguments.
func (d *Derivation) open(p formPart, steps int32, width int) (head string, args []formPart) {
	if p.Node == tree.None {
		if p.dropped == nil || slices.ContainsFunc(slices.Collect(p.dropped.All()), isParameter) {
			return "…", nil
		}
		return p.dropped.String(), nil
	}
	if next := max(p.Step, steps); p.Step >= 0 && int(next) < len(d.Steps) && d.Steps[next].Node == p.Node {
		step := d.Steps[next]
		for i, place := range step.Args {
			args = append(args, formPart{Place: place})
			if step.Call != nil {
				args[i].dropped = step.Call.Args[i]
			}
		}
		return step.Rule.Left.Name, args
	}
	for c := range d.Tree.Children(p.Node) {
		if args = append(args, d.partAt(c)); len(args) == width {
			break
		}
	}
	head, _ = tree.QuoteLabel(d.Tree.Label(p.Node), tree.Term)
	return head, args
}

func isParameter(t *grammar.Term) bool { return t.Op == grammar.Parameter }
