package ruin

import (
	"slices"

	"example.com/hopnet/solver/internal/budget"
	"example.com/hopnet/solver/internal/graph"
	"example.com/hopnet/solver/internal/heuristic/certify"
	"example.com/hopnet/solver/internal/heuristic/index"
	"example.com/hopnet/solver/internal/heuristic/random"
	"example.com/hopnet/solver/internal/heuristic/solution"
	"example.com/hopnet/solver/internal/model"
)

// cleaner ends a move. The demands that stayed were routed before the added edges were bought, and
// may now do better. An edge is worth trying to drop only if all its users have moved, or could use
// an added edge.
type cleaner struct {
	index     *index.Index
	workspace *solution.Workspace
	rng       *random.Source
	clock     *budget.Clock

	affected   solution.DemandSet
	candidates []int

	dijkstra *graph.Dijkstra
	weight   []float64 // by arc: +Inf between searches
	hops     []float64 // by node
}

func newCleaner(x *index.Index, w *solution.Workspace, rng *random.Source, clock *budget.Clock) *cleaner {
	p := x.Problem
	return &cleaner{
		index: x, workspace: w, rng: rng, clock: clock, affected: solution.NewDemandSet(len(x.Demands)),
		dijkstra: graph.NewDijkstra(p.N, clock), weight: slices.Repeat([]float64{inf}, 2*p.M()), hops: make([]float64, p.N),
	}
}

func (c *cleaner) cleanUp(added, moved []int, how certify.Options) {
	s := c.workspace.Solution
	if len(added) == 0 && !c.index.Features.Has(model.Penalties) {
		return
	}
	clear(c.affected)
	for _, d := range moved {
		c.affected.Add(d)
	}
	// Added edges mostly come as paths, and one node of each speaks for two edges.
	via := -1
	for _, e := range added {
		u, v := c.index.Ends(e)
		if u == via || v == via || c.index.Problem.Cost[e] == 0 {
			continue
		}
		if via = u; s.Net.Degree[v] < s.Net.Degree[u] {
			via = v
		}
		c.rerouteVia(via, how)
	}
	s.CloseUnused()
	c.candidates = c.candidates[:0]
	for _, e := range s.Bought {
		if s.Users(e).Within(c.affected) && c.index.Problem.Cost[e] > 0 {
			c.candidates = append(c.candidates, e)
		}
	}
	c.clock.Spend(3*len(s.Bought) + 3*len(c.candidates))
	c.rng.Shuffle(c.candidates)
	for i := 0; i < len(c.candidates) && !c.clock.Expired(); i++ {
		c.workspace.Pruner.DropKeyPath(c.candidates[i], how)
	}
}

// rerouteVia reroutes, and notes as affected, the demands that a path through v may suit: with
// routing costs one that is cheaper than what they pay now, and otherwise one within their limits.
func (c *cleaner) rerouteVia(v int, how certify.Options) {
	x, s := c.index, c.workspace.Solution
	var distance []float64
	var reach func(d int) float64
	switch {
	case x.Features.Has(model.RoutingCosts):
		distance, reach = c.distances(v, x.Problem.Length), func(d int) float64 {
			demand, charge := &x.Demands[d], s.Charge(d)
			if demand.Disjoint {
				charge -= x.Distances.LeastCharge(demand) * float64(demand.K-1) / float64(demand.K)
			}
			return charge * (1 - certify.Improvement) / demand.Amount
		}
	case x.Features.Has(model.DelayLimits):
		distance, reach = c.distances(v, x.Problem.Delay), func(d int) float64 { return x.Demands[d].Backup.MaxDelay() }
	default:
		c.workspace.Finder.HopsFrom(v, c.hops)
		distance, reach = c.hops, func(d int) float64 { return float64(x.Demands[d].Backup.Hops) }
	}
	for d := 0; d < len(x.Demands) && c.clock.Spend(6); d++ {
		if via := index.Nearest(distance, x.Demands[d].From) + index.Nearest(distance, x.Demands[d].To); via <= reach(d) && via < inf {
			c.affected.Add(d)
			c.workspace.Router.Reroute(d, how)
		}
	}
}

// distances returns those from v over the bought edges.
func (c *cleaner) distances(v int, weight []float64) []float64 {
	bought := c.workspace.Solution.Bought
	for _, e := range bought {
		c.weight[2*e], c.weight[2*e+1] = weight[e], weight[e]
	}
	distance := c.dijkstra.Distances(c.index.Problem.Graph, c.weight, []int{v}, false, inf)
	for _, e := range bought {
		c.weight[2*e], c.weight[2*e+1] = inf, inf
	}
	c.clock.Spend(2 * len(bought))
	return distance
}
