// Package treespine checks trees against tree grammars, automata, transducers
// and schemas, from a Go program or test.
//
// [Load] reads a grammar, and [Language.Accepts] decides a tree:
//
//	language, err := treespine.Load("testdata/ast.tg")
//	if err != nil {
//		t.Fatal(err)
//	}
//	accepted, err := language.Accepts(t.Context(), dump)
//
// [Language.Problems] says where a tree goes wrong, and [Check] checks files and
// folders as the check command does. Limits and encodings come from the nearest
// treespine.toml. Everything here is safe for concurrent use.
//
// Packages tree, grammar and analysis have the parts that this is made of.
package treespine

import (
	"cmp"
	"context"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/treespine/treespine/analysis"
)

// A Language is a grammar, automaton, transducer or schema without errors. That
// of a transducer is the trees that have an output.
type Language struct {
	loaded  *analysis.Language
	options analysis.Options
}

// Load reads any file that the match command takes as a grammar. If the file has
// errors, the error is an [*Error] that locates them.
func Load(path string) (*Language, error) {
	absolute, err := filepath.Abs(path)
	if err != nil {
		return nil, err
	}
	snapshot := analysis.NewWorkspace(analysis.Options{}).Snapshot()
	loaded, err := snapshot.Language(absolute)
	if err != nil {
		return nil, &fs.PathError{Op: "load", Path: path, Err: err}
	}
	if !loaded.Usable() {
		return nil, &Error{problemsOf(snapshot.Report(absolute, loaded.Errors()))}
	}
	return &Language{loaded, analysis.Options{Limits: snapshot.Limits(absolute)}}, nil
}

// WithTag returns the same language for JSON in which the member with this key
// names each node. The default is type, or else kind.
func (l *Language) WithTag(key string) *Language {
	tagged := *l
	tagged.options.Tag = key
	return &tagged
}

// textPath is what problems call a text that is in no file.
const textPath = "<text>"

// Accepts reports whether a tree is in the language. The text is one tree in any
// notation, such as a term, Penn brackets, JSON, XML or a Python dump.
//
// If the tree cannot be read, or cannot be decided within the limits, the error
// is an [*Error]. The answer is never a guess.
func (l *Language) Accepts(ctx context.Context, text string) (bool, error) {
	return l.accepts(ctx, l.snapshotOf(text))
}

// Problems returns the mistakes in a tree, each at its place in the text. There
// are none if the language accepts it. The text and the error are as for Accepts.
func (l *Language) Problems(ctx context.Context, text string) ([]Problem, error) {
	snapshot := l.snapshotOf(text)
	accepted, err := l.accepts(ctx, snapshot)
	if accepted || err != nil {
		return nil, err
	}
	var problems []Problem
	err = snapshot.Explain(ctx, textPath, l.loaded, func(x *analysis.Explanation) { problems = problemsOf(x.Report) })
	return problems, err
}

func (l *Language) snapshotOf(text string) *analysis.Snapshot {
	workspace := analysis.NewWorkspace(l.options)
	workspace.Open(textPath, analysis.FixtureFile, strings.TrimPrefix(text, byteOrderMark))
	return workspace.Snapshot()
}

const byteOrderMark = "\uFEFF"

func (l *Language) accepts(ctx context.Context, snapshot *analysis.Snapshot) (bool, error) {
	var verdict analysis.Verdict
	trees := 0
	report, err := snapshot.Match(ctx, textPath, l.loaded, analysis.Auto, func(v analysis.Verdict) {
		verdict = v
		trees++
	})
	switch {
	case err != nil:
		return false, err
	case report.Errors > 0 || verdict == analysis.Unknown && len(report.Diagnostics) > 0:
		return false, &Error{problemsOf(report)}
	case trees != 1:
		return false, fmt.Errorf("expected one tree, and the text has %d", trees)
	}
	return verdict == analysis.Accept, nil
}

// A Report is the result of checking some files.
type Report struct {
	Problems     []Problem // file by file, up to the limit for each
	Files, Trees int
	// Errors and Warnings also count those past that limit. A check passes if it
	// has no errors. A file that cannot be read or decided has one.
	Errors, Warnings int
}

// Check checks grammars and fixtures as the check command does. A folder stands
// for the files below it, and each fixture finds its grammar by @grammar, by
// treespine.toml or by where it lies. The default is the working folder.
//
// What is wrong in the files is in the report. The error says that a path does
// not exist, that there was nothing to check, or that ctx has ended.
func Check(ctx context.Context, paths ...string) (*Report, error) {
	if len(paths) == 0 {
		paths = []string{"."}
	}
	absolute, err := existingPaths(paths)
	if err != nil {
		return nil, err
	}
	snapshot := analysis.NewWorkspace(analysis.Options{}).Snapshot()
	targets := snapshot.WithConfigs(snapshot.Walk(ctx, absolute).Targets)
	total := new(Report)
	err = snapshot.Check(ctx, targets, nil, total.add)
	err = cmp.Or(err, ctx.Err())
	if err != nil {
		return nil, err
	}
	namesConfig := slices.ContainsFunc(paths, func(path string) bool { return analysis.KindByName(path) == analysis.ConfigFile })
	if total.Files == 0 && total.Errors == 0 && !namesConfig {
		return nil, fmt.Errorf("found no grammar or fixture in %s", strings.Join(paths, ", "))
	}
	return total, nil
}

// existingPaths returns the paths in full.
func existingPaths(paths []string) ([]string, error) {
	var all []string
	for _, path := range paths {
		if _, err := os.Stat(path); err != nil {
			return nil, err
		}
		absolute, err := filepath.Abs(path)
		if err != nil {
			return nil, err
		}
		all = append(all, absolute)
	}
	return all, nil
}

func (r *Report) add(file *analysis.Report) {
	if file.Skipped == "" && (file.Kind == analysis.GrammarFile || file.Kind == analysis.FixtureFile) {
		r.Files++
	}
	r.Problems = append(r.Problems, problemsOf(file)...)
	r.Trees += file.Trees
	r.Errors += file.Errors
	r.Warnings += file.Warnings
}
