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
	"example.com/hopnet/tune"
)

var tuneLPWork = tune.F("LPWORK", 1.5)
var tuneLayered = tune.I("LAYERED", 1)
var tuneForest = tune.I("FOREST", 1)
var tuneTrial = tune.F("TRIAL", 1)
var tuneKeep = tune.F("KEEP", 0.7)
var tuneDirect = tune.F("DIRECT", 5)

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
	r := newRun(p, clock, improve.New(p, clock, seed), report)
	if r.Design == nil {
		return r.Outcome
	}
	r.raise(ballBound(p, clock))
	if tuneLog > 0 {
		println("ball", r.Bound, clock.Work()/1e6)
	}
	r.publish()
	r.warmUp()
	if p.M()*len(p.Demands) <= smallLP {
		r.solvePaperLP(opts, int64(tuneLPWork*1e6))
	}
	for !r.finished() {
		t := r.chooseTree()
		if t == nil {
			continue
		}
		t.search(lateLP)
		if r.LPBound == nil && !t.stopped() && clock.Work() < 2*lateLP {
			r.solvePaperLP(opts, lateLP/4)
		}
		t.search(math.MaxInt64)
	}
	return r.Outcome
}

// The proof has no use for the paper's own LP, which is solved for the user's sake: at once where
// edges × demands is at most smallLP, and otherwise after lateLP work, when it costs little more.
const (
	smallLP = 2500
	lateLP  = 600_000_000
)

func (r *run) solvePaperLP(opts relax.Options, work int64) {
	opts.MaxWork = work
	lp := relax.Solve(r.problem, r.clock, opts)
	if lp.Solved {
		r.LPBound, r.X = &lp.Bound, lp.X
	}
	r.raise(lp.Bound)
}

// chooseTree reduces the problem and returns the search to pursue, or nil if the run has finished.
//
// The forest makes the LP several times dearer. With few groups of terminals it always repays
// that. Otherwise the plain LP gets a brief try, and the forest takes over only if it narrows the
// gap at the root by enough.
func (r *run) chooseTree() *tree {
	s := reduce(r)
	if s == nil {
		return nil
	}
	if tuneLayered > 0 && fitsLayers(s.Problem) {
		if f := newLayered(r, s); f != nil {
			return newTree(r, f)
		}
		return nil
	}
	outlook := forestOutlook(s)
	if tuneForest == 2 && outlook != forestUseless || tuneForest == 1 && outlook == forestPays {
		return newTree(r, newGeneral(r, s, true, r.Design.Value))
	}
	scale, start := r.Design.Value, r.clock.Work()
	plainLP := newGeneral(r, s, false, scale)
	plain := newTree(r, plainLP)
	if outlook == forestUseless || tuneForest == 0 {
		return plain
	}
	plain.search(0)
	rootCuts, rootBound := plainLP.Master.Save(), plain.rootBound
	plain.search(r.clock.Work() + int64(tuneTrial*float64(r.clock.Work()-start)))
	if plain.stopped() || plain.lowest()-rootBound > (r.cutoff-rootBound)/2 {
		return plain
	}
	forestLP := newGeneral(r, s, true, scale)
	forestLP.Master.Inherit(plainLP.Master, rootCuts, plainLP.shared)
	forest := newTree(r, forestLP)
	forest.search(0)
	if r.cutoff-forest.rootBound < tuneKeep*(r.cutoff-rootBound) {
		return forest
	}
	return plain
}
