package check

import (
	"context"
	"errors"
	"fmt"
	"iter"
	"math"
	"strconv"
	"strings"

	"github.com/treespine/treespine/analysis/internal/bind"
	"github.com/treespine/treespine/analysis/internal/language"
	"github.com/treespine/treespine/analysis/internal/report"
	"github.com/treespine/treespine/analysis/internal/store"
	"github.com/treespine/treespine/analysis/internal/verdict"
	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/grammar/transducer"
	"github.com/treespine/treespine/internal/kinds"
	"github.com/treespine/treespine/tree"
	"github.com/treespine/treespine/tree/source"
)

// An Application says what to run on each tree of a file.
type Application struct {
	Chain []*language.Language // usable transducers, applied in turn
	Limit int                  // the most outputs for one tree
	// Write spells an output. The translation of a sentence is always its bare words.
	Write func(transducer.Output, *budget.Budget) (string, error)

	// Backward lists the inputs that give each tree, or the tree after its =>.
	Backward bool
	// Costs makes the costs of a longer Chain the least ones, and lists its results by them.
	Costs bool
	// AsFixture spells each result as an entry of a fixture: input => output.
	AsFixture bool
}

// TakesSentences reports whether the transducer that runs first is a translation scheme.
func (a Application) TakesSentences() bool {
	return len(a.Chain) > 0 && kinds.Of(a.runsFirst().Grammar.Kind).ReadsWords
}

func (a Application) runsFirst() *language.Language {
	if a.Backward {
		return a.Chain[len(a.Chain)-1]
	}
	return a.Chain[0]
}

// Applied holds the results for one tree or sentence.
type Applied struct {
	IsRead  bool // it has no syntax error
	Results []AppliedResult

	input *tree.Tree
}

// An AppliedResult is an output, or backward an input, as it is printed.
type AppliedResult struct {
	Text string
	Cost float64
}

// Apply streams the outputs for each tree of a file, whatever @grammar, @reject
// and => say. The input is nil after a syntax error. The report says which
// trees have no output, and which have more than were listed.
func Apply(ctx context.Context, v *store.View, path string, a Application, use func(input *tree.Tree, outputs []string)) (*report.Report, error) {
	r := newApplier(ctx, v, path, a).eachEntry(func(applied Applied) {
		var outputs []string
		for _, r := range applied.Results {
			outputs = append(outputs, r.Text)
		}
		use(applied.input, outputs)
	})
	return r, ctx.Err()
}

// ApplyEach is Apply with costs, and for lines of words too. It fails if the transducers cannot be run backward.
func ApplyEach(ctx context.Context, v *store.View, path string, a Application, use func(Applied)) (*report.Report, error) {
	p := newApplier(ctx, v, path, a)
	if err := p.chainFor(&verdict.Case{Language: a.Chain[0]}).Err(); err != nil {
		return nil, err
	}
	if a.TakesSentences() && store.KindByName(path) != store.FixtureFile {
		return p.eachLine(use), ctx.Err()
	}
	return p.eachEntry(use), ctx.Err()
}

// An applier lists the results for the trees of one file.
type applier struct {
	Application
	check  *fixtureCheck
	chains map[string]*transducer.Chain // by the state that @start names
}

func newApplier(ctx context.Context, v *store.View, path string, a Application) *applier {
	return &applier{Application: a, check: newFixtureCheck(ctx, bind.New(v, path, a.Chain[0])), chains: map[string]*transducer.Chain{}}
}

// transducers returns those of the Chain, the first of them in the state that a case starts in.
func (p *applier) transducers(c *verdict.Case) []*transducer.Transducer {
	all := []*transducer.Transducer{verdict.Transducer(c)}
	for _, l := range p.Chain[1:] {
		all = append(all, l.Transducer())
	}
	return all
}

func (p *applier) chainFor(c *verdict.Case) *transducer.Chain {
	if p.chains[c.Start] == nil {
		options := transducer.ChainOptions{Backward: p.Backward, Cheapest: p.Costs}
		p.chains[c.Start] = transducer.NewChain(p.check.decider.Budget(), options, p.transducers(c)...)
	}
	return p.chains[c.Start]
}

// A given is a tree or a sentence for which results are listed.
type given struct {
	tree       *tree.Tree // nil for a line of words
	isSentence bool
	words      []string
	wordSpans  []source.Span
	at         source.Span // where to report on it
}

func (p *applier) eachEntry(use func(Applied)) *report.Report {
	return p.check.stream(func(e *tree.Entry) {
		k := p.check.caseOf(e, nil)
		if k.Tree == nil || k.Language == nil {
			use(Applied{})
			return
		}
		g := given{tree: k.Tree, isSentence: k.Tree.IsSentence()}
		if p.Backward && k.Output != nil {
			g.tree = k.Output
		}
		g.at = g.tree.LabelSpan(tree.Root)
		if g.isSentence {
			g.words, g.wordSpans = g.tree.Words()
		}
		results, ds := p.results(&k, g)
		p.check.addFor(e, ds)
		use(Applied{IsRead: true, Results: results, input: k.Tree})
	})
}

