package exchange

import (
	"example.com/hopnet/solver/internal/budget"
	"example.com/hopnet/solver/internal/heuristic/index"
	"example.com/hopnet/solver/internal/heuristic/priced"
)

// cell is a node's place in one shortest-path tree. Roots and unreached nodes have parent and edge −1.
type cell struct {
	dist         float64
	parent, edge int32
}

var unreached = cell{inf, -1, -1}

type cellChange struct {
	at  int
	was cell
}

// dynamicTrees keeps shortest-path trees over the open edges, and repairs them as edges come and go
// (Ramalingam and Reps, 1996). A change takes time in proportion to the cells that it alters.
type dynamicTrees struct {
	index *index.Index
	net   *priced.Network
	clock *budget.Clock

	roots []*index.Terminal
	cells []cell // one row for each root, with a cell for each node
	log   []cellChange
	queue []int
}

// build makes the trees from nothing, unless time is up.
func (t *dynamicTrees) build() {
	n := t.index.Problem.N
	for i := range t.cells {
		t.cells[i] = unreached
	}
	for r := 0; r < len(t.roots) && t.clock.Spend(n); r++ {
		for _, v := range t.roots[r].Nodes {
			t.cells[r*n+v].dist = 0
		}
		t.clock.Spend(t.relax(r*n, append(t.queue[:0], t.roots[r].Nodes...)))
		t.commit()
	}
}

// update repairs the trees after some edges were closed and others opened.
func (t *dynamicTrees) update(closed, opened []int) {
	p, work := t.index.Problem, 0
	for row := 0; row < len(t.cells); row += p.N {
		tree, queue := t.cells[row:row+p.N], t.queue[:0]
		for _, e := range closed {
			if u, v := p.U[e], p.V[e]; int(tree[u].edge) == e {
				queue = t.detach(row, append(queue, u))
			} else if int(tree[v].edge) == e {
				queue = t.detach(row, append(queue, v))
			}
		}
		// Detached cells are logged already. Those beside the rest of the tree start the repair.
		seeds := 0
		for _, v := range queue {
			best, links := tree[v], t.net.OpenAt(v)
			for _, a := range links {
				if d := tree[a.To].dist + p.Length[a.Edge]; d < best.dist {
					best = cell{d, int32(a.To), int32(a.Edge)}
				}
			}
			if best.dist < inf {
				tree[v], queue[seeds] = best, v
				seeds++
			}
			work += 8 + 2*len(links)
		}
		queue = queue[:seeds]
		for _, e := range opened {
			if u, v := p.U[e], p.V[e]; tree[u].dist+p.Length[e] < tree[v].dist {
				queue = append(queue, u)
			} else if tree[v].dist+p.Length[e] < tree[u].dist {
				queue = append(queue, v)
			}
		}
		work += 6 + 3*(len(closed)+len(opened)) + t.relax(row, queue)
	}
	t.clock.Spend(work)
}

// detach makes the last node of queue and its subtree unreached, and adds the subtree to queue.
func (t *dynamicTrees) detach(row int, queue []int) []int {
	tree := t.cells[row:]
	for i := len(queue) - 1; i < len(queue); i++ {
		v := queue[i]
		t.log = append(t.log, cellChange{row + v, tree[v]})
		tree[v] = unreached
		for _, a := range t.net.OpenAt(v) {
			if int(tree[a.To].edge) == a.Edge {
				queue = append(queue, a.To)
			}
		}
	}
	return queue
}

// relax passes on the distances of the queued nodes, and returns the work done. On networks as
// sparse as designs are, a plain queue beats a heap.
func (t *dynamicTrees) relax(row int, queue []int) (work int) {
	tree, length := t.cells[row:], t.index.Problem.Length
	for i := 0; i < len(queue); i++ {
		v := queue[i]
		base, links := tree[v].dist, t.net.OpenAt(v)
		for _, a := range links {
			if d := base + length[a.Edge]; d < tree[a.To].dist {
				t.log = append(t.log, cellChange{row + a.To, tree[a.To]})
				tree[a.To] = cell{d, int32(v), int32(a.Edge)}
				queue = append(queue, a.To)
			}
		}
		work += 6 + len(links)
	}
	t.queue = queue
	return work
}

func (t *dynamicTrees) commit() { t.log = t.log[:0] }

// rollback undoes the updates since the last commit.
func (t *dynamicTrees) rollback() {
	for i := len(t.log) - 1; i >= 0; i-- {
		t.cells[t.log[i].at] = t.log[i].was
	}
	t.clock.Spend(len(t.log))
	t.commit()
}
