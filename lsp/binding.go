package lsp

import (
	"errors"
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"go.lsp.dev/uri"

	"github.com/treespine/treespine/analysis"
)

// A file in another language, such as JSON, is ours only while something binds
// it. An editor may deal with that in two ways:
//
//   - It opens all such files. The server keeps the text of the unbound ones
//     aside, and says nothing about them.
//   - It lists them in treespine/didChangeOpenFiles, and opens those that
//     treespine/boundFiles names.

const didChangeOpenFilesMethod = "treespine/didChangeOpenFiles"

// errUnbound makes a request's answer null.
var errUnbound = errors.New("nothing binds this file")

// isOwnLanguage reports whether a buffer has one of our languages, and so gets
// its colours and its formatting from us.
func isOwnLanguage(languageID, path string) bool {
	switch {
	case languageID == grammarLanguage, languageID == fixtureLanguage:
		return true
	case languageID != "" && strings.EqualFold(filepath.Ext(path), ".psd"):
		return false // other programs use this extension too
	}
	kind := analysis.KindByName(path)
	return kind == analysis.GrammarFile || kind == analysis.FixtureFile
}

// textsOf returns the workspace that holds a buffer's text.
func (s *server) textsOf(b buffer) *analysis.Workspace {
	if b.kind == analysis.UnknownFile {
		return s.unboundTexts
	}
	return s.workspace
}

// buffer returns an open document, bound or not.
func (v *view) buffer(path string) (b buffer, open bool) {
	b, open = v.buffers[path]
	if !open {
		b, open = v.unbound[path]
	}
	return b, open
}

// setBuffer files a buffer by its kind, in a view that is being made.
func (v *view) setBuffer(path string, b buffer) {
	delete(v.buffers, path)
	delete(v.unbound, path)
	if b.kind == analysis.UnknownFile {
		v.unbound[path] = b
	} else {
		v.buffers[path] = b
	}
}

type openFilesParams struct {
	URIs []string `json:"uris"` // as the editor spells them
}

type boundFilesParams struct {
	Files []boundFile `json:"files"`
}

type boundFile struct {
	URI  string `json:"uri"`
	Kind string `json:"kind"`
}

var kindNames = map[analysis.FileKind]string{
	analysis.GrammarFile: "grammar",
	analysis.FixtureFile: "fixture",
	analysis.ConfigFile:  "configuration",
}

func (s *server) didChangeOpenFiles(params *openFilesParams) error {
	s.update(func(v *view) { v.listed = params })
	s.rebind.raise()
	return nil
}

// followBindings keeps the kinds of the files in other languages up to date.
func (s *server) followBindings() error {
	var answered *openFilesParams
	var told []boundFile
	s.rebind.serve(s.running, func() {
		v := s.currentView()
		kinds := s.kindsOfOthers(v)
		for path, kind := range kinds {
			s.setKind(path, kind)
		}
		if v.listed == nil {
			return
		}
		files := boundAmong(v.listed.URIs, kinds)
		if v.listed != answered || !slices.Equal(files, told) {
			answered = v.listed
			told = files
			// This fails only once the client has gone.
			_ = s.conn.Notify(s.running, "treespine/boundFiles", &boundFilesParams{files})
		}
	})
	return nil
}

func boundAmong(uris []string, kinds map[string]analysis.FileKind) []boundFile {
	files := []boundFile{}
	for _, u := range uris {
		kind := kinds[pathOf(uri.URI(u))]
		if kind != analysis.UnknownFile {
			files = append(files, boundFile{u, kindNames[kind]})
		}
	}
	return files
}

// kindsOfOthers returns the kind of each open or listed file in another language,
// and watches what that depends on.
func (s *server) kindsOfOthers(v *view) map[string]analysis.FileKind {
	paths := slices.Collect(maps.Keys(v.unbound))
	for path, b := range v.buffers {
		if !b.ownLanguage {
			paths = append(paths, path)
		}
	}
	for _, u := range orZero(v.listed).URIs {
		paths = append(paths, pathOf(uri.URI(u)))
	}
	kinds := map[string]analysis.FileKind{}
	var inputs []string
	for _, path := range paths {
		kinds[path] = s.kindOf(v, path)
		inputs = append(inputs, v.snapshot.InputsOfKind(path)...)
	}
	slices.Sort(inputs)
	s.trackInputs(v, ofBindings, slices.Compact(inputs))
	return kinds
}

// kindOf is KindByPlace that also knows a schema by the fixtures that use it.
func (s *server) kindOf(v *view, path string) analysis.FileKind {
	kind := v.snapshot.KindByPlace(path)
	if kind != analysis.UnknownFile {
		return kind
	}
	closed := s.sweep.dependentOn(path)
	if closed != "" && v.snapshot.IsBound(closed, path) {
		return analysis.GrammarFile
	}
	for open, b := range v.buffers {
		if b.kind == analysis.FixtureFile && v.snapshot.IsBound(open, path) {
			return analysis.GrammarFile
		}
	}
	return analysis.UnknownFile
}

// setKind gives an open file in another language a new kind. To the checker, one
// that becomes unbound is closed, and one that becomes bound is opened.
func (s *server) setKind(path string, kind analysis.FileKind) {
	s.syncing.Lock()
	defer s.syncing.Unlock()
	before := s.currentView()
	b, open := before.buffer(path)
	if !open || b.ownLanguage || b.kind == kind {
		return
	}
	v := s.update(func(v *view) {
		from := s.textsOf(b)
		b.kind = kind
		v.setBuffer(path, b)
		d, err := from.Snapshot().Document(path)
		if err == nil && b.lost == nil {
			from.Close(path)
			s.textsOf(b).Open(path, kind, d.Text)
		}
	})
	if kind == analysis.UnknownFile {
		s.afterClosing(v, path, b.uri)
	} else {
		s.afterOpening(v, path)
	}
	s.refresh.raise()
}
