package verify

import (
	"math"

	"example.com/hopnet/solver/network"
)

// wholeGraph returns the graph of every edge that is not forbidden.
func (v *Verifier) wholeGraph() *subgraph {
	var edges []int
	for e := range v.in.Edges {
		if v.in.Edges[e].Status != network.Forbidden {
			edges = append(edges, e)
		}
	}
	return v.subgraph(edges)
}

// Probe tests demands one at a time against the design that buys everything it may.
type Probe struct{ graph *subgraph }

// NewProbe returns a Probe that gives each demand about maxSteps. The instance's edges must stay
// as they are; its default limits are read at each call.
func NewProbe(in *network.Instance, maxSteps int64) *Probe {
	return &Probe{New(in, func(steps int64) bool { return steps > maxSteps }).wholeGraph()}
}

// Serves reports whether the demand was shown to be served, and the steps that this took. Its ends
// must not overlap, and each of its nodes must be on an edge.
func (p *Probe) Serves(given *network.Demand) (served bool, steps int64) {
	g := p.graph
	g.reset()
	d := g.resolve(given)
	switch path := g.fewestHops(&d, d.working.delay); {
	case path == nil || len(path) > d.working.hops:
	case d.k == 1:
		served = true
	case d.disjoint:
		served = g.disjointPaths(&d, nil) != nil
	default:
		worst, _ := g.worstOutage(&d, byHops, d.k-1, float64(d.backup.hops), math.MaxInt64)
		served = worst.hazards == nil
	}
	return served && !g.stopped, g.steps
}
