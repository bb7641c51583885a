package auto

import (
	"math"

	"example.com/hopnet/solver/internal/bound"
	"example.com/hopnet/solver/internal/formulation"
	"example.com/hopnet/solver/internal/model"
)

const (
	// Sizes are edges × demands. From mediumProblem on, the LP is slow enough to repay the dual ascents
	// on the directed graph and on the terminals, and from largeProblem on the Lagrangian bound.
	mediumProblem = 20_000
	largeProblem  = 200_000
	// The Lagrangian bound overtakes the dual ascent, which therefore gets only ascentWork before it.
	ascentWork = 50_000_000
	// The Lagrangian bound gets lagrangianPasses over the demands, or lagrangianWork if that is less.
	lagrangianPasses = 200
	lagrangianWork   = 400_000_000
	// It is evaluated, and guides the heuristic, at this many evenly spaced points.
	lagrangianCheckpoints = 8
)

// boundWithoutLP runs the dual ascent and, on larger problems, the bounds that take more time. A tree from
// one source has the dual ascent of its layered graph instead of those.
func (r *run) boundWithoutLP() {
	p := r.problem.Problem
	routed, size := p.Features().Has(model.RoutingCosts), p.M()*len(p.Demands)
	work := int64(math.MaxInt64)
	if routed && size >= largeProblem {
		work = ascentWork
	}
	r.clock.Within(work, func() { r.bounds.Raise(bound.Multicommodity(p, r.clock)) })
	if size < mediumProblem || r.finished() || formulation.FitsLayers(p) {
		return
	}
	r.primal.schedule.large = size >= largeProblem
	if !routed {
		// Here the Lagrangian converges too slowly, and to less than these give.
		r.bounds.Raise(bound.Directed(p, r.clock))
		r.bounds.Raise(bound.HeldKarp(p, r.clock))
	} else if size >= largeProblem {
		if lagrangian := bound.NewLagrangian(p, r.clock); lagrangian != nil {
			r.runLagrangian(lagrangian)
		} else {
			r.bounds.Raise(bound.Multicommodity(p, r.clock))
		}
	}
}

func (r *run) runLagrangian(l *bound.Lagrangian) {
	var work int64
	for pass, checkpoint := 0, 1; checkpoint <= lagrangianCheckpoints; pass++ {
		if r.finished() {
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
