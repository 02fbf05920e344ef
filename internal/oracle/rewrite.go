package oracle

import (
	"strconv"
	"strings"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/tree"
)

// maxForms bounds the search of Rewrite, which a cyclic grammar makes endless.
const maxForms = 3000

// Rewrite returns trees of at most maxSize nodes that g derives, by rewriting
// the leftmost outermost nonterminal in every way. It reports whether these
// are all such trees. The grammar has no patterns.
func Rewrite(g *grammar.Grammar, maxSize int) (members []*tree.Tree, complete bool) {
	rules := rulesByName(g)
	var queue []*grammar.Term
	seen := map[string]bool{}
	complete = true
	push := func(form *grammar.Term) {
		if leastSize(form) > maxSize {
			return
		}
		if len(seen) == maxForms || !isAtMost(form, 8*maxSize) {
			complete = false
		} else if k := key(form); !seen[k] {
			seen[k] = true
			queue = append(queue, form)
		}
	}
	for _, start := range g.Start {
		push(grammar.NewTerm(grammar.Nonterminal, start.Name))
	}
	for ; len(queue) > 0; queue = queue[1:] {
		if !rewriteOnce(queue[0], rules, push) {
			members = append(members, build(queue[0]))
		}
	}
	return members, complete
}

// rewriteOnce emits the successors of form, and reports whether it holds a
// nonterminal at all.
func rewriteOnce(form *grammar.Term, rules map[string][]*grammar.Rule, emit func(*grammar.Term)) bool {
	if form.Op == grammar.Nonterminal {
		for _, r := range rules[form.Name] {
			emit(instantiate(r, r.Right, form.Args))
		}
		return true
	}
	for i, arg := range form.Args {
		if rewriteOnce(arg, rules, func(next *grammar.Term) { emit(withArg(form, i, next)) }) {
			return true
		}
	}
	return false
}

func withArg(t *grammar.Term, i int, arg *grammar.Term) *grammar.Term {
	args := append([]*grammar.Term(nil), t.Args...)
	args[i] = arg
	return t.WithArgs(args)
}

// instantiate puts args in the place of r's parameters in t.
func instantiate(r *grammar.Rule, t *grammar.Term, args []*grammar.Term) *grammar.Term {
	for i, p := range r.Left.Args {
		if t.Op == grammar.Parameter && t.Name == p.Name {
			return args[i]
		}
	}
	out := t.WithArgs(nil)
	for _, a := range t.Args {
		out.Args = append(out.Args, instantiate(r, a, args))
	}
	return out
}

// leastSize is the least size of a tree that form derives.
func leastSize(form *grammar.Term) int {
	size := 1
	if form.Op != grammar.Nonterminal {
		for _, a := range form.Args {
			size += leastSize(a)
		}
	}
	return size
}

func isAtMost(form *grammar.Term, size int) bool {
	for range form.All() {
		size--
		if size < 0 {
			return false
		}
	}
	return true
}

func key(form *grammar.Term) string {
	var b strings.Builder
	for t := range form.All() {
		b.WriteByte(byte(t.Op))
		b.WriteString(t.Name + "/" + strconv.Itoa(len(t.Args)))
	}
	return b.String()
}

func build(t *grammar.Term) *tree.Tree {
	var b tree.Builder
	var add func(*grammar.Term)
	add = func(t *grammar.Term) {
		if t.Construct == grammar.StringLeaf && len(t.Args) == 0 {
			b.StringLeaf(t.Name)
			return
		}
		b.Open(t.Name)
		for _, a := range t.Args {
			add(a)
		}
		b.Close()
	}
	add(t)
	return b.Tree()
}

// CountDerivations counts the leftmost outermost derivations of t that it finds,
// stopping at two, and reports whether it tried them all. The grammar has no
// patterns.
func CountDerivations(g *grammar.Grammar, t *tree.Tree) (count int, complete bool) {
	rules := rulesByName(g)
	queue := []*grammar.Term{grammar.NewTerm(grammar.Nonterminal, g.Start[0].Name)}
	complete = true
	push := func(form *grammar.Term) {
		if !isAtMost(form, 8*t.Len()) {
			complete = false
		} else if fits(form, t, tree.Root) {
			queue = append(queue, form)
		}
	}
	for i := 0; i < len(queue); i++ {
		if count > 1 || i == maxForms {
			return count, false
		}
		if !rewriteOnce(queue[i], rules, push) {
			count++
		}
	}
	return count, complete
}

// fits reports whether the terminals at the top of form are those of t at n.
func fits(form *grammar.Term, t *tree.Tree, n tree.Node) bool {
	if form.Op == grammar.Nonterminal {
		return true
	}
	ok := form.Name == t.Label(n) && len(form.Args) == t.Rank(n)
	child := n + 1
	for i := 0; ok && i < len(form.Args); i++ {
		ok = fits(form.Args[i], t, child)
		child = t.Next(child)
	}
	return ok
}
