package auto

import (
	"example.com/hopnet/solver/internal/bound"
	"example.com/hopnet/solver/internal/formulation"
	"example.com/hopnet/solver/internal/model"
)

const (
	// Sizes are edges × demands. From mediumProblem on, the LP is slow enough to repay the dual ascents
	// on the directed graph and on the terminals, and from largeProblem on the Lagrangian bound.
	mediumProblem = 20_000
	largeProblem  = 200_000
	// The Lagrangian bound gets lagrangianPasses over the demands, or lagrangianWork if that is less.
	lagrangianPasses = 200
	lagrangianWork   = 400_000_000
	// It is evaluated, and guides the heuristic, at this many evenly spaced points.
	lagrangianCheckpoints = 8
)

// boundLargeProblem runs the bounds that need no LP but take some time. A tree from one source has the
// dual ascent of its layered graph instead.
func (r *run) boundLargeProblem() {
	p := r.problem.Problem
	features, size := p.Features(), p.M()*len(p.Demands)
	if size < mediumProblem || r.finished() || formulation.FitsLayers(p) {
		return
	}
	r.primal.schedule.large = size >= largeProblem
	switch {
	case !features.Has(model.RoutingCosts):
		// Here the Lagrangian converges too slowly, and to less than these give.
		r.bounds.Raise(bound.Directed(p, r.clock))
		r.bounds.Raise(bound.HeldKarp(p, r.clock))
	case size >= largeProblem:
		r.runLagrangian()
	}
}

func (r *run) runLagrangian() {
	l := bound.NewLagrangian(r.problem.Problem, r.clock)
	var work int64
	for pass, checkpoint := 0, 1; checkpoint <= lagrangianCheckpoints; pass++ {
		if l == nil || r.finished() {
			return
		}
		progress := max(float64(pass)/lagrangianPasses, float64(work)/lagrangianWork)
		if before := r.clock.Work(); progress*lagrangianCheckpoints < float64(checkpoint) {
			l.Step(progress)
			work += r.clock.Work() - before
			continue
		}
		checkpoint = 1 + int(progress*lagrangianCheckpoints)
		r.bounds.Raise(l.Bound())
		r.primal.round(func(x []float64) { copy(x, l.Usage) })
	}
	r.duals = l.Duals()
}
