// Package churn changes a folder of grammars and fixtures at random, for the tests
// of whatever watches one. Start at [Folder.Step].
package churn

import (
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
)

// A Folder is changed by a seeded sequence of steps. It has so few names that
// the steps keep running into each other. Nothing outside it is touched, apart
// from the paths that start with its own.
type Folder struct {
	Root string
	// Log has a line for each step, to show when a test fails.
	Log []string

	random *rand.Rand
}

// New returns a Folder for a root that exists.
func New(root string, seed uint64) *Folder {
	return &Folder{Root: root, random: rand.New(rand.NewPCG(seed, 0))}
}

var (
	folders  = []string{"a", "b", "c", "a/x", "b/x"}
	grammars = []string{"g.tg", "t.tg"}
	fixtures = []string{"t.tree", "u.tree", "d.txt"}
	labels   = []string{"p", "q", "r"}
)

func (f *Folder) pick(choices ...string) string { return choices[f.random.IntN(len(choices))] }

func (f *Folder) folder() string { return filepath.Join(f.Root, f.pick(folders...)) }

// file returns one of some names, in the root or a folder below it.
func (f *Folder) file(names ...string) string {
	if f.random.IntN(5) == 0 {
		return filepath.Join(f.Root, f.pick(names...))
	}
	return filepath.Join(f.folder(), f.pick(names...))
}

func (f *Folder) grammarText() string {
	return fmt.Sprintf("S -> %s | f(S)\n", f.pick(labels...))
}

// fixtureText has a different number of each label, so that the count of errors
// tells which grammar it was checked against.
func (f *Folder) fixtureText() string {
	text := f.pick("", "", "@grammar ../g.tg\n", "@grammar ../a/g.tg\n")
	for _, label := range labels {
		text += strings.Repeat(label+"\n", 1+f.random.IntN(4))
	}
	return text
}

func (f *Folder) configText() string {
	glob := f.pick("a/*.txt", "b/*.tree", "c/*.t*", "*.tree")
	return fmt.Sprintf("[[fixtures]]\nfiles = '%s'\ngrammar = '%s'\n", glob, f.pick("g.tg", "b/g.tg"))
}

// Step makes one change. Many cannot be made, for want of a file or of links
// on this system, and those leave things as they are.
func (f *Folder) Step() {
	sameKind := [][]string{grammars, fixtures}[f.random.IntN(2)]
	switch f.random.IntN(16) {
	case 0, 1, 2:
		f.write(f.file(grammars...), f.grammarText())
	case 3, 4, 5:
		f.write(f.file(fixtures...), f.fixtureText())
	case 6:
		f.write(filepath.Join(f.Root, f.pick(".", ".", "a"), "treespine.toml"), f.configText())
	case 7:
		f.remove(f.file(append([]string{"treespine.toml"}, sameKind...)...))
	case 8:
		f.remove(f.folder())
	case 9:
		f.move(f.file(sameKind...), f.file(sameKind...))
	case 10:
		f.move(f.folder(), f.folder())
	case 11:
		f.link(f.file(sameKind...), f.file(sameKind...))
	case 12:
		f.link(f.folder(), f.folder())
	case 13: // away and back
		folder := f.pick(f.Root, f.folder())
		f.move(folder, f.Root+".away")
		f.move(f.Root+".away", folder)
	case 14: // away for good, and made anew
		folder := f.folder()
		f.move(folder, f.Root+".old")
		f.remove(f.Root + ".old")
		f.write(filepath.Join(folder, "g.tg"), f.grammarText())
	case 15: // as editors save
		path := f.file(grammars...)
		f.write(path+"~", f.grammarText())
		f.move(path+"~", path)
	}
}

// Steps makes between one and so many changes.
func (f *Folder) Steps(most int) {
	for range 1 + f.random.IntN(most) {
		f.Step()
	}
}

func (f *Folder) note(err error, words ...string) {
	if err == nil {
		f.Log = append(f.Log, strings.ReplaceAll(fmt.Sprintf("%q", words), f.Root, "ROOT"))
	}
}

func (f *Folder) write(path, text string) {
	err := os.MkdirAll(filepath.Dir(path), 0o777)
	if err == nil {
		err = os.WriteFile(path, []byte(text), 0o666)
	}
	f.note(err, "write", path, text)
}

func (f *Folder) remove(path string) { f.note(os.RemoveAll(path), "remove", path) }

func (f *Folder) move(from, to string) { f.note(os.Rename(from, to), "move", from, to) }

// link puts a link in the place of whatever has its name. The target is
// absolute, so the link stays inside the root wherever it is moved.
func (f *Folder) link(name, target string) {
	f.remove(name)
	f.note(os.Symlink(target, name), "link", name, target)
}
