package main

import (
	"cmp"
	"io"
	"net/url"
	"path/filepath"
	"slices"
	"strings"

	"github.com/treespine/treespine/analysis"
	"github.com/treespine/treespine/tree/source"
)

// A sarifFormat prints a SARIF 2.1.0 log, which code scanning services read.
type sarifFormat struct {
	w       io.Writer
	name    func(path string) string
	suggest bool
	codes   []source.Code
	results []object
}

type object = map[string]any

func (f *sarifFormat) report(r *analysis.Report) {
	for _, d := range jsonDiagnostics(r, f.name, f.suggest) {
		if !slices.Contains(f.codes, d.Code) {
			f.codes = append(f.codes, d.Code)
		}
		related, fixes := []object{}, []object{}
		for i, place := range d.Related {
			related = append(related, object{"id": i + 1, "physicalLocation": sarifLocation(place.File, place.region), "message": sarifMessage(place.Message)})
		}
		for _, fix := range d.Fixes {
			fixes = append(fixes, object{"description": sarifMessage(fix.Title), "artifactChanges": sarifChanges(d.File, fix.Edits)})
		}
		f.results = append(f.results, object{
			"ruleId":           d.Code,
			"ruleIndex":        slices.Index(f.codes, d.Code),
			"level":            d.Severity,
			"message":          sarifMessage(d.Message),
			"locations":        []object{{"physicalLocation": sarifLocation(d.File, d.region)}},
			"relatedLocations": related,
			"fixes":            fixes,
		})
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
		uri.Scheme, uri.Path = "file", "/"+strings.TrimPrefix(uri.Path, "/")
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

func (f *sarifFormat) finish(summary) {
	rules := []object{}
	for _, code := range f.codes {
		rules = append(rules, object{"id": code})
	}
	writeJSON(f.w, object{
		"$schema": "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json",
		"version": "2.1.0",
		"runs": []object{{
			"tool":             object{"driver": object{"name": "treespine", "version": programVersion(), "rules": rules}},
			"columnKind":       "unicodeCodePoints",
			"newlineSequences": []string{"\r\n", "\n", "\r"},
			"results":          append([]object{}, f.results...),
		}},
	})
}
