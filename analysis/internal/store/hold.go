package store

import (
	"io/fs"
	"sync"

	"github.com/treespine/treespine/analysis/internal/files"
	"github.com/treespine/treespine/analysis/internal/lazy"
)

// Opening a small file costs about as much as checking it. So a workspace that
// checks its closed files again and again holds their text, within these bounds.
const (
	maxHeldFile  = 256 << 10
	maxHeldTotal = 32 << 20
)

// Hold reads a small file into memory, if there is room, where OpenText finds it.
// Later views read it again only if it has changed.
func (v *View) Hold(path string) {
	if v.IsStream(path) {
		return
	}
	info, err := files.Stat(path)
	if err != nil || !v.disk.held.admit(path, info) {
		return
	}
	v.documents.Get(path, func() lazy.Result[*Document] {
		return lazy.ResultOf(v.disk.documentAt(path, info, v.decoding(path)))
	})
}

// InMemory returns a file's text if the view has it already, or else nil.
func (v *View) InMemory(path string) *Document {
	d := v.Buffer(path)
	if d == nil && v.documents.Has(path) {
		d, _ = v.Document(path) // whoever reads the file instead meets the error again
	}
	return d
}

// heldFiles counts the bytes that Hold has read.
type heldFiles struct {
	mu    sync.Mutex
	sizes map[string]int64
	total int64
}

// admit reports whether there is room for a file, and reserves it.
func (h *heldFiles) admit(path string, info fs.FileInfo) bool {
	h.mu.Lock()
	defer h.mu.Unlock()
	total := h.total - h.sizes[path] + info.Size()
	if info.Size() > maxHeldFile || total > maxHeldTotal {
		return false
	}
	if h.sizes == nil {
		h.sizes = map[string]int64{}
	}
	h.sizes[path] = info.Size()
	h.total = total
	return true
}

// release frees the room of a file that has changed or gone.
func (h *heldFiles) release(path string) {
	h.mu.Lock()
	defer h.mu.Unlock()
	h.total -= h.sizes[path]
	delete(h.sizes, path)
}
