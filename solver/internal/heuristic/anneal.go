package heuristic

import (
	"math"

	"example.com/hopnet/solver/internal/budget"
	"example.com/hopnet/solver/internal/heuristic/random"
	"example.com/hopnet/solver/internal/heuristic/solution"
)

// extraEdges is added to a design's edges in counting its moves, so that tiny designs get some.
const extraEdges = 5

// schedule is a geometric cooling schedule. Its temperatures are in typical edge costs.
type schedule struct{ movesPerEdge, first, last float64 }

// annealer runs simulated annealing, one move at a time.
type annealer struct {
	rng   *random.Source
	clock *budget.Clock

	neighbourhood                     neighbourhood
	movesLeft                         int
	temperature, cooling, typicalCost float64
	best                              solution.Snapshot // of this run
}

// start begins a run from a design of these edges, with so many times the schedule's moves.
func (a *annealer) start(n neighbourhood, edges []int, plan schedule, length, typicalCost float64) {
	n.Start(edges)
	n.Save(&a.best)
	a.neighbourhood, a.typicalCost = n, typicalCost
	a.movesLeft = int(length * plan.movesPerEdge * float64(len(edges)+extraEdges))
	a.temperature, a.cooling = typicalCost*plan.first, math.Pow(plan.last/plan.first, 1/float64(a.movesLeft))
	a.clock.Spend(200)
}

// step makes one move, and reports whether it gave the best design of the run. Drawing the loss
// that is acceptable before the move, not after, lets a hopeless move stop early.
func (a *annealer) step() bool {
	a.movesLeft--
	a.temperature *= a.cooling
	a.clock.Spend(25)
	n := a.neighbourhood
	if !n.Move(n.Value()+a.temperature*a.rng.Exponential(), a.typicalCost) || n.Value() >= a.best.Value*(1-noise) {
		return false
	}
	n.Save(&a.best)
	return true
}
