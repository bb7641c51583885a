package embed

// This file samples one partial tree embedding for edge weights w and a hop budget H.
//
// At scale Δ, edge e has length w(e)/Δ + span(e)/H, so a path of length at most 1 weighs at most Δ
// and has at most H hops. Each scale clusters the nodes as Fakcharoenphol, Rao and Talwar do. An
// edge is light where its hops outweigh its weight. Cutting a light edge would stretch its weight
// by far too much, so a node is excluded instead; that is rare because light edges are short.

import (
	"math"
	"math/rand/v2"
	"slices"

	"example.com/hopnet/solver/internal/budget"
	"example.com/hopnet/solver/internal/graph"
)

// sampler holds the support of a capacitated graph and the scratch space for embedding it.
type sampler struct {
	*Numbering
	support *graph.Graph // whose nodes are the vertices
	origin  []int        // per support edge: its index in the whole graph
	x, span []float64    // per edge of the whole graph
	clock   *budget.Clock
	rng     *rand.Rand

	length []float64 // per support edge, at the current scale
	dist   []float64
	via    []int // per node: the arc that reached it
	queue  graph.Heap
}

func newSampler(g *graph.Graph, x, span []float64, rng *rand.Rand, clock *budget.Clock) *sampler {
	if span == nil {
		span = slices.Repeat([]float64{1}, g.M())
	}
	s := &sampler{Numbering: &Numbering{vertex: slices.Repeat([]int{Absent}, g.N)}, x: x, span: span, rng: rng, clock: clock}
	number := func(node int) int {
		if s.vertex[node] == Absent {
			s.vertex[node], s.Node = len(s.Node), append(s.Node, node)
		}
		return s.vertex[node]
	}
	var u, v []int
	for e, xe := range x {
		if xe > 0 {
			s.origin, u, v = append(s.origin, e), append(u, number(g.U[e])), append(v, number(g.V[e]))
		}
	}
	n := len(s.Node)
	s.support = graph.New(n, u, v)
	s.length, s.dist, s.via = make([]float64, len(u)), make([]float64, n), make([]int, n)
	clock.Spend(g.N + g.M())
	return s
}

// hierarchy is a nested clustering of the nodes that survive.
type hierarchy struct {
	order    []int
	scales   []float64
	cluster  [][]int // per scale and node: the name of its cluster, below the number of nodes
	excluded []bool  // per node
	severed  []bool  // per support edge
}

// sample embeds the support under the positive weights w, one per support edge.
// It returns nil if the clock expires.
func (s *sampler) sample(w []float64, hopBudget float64) *Tree {
	h := s.decompose(w, hopBudget)
	t := newTree(s.Numbering)
	s.link(t, h, w, hopBudget)
	if s.clock.Expired() {
		return nil
	}
	for v, node := range s.Node {
		if h.excluded[v] {
			t.Excluded = append(t.Excluded, node)
		}
	}
	var between []int
	for i, e := range s.origin {
		if h.severed[i] {
			t.Severed = append(t.Severed, e)
			continue
		}
		// An edge crosses the cut of exactly the tree edges between its ends.
		var joined bool
		if between, joined = t.Between(s.Node[s.support.U[i]], s.Node[s.support.V[i]], between[:0]); joined {
			for _, v := range between {
				t.Y[v] += s.x[e]
			}
		}
	}
	t.measureDilation(s.span)
	s.clock.Spend(len(s.origin)*(t.Height+1) + 4*s.support.N)
	return t
}

