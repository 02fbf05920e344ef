package project

import (
	"path"
	"slices"
	"strings"
)

// globsFor returns patterns that match the wanted names and none of the others.
// They are as wide as that allows, so that later files are found too.
func globsFor(wanted, all []string) []string {
	isWanted := map[string]bool{}
	uses := map[string]int{} // how many wanted names each pattern matches
	for _, name := range wanted {
		isWanted[name] = true
		for _, glob := range candidateGlobs(name) {
			uses[glob.text]++
		}
	}
	tooWide := map[string]bool{}
	for _, name := range all {
		if isWanted[name] {
			continue
		}
		for _, glob := range candidateGlobs(name) {
			tooWide[strings.ToLower(glob.text)] = true
		}
	}
	var globs []string
	for _, name := range wanted {
		chosen := escapeGlob(name)
		for _, glob := range candidateGlobs(name) {
			if !tooWide[strings.ToLower(glob.text)] && (glob.byExtension || uses[glob.text] > 1) {
				chosen = glob.text
				break
			}
		}
		globs = append(globs, chosen)
	}
	slices.Sort(globs)
	return slices.Compact(globs)
}

// A candidateGlob is a glob that could bind a group of files. One that is not by
// extension, such as *_ast.json, may fit one file by chance.
type candidateGlob struct {
	text        string
	byExtension bool
}

// candidateGlobs returns the patterns that could stand for a name, the widest
// first: below its top folder or in its own, by ever longer endings.
func candidateGlobs(name string) []candidateGlob {
	folders := []string{""}
	if top, _, ok := strings.Cut(name, "/"); ok {
		folders = []string{escapeGlob(top) + "/**/", escapeGlob(path.Dir(name)) + "/"}
	}
	base := path.Base(name)
	var globs []candidateGlob
	for _, folder := range folders {
		for i := strings.LastIndex(base, "."); i >= 0; i = strings.LastIndexAny(base[:i], "._-") {
			globs = append(globs, candidateGlob{folder + "*" + escapeGlob(base[i:]), base[i] == '.'})
		}
		globs = append(globs, candidateGlob{folder + escapeGlob(base), false})
	}
	return globs
}

var escapeGlob = strings.NewReplacer(`\`, `\\`, "*", `\*`, "?", `\?`, "[", `\[`, "]", `\]`, "{", `\{`, "}", `\}`).Replace
