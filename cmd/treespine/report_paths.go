package main

import (
	"os"
	"path/filepath"

	"github.com/treespine/treespine/internal/gitignore"
)

// repositoryNames returns a function that spells paths as GitHub matches them
// to files: from the repository's root, with links resolved.
func (a *app) repositoryNames() func(path string) string {
	root, found := gitignore.Root(withoutLinks(a.absolute(".")))
	if !found {
		root = os.Getenv("GITHUB_WORKSPACE") // a checkout made without git
	}
	if root == "" {
		return a.name
	}
	root = withoutLinks(root)
	return func(path string) string {
		for _, spelling := range []string{withoutLinks(path), path} {
			if name, err := filepath.Rel(root, spelling); err == nil && filepath.IsLocal(name) {
				return name
			}
		}
		return path
	}
}

func withoutLinks(path string) string {
	if resolved, err := filepath.EvalSymlinks(path); err == nil {
		return resolved
	}
	return path
}
