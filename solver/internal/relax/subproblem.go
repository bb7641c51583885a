package relax

import (
	"math"
	"slices"

	"example.com/hopnet/solver/internal/graph"
	"example.com/hopnet/solver/internal/master"
	"example.com/hopnet/solver/internal/route"
)

// subproblems solves the flow problems of the commodities at the current capacities. Where nothing
// but the links' capacities limits the paths, those are maximum and minimum-cost flows; otherwise
// they are path LPs.
type subproblems struct {
	*Layout
	capacity *capacities
	flow     *graph.Flow
	columns  *columnGeneration
	lps      []pathLPs // by commodity
	// lengthTo holds, for the targets of routed commodities, each node's length to them.
	lengthTo    map[*route.Distances][]float64
	totalLength float64

	// duals holds, by resource, those of the last subproblem.
	duals graph.Sparse
	// packed is the path LP of the last packing, or nil if that was a maximum flow.
	packed *pathLP
	// reversed alternates, so that cuts lean towards either end in turn.
	reversed bool
}

// pathLPs are a commodity's path LPs, made when first needed.
type pathLPs struct{ working, backup, routing *pathLP }

func newSubproblems(l *Layout, c *capacities, search *route.Search) *subproblems {
	s := &subproblems{
		Layout: l, capacity: c, flow: graph.NewFlow(l.Graph, l.Clock), columns: newColumnGeneration(c, search, l.Clock),
		lps: make([]pathLPs, len(l.Commodities)), lengthTo: map[*route.Distances][]float64{}, duals: graph.NewSparse(c.resources()),
	}
	for _, length := range l.Length {
		s.totalLength += length
	}
	return s
}

// isPlainFlow reports whether a commodity's paths within a limit are just any paths.
func (s *subproblems) isPlainFlow(c *Commodity, limit route.Limit) bool {
	return limit == route.Unlimited && !s.nodeDisjoint(c)
}

func (s *subproblems) nodeDisjoint(c *Commodity) bool {
	return c.Disjoint && s.NodesFail && !s.capacity.directed()
}

// open readies a path LP. Each of the paths of a node-disjoint commodity carries the share served.
func (s *subproblems) open(slot **pathLP, c *Commodity, routing bool) *pathLP {
	if *slot == nil {
		*slot = &pathLP{commodity: c, routing: routing, nodeDisjoint: s.nodeDisjoint(c)}
	}
	if lp := *slot; lp.nodeDisjoint {
		nodes, served := s.capacity.of[s.capacity.count:], c.Served.At(s.capacity.point)
		for v := range nodes {
			nodes[v] = served
		}
		s.Clock.Spend(len(nodes))
	}
	(*slot).dropIdle()
	return *slot
}

// pack sends up to want units of commodity i on paths within a limit, and returns how much. If that
// falls short, the duals make every such path in the support weigh 1.
func (s *subproblems) pack(i int, limit route.Limit, want float64) (sent float64) {
	c, short := &s.Commodities[i], want-s.Master.Tolerance
	s.reversed, s.packed = !s.reversed, nil
	s.duals.Clear()
	query := c.query(limit, s.reversed)
	if !s.isPlainFlow(c, limit) {
		slot := &s.lps[i].working
		if limit != c.Working {
			slot = &s.lps[i].backup
		}
		s.packed = s.open(slot, c, false)
		if sent = s.columns.packGreedily(s.packed, &query, want); sent > 0 && sent < short {
			if s.looseLimits && s.maxFlow(&query, want) < short {
				return sent
			}
			sent, _ = s.columns.solve(s.packed, &query, want, 1, &s.duals)
		}
		return sent
	}
	return s.maxFlow(&query, want)
}

// maxFlow is pack on paths of any length. If it falls short, the duals are a minimum cut.
func (s *subproblems) maxFlow(query *route.Query, want float64) (sent float64) {
	capacity, short := s.capacity, want-s.Master.Tolerance
	s.flow.Clear()
	if sent = s.flow.Augment(&capacity.support, capacity.byArc, query.From, query.To.Hops, query.Reversed, want); sent < short {
		for _, a := range s.flow.Arcs {
			if s.flow.OnSide(s.Tail(a)) != s.flow.OnSide(s.Head(a)) && s.flow.Amount[a] > 0 {
				s.duals.Raise(a>>capacity.shift, 1)
			}
		}
	}
	return sent
}

// addLoads adds the last packing's flow on each link to load.
func (s *subproblems) addLoads(load *graph.Sparse) {
	if s.packed == nil {
		for _, a := range s.flow.Arcs {
			if s.flow.Amount[a] > 0 {
				load.Add(a>>s.capacity.shift, s.flow.Amount[a])
			}
		}
		return
	}
	for _, p := range s.packed.paths {
		for k := 0; p.flow > 0 && k < len(p.resources) && p.resources[k] < s.capacity.count; k++ {
			load.Add(p.resources[k], p.flow)
		}
	}
}

// routing is the outcome of sending a commodity along the shortest paths that have room.
type routing struct {
	sent, length float64
	// price is the length plus duals of the last unit. The duals count in multiples of dualUnit.
	price, dualUnit float64
}

// routeFreely sends want units of a commodity whose paths are a plain flow, at least cost.
func (s *subproblems) routeFreely(c *Commodity, want float64) routing {
	capacity := s.capacity
	if s.lengthTo[c.ToTargets] == nil {
		lengths := graph.NewDijkstra(s.N, s.Clock).Distances(s.Graph, capacity.arcLength, c.Targets, false, math.Inf(1))
		s.lengthTo[c.ToTargets] = slices.Clip(lengths)
	}
	r := routing{dualUnit: 1}
	r.sent, r.length, r.price = s.flow.MinCost(
		&capacity.support, capacity.byArc, capacity.arcLength, c.Sources, c.ToTargets.Hops, s.lengthTo[c.ToTargets], want, s.longest(c))
	return r
}

// readPotentials sets the duals from the flow of routeFreely.
func (s *subproblems) readPotentials() {
	s.duals.Clear()
	for _, a := range s.flow.Arcs {
		fall := s.flow.Potential(s.Tail(a)) - s.flow.Potential(s.Head(a))
		if dual := fall - s.capacity.arcLength[a]; dual > 0 && s.flow.Amount[a] > 0 {
			s.duals.Raise(a>>s.capacity.shift, dual)
		}
	}
}

// maxReward caps the reward of routing, in multiples of the length of all edges. No path is longer
// than that, and a reward far above it would only cost accuracy.
const maxReward = 100

// routeOnPaths sends want units of commodity i, which the capacities can carry, at least cost.
func (s *subproblems) routeOnPaths(i int, limit route.Limit, want float64) routing {
	c := &s.Commodities[i]
	r := routing{dualUnit: math.Min(s.longest(c), maxReward*s.totalLength)}
	if r.dualUnit > 0 {
		query := c.query(limit, false)
		// Stopping short by more than the simplex's tolerance makes the price that of the last unit.
		r.sent, r.price = s.columns.solve(s.open(&s.lps[i].routing, c, true), &query, want-master.Exact/2, r.dualUnit, &s.duals)
	}
	return r
}
