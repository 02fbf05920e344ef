package gitignore

import (
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

// needGit hides the user's own settings, and returns the new home folder.
func needGit(t *testing.T) string {
	if _, err := exec.LookPath("git"); err != nil {
		t.Skip("git is not on PATH")
	}
	home := t.TempDir()
	t.Setenv("HOME", home)
	t.Setenv("XDG_CONFIG_HOME", "")
	t.Setenv("GIT_CONFIG_NOSYSTEM", "1")
	return home
}

func git(t *testing.T, folder string, args ...string) string {
	t.Helper()
	cmd := exec.Command("git", append([]string{"--literal-pathspecs", "-C", folder}, args...)...)
	cmd.Env = environmentFor(folder)
	out, err := cmd.Output()
	if err != nil {
		t.Fatalf("git %v: %v", args, err)
	}
	return string(out)
}

func write(t *testing.T, folder, name, text string) {
	t.Helper()
	path := filepath.Join(folder, name)
	if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
		t.Fatal(err)
	}
	if err := os.WriteFile(path, []byte(text), 0o666); err != nil {
		t.Fatal(err)
	}
}

// kept lists the files that the rules let through, without following links.
func kept(folder, prefix string, rules *Rules) (names []string) {
	entries, _ := os.ReadDir(folder)
	for _, e := range entries {
		path := filepath.Join(folder, e.Name())
		info, err := os.Stat(path)
		if _, ignored := rules.Ignores(e.Name(), err == nil && info.IsDir()); ignored || e.Name() == ".git" {
			continue
		}
		if e.IsDir() {
			names = append(names, kept(path, prefix+e.Name()+"/", rules.Enter(path))...)
		} else {
			names = append(names, prefix+e.Name())
		}
	}
	slices.Sort(names)
	return names
}

// keptByGit lists the tracked and the untracked files, of nested repositories too.
func keptByGit(t *testing.T, root, prefix string) (names []string) {
	listing := git(t, root, "ls-files", "-z", "--cached", "--others", "--exclude-standard")
	for name := range strings.FieldsFuncSeq(listing, func(r rune) bool { return r == 0 }) {
		if strings.HasSuffix(name, "/") {
			names = append(names, keptByGit(t, filepath.Join(root, name), prefix+name)...)
		} else {
			names = append(names, prefix+name)
		}
	}
	slices.Sort(names)
	return names
}

