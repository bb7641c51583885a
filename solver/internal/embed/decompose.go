package embed

// This file draws a random hierarchical decomposition of the support. Each scale clusters the
// vertices as Fakcharoenphol, Rao and Talwar do, under the lengths of sample.go.
//
// An edge is light where its hops outweigh its weight. Cutting a light edge would stretch its weight
// by far too much, so a vertex is excluded instead; that is rare because light edges are short.

import (
	"slices"

	"example.com/hopnet/solver/internal/graph"
)

// The radius of the clusters is drawn from this range. Two vertices of one cluster are then within
// length 1, and an edge is cut with probability O(log n) times its length.
const minRadius, maxRadius = 0.25, 0.5

// hierarchy is a nested clustering of the vertices that survive.
type hierarchy struct {
	order    []int // the random order in which vertices claim others
	scales   []float64
	cluster  [][]int // per scale and vertex: the name of its cluster, which is one of its vertices
	excluded []bool  // per vertex
	severed  []bool  // per support edge
}

// decompose halves the scale, from one at which every edge is light, until every cluster is one vertex.
func (s *sampler) decompose(w []float64, hopBudget float64) *hierarchy {
	n := s.support.N
	h := &hierarchy{order: s.rng.Perm(n), excluded: make([]bool, n), severed: make([]bool, len(w))}
	radius := minRadius + (maxRadius-minRadius)*s.rng.Float64()

	heaviest := 0.0 // per unit of span; an edge is light while it does not pass this
	for i, e := range s.origin {
		heaviest = max(heaviest, w[i]/s.span[e])
	}
	center := make([]int, n)
	for clusters := [][]int{h.order}; len(clusters) > 0 && !s.clock.Expired(); heaviest /= 2 {
		scale := hopBudget * heaviest
		s.setLengths(w, scale, hopBudget)
		s.assignCenters(center, clusters, h.order, radius)
		for i, e := range s.origin {
			// A light edge that has survived so far lies within one of the clusters.
			u, v := s.support.U[i], s.support.V[i]
			if center[u] == center[v] || h.excluded[u] || h.excluded[v] || h.severed[i] || w[i]/s.span[e] > heaviest {
				continue
			}
			switch {
			case s.span[e] > 1:
				h.severed[i] = true
			case s.rng.IntN(2) == 0:
				h.excluded[u] = true
			default:
				h.excluded[v] = true
			}
		}
		clusters = h.refine(clusters, center)
		h.scales = append(h.scales, scale)
	}
	return h
}

// assignCenters gives each vertex of the clusters the first vertex of order within the radius. A
// search stops where an earlier center is as close, so it reaches a vertex O(log n) times on average.
func (s *sampler) assignCenters(center []int, clusters [][]int, order []int, radius float64) {
	s.forgetDistances()
	clear(s.queued)
	left := 0
	for _, cluster := range clusters {
		for _, v := range cluster {
			s.wanted[v] = true
		}
		left += len(cluster)
	}
	for i := 0; left > 0 && !s.clock.Expired(); i++ {
		left = s.claim(order[i], radius, center, left)
	}
}

// claim makes c the center of the wanted vertices within the radius, of which so many are left, and
// returns how many are left then. Their order does not matter, so a first-in first-out queue
// serves, which is about twice as fast as Dijkstra's heap.
func (s *sampler) claim(c int, radius float64, center []int, left int) int {
	dist, queue, work := s.dist, append(s.fifo[:0], c), 0
	dist[c] = 0
	for k := 0; k < len(queue) && left > 0; k++ {
		v := queue[k]
		if s.queued[v] = false; s.wanted[v] {
			center[v], s.wanted[v] = c, false
			left--
		}
		out := s.support.Out(v)
		work += 4 + 2*len(out)
		for _, a := range out {
			if next := dist[v] + s.length[a.Edge()]; next <= radius && next < dist[a.To] {
				if dist[a.To] = next; !s.queued[a.To] {
					s.queued[a.To], queue = true, append(queue, a.To)
				}
			}
		}
	}
	s.fifo = queue
	s.clock.Spend(work)
	return left
}

// refine splits the clusters by center, records the result as the next scale, and returns the new
// clusters that have several vertices.
func (h *hierarchy) refine(clusters [][]int, center []int) [][]int {
	name := graph.Identity(len(center))
	var next [][]int
	slot := make([]int, len(center)) // per center: 1 + the index in next of its latest cluster
	for _, cluster := range clusters {
		first := len(next)
		for _, v := range cluster {
			if h.excluded[v] {
				continue
			}
			if slot[center[v]] <= first {
				next = append(next, nil)
				slot[center[v]] = len(next)
			}
			part := &next[slot[center[v]]-1]
			*part = append(*part, v)
			name[v] = (*part)[0]
		}
	}
	h.cluster = append(h.cluster, name)
	return slices.DeleteFunc(next, func(part []int) bool { return len(part) == 1 })
}
