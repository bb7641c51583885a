package paper

// This file sets the constants of the routers that package embed builds.

import (
	"cmp"
	"math"

	"example.com/hopnet/solver/internal/embed"
	"example.com/hopnet/solver/internal/model"
	"example.com/hopnet/solver/network"
)

// epsilon is the exclusion probability at which a path of h hops survives with probability 3/4.
func (r *run) epsilon(h float64) float64 { return cmp.Or(r.opts.Epsilon, 1/(4*(h+1))) }

// newRouter builds the router for capacities x and paths of h hops.
func (r *run) newRouter(p *model.Problem, x, span []float64, h float64) (*embed.Router, error) {
	params := embed.Params{
		Epsilon:   r.epsilon(h),
		Trees:     r.opts.Trees,
		Eta:       r.opts.Eta,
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

// useRouter reports a router that trees will be sampled from, for paths of h hops.
func (r *run) useRouter(router *embed.Router, h float64) {
	logN, epsilon := lg(float64(router.Nodes)), r.epsilon(h)
	report := network.RouterReport{
		Trees: len(router.Trees), HopBudget: router.HopBudget, Height: router.Height, Unlimited: router.Unlimited,
		Exclusion: router.Exclusion, ExclusionBound: epsilon,
		Dilation: router.Dilation, DilationBound: min(logN*logN*logN/epsilon, math.MaxFloat64),
		Congestion: router.Congestion, CongestionBound: logN * (math.Log2(logN) - math.Log2(epsilon)),
	}
	r.routers = append(r.routers, report)
	r.record(network.Step{Kind: network.StepRouter, Router: &report})
}

// powerOfTwo rounds a positive number up to a power of two, and leaves 0 as it is.
func powerOfTwo(v float64) float64 {
	fraction, exponent := math.Frexp(v)
	if fraction <= 0.5 {
		return v
	}
	return math.Ldexp(1, exponent)
}
