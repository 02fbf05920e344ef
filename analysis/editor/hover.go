package editor

import (
	"cmp"
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/treespine/treespine/analysis"
	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/recognize"
	"github.com/treespine/treespine/internal/invisible"
	"github.com/treespine/treespine/tree"
	"github.com/treespine/treespine/tree/source"
)

const (
	// spineReach is how many nodes of a spine are shown on each side of the cursor.
	spineReach = 6
	// maxForms is the longest derivation shown whole; of a longer one, formReach
	// steps on each side of the one that matters are.
	maxForms  = 8
	formReach = 2
	// smallTree is the size up to which forms are of the whole tree.
	smallTree = 40
	maxLinks  = 4
	// lineWidth is what fits beside a label before VS Code wraps a hover.
	lineWidth = 62
)

// A Hover is a small table about a span, and links to the rules in it.
type Hover struct {
	Span  source.Span
	Rows  []Row
	Links []RuleLink
}

// A Row is one line of a hover. One without a label continues the row before.
type Row struct{ Label, Text string }

// A RuleLink says where a rule is written.
type RuleLink struct {
	Rule  string
	Title string // such as lists.tg:5
	Path  string
	Line  int // from 1
}

func (h *Hover) add(label, format string, args ...any) {
	h.Rows = append(h.Rows, Row{invisible.Escape(label), invisible.Escape(fmt.Sprintf(format, args...))})
}

// cite links to a rule, and returns its text.
func (h *Hover) cite(l *analysis.Language, r *grammar.Rule) string {
	text, line := l.Source(r)
	link := RuleLink{text, fmt.Sprintf("%s:%d", filepath.Base(l.Path), line), l.Path, line}
	if line > 0 && len(h.Links) < maxLinks && !slices.Contains(h.Links, link) {
		h.Links = append(h.Links, link)
	}
	return text
}

// Hover describes what is at an offset. It returns nil if there is nothing.
func (f *File) Hover(offset int) *Hover {
	if f.document.Kind == analysis.ConfigFile {
		return f.hoverConfig(offset)
	}
	h := new(Hover)
	if c, ok := f.sentenceAt(offset); ok {
		f.hoverSentence(h, c, offset)
	} else if n, ok := f.nodeAt(offset); ok {
		f.hoverNode(h, n)
	} else if d, ok := f.directiveAt(offset); ok {
		f.hoverArgument(h, d)
	} else if f.language != nil && !f.isJSONSchema() {
		f.hoverGrammar(h, offset)
	}
	if len(h.Rows) == 0 {
		return nil
	}
	return h
}

func (f *File) hoverNode(h *Hover, n node) {
	h.Span = n.labelSpan(n.at)
	if !n.isDecided() {
		return
	}
	if run := f.run(n); run != nil {
		h.showRun(n, run)
	} else if d := f.derivation(n); d != nil {
		h.showDerivation(n, d)
	} else if n.Marked {
		h.add("marked spine", "%s", spineText(n.tree, spineOf(n, nil), n.at))
	} else if chart := f.chart(n); chart != nil && !chart.Accepts(n.Start) {
		h.showRejection(n, chart.Rejection(n.Start))
	}
	f.showTreeCost(h, n)
}

func (h *Hover) showRejection(n node, r recognize.Rejection) {
	if !n.Reject { // a diagnostic has the reason, found with more care
		h.add("no derivation", "the tree is rejected")
		return
	}
	h.add("rejected, as expected", "%s", r.Message)
	if r.Rule != nil {
		h.cite(n.Language, r.Rule)
	}
}

