package paper

// This file reduces buy-at-bulk to hop-constrained design: demands are split into classes of equal
// amount, lengths become whole numbers of unit edges, and Algorithm 1 buckets each class by the
// length of its LP paths.

import (
	"maps"
	"math"
	"slices"

	"example.com/hopnet/solver/internal/model"
	"example.com/hopnet/solver/internal/relax"
	"example.com/hopnet/solver/internal/route"
	"example.com/hopnet/solver/network"
)

// buyAtBulk rounds amounts and lengths up to powers of two, and serves each class of equal amounts.
func (r *run) buyAtBulk(p *model.Problem) error {
	lengths := make([]float64, p.M())
	for e, length := range p.Length {
		lengths[e] = powerOfTwo(length)
	}
	classes := map[float64][]int{}
	for i, d := range p.Demands {
		amount := powerOfTwo(d.Amount)
		classes[amount] = append(classes[amount], i)
	}
	for _, amount := range slices.Sorted(maps.Keys(classes)) {
		class := restrict(p, classes[amount])
		class.Length = lengths
		for i := range class.Demands {
			class.Demands[i].Amount = amount
		}
		step := network.Step{Kind: network.StepClass, Value: amount, Demands: r.trace.demands(class)}
		if err := r.within(step, func() error { return r.serveClass(class) }); err != nil {
			return err
		}
	}
	return nil
}

// serveClass is Algorithm 1.
func (r *run) serveClass(p *model.Problem) error {
	if !isBulk(p) {
		return r.serve(p, nil) // with no amount to route, any path will do
	}
	lp, err := r.solveLP(p)
	if err != nil {
		return err
	}
	unit, span := scaleLengths(p, lp.X)

	// Edges shorter than the unit count as one unit, which adds at most this to a demand's LP paths.
	short := 0.0
	for e, xe := range lp.X {
		if p.Length[e] < unit {
			short += xe
		}
	}
	short = min(short, float64(p.N-1))
	buckets := map[float64][]int{}
	for i, length := range lp.PathLength {
		_, j := math.Frexp(max(1, length/unit+short) * (1 + lpTolerance)) // 2^(j−1) ≤ h_i < 2^j
		limit := math.Ldexp(1, j+1)
		buckets[limit] = append(buckets[limit], i)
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

// serveBucket runs Algorithm 2 under a limit on the sum of the spans of a path.
func (r *run) serveBucket(p *model.Problem, span []float64, limit float64) error {
	lp := relax.Solve(withinSpan(p, span, limit), r.clock, relax.Options{})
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

// scaleLengths returns the unit ℓ* and each edge's span, the number of unit edges that the paper
// would subdivide it into. Lengths are powers of two or 0, and x is the LP's optimum.
//
// The unit is the shortest length, but at least ℓmax/(r·n·m²) for the longest edge that x uses:
// raising shorter edges to that costs no more than x already pays for that edge.
func scaleLengths(p *model.Problem, x []float64) (unit float64, span []float64) {
	m := float64(p.M())
	longest, shortestPositive := 0.0, math.Inf(1)
	for e, length := range p.Length {
		if x[e] >= min(1/(m*m), 0.25) {
			longest = max(longest, length)
		}
		if length > 0 {
			shortestPositive = min(shortestPositive, length)
		}
	}
	switch size := float64(len(p.Demands)) * float64(p.N) * m * m; {
	case longest > 0:
		unit = max(powerOfTwo(longest/size), slices.Min(p.Length))
	case math.IsInf(shortestPositive, 1):
		unit = 1
	default:
		// The LP routes for free. This unit puts every edge with a length beyond every bucket's limit.
		unit = shortestPositive / powerOfTwo(8*size)
	}
	unit = max(unit, math.SmallestNonzeroFloat64)
	span = make([]float64, p.M())
	for e, length := range p.Length {
		span[e] = max(1, length/unit)
	}
	return unit, span
}
