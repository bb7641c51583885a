// Package relax solves the paper's path LPs by Benders decomposition.
//
// The master LP holds only x (edges), z (the share of a demand that is skipped) and one detour
// variable per routed demand. Given x, each commodity and failure set has a subproblem, a flow on
// short paths solved by column generation, whose duals give the master a cut. Paths are never
// enumerated.
package relax

import (
	"math"
	"slices"

	"example.com/hopnet/solver/internal/budget"
	"example.com/hopnet/solver/internal/model"
)

// Round describes the master after one round of cuts. Cuts and Paths count all made so far.
type Round struct {
	Bound       float64
	Cuts, Paths int
	X           []float64 // valid only during the callback
}

// Options tunes Solve.
type Options struct {
	// OnRound, if set, is called after each solve of the master.
	OnRound func(Round)
	// LooseLimits says that the limits on paths seldom bind. A minimum cut is then tried before each
	// path LP, which is several times faster where that is so, and up to half as fast where not.
	LooseLimits bool
}

// Solution is the LP's optimum, or the master's last point if the clock expired first.
type Solution struct {
	Solved bool
	// Bound is a lower bound on the LP at any stop, and its value where Solved.
	Bound float64
	X     []float64 // per edge
	Z     []float64 // per demand, the share skipped
	// RoutingCost is the part of the value that X and Z do not pay for.
	RoutingCost float64
}

func emptySolution(edges, demands int) Solution {
	return Solution{X: make([]float64, edges), Z: make([]float64, demands)}
}

// Solve solves the paper's relaxation of p, with no added inequalities.
func Solve(p *model.Problem, clock *budget.Clock, opts Options) Solution {
	solution, _ := solve(p, nil, clock, opts)
	return solution
}

// SolveShared solves the LP in which demand i sends y[group[i]] under every failure set, the y sum
// to 1, and only edges cost anything. That is the shape of the paper's LP-Junction.
func SolveShared(p *model.Problem, group []int, clock *budget.Clock) (Solution, []float64) {
	if len(group) == 0 {
		return emptySolution(p.M(), 0), nil
	}
	plain := *p
	plain.Demands = slices.Clone(p.Demands)
	for i := range plain.Demands {
		plain.Demands[i].Amount, plain.Demands[i].Penalty = 0, math.Inf(1)
	}
	return solve(&plain, group, clock, Options{})
}

// solve raises the scale for as long as the optimum uses a price that the scale has capped.
func solve(p *model.Problem, group []int, clock *budget.Clock, opts Options) (Solution, []float64) {
	commodities := Commodities(p, clock)
	if commodities == nil || !p.Features().Within(Supports) {
		return emptySolution(p.M(), len(p.Demands)), nil
	}
	for size, first := estimateValue(p, commodities, clock), true; ; first = false {
		b := &benders{Layout: NewLayout(&p.Network, slices.Clone(commodities), scaleFor(size), clock), onRound: opts.OnRound}
		b.looseLimits = opts.LooseLimits
		shares := b.addShares(group)
		if solved := b.run(); !solved || !b.reachesCeiling() {
			return b.solution(solved), slices.Clone(b.Master.Point[shares:])
		}
		if size *= rescaling; first && group == nil {
			size = max(size, bottleneck(p, clock))
		}
	}
}
