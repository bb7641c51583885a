package route

import (
	"math"
	"slices"

	"example.com/hopnet/solver/internal/budget"
	"example.com/hopnet/solver/internal/graph"
)

// Distances holds, for each node, lower bounds on what a path to a set of nodes takes. They let a
// search drop the paths that cannot arrive within the limit.
type Distances struct {
	// Hops is zero at exactly the nodes of the set.
	Hops []int
	// Delay is needed only under a delay limit.
	Delay []float64
}

// Measure returns the exact distances to a set of nodes. Delays are indexed by arc, and may be nil
// if no query will limit them.
func Measure(g *graph.Graph, nodes []int, delay []float64, clock *budget.Clock) Distances {
	hops, work := g.BreadthFirst(nodes, nil)
	clock.Spend(work)
	d := Distances{Hops: hops}
	if delay != nil {
		d.Delay = graph.NewDijkstra(g.N, clock).Distances(g, delay, nodes, false, math.Inf(1))
	}
	return d
}

// Unmeasured returns Distances to the empty set that prune nothing. With Mark they serve callers
// that search too little to repay measuring.
func Unmeasured(n int) Distances {
	return Distances{Hops: slices.Repeat([]int{1}, n), Delay: make([]float64, n)}
}

// Mark puts nodes into the set of Unmeasured distances, or takes them out.
func (d Distances) Mark(nodes []int, inSet bool) {
	for _, v := range nodes {
		if d.Hops[v] = 1; inSet {
			d.Hops[v] = 0
		}
	}
}

// DistanceCache measures distances in one graph, and those to a single node only once.
type DistanceCache struct {
	g      *graph.Graph
	delay  []float64
	clock  *budget.Clock
	byNode []*Distances
}

// NewDistanceCache returns an empty cache. Delays are as for Measure.
func NewDistanceCache(g *graph.Graph, delay []float64, clock *budget.Clock) *DistanceCache {
	return &DistanceCache{g: g, delay: delay, clock: clock, byNode: make([]*Distances, g.N)}
}

// To returns the exact distances to a set of nodes.
func (c *DistanceCache) To(nodes []int) *Distances {
	if len(nodes) > 1 {
		return new(Measure(c.g, nodes, c.delay, c.clock))
	}
	if c.byNode[nodes[0]] == nil {
		c.byNode[nodes[0]] = new(Measure(c.g, nodes, c.delay, c.clock))
	}
	return c.byNode[nodes[0]]
}
