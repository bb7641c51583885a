package route

import (
	"example.com/hopnet/solver/internal/budget"
	"example.com/hopnet/solver/internal/graph"
)

// Corridor appends the edges that the distances to both ends allow on a path within the limit. Delays
// are indexed by edge.
//
// Each arc of such a path starts within half the hop limit of the one end, or ends within half of it
// of the other. Under a tight limit, looking only there leaves most of a dense graph unread.
func Corridor(edges []int, g *graph.Graph, delay []float64, from, to *Distances, limit Limit, clock *budget.Clock) []int {
	read := func(v int) bool { return from.Hops[v] < limit.Hops-limit.Hops/2 || to.Hops[v] < limit.Hops/2 }
	work := 2 * g.N
	for v := range g.N {
		if !read(v) {
			continue
		}
		for _, a := range g.Out(v) {
			if e := a.Edge(); (a.ID&1 == 0 || !read(a.To)) && InCorridor(g, e, delay, from, to, limit) {
				edges = append(edges, e)
			}
		}
		work += 3 * len(g.Out(v))
	}
	clock.Spend(work)
	return edges
}

// InCorridor reports whether the distances to both ends allow an edge, either way round, on a path
// within the limit.
func InCorridor(g *graph.Graph, e int, delay []float64, from, to *Distances, limit Limit) bool {
	// The slack covers sums that were taken in another order.
	maxDelay := limit.MaxDelay() * (1 + DelayTolerance)
	allows := func(tail, head int) bool {
		return from.Hops[tail]+1+to.Hops[head] <= limit.Hops && (!limit.LimitsDelay() || from.Delay[tail]+delay[e]+to.Delay[head] <= maxDelay)
	}
	return allows(g.U[e], g.V[e]) || allows(g.V[e], g.U[e])
}
