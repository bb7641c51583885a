package heuristic

import (
	"example.com/hopnet/solver/internal/budget"
	"example.com/hopnet/solver/internal/heuristic/pathfind"
	"example.com/hopnet/solver/internal/heuristic/solution"
	"example.com/hopnet/solver/internal/model"
)

// tidyingWork caps the dropping of edges that cost nothing from a new best design.
const tidyingWork = 200_000

// incumbent is the best design so far.
type incumbent struct {
	problem *model.Problem
	clock   *budget.Clock

	design   *model.Design
	snapshot solution.Snapshot
	// typicalCost is the mean cost of the design's edges that cost anything: the unit of temperatures.
	typicalCost float64
}

// submit finishes a workspace's solution, and takes it if it is the best. It fails if time ran out
// before the solution's value was true.
func (b *incumbent) submit(w *solution.Workspace, pruningWork int64, thorough bool) bool {
	if !w.Finish(pruningWork, thorough) {
		return false
	}
	s := w.Solution
	if b.design != nil && s.Value >= b.design.Value*(1-pathfind.Tolerance) {
		return true
	}
	w.Pruner.PruneCostless(b.clock.Work() + tidyingWork)
	s.Recount()
	s.Save(&b.snapshot)
	b.design = s.Design()
	total, paid := 0.0, 0
	for _, e := range s.Bought {
		if cost := b.problem.Cost[e]; cost > 0 {
			total, paid = total+cost, paid+1
		}
	}
	if b.typicalCost = s.Value / float64(len(b.problem.Demands)+1); paid > 0 {
		b.typicalCost = total / float64(paid)
	}
	return true
}
