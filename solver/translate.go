package solver

import (
	"cmp"
	"maps"
	"slices"

	"example.com/hopnet/solver/internal/model"
	"example.com/hopnet/solver/network"
)

// translate puts a design in the instance's indices, with the built and required edges added.
func translate(in *network.Instance, p *model.Problem, d *model.Design) *network.Result {
	cable := make(map[int]int, len(d.Edges)+len(p.Kept))
	for _, kept := range p.Kept {
		cable[kept.Edge] = kept.Cable
	}
	// An edge's cables follow one another by falling length. Of several, the last makes no route longer.
	for _, e := range d.Edges {
		cable[p.EdgeOrigin[e]] = p.CableOrigin[e]
	}
	res := &network.Result{Edges: slices.AppendSeq([]int{}, maps.Keys(cable)), Skipped: append([]int{}, p.Unservable...)}
	slices.Sort(res.Edges)
	for _, e := range res.Edges {
		if len(in.Edges[e].Cables) > 0 {
			res.Cables = append(res.Cables, network.CableChoice{Edge: e, Cable: cable[e]})
		}
	}
	for _, i := range d.Skipped {
		res.Skipped = append(res.Skipped, p.DemandOrigin[i])
	}
	slices.Sort(res.Skipped)
	for i, paths := range d.Paths {
		if paths != nil && res.Paths == nil {
			res.Paths = make([][][]int, len(in.Demands))
		}
		for _, path := range shortestFirst(p, &p.Demands[i], paths) {
			res.Paths[p.DemandOrigin[i]] = append(res.Paths[p.DemandOrigin[i]], inOrder(p, p.Demands[i].Sources, path))
		}
	}
	return res
}

// shortestFirst returns disjoint paths by length and then hops, but led by one that meets the working limits.
func shortestFirst(p *model.Problem, d *model.Demand, paths [][]int) [][]int {
	length := func(path []int) (sum float64) {
		for _, e := range path {
			sum += p.Length[e]
		}
		return sum
	}
	paths = slices.Clone(paths)
	slices.SortStableFunc(paths, func(a, b []int) int { return cmp.Or(cmp.Compare(length(a), length(b)), len(a)-len(b)) })
	if working := slices.IndexFunc(paths, func(path []int) bool { return d.Working.Allows(path, p.Delay) }); working > 0 {
		paths[0], paths[working] = paths[working], paths[0]
	}
	return paths
}

// inOrder returns the edges of a path from its source on, as indices into the instance. If they are
// no path, some stay out of order, for the verifier to refuse.
func inOrder(p *model.Problem, sources, path []int) []int {
	path, at := slices.Clone(path), sources
	for k := range path {
		next := k + max(0, slices.IndexFunc(path[k:], func(e int) bool { return slices.Contains(at, p.U[e]) || slices.Contains(at, p.V[e]) }))
		e := path[next]
		if path[next], path[k] = path[k], p.EdgeOrigin[e]; slices.Contains(at, p.U[e]) {
			at = p.V[e : e+1]
		} else {
			at = p.U[e : e+1]
		}
	}
	return path
}
