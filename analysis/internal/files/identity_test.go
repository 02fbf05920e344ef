package files

import (
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

// A scratch folder has a real path. Its methods take names with slashes.
type scratch struct {
	t    *testing.T
	root string
}

func newScratch(t *testing.T, names ...string) scratch {
	s := scratch{t, NewResolver().Real(t.TempDir())}
	for _, name := range names {
		s.write(name, "")
	}
	return s
}

func (s scratch) path(name string) string { return filepath.Join(s.root, name) }

func (s scratch) must(err error) {
	s.t.Helper()
	if err != nil {
		s.t.Fatal(err)
	}
}

func (s scratch) write(name, text string) {
	s.t.Helper()
	s.must(os.MkdirAll(filepath.Dir(s.path(name)), 0o777))
	s.must(os.WriteFile(s.path(name), []byte(text), 0o666))
}

func (s scratch) move(from, to string) {
	s.t.Helper()
	s.must(os.Rename(s.path(from), s.path(to)))
}

func (s scratch) link(name, target string) {
	s.t.Helper()
	err := os.Symlink(filepath.FromSlash(target), s.path(name))
	if err != nil || !Exists(s.path(name)) {
		s.t.Skip("there are no symbolic links here:", err)
	}
}

func TestRealAgreesWithEvalSymlinks(t *testing.T) {
	parts := []string{"a", "b", "f", "l1", "l2", "l3", "..", "."}
	for seed := range uint64(30) {
		random := rand.New(rand.NewPCG(seed, 0))
		randomName := func(parts []string) string {
			name := parts[random.IntN(len(parts))]
			for range random.IntN(3) {
				name += "/" + parts[random.IntN(len(parts))]
			}
			return name
		}
		s := newScratch(t, "f", "a/f", "a/b/f", "b/f")
		for _, folder := range []string{".", "a", "a/b"} {
			s.link(folder+"/l1", randomName(parts))
			s.link(folder+"/l2", randomName(parts))
			s.link(folder+"/l3", s.path(randomName(parts[:6])))
		}
		r := NewResolver()
		for range 200 {
			path := s.path(randomName(parts[:6]))
			got := r.Real(path) // it must end on a cycle too
			want, err := filepath.EvalSymlinks(path)
			if err == nil && got != want {
				t.Fatalf("seed %d: %s is %s, want %s", seed, path, got, want)
			}
		}
	}
}

func TestFileNotYetOnDisk(t *testing.T) {
	s := newScratch(t, "real/a")
	s.link("alias", "real")
	s.link("dangling", "real/later/new")
	r := NewResolver()
	for _, name := range []string{"alias/later/new", "dangling"} {
		if !r.Same(s.path(name), s.path("real/later/new")) {
			t.Errorf("%s is %s", name, r.Real(s.path(name)))
		}
	}
	if r.Same(s.path("alias/one"), s.path("alias/two")) || r.Same("untitled:1", "untitled:2") {
		t.Error("two new files are the same")
	}
}

func TestHardLinks(t *testing.T) {
	s := newScratch(t, "a", "other")
	if os.Link(s.path("a"), s.path("b")) != nil {
		t.Skip("there are no hard links here")
	}
	r := NewResolver()
	if !r.Same(s.path("a"), s.path("b")) || r.Same(s.path("a"), s.path("other")) {
		t.Error("hard links are not told from other files")
	}
	index := r.Index([]string{s.path("a")})
	if index.Find(s.path("b")) != s.path("a") || index.Find(s.path("other")) != "" {
		t.Error("the index does not go by hard links")
	}
}

// ignoringCase makes any disk find files as that of Windows does.
func ignoringCase() system {
	lstat := func(path string) (fs.FileInfo, error) {
		folder, name := Split(path)
		listing, _ := os.ReadDir(folder)
		i := slices.IndexFunc(listing, func(e fs.DirEntry) bool { return strings.EqualFold(e.Name(), name) })
		if i < 0 || Exists(path) {
			return os.Lstat(path)
		}
		return listing[i].Info()
	}
	return system{lstat, os.Readlink, os.ReadDir, true}
}

func TestLetterCase(t *testing.T) {
	s := newScratch(t, "Grammars/Lists.tg")
	r := &Resolver{system: ignoringCase()}
	got := r.Real(s.path("grammars/LISTS.TG"))
	if got != s.path("Grammars/Lists.tg") {
		t.Errorf("got %s", got)
	}
	if !r.Same(s.path("grammars/new.tg"), s.path("Grammars/New.tg")) {
		t.Error("a new file has two identities")
	}
	open := []string{s.path("grammars/lists.tg"), s.path("grammars/new.tg")}
	index := r.Index(open)
	if index.Find(s.path("Grammars/Lists.tg")) != open[0] || index.Find(s.path("Grammars/NEW.tg")) != open[1] {
		t.Error("the index goes by case")
	}

	// Windows and macOS can both have folders that heed case.
	s.write("both/a", "")
	s.write("both/A", "")
	listing, err := os.ReadDir(s.path("both"))
	s.must(err)
	r.Forget()
	same := r.Same(s.path("both/a"), s.path("both/A"))
	if same != (len(listing) == 1) {
		t.Errorf("the folder has %d files, and Same is %v", len(listing), same)
	}
}

func TestDriveLetters(t *testing.T) {
	for volume, want := range map[string]string{"c:": "C:", "C:": "C:", `\\Host\Share`: `\\host\share`, "": ""} {
		if spellVolume(volume) != want {
			t.Errorf("%s is spelled %s, want %s", volume, spellVolume(volume), want)
		}
	}
	path := newScratch(t, "a").path("a")
	volume := filepath.VolumeName(path)
	got := NewResolver().Real(strings.ToLower(volume) + path[len(volume):])
	if got != path {
		t.Errorf("got %s, want %s", got, path)
	}
}

func TestListedFilesTakeNoSystemCall(t *testing.T) {
	s := newScratch(t, "a", "b")
	r := NewResolver()
	listing, err := os.ReadDir(s.root)
	s.must(err)
	r.noteListing(r.Real(s.root), listing)
	index := r.Index([]string{s.path("a")})
	r.system.lstat = func(path string) (fs.FileInfo, error) {
		t.Errorf("looked at %s", path)
		return os.Lstat(path)
	}
	if r.Real(s.path("b")) != s.path("b") || index.Find(s.path("b")) != "" {
		t.Error("b is not itself")
	}
}

func TestLooksBinary(t *testing.T) {
	s := newScratch(t)
	for text, want := range map[string]bool{
		"8BPS\x00\x01\x00\x00":          true,
		"\x89PNG\r\n\x1a\n\x00\x00\x00": true,
		"f(a)\n":                        false,
		"f(a)\n\x00\x00":                false,
		"(S (NP\x00":                    false,
		"\x00\x00\x00":                  false,
	} {
		s.write("file", text)
		if LooksBinary(Head(s.path("file"))) != want {
			t.Errorf("%q: want %v", text, want)
		}
	}
}
