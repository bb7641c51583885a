package solution

import (
	"example.com/hopnet/solver/internal/budget"
	"example.com/hopnet/solver/internal/heuristic/certify"
	"example.com/hopnet/solver/internal/heuristic/index"
	"example.com/hopnet/solver/internal/heuristic/pathfind"
)

// thoroughWork is how long Finish reroutes without rationing. On a small problem that gives every
// Disjoint demand its shortest paths.
const thoroughWork = 500_000

// Workspace is a solution with the tools that change it.
type Workspace struct {
	Solution *Solution
	Finder   *pathfind.Finder
	Router   *Router
	Pruner   *Pruner

	clock *budget.Clock
}

// NewWorkspace returns a workspace whose solution serves no demand.
func NewWorkspace(x *index.Index, clock *budget.Clock) *Workspace {
	s := New(x, clock)
	finder := pathfind.NewFinder(x, s.Net, clock)
	router := &Router{solution: s, certifier: certify.New(x, s.Net, finder, clock), index: x, clock: clock}
	pruner := &Pruner{solution: s, router: router, index: x, clock: clock, objector: make([]int, x.Problem.M())}
	return &Workspace{Solution: s, Finder: finder, Router: router, Pruner: pruner, clock: clock}
}

// Finish gives every demand its best treatment within the bought edges, which makes the value that
// of the design, and then prunes for at most the given work. Each demand must have been served or
// skipped. It fails if time ran out before the value was true.
func (w *Workspace) Finish(pruningWork int64, thorough bool) bool {
	s, how := w.Solution, certify.Options{Strategy: certify.Joint, Thorough: thorough}
	rerouting, start := how, w.clock.Work()
	s.CloseUnused()
	for d := range s.store.entries {
		if s.Charge(d) == 0 {
			continue
		}
		rerouting.Thorough = thorough || w.clock.Work() < start+thoroughWork
		if w.Router.Reroute(d, rerouting); w.clock.Expired() {
			return false
		}
	}
	s.CloseUnused()
	w.Pruner.Prune(w.clock.Work()+pruningWork, how)
	s.Commit()
	s.Recount()
	return true
}
