package analysis

import (
	"context"

	"github.com/treespine/treespine/analysis/internal/fixture"
	"github.com/treespine/treespine/analysis/internal/walk"
)

// Walk finds the files that paths stand for, in a stable order. A file that is
// named is always taken, and told by its content if need be. A folder gives the
// files whose names show their kind and those that a treespine.toml or a
// tree-sitter repository binds, apart from what git ignores, and from hidden ones
// that no glob spells out.
//
// A file with several names is listed once, under its own if the walk reaches
// that. Only if its names bind it to different grammars is it listed for each.
func (s *Snapshot) Walk(ctx context.Context, paths []string) Listing {
	return walk.Walk(ctx, s.view, paths)
}

// WalkTrees is Walk for trees that may have no grammar yet: folders also give
// other tools' dumps, such as JSON and XML, and only trees and problems are listed.
func (s *Snapshot) WalkTrees(ctx context.Context, paths []string) []Target {
	return walk.Trees(ctx, s.view, paths)
}

// WithConfigs puts before the targets each treespine.toml that governs one of
// them, since a mistake there changes what checking them means.
func (s *Snapshot) WithConfigs(targets []Target) []Target { return walk.WithConfigs(s.view, targets) }

// PassedOver returns why a file that nobody named is not to be checked, going by
// its name and content, or "". Unlike a walk, it looks into the file.
func (s *Snapshot) PassedOver(path string) (reason string) { return walk.PassedOver(s.view, path) }

// Files returns the open grammars and fixtures, and then those under the roots.
func (s *Snapshot) Files(ctx context.Context) []string { return walk.Files(ctx, s.view) }

// FixturesAround returns the fixtures under the roots or beside a grammar. The
// open ones come first.
func (s *Snapshot) FixturesAround(ctx context.Context, grammar string) []string {
	return walk.FixturesAround(ctx, s.view, grammar)
}

// BoundFixtures returns the FixturesAround a grammar that are bound to it.
func (s *Snapshot) BoundFixtures(ctx context.Context, grammar string) []string {
	return walk.BoundFixtures(ctx, s.view, grammar)
}

// IsBound reports whether a fixture is bound to a grammar, in any of its trees.
func (s *Snapshot) IsBound(path, grammar string) bool { return fixture.IsBound(s.view, path, grammar) }
