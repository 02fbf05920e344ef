package check

import (
	"slices"

	"github.com/treespine/treespine/analysis/internal/baseline"
	"github.com/treespine/treespine/analysis/internal/forbid"
	"github.com/treespine/treespine/analysis/internal/verdict"
	"github.com/treespine/treespine/tree"
	"github.com/treespine/treespine/tree/source"
)

// maxPathDepth is the depth below which a finding gets no path.
const maxPathDepth = 1000

// addForbidden adds what @forbid and @warn find in an entry, unless it is excused
// or in the baseline.
func (c *fixtureCheck) addForbidden(e *tree.Entry, k *verdict.Case) {
	findings, around := c.unexcused(e, k)
	paths := map[tree.Node]string{}
	for i, f := range findings {
		if c.takeFromBaseline(f) {
			c.findings.CountKnown()
			continue
		}
		d := f.Diagnostic(k.Language, e.Tree)
		d.Span = d.Span.Shift(e.Offset)
		if c.findings.Shows(d.Severity) {
			d.NodePath = pathToFirst(e.Tree, findings[i:], paths)
			d.Fixes = forbid.Excuse(c.binder.Path, e, around, f.Name())
		}
		c.findings.Add(d)
	}
}

// pathToFirst returns the path to the first of some findings. One path costs a pass
// over the tree, as do many, and few findings may be shown. So each pass doubles
// the number of those that are known.
func pathToFirst(t *tree.Tree, findings []forbid.Finding, known map[tree.Node]string) string {
	if path, ok := known[findings[0].Node]; ok {
		return path
	}
	var nodes []tree.Node
	for _, f := range findings[:min(len(findings), len(known)+1)] {
		nodes = append(nodes, f.Node)
	}
	slices.Sort(nodes)
	for i, path := range t.PathsTo(nodes, maxPathDepth) {
		known[nodes[i]] = path
	}
	return known[findings[0].Node]
}

// unexcused returns the findings in an entry that no comment excuses, and the text
// around it if there are any. If they cannot be known, it adds why.
func (c *fixtureCheck) unexcused(e *tree.Entry, k *verdict.Case) ([]forbid.Finding, forbid.Surroundings) {
	findings, err := c.decider.Forbidden(k)
	if err != nil {
		c.addOnce(source.Errorf(e.Tree.LabelSpan(tree.Root).Shift(e.Offset), source.Limit, "@forbid and @warn are not checked: %v", err))
	}
	if len(findings) == 0 {
		return nil, forbid.Surroundings{}
	}
	around := c.window.Around(e)
	excused := forbid.Excused(e, around)
	if len(excused) > 0 {
		isExcused := func(f forbid.Finding) bool { return slices.Contains(excused, f.Name()) }
		findings = slices.DeleteFunc(slices.Clone(findings), isExcused)
	}
	return findings, around
}

// takeFromBaseline reports whether the baseline has a line for a finding that no
// earlier one has used.
func (c *fixtureCheck) takeFromBaseline(f forbid.Finding) bool {
	if !c.hasBaseline {
		c.hasBaseline = true
		c.baseline = baseline.For(c.binder.View, c.binder.Path)
	}
	key := baselineKey(f)
	if c.baseline[key] == 0 {
		return false
	}
	c.baseline[key]--
	return true
}

func baselineKey(f forbid.Finding) baseline.Key {
	return baseline.Key{Check: f.Name(), Fingerprint: f.Fingerprint}
}
