package repair

import (
	"sync"

	"github.com/treespine/treespine/grammar/internal/states"
	"github.com/treespine/treespine/grammar/repair/internal/diagnosis"
)

// diagnosisStepsPerNode bounds a diagnosis, beyond searchSteps. It is far more
// than any real tree has needed.
const diagnosisStepsPerNode = 2048

// diagnosers keeps a diagnoser for each table in a repairer's pool, since what
// one has learnt of the grammar serves every tree.
type diagnosers struct {
	mu      sync.Mutex
	byTable map[*states.Table]*diagnosis.Diagnoser
}

// take removes and returns the diagnoser of a table, or makes one.
func (ds *diagnosers) take(table *states.Table) *diagnosis.Diagnoser {
	ds.mu.Lock()
	d := ds.byTable[table]
	delete(ds.byTable, table)
	ds.mu.Unlock()
	if d == nil {
		return diagnosis.New(table)
	}
	return d
}

func (ds *diagnosers) keep(table *states.Table, d *diagnosis.Diagnoser) {
	ds.mu.Lock()
	defer ds.mu.Unlock()
	for other := range ds.byTable {
		if len(ds.byTable) >= maxDiagnosers {
			delete(ds.byTable, other)
		}
	}
	if ds.byTable == nil {
		ds.byTable = map[*states.Table]*diagnosis.Diagnoser{}
	}
	ds.byTable[table] = d
}

// maxDiagnosers bounds those that are kept, whose tables may have left the pool.
const maxDiagnosers = 16

// diagnose returns the mistakes of a tree that a regular grammar rejects.
func (s *search) diagnose(onePattern bool) []diagnosis.Mistake {
	s.renewBudgetWith(diagnosisStepsPerNode)
	d := s.diagnosers.take(s.Table)
	d.Names = !s.labelsOnly
	d.OnePattern = onePattern
	found := d.Diagnose(s.tree, s.states, s.goals)
	if !s.Exhausted() && !s.isBorrowed && s.Bytes() < states.MaxTableBytes/2 {
		s.diagnosers.keep(s.Table, d)
	}
	return found
}
