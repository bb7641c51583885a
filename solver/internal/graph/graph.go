// Package graph stores an undirected multigraph in flat arrays and searches it.
//
// Edge e has two arcs: 2e runs from U[e] to V[e], and 2e+1 runs back.
package graph

// NoLimit is a hop limit that no path reaches, and the hop distance of an unreachable node.
const NoLimit = 1 << 29

// Arc is one direction of an edge, as seen from its tail.
type Arc struct {
	To int // head node
	ID int // 2·edge + direction
}

// Edge returns the edge that the arc belongs to.
func (a Arc) Edge() int { return a.ID >> 1 }

// Flip returns what to xor an arc's id with, so as to read the opposite arc if reversed.
func Flip(reversed bool) int {
	if reversed {
		return 1
	}
	return 0
}

// Graph is an immutable adjacency structure over nodes 0 … N−1.
type Graph struct {
	N    int
	U, V []int

	start []int
	arcs  []Arc
}

// New builds the graph whose edge e joins u[e] and v[e], in O(n + m). It keeps u and v.
func New(n int, u, v []int) *Graph {
	return build(n, u, v, len(u), func(k int) int { return k })
}

// Subgraph returns the graph of the listed edges, in O(n + their number). Edges keep their numbers.
func (g *Graph) Subgraph(edges []int) *Graph {
	return build(g.N, g.U, g.V, len(edges), func(k int) int { return edges[k] })
}

func build(n int, u, v []int, count int, edge func(k int) int) *Graph {
	g := &Graph{N: n, U: u, V: v, start: make([]int, n+2), arcs: make([]Arc, 2*count)}
	for k := range count {
		g.start[u[edge(k)]+2]++
		g.start[v[edge(k)]+2]++
	}
	for i := 2; i < n+2; i++ {
		g.start[i] += g.start[i-1]
	}
	for k := range count {
		e := edge(k)
		g.arcs[g.start[u[e]+1]] = Arc{To: v[e], ID: 2 * e}
		g.start[u[e]+1]++
		g.arcs[g.start[v[e]+1]] = Arc{To: u[e], ID: 2*e + 1}
		g.start[v[e]+1]++
	}
	return g
}

// Size returns the number of arcs that Out lists, which in a subgraph is less than 2·M.
func (g *Graph) Size() int { return len(g.arcs) }

// M returns the number of edges, counting those that a subgraph leaves out.
func (g *Graph) M() int { return len(g.U) }

// Out returns the arcs that leave node v. The caller must not modify them.
func (g *Graph) Out(v int) []Arc { return g.arcs[g.start[v]:g.start[v+1]] }

// Tail returns the node that the arc with this id leaves.
func (g *Graph) Tail(arc int) int {
	if arc&1 == 0 {
		return g.U[arc>>1]
	}
	return g.V[arc>>1]
}

// Head returns the node that the arc with this id enters.
func (g *Graph) Head(arc int) int { return g.Tail(arc ^ 1) }

// HopDistances returns each node's least number of hops from a node of starts, or NoLimit.
// It uses the edges e with usable[e], or all edges where usable is nil.
func (g *Graph) HopDistances(starts []int, usable []bool) []int {
	dist, _ := g.BreadthFirst(starts, usable)
	return dist
}

// BreadthFirst is HopDistances that also returns its work. In a dense graph that is little, since it
// stops once every node is reached.
func (g *Graph) BreadthFirst(starts []int, usable []bool) (dist []int, work int) {
	dist, work = make([]int, g.N), 2*g.N
	for v := range dist {
		dist[v] = NoLimit
	}
	queue := make([]int, 0, g.N)
	for _, s := range starts {
		if dist[s] != 0 {
			dist[s] = 0
			queue = append(queue, s)
		}
	}
	for i := 0; i < len(queue) && len(queue) < g.N; i++ {
		v := queue[i]
		work += 2 * len(g.Out(v))
		for _, a := range g.Out(v) {
			if dist[a.To] == NoLimit && (usable == nil || usable[a.Edge()]) {
				dist[a.To] = dist[v] + 1
				queue = append(queue, a.To)
			}
		}
	}
	return dist, work
}

// Identity lists the numbers from 0 to n − 1.
func Identity(n int) []int {
	list := make([]int, n)
	for i := range list {
		list[i] = i
	}
	return list
}

// PerArc spreads values of edges over their arcs.
func PerArc(values []float64) []float64 {
	out := make([]float64, 2*len(values))
	for e, v := range values {
		out[2*e], out[2*e+1] = v, v
	}
	return out
}

// Support makes sub the subgraph of the edges with a positive capacity in either direction.
// Edges keep their numbers, capacity is indexed by arc, and sub's memory is reused.
func (g *Graph) Support(capacity []float64, sub *Graph) {
	start, arcs := append(sub.start[:0], 0), sub.arcs[:0]
	for v := range g.N {
		for _, a := range g.Out(v) {
			if capacity[a.ID]+capacity[a.ID^1] > 0 {
				arcs = append(arcs, a)
			}
		}
		start = append(start, len(arcs))
	}
	*sub = Graph{N: g.N, U: g.U, V: g.V, start: start, arcs: arcs}
}
