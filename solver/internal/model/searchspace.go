package model

import (
	"slices"

	"example.com/hopnet/solver/internal/budget"
	"example.com/hopnet/solver/internal/graph"
	"example.com/hopnet/solver/internal/route"
)

const (
	// A corridor is kept where it has at most one in corridorRatio of the edges.
	corridorRatio = 2
	// maxCorridorBytes caps the memory of all corridors.
	maxCorridorBytes = 48 << 20
)

// SearchSpace is what narrows the searches for one demand's paths.
type SearchSpace struct {
	ToSources, ToTargets *route.Distances
	// Corridor is a subgraph that holds all those paths, or else the whole graph.
	Corridor *graph.Graph
}

// SearchSpaces measures every demand, or returns nil if the clock expires.
func (p *Problem) SearchSpaces(clock *budget.Clock) []SearchSpace {
	spaces, distances, room := make([]SearchSpace, len(p.Demands)), p.DistanceCache(clock), maxCorridorBytes
	var edges []int
	for i := range spaces {
		d, s := &p.Demands[i], &spaces[i]
		*s = SearchSpace{distances.To(d.Sources), distances.To(d.Targets), p.Graph}
		if d.Backup != route.Unlimited && room > 0 {
			if edges = route.Corridor(edges[:0], p.Graph, p.Delay, s.ToSources, s.ToTargets, d.Backup, clock); len(edges)*corridorRatio <= p.M() {
				s.Corridor, room = p.Subgraph(edges), room-8*p.N-32*len(edges)
				clock.Spend(2*p.N + 10*len(edges))
			}
		}
		if clock.Expired() {
			return nil
		}
	}
	return spaces
}

// Query returns a demand's paths within a limit, followed from either end.
func (s *SearchSpace) Query(d *Demand, limit route.Limit, reversed bool) route.Query {
	if reversed {
		return route.Query{From: d.Targets, To: *s.ToSources, Limit: limit, Reversed: true}
	}
	return route.Query{From: d.Sources, To: *s.ToTargets, Limit: limit}
}

// DistanceCache returns a cache of the distances that prune searches for the demands' paths.
func (p *Problem) DistanceCache(clock *budget.Clock) *route.DistanceCache {
	var delay []float64
	if slices.ContainsFunc(p.Demands, func(d Demand) bool { return d.Working.LimitsDelay() }) {
		delay = graph.PerArc(p.Delay)
	}
	return route.NewDistanceCache(p.Graph, delay, clock)
}
