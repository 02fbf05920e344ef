package files

import (
	"io/fs"
	"os"
	"slices"
	"time"

	"github.com/fsnotify/fsnotify"
)

// A scan is the state of a Watcher's paths at one moment.
type scan struct {
	paths   map[string]scannedPath   // by the names that are wanted
	names   map[string][]string      // the wanted names of each real path
	folders map[string]scannedFolder // those to watch, by real path
	// steps are the real paths of the folders and links by which wanted names
	// are reached, and of those that are missing on the way.
	steps map[string]bool
}

// A scannedPath is a wanted path.
type scannedPath struct {
	route
	unsure  bool             // its stamp cannot show every change, and no event will
	polled  bool             // it is a folder with no watch
	entries map[string]stamp // of a folder, by name; zero stamps unless it is polled
}

type scannedFolder struct {
	info fs.FileInfo
	// needed is false for a folder that only lies on the way. Watching it tells
	// sooner that it has moved, but the next scan would tell too.
	needed bool
}

// takeScan looks at some paths. Polled has the real folders that have no watch.
func takeScan(wanted []string, polled map[string]error) *scan {
	s := &scan{
		paths:   make(map[string]scannedPath, len(wanted)),
		names:   make(map[string][]string, len(wanted)),
		folders: map[string]scannedFolder{},
		steps:   map[string]bool{},
	}
	resolver := NewResolver()
	now := time.Now()
	for _, name := range wanted {
		p := scannedPath{route: resolver.route(name)}
		parent, _ := Split(p.real)
		for _, link := range p.links {
			s.addSteps(resolver, link)
		}
		s.addSteps(resolver, parent)
		switch {
		case p.isFolder():
			s.addSteps(resolver, p.real)
			s.folders[p.real] = scannedFolder{p.info, true}
			p.polled = polled[p.real] != nil
			p.entries = listEntries(p.real, p.polled, now)
		case p.info != nil:
			if above, ok := s.folders[parent]; ok {
				s.folders[parent] = scannedFolder{above.info, true}
			}
			p.unsure = polled[parent] != nil && stampOf(p.info, now).recent
		}
		s.paths[name] = p
		s.names[p.real] = append(s.names[p.real], name)
	}
	return s
}

func (r route) isFolder() bool { return r.info != nil && r.info.IsDir() }

// addSteps adds a real folder or link, and the folders above it.
func (s *scan) addSteps(resolver *Resolver, real string) {
	for step := range Upward(real) {
		if s.steps[step] {
			return
		}
		s.steps[step] = true
		to := resolver.route(step)
		if to.isFolder() && to.real == step {
			// Windows reads a folder's identity when it is first compared, which
			// must be before another can take its path.
			os.SameFile(to.info, to.info)
			s.folders[step] = scannedFolder{info: to.info}
		}
	}
}

func listEntries(folder string, withStamps bool, now time.Time) map[string]stamp {
	listing, _ := os.ReadDir(folder) // one that cannot be listed has no entries to report
	entries := make(map[string]stamp, len(listing))
	for _, e := range listing {
		var info fs.FileInfo
		if withStamps && !e.IsDir() {
			info, _ = e.Info() // nil if it has just gone
		}
		entries[e.Name()] = stampOf(info, now)
	}
	return entries
}

// addChangesSince adds to changed what differs from an earlier scan, among the
// paths that both have.
func (s *scan) addChangesSince(old *scan, changed map[string]bool) {
	for name, now := range s.paths {
		before, known := old.paths[name]
		if !known {
			continue
		}
		if before.differsFrom(now) {
			changed[name] = true
		}
		for entry, state := range now.entries {
			earlier, existed := before.entries[entry]
			rewritten := before.polled && now.polled && (earlier.recent || !earlier.matches(state.info))
			if !existed || rewritten {
				changed[join(name, entry)] = true
			}
		}
		for entry := range before.entries {
			_, exists := now.entries[entry]
			if !exists {
				changed[join(name, entry)] = true
			}
		}
	}
}

func (p scannedPath) differsFrom(now scannedPath) bool {
	switch {
	case p.unsure || p.real != now.real:
		return true
	case p.isFolder() && now.isFolder():
		return p.info.Mode() != now.info.Mode() || !os.SameFile(p.info, now.info)
	}
	return !stamp{info: p.info}.matches(now.info)
}

// replacing are the events after which a path may be another file.
const replacing = fsnotify.Create | fsnotify.Remove | fsnotify.Rename

// addEvents adds to changed the paths that some events concern. Events tell more
// than two scans: a file may have been changed and changed back in between,
// and been read meanwhile.
func (s *scan) addEvents(happened events, changed map[string]bool) {
	moved := map[string]bool{}
	for path, op := range happened.ops {
		if s.steps[path] && op&replacing != 0 {
			moved[path] = true
		}
		if op&replacing == 0 && s.folders[path].info != nil {
			continue // Windows says that a folder was written when an entry of it was
		}
		for _, name := range s.names[path] {
			changed[name] = true
		}
		folder, entry := Split(path)
		for _, name := range s.names[folder] {
			changed[join(name, entry)] = true
		}
	}
	if len(moved) == 0 && !happened.lost {
		return
	}
	isBelowMoved := func(real string) bool {
		for step := range Upward(real) {
			if moved[step] {
				return true
			}
		}
		return false
	}
	for name, p := range s.paths {
		if happened.lost || isBelowMoved(p.real) || slices.ContainsFunc(p.links, isBelowMoved) {
			changed[name] = true
		}
	}
}
