package paper

// This file handles sets of demands and of edges. A set of edges is a []bool by edge.

import (
	"slices"

	"example.com/hopnet/solver/internal/model"
)

// restrict returns p with only the listed demands, none of which may be skipped.
func restrict(p *model.Problem, demands []int) *model.Problem {
	sub := withoutDemands(p)
	for _, i := range demands {
		d := p.Demands[i]
		d.Penalty = mustServe
		sub.Demands = append(sub.Demands, d)
		sub.DemandOrigin = append(sub.DemandOrigin, p.DemandOrigin[i])
	}
	return sub
}

// without is restrict to the demands that the list lacks.
func without(p *model.Problem, demands []int) *model.Problem {
	rest := slices.Repeat([]bool{true}, len(p.Demands))
	for _, i := range demands {
		rest[i] = false
	}
	return restrict(p, indices(rest))
}

func withoutDemands(p *model.Problem) *model.Problem {
	return &model.Problem{Network: p.Network}
}

// indices lists the positions that are true.
func indices(set []bool) []int {
	var list []int
	for i, in := range set {
		if in {
			list = append(list, i)
		}
	}
	return list
}

// unite adds the members of more to set.
func unite(set, more []bool) {
	for i, in := range more {
		set[i] = set[i] || in
	}
}

// cost is the price of a set of edges.
func cost(p *model.Problem, edges []bool) (sum float64) {
	for _, e := range indices(edges) {
		sum += p.Cost[e]
	}
	return sum
}

// fractionalCost is the price of an LP solution.
func fractionalCost(p *model.Problem, x []float64) (sum float64) {
	for e, xe := range x {
		sum += p.Cost[e] * xe
	}
	return sum
}

// touchedNodes marks the nodes of an LP solution's support.
func touchedNodes(p *model.Problem, x []float64) []bool {
	touched := make([]bool, p.N)
	for e, xe := range x {
		if xe > 0 {
			touched[p.U[e]], touched[p.V[e]] = true, true
		}
	}
	return touched
}

// oneCableEach returns the set with only the last of its cables on each of the user's edges. That
// is the shortest, so the others would carry nothing.
func oneCableEach(p *model.Problem, edges []bool) []bool {
	single, previous := make([]bool, len(edges)), -1
	for _, e := range indices(edges) {
		if previous >= 0 && p.EdgeOrigin[previous] == p.EdgeOrigin[e] {
			single[previous] = false
		}
		single[e], previous = true, e
	}
	return single
}
