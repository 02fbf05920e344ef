package language

import (
	"context"
	"errors"
	"fmt"
	"iter"
	"path/filepath"
	"strings"

	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/grammar/generate"
	"github.com/treespine/treespine/internal/costtext"
	"github.com/treespine/treespine/tree"
	"github.com/treespine/treespine/tree/source"
)

// GenerateOptions say which trees to make. The zero value asks for the members
// of the language, cheapest first.
type GenerateOptions struct {
	Start      string // a nonterminal without parameters; empty for the file's own start
	RandomSize int    // if positive, members are random, with about this many nodes and no more
	Rejected   bool   // near misses of the members are made instead
	Seed       uint64
	Costs      bool // a line of text ends in a tab and its tree's cost; near misses have none
}

// Generate returns a sequence of distinct trees, which ends if they run out.
func (l *Language) Generate(b *budget.Budget, o GenerateOptions) (generate.Trees, error) {
	g, err := l.Core(b)
	if err != nil {
		return nil, err
	}
	if o.Start != "" {
		ranks, _ := Nonterminals(context.Background(), l) // the core is built
		if rank, ok := ranks[o.Start]; !ok || rank > 0 {
			return nil, fmt.Errorf("there is no nonterminal %s without parameters to start from", o.Start)
		}
	}
	trees := generate.Cheapest(b, g, o.Start)
	if o.RandomSize > 0 {
		trees = generate.Random(b, g, o.Start, o.Seed, o.RandomSize)
	}
	if o.Rejected {
		accepts := func(t *tree.Tree) (bool, error) { return l.Match(b, t, o.Start) }
		trees = generate.Rejected(b, g, trees, accepts, o.Seed)
	}
	return trees, nil
}

// generateCosted is Generate with the cost of each tree, or with 0 unless o.Costs.
func (l *Language) generateCosted(b *budget.Budget, o GenerateOptions) iter.Seq2[generate.Costed, error] {
	return func(yield func(generate.Costed, error) bool) {
		trees, err := l.Generate(b, o)
		g, _ := l.Core(b) // Generate has built it
		switch {
		case err != nil:
			yield(generate.Costed{}, err)
		case !o.Costs || o.Rejected:
			trees(func(t *tree.Tree, err error) bool { return yield(generate.Costed{Tree: t}, err) })
		case o.RandomSize > 0:
			generate.WithCosts(b, g, o.Start, trees)(yield)
		default:
			generate.CheapestWithCosts(b, g, o.Start)(yield)
		}
	}
}

// withCost returns a line about a tree, with its cost if that is asked for.
func (o GenerateOptions) withCost(line string, t generate.Costed) string {
	if !o.Costs || o.Rejected {
		return line
	}
	return line + "\t" + costtext.Format(t.Cost)
}

// GenerateLines is Generate with each tree as the line that write gives.
func (l *Language) GenerateLines(b *budget.Budget, o GenerateOptions, write func(*tree.Tree) string) iter.Seq2[string, error] {
	return func(yield func(string, error) bool) {
		for t, err := range l.generateCosted(b, o) {
			if err != nil {
				yield("", err)
				return
			}
			if !yield(o.withCost(write(t.Tree), t), nil) {
				return
			}
		}
	}
}

// starterCount is how many trees of each sort starter fixtures have.
const starterCount = 6

// StarterFixture returns a first tree file for a usable language, to stand beside
// it: its cheapest trees, and some near misses.
func StarterFixture(b *budget.Budget, l *Language) (string, error) {
	members, err := l.treeLines(b, starterCount, "", GenerateOptions{})
	if err != nil {
		return "", err
	}
	if members == "" {
		return "", errNoTrees
	}
	misses, err := l.treeLines(b, starterCount, "@reject ", GenerateOptions{Rejected: true})
	text := "@grammar " + DirectivePath(filepath.Base(l.Path)) + "\n\n// The cheapest trees.\n" + members
	if misses != "" {
		text += "\n// Near misses.\n" + misses
	}
	return strings.ReplaceAll(text, "\n", source.LineEnd(l.Text)), err
}

// Examples returns a tree file with the count cheapest trees of start. It names
// its grammar by the full path, as it has no folder until it is saved.
func (l *Language) Examples(b *budget.Budget, start string, count int) (string, error) {
	if !l.Usable() {
		return "", errUnusable
	}
	text, err := l.treeLines(b, count, "", GenerateOptions{Start: start})
	if err == nil && text == "" {
		err = errNoTrees
	}
	if start != "" {
		text = "@start " + start + "\n" + text
	}
	if filepath.IsAbs(l.Path) {
		text = "@grammar " + DirectivePath(l.Path) + "\n" + text
	}
	return text, err
}

var errNoTrees = errors.New("the language is empty, so there are no trees to write")

func (l *Language) treeLines(b *budget.Budget, count int, prefix string, o GenerateOptions) (string, error) {
	trees, err := l.Generate(b, o)
	if err != nil {
		return "", err
	}
	var lines strings.Builder
	for t, err := range trees {
		if err != nil {
			return "", err
		}
		line := prefix + t.String() + "\n"
		if !b.Spend(len(line)) {
			return "", b.Err("writing these trees")
		}
		lines.WriteString(line)
		count--
		if count == 0 {
			break
		}
	}
	return lines.String(), nil
}

// DirectivePath quotes a path that @grammar would otherwise cut short.
func DirectivePath(path string) string {
	if strings.TrimSpace(path) != path || strings.ContainsAny(path, "(),") {
		return `"` + path + `"`
	}
	return path
}

// maxUnwritable is how many near misses in a row may have no form in a notation.
const maxUnwritable = 1000

// GenerateText is Generate with each tree on one line in a notation. In JSON the
// member tag labels an object; "" is the default. A near miss that the notation
// cannot write is passed over, and such a member is an error.
func (l *Language) GenerateText(b *budget.Budget, o GenerateOptions, in tree.Notation, tag string) iter.Seq2[string, error] {
	return func(yield func(string, error) bool) {
		seen := map[string]bool{} // two trees may differ only in what the notation leaves out
		unwritable := 0
		for t, err := range l.generateCosted(b, o) {
			var line string
			if err == nil {
				line, err = l.write(b.Aside(b.Limit()), t.Tree, o, in, tag)
				unwritable++
				if err != nil && o.Rejected && unwritable < maxUnwritable {
					continue
				}
			}
			unwritable = 0
			if err == nil && seen[line] {
				continue
			}
			if in != tree.Term {
				seen[line] = true
			}
			if !yield(o.withCost(line, t), err) || err != nil {
				return
			}
		}
	}
}

// write prints a generated tree. Where the grammar leaves open whether a leaf is
// a string, it is what the notation's users expect.
func (l *Language) write(b *budget.Budget, t *tree.Tree, o GenerateOptions, in tree.Notation, tag string) (string, error) {
	if in == tree.Term {
		return t.String(), nil
	}
	adapted := t.AdaptedTo(in)
	accepted, err := l.Match(b, adapted, o.Start)
	if err != nil {
		return "", err
	}
	keepsVerdict := accepted != o.Rejected
	switch {
	case in.IsData() && keepsVerdict:
		return adapted.FormatData(tree.Root, in, tag)
	case in.IsData():
		return t.FormatData(tree.Root, in, tag)
	case keepsVerdict:
		return adapted.Format(tree.Root, in)
	}
	return "", fmt.Errorf("%s notation has no strings, and without them %s has another verdict", in, t.Brief(tree.Root, RuleWidth/2))
}
