// Package embed builds the two tools that Chekuri and Jain (arXiv:2404.16725) cite: the
// D⁽¹⁾-router and the oblivious TreeRounding of their Section 2.
//
// The paper's symbols are named here as follows.
//
//	x        the capacity of each graph edge; the edges with x > 0 are the support
//	(T, M)   a Tree, and the Path of each of its edges
//	y        the capacity Y of each tree edge
//	H        the hop budget: the most hops in the Path of one tree edge
//	ε        the largest share of a Router's trees that may exclude a node
//	σ        a Router's Congestion
//
// An edge may have a span: it then stands for a path of that many unit edges, which is never
// built, and hops are counted in spans.
package embed

import "example.com/hopnet/solver/internal/graph"

// Values of Tree.Parent for the nodes that have none.
const (
	Root   = -1
	Absent = -2 // excluded
)

// Tree is a partial tree embedding: a rooted forest on some of a graph's nodes, whose edges stand
// for paths in the graph.
//
// A tree numbers only the nodes of the support, and calls those numbers vertices.
// Each tree edge is named by its lower vertex.
type Tree struct {
	*Numbering
	Order  []int     // the vertices of the forest, each after its parent
	Parent []int     // per vertex
	Path   [][]int   // per vertex: the graph edges from it to its parent, in order
	Y      []float64 // per vertex: the capacity of the edge to its parent

	Excluded []int // the nodes of the support that the forest leaves out
	Severed  []int // edges of span above 1 that lose an inner node, and so carry no flow

	Height   int     // the most tree edges between a node and its root
	Dilation float64 // the most hops that a tree path maps to

	depth []int
}

// Numbering translates between a graph's nodes and the vertices of a router's trees.
type Numbering struct {
	Node   []int // per vertex
	vertex []int // per node; Absent off the support
}

func newTree(numbering *Numbering) *Tree {
	n := len(numbering.Node)
	t := &Tree{
		Numbering: numbering,
		Order:     make([]int, 0, n),
		Parent:    make([]int, n),
		Path:      make([][]int, n),
		Y:         make([]float64, n),
		depth:     make([]int, n),
	}
	for v := range t.Parent {
		t.Parent[v] = Absent
	}
	return t
}

// attach adds v below parent, which is Root or already in the tree.
func (t *Tree) attach(v, parent int, path []int) {
	t.Order = append(t.Order, v)
	t.Parent[v], t.Path[v] = parent, path
	if parent != Root {
		t.depth[v] = t.depth[parent] + 1
		t.Height = max(t.Height, t.depth[v])
	}
}

// Between appends to buf the tree edges on the path between the nodes u and v, in no
// particular order. It reports false where the forest does not join them.
func (t *Tree) Between(u, v int, buf []int) ([]int, bool) {
	u, v = t.vertex[u], t.vertex[v]
	if u == Absent || v == Absent || t.Parent[u] == Absent || t.Parent[v] == Absent {
		return buf, false
	}
	for u != v {
		if t.depth[u] < t.depth[v] {
			u, v = v, u
		}
		if t.Parent[u] == Root {
			return buf, false
		}
		buf = append(buf, u)
		u = t.Parent[u]
	}
	return buf, true
}

// Connects returns a test of whether the chosen tree edges join a node of one set to a node of another.
func (t *Tree) Connects(chosen []bool) func(a, b []int) bool {
	top := graph.Identity(len(t.Parent))
	for _, v := range t.Order {
		if chosen[v] {
			top[v] = top[t.Parent[v]]
		}
	}
	mark, stamp := make([]int, len(top)), 0
	return func(a, b []int) bool {
		stamp++
		for _, u := range a {
			if u = t.vertex[u]; u != Absent {
				mark[top[u]] = stamp
			}
		}
		for _, v := range b {
			if v = t.vertex[v]; v != Absent && mark[top[v]] == stamp {
				return true
			}
		}
		return false
	}
}

// measureDilation finds the forest's diameter, with each tree edge as long as its path.
func (t *Tree) measureDilation(span []float64) {
	below := make([]float64, len(t.Parent)) // the longest way down from each node found so far
	for i := len(t.Order) - 1; i >= 0; i-- {
		v := t.Order[i]
		parent := t.Parent[v]
		if parent == Root {
			continue
		}
		down := below[v]
		for _, e := range t.Path[v] {
			down += span[e]
		}
		t.Dilation = max(t.Dilation, down+below[parent])
		below[parent] = max(below[parent], down)
	}
}
