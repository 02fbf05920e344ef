package lsp

import (
	"context"
	"path/filepath"
	"slices"
	"sync"
	"time"

	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"
	"go.uber.org/zap"

	"github.com/treespine/treespine/analysis"
)

// A signal wakes a goroutine. Raising it again before then costs nothing.
type signal chan struct{}

func (s signal) raise() {
	select {
	case s <- struct{}{}:
	default:
	}
}

// signalPause keeps housekeeping from running on every keystroke.
const signalPause = 100 * time.Millisecond

// serve calls f each time the signal is raised, until ctx is done.
func (s signal) serve(ctx context.Context, f func()) {
	for {
		select {
		case <-s:
			f()
			time.Sleep(signalPause)
		case <-ctx.Done():
			return
		}
	}
}

// A watch covers the files that the published diagnostics depend on. Several
// editors send no file events, so the server cannot rely on them.
type watch struct {
	watcher *analysis.Watcher // nil if the system has none to give

	mu     sync.Mutex
	inputs []string
}

func (s *server) startWatching() {
	watcher, err := analysis.NewWatcher(func(paths []string) {
		s.spawn("checking after a change on disk", func() error {
			if paths = s.watch.relevant(paths); len(paths) > 0 {
				s.changedOnDisk(paths, false)
			}
			return nil
		})
	})
	if err != nil {
		s.log.Warn("changes on disk will be noticed only if the editor reports them", zap.Error(err))
		return
	}
	s.watch.watcher = watcher
	s.spawn("watching files", func() error {
		defer watcher.Close()
		s.rewatch.serve(s.running, func() {
			inputs := append(s.checks.reportedClosed(), s.currentView().snapshot.Inputs()...)
			s.watch.mu.Lock()
			s.watch.inputs = inputs
			s.watch.mu.Unlock()
			s.applyWatch()
		})
		return nil
	})
}

// applyWatch watches the known inputs, and the folder of each open file. The
// folders take no parsing to find, so they are watched before the first check.
func (s *server) applyWatch() {
	if s.watch.watcher == nil {
		return
	}
	s.watch.mu.Lock()
	defer s.watch.mu.Unlock()
	paths := slices.Clone(s.watch.inputs)
	for path := range s.currentView().buffers {
		if filepath.IsAbs(path) {
			paths = append(paths, filepath.Dir(path))
		}
	}
	slices.Sort(paths)
	if err := s.watch.watcher.Watch(slices.Compact(paths)); err != nil {
		s.log.Debug("not watched", zap.Error(err))
	}
}

// relevant drops the files that only share a folder with an input. A busy log
// file would otherwise keep cancelling the checks.
func (w *watch) relevant(paths []string) []string {
	w.mu.Lock()
	defer w.mu.Unlock()
	return slices.DeleteFunc(paths, func(path string) bool {
		return analysis.KindByName(path) == analysis.UnknownFile && !slices.Contains(w.inputs, path)
	})
}

// refreshEditor has the editor ask again for what it shows of one file and
// that another file, or a setting, has changed.
func (s *server) refreshEditor() error {
	s.refresh.serve(s.running, func() {
		ask := func(offered bool, refresh func(context.Context) error) {
			if !offered {
				return
			}
			if err := refresh(s.running); err != nil {
				s.log.Debug("the editor did not refresh", zap.Error(err))
			}
		}
		offers := s.currentView().offers
		ask(offers.refreshLenses, s.client.CodeLensRefresh)
		ask(offers.refreshHints, s.client.InlayHintRefresh)
		ask(offers.refreshTokens, s.client.SemanticTokensRefresh)
	})
	return nil
}

func (s *server) registerForFileEvents() error {
	options, err := protocol.Marshal(protocol.DidChangeWatchedFilesRegistrationOptions{
		Watchers: []protocol.FileSystemWatcher{
			{GlobPattern: protocol.Pattern("**/*.{tg,cftg,tree,trees,ptb,mrg,psd}")},
			{GlobPattern: protocol.Pattern("**/treespine.toml")},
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
	s.sweeping.Lock()
	defer s.sweeping.Unlock()
	v := s.update(func(*view) {
		for _, path := range paths {
			s.workspace.Changed(path)
		}
	})
	changed := slices.DeleteFunc(slices.Clone(paths), func(path string) bool { return !saved && v.isOpen(path) })
	s.recheck(v, changed...)
	s.checks.checkClosed(v, paths, saved)
	s.refresh.raise()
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

// rootsOf returns the workspace's folders. There may be none.
func rootsOf(params *protocol.InitializeParams) []string {
	folders, _ := params.WorkspaceFolders.Get()
	if root := params.RootURI; len(folders) == 0 && root != nil { //nolint:staticcheck // all that some editors send
		folders = []protocol.WorkspaceFolder{{URI: *root}}
	}
	return folderPaths(folders)
}

func folderPaths(folders []protocol.WorkspaceFolder) (paths []string) {
	for _, folder := range folders {
		if folder.URI.IsFile() {
			paths = append(paths, pathOf(folder.URI))
		}
	}
	return paths
}

func (s *server) DidChangeWorkspaceFolders(_ context.Context, params *protocol.DidChangeWorkspaceFoldersParams) error {
	removed := folderPaths(params.Event.Removed)
	s.update(func(v *view) {
		kept := slices.DeleteFunc(slices.Clone(v.roots), func(root string) bool { return slices.Contains(removed, root) })
		v.roots = append(kept, folderPaths(params.Event.Added)...)
		s.workspace.SetRoots(v.roots)
	})
	s.refresh.raise()
	return nil
}
