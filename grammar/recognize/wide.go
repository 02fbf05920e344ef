package recognize

import "github.com/treespine/treespine/tree"

// NeedsAny makes a recorder a states.RangeListener.
func (r *recorder) NeedsAny(from, to tree.Node) bool {
	return r.focus == tree.None || from-aroundFocus <= r.focus && r.focus < to+aroundFocus
}
