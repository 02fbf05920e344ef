package transducer

import (
	"cmp"
	"iter"

	"github.com/treespine/treespine/internal/container"
)

// A listing is one stage of a chain at work on one phrase.
type listing struct {
	stage int
	next  func() (Output, bool)
	err   error

	costBefore int64 // of the earlier stages
	result     Output
	hasResult  bool // if not, the next result is still to be found

	priority int64 // no later result of the listing has a lower one
	turn     int   // when it came on the agenda, which breaks ties
}

// listingSteps is charged for a listing that is kept open beside others.
const listingSteps = 2000

// A chainSearch runs the stages of a chain on one another's results.
//
// For the cheapest results it is Dijkstra's algorithm. Otherwise a forward search
// goes depth first. A backward one takes turns among the listings, since most
// are endless.
type chainSearch struct {
	*Chain
	store  *treeStore
	agenda *container.Heap[*listing]
	turns  int
	stops  map[*listing]func()
}

// inTurn passes each distinct result of the last stage to yield, while that wants more.
func (c *Chain) inTurn(s *treeStore, from phrase, yield func(Output) bool) error {
	search := &chainSearch{Chain: c, store: s, stops: map[*listing]func(){}}
	search.agenda = container.NewHeap(func(a, b *listing) bool {
		return cmp.Or(cmp.Compare(a.priority, b.priority), b.stage-a.stage, a.turn-b.turn) < 0
	})
	defer func() {
		for _, stop := range search.stops {
			stop()
		}
	}()
	search.open(&listing{}, from)
	type stageValue struct {
		stage int
		value value
	}
	seen := map[stageValue]bool{}
	for search.agenda.Len() > 0 && s.budget.Spend(1) {
		l := search.agenda.Pop()
		if !l.hasResult {
			search.advance(l)
			if l.err != nil {
				return l.err
			}
			continue
		}
		l.hasResult = false
		search.schedule(l)
		key := stageValue{l.stage, l.result.value}
		switch {
		case seen[key]:
		case l.stage < len(c.stages)-1:
			if err := search.passOn(l); err != nil {
				return err
			}
		case !yield(l.result):
			return nil
		}
		seen[key] = true
	}
	return s.budget.Err("applying these transducers in turn")
}

func (s *chainSearch) schedule(l *listing) {
	s.turns++
	l.turn = s.turns
	s.agenda.Push(l)
}

// open starts a listing.
func (s *chainSearch) open(l *listing, from phrase) {
	if s.Cheapest || s.Backward {
		s.store.budget.Spend(listingSteps)
	}
	l.next, s.stops[l] = iter.Pull(func(yield func(Output) bool) {
		l.err = s.stages[l.stage].list(s.store, from, yield)
	})
	s.schedule(l)
}

// advance finds the next result of a listing, or closes it.
func (s *chainSearch) advance(l *listing) {
	l.result, l.hasResult = l.next()
	if !l.hasResult {
		delete(s.stops, l)
		return
	}
	l.result.cost = saturatingAdd(l.costBefore, l.result.cost)
	if s.Cheapest {
		l.priority = l.result.cost
	} else if s.Backward {
		l.priority++
	}
	s.schedule(l)
}

// passOn gives the result of a listing to the next stage.
func (s *chainSearch) passOn(l *listing) (err error) {
	next := &listing{stage: l.stage + 1, costBefore: l.result.cost, priority: l.priority}
	var from phrase
	if l.result.words && s.stages[next.stage].takesWords {
		from = phrase{words: l.result.Words(), isWords: true}
	} else {
		from.tree, err = l.result.Tree(s.store.budget)
	}
	if err == nil {
		s.open(next, from)
	}
	return err
}
