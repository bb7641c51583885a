package paper

// This file is Algorithm 2: build a router on the LP's solution, sample τ trees, and from each buy
// the paths of some tree edges.

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"example.com/hopnet/solver/internal/embed"
	"example.com/hopnet/solver/internal/model"
	"example.com/hopnet/solver/network"
)

// The constants that the paper leaves open.
const (
	defaultTrees = 64
	defaultEta   = 0.1
	defaultPhi   = 0.5 // package embed tests that TreeRounding does this well
)

const (
	// lpTolerance is how far an LP value, or a flow made of them, may be from its exact value.
	lpTolerance = 1e-6
	// idleRoundsShown is how many rounds of a rounding are traced even if they buy nothing.
	idleRoundsShown = 3
)

// cleanUp drops the LP values below 1/m², which together carry less than 1/m of any flow, and
// scales the rest up to make good the loss. That bounds the capacities' ratio and the trees' height.
func (r *run) cleanUp(x []float64) []float64 {
	m := float64(max(len(x), 2))
	least := 1 / (m * m)
	clean, dropped := make([]float64, len(x)), make([]bool, len(x))
	for e, xe := range x {
		if xe >= least {
			clean[e] = min(1, xe*(1+1/(m-1)))
		} else {
			dropped[e] = xe > lpTolerance
		}
	}
	r.record(network.Step{Kind: network.StepCleanup, Value: least, Edges: r.trace.edges(dropped), X: r.trace.sparse(clean)})
	return clean
}

// connect is Algorithm 2 for the LP solution x, whose paths have at most h hops, counted in spans
// where span is not nil. It adds to the current part, and returns the router that it used.
func (r *run) connect(p *model.Problem, x, span []float64, h float64) (*embed.Router, error) {
	router, err := r.newRouter(p, x, span, h)
	if err != nil {
		return nil, err
	}
	r.useRouter(router, h)

	flow, demands := cmp.Or(r.opts.Flow, 0.5), float64(len(p.Demands))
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

// rounding is what the paper's three sampling loops differ in.
type rounding struct {
	rounds float64                    // τ
	choose func(t *embed.Tree) []bool // the tree edges to buy
	// succeeded judges the current part. It is told which demands some round has joined on its tree.
	succeeded func(joined []bool) bool
}

// round samples τ trees and buys the paths of the chosen edges of each. That succeeds with
// probability 1/2, so it then samples more until it has.
func (r *run) round(p *model.Problem, router *embed.Router, plan rounding) error {
	planned := cmp.Or(r.opts.Rounds, int(math.Ceil(plan.rounds)))
	// With the paper's constants, failing for this long has a probability below 2⁻¹⁰⁰.
	patience := planned + 1000 + 16*len(router.Trees)
	joined := make([]bool, len(p.Demands))
	done := 0
	for ; done < planned || !plan.succeeded(joined); done++ {
		if done == patience {
			return fmt.Errorf("the rounding left a demand unserved after %d rounds, with nodes excluded from up to %.0f%% of the trees: "+
				"raise hopBudget or trees, lower epsilon or flow, or leave these options out", done, 100*router.Exclusion)
		}
		t := router.Sample(r.rng)
		chosen := plan.choose(t)
		bought := r.buyPaths(t, chosen)
		connects, now := t.Connects(chosen), make([]bool, len(p.Demands))
		for i, d := range p.Demands {
			now[i] = connects(d.Sources, d.Targets)
			joined[i] = joined[i] || now[i]
		}
		if !r.clock.Spend(8*router.Nodes + 4*len(p.Demands)) {
			return errOutOfTime
		}
		r.rounds++
		if done >= planned {
			r.extraRounds++
		}
		if r.trace != nil && (bought || done < idleRoundsShown) {
			r.record(network.Step{
				Kind: network.StepTree, Round: done + 1, Rounds: planned,
				Tree: r.trace.tree(t, chosen), Demands: r.trace.demands(restrict(p, indices(now))),
			})
		}
	}
	r.record(network.Step{Kind: network.StepRounded, Round: done, Rounds: planned, Demands: r.trace.demands(p)})
	return nil
}

// buyPaths adds M(e′) to the part for each chosen tree edge e′, and reports whether the part grew.
func (r *run) buyPaths(t *embed.Tree, chosen []bool) bool {
	grew := false
	for _, v := range t.Order {
		if chosen[v] {
			for _, e := range t.Path[v] {
				grew = grew || !r.part[e]
				r.part[e] = true
			}
		}
	}
	return grew
}

// epsilon is the exclusion probability at which a path of h hops survives with probability 3/4.
func (r *run) epsilon(h float64) float64 { return cmp.Or(r.opts.Epsilon, 1/(4*(h+1))) }

// newRouter builds the router for capacities x and paths of h hops.
func (r *run) newRouter(p *model.Problem, x, span []float64, h float64) (*embed.Router, error) {
	params := embed.Params{
		Epsilon:   r.epsilon(h),
		Trees:     cmp.Or(r.opts.Trees, defaultTrees),
		Eta:       cmp.Or(r.opts.Eta, defaultEta),
		HopBudget: powerOfTwo(h),
	}
	if r.opts.HopBudget > 0 {
		// A user cannot know the unit of a bucket's spans, so H counts the support's longest edge as one.
		longest := 1.0
		for e := range span {
			if x[e] > 0 {
				longest = max(longest, span[e])
			}
		}
		params.HopBudget, params.Fixed = float64(r.opts.HopBudget)*longest, true
	}
	router := embed.NewRouter(p.Graph, x, span, params, r.rng, r.clock)
	if router == nil {
		return nil, errOutOfTime
	}
	return router, nil
}

// powerOfTwo rounds a positive number up to a power of two, and leaves 0 as it is.
func powerOfTwo(v float64) float64 {
	fraction, exponent := math.Frexp(v)
	if fraction <= 0.5 {
		return v
	}
	return math.Ldexp(1, exponent)
}
