package steiner

import (
	"math/rand/v2"
	"slices"
	"testing"

	"example.com/hopnet/solver/internal/bound"
	"example.com/hopnet/solver/internal/branchcut"
	"example.com/hopnet/solver/internal/budget"
	"example.com/hopnet/solver/internal/model"
	"example.com/hopnet/solver/internal/testkit"
	"example.com/hopnet/solver/network"
)

// solveForest starts from the design of all edges, and gets every other from the exact search.
func solveForest(p *model.Problem, clock *budget.Clock) *branchcut.Bounds {
	bounds, checker := branchcut.NewBounds(bound.Granularity(p)), model.NewChecker(&p.Network, budget.Unlimited())
	offer := func(edges []int) {
		slices.Sort(edges)
		if d := checker.Price(p.Demands, slices.Compact(edges)); d.Value < bounds.Upper() {
			bounds.Improve(d.Value)
		}
	}
	all := make([]int, p.M())
	for e := range all {
		all[e] = e
	}
	offer(all)
	f := NewForest(p, bounds, clock, 1, offer)
	for f.heuristicOff = true; f.Step(); {
	}
	return bounds
}

func TestAForestAgreesWithBruteForceAtAnyStop(t *testing.T) {
	for seed := range testkit.Seeds(1500) {
		rng := rand.New(rand.NewPCG(seed, 2))
		n := 4 + rng.IntN(6)
		in := randomNetwork(rng, n, n/2)
		in.Edges = in.Edges[:min(len(in.Edges), 11)]
		if seed%5 == 0 {
			// The graph may now be in two pieces.
			e := &in.Edges[n/2]
			loop := network.Edge{Source: e.Target, Target: e.Target}
			e.Target, in.Edges = e.Source, append(in.Edges, loop)
		}
		for range 2 + rng.IntN(5) {
			d := pair(rng.IntN(n), rng.IntN(n))
			if seed%2 == 0 && rng.IntN(3) > 0 {
				d.Penalty = new(float64(rng.IntN(4)) * in.Edges[rng.IntN(len(in.Edges))].Cost)
			}
			in.Demands = append(in.Demands, d)
		}
		p := testkit.Problem(t, in)
		if p == nil || len(p.Demands) == 0 {
			continue
		}
		optimum, _ := testkit.BruteForce(in)
		c, clock := testkit.Case{Problem: p, Optimum: optimum - p.Offset}, budget.ForWork(1e9)
		if b := solveForest(p, clock); !FitsForest(p) || !c.IsOptimum(b.Upper()) || !c.IsOptimum(b.Lower()) || !c.IsBound(b.Lower()) {
			t.Fatalf("seed %d: design %g and bound %g, optimum %g", seed, b.Upper(), b.Lower(), c.Optimum)
		}
		if b := solveForest(p, stopWithin(rng, clock)); !c.IsBound(b.Lower()) {
			t.Fatalf("seed %d, cut short: bound %g, optimum %g", seed, b.Lower(), c.Optimum)
		}
	}
}
