package paper

// This file is Algorithm 1, which reduces buy-at-bulk to hop-constrained design: it buckets each
// class of amounts by the length of its LP paths, and serves each bucket under a length limit.

import (
	"maps"
	"math"
	"slices"

	"example.com/hopnet/solver/internal/graph"
	"example.com/hopnet/solver/internal/model"
	"example.com/hopnet/solver/internal/relax"
	"example.com/hopnet/solver/internal/route"
	"example.com/hopnet/solver/network"
)

// buyAtBulk serves each class of amounts on its own.
func (r *run) buyAtBulk(p *model.Problem) error {
	for _, c := range amountClasses(p, r.opts.UnitDemands) {
		class := c.problem(p)
		step := network.Step{Kind: network.StepClass, Value: c.amount, Demands: r.trace.demands(class)}
		if r.opts.UnitDemands && c.amount > 0 {
			step.Shares = r.trace.shares(class, c.copies)
		}
		if err := r.within(step, func() error { return r.serveClass(class, c.unitDemands()) }); err != nil {
			return err
		}
	}
	return nil
}

// serveClass is Algorithm 1, for a class that stands for so many demands of one amount.
func (r *run) serveClass(p *model.Problem, unitDemands float64) error {
	if !isBulk(p) {
		return r.serve(p, nil) // with no amount to route, any path will do
	}
	lp, err := r.solveLP(p)
	if err != nil {
		return err
	}
	unit, span := scaleLengths(p, lp.X, unitDemands)
	buckets := map[float64][]int{}
	for i, length := range r.pathLengths(p, lp.X, span) {
		_, j := math.Frexp(length * (1 + lpTolerance)) // 2^(j−1) ≤ h_i < 2^j
		limit := math.Ldexp(1, j+1)
		buckets[limit] = append(buckets[limit], i)
	}
	if r.clock.Expired() {
		return errOutOfTime
	}
	for _, limit := range slices.Sorted(maps.Keys(buckets)) {
		bucket := restrict(p, buckets[limit])
		step := network.Step{Kind: network.StepBucket, Hops: limit, Value: unit, Demands: r.trace.demands(bucket)}
		if err := r.within(step, func() error { return r.serveBucket(bucket, span, limit) }); err != nil {
			return err
		}
	}
	return nil
}

// pathLengths returns h_i = Σ ℓ(p)·f(p) for each demand, in spans: the length of its shortest unit
// flow under the capacities x. The LP's own routing costs will not do, since they leave out that a
// short edge counts as a whole unit, and lose the flows of tiny amounts in rounding errors.
func (r *run) pathLengths(p *model.Problem, x, span []float64) []float64 {
	flow, capacity, length := graph.NewFlow(p.Graph, r.clock), graph.PerArc(x), graph.PerArc(span)
	targets, noEstimates, lengths := route.Unmeasured(p.N), make([]float64, p.N), make([]float64, len(p.Demands))
	for i := 0; i < len(lengths) && !r.clock.Expired(); i++ {
		d := &p.Demands[i]
		targets.Mark(d.Targets, true)
		sent, total, _ := flow.MinCost(p.Graph, capacity, length, d.Sources, targets.Hops, noEstimates, 1-lpTolerance/2, math.MaxFloat64)
		targets.Mark(d.Targets, false)
		lengths[i] = total / sent
	}
	return lengths
}

// serveBucket runs Algorithm 2 under a limit on the sum of the spans of a path.
func (r *run) serveBucket(p *model.Problem, span []float64, limit float64) error {
	r.enter(network.PhaseLP)
	// The limit is two to four times the length of the paths that the class's LP chose.
	lp := relax.Solve(withinSpan(p, span, limit), r.clock, relax.Options{LooseLimits: true})
	if !lp.Solved {
		return unsolved(r.clock)
	}
	r.record(network.Step{Kind: network.StepLP, Value: lp.Bound, Hops: limit, Demands: r.trace.demands(p), X: r.trace.sparse(lp.X)})
	_, err := r.connect(p, r.cleanUp(lp.X), span, limit)
	return err
}

// withinSpan returns the problem of LP-HC for a bucket. The paper subdivides each edge into unit
// edges and limits hops; with spans as delays, a delay limit gives the same LP without that.
func withinSpan(p *model.Problem, span []float64, limit float64) *model.Problem {
	bucket, allowed := *p, route.Limit{Hops: model.NoLimit, Delay: limit}
	bucket.Delay, bucket.Demands = span, slices.Clone(p.Demands)
	for i := range bucket.Demands {
		d := &bucket.Demands[i]
		d.Working, d.Backup, d.Amount = allowed, allowed, 0
		d.Features = d.Features&^model.RoutingCosts | model.DelayLimits
	}
	return &bucket
}
