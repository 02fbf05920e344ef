package check

import (
	"cmp"
	"context"
	"errors"
	"strings"
	"sync/atomic"

	"github.com/treespine/treespine/analysis/internal/language"
	"github.com/treespine/treespine/analysis/internal/report"
	"github.com/treespine/treespine/analysis/internal/store"
	"github.com/treespine/treespine/analysis/internal/verdict"
	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/grammar/sentence"
	"github.com/treespine/treespine/internal/parallel"
	"github.com/treespine/treespine/internal/prose"
	"github.com/treespine/treespine/tree"
	"github.com/treespine/treespine/tree/source"
)

// A Parsing says how to parse each line of a file as a sentence.
type Parsing struct {
	Language *language.Language
	Start    string        // a nonterminal without parameters; empty for the language's own start
	Count    int           // the most trees to give for a line; 0 means 1
	Notation tree.Notation // to write them in; empty for terms
}

// A ParsedLine is the answer for one line.
type ParsedLine struct {
	Number, Total int // of the line, from 1, and of all the lines
	Verdict       verdict.Verdict
	Trees         []ParsedTree // cheapest first
}

// A ParsedTree is a tree as it is printed, with its cost.
type ParsedTree struct {
	Text string
	Cost float64
}

// ParseLines parses the lines of a file on all cores, and hands over the answers in
// order. The report says why lines were rejected or left undecided.
func ParseLines(ctx context.Context, v *store.View, path string, p Parsing, use func(ParsedLine)) (*report.Report, error) {
	findings := report.NewFindings(v, path)
	d, err := v.Document(path)
	if err != nil {
		return findings.Unreadable(err), nil
	}
	lp := &lineParser{Parsing: p, ctx: ctx, view: v, text: d.Text}
	lp.parser, lp.tooCostly = p.Language.SentenceParser(lp.budget(), p.Start)
	_, isExceeded := errors.AsType[*budget.Exceeded](lp.tooCostly)
	if lp.tooCostly != nil && !isExceeded {
		return nil, lp.tooCostly
	}
	lines := lineSpans(d.Text)
	work := func(i int) lineResult {
		result := lp.parse(lines[i])
		result.Number = i + 1
		result.Total = len(lines)
		return result
	}
	err = parallel.InOrder(ctx, len(lines), work, func(result lineResult) {
		findings.AddEach(result.diagnostics)
		lp.isReportFull.Store(findings.Full())
		use(result.ParsedLine)
	})
	return findings.Report(ctx), err
}

// lineSpans returns the lines of a text without their ends, which are LF, CRLF or CR.
func lineSpans(text string) (lines []source.Span) {
	for start := 0; start < len(text); {
		length := strings.IndexAny(text[start:], "\r\n")
		if length < 0 {
			length = len(text) - start
		}
		end := start + length
		lines = append(lines, source.Span{Start: start, End: end})
		start = end + 1
		if strings.HasPrefix(text[end:], "\r\n") {
			start++
		}
	}
	return lines
}

// A lineParser parses the lines of one file. Goroutines may share it.
type lineParser struct {
	Parsing
	ctx  context.Context
	view *store.View
	text string

	parser       *sentence.Parser
	tooCostly    error       // why there is no parser
	isReportFull atomic.Bool // further rejections are only counted
}

type lineResult struct {
	ParsedLine
	diagnostics []source.Diagnostic
}

func (p *lineParser) budget() *budget.Budget { return p.view.Budget(p.ctx, p.Language.Path) }

func (p *lineParser) parse(line source.Span) lineResult {
	if p.tooCostly != nil {
		return undecidedLine(line, source.Limit, p.tooCostly)
	}
	words, spans := tree.SplitWords(p.text[line.Start:line.End])
	parses, unfinished := p.parser.Parse(p.budget(), words, cmp.Or(p.Count, 1))
	switch {
	case len(parses) == 0 && unfinished != nil:
		return undecidedLine(line, source.Limit, unfinished)
	case len(parses) == 0:
		return p.rejected(line, words, spans)
	}
	trees, err := p.write(parses)
	if err != nil {
		return undecidedLine(line, source.UnsupportedFormat, err)
	}
	result := lineResult{ParsedLine: ParsedLine{Verdict: verdict.Accept, Trees: trees}}
	if unfinished != nil {
		found := prose.Count(len(trees), "tree")
		result.diagnostics = append(result.diagnostics,
			source.Errorf(line, source.Limit, "found %s, and there may be more: %v", found, unfinished))
	}
	return result
}

func undecidedLine(line source.Span, code source.Code, err error) lineResult {
	return lineResult{ParsedLine{Verdict: verdict.Unknown}, []source.Diagnostic{source.Errorf(line, code, "%v", err)}}
}

func (p *lineParser) rejected(line source.Span, words []string, spans []source.Span) lineResult {
	why := sentence.Rejection{Word: -1}
	if !p.isReportFull.Load() {
		why = p.parser.Explain(p.budget(), words)
	}
	at := line
	switch {
	case why.Word < 0 || len(words) == 0:
	case why.Word < len(words):
		at = spans[why.Word].Shift(line.Start)
	default:
		at.Start += spans[len(words)-1].End
		at.End = at.Start
	}
	d := source.Errorf(at, source.Rejected, "%s", why.Message)
	return lineResult{ParsedLine{Verdict: verdict.Reject}, []source.Diagnostic{d}}
}

// write prints the trees of one line. Two may differ only in what the notation leaves out.
func (p *lineParser) write(parses []sentence.Parse) (trees []ParsedTree, err error) {
	in := cmp.Or(p.Notation, tree.Term)
	seen := map[string]bool{}
	for _, parse := range parses {
		text, err := language.WriteMember(p.budget(), p.Language, parse.Tree, p.Start, in, p.view.Options.Tag)
		if err != nil {
			return nil, err
		}
		if !seen[text] {
			seen[text] = true
			trees = append(trees, ParsedTree{Text: text, Cost: parse.Cost})
		}
	}
	return trees, nil
}
