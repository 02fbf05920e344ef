package lsp

import (
	"context"
	"slices"
	"strings"

	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"github.com/treespine/treespine/analysis"
	"github.com/treespine/treespine/tree"
)

func (s *server) registerForFileEvents() error {
	extensions := strings.Join(append(analysis.GrammarExtensions(), tree.FixtureExtensions()...), ",")
	options, err := protocol.Marshal(protocol.DidChangeWatchedFilesRegistrationOptions{
		Watchers: []protocol.FileSystemWatcher{
			{GlobPattern: protocol.Pattern("**/*.{" + strings.ReplaceAll(extensions, ".", "") + "}")},
			{GlobPattern: protocol.Pattern("**/" + analysis.ConfigName)},
		},
	})
	if err != nil {
		return err
	}
	return s.client.RegisterCapability(s.running, &protocol.RegistrationParams{
		Registrations: []protocol.Registration{
			{ID: "files", Method: protocol.MethodWorkspaceDidChangeWatchedFiles, RegisterOptions: options},
		},
	})
}

// changedOnDisk re-checks what depends on files or folders that were written,
// created or deleted. Unless the editor saved them, open ones are as they were.
func (s *server) changedOnDisk(paths []string, saved bool) {
	s.startingBatches.Lock()
	defer s.startingBatches.Unlock()
	v := s.update(func(*view) {
		for _, path := range paths {
			s.workspace.Changed(path)
		}
	})
	s.watch.requireConfirmationBefore(v.sequence)

	// An open file's name may be a link that has moved. But to check it when only
	// saved text is to be checked would show the errors of unsaved text.
	stale := slices.Clone(paths)
	if !saved && v.settings.validate == onSave {
		stale = slices.DeleteFunc(stale, v.isOpen)
	}
	changes := v.snapshot.Changes(stale)
	for _, path := range v.snapshot.OpenFiles() {
		if changes.Outdate(path, s.watch.inputsOf(path)) {
			stale = append(stale, path)
		}
	}
	s.recheck(v, stale...)
	s.checks.checkClosed(v, paths, saved)
	s.refresh.raise()
	s.rebind.raise()
}

// filesChanged is changedOnDisk for the events that an editor sends.
func filesChanged[Event any](s *server, events []Event, uris func(Event) []string) error {
	var paths []string
	for _, event := range events {
		for _, u := range uris(event) {
			paths = append(paths, pathOf(uri.URI(u)))
		}
	}
	s.changedOnDisk(paths, false)
	return nil
}

func (s *server) DidChangeWatchedFiles(_ context.Context, params *protocol.DidChangeWatchedFilesParams) error {
	return filesChanged(s, params.Changes, func(e protocol.FileEvent) []string { return []string{string(e.URI)} })
}

func (s *server) DidCreateFiles(_ context.Context, params *protocol.CreateFilesParams) error {
	return filesChanged(s, params.Files, func(f protocol.FileCreate) []string { return []string{f.URI} })
}

func (s *server) DidRenameFiles(_ context.Context, params *protocol.RenameFilesParams) error {
	return filesChanged(s, params.Files, func(f protocol.FileRename) []string { return []string{f.OldURI, f.NewURI} })
}

func (s *server) DidDeleteFiles(_ context.Context, params *protocol.DeleteFilesParams) error {
	return filesChanged(s, params.Files, func(f protocol.FileDelete) []string { return []string{f.URI} })
}
