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
	"example.com/hopnet/solver/internal/budget"
	"example.com/hopnet/solver/internal/model"
	"example.com/hopnet/solver/internal/relax"
	"example.com/hopnet/tune"
)

var tuneLPWork = tune.F("LPWORK", 2)
var tuneLayered = tune.I("LAYERED", 1)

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
// unless that is nil, with each better design and now and then with a better bound.
func Solve(p *model.Problem, clock *budget.Clock, seed uint64, report func(Outcome), opts relax.Options) Outcome {
	r := newRun(p, clock, seed, report)
	if r.Design == nil {
		return r.Outcome
	}
	r.warmUp()
	r.solvePaperLP(opts)
	for !r.finished() {
		small := reduce(r)
		if small == nil {
			break
		}
		var f formulation
		if tuneLayered > 0 && fitsLayers(small.Problem) {
			f = newLayered(r, small)
		} else {
			f = newGeneral(r, small)
		}
		if f != nil {
			newTree(r, f).search()
		}
	}
	return r.Outcome
}

func (r *run) solvePaperLP(opts relax.Options) {
	opts.MaxWork = int64(tuneLPWork * 1e6)
	lp := relax.Solve(r.problem, r.clock, opts)
	if lp.Solved {
		r.LPBound, r.X = &lp.Bound, lp.X
	}
	r.raise(lp.Bound)
}
