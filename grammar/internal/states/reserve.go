package states

// Along a context-free spine the table grows with the tree, and copying it as it
// doubles is a fifth of the work. So the first nodes of a large tree serve as a
// sample of the room that all will need.
const (
	sampleRatio = 16 // one node in so many
	minSample   = 1024
	// maxPerNode bounds the forecast. What grows faster will run out of budget.
	maxPerNode = 8
)

// reserveAfter calls read, which reads a sample of so many nodes.
func (t *Table) reserveAfter(nodes int, read func()) {
	forecasts := []func(limit int){
		forecast(&t.constituents), forecast(&t.stateInfo), forecast(&t.prefixInfo),
		forecast(&t.states.pairs), forecast(&t.states.bounds), forecast(&t.prefixes.pairs), forecast(&t.prefixes.bounds),
	}
	read()
	if t.Exhausted() {
		return
	}
	for _, reserve := range forecasts {
		reserve(maxPerNode * nodes)
	}
}

// forecast returns a function that makes room for a multiple of what s has
// gained by then, counting no more than limit.
func forecast[T any](s *[]T) (reserve func(limit int)) {
	before := len(*s)
	return func(limit int) {
		// Unlike slices.Grow, make leaves the room untouched until it is used.
		if room := len(*s) + sampleRatio*min(len(*s)-before, limit); room > cap(*s) {
			*s = append(make([]T, 0, room), *s...)
		}
	}
}
