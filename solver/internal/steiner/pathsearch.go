package steiner

import (
	"example.com/hopnet/solver/internal/budget"
	"example.com/hopnet/solver/internal/graph"
)

// pathSearch is Dijkstra's algorithm one node at a time, so that the caller can add sources and stop
// as it goes.
type pathSearch struct {
	*graph.Graph
	clock   *budget.Clock
	dist    []float64
	via     []int // by node: the arc that reached it, or none at a source
	reached []int
	open    graph.Heap
}

func newPathSearch(g *graph.Graph, clock *budget.Clock) *pathSearch {
	return &pathSearch{Graph: g, clock: clock, dist: filled(g.N, inf), via: make([]int, g.N)}
}

func (s *pathSearch) reset() {
	for _, v := range s.reached {
		s.dist[v] = inf
	}
	s.reached = s.reached[:0]
	s.open.Reset()
}

func (s *pathSearch) label(v int, dist float64, via int) {
	if s.dist[v] == inf {
		s.reached = append(s.reached, v)
	}
	s.dist[v], s.via[v] = dist, via
	s.open.Push(v, dist)
}

func (s *pathSearch) addSource(v int) { s.label(v, 0, none) }

// scanSources starts an empty search from many nodes, which next will not return.
func (s *pathSearch) scanSources(nodes []int, weight []float64, limit float64) {
	for _, v := range nodes {
		s.dist[v] = 0
	}
	s.reached = append(s.reached, nodes...)
	s.clock.Spend(20 + 3*len(nodes))
	for _, v := range nodes {
		s.scan(v, weight, limit)
	}
}

// next returns the nearest node that has not been scanned at its distance, or none.
func (s *pathSearch) next() int {
	for s.open.Len() > 0 {
		if v, dist := s.open.Pop(); dist == s.dist[v] {
			return v
		}
	}
	return none
}

// scan labels the neighbours of v that it brings nearer, and within limit. Weights are indexed by arc.
func (s *pathSearch) scan(v int, weight []float64, limit float64) {
	arcs, base, work := s.Out(v), s.dist[v], 4
	for _, a := range arcs {
		if d := base + weight[a.ID]; d < s.dist[a.To] && d <= limit {
			s.label(a.To, d, a.ID)
			work += graph.HeapWork * 3 / 4
		}
	}
	s.clock.Spend(work + len(arcs))
}
