package embed

// This file samples one partial tree embedding for edge weights w and a hop budget H: it makes a
// tree of the hierarchy of clusters that decompose.go draws, and gives each tree edge its path.
//
// At scale Δ, edge e has length w(e)/Δ + span(e)/H, so a path of length at most 1 weighs at most Δ
// and has at most H hops.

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
	via    []int  // per vertex: the arc that reached it
	wanted []bool // per vertex: a search has yet to reach it
	heap   graph.Heap
	fifo   []int
	queued []bool // per vertex: it is in fifo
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
	s.wanted, s.queued = make([]bool, n), make([]bool, n)
	clock.Spend(g.N + g.M())
	return s
}

// sample embeds the support under the positive weights w, one per support edge.
// It returns nil if the clock expires.
func (s *sampler) sample(w []float64, hopBudget float64) *Tree {
	h := s.decompose(w, hopBudget)
	if s.clock.Expired() {
		return nil
	}
	t := newTree(s.Numbering)
	if s.link(t, h, w, hopBudget); s.clock.Expired() {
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

// link represents each cluster by its first surviving vertex, and joins that to the representative
// of the cluster above. The two are within twice the radius, so the path has at most H hops.
func (s *sampler) link(t *Tree, h *hierarchy, w []float64, hopBudget float64) {
	n := s.support.N
	above, here := make([]int, n), make([]int, n) // representatives, by cluster name
	children := make([][]int, n)
	for level, name := range h.cluster {
		for i := range here {
			here[i] = Absent
		}
		var parents []int
		for _, v := range h.order {
			if h.excluded[v] || here[name[v]] != Absent {
				continue
			}
			here[name[v]] = v
			if level == 0 {
				t.attach(v, Root, nil)
			} else if parent := above[h.cluster[level-1][v]]; parent != v {
				if children[parent] = append(children[parent], v); len(children[parent]) == 1 {
					parents = append(parents, parent)
				}
			}
		}
		if len(parents) > 0 {
			s.setLengths(w, h.scales[level-1], hopBudget)
		}
		for _, parent := range parents {
			if !s.attachByShortestPaths(t, parent, children[parent]) {
				return
			}
			children[parent] = children[parent][:0]
		}
		above, here = here, above
		s.clock.Spend(2 * n)
	}
}

// attachByShortestPaths hangs the children from the parent. It reports false if the clock expires.
func (s *sampler) attachByShortestPaths(t *Tree, parent int, children []int) bool {
	if !s.dijkstra(parent, children) {
		return false
	}
	edges := make([]int, 0, 2*len(children)) // backs the paths, to save allocations
	for _, child := range children {
		first := len(edges)
		for v := child; v != parent; v = s.support.Tail(s.via[v]) {
			edges = append(edges, s.origin[s.via[v]>>1])
		}
		t.attach(child, parent, slices.Clip(edges[first:]))
	}
	return s.clock.Spend(4*len(edges) + 8*len(children))
}

func (s *sampler) setLengths(w []float64, scale, hopBudget float64) {
	for i, e := range s.origin {
		s.length[i] = w[i]/scale + s.span[e]/hopBudget
	}
	s.clock.Spend(3*len(w) + 2*s.support.N)
}

func (s *sampler) forgetDistances() {
	for v := range s.dist {
		s.dist[v] = math.Inf(1)
	}
	s.clock.Spend(len(s.dist) / 2)
}

// dijkstra sets via along the shortest paths from start to the targets. It reports false if the
// clock expires.
func (s *sampler) dijkstra(start int, targets []int) bool {
	s.forgetDistances()
	for _, v := range targets {
		s.wanted[v] = true
	}
	s.dist[start] = 0
	s.heap.Reset()
	s.heap.Push(start, 0)
	for left := len(targets); left > 0; {
		v, d := s.heap.Pop()
		if d > s.dist[v] {
			continue
		}
		if s.wanted[v] {
			s.wanted[v] = false
			left--
		}
		out := s.support.Out(v)
		if !s.clock.Spend(graph.HeapWork + 2*len(out)) {
			return false
		}
		for _, a := range out {
			if next := d + s.length[a.Edge()]; next < s.dist[a.To] {
				s.dist[a.To], s.via[a.To] = next, a.ID
				s.heap.Push(a.To, next)
			}
		}
	}
	return true
}
