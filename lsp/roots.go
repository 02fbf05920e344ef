package lsp

import (
	"context"
	"path/filepath"
	"slices"
	"strings"

	"go.lsp.dev/protocol"
)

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
	s.startingBatches.Lock()
	defer s.startingBatches.Unlock()
	removed := folderPaths(params.Event.Removed)
	before := s.currentView()
	v := s.update(func(v *view) {
		kept := slices.DeleteFunc(slices.Clone(v.roots), func(root string) bool { return slices.Contains(removed, root) })
		v.roots = append(kept, folderPaths(params.Event.Added)...)
		s.workspace.SetRoots(v.roots)
	})
	for _, path := range s.checks.reportedClosed() {
		if v.hasLost(path, before) {
			s.checks.withdraw(v, path)
		}
	}
	s.sweepAnew(v)
	// The roots are where a buffer with no folder finds its grammar.
	s.recheck(v, slices.DeleteFunc(v.snapshot.OpenFiles(), filepath.IsAbs)...)
	s.refresh.raise()
	return nil
}

// hasLost reports whether a file has left the workspace since an earlier view.
func (v *view) hasLost(path string, earlier *view) bool {
	return isBelowAny(earlier.roots, path) && !isBelowAny(v.roots, path)
}

func isBelowAny(folders []string, path string) bool {
	const separator = string(filepath.Separator)
	return slices.ContainsFunc(folders, func(folder string) bool {
		return strings.HasPrefix(path, strings.TrimSuffix(folder, separator)+separator)
	})
}
