package main

import (
	"cmp"
	"fmt"
	"io"
	"net/url"
	"path/filepath"
	"slices"
	"strings"

	"github.com/treespine/treespine/analysis"
	"github.com/treespine/treespine/internal/codehelp"
	"github.com/treespine/treespine/tree/source"
)

// maxSARIFResults is the most that GitHub takes. It refuses a log with more.
const maxSARIFResults = 25_000

// A sarifFormat prints a SARIF 2.1.0 log, which code scanning services read.
type sarifFormat struct {
	w       io.Writer
	name    func(path string) string
	suggest bool

	bySeverity [source.Note + 1][]sarifFinding // each up to maxSARIFResults
	found      int
}

// A sarifFinding knows its place in the order of the run.
type sarifFinding struct {
	jsonDiagnostic
	number int
}

type object = map[string]any

func (f *sarifFormat) report(r *analysis.Report) {
	for i, d := range jsonDiagnostics(r, f.name, f.suggest) {
		kept := &f.bySeverity[r.Diagnostics[i].Severity]
		if len(*kept) < maxSARIFResults {
			*kept = append(*kept, sarifFinding{d, f.found})
		}
		f.found++
	}
}

// findings returns those to print. If there are too many, the most severe stay, and
// a last one counts the rest.
func (f *sarifFormat) findings() []sarifFinding {
	kept := slices.Concat(f.bySeverity[:]...)
	if f.found > maxSARIFResults {
		kept = kept[:maxSARIFResults]
		last := &kept[maxSARIFResults-1]
		last.Code = source.Omitted
		last.Message = fmt.Sprintf("%d more findings are left out, since GitHub takes %d results at most", f.found-maxSARIFResults+1, maxSARIFResults)
		last.Fixes = nil
		last.Related = nil
		last.number = f.found
	}
	slices.SortFunc(kept, func(a, b sarifFinding) int { return a.number - b.number })
	return kept
}

func (f *sarifFormat) finish(summary) {
	var codes []source.Code
	rules := []object{}
	results := []object{}
	for _, d := range f.findings() {
		if !slices.Contains(codes, d.Code) {
			codes = append(codes, d.Code)
			rules = append(rules, sarifRule(d.Code))
		}
		results = append(results, sarifResult(d.jsonDiagnostic, slices.Index(codes, d.Code)))
	}
	writeJSON(f.w, object{
		"$schema": "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json",
		"version": "2.1.0",
		"runs": []object{{
			"tool":             object{"driver": object{"name": "treespine", "version": programVersion(), "rules": rules}},
			"columnKind":       "unicodeCodePoints",
			"newlineSequences": []string{"\r\n", "\n", "\r"},
			"results":          results,
		}},
	})
}

func sarifRule(code source.Code) object {
	e, _ := codehelp.Of(code)
	return object{
		"id":               code,
		"shortDescription": sarifMessage(e.Title),
		"fullDescription":  sarifMessage(e.Meaning),
		"help":             sarifMessage(e.Meaning + " " + e.Advice),
	}
}

func sarifResult(d jsonDiagnostic, ruleIndex int) object {
	related := []object{}
	for i, place := range d.Related {
		related = append(related, object{
			"id":               i + 1,
			"physicalLocation": sarifLocation(place.File, place.region),
			"message":          sarifMessage(place.Message),
		})
	}
	fixes := []object{}
	for _, fix := range d.Fixes {
		fixes = append(fixes, object{"description": sarifMessage(fix.Title), "artifactChanges": sarifChanges(d.File, fix.Edits)})
	}
	return object{
		"ruleId":           d.Code,
		"ruleIndex":        ruleIndex,
		"level":            d.Severity,
		"message":          sarifMessage(d.Message),
		"locations":        []object{{"physicalLocation": sarifLocation(d.File, d.region)}},
		"relatedLocations": related,
		"fixes":            fixes,
	}
}

// sarifText keeps a user's text from being read as a placeholder or a link.
var sarifText = strings.NewReplacer("{", "{{", "}", "}}", "[", `\[`, "]", `\]`)

func sarifMessage(text string) object { return object{"text": sarifText.Replace(text)} }

func sarifLocation(file string, r region) object {
	return object{"artifactLocation": sarifArtifact(file), "region": sarifRegion(r)}
}

func sarifArtifact(file string) object {
	uri := url.URL{Path: filepath.ToSlash(file)}
	if filepath.IsAbs(file) {
		uri.Scheme = "file"
		uri.Path = "/" + strings.TrimPrefix(uri.Path, "/")
	}
	return object{"uri": uri.String()}
}

func sarifRegion(r region) object {
	return object{"startLine": r.Line, "startColumn": r.Column, "endLine": r.EndLine, "endColumn": r.EndColumn}
}

// sarifChanges groups a fix's edits by file.
func sarifChanges(own string, edits []jsonEdit) (changes []object) {
	var files []string
	replacements := map[string][]object{}
	for _, e := range edits {
		file := cmp.Or(e.File, own)
		if replacements[file] == nil {
			files = append(files, file)
		}
		replacements[file] = append(replacements[file], object{"deletedRegion": sarifRegion(e.region), "insertedContent": object{"text": e.Text}})
	}
	for _, file := range files {
		changes = append(changes, object{"artifactLocation": sarifArtifact(file), "replacements": replacements[file]})
	}
	return changes
}