var (
	folderNames = []string{"a", "b", "ab", "v1", "Dir"}
	fileNames   = []string{"x", "x.t", "y.t", "1.t", "X.T", "é.t", "x y", "x ", "#x", "!x", "[x]", "{x,y}", "*", "a.t", "-"}
	globParts   = []string{
		"*", "*", "**", "***", "*.t", "?.t", "??.t", "x*", "*b", "a*b", "v[[:digit:]]", "[[:digit:]].t", "[[:upper:]]*",
		"[![:alpha:]]*", "[^x].t", "[a-b]", "[x-z].t", "[]x]", "[x-]", `[\]x]`, "[z-a]", "[[:nope:]]", "[[:x]", "[x", `\[x\]`,
		`\#x`, `\!x`, `x\ `, `\*`, `x\`, "[[:punct:][:digit:]]*", "x[[:space:]]*", "dir",
	}
)

func pick(r *rand.Rand, from []string) string { return from[r.IntN(len(from))] }

func randomPatterns(r *rand.Rand) string {
	var text strings.Builder
	text.WriteString(pick(r, []string{"", "", "\ufeff"}))
	for range r.IntN(5) {
		var parts []string
		for range r.IntN(2) * r.IntN(3) {
			parts = append(parts, pick(r, [][]string{folderNames, {"*", "**"}}[r.IntN(2)]))
		}
		parts = append(parts, pick(r, [][]string{folderNames, fileNames, globParts, globParts}[r.IntN(4)]))
		text.WriteString(pick(r, []string{"", "", "", "!", "/", "!/"}))
		text.WriteString(strings.Join(parts, "/"))
		text.WriteString(pick(r, []string{"\n", "\n", "/\n", "\r\n", "  \n"}))
	}
	return text.String()
}

func TestRulesAgreeWithGit(t *testing.T) {
	home := needGit(t)
	ignoredFiles := 0
	for seed := range uint64(4) {
		r := rand.New(rand.NewPCG(seed, 0))
		root := t.TempDir()
		git(t, root, "init", "-q")
		folders := []string{"."}
		for range 12 {
			folders = append(folders, filepath.Join(pick(r, folders), pick(r, folderNames)))
		}
		var files []string
		for range 80 {
			files = append(files, filepath.Join(pick(r, folders), pick(r, fileNames)))
			write(t, root, files[len(files)-1], "")
		}
		git(t, root, append([]string{"add", "-f", "--"}, files[:6]...)...)
		for _, name := range fileNames {
			write(t, root, "nested/a/"+name, "")
		}
		git(t, filepath.Join(root, "nested"), "init", "-q")
		_ = os.Symlink("a", filepath.Join(root, "nested", "b")) // where links can be made

		for round := range 20 {

			for _, name := range []string{".git/info/exclude", ".gitignore", "nested/.gitignore", pick(r, folders) + "/.gitignore"} {
				write(t, root, name, randomPatterns(r))
			}
			write(t, home, ".config/git/ignore", randomPatterns(r))
			got := kept(root, "", For(root))
			want := keptByGit(t, root, "")
			if !slices.Equal(got, want) {
				shown := ""
				for _, name := range slices.Concat(got, want) {
					if slices.Contains(got, name) != slices.Contains(want, name) {
						shown += fmt.Sprintf("\n%q: git keeps it: %v", name, slices.Contains(want, name))
					}
				}
				t.Fatalf("seed %d, round %d:%s", seed, round, shown)
			}
			for _, name := range files {
				if !slices.Contains(want, name) {
					ignoredFiles++
				}
			}
		}
	}
	if ignoredFiles < 500 {
		t.Errorf("the patterns ignore only %d files, so they test little", ignoredFiles)
	}
}

func TestSettingsAndLinkedWorkTrees(t *testing.T) {
	home := needGit(t)
	root := t.TempDir()
	linked := filepath.Join(t.TempDir(), "linked")
	git(t, root, "init", "-q")
	git(t, root, "config", "core.excludesFile", "~/mine")
	git(t, root, "config", "core.ignoreCase", "true")
	write(t, home, "mine", "*.old\n")
	write(t, root, ".git/info/exclude", "*.tmp\n")
	write(t, root, "tracked.tmp", "")
	git(t, root, "add", "-f", "tracked.tmp")
	git(t, root, "-c", "user.name=test", "-c", "user.email=test@example.com", "commit", "-qm", "Start")
	git(t, root, "worktree", "add", "-q", linked)
	for _, name := range []string{"a.OLD", "b.tmp", "c.tree"} {
		write(t, linked, name, "")
	}
	if got := kept(linked, "", For(linked)); !slices.Equal(got, []string{"c.tree", "tracked.tmp"}) {
		t.Errorf("kept %q", got)
	}
}

func TestWalkFromASubfolder(t *testing.T) {
	needGit(t)
	root := t.TempDir()
	git(t, root, "init", "-q")
	write(t, root, ".gitignore", "build/\n/src/*.tmp\n")
	for _, name := range []string{"build/a.tree", "src/a.tree", "src/b.tmp"} {
		write(t, root, name, "")
	}
	for _, name := range []string{"build", "src"} { // an ignored folder that is asked for is wanted
		folder := filepath.Join(root, name)
		if got := kept(folder, "", For(folder)); !slices.Equal(got, []string{"a.tree"}) {
			t.Errorf("%s: kept %q", name, got)
		}
	}
	if reason, _ := For(filepath.Join(root, "src")).Ignores("b.tmp", false); reason != ".gitignore:2: /src/*.tmp" {
		t.Errorf("the reason is %q", reason)
	}
}

func TestWithoutGitThePatternsDecide(t *testing.T) {
	t.Setenv("PATH", "")
	root := t.TempDir()
	write(t, root, ".git/info/exclude", "v[[:digit:]]\n")
	write(t, root, ".gitignore", "*.tmp\n.gitignore\n")
	for _, name := range []string{"a.tmp", "a.tree", "v1/b.tree"} {
		write(t, root, name, "")
	}
	if got := kept(root, "", For(root)); !slices.Equal(got, []string{"a.tree"}) {
		t.Errorf("kept %q", got)
	}
}
