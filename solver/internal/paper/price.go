package paper

import (
	"math"
	"slices"

	"example.com/hopnet/solver/internal/graph"
	"example.com/hopnet/solver/internal/model"
	"example.com/hopnet/solver/network"
)

// price returns the design of the settled edges together with the built and required ones. Of the
// demands left out of the rounding, it skips only those that the edges do not serve within their
// limits for less than the penalty. The result means nothing once the clock has expired.
func (r *run) price(p *model.Problem, left []int) *model.Design {
	edges := keptCables(p)
	unite(edges, r.settled)
	edges = oneCableEach(p, edges)
	d := &model.Design{Edges: indices(edges), Value: cost(p, edges) + r.routingCost(without(p, left), edges)}
	if len(left) == 0 {
		return d
	}
	check := model.NewChecker(&p.Network, r.clock)
	for e, in := range edges {
		check.Include(e, in)
	}
	for _, i := range left {
		paid, _ := check.RoutingCost(&p.Demands[i], p.Demands[i].Penalty)
		if math.IsInf(paid, 1) {
			paid, d.Skipped = p.Demands[i].Penalty, append(d.Skipped, i)
		}
		d.Value += paid
	}
	return d
}

// keptCables returns the set of the cables that every design holds, at no further cost.
func keptCables(p *model.Problem) []bool {
	edges := make([]bool, p.M())
	for e, origin := range p.EdgeOrigin {
		i, kept := slices.BinarySearchFunc(p.Kept, origin, func(c network.CableChoice, edge int) int { return c.Edge - edge })
		edges[e] = kept && p.Kept[i].Cable == p.CableOrigin[e]
	}
	return edges
}

// routingCost sums amount × length over the demands' shortest paths in a set of edges.
func (r *run) routingCost(p *model.Problem, edges []bool) float64 {
	sum, search, length := 0.0, graph.NewDijkstra(p.N, r.clock), graph.PerArc(p.Length)
	for a := range length {
		if !edges[a>>1] {
			length[a] = math.Inf(1)
		}
	}
	for _, d := range p.Demands {
		if d.Amount == 0 || r.clock.Expired() {
			continue
		}
		dist := search.Distances(p.Graph, length, d.Sources, false, math.Inf(1))
		nearest := math.Inf(1)
		for _, t := range d.Targets {
			nearest = min(nearest, dist[t])
		}
		sum += d.Amount * nearest
	}
	return sum
}
