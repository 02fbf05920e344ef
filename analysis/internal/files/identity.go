// Package files is all that analysis knows of the file system. It knows nothing
// of trees or grammars.
//
// A file can have many names. Start reading at [Resolver], which decides what
// file a name stands for. A [Cache] keeps what was read from files, a [Walker]
// finds the files below a folder, and a [Watcher] reports their changes.
//
// Paths are absolute and clean.
package files

import (
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"sync"

	"golang.org/x/text/unicode/norm"
)

// A Resolver decides which file a name stands for. It remembers what it has
// seen, so it looks at each folder and link once. Goroutines may share it.
type Resolver struct {
	system system

	mu       sync.Mutex
	resolved map[string]route         // by the name that was asked about
	entries  map[string]entry         // by real folder and name
	listings map[string][]fs.DirEntry // by real folder, in order
	ids      map[string]ID            // by real path
}

// A system is the calls that a Resolver makes, which tests replace.
type system struct {
	lstat    func(string) (fs.FileInfo, error)
	readlink func(string) (string, error)
	readDir  func(string) ([]fs.DirEntry, error)
	// mayIgnoreCase is set where a name can find a file that is spelled otherwise.
	mayIgnoreCase bool
}

const mayIgnoreCase = runtime.GOOS == "windows" || runtime.GOOS == "darwin"

// NewResolver returns a resolver that has seen nothing yet.
func NewResolver() *Resolver {
	return &Resolver{system: system{os.Lstat, os.Readlink, os.ReadDir, mayIgnoreCase}}
}

// A route is where a name leads.
type route struct {
	real  string
	info  fs.FileInfo // nil if nothing is there
	links []string    // the real paths of the links on the way
}

// An entry is one name in a real folder.
type entry struct {
	path   string      // as the disk spells it
	info   fs.FileInfo // nil if nothing is there
	target string      // set for a link
}

// Real returns the path of a file with no link in it, spelled as on disk. For a
// file that does not exist it is where the file would be made. A name that is
// not an absolute path is returned as it is.
func (r *Resolver) Real(path string) string {
	if !filepath.IsAbs(path) {
		return path
	}
	r.mu.Lock()
	defer r.mu.Unlock()

	// The files that a walk has listed need no look of their own.
	folder, name := Split(path)
	realFolder := r.resolve(folder).real
	listing := r.listings[realFolder]
	i, listed := findEntry(listing, name)
	switch {
	case !listed || mayBeLink(listing[i].Type()):
		return r.resolve(path).real
	case realFolder == folder:
		return path
	}
	return join(realFolder, name)
}

// An ID is equal for all the names of one file, its hard links included.
type ID struct {
	path  string
	inode inode
}

// An inode is the number of a file on its device.
type inode struct{ device, number uint64 }

// ID returns the identity of a file, which need not exist.
func (r *Resolver) ID(path string) ID {
	if !filepath.IsAbs(path) {
		return ID{path: path}
	}
	r.mu.Lock()
	defer r.mu.Unlock()
	to := r.resolve(path)
	id, known := r.ids[to.real]
	if !known {
		id = r.identify(to)
		put(&r.ids, to.real, id)
	}
	return id
}

// identify goes by the inode only for a file with several hard links. The path
// is the better identity: it outlasts a save by rename, and is not reused for
// an unrelated file.
func (r *Resolver) identify(to route) ID {
	if to.info == nil && r.system.mayIgnoreCase {
		return ID{path: fold(to.real)}
	}
	if to.info != nil && to.info.Mode().IsRegular() {
		number, shared := sharedInode(to.real, to.info)
		if shared {
			return ID{inode: number}
		}
	}
	return ID{path: to.real}
}

// Same reports whether two names stand for one file.
func (r *Resolver) Same(a, b string) bool { return a == b || r.ID(a) == r.ID(b) }

// An Index finds a file among some names, by any of its own.
type Index struct {
	resolver *Resolver
	names    map[ID]string
	// Unless there are hard links, the real path rules out most files, and it
	// takes no system call for those that a walk has listed.
	realPaths map[string]bool
	hardLinks bool
}

// Index returns an index of some names. Of those of one file, the first counts.
func (r *Resolver) Index(names []string) *Index {
	x := &Index{resolver: r, names: map[ID]string{}, realPaths: map[string]bool{}}
	for _, name := range slices.Backward(names) {
		id := r.ID(name)
		x.names[id] = name
		x.realPaths[x.key(name)] = true
		x.hardLinks = x.hardLinks || id.path == ""
	}
	return x
}

func (x *Index) key(path string) string {
	if x.resolver.system.mayIgnoreCase {
		return fold(x.resolver.Real(path))
	}
	return x.resolver.Real(path)
}

// Find returns the name that the index has for a file, or "".
func (x *Index) Find(path string) string {
	if !x.hardLinks && !x.realPaths[x.key(path)] {
		return ""
	}
	return x.names[x.resolver.ID(path)]
}

