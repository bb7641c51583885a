package paper

// This file solves LP-HC for a bucket of Algorithm 1. The paper subdivides each edge into unit
// edges and limits hops; limiting the sum of a path's spans is the same LP without the subdivision.
// Package relax counts hops only, so this is a small Benders loop of the same design: the master
// holds x, and a demand that x cannot carry gives edge prices under which every path costs at
// least 1, and so the cut  Σ price·x ≥ 1.

import (
	"math"
	"slices"

	"example.com/hopnet/lpsimplex"
	"example.com/hopnet/solver/internal/budget"
	"example.com/hopnet/solver/internal/graph"
	"example.com/hopnet/solver/internal/master"
	"example.com/hopnet/solver/internal/model"
)

const (
	// shortfall is the missing flow that counts as none.
	shortfall = lpTolerance / 4
	// cutAge is how many solves a slack cut stays in the master.
	cutAge = 3
)

// solveSpanLP returns an optimal x. Every demand must have a path within the limit.
func solveSpanLP(p *model.Problem, span []float64, limit float64, clock *budget.Clock) ([]float64, error) {
	flows, plain := make([]*spanFlow, len(p.Demands)), graph.NewFlow(p.Graph)
	dearest := math.SmallestNonzeroFloat64
	for i := range flows {
		flows[i] = newSpanFlow(p.Graph, &p.Demands[i], span, limit, plain, clock)
		path, price := flows[i].cheapest(p.Cost, math.Inf(1))
		if path == nil || clock.Expired() {
			return nil, unsolved(clock)
		}
		dearest = max(dearest, price)
	}
	m := master.New(clock)
	m.Tolerance = shortfall / 2
	for _, c := range p.Cost {
		// An edge that costs more than serving every demand alone is never used, at this cost or its own.
		m.AddColumn(min(c/dearest, float64(2*len(flows))), 0, 1)
	}
	separate := func(x []float64) bool {
		for _, find := range []func(*spanFlow, []float64) []lpsimplex.Term{(*spanFlow).minimumCut, (*spanFlow).packPaths} {
			for i := 0; i < len(flows) && !clock.Expired(); i++ {
				if cut := find(flows[i], x); cut != nil {
					m.Cut(cut, 1)
				}
			}
			if m.Pending() > 0 {
				return true
			}
		}
		return false
	}

	// Cuts halfway between the master's point and a feasible one are deeper than those at the point.
	feasible, between := slices.Repeat([]float64{1}, p.M()), make([]float64, p.M())
	for best := 0.0; ; {
		status, bound := m.Solve(math.Inf(1))
		if status != lpsimplex.Optimal {
			return nil, unsolved(clock)
		}
		if bound > best+lpTolerance {
			best = bound
			m.Purge(cutAge)
		}
		x := make([]float64, p.M())
		for e := range x {
			x[e] = min(1, max(0, m.Point[e]))
			between[e] = (x[e] + feasible[e]) / 2
		}
		cut := separate(between)
		if !cut {
			copy(feasible, between)
			cut = separate(x)
		}
		if clock.Expired() || slices.ContainsFunc(flows, func(f *spanFlow) bool { return f.stalled }) {
			return nil, unsolved(clock)
		}
		if !cut {
			return x, nil
		}
	}
}
