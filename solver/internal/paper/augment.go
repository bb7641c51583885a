package paper

// This file is the single-source fault-tolerant algorithm: a Steiner forest H₁, then Algorithm 3
// for ℓ = 1 … k − 1.

import (
	"cmp"
	"math"

	"example.com/hopnet/solver/internal/embed"
	"example.com/hopnet/solver/internal/model"
	"example.com/hopnet/solver/network"
)

const (
	// augmentFlow is f, the flow that a tree carries around a set of failures with probability 1/3.
	augmentFlow = 0.25
	// leastSigma is the lowest guess at σ, and sigmaGrowth the least factor by which one is raised.
	leastSigma, sigmaGrowth = 1, 1.25
)

// singleSource builds the current part for demands that share the root and one k, from their LP
// solution x.
func (r *run) singleSource(p *model.Problem, root int, x []float64) error {
	x = r.cleanUp(x)
	router, err := r.connect(p, x, nil, float64(longestLimit(p)))
	for level := 1; err == nil && level < p.Demands[0].K; level++ {
		r.enter(network.PhaseAugmentation)
		hops := r.makeMinimal(p, level)
		if r.clock.Expired() {
			return errOutOfTime
		}
		r.record(network.Step{Kind: network.StepMinimal, K: level, Hops: float64(hops), Root: &root})
		router, err = r.augment(p, x, level, hops, router.Congestion)
	}
	return err
}

// makeMinimal drops edges from H_ℓ until each is needed for (h_ℓ, ℓ)-hop-connectivity, and returns
// h_ℓ. That is the least limit, from h up, that H_ℓ meets.
func (r *run) makeMinimal(p *model.Problem, level int) int {
	worst := newWorstCase(p.Graph, r.part, r.clock)
	stretch := max(1, worst.stretch(p.Demands, level))
	for _, e := range indices(r.part) {
		r.part[e] = false
		r.part[e] = !worst.servesAll(p.Demands, level, stretch)
	}
	return scaled(longestLimit(p), stretch)
}

// augment is Algorithm 3. It extends H_ℓ, which serves every terminal in the given hops after
// ℓ − 1 failures, to survive ℓ. It takes a first guess at σ, and returns the router that it used.
func (r *run) augment(p *model.Problem, x []float64, level, hops int, sigma float64) (*embed.Router, error) {
	h := float64(longestLimit(p))
	// The cap depends on σ and σ on the capped capacities. The analysis needs only that the router
	// is no more congested than the cap assumed, so the guess rises until that holds.
	var router *embed.Router
	var capped []float64
	var large []bool
	for sigma = max(sigma, leastSigma); ; sigma = max(router.Congestion, sigmaGrowth*sigma) {
		capped, large = capCapacities(x, r.part, r.capacityCap(level, sigma))
		var err error
		if router, err = r.newRouter(p, capped, nil, h); err != nil {
			return nil, err
		}
		if r.opts.Large > 0 {
			sigma = router.Congestion // The cap is fixed, so there is nothing to guess.
		}
		if router.Congestion <= sigma {
			break
		}
	}
	unite(r.part, large)
	r.record(network.Step{
		Kind: network.StepAugment, K: level + 1, Sigma: sigma, Value: r.capacityCap(level, sigma),
		Edges: r.trace.edges(large), X: r.trace.sparse(capped),
	})
	r.depth++
	defer func() { r.depth-- }()
	r.useRouter(router, h)

	// The proof's route crosses two components of diameter (8ℓ + 4)·h_ℓ and one tree path.
	limit := int(min(float64(2*(8*level+4)*hops)+router.Dilation, float64(p.N)))
	worst := newWorstCase(p.Graph, r.part, r.clock)
	flow := cmp.Or(r.opts.Flow, augmentFlow)
	return router, r.round(p, router, rounding{
		rounds: 3 / cmp.Or(r.opts.Phi, defaultPhi) * (math.Ln2 + float64(2*level)*math.Log(float64(p.N))),
		choose: func(t *embed.Tree) []bool { return t.Round(flow, r.opts.Repeats, r.rng, r.clock) },
		succeeded: func([]bool) bool {
			for i := range p.Demands {
				if worst.hops(&p.Demands[i], level, limit) > limit {
					return false
				}
			}
			return true
		},
	})
}

// capacityCap is 1/(4ℓσ): low enough that ℓ failed edges carry at most 1/4 of a tree's flow.
// It is also the threshold of LARGE.
func (r *run) capacityCap(level int, sigma float64) float64 {
	return cmp.Or(r.opts.Large, 1/(4*float64(level)*sigma))
}

// capCapacities returns x̃, which is the cap on LARGE and on the edges held and x on the rest, and LARGE.
func capCapacities(x []float64, held []bool, limit float64) (capped []float64, large []bool) {
	capped, large = make([]float64, len(x)), make([]bool, len(x))
	for e, xe := range x {
		capped[e], large[e] = xe, xe > limit
		if large[e] || held[e] {
			capped[e] = limit
		}
	}
	return capped, large
}
