package auto

import (
	"math"

	"example.com/hopnet/solver/internal/formulation"
	"example.com/hopnet/solver/internal/model"
	"example.com/hopnet/solver/internal/relax"
	"example.com/hopnet/solver/internal/steiner"
)

// solveAsSteinerProblem hands a plain Steiner tree problem to package steiner, and reports whether this
// is one. The paper's LP is solved when it would be for any other.
func (r *run) solveAsSteinerProblem(p *model.Problem, seed uint64, opts relax.Options) bool {
	if !steiner.Fits(r.problem.Problem) {
		return false
	}
	search := steiner.New(r.problem.Problem, r.bounds, r.clock, seed, r.primal.adopt)
	if p.M()*len(p.Demands) <= smallLP {
		r.solvePaperLP(p, opts, smallLPWork)
	}
	if search.Run(longRun); r.lp == nil && !r.finished() && r.clock.Work() < 2*longRun {
		r.solvePaperLP(p, opts, longRunWork)
	}
	search.Run(math.MaxInt64)
	return true
}

// splitAmongTrees solves a plain forest problem with few groups as a choice among Steiner trees. Where
// every demand has one source, the layered formulation is better.
func (r *run) splitAmongTrees(seed uint64) {
	if r.finished() || !steiner.FitsForest(r.problem.Problem) || formulation.FitsLayers(r.problem.Problem) {
		return
	}
	forest := steiner.NewForest(r.problem.Problem, r.bounds, r.clock, seed, func(edges []int) {
		r.primal.offer(func(x []float64) {
			for _, e := range edges {
				x[e] = 1
			}
		})
	})
	for forest.Step() {
		r.primal.interleave()
	}
}
