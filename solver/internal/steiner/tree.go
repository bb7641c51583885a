package steiner

import (
	"example.com/hopnet/solver/internal/budget"
	"example.com/hopnet/solver/internal/graph"
)

// tree is a Steiner tree of an instance: a minimum spanning tree of its nodes, whose leaves are
// terminals. It hangs from a terminal.
type tree struct {
	in    *instance
	clock *budget.Clock

	// nodes is in preorder, so a subtree is the size[v] nodes from place[v] on.
	nodes       []int
	edges       []int
	holds       []bool // by node
	parent      []int  // by node: the arc that enters it, or none
	place, size []int
	at          []incidence
	bottlenecks mergeForest

	chosen  []bool // by edge, during span
	byCost  graph.Heap
	pending []int
}

func newTree(in *instance, clock *budget.Clock) *tree {
	return &tree{
		in: in, clock: clock, holds: make([]bool, in.N), parent: make([]int, in.N), place: make([]int, in.N), size: make([]int, in.N),
		at: make([]incidence, in.N), bottlenecks: newMergeForest(in.N), chosen: make([]bool, in.M()),
	}
}

// add takes in a node, ahead of span.
func (t *tree) add(v int) {
	if !t.holds[v] {
		t.holds[v], t.nodes = true, append(t.nodes, v)
	}
}

func (t *tree) clear() {
	for _, v := range t.nodes {
		t.holds[v] = false
	}
	t.nodes = t.nodes[:0]
}

// span makes the tree from the nodes that it holds, which must connect the terminals.
func (t *tree) span() {
	in, work := t.in, 0
	for _, v := range t.nodes {
		t.at[v] = incidence{}
		t.bottlenecks.isolate(v)
		for _, a := range in.Out(v) {
			if a.ID&1 == 0 && t.holds[a.To] {
				t.byCost.Push(a.Edge(), in.cost[a.Edge()])
			}
		}
		work += 12 + 2*len(in.Out(v))
	}
	t.clock.Spend(work + graph.HeapWork*t.byCost.Len())
	for t.byCost.Len() > 0 {
		if e, cost := t.byCost.Pop(); t.bottlenecks.join(in.U[e], in.V[e], cost) {
			t.choose(e, 1)
		}
	}
	for _, v := range t.nodes {
		for t.at[v].degree == 1 && !in.terminal[v] {
			e := t.at[v].xor
			t.choose(e, -1)
			v ^= in.U[e] ^ in.V[e]
		}
	}
	t.clear()
	t.hang(in.terminals[0])
}

func (t *tree) choose(e, change int) {
	t.chosen[e] = change > 0
	t.at[t.in.U[e]].change(e, change)
	t.at[t.in.V[e]].change(e, change)
}

// hang lists the chosen edges from the root down, and clears their marks.
func (t *tree) hang(root int) {
	t.edges, t.parent[root] = t.edges[:0], none
	for t.pending = append(t.pending, root); len(t.pending) > 0; {
		v := t.pending[len(t.pending)-1]
		t.pending, t.place[v], t.size[v] = t.pending[:len(t.pending)-1], len(t.nodes), 1
		t.add(v)
		for _, a := range t.in.Out(v) {
			if e := a.Edge(); t.chosen[e] {
				t.chosen[e], t.parent[a.To] = false, a.ID
				t.edges, t.pending = append(t.edges, e), append(t.pending, a.To)
			}
		}
	}
	for i := len(t.nodes) - 1; i > 0; i-- {
		t.size[t.above(t.nodes[i])] += t.size[t.nodes[i]]
	}
}

func (t *tree) above(v int) int { return t.in.Tail(t.parent[v]) }

// isBelow reports whether v is in the subtree of top.
func (t *tree) isBelow(v, top int) bool { return uint(t.place[v]-t.place[top]) < uint(t.size[top]) }

// appendChildren appends the nodes right below v.
func (t *tree) appendChildren(nodes []int, v int) []int {
	for i := t.place[v] + 1; i < t.place[v]+t.size[v]; i += t.size[t.nodes[i]] {
		nodes = append(nodes, t.nodes[i])
	}
	return nodes
}

// isKey reports whether a node of the tree is a terminal or a branch. A key path joins two such nodes
// and passes no other.
func (t *tree) isKey(v int) bool { return t.in.terminal[v] || t.at[v].degree > 2 }
