package auto

import (
	"math"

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
