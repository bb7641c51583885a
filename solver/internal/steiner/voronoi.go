package steiner

import (
	"example.com/hopnet/solver/internal/budget"
	"example.com/hopnet/solver/internal/graph"
)

// voronoi gives each node to the region of its nearest terminal, its base.
type voronoi struct {
	*pathSearch
	in   *instance
	base []int
}

func newVoronoi(in *instance, clock *budget.Clock) *voronoi {
	r, weight := &voronoi{newPathSearch(in.Graph, clock), in, make([]int, in.N)}, graph.PerArc(in.cost)
	for _, t := range in.terminals {
		r.addSource(t)
	}
	for v := r.next(); v != none; v = r.next() {
		if r.base[v] = v; r.via[v] != none {
			r.base[v] = r.base[in.Tail(r.via[v])]
		}
		r.scan(v, weight, inf)
	}
	return r
}

// isLink reports whether an edge joins two regions.
func (r *voronoi) isLink(e int) bool { return r.base[r.U[e]] != r.base[r.V[e]] }

// span returns the cost of the path through an edge between the bases of its ends.
func (r *voronoi) span(e int) float64 { return r.dist[r.U[e]] + r.in.cost[e] + r.dist[r.V[e]] }

// spanningTree returns a minimum spanning tree of the terminals under shortest distances (Mehlhorn),
// and marks the edges of its paths.
func (r *voronoi) spanningTree() (tree mergeForest, onPath []bool) {
	var links graph.Heap
	for e := range r.M() {
		if r.isLink(e) {
			links.Push(e, r.span(e))
		}
	}
	r.clock.Spend(6 * r.M())
	tree, onPath = newMergeForest(r.N), make([]bool, r.M())
	for left := len(r.in.terminals) - 1; left > 0; r.clock.Spend(2 * graph.HeapWork) {
		e, span := links.Pop()
		if !tree.join(r.base[r.U[e]], r.base[r.V[e]], span) {
			continue
		}
		onPath[e], left = true, left-1
		for _, v := range [2]int{r.U[e], r.V[e]} {
			for ; r.via[v] != none && !onPath[r.via[v]>>1]; v = r.Tail(r.via[v]) {
				onPath[r.via[v]>>1] = true
			}
		}
	}
	return tree, onPath
}
