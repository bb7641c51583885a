package auto

import (
	"example.com/hopnet/solver/internal/formulation"
	"example.com/hopnet/solver/internal/steiner"
)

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