func (p *applier) eachLine(use func(Applied)) *report.Report {
	findings := p.check.findings
	d, err := p.check.binder.View.Document(p.check.binder.Path)
	if err != nil {
		return findings.Unreadable(err)
	}
	k := verdict.NewCase(tree.Entry{}, p.Chain[0], "", nil)
	for _, line := range lineSpans(d.Text) {
		if p.check.ctx.Err() != nil {
			break
		}
		g := given{isSentence: true, at: source.Span{End: line.End - line.Start}}
		g.words, g.wordSpans = tree.SplitWords(d.Text[line.Start:line.End])
		results, ds := p.results(&k, g)
		p.check.addFor(&tree.Entry{Offset: line.Start}, ds)
		use(Applied{IsRead: true, Results: results})
	}
	if d.Text == "" {
		findings.Add(source.Warningf(source.Span{}, source.NoTrees, "this file is empty: it has no sentences to translate"))
	}
	return findings.Report(p.check.ctx)
}

var errCostTooLarge = errors.New("the cost of this result is too large to count")

func (p *applier) results(c *verdict.Case, g given) (results []AppliedResult, ds []source.Diagnostic) {
	b := p.check.decider.Budget()
	for output, err := range p.list(b, c, g) {
		if err == nil && len(results) == p.Limit {
			return results, []source.Diagnostic{p.moreResults(g)}
		}
		var text string
		if err == nil {
			text, err = p.spell(b, g, output)
		}
		if err == nil && p.Costs && math.IsInf(output.Cost(), 1) {
			err = errCostTooLarge
		}
		if err != nil {
			return results, []source.Diagnostic{p.failure(g, err)}
		}
		results = append(results, AppliedResult{text, output.Cost()})
	}
	if len(results) == 0 {
		return nil, []source.Diagnostic{p.noResult(c, g)}
	}
	return results, nil
}

// failure reports why the results could not be listed.
func (p *applier) failure(g given, err error) source.Diagnostic {
	code := source.Limit
	takesWords := p.TakesSentences() || p.Backward && kinds.Of(p.runsFirst().Grammar.Kind).WritesWords
	if g.isSentence && !takesWords {
		code = source.UnsupportedFormat
	}
	return source.Errorf(g.at, code, "%v", err)
}

func (p *applier) list(b *budget.Budget, c *verdict.Case, g given) iter.Seq2[transducer.Output, error] {
	if g.isSentence {
		return p.chainFor(c).OfWords(b, g.words)
	}
	return p.chainFor(c).OfTree(b, g.tree)
}

// spell returns a result as it is printed.
func (p *applier) spell(b *budget.Budget, g given, result transducer.Output) (string, error) {
	if g.isSentence && result.IsWords() && !p.AsFixture {
		return result.Yield(b)
	}
	text, err := p.Write(result, b)
	if err != nil || !p.AsFixture {
		return text, err
	}
	if g.isSentence && result.IsWords() || p.Backward && result.IsWords() {
		return p.sentenceEntry(g, result.Words()), nil
	}
	givenText := strconv.Quote(strings.Join(g.words, " "))
	if !g.isSentence {
		givenText = g.tree.String()
	}
	if p.Backward {
		return text + " => " + givenText, nil
	}
	return givenText + " => " + text, nil
}

// sentenceEntry returns the @sentence line for a result that is words.
func (p *applier) sentenceEntry(g given, result []string) string {
	input, output := g.words, result
	if !g.isSentence {
		input = strings.Fields(g.tree.Label(tree.Root))
	}
	if p.Backward {
		input, output = output, input
	}
	line := []string{"@sentence"}
	for _, word := range input {
		line = append(line, tree.QuoteWord(word))
	}
	line = append(line, "=>")
	for _, word := range output {
		line = append(line, tree.QuoteWord(word))
	}
	return strings.Join(line, " ")
}

// noun says what g is.
func (g given) noun() string {
	if g.isSentence {
		return "sentence"
	}
	return "tree"
}

func (p *applier) moreResults(g given) source.Diagnostic {
	results := "outputs"
	if p.Backward {
		results = "inputs"
	}
	message := fmt.Sprintf("this %s has more %s than the %d listed", g.noun(), results, p.Limit)
	if control := p.check.binder.View.Options.Controls.Outputs; control != "" {
		message += "; raise the limit with " + control
	}
	return source.Diagnostic{Span: g.at, Severity: source.Note, Code: source.Omitted, Message: message}
}
