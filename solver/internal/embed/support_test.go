package embed

import (
	"math"
	"math/rand/v2"
	"slices"

	"example.com/hopnet/solver/internal/budget"
	"example.com/hopnet/solver/internal/graph"
)

func seeded(seed uint64) *rand.Rand { return rand.New(rand.NewPCG(seed, 1)) }

// capacitated is a graph with capacities and, where not nil, spans.
type capacitated struct {
	*graph.Graph
	x, span []float64
}

// grid has capacities spread from 1/64 to 1.
func grid(rows, columns int, rng *rand.Rand) capacitated {
	var u, v []int
	var x []float64
	for i := range rows * columns {
		if (i+1)%columns != 0 {
			u, v, x = append(u, i), append(v, i+1), append(x, math.Exp2(-6*rng.Float64()))
		}
		if i+columns < rows*columns {
			u, v, x = append(u, i), append(v, i+columns), append(x, math.Exp2(-6*rng.Float64()))
		}
	}
	return capacitated{Graph: graph.New(rows*columns, u, v), x: x}
}

// tangle is a random multigraph, in which some edges and nodes are off the support.
func tangle(n, m int, rng *rand.Rand) capacitated {
	u, v, x := make([]int, m), make([]int, m), make([]float64, m)
	for e := range m {
		u[e] = rng.IntN(n)
		v[e] = (u[e] + 1 + rng.IntN(n-1)) % n
		if e == 0 || rng.IntN(5) > 0 {
			x[e] = math.Exp2(-8 * rng.Float64())
		}
	}
	return capacitated{Graph: graph.New(n, u, v), x: x}
}

func (c capacitated) withSpans(rng *rand.Rand) capacitated {
	c.span = make([]float64, c.M())
	for e := range c.span {
		c.span[e] = math.Exp2(float64(rng.IntN(6)))
	}
	return c
}

func (c capacitated) hops(path []int) float64 {
	if c.span == nil {
		return float64(len(path))
	}
	sum := 0.0
	for _, e := range path {
		sum += c.span[e]
	}
	return sum
}

func (c capacitated) router(epsilon float64, trees int, seed uint64) *Router {
	return NewRouter(c.Graph, c.x, c.span, Params{Epsilon: epsilon, Trees: trees, Eta: 0.1, HopBudget: 4}, seeded(seed), budget.Unlimited())
}

// holds reports whether the tree has a node.
func (t *Tree) holds(node int) bool {
	v := slices.Index(t.Node, node)
	return v >= 0 && t.Parent[v] != Absent
}

// below reports whether a node of the tree is in the subtree of the vertex top.
func (t *Tree) below(node, top int) bool {
	v := slices.Index(t.Node, node)
	for v != top && v != Root {
		v = t.Parent[v]
	}
	return v == top
}

// maxFlow is the most that the usable tree edges carry between two disjoint sets of nodes. It is the
// least cut, found by choosing a side for each vertex from the leaves up.
func (t *Tree) maxFlow(a, b []int, usable func(v int) bool) float64 {
	side := make([][2]float64, len(t.Parent))
	total := 0.0
	for _, v := range slices.Backward(t.Order) {
		if slices.Contains(a, t.Node[v]) {
			side[v][1] = math.Inf(1)
		}
		if slices.Contains(b, t.Node[v]) {
			side[v][0] = math.Inf(1)
		}
		if t.Parent[v] == Root {
			total += min(side[v][0], side[v][1])
			continue
		}
		y := 0.0
		if usable(v) {
			y = t.Y[v]
		}
		side[t.Parent[v]][0] += min(side[v][0], side[v][1]+y)
		side[t.Parent[v]][1] += min(side[v][1], side[v][0]+y)
	}
	return total
}

func everyEdge(int) bool { return true }
