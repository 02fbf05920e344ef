package main

import (
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"time"

	"github.com/treespine/treespine/analysis"
	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/recognize"
	"github.com/treespine/treespine/internal/oracle"
	"github.com/treespine/treespine/tree"
)

func path(labels []string) *tree.Tree {
	return oracle.MustTree(strings.Join(labels, "(") + "(#" + strings.Repeat(")", len(labels)))
}

// reflected returns a random word, a middle, and the word backwards.
func reflected(size int, middle ...string) *tree.Tree {
	rng := newRand()
	word := make([]string, (size-1-len(middle))/2)
	for i := range word {
		word[i] = []string{"a", "b"}[rng.IntN(2)]
	}
	back := slices.Clone(word)
	slices.Reverse(back)
	return path(slices.Concat(word, middle, back))
}

var spineCases = []struct {
	name   string
	member func(size int) *tree.Tree
}{
	{"mirror", func(size int) *tree.Tree { return reflected(size, "c") }},
	{"palindromes", func(size int) *tree.Tree { return reflected(size) }},
	{"counting", func(size int) *tree.Tree {
		n := size / 6
		return oracle.MustTree(strings.Repeat("t(a, ", n) + strings.Repeat("s(b, ", n-1) + "s(b, c)" + strings.Repeat(", c)", n-1) + strings.Repeat(", d)", n))
	}},
}

// matching times the default engine from a cold start, compiling included.
func matching(g *grammar.Grammar, t *tree.Tree) func() time.Duration {
	return func() time.Duration {
		runtime.GC()
		return timed(func() { expect(must(recognize.Compile(g).Match(nil, t, "")), "the default engine rejects a member") })
	}
}

func againstCKY(name string, g *grammar.Grammar, t *tree.Tree, target float64) {
	cky := must(recognize.CKY(nil, g))
	slow := medians(1, func() time.Duration {
		return timed(func() { expect(must(cky.Match(nil, t, "")), "CKY rejects a member") })
	})
	faster(name+", 2,000 nodes", medians(9, matching(g, t))[0], "`--engine cky`", slow[0], target)
}

func allocated(f func() time.Duration) memory {
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	f()
	runtime.ReadMemStats(&after)
	return memory(after.TotalAlloc - before.TotalAlloc)
}

func scaling(name string, g *grammar.Grammar, member func(int) *tree.Tree) {
	large := matching(g, member(1_000_000))
	small := matching(g, member(100_000))
	ds := medians(7, large, small)
	grows(name+", 1,000,000 nodes", ds[0], "100,000 nodes", ds[1], 15)
	grows("The same, memory allocated", allocated(large), "100,000 nodes", allocated(small), 15)
}

func (b *bench) engines() {
	for _, c := range spineCases {
		name := "`" + c.name + "`"
		text, err := os.ReadFile(filepath.Join("..", "shared", "cases", c.name+".tg"))
		if err != nil {
			skipped(name, "its grammar is in ../shared/cases")
			continue
		}
		g := oracle.MustGrammar(string(text))
		againstCKY(name, g, c.member(2000), 200)
		scaling(name, g, c.member)
	}
	for _, c := range ambiguousCases {
		g := oracle.MustGrammar("S -> A(#)\n" + c.rules)
		name := "`" + strings.NewReplacer("|", "\\|", "\n", "` and `").Replace(c.rules) + "`"
		member := func(size int) *tree.Tree {
			return path(strings.Split(strings.Repeat(c.word, (size-1)/len(c.word)), ""))
		}
		againstCKY(name, g, member(2000), 40)
		if c.isLinear {
			scaling("The same", g, member)
		}
	}
}

// ambiguousCases are spine grammars with exponentially many derivations of a path
// that repeats a word. The first two are regular once simplified, pruning makes the
// next two linear, and origin sets decide the last.
var ambiguousCases = []struct {
	rules, word string
	isLinear    bool
}{
	{"A(x) -> A(A(x)) | a(x)", "a", true},
	{"A(x) -> A(A(A(x))) | a(x)", "a", true},
	{"A(x) -> A(B(x)) | a(A(b(x))) | x\nB(x) -> A(x)", "aabbab", true},
	{"A(x) -> A(A(x)) | a(A(b(x))) | b(A(a(x))) | x", "ab", true},
	{"A(x) -> a(A(a(x))) | a(A(a(a(x)))) | a(x)", "a", false},
}

// loads times reading and checking a file, and deciding a first tree.
func (b *bench) loads(text string) func() time.Duration {
	path := b.write(fmt.Sprintf("load/%d.tg", len(text)), text)
	return func() time.Duration {
		runtime.GC()
		return timed(func() {
			l := must(analysis.NewWorkspace(analysis.Options{}).Snapshot().Language(path))
			expect(len(l.Diagnostics()) == 0 && must(l.Match(nil, oracle.MustTree("a"), "")), "%s: %v", path, l.Diagnostics())
		})
	}
}

// rules returns about count rules, none useless, as a grammar or an automaton.
func rules(count int, header, leaf, inner string) string {
	var b strings.Builder
	rng := newRand()
	states := count / 10
	b.WriteString(header)
	for q := range states {
		fmt.Fprintf(&b, leaf, q)
		for symbol := range 9 {
			fmt.Fprintf(&b, inner, q, symbol, (q+1)%states, rng.IntN(states))
		}
	}
	return b.String()
}

func (b *bench) loading() {
	for _, c := range []struct {
		work                string
		count               int
		header, leaf, inner string
	}{
		{"Loading an automaton of 30,000 rules", 30_000, "@kind bottom-up automaton\n@final q0\n", "a -> q%d\n", "f%[2]d(q%[3]d, q%[4]d) -> q%[1]d\n"},
		{"Loading a grammar of 100,000 rules", 100_000, "", "Q%d -> a\n", "Q%d -> f%d(Q%d, Q%d)\n"},
	} {
		ds := medians(7, b.loads(rules(c.count, c.header, c.leaf, c.inner)), b.loads(rules(c.count/10, c.header, c.leaf, c.inner)))
		grows(c.work, ds[0], "A tenth of the size", ds[1], 15)
	}
}
