package heuristic

import (
	"slices"

	"example.com/hopnet/solver/internal/budget"
	"example.com/hopnet/solver/internal/graph"
	"example.com/hopnet/solver/internal/heuristic/index"
)

const (
	// largeDegree is the least degree, at some node, from which the relaxation says much of a design.
	largeDegree = 4
	// maxDegreeEdges keeps it, since it takes quadratic time, to some tens of millions of units of work.
	maxDegreeEdges = 1500
)

// degreeRelaxation returns, by edge, a cheapest fractional choice of edges that gives each node its
// least degree, or nil where that is not worth its time. For large K it is nearly a best design, which
// moves reach only slowly, since good designs differ by long alternating paths.
//
// The edges left out are a heaviest fractional b-matching, which is half of a matching in the
// bipartite double of the graph. That is found as a minimum-cost flow, in which an edge is as long
// as it is cheaper than the dearest, and paths longer than the dearest's cost would gain nothing.
func degreeRelaxation(x *index.Index, clock *budget.Clock) []float64 {
	p := x.Problem
	if slices.Max(x.MinDegree) < largeDegree || p.M() > maxDegreeEdges {
		return nil
	}
	source, sink, dearest := 2*p.N, 2*p.N+1, slices.Max(p.Cost)
	var tails, heads []int
	var capacity, length []float64
	join := func(tail, head, units int, cost float64) {
		tails, heads = append(tails, tail), append(heads, head)
		capacity, length = append(capacity, float64(units), 0), append(length, cost, cost)
	}
	for a := range 2 * p.M() {
		join(p.Tail(a), p.N+p.Head(a), 1, dearest-p.Cost[a>>1])
	}
	for v := range p.N {
		spare := len(p.Out(v)) - x.MinDegree[v]
		join(source, v, spare, 0)
		join(p.N+v, sink, spare, 0)
	}
	double := graph.New(sink+1, tails, heads)
	flow, isEnd := graph.NewFlow(double, clock), slices.Repeat([]int{1}, double.N)
	isEnd[sink] = 0
	flow.MinCost(double, capacity, length, []int{source}, isEnd, make([]float64, double.N), float64(2*p.M()), dearest)
	shares := make([]float64, p.M())
	for e := range shares {
		shares[e] = 1 - (flow.Amount[4*e]+flow.Amount[4*e+2])/2
	}
	return shares
}