// decompose halves the scale, from one at which every edge is light, until every cluster is one node.
func (s *sampler) decompose(w []float64, hopBudget float64) *hierarchy {
	n := s.support.N
	h := &hierarchy{order: s.rng.Perm(n), excluded: make([]bool, n), severed: make([]bool, len(w))}
	radius := 0.25 + 0.25*s.rng.Float64()

	heaviest := 0.0 // per unit of span; an edge is light while it does not pass this
	for i, e := range s.origin {
		heaviest = max(heaviest, w[i]/s.span[e])
	}
	center := make([]int, n)
	for clusters := [][]int{h.order}; len(clusters) > 0 && !s.clock.Expired(); heaviest /= 2 {
		scale := hopBudget * heaviest
		s.setLengths(w, scale, hopBudget)
		s.assign(center, h.order, radius)
		for i, e := range s.origin {
			u, v := s.support.U[i], s.support.V[i]
			if w[i]/s.span[e] > heaviest || center[u] == center[v] || h.excluded[u] || h.excluded[v] {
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

func (s *sampler) setLengths(w []float64, scale, hopBudget float64) {
	for i, e := range s.origin {
		s.length[i] = w[i]/scale + s.span[e]/hopBudget
	}
	s.clock.Spend(3*len(w) + 2*s.support.N)
}

// assign gives each node the first node of order within the radius as its center. A search stops
// at nodes that an earlier center is as close to, so each node is reached O(log n) times on average.
func (s *sampler) assign(center, order []int, radius float64) {
	for _, v := range order {
		center[v], s.dist[v] = -1, math.Inf(1)
	}
	for _, c := range order {
		s.search(c, radius, func(v int) bool {
			if center[v] < 0 {
				center[v] = c
			}
			return true
		})
	}
}

// search is Dijkstra's algorithm from start. It enters only nodes within the radius whose dist it
// improves, and visits them nearest first for as long as visit returns true.
func (s *sampler) search(start int, radius float64, visit func(v int) bool) {
	s.dist[start] = 0
	s.queue.Reset()
	s.queue.Push(start, 0)
	for s.queue.Len() > 0 {
		v, d := s.queue.Pop()
		if d > s.dist[v] {
			continue
		}
		out := s.support.Out(v)
		if !visit(v) || !s.clock.Spend(4+2*len(out)) {
			return
		}
		for _, a := range out {
			if next := d + s.length[a.Edge()]; next <= radius && next < s.dist[a.To] {
				s.dist[a.To], s.via[a.To] = next, a.ID
				s.queue.Push(a.To, next)
			}
		}
	}
}

// refine splits the clusters by center, records the result as the next scale, and returns the new
// clusters that have several nodes. A cluster is named after one of its nodes.
func (h *hierarchy) refine(clusters [][]int, center []int) [][]int {
	name := make([]int, len(center))
	for v := range name {
		name[v] = v
	}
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

// link represents each cluster by its first surviving node, and joins that to the representative
// of the cluster above. The two are within twice the radius, so the path has at most H hops.
func (s *sampler) link(t *Tree, h *hierarchy, w []float64, hopBudget float64) {
	above, here := make([]int, s.support.N), make([]int, s.support.N) // representatives, by cluster name
	for level, name := range h.cluster {
		if level > 0 {
			s.setLengths(w, h.scales[level-1], hopBudget)
		}
		for i := range here {
			here[i] = Absent
		}
		for _, v := range h.order {
			if s.clock.Expired() {
				return
			}
			if h.excluded[v] || here[name[v]] != Absent {
				continue
			}
			here[name[v]] = v
			if level == 0 {
				t.attach(v, Root, nil)
			} else if parent := above[h.cluster[level-1][v]]; parent != v {
				t.attach(v, parent, s.shortestPath(v, parent))
			}
		}
		above, here = here, above
	}
}

// shortestPath lists the whole graph's edges on a shortest path, in order from u to v.
func (s *sampler) shortestPath(u, v int) []int {
	for w := range s.dist {
		s.dist[w] = math.Inf(1)
	}
	s.search(v, math.Inf(1), func(w int) bool { return w != u })
	if !s.clock.Spend(len(s.dist)) {
		return nil
	}
	var path []int
	for ; u != v; u = s.support.Tail(s.via[u]) {
		path = append(path, s.origin[s.via[u]>>1])
	}
	return path
}