// Forget makes the resolver look at the disk again.
func (r *Resolver) Forget() {
	r.mu.Lock()
	defer r.mu.Unlock()
	r.resolved = nil
	r.entries = nil
	r.listings = nil
	r.ids = nil
}

func (r *Resolver) route(path string) route {
	r.mu.Lock()
	defer r.mu.Unlock()
	return r.resolve(path)
}

// noteListing tells the resolver the entries of a real folder.
func (r *Resolver) noteListing(folder string, listing []fs.DirEntry) {
	r.mu.Lock()
	defer r.mu.Unlock()
	put(&r.listings, folder, listing)
}

// maxLinks is how many links one name may lead through before it counts as a
// cycle. No system follows more.
const maxLinks = 64

func (r *Resolver) resolve(path string) route {
	to, known := r.resolved[path]
	if known {
		return to
	}
	folder, name := Split(path)
	if name == "" {
		to = r.root(path)
	} else {
		to = r.follow(r.resolve(folder), name)
	}
	put(&r.resolved, path, to)
	return to
}

func (r *Resolver) root(path string) route {
	volume := filepath.VolumeName(path)
	real := spellVolume(volume) + string(filepath.Separator)
	info, _ := r.system.lstat(real) // nil for a drive that is not there
	return route{real: real, info: info}
}

// spellVolume gives one spelling to a drive letter, or to a server and share.
func spellVolume(volume string) string {
	if strings.HasSuffix(volume, ":") {
		return strings.ToUpper(volume)
	}
	return strings.ToLower(volume)
}

// follow goes from a folder to one of its entries, and through any links.
func (r *Resolver) follow(from route, name string) route {
	at := from
	ahead := []string{name}
	for len(ahead) > 0 {
		e := r.entry(at.real, ahead[0])
		ahead = ahead[1:]
		if e.target == "" {
			at.real = e.path
			at.info = e.info
			continue
		}
		at.links = append(slices.Clip(at.links), e.path)
		if len(at.links) > maxLinks {
			return route{real: join(from.real, name), links: at.links}
		}
		volume := filepath.VolumeName(e.target)
		rest := filepath.ToSlash(e.target[len(volume):])
		if strings.HasPrefix(rest, "/") {
			if volume == "" {
				volume = filepath.VolumeName(at.real)
			}
			at.real = r.root(volume).real
		}
		ahead = append(strings.Split(rest, "/"), ahead...)
	}
	return at
}

// entry looks at a name in a real folder. The name may be empty, "." or "..".
func (r *Resolver) entry(folder, name string) entry {
	path := filepath.Join(folder, name)
	e, known := r.entries[path]
	if known {
		return e
	}
	e.path = path
	info, err := r.system.lstat(path)
	if err == nil {
		e.info = info
		if r.system.mayIgnoreCase {
			e.path = r.respell(path, info)
		}
		if mayBeLink(info.Mode()) {
			e.target, _ = r.system.readlink(path) // empty if it is none after all
		}
	}
	put(&r.entries, path, e)
	return e
}

// respell returns the path of an existing entry as its folder lists it. Asking
// the folder keeps A and a apart on a disk that has both.
func (r *Resolver) respell(path string, info fs.FileInfo) string {
	folder, name := Split(path)
	if name == "" {
		return path
	}
	listing, known := r.listings[folder]
	if !known {
		listing, _ = r.system.readDir(folder) // without a listing the name stays
		put(&r.listings, folder, listing)
	}
	_, listed := findEntry(listing, name)
	if listed {
		return path
	}
	folded := fold(name)
	for _, e := range listing {
		if fold(e.Name()) == folded {
			return join(folder, e.Name())
		}
	}
	if !strings.Contains(name, "~") {
		return path
	}
	// On Windows PROGRA~1 is a second name of Program Files.
	for _, e := range listing {
		other, err := r.system.lstat(join(folder, e.Name()))
		if err == nil && os.SameFile(info, other) {
			return join(folder, e.Name())
		}
	}
	return path
}

// fold returns one spelling for all that a system which ignores case takes for
// the same. macOS also ignores how accents are composed.
func fold(name string) string { return strings.ToUpper(norm.NFC.String(name)) }

// mayBeLink includes the junctions of Windows, which Go calls irregular.
func mayBeLink(mode fs.FileMode) bool { return mode&(fs.ModeSymlink|fs.ModeIrregular) != 0 }

func findEntry(listing []fs.DirEntry, name string) (int, bool) {
	return slices.BinarySearchFunc(listing, name, func(e fs.DirEntry, name string) int {
		return strings.Compare(e.Name(), name)
	})
}

// put sets a key of a map that may not have been made yet.
func put[K comparable, V any](m *map[K]V, key K, value V) {
	if *m == nil {
		*m = map[K]V{}
	}
	(*m)[key] = value
}
