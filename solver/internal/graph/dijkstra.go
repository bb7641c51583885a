package graph

import (
	"math"
	"slices"

	"example.com/hopnet/solver/internal/budget"
)

// Dijkstra finds plain shortest distances. A search takes time in proportion to what it reaches,
// and allocates nothing once the buffers have grown.
type Dijkstra struct {
	clock   *budget.Clock
	dist    []float64
	reached []int
	via     []int // for Path, by node: the arc that reached it, or −1 at a start
	open    Heap
}

// NewDijkstra returns a search for graphs of n nodes. It charges clock, but always finishes.
func NewDijkstra(n int, clock *budget.Clock) *Dijkstra {
	return &Dijkstra{clock: clock, dist: slices.Repeat([]float64{math.Inf(1)}, n)}
}

// Distances returns the weight of the lightest path from a node of from to each node, or back if
// reversed, and +Inf where that is not below limit. Weights are indexed by arc and not negative.
// The slice is valid until the next search.
func (s *Dijkstra) Distances(g *Graph, weight []float64, from []int, reversed bool, limit float64) []float64 {
	dist, flip, work := s.dist, Flip(reversed), s.reset()
	for _, v := range from {
		dist[v] = 0
		s.open.Push(v, 0)
	}
	for s.open.Len() > 0 {
		v, base := s.open.Pop()
		if work += HeapWork; base > dist[v] {
			continue
		}
		s.reached = append(s.reached, v)
		arcs := g.Out(v)
		work += 2 * len(arcs)
		for _, a := range arcs {
			if d := base + weight[a.ID^flip]; d < dist[a.To] && d < limit {
				dist[a.To] = d
				s.open.Push(a.To, d)
			}
		}
	}
	s.clock.Spend(work)
	return dist
}

// reset forgets the last search, and returns the work that this took.
func (s *Dijkstra) reset() (work int) {
	for _, v := range s.reached {
		s.dist[v] = math.Inf(1)
	}
	work, s.reached = len(s.reached), s.reached[:0]
	return work
}
