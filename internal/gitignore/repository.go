package gitignore

import (
	"cmp"
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"time"

	"golang.org/x/text/unicode/norm"
)

// Root returns the nearest folder at or above this one that is the root of a
// git work tree.
func Root(folder string) (root string, found bool) {
	for !isRoot(folder) {
		parent := filepath.Dir(folder)
		if parent == folder {
			return "", false
		}
		folder = parent
	}
	return folder, true
}

func isRoot(folder string) bool {
	_, err := os.Lstat(filepath.Join(folder, ".git"))
	return err == nil
}

// A repository is what git knows about one work tree.
type repository struct {
	foldCase bool       // core.ignoreCase
	patterns []*pattern // from core.excludesFile and info/exclude
	// trackedPaths lists the index in order. Git is asked only once a pattern matches.
	trackedPaths func() ([]string, error)
}

func openRepository(root string) *repository {
	gitFolder := followPointer(filepath.Join(root, ".git"), "gitdir: ", filepath.Join(root, ".git"))
	commonFolder := followPointer(filepath.Join(gitFolder, "commondir"), "", gitFolder)
	excludesFile, foldCase := readSettings(root, commonFolder)

	repo := &repository{foldCase: foldCase}
	for _, file := range [][2]string{
		{excludesFile, excludesFile},
		{filepath.Join(commonFolder, "info", "exclude"), ".git/info/exclude"},
	} {
		if isRegular(file[0]) {
			repo.patterns = append(repo.patterns, readPatterns(file[0], file[1], 0)...)
		}
	}
	repo.trackedPaths = sync.OnceValues(func() ([]string, error) {
		listing, err := askGit(root, []string{filepath.Join(gitFolder, "index")}, "ls-files", "-z")
		paths := strings.Split(repo.comparable(listing), "\x00")
		slices.Sort(paths)
		return paths, err
	})
	return repo
}

func isRegular(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.Mode().IsRegular()
}

// followPointer reads a file that holds a path, as submodules and linked work
// trees have. It returns the fallback if there is no such file.
func followPointer(file, prefix, fallback string) string {
	if !isRegular(file) {
		return fallback
	}
	data, err := os.ReadFile(file)
	target, found := strings.CutPrefix(strings.TrimSpace(string(data)), prefix)
	if err != nil || !found {
		return fallback
	}
	return absoluteFrom(filepath.Dir(file), target)
}

func absoluteFrom(folder, path string) string {
	if filepath.IsAbs(path) {
		return path
	}
	return filepath.Join(folder, path)
}

func readSettings(root, commonFolder string) (excludesFile string, foldCase bool) {
	home, _ := os.UserHomeDir()
	home = cmp.Or(os.Getenv("HOME"), home)
	userFolder := filepath.Join(cmp.Or(os.Getenv("XDG_CONFIG_HOME"), filepath.Join(home, ".config")), "git")
	excludesFile = filepath.Join(userFolder, "ignore")

	inputs := []string{
		filepath.Join(commonFolder, "config"),
		filepath.Join(home, ".gitconfig"),
		filepath.Join(userFolder, "config"),
	}
	// The command fails when neither is set, and then the defaults hold.
	settings, _ := askGit(root, inputs, "config", "-z", "--get-regexp", `^core\.(excludesfile|ignorecase)$`)
	for setting := range strings.SplitSeq(settings, "\x00") {
		key, value, hasValue := strings.Cut(setting, "\n")
		switch key {
		case "core.ignorecase":
			foldCase = !hasValue || slices.Contains([]string{"true", "yes", "on", "1"}, strings.ToLower(value))
		case "core.excludesfile":
			if inHome, found := strings.CutPrefix(value, "~/"); found {
				value = filepath.Join(home, inHome)
			}
			excludesFile = absoluteFrom(root, value)
		}
	}
	return excludesFile, foldCase
}

// tracks reports whether a path from the root is in the index, or is a folder
// that holds one that is.
func (r *repository) tracks(path string) (bool, error) {
	paths, err := r.trackedPaths()
	if err != nil {
		return false, err
	}
	path = r.comparable(path)
	if _, found := slices.BinarySearch(paths, path); found {
		return true, nil
	}
	next, _ := slices.BinarySearch(paths, path+"/")
	return next < len(paths) && strings.HasPrefix(paths[next], path+"/"), nil
}

// comparable hides the differences that a file system without case hides too.
func (r *repository) comparable(path string) string {
	if r.foldCase {
		return strings.ToLower(norm.NFC.String(path))
	}
	return path
}

// An answer is what one git command printed. It holds for as long as the files
// that git read have the same stamp.
type answer struct {
	stamp  string
	output string
	err    error
}

// answers saves a process for each walk. Its keys are a root and a command.
var answers sync.Map

// gitTimeout keeps a stalled git from stalling a check.
const gitTimeout = 30 * time.Second

// askGit runs a command that only reads, unless none of its inputs has changed
// since it last ran.
func askGit(root string, inputs []string, args ...string) (string, error) {
	key := [2]string{root, args[0]}
	stamp, settled := stampOf(inputs)
	if known, ok := answers.Load(key); ok && known.(answer).stamp == stamp {
		return known.(answer).output, known.(answer).err
	}
	ctx, cancel := context.WithTimeout(context.Background(), gitTimeout)
	defer cancel()
	// A file system monitor is a program that the repository names, so it is off.
	cmd := exec.CommandContext(ctx, "git", append([]string{"-C", root, "-c", "core.fsmonitor=false"}, args...)...)
	cmd.Env = environmentFor(root)
	cmd.WaitDelay = time.Second
	output, err := cmd.Output()
	if settled {
		answers.Store(key, answer{stamp, string(output), err})
	}
	return string(output), err
}

// stampOf describes some files by size and time. They are settled if none is
// so new that it could change again and keep its time.
func stampOf(paths []string) (stamp string, settled bool) {
	settled = true
	for _, path := range paths {
		stamp += "\x00" + path
		if info, err := os.Stat(path); err == nil {
			stamp += fmt.Sprint(" ", info.Size(), info.ModTime().UnixNano())
			settled = settled && time.Since(info.ModTime()).Abs() > 2*time.Second
		}
	}
	return stamp, settled
}

// environmentFor makes git look at root and nowhere else, even inside a hook of
// another repository.
func environmentFor(root string) []string {
	environment := slices.DeleteFunc(os.Environ(), func(setting string) bool {
		name, _, _ := strings.Cut(setting, "=")
		return slices.Contains([]string{"GIT_DIR", "GIT_WORK_TREE", "GIT_INDEX_FILE", "GIT_COMMON_DIR"}, name)
	})
	return append(environment, "GIT_CEILING_DIRECTORIES="+filepath.Dir(root))
}
