package verify

import (
	"math"
	"slices"
)

// residual is a flow of unit paths and the search for the next one. Node v is split into the states
// 2v, where edges enter, and 2v + 1, where they leave, so that the node can have a capacity too.
type residual struct {
	way    []int8 // per edge: the way in which it is filled, or 0
	filled []int  // edges that may have a way
	loaded []bool // per node: a path passes it
	immune []bool // per node: it cannot fail, and so has no capacity

	// Per state.
	distance, potential []float64
	parent              []link // the edge it was reached by, with way 0 for none, and the state before, or −1
	reached             []int
}

// sendFlow sends up to count paths of least total weight for d, which share no edge and, where nodes
// fail, no node but the immune ones. It returns how many it sent. d's ends must not overlap.
//
// The method is successive shortest paths, by Dijkstra's algorithm on reduced weights.
func (g *subgraph) sendFlow(d *demand, count int, weight []float64, immune []int) (sent int) {
	if n := len(g.links); g.residual == nil {
		g.residual = &residual{
			way: make([]int8, len(g.down)), loaded: make([]bool, n), immune: make([]bool, n),
			distance: slices.Repeat([]float64{math.Inf(1)}, 2*n), potential: make([]float64, 2*n), parent: make([]link, 2*n),
		}
	}
	r := g.residual
	for _, e := range r.filled {
		r.way[e] = 0
	}
	r.filled = r.filled[:0]
	clear(r.loaded)
	clear(r.potential)
	mark(r.immune, immune, true)
	mark(g.out.goal, d.targets, true)
	for ; sent < count; sent++ {
		end := g.augmentingPath(d, weight)
		if end < 0 {
			break
		}
		g.augment(end)
	}
	mark(g.out.goal, d.targets, false)
	mark(r.immune, immune, false)
	return sent
}

// augmentingPath searches the residual graph, and returns the state where it leaves a target, or −1.
func (g *subgraph) augmentingPath(d *demand, weight []float64) (end int) {
	r := g.residual
	for _, state := range r.reached {
		r.distance[state] = math.Inf(1)
	}
	r.reached, g.queue = r.reached[:0], g.queue[:0]
	for _, v := range d.sources {
		r.distance[2*v], r.parent[2*v], r.reached = 0, link{to: -1}, append(r.reached, 2*v)
		g.queue.push(0, 2*v)
	}
	for len(g.queue) > 0 {
		distance, state := g.queue.pop()
		v, leaving := state/2, state%2 == 1
		switch {
		case distance > r.distance[state]:
			continue
		case leaving && g.out.goal[v]:
			return state
		case leaving && r.loaded[v], !leaving && (!r.loaded[v] || r.immune[v] || !g.nodesFail):
			g.relax(state, state^1, link{}, 0)
		}
		if !leaving && !r.loaded[v] {
			continue
		}
		g.count(len(g.links[v]))
		for _, l := range g.links[v] {
			if leaving && r.way[l.edge] == 0 && g.down[l.edge] == 0 {
				g.relax(state, 2*l.to, l, weight[l.edge])
			} else if !leaving && r.way[l.edge] == -l.way {
				g.relax(state, 2*l.to+1, l, -weight[l.edge])
			}
		}
	}
	return -1
}

func (g *subgraph) relax(from, to int, by link, weight float64) {
	r := g.residual
	// Only rounding makes a reduced weight negative.
	distance := r.distance[from] + max(0, weight+r.potential[from]-r.potential[to])
	if distance >= r.distance[to] {
		return
	}
	if math.IsInf(r.distance[to], 1) {
		r.reached = append(r.reached, to)
	}
	r.distance[to], r.parent[to] = distance, link{from, by.edge, by.way}
	g.queue.push(distance, to)
}

// augment sends a unit along the path that the last search found.
func (g *subgraph) augment(end int) {
	r := g.residual
	for _, state := range r.reached {
		r.potential[state] += min(0, r.distance[state]-r.distance[end])
	}
	for state := end; state >= 0; state = r.parent[state].to {
		if step := r.parent[state]; step.way != 0 {
			r.way[step.edge] += step.way
			r.filled = append(r.filled, step.edge)
		}
	}
	// Loads are read off the edges, since a path that crosses one both ways leaves it empty.
	for state := end; state >= 0; state = r.parent[state].to {
		v := state / 2
		r.loaded[v] = slices.ContainsFunc(g.links[v], func(l link) bool { return r.way[l.edge] != 0 })
	}
}

// flowPaths takes the last flow apart into simple paths.
func (g *subgraph) flowPaths(d *demand) (paths [][]int) {
	r := g.residual
	leaves := func(l link) bool { return r.way[l.edge] == l.way }
	for _, source := range d.sources {
		for slices.ContainsFunc(g.links[source], leaves) {
			path, nodes := []int{}, []int{source}
			for at := source; !slices.Contains(d.targets, at); {
				l := g.links[at][slices.IndexFunc(g.links[at], leaves)]
				r.way[l.edge], at = 0, l.to
				if seen := slices.Index(nodes, at); seen >= 0 {
					path, nodes = path[:seen], nodes[:seen+1]
				} else {
					path, nodes = append(path, l.edge), append(nodes, at)
				}
				g.count(len(nodes))
			}
			paths = append(paths, path)
		}
	}
	return paths
}

// soleEnds lists d's source and its target where each is a single node, whose failure excuses d.
func soleEnds(d *demand) (nodes []int) {
	for _, side := range [][]int{d.sources, d.targets} {
		if len(side) == 1 {
			nodes = append(nodes, side[0])
		}
	}
	return nodes
}

// smallCut returns fewer than size edges and nodes, none of them immune, whose failure separates d's
// ends without excusing d; or nil, and then the last flow has size paths. The ends must be connected
// and not overlap, with nothing failed.
func (g *subgraph) smallCut(d *demand, size int, immune []int) (cut []int) {
	if g.sendFlow(d, size, g.unit, immune) == size {
		return nil
	}
	r := g.residual
	beyond := func(state int) bool { return math.IsInf(r.distance[state], 1) }
	for _, state := range r.reached {
		if beyond(state | 1) {
			cut = append(cut, g.nodeHazard(state/2))
		}
		for _, l := range g.links[state/2] {
			if state%2 == 1 && r.way[l.edge] == l.way && beyond(2*l.to) {
				cut = append(cut, l.edge)
			}
		}
	}
	for _, side := range [][]int{d.sources, d.targets} {
		if !g.lost(side, cut...) {
			continue
		}
		// A cut that counts spares some node of this side, which has fewer than size.
		for _, v := range side {
			if cut := g.smallCut(d, size, append(slices.Clip(immune), v)); cut != nil {
				return cut
			}
		}
		return nil
	}
	return cut
}
