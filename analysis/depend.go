package analysis

import (
	"github.com/treespine/treespine/analysis/internal/depend"
	"github.com/treespine/treespine/analysis/internal/walk"
)

// Inputs returns the files and folders on which the answers about the open
// files depend, for a Watcher. It parses the open fixtures.
func (s *Snapshot) Inputs() []string { return depend.Inputs(s.view) }

// InputsOf returns the files and folders on which the diagnostics of one file
// depend, in order and itself among them. They need not exist.
func (s *Snapshot) InputsOf(path string) []string { return depend.InputsOf(s.view, path) }

// InputsOfWalk returns the files and folders on which a listing depends.
func (s *Snapshot) InputsOfWalk(l Listing) []string { return walk.Inputs(s.view, l) }

// Stale returns those of some inputs that are no longer on disk as the snapshot
// saw them. A file can change after it was read and before a Watcher has it.
func (s *Snapshot) Stale(inputs []string) (changed []string) { return s.view.Stale(inputs) }

// Affected returns the open files whose diagnostics a change to path can alter,
// itself first. It reads and parses nothing, so it may name too many; checking
// those again finds every answer still known.
func (s *Snapshot) Affected(path string) []string { return depend.Affected(s.view, path) }

// Changes returns the changes to some paths that led to this snapshot.
func (s *Snapshot) Changes(paths []string) *Changes { return depend.NewChanges(s.view, paths) }

// Outdated reports whether checking the file again in s could give another
// report, now that these paths have changed. For many reports, use Changes.
func (s *Snapshot) Outdated(r *Report, changed []string) bool {
	return depend.Outdate(s.view, changed, r)
}
