package analysis

import "github.com/treespine/treespine/analysis/internal/store"

// PrepareEdit makes the next edit to an open file quicker, for the memory of one more
// copy of its text. An editor calls it between keystrokes in a large file.
func (s *Snapshot) PrepareEdit(path string) {
	if d := s.view.OpenAs(path); d != nil {
		store.PrepareEdit(d)
	}
}
