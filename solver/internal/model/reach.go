package model

import (
	"slices"

	"example.com/hopnet/solver/internal/graph"
)

// reachCheck looks for a demand's working path. An instance may have half a million demands, so it
// shares what it can between them.
type reachCheck struct {
	*Checker
	components graph.Components // of the Checker's set, once needed

	// The last demand's sources, and their hop distances once a second demand has shared them.
	sources, distance []int
	traced            []bool // by node: its path from those sources is marked as Used
}

// forget is due when the set has changed.
func (r *reachCheck) forget() { r.components, r.sources = nil, nil }

func (r *reachCheck) hasWorkingPath() bool {
	switch d := r.demand; {
	case d.Features.Within(Connectivity):
		return r.connected()
	case !d.Features.Within(PaperFeatures) || !slices.Equal(d.Sources, r.sources):
		r.sources, r.distance = d.Sources, nil
		return r.appendPath(nil, d.Working) != nil
	}
	return r.withinHops()
}

func (r *reachCheck) connected() bool {
	net, d := r.net, r.demand
	if r.components == nil {
		r.components = graph.NewComponents(net.N)
		for e, blocks := range r.blocks {
			if blocks == 0 {
				r.components.Join(net.U[e], net.V[e])
			}
		}
		r.clock.Spend(net.N + 6*net.M())
	}
	if d.IsPair() {
		return r.components.Leader(d.Sources[0]) == r.components.Leader(d.Targets[0])
	}
	holdsSource := map[int]bool{}
	for _, s := range d.Sources {
		holdsSource[r.components.Leader(s)] = true
	}
	return slices.ContainsFunc(d.Targets, func(t int) bool { return holdsSource[r.components.Leader(t)] })
}

// withinHops lets a run of demands from one source, as in rooted and all-pairs instances, share a search.
func (r *reachCheck) withinHops() bool {
	net, d := r.net, r.demand
	if r.distance == nil {
		usable, work := make([]bool, net.M()), 0
		for e := range usable {
			usable[e] = r.blocks[e] == 0
		}
		r.distance, work = net.BreadthFirst(d.Sources, usable)
		r.traced = make([]bool, net.N)
		r.clock.Spend(work + net.M())
	}
	nearest := slices.MinFunc(d.Targets, func(s, t int) int { return r.distance[s] - r.distance[t] })
	if r.distance[nearest] > min(d.Working.Hops, NoLimit-1) {
		return false
	}
	for v := nearest; r.distance[v] > 0 && !r.traced[v]; {
		out := net.Out(v)
		back := out[slices.IndexFunc(out, func(a graph.Arc) bool { return r.blocks[a.Edge()] == 0 && r.distance[a.To] < r.distance[v] })]
		r.traced[v], r.Used[back.Edge()], v = true, true, back.To
		r.clock.Spend(4 + len(out))
	}
	return true
}
