package model

import (
	"slices"

	"example.com/hopnet/solver/internal/budget"
	"example.com/hopnet/solver/internal/graph"
)

// checker decides whether the whole graph serves a demand. Under a hop limit and failures that is
// the length-bounded cut problem, which is NP-hard, so cheap certificates come first: k disjoint
// short paths say yes, a cut of fewer than k edges says no, and only then does it branch.
// Its answers mean nothing once the clock has expired.
type checker struct {
	g     *graph.Graph
	clock *budget.Clock

	closed []bool // per arc: searches may not use it
	immune []bool // per edge: an earlier branch covered its failure

	// The last demand's sources, and their hop distances once a second demand has shared them.
	sources, distance []int

	// Scratch space of shortPath. A node is seen, or a target, where its entry equals stamp.
	stamp        int
	seen, target []int
	via, queue   []int
}

func newChecker(g *graph.Graph, clock *budget.Clock) *checker {
	return &checker{
		g: g, clock: clock,
		closed: make([]bool, 2*g.M()), immune: make([]bool, g.M()),
		seen: make([]int, g.N), target: make([]int, g.N), via: make([]int, g.N),
	}
}

// breakingFailure returns fewer than d.K edges whose failure leaves d no short path, if any do.
func (c *checker) breakingFailure(d *Demand) (failed []int, broken bool) {
	if !c.reaches(d) {
		return nil, true
	}
	if d.K == 1 || c.pack(d, d.BackupHops, d.K) {
		return nil, false
	}
	if cut, found := c.smallCut(d); found || d.BackupHops == NoLimit {
		return cut, found
	}
	return c.branch(d, d.BackupHops, d.K-1)
}

// reaches reports whether d has a short path with no failure. A run of demands from one source,
// as in rooted and all-pairs instances, shares one search.
func (c *checker) reaches(d *Demand) bool {
	if !slices.Equal(d.Sources, c.sources) {
		c.sources, c.distance = d.Sources, nil
		return c.shortPath(d, d.Hops) != nil
	}
	if c.distance == nil {
		c.distance = c.g.HopDistances(d.Sources, nil)
		c.clock.Spend(c.g.N + 2*c.g.M())
	}
	c.clock.Spend(len(d.Sources) + len(d.Targets))
	return slices.ContainsFunc(d.Targets, func(t int) bool { return c.distance[t] <= min(d.Hops, NoLimit-1) })
}

// shortPath returns the open arcs of a path of fewest hops, at most limit, or nil.
func (c *checker) shortPath(d *Demand, limit int) []int {
	c.stamp++
	for _, t := range d.Targets {
		c.target[t] = c.stamp
	}
	c.queue = append(c.queue[:0], d.Sources...)
	for _, s := range d.Sources {
		c.seen[s], c.via[s] = c.stamp, -1
	}
	for hops, next := 0, 0; hops < limit && next < len(c.queue); hops++ {
		for end := len(c.queue); next < end; next++ {
			out := c.g.Out(c.queue[next])
			c.clock.Spend(1 + len(out))
			for _, a := range out {
				if c.seen[a.To] == c.stamp || c.closed[a.ID] {
					continue
				}
				c.seen[a.To], c.via[a.To] = c.stamp, a.ID
				if c.target[a.To] == c.stamp {
					return c.pathTo(a.To)
				}
				c.queue = append(c.queue, a.To)
			}
		}
	}
	return nil
}

func (c *checker) pathTo(v int) (arcs []int) {
	for ; c.via[v] >= 0; v = c.g.Tail(c.via[v]) {
		arcs = append(arcs, c.via[v])
	}
	return arcs
}

func (c *checker) setClosed(edge int, closed bool) {
	c.closed[2*edge], c.closed[2*edge+1] = closed, closed
}

// pack reports whether a greedy search finds count short paths that share only immune edges.
func (c *checker) pack(d *Demand, limit, count int) bool {
	var used []int
	for ; count > 0; count-- {
		path := c.shortPath(d, limit)
		if path == nil {
			break
		}
		for _, arc := range path {
			if e := arc >> 1; !c.immune[e] {
				c.setClosed(e, true)
				used = append(used, e)
			}
		}
	}
	for _, e := range used {
		c.setClosed(e, false)
	}
	return count == 0
}

// smallCut returns a cut of fewer than d.K edges between d's ends, by augmenting paths.
func (c *checker) smallCut(d *Demand) (cut []int, found bool) {
	var used []int
	for flow := 0; flow < d.K && !found; flow++ {
		path := c.shortPath(d, NoLimit)
		found = path == nil
		for _, arc := range path {
			// A closed arc carries flow; going against it cancels that flow.
			c.closed[arc], c.closed[arc^1] = !c.closed[arc^1], false
		}
		used = append(used, path...)
	}
	for _, arc := range used {
		if found && c.closed[arc] && c.seen[c.g.Tail(arc)] == c.stamp && c.seen[c.g.Head(arc)] != c.stamp {
			cut = append(cut, arc>>1)
		}
		c.closed[arc] = false
	}
	return cut, found
}

// branch looks for at most spare more failures that leave no path within limit. One of them must
// lie on any such path; each branch makes its edge immune in the later ones, so no set is met twice.
func (c *checker) branch(d *Demand, limit, spare int) (failed []int, broken bool) {
	path := c.shortPath(d, limit)
	if path == nil {
		return nil, true
	}
	if spare == 0 || c.pack(d, limit, spare+1) {
		return nil, false
	}
	path = slices.DeleteFunc(path, func(arc int) bool { return c.immune[arc>>1] })
	for _, arc := range path {
		e := arc >> 1
		c.setClosed(e, true)
		failed, broken = c.branch(d, limit, spare-1)
		c.setClosed(e, false)
		c.immune[e] = true
		if broken {
			failed = append(failed, e)
		}
		if broken || c.clock.Expired() {
			break
		}
	}
	for _, arc := range path {
		c.immune[arc>>1] = false
	}
	return failed, broken
}
