// Package auto is the default method: branch and cut, with a local search running beside it.
package auto

import (
	"math"

	"example.com/hopnet/solver/internal/bound"
	"example.com/hopnet/solver/internal/branchcut"
	"example.com/hopnet/solver/internal/budget"
	"example.com/hopnet/solver/internal/heuristic"
	"example.com/hopnet/solver/internal/model"
	"example.com/hopnet/solver/internal/presolve"
	"example.com/hopnet/solver/internal/relax"
	"example.com/hopnet/solver/internal/steiner"
)

// The proof has no use for the paper's own LP, which is solved for the user's sake and within a
// cap: at once where edges × demands is at most smallLP, and otherwise once a run is long anyway.
const (
	smallLP     = 2500
	smallLPWork = 1_500_000
	longRun     = 600_000_000
	longRunWork = longRun / 4
)

// Outcome is the state of a run.
type Outcome struct {
	// Design is the best found, or nil if the clock expired before any.
	Design *model.Design
	// Bound is at most the optimum. A finished search brings it within 1e-6 of Design.Value.
	Bound float64
	// LPBound and X are the value and solution of the paper's relaxation, where it was solved.
	LPBound *float64
	X       []float64
}

// Solve looks for the best design of p until it has a proof or the clock expires. It calls report,
// unless that is nil, with each better design and now and then with a better bound. The options
// apply to the paper's LP.
func Solve(p *model.Problem, clock *budget.Clock, seed uint64, report func(Outcome), opts relax.Options) Outcome {
	merged := presolve.Demands(p, clock)
	r := newRun(merged, noSearch{}, clock, report)
	r.paperLP = func(work int64) { r.solvePaperLP(p, opts, work) }
	small := p.M()*len(p.Demands) <= smallLP
	if steiner.Fits(merged.Problem) {
		search := steiner.New(merged.Problem, r.bounds, clock, seed, r.primal.adopt)
		if small {
			r.paperLP(smallLPWork)
		}
		r.pursue(search.Run)
		return r.outcome()
	}
	if merged.Features().Within(heuristic.Supports) {
		r.primal.search = heuristic.New(merged.Problem, clock, seed)
	}
	if !r.primal.construct() {
		return r.outcome()
	}
	if r.boundWithoutLP(); !r.finished() {
		r.primal.warmUp()
	}
	if small {
		r.paperLP(smallLPWork)
	}
	r.splitAmongTrees(seed)
	for !r.finished() {
		t := r.chooseTree()
		if t == nil {
			break
		}
		r.pursue(t.Search)
	}
	return r.outcome()
}

// pursue runs a search to its end, and solves the paper's LP once the run has become long.
func (r *run) pursue(search func(until int64)) {
	if search(longRun); r.lp == nil && !r.finished() && r.clock.Work()/longRun == 1 {
		r.paperLP(longRunWork)
	}
	search(math.MaxInt64)
}

// run is what the steps of Solve share.
type run struct {
	problem *presolve.Merged
	clock   *budget.Clock
	bounds  *branchcut.Bounds
	primal  *primal
	duals   *bound.Duals     // of the Lagrangian bound, if that has run
	lp      *relax.Solution  // the paper's, once solved
	paperLP func(work int64) // tries to solve it
	progress
}

func newRun(p *presolve.Merged, search localSearch, clock *budget.Clock, report func(Outcome)) *run {
	r := &run{problem: p, clock: clock, bounds: branchcut.NewBounds(bound.Granularity(p.Problem)), progress: progress{report: report}}
	r.primal = newPrimal(p.Problem, search, r.bounds, clock, r.publishIfDue)
	r.bounds.OnRaise = r.publishIfDue
	return r
}

func (r *run) finished() bool { return r.bounds.Closed() || r.clock.Expired() }

func (r *run) solvePaperLP(p *model.Problem, opts relax.Options, work int64) {
	var lp relax.Solution
	if r.clock.Within(work, func() { lp = relax.Solve(p, r.clock, opts) }); lp.Solved {
		r.lp = &lp
	}
	r.bounds.Raise(lp.Bound)
}
