package depth

import "example.com/hopnet/solver/internal/heuristic/index"

// node is a node's place in the tree.
type node struct {
	depth  int
	parent index.Link
	cost   float64 // of the edge to the parent: 0 at the root and outside the tree, +Inf if there is none
}

type change struct {
	node int
	was  node
}

// tree is an assignment of depths, with a log of the changes that are on trial.
type tree struct {
	index   *index.Index
	root    *index.Terminal
	outside int // the depth of a node that is not in the tree
	// penalties[v*(outside+1)+depth] sums those of v's demands that this depth does not meet.
	penalties []float64

	nodes  []node
	log    []change
	logged []bool // by node
	work   int
}

// newTree returns nil unless every demand joins the root to a single node within maxHops.
func newTree(x *index.Index, root *index.Terminal) *tree {
	t, leaves := &tree{index: x, root: root}, make([]int, len(x.Demands))
	for i := range x.Demands {
		d := &x.Demands[i]
		leaf := d.To
		if leaf == root {
			leaf = d.From
		}
		if d.From != root && d.To != root || len(leaf.Nodes) > 1 || d.Working.Hops > maxHops {
			return nil
		}
		leaves[i], t.outside = leaf.Nodes[0], max(t.outside, d.Working.Hops+1)
	}
	n := x.Problem.N
	t.penalties, t.nodes, t.logged = make([]float64, n*(t.outside+1)), make([]node, n), make([]bool, n)
	for i, leaf := range leaves {
		for depth := x.Demands[i].Working.Hops + 1; depth <= t.outside; depth++ {
			t.penalties[leaf*(t.outside+1)+depth] += x.Demands[i].Penalty
		}
	}
	return t
}

func (t *tree) penalty(v, depth int) float64 { return t.penalties[v*(t.outside+1)+depth] }

func (t *tree) takeWork() (work int) {
	work, t.work = t.work, 0
	return work
}

// build makes the tree a breadth-first one of the edges, and returns its value.
func (t *tree) build(edges []int) (value float64) {
	for v := range t.nodes {
		t.nodes[v] = node{depth: t.outside, parent: index.NoLink}
	}
	for _, v := range t.root.Nodes {
		t.nodes[v].depth = 0
	}
	for depth := 1; depth < t.outside; depth++ {
		for _, e := range edges {
			u, v := t.index.Ends(e)
			if t.nodes[v].depth == depth-1 {
				u, v = v, u
			}
			if t.nodes[u].depth == depth-1 && t.nodes[v].depth == t.outside {
				t.nodes[v] = node{depth, index.Link{To: u, Edge: e}, t.index.Problem.Cost[e]}
			}
		}
	}
	for v, at := range t.nodes {
		value += at.cost + t.penalty(v, at.depth)
	}
	return value
}

// settle keeps the changes on trial if they raise the value by at most limit, and otherwise undoes them.
func (t *tree) settle(limit float64) (rise float64, kept bool) {
	for i := range t.log {
		c := &t.log[i]
		now := &t.nodes[c.node]
		rise += now.cost + t.penalty(c.node, now.depth) - (c.was.cost + t.penalty(c.node, c.was.depth))
		t.logged[c.node] = false
	}
	if kept = rise <= limit; !kept {
		for i := range t.log {
			t.nodes[t.log[i].node] = t.log[i].was
		}
	}
	t.work += 15 + 6*len(t.log)
	t.log = t.log[:0]
	return rise, kept
}

func (t *tree) remember(v int) {
	if !t.logged[v] {
		t.logged[v] = true
		t.log = append(t.log, change{v, t.nodes[v]})
	}
}

// setDepth moves v to a depth, and finds new parents for it and the neighbours that this affects.
func (t *tree) setDepth(v, depth int) {
	nodes, old, links, cost := t.nodes, t.nodes[v].depth, t.index.Incident(v), t.index.Problem.Cost
	t.attach(v, depth)
	t.work += len(links)
	if depth > old {
		for _, a := range links {
			if at := &nodes[a.To]; at.parent.To == v && at.depth <= depth {
				t.attach(a.To, at.depth)
			}
		}
		return
	}
	for _, a := range links {
		if at := &nodes[a.To]; cost[a.Edge] < at.cost && at.depth > depth {
			t.remember(a.To)
			at.parent, at.cost = index.Link{To: v, Edge: a.Edge}, cost[a.Edge]
		}
	}
}

// attach puts v at a depth, below its cheapest neighbour of a lesser one.
func (t *tree) attach(v, depth int) {
	t.remember(v)
	nodes, at, work := t.nodes, node{depth: depth, parent: index.NoLink}, 8
	if depth < t.outside {
		at.cost = inf
		for _, a := range t.index.Incident(v) {
			if work++; nodes[a.To].depth < depth {
				at.parent, at.cost = a, t.index.Problem.Cost[a.Edge]
				break
			}
		}
	}
	nodes[v] = at
	t.work += work
}

// appendSubtree appends v and its descendants, parents first.
func (t *tree) appendSubtree(list []int, v int) []int {
	list = append(list, v)
	for i := len(list) - 1; i < len(list); i++ {
		if t.nodes[list[i]].depth+1 == t.outside {
			continue
		}
		links := t.index.Incident(list[i])
		t.work += len(links)
		for _, a := range links {
			if t.nodes[a.To].parent.Edge == a.Edge {
				list = append(list, a.To)
			}
		}
	}
	return list
}
