package main

import (
	"bytes"
	"encoding/json"
	"fmt"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/tree"
)

// viterbi prints the cost of the best parse of each line, as NLTK finds it. The grammar
// is a list of productions in JSON.
const viterbi = `import json, math, sys
from nltk import Nonterminal, PCFG, ProbabilisticProduction, ViterbiParser

start, productions = json.load(open(sys.argv[1], encoding="utf-8"))
rules = [ProbabilisticProduction(
    Nonterminal(p["Left"]),
    [s["Name"] if s["IsWord"] else Nonterminal(s["Name"]) for s in p["Right"]],
    prob=math.exp(-p["Cost"])) for p in productions]
parser = ViterbiParser(PCFG(Nonterminal(start), rules))
costs = [-math.log(next(parser.parse(line.split())).prob()) for line in open(sys.argv[2], encoding="utf-8")]
print(json.dumps(costs))
`

// gumDocuments returns the files of one genre of the GUM corpus by name, or none if it is absent.
func gumDocuments(genre string) []string {
	return must(filepath.Glob(filepath.Join("..", "shared", "data", "gum", genre, "*.ptb")))
}

const noGUM = "it needs the GUM corpus in ../shared/data/gum"

func readTrees(paths []string) (trees []*tree.Tree) {
	for _, path := range paths {
		for _, e := range tree.ReadFile(string(must(os.ReadFile(path))), tree.Options{Path: path}).Entries {
			expect(e.Tree != nil, "%s has a tree that cannot be read", path)
			trees = append(trees, e.Tree)
		}
	}
	return trees
}

// writeYields writes the words of each tree on a line.
func (b *bench) writeYields(name string, trees []*tree.Tree) string {
	var text strings.Builder
	for _, t := range trees {
		words := t.Yield()
		for i, word := range words {
			words[i] = tree.QuoteWord(word)
		}
		text.WriteString(strings.Join(words, " ") + "\n")
	}
	return b.write(name, text.String())
}

// outputOf runs a process that must succeed, and returns its processor time on all cores.
func outputOf(command ...string) (output []byte, took time.Duration) {
	cmd := exec.Command(command[0], command[1:]...)
	var messages bytes.Buffer
	cmd.Stderr = &messages
	output, err := cmd.Output()
	expect(err == nil, "%v: %v:\n%.2000s", command, err, &messages)
	return output, cmd.ProcessState.UserTime() + cmd.ProcessState.SystemTime()
}

// productions returns the text of a grammar with the productions of some documents.
func (b *bench) productions(documents []string) string {
	text, _ := outputOf(append([]string{b.binary, "infer", "--productions"}, documents...)...)
	return string(text)
}

// trained writes a grammar with the costs that the documents give it.
func (b *bench) trained(name, rules string, documents []string) string {
	text, _ := outputOf(append([]string{b.binary, "train", b.write(name, rules)}, documents...)...)
	return b.write(name, string(text))
}

// A parsed is a tree as parse --format json prints it.
type parsed struct {
	Tree string
	Cost float64
}

// parses returns the best parse of each line, all of which must have one.
func (b *bench) parses(grammarPath, sentencesPath string) (best []parsed, took time.Duration) {
	output, took := outputOf(b.binary, "parse", "--format", "json", grammarPath, sentencesPath)
	var lines [][]parsed
	check(json.Unmarshal(output, &lines))
	return slices.Concat(lines...), took
}

func (b *bench) parsing() {
	documents := gumDocuments("academic")
	if len(documents) == 0 {
		skipped("`parse` with a treebank's grammar", noGUM)
		return
	}
	trees := readTrees(documents)
	rules := b.productions(documents)
	b.parsingBesideNLTK(b.trained("parse/words.tg", withoutPatterns(rules), documents), trees)

	// With the fallback for unseen words any word can have any tag, so the chart is full.
	withFallback := b.trained("parse/fallback.tg", rules, documents)
	long := b.writeYields("parse/long.txt", firstOfLengths(trees, 40))
	ds := medians(5, func() time.Duration {
		_, took := b.parses(withFallback, long)
		return took
	})
	under("`parse` of 40 words with GUM's academic productions and the fallback, processor time", ds[0], time.Second)
}

func (b *bench) parsingBesideNLTK(grammarPath string, trees []*tree.Tree) {
	sample := firstOfLengths(trees, 15, 20, 25, 30) // half a minute's work for NLTK
	work := fmt.Sprintf("`parse` of %d sentences of 15 to 30 words with GUM's academic productions, processor time", len(sample))
	python := pythonWithNLTK()
	if python == "" {
		skipped(work, "NLTK is not installed")
		return
	}
	sentences := b.writeYields("parse/sample.txt", sample)
	output, theirTime := outputOf(python, "-c", viterbi, b.write("parse/words.json", asProductions(grammarPath)), sentences)
	var theirs []float64
	check(json.Unmarshal(output, &theirs))
	ds := medians(9, func() time.Duration {
		ours, took := b.parses(grammarPath, sentences)
		areEqual := slices.EqualFunc(ours, theirs, func(p parsed, cost float64) bool { return math.Abs(p.Cost-cost) < 1e-6 })
		expect(areEqual, "the best parses are %v, and NLTK's cost %v", ours, theirs)
		return took
	})
	faster(work, ds[0], "NLTK's `ViterbiParser`, whose best parses cost the same", theirTime, 200)
}

// firstOfLengths returns the first tree with each of those numbers of words.
func firstOfLengths(trees []*tree.Tree, lengths ...int) (chosen []*tree.Tree) {
	for _, length := range lengths {
		i := slices.IndexFunc(trees, func(t *tree.Tree) bool { return len(t.Yield()) == length })
		expect(i >= 0, "no sentence has %d words", length)
		chosen = append(chosen, trees[i])
	}
	return chosen
}

func readGrammar(text string) *grammar.Grammar {
	g, problems := grammar.Parse(text)
	expect(len(problems) == 0, "the grammar has problems: %v", problems)
	return g
}

// withoutPatterns leaves out the fallback for unseen words, which NLTK cannot express.
func withoutPatterns(text string) string {
	g := readGrammar(text)
	g.Rules = slices.DeleteFunc(g.Rules, func(r *grammar.Rule) bool { return r.Right.Args[0].Op == grammar.Regexp })
	return g.String()
}

// asProductions returns a treebank's grammar as the script viterbi reads it.
func asProductions(path string) string {
	type symbol struct {
		Name   string
		IsWord bool
	}
	type production struct {
		Left  string
		Right []symbol
		Cost  float64
	}
	g := readGrammar(string(must(os.ReadFile(path))))
	var productions []production
	for _, r := range g.Rules {
		p := production{Left: r.Left.Name, Cost: r.Cost}
		for _, child := range r.Right.Args {
			p.Right = append(p.Right, symbol{Name: child.Name, IsWord: child.Op == grammar.Terminal})
		}
		productions = append(productions, p)
	}
	return string(must(json.Marshal([]any{g.Start[0].Name, productions})))
}
