package repair

import (
	"cmp"
	"slices"

	"github.com/treespine/treespine/tree"
)

// best sorts repairs, and keeps a few that differ. Among equally cheap ones the
// likeliest comes first, then the smallest node, then the nearest to the first
// fault.
func (s *search) best(repairs []Repair) (kept []Repair) {
	slices.SortStableFunc(repairs, func(a, b Repair) int {
		return cmp.Or(
			cmp.Compare(a.cost, b.cost),
			cmp.Compare(s.rarity(a), s.rarity(b)),
			cmp.Compare(s.tree.Size(a.node), s.tree.Size(b.node)),
			cmp.Compare(a.kind, b.kind),
			cmp.Compare(s.distance(a.node), s.distance(b.node)),
			cmp.Compare(b.position, a.position),
		)
	})
	for _, r := range repairs {
		if len(kept) == maxRepairs {
			break
		}
		// One unwrapping is kept at any cost, to show two ends that differ in number.
		showsCount := r.kind == unwrap && !slices.ContainsFunc(kept, Repair.changesDepth)
		isAlike := func(k Repair) bool { return s.alike(k, r) }
		if (showsCount || r.cost <= repairs[0].cost+maxExtraCost) && !slices.ContainsFunc(kept, isAlike) {
			kept = append(kept, r)
		}
	}
	return kept
}

// rarity is 0 for the likeliest slips: a wrong label, and a label that was left
// without its children. It is 1 for the others.
func (s *search) rarity(r Repair) int {
	if r.kind == relabel || r.kind == insert && s.tree.Size(r.node) == 1 {
		return 0
	}
	return 1
}

// alike reports whether b adds little to a, being the same change at another
// point of a list or spine.
func (s *search) alike(a, b Repair) bool {
	return a.kind == b.kind && a.kind != swap && s.added(a) == s.added(b) && s.removed(a) == s.removed(b)
}

// worthOffering leaves out the repairs that throw away what lies around the
// mistake, and replacements that come to the same as an earlier repair.
func (s *search) worthOffering(repairs []Repair) []Repair {
	best, kept := repairs[0], repairs[:1:1]
	for _, r := range repairs[1:] {
		discardsMore := r.kind == unwrap && parentOf(s.tree, r.other) != r.node ||
			r.kind == replace && r.node < best.node && best.node < s.tree.Next(r.node)
		repeats := r.kind == replace && s.tree.Len() <= wholeTree && slices.ContainsFunc(kept, func(k Repair) bool {
			return tree.Equal(patch(s.tree, []Repair{k}).Tree, tree.Root, patch(s.tree, []Repair{r}).Tree, tree.Root)
		})
		if !repeats && (!discardsMore || r.cost <= best.cost) {
			kept = append(kept, r)
		}
	}
	return kept
}
