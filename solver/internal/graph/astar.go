package graph

import "math"

// Path appends the edges of a lightest path from a node of from to one where isEnd is zero, last edge
// first, and returns its weight, or +Inf where none weighs less than limit. It is A*: estimate holds
// consistent lower bounds on the weight from each node to the ends.
func (s *Dijkstra) Path(edges []int, g *Graph, weight []float64, from, isEnd []int, estimate []float64, limit float64) ([]int, float64) {
	dist, work, end := s.dist, s.reset(), -1
	if s.via == nil {
		s.via = make([]int, len(dist))
	}
	for _, v := range from {
		dist[v], s.via[v], s.reached = 0, -1, append(s.reached, v)
		s.open.Push(v, estimate[v])
	}
	for s.open.Len() > 0 {
		v, key := s.open.Pop()
		if key >= limit {
			break
		}
		base := dist[v]
		if work += HeapWork; key > base+estimate[v] {
			continue
		}
		arcs := g.Out(v)
		work += 3 * len(arcs)
		for _, a := range arcs {
			d := base + weight[a.ID]
			if d >= dist[a.To] || d+estimate[a.To] >= limit {
				continue
			}
			dist[a.To], s.via[a.To], s.reached = d, a.ID, append(s.reached, a.To)
			if isEnd[a.To] == 0 {
				end, limit = a.To, d
			} else {
				s.open.Push(a.To, d+estimate[a.To])
			}
		}
	}
	s.open.Reset()
	if s.clock.Spend(work); end < 0 {
		return edges, math.Inf(1)
	}
	for v := end; s.via[v] >= 0; v = g.Tail(s.via[v]) {
		edges = append(edges, s.via[v]>>1)
	}
	return edges, limit
}
