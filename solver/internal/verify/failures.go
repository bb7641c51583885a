package verify

import "slices"

// outage is a set of failed edges and the hops that a demand then needs.
type outage struct {
	edges []int
	hops  int // unlimited where the demand is cut off
}

// detours returns a path for d of fewest hops, and for each of its edges the hops that d needs
// once that edge alone has failed. The path is nil where d is cut off already.
//
// This takes two searches, not one per edge (Malik, Mittal and Gupta, 1989). Removing the path's
// i-th edge splits the tree from the sources in two; the best detour leaves the sources' side by
// one other edge, and shortest paths to and from that edge do not use the failed one.
func (g *subgraph) detours(d *demand) (path, hops []int) {
	end := g.grow(&g.out, d.sources, d.targets, true)
	if end < 0 {
		return nil, nil
	}
	g.grow(&g.back, d.targets, nil, true)
	path = g.out.edgesTo(end)
	hops = slices.Repeat([]int{unlimited}, len(path))

	// branches[v] is the number of the path's edges on the tree's path to v. All targets count as one.
	for _, v := range g.out.order {
		switch parent, depth := g.out.parent[v], g.out.hops[v]; {
		case depth == 0:
			g.branches[v] = 0
		case g.back.hops[v] == 0:
			g.branches[v] = len(path)
		case depth <= len(path) && path[depth-1] == parent.edge:
			g.branches[v] = depth
		default:
			g.branches[v] = g.branches[parent.to]
		}
	}
	steps := 0
	for _, v := range g.out.order {
		from := g.branches[v]
		if from == len(path) {
			continue
		}
		for _, l := range g.links[v] {
			steps++
			if g.down[l.edge] || l.edge == path[from] {
				continue
			}
			for i := from; i < g.branches[l.to]; i++ {
				hops[i] = min(hops[i], g.out.hops[v]+1+g.back.hops[l.to])
				steps++
			}
		}
	}
	g.count(steps)
	return path, hops
}

// smallCut returns fewer than size edges that separate d's ends, or nil. They must be connected.
func (g *subgraph) smallCut(d *demand, size int) (cut []int) {
	var filled []int
	for ; size > 0; size-- {
		v := g.grow(&g.out, d.sources, d.targets, false)
		if v < 0 {
			break
		}
		for ; g.out.hops[v] > 0; v = g.out.parent[v].to {
			step := g.out.parent[v]
			g.flow[step.edge] += step.way
			filled = append(filled, step.edge)
		}
	}
	for _, e := range filled {
		g.flow[e] = 0
	}
	if size == 0 {
		return nil
	}
	for _, v := range g.out.order {
		for _, l := range g.links[v] {
			if g.out.hops[l.to] == unlimited {
				cut = append(cut, l.edge)
			}
		}
	}
	return cut
}

// worstOutage returns the failure of at most count edges that leaves d needing the most hops, if
// that is more than floor; otherwise the result has no edges. d must be connected and need at most
// floor hops with no failure. Where the meter passes giveUp first, the result is the worst found
// so far and done is false.
//
// Beyond one failure this is NP-hard, and a higher floor makes it much faster.
func (g *subgraph) worstOutage(d *demand, count, floor int, giveUp int64) (worst outage, done bool) {
	if count > 1 {
		if cut := g.smallCut(d, count+1); cut != nil {
			return outage{cut, unlimited}, true
		}
		if floor >= len(g.links)-1 {
			return outage{hops: floor}, true
		}
	}
	h := hunt{subgraph: g, demand: d, giveUp: giveUp, worst: outage{hops: floor}}
	h.deepen(count)
	return h.worst, !h.abandoned
}

// hunt is a depth-first search for the worst outage. A failure that matters must hit the present
// shortest path, so it branches on that path's edges.
type hunt struct {
	*subgraph
	demand    *demand
	giveUp    int64
	abandoned bool

	failed []int
	spared map[int]bool // edges whose failure an earlier branch has covered
	worst  outage
}

func (h *hunt) deepen(count int) {
	if count == 1 {
		path, hops := h.detours(h.demand)
		for i, e := range path {
			if hops[i] > h.worst.hops {
				h.worst = outage{append(slices.Clone(h.failed), e), hops[i]}
			}
		}
		return
	}
	if h.holds(count + 1) {
		return
	}
	if h.spared == nil {
		h.spared = map[int]bool{}
	}
	path := slices.DeleteFunc(h.fewestHops(h.demand), func(e int) bool { return h.spared[e] })
	for _, e := range path {
		if h.abandoned = h.stopped || h.steps > h.giveUp; h.abandoned {
			break
		}
		h.down[e], h.failed = true, append(h.failed, e)
		h.deepen(count - 1)
		h.down[e], h.failed = false, h.failed[:len(h.failed)-1]
		h.spared[e] = true
	}
	for _, e := range path {
		delete(h.spared, e)
	}
}

// holds reports whether a greedy search finds this many paths, none longer than the worst case so
// far, that share only spared edges. Then one of them outlives any failure of fewer edges.
func (h *hunt) holds(paths int) bool {
	var taken []int
	for ; paths > 0; paths-- {
		path := h.fewestHops(h.demand)
		if hopsOf(path) > h.worst.hops {
			break
		}
		path = slices.DeleteFunc(path, func(e int) bool { return h.spared[e] })
		mark(h.down, path, true)
		taken = append(taken, path...)
	}
	mark(h.down, taken, false)
	return paths == 0
}
