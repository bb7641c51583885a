package verify

import (
	"math"
	"slices"
)

// link is a bought edge as seen from one end.
type link struct {
	to, edge int
	way      int8 // +1 from the edge's source to its target, −1 back
}

// subgraph is the graph of the bought edges, with the scratch space of its searches.
type subgraph struct {
	*meter
	links [][]link // per node

	// Per edge of the instance.
	down []bool // failed
	flow []int8 // the way in which an augmenting path has filled the edge

	out, back tree // grown from a demand's sources and from its targets
	branches  []int
	labels    []label
	labelOf   []int // per node: its newest label, or −1
}

func (v *Verifier) subgraph(edges []int) *subgraph {
	g := &subgraph{
		meter: &v.meter, links: make([][]link, v.nodes),
		down: make([]bool, len(v.ends)), flow: make([]int8, len(v.ends)),
		out: newTree(v.nodes), back: newTree(v.nodes),
		branches: make([]int, v.nodes), labelOf: slices.Repeat([]int{-1}, v.nodes),
	}
	degree := make([]int, v.nodes)
	for _, e := range edges {
		degree[v.ends[e][0]]++
		degree[v.ends[e][1]]++
	}
	store := make([]link, 2*len(edges))
	for node, d := range degree {
		g.links[node], store = store[:0:d], store[d:]
	}
	for _, e := range edges {
		a, b := v.ends[e][0], v.ends[e][1]
		g.links[a] = append(g.links[a], link{b, e, +1})
		g.links[b] = append(g.links[b], link{a, e, -1})
	}
	return g
}

// tree is a breadth-first search tree.
type tree struct {
	order  []int  // the nodes reached, nearest first
	hops   []int  // per node, unlimited if not reached
	parent []link // per node: the edge it was reached by, the way it was crossed, and the node before
	goal   []bool
}

func newTree(nodes int) tree {
	return tree{hops: slices.Repeat([]int{unlimited}, nodes), parent: make([]link, nodes), goal: make([]bool, nodes)}
}

// grow searches from starts over the edges that are up and not full, never passing through a goal.
// It returns the nearest goal, or −1, and stops there unless whole is set.
func (g *subgraph) grow(t *tree, starts, goals []int, whole bool) (nearest int) {
	for _, v := range t.order {
		t.hops[v] = unlimited
	}
	t.order = t.order[:0]
	for _, v := range starts {
		if t.hops[v] != 0 {
			t.hops[v], t.order = 0, append(t.order, v)
		}
	}
	mark(t.goal, goals, true)
	nearest = -1
	steps := len(starts) + len(goals)
	for i := 0; i < len(t.order) && (whole || nearest < 0); i++ {
		v := t.order[i]
		if t.goal[v] {
			if nearest < 0 {
				nearest = v
			}
			continue
		}
		steps += len(g.links[v])
		for _, l := range g.links[v] {
			if t.hops[l.to] == unlimited && !g.down[l.edge] && g.flow[l.edge] != l.way {
				t.hops[l.to], t.parent[l.to] = t.hops[v]+1, link{v, l.edge, l.way}
				t.order = append(t.order, l.to)
			}
		}
	}
	mark(t.goal, goals, false)
	g.count(steps)
	return nearest
}

func mark(flags []bool, indices []int, value bool) {
	for _, i := range indices {
		flags[i] = value
	}
}

// edgesTo returns the tree's path to v, from its start.
func (t *tree) edgesTo(v int) []int {
	path := make([]int, t.hops[v])
	for i := len(path) - 1; i >= 0; i-- {
		path[i], v = t.parent[v].edge, t.parent[v].to
	}
	return path
}

// fewestHops returns a path for d with the fewest edges, or nil where it is cut off.
func (g *subgraph) fewestHops(d *demand) []int {
	end := g.grow(&g.out, d.sources, d.targets, false)
	if end < 0 {
		return nil
	}
	return g.out.edgesTo(end)
}

// hopsOf returns the hop count of what fewestHops returned.
func hopsOf(path []int) int {
	if path == nil {
		return unlimited
	}
	return len(path)
}

// label is a path to node that is shorter than any with fewer hops: the label before, then edge.
type label struct {
	node, edge, before int
	length             float64
}

// shortest returns the path for d of least length among those of at most limit hops, or nil.
// It is Bellman–Ford by rounds, and each round extends only the labels that the last one made.
func (g *subgraph) shortest(d *demand, limit int, length []float64) []int {
	g.labels = g.labels[:0]
	for _, v := range d.sources {
		g.labelOf[v], g.labels = len(g.labels), append(g.labels, label{node: v, before: -1})
	}
	mark(g.out.goal, d.targets, true)
	best, bestLength := -1, math.Inf(1)
	for hops, first := 0, 0; first < len(g.labels) && !g.stopped; hops++ {
		last := len(g.labels)
		for i := first; i < last; i++ {
			switch at := g.labels[i]; {
			case at.length >= bestLength:
			case g.out.goal[at.node]:
				best, bestLength = i, at.length
			case hops < limit:
				g.extend(i, last, length)
			}
		}
		first = last
	}
	mark(g.out.goal, d.targets, false)
	for _, l := range g.labels {
		g.labelOf[l.node] = -1
	}
	if best < 0 {
		return nil
	}
	path := []int{}
	for l := g.labels[best]; l.before >= 0; l = g.labels[l.before] {
		path = append(path, l.edge)
	}
	slices.Reverse(path)
	return path
}

// extend offers label i to the neighbours of its node. Labels from fresh on are this round's.
func (g *subgraph) extend(i, fresh int, length []float64) {
	from := g.labels[i]
	g.count(1 + len(g.links[from.node]))
	for _, l := range g.links[from.node] {
		next, old := label{l.to, l.edge, i, from.length + length[l.edge]}, g.labelOf[l.to]
		switch {
		case g.down[l.edge] || (old >= 0 && g.labels[old].length <= next.length):
		case old >= fresh:
			g.labels[old] = next
		default:
			g.labelOf[l.to], g.labels = len(g.labels), append(g.labels, next)
		}
	}
}
