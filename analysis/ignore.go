package analysis

import (
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/bmatcuk/doublestar/v4"
)

// An ignoreRule is one line of a .gitignore file.
type ignoreRule struct {
	folder      string // where the file is
	glob        string // relative to folder
	negated     bool
	foldersOnly bool
}

// ignoreRules are in the order in which git reads them: the last match wins.
type ignoreRules []ignoreRule

// ignoreAbove returns the rules that a folder inherits within its repository.
func ignoreAbove(folder string) ignoreRules {
	var parents []string
	for at := folder; !exists(filepath.Join(at, ".git")); {
		if filepath.Dir(at) == at {
			return nil
		}
		at = filepath.Dir(at)
		parents = append(parents, at)
	}
	var rules ignoreRules
	for _, parent := range slices.Backward(parents) {
		rules = rules.with(parent)
		// A folder that is ignored and still asked for is wanted whole.
		if rules.ignores(childToward(parent, folder), true) {
			return nil
		}
	}
	return rules
}

// childToward returns the entry of parent that is or holds path.
func childToward(parent, path string) string {
	for filepath.Dir(path) != parent {
		path = filepath.Dir(path)
	}
	return path
}

func exists(path string) bool {
	_, err := os.Lstat(path)
	return err == nil
}

// with adds the rules of a folder's own .gitignore.
func (rules ignoreRules) with(folder string) ignoreRules {
	path := filepath.Join(folder, ".gitignore")
	if info, err := os.Stat(path); err != nil || !info.Mode().IsRegular() {
		return rules
	}
	data, _ := os.ReadFile(path) // like git, go on without one that cannot be read
	rules = slices.Clip(rules)
	for line := range strings.FieldsFuncSeq(strings.TrimPrefix(string(data), "\ufeff"), isLineBreak) {
		if !strings.HasSuffix(line, `\ `) {
			line = strings.TrimRight(line, " ")
		}
		if line != "" && line[0] != '#' {
			rules = append(rules, parseIgnoreRule(folder, line))
		}
	}
	return rules
}

func parseIgnoreRule(folder, line string) ignoreRule {
	r := ignoreRule{folder: folder}
	line, r.negated = strings.CutPrefix(line, "!")
	line, r.foldersOnly = strings.CutSuffix(line, "/")
	if !strings.Contains(line, "/") {
		line = "**/" + line
	}
	if strings.HasSuffix(line, "/**") {
		line += "/*" // what is inside, and not the folder itself
	}
	r.glob = strings.NewReplacer("{", `\{`, "}", `\}`).Replace(strings.TrimPrefix(line, "/"))
	return r
}

func (rules ignoreRules) ignores(path string, folder bool) bool {
	for _, r := range slices.Backward(rules) {
		if (folder || !r.foldersOnly) && doublestar.MatchUnvalidated(r.glob, relativeTo(r.folder, path)) {
			return !r.negated
		}
	}
	return false
}
