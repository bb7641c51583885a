// Package relax solves the paper's path LPs by Benders decomposition.
//
// The master LP holds only x (edges), z (the share of a demand that is skipped) and one detour
// variable per routed demand. Given x, each demand and failure set has a subproblem, a hop-bounded
// flow solved by column generation, whose duals give the master a cut. Paths are never enumerated.
package relax

import (
	"math"
	"slices"

	"example.com/hopnet/solver/internal/budget"
	"example.com/hopnet/solver/internal/graph"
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
	// MaxWork, if positive, gives up after this much work even though the clock runs on.
	MaxWork int64
}

// Solution is the LP's optimum, or the master's last point if the clock expired first.
type Solution struct {
	Solved bool
	// Bound is a lower bound on the LP at any stop, and its value where Solved.
	Bound float64
	X     []float64 // per edge
	Z     []float64 // per demand, the share skipped
	// PathLength is Σ length(p)·f(p) for each demand with a positive amount.
	PathLength []float64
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
		return Solution{X: make([]float64, p.M())}, nil
	}
	plain := *p
	plain.Demands = slices.Clone(p.Demands)
	for i := range plain.Demands {
		plain.Demands[i].Amount, plain.Demands[i].Penalty = 0, math.Inf(1)
	}
	return solve(&plain, group, clock, Options{})
}

const (
	// headroom is the ratio of the Ceiling to the estimate of the LP's value.
	headroom = 1e3
	// cutAge is how many solves a cut may stay slack, and poolMemory how many more it is kept.
	cutAge     = 6
	poolMemory = 3
)

func solve(p *model.Problem, group []int, clock *budget.Clock, opts Options) (Solution, []float64) {
	stop := int64(math.MaxInt64)
	if opts.MaxWork > 0 {
		stop = clock.Work() + opts.MaxWork
	}
	demands := Measure(p, clock)
	if demands == nil {
		return Solution{X: make([]float64, p.M()), Z: make([]float64, len(p.Demands)), PathLength: make([]float64, len(p.Demands))}, nil
	}
	scale := estimate(p, demands, clock)
	for {
		b := &benders{Layout: NewLayout(p, slices.Clone(demands), scale/8, scale*headroom, clock), opts: opts, stop: stop}
		shares := b.share(group)
		solved := b.run()
		if !solved || !b.underpaid() {
			return b.solution(solved), slices.Clone(b.Master.Point[shares:])
		}
		scale *= headroom / 10
	}
}

// estimate returns the size of the LP's value: what the dearest demand costs on its own, beyond
// its shortest route, or else the least price of anything.
func estimate(p *model.Problem, demands []Demand, clock *budget.Clock) float64 {
	walker, cost := graph.NewWalker(p.N), PerArc(p.Cost)
	dearest, least := 0.0, math.Inf(1)
	consider := func(price float64) {
		if price > 0 {
			least = min(least, price)
		}
	}
	for _, c := range p.Cost {
		consider(c)
	}
	for i := range demands {
		d := &demands[i]
		consider(d.Penalty)
		trip := d.Trip(d.Hops, false)
		if price, path := walker.Shortest(p.Graph, cost, &trip, math.Inf(1)); path >= 0 {
			dearest = max(dearest, min(price, d.Penalty))
		}
		if !clock.Spend(collect(&walker.Work)) {
			break
		}
	}
	switch {
	case dearest > 0:
		return dearest
	case least < math.Inf(1):
		return least
	}
	return 1
}
