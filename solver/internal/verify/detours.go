package verify

import "slices"

// detours returns a path for d of fewest hops, and for each of its edges the hops that d needs
// once that edge alone has failed. It heeds no delay. The path is nil where d is cut off already.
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
			if g.down[l.edge] > 0 || l.edge == path[from] {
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
