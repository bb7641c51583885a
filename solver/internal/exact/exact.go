// Package exact is method auto: branch and cut, with a local search running beside it.
//
// The paper's LP is too weak to branch on, so it is strengthened in one of two ways. Where every
// demand starts at one source and the best design is a tree, the problem becomes a Steiner
// arborescence in a hop-layered graph (layered.go). Everything else keeps the paper's cuts and adds
// an orientation of a spanning forest, or cuts that count K edges (general.go).
//
// Reductions and inequalities may cut off designs, but together they keep at least one optimal
// design without a needless edge, unless the incumbent is as good. No proof rests on the accuracy
// of the simplex: bounds are computed from its duals, and designs are priced by the local search.
package exact

import (
	"math"

	"example.com/hopnet/solver/internal/budget"
	"example.com/hopnet/solver/internal/improve"
	"example.com/hopnet/solver/internal/model"
	"example.com/hopnet/solver/internal/relax"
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
	r := newRun(p, clock, improve.New(p, clock, seed), report)
	if r.Design == nil {
		return r.Outcome
	}
	r.raise(ballBound(p, clock))
	r.warmUp()
	if p.M()*len(p.Demands) <= smallLP {
		r.solvePaperLP(opts, smallLPWork)
	}
	for !r.finished() {
		t := r.chooseTree()
		if t == nil {
			break
		}
		t.search(longRun)
		if r.LPBound == nil && !t.stopped() && clock.Work() < 2*longRun {
			r.solvePaperLP(opts, longRunWork)
		}
		t.search(math.MaxInt64)
	}
	return r.Outcome
}

func (r *run) solvePaperLP(opts relax.Options, work int64) {
	opts.MaxWork = work
	lp := relax.Solve(r.problem, r.clock, opts)
	if lp.Solved {
		r.LPBound, r.X = &lp.Bound, lp.X
	}
	r.raise(lp.Bound)
}
