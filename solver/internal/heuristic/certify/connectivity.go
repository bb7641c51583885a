package certify

import (
	"example.com/hopnet/solver/internal/budget"
	"example.com/hopnet/solver/internal/graph"
	"example.com/hopnet/solver/internal/heuristic/index"
	"example.com/hopnet/solver/internal/heuristic/priced"
	"example.com/hopnet/solver/internal/route"
)

// connectivity tests by maximum flow whether the open edges hold K edge-disjoint paths. Every
// protected demand needs those, and most attempts to drop an edge fail for lack of them.
type connectivity struct {
	graph *graph.Graph
	net   *priced.Network
	clock *budget.Clock

	// Made when first needed.
	flow           *graph.Flow
	capacity       []float64 // by arc: zero between tests
	targets        route.Distances
	edges, support []int
}

// suffices leaves the edges of the paths in support.
func (c *connectivity) suffices(d *index.Demand) bool {
	g := c.graph
	if c.flow == nil {
		c.flow, c.capacity, c.targets = graph.NewFlow(g, c.clock), make([]float64, 2*g.M()), route.Unmeasured(g.N)
	}
	c.edges = c.edges[:0]
	for v := range g.N {
		for _, a := range c.net.OpenAt(v) {
			if a.To < v && c.net.Price[a.Edge] < inf {
				c.edges, c.capacity[2*a.Edge], c.capacity[2*a.Edge+1] = append(c.edges, a.Edge), 1, 1
			}
		}
	}
	c.targets.Mark(d.Targets, true)
	sent := c.flow.Augment(g, c.capacity, d.Sources, c.targets.Hops, false, float64(d.K))
	c.targets.Mark(d.Targets, false)
	c.support = c.support[:0]
	for _, a := range c.flow.Arcs {
		if c.flow.Amount[a] > 0 {
			c.support = append(c.support, a>>1)
		}
	}
	c.flow.Clear()
	for _, e := range c.edges {
		c.capacity[2*e], c.capacity[2*e+1] = 0, 0
	}
	c.clock.Spend(2*g.N + 4*len(c.edges))
	return sent >= float64(d.K)
}
