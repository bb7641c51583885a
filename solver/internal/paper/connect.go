package paper

// This file is Algorithm 2: build a router on the LP's solution, sample τ trees, and from each buy
// the paths of some tree edges.

import (
	"cmp"
	"math"
	"slices"

	"example.com/hopnet/solver/internal/embed"
	"example.com/hopnet/solver/internal/model"
	"example.com/hopnet/solver/network"
)

const (
	// connectFlow is f, the flow that a tree carries for a demand with probability 1/2.
	connectFlow = 0.5
	// defaultPhi is φ, which the paper leaves open. Package embed tests that TreeRounding does this well.
	defaultPhi = 0.5
	// lpTolerance is how far an LP value, or a flow made of them, may be from its exact value.
	lpTolerance = 1e-6
	// lpGrid is the step to which LP values are rounded, so that the simplex's last bits decide no ties.
	lpGrid = 1e-9
)

// cleanUp drops the LP values below 1/m², which together carry less than 1/m of any flow, and
// scales the rest up to make good the loss. That bounds the capacities' ratio and the trees' height.
func (r *run) cleanUp(x []float64) []float64 {
	least := cleanUpThreshold(len(x))
	clean, dropped := make([]float64, len(x)), make([]bool, len(x))
	for e, xe := range x {
		if xe = math.Round(xe/lpGrid) * lpGrid; xe >= least {
			clean[e] = min(1, xe*cleanUpScale(len(x)))
		} else {
			dropped[e] = xe > lpTolerance
		}
		r.support[e] = r.support[e] || clean[e] > 0 || dropped[e]
	}
	r.record(network.Step{Kind: network.StepCleanup, Value: least, Edges: r.trace.edges(dropped), X: r.trace.sparse(clean)})
	return clean
}

// cleanUpThreshold is 1/m², the least LP value that counts. A lone edge counts as two.
func cleanUpThreshold(edges int) float64 {
	m := float64(max(edges, 2))
	return 1 / (m * m)
}

// cleanUpScale is 1 + 1/(m − 1), the factor on the values that remain.
func cleanUpScale(edges int) float64 { return 1 + 1/float64(max(edges, 2)-1) }

// connect is Algorithm 2 for the LP solution x, whose paths have at most h hops, counted in spans
// where span is not nil. It adds to the current part, and returns the router that it used.
func (r *run) connect(p *model.Problem, x, span []float64, h float64) (*embed.Router, error) {
	r.enter(network.PhaseRouter)
	router, err := r.newRouter(p, x, span, h)
	if err != nil {
		return nil, err
	}
	r.useRouter(router, h)

	r.enter(network.PhaseRounding)
	flow, demands := cmp.Or(r.opts.Flow, connectFlow), float64(len(p.Demands))
	plan := rounding{
		rounds: math.Log2(2 * demands),
		choose: func(t *embed.Tree) []bool { return r.pairPaths(p, t, flow) },
	}
	if !allPairs(p.Demands) {
		plan.rounds = 2 / cmp.Or(r.opts.Phi, defaultPhi) * math.Log(2*demands)
		plan.choose = func(t *embed.Tree) []bool { return t.Round(flow, r.opts.Repeats, r.rng, r.clock) }
	}
	// A demand that chosen tree edges have joined has a path of at most the router's dilation.
	plan.succeeded = func(joined []bool) bool { return !slices.Contains(joined, false) }
	return router, r.round(p, router, plan)
}

// pairPaths is the Steiner forest's choice: the tree path of each pair, if y carries the flow on it.
func (r *run) pairPaths(p *model.Problem, t *embed.Tree, flow float64) []bool {
	chosen := make([]bool, len(t.Parent))
	var path []int
	for _, d := range p.Demands {
		var joined bool
		path, joined = t.Between(d.Sources[0], d.Targets[0], path[:0])
		if joined && !slices.ContainsFunc(path, func(v int) bool { return t.Y[v] < flow-lpTolerance }) {
			for _, v := range path {
				chosen[v] = true
			}
		}
	}
	r.clock.Spend(len(p.Demands) * (t.Height + 1))
	return chosen
}