func (h *Hover) showDerivation(n node, d *recognize.Derivation) {
	p, at, ok := production(d, n.at)
	if !ok {
		return
	}
	verb := " is produced by"
	if at != n.at || p.Term.Op == grammar.Any {
		verb = " is matched by _ in"
	}
	h.add(quoted(n.label())+verb, "%s", h.cite(n.Language, d.Steps[p.Step].Rule))
	h.showRecordPart(n, d, p, at)
	if n.tree.Notation().IsData() && n.Language.Grammar.Is(grammar.Regular) {
		// A spine says nothing here, and the forms would be in a notation that the file is not.
		h.add("path", "%s", cmp.Or(source.Clip(n.tree.PathTo(n.at), width), "the root"))
		return
	}
	h.add("spine", "%s", spineText(n.tree, d.Spine(n.at), n.at))

	forms, steps := formsAround(d, int(p.Step))
	if line := strings.Join(forms, " => "); utf8.RuneCountInString(line) <= lineWidth {
		h.add("derivation", "%s", line)
	} else {
		h.add("derivation", "%s", forms[0])
		for _, form := range forms[1:] {
			h.add("", "=> %s", form)
		}
	}
	for _, step := range steps {
		h.cite(n.Language, step.Rule)
	}
	if d.Ambiguous {
		h.add("ambiguous", "the tree has other derivations too")
	}
}

// formsAround returns the sentential forms near a step, and the steps between them.
func formsAround(d *recognize.Derivation, step int) (forms []string, steps []recognize.Step) {
	from := 0
	to := len(d.Steps)
	at := tree.Root
	if len(d.Steps) > maxForms {
		from = max(0, step-formReach+1)
		to = min(len(d.Steps), step+formReach+1)
	}
	if d.Tree.Len() > smallTree && step > 0 {
		// The whole form would be cut off before the part that matters.
		at = d.Steps[step].Node
		for from = step; from > 0 && step-from < formReach && d.Steps[from-1].Node == at; {
			from--
		}
	}
	if from > 0 {
		forms = append(forms, d.Form(0, tree.Root, width), "…")
	}
	form := func(steps int) string {
		if at == tree.Root {
			return d.Form(steps, at, lineWidth-len("=> "))
		}
		return "…" + d.Form(steps, at, lineWidth-len("=> ")) + "…"
	}
	for i := from; i <= to; i++ {
		forms = append(forms, form(i))
	}
	if last := form(len(d.Steps)); last != forms[len(forms)-1] {
		forms = append(forms, "…")
		if d.Tree.Len() <= smallTree {
			forms = append(forms, last)
		}
	}
	return slices.Compact(forms), d.Steps[from:to]
}

func spineText(t *tree.Tree, spine []tree.Node, focus tree.Node) string {
	at := slices.Index(spine, focus)
	from := max(0, at-spineReach)
	to := min(len(spine), at+spineReach+1)
	var parts []string
	if from > 0 {
		parts = append(parts, fmt.Sprintf("(%d more)", from))
	}
	for _, n := range spine[from:to] {
		if label := quoted(t.Label(n)); n == focus {
			parts = append(parts, "["+label+"]")
		} else {
			parts = append(parts, label)
		}
	}
	if to < len(spine) {
		parts = append(parts, fmt.Sprintf("(%d more)", len(spine)-to))
	}
	return strings.Join(parts, " › ")
}

func (h *Hover) showRun(n node, run *grammar.Run) {
	moves := run.At(n.at)
	for k, i := range moves {
		if k == maxLinks-1 && len(moves) > maxLinks {
			h.add("…", "%d more moves here", len(moves)-maxLinks)
		}
		if k >= maxLinks-1 && k < len(moves)-1 {
			continue
		}
		m := run.Move(i)
		state := m.State
		if m.Stack != "" {
			state += ", stack " + m.Stack
		}
		h.add("state at "+quoted(n.label()), "%s", state)
		if m.Rule != nil {
			h.add("rule", "%s", h.cite(n.Language, m.Rule))
		}
		if run.Writes != nil {
			if output := run.Writes(i, width); output != "" {
				h.add("output", "%s", output)
			}
		}
	}
	if len(moves) == 0 {
		h.add(quoted(n.label()), "the run makes no move here")
	}
	if !run.Accepted {
		h.add("rejected", "%s", run.Reason)
	}
}
