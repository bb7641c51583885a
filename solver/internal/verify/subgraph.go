package verify

import "slices"

// link is a bought edge as seen from one end.
type link struct {
	to, edge int
	way      int8 // +1 from the edge's source to its target, −1 back
}

// subgraph is the graph of the bought edges, with the scratch space of its searches.
type subgraph struct {
	*Verifier
	*meter
	edges   []int
	links   [][]link // per node
	members [][]int  // per risk group
	hasRisk bool     // some edge is in a risk group
	slack   float64  // a delay is within its limit up to this factor

	failed []bool  // per hazard
	down   []int32 // per edge of the instance: how many reasons there are not to use it

	out, back tree // grown from a demand's sources and from its targets
	branches  []int
	listed    []bool // per hazard; all false between calls
	labels    []label
	front     []int // per node: the first label of its Pareto front, or −1
	queue     heap
	residual  *residual // made when first needed
}

func (v *Verifier) subgraph(edges []int) *subgraph {
	n := v.Nodes()
	g := &subgraph{
		Verifier: v, meter: &v.meter, edges: edges, links: make([][]link, n), members: make([][]int, len(v.risks.names)),
		slack:  1 + delayTolerance + sumTolerance,
		failed: make([]bool, v.nodeHazard(n)), listed: make([]bool, v.nodeHazard(n)), down: make([]int32, len(v.ends)),
		out: newTree(n), back: newTree(n), branches: make([]int, n), front: slices.Repeat([]int{-1}, n),
	}
	degree := make([]int, n)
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
		for _, risk := range v.risksOf[e] {
			g.members[risk], g.hasRisk = append(g.members[risk], e), true
		}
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

// grow searches from starts over the edges that are up, never passing through a goal.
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
			if t.hops[l.to] == unlimited && g.down[l.edge] == 0 {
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

// fewestHops returns a path for d with the fewest edges among those within maxDelay, or nil.
func (g *subgraph) fewestHops(d *demand, maxDelay float64) []int {
	end := g.grow(&g.out, d.sources, d.targets, false)
	if end < 0 {
		return nil
	}
	return g.withinDelay(d, g.out.edgesTo(end), maxDelay)
}

// withinDelay is fewestHops, given a path that has the fewest edges of all.
func (g *subgraph) withinDelay(d *demand, fewest []int, maxDelay float64) []int {
	l := limit{unlimited, maxDelay}
	if g.meets(fewest, l) {
		return fewest
	}
	return g.labelSearch(d, l, nil, nil)
}

// meets reports whether a path keeps a limit.
func (g *subgraph) meets(path []int, l limit) bool {
	return len(path) <= l.hops && sum(path, g.delay) <= l.delay*g.slack
}

// hopsOf returns the hop count of what fewestHops returned.
func hopsOf(path []int) int {
	if path == nil {
		return unlimited
	}
	return len(path)
}
