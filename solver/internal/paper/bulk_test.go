package paper

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"example.com/hopnet/solver/internal/budget"
	"example.com/hopnet/solver/internal/relax"
	"example.com/hopnet/solver/network"
)

// The LP with a limit on spans must equal LP-HC on the graph that the paper subdivides.
func TestSpanLPEqualsTheLPOfTheSubdivision(t *testing.T) {
	fractional := 0
	for seed := range uint64(25) {
		rng := rand.New(rand.NewPCG(seed, 3))
		whole, divided := mesh(3, 4, seed), newBuilder(12)
		var span []float64
		next := 12
		p := whole.problem(t)
		for e := range p.M() {
			pieces, at := 1<<rng.IntN(2), p.U[e]
			for range pieces - 1 {
				divided.edge(at, next, p.Cost[e]/float64(pieces), 0)
				at, next = next, next+1
			}
			divided.edge(at, p.V[e], p.Cost[e]/float64(pieces), 0)
			span = append(span, float64(pieces))
		}
		for range 6 {
			ends := rng.Perm(12)
			whole.pair(ends[0], ends[1]).Target = nodes(ends[1 : 2+rng.IntN(2)]...)
		}
		divided.Demands, divided.Hops = whole.Demands, new(6)
		p = whole.problem(t)
		x := relax.Solve(withinSpan(p, span, 6), budget.Unlimited(), relax.Options{LooseLimits: true}).X
		value := 0.0
		for e := range x {
			value += p.Cost[e] * x[e]
		}
		if want := relax.Solve(divided.problem(t), budget.Unlimited(), relax.Options{}).Bound; !near(value, want) {
			t.Errorf("seed %d: %g with spans, %g subdivided", seed, value, want)
		}
		if slices.ContainsFunc(x, func(xe float64) bool { return xe > 0.01 && xe < 0.99 }) {
			fractional++
		}
	}
	if fractional == 0 {
		t.Error("every optimum was integral, so little was tested")
	}
}

func TestClassesAndBuckets(t *testing.T) {
	b := newBuilder(4)
	b.Objective = network.BuyAtBulk
	b.edge(0, 1, 1, 0.2) // rounds up to 0.25, the unit
	b.edge(1, 2, 1, 0.5) // 2 units
	b.edge(2, 3, 1, 3)   // 16 units
	for _, d := range []struct {
		target int
		amount float64
	}{{1, 3}, {2, 4}, {3, 2.5}, {3, 0.1}, {3, 0}} {
		b.pair(0, d.target).Amount = &d.amount
	}
	p := b.problem(t)
	out := solve(t, p, 1, network.PaperOptions{})
	judge(t, p, out)
	var amounts, limits []float64
	for _, s := range stepsOf(out.Trace, network.StepClass) {
		amounts = append(amounts, s.Value)
	}
	for _, s := range stepsOf(out.Trace, network.StepBucket) {
		limits = append(limits, s.Hops*s.Value)
	}
	// Paths of 19, 1, 3 and 19 units fall in buckets 5, 1, 2 and 5, whose limits are 2^(j+1) units.
	if !slices.Equal(amounts, []float64{0, 0.125, 4}) || !slices.Equal(limits, []float64{16, 1, 2, 16}) {
		t.Errorf("classes %v, length limits %v", amounts, limits)
	}
}

// A demand that the LP routes for free must not be put on a cheap edge of any length.
func TestZeroLengths(t *testing.T) {
	b := newBuilder(3)
	b.Objective = network.BuyAtBulk
	b.edge(0, 1, 5, 0)
	b.edge(1, 2, 5, 0)
	b.edge(0, 2, 1, 1e-3)
	b.pair(0, 2).Amount = new(1e9)
	if out := solve(t, b.problem(t), 1, network.PaperOptions{}); out.Design.Value != 10 {
		t.Errorf("got %+v", out.Design)
	}
}

func TestWideRangesOfNumbers(t *testing.T) {
	for seed := range uint64(30) {
		rng := rand.New(rand.NewPCG(seed, 4))
		wide := func() float64 {
			if rng.IntN(6) == 0 {
				return 0
			}
			return math.Pow(10, 15*rng.Float64()-6)
		}
		b := mesh(3, 3, seed)
		b.Objective = network.BuyAtBulk
		for e := range b.Edges {
			b.Edges[e].Cost, b.Edges[e].Length = wide(), wide()
		}
		for range 4 {
			ends := rng.Perm(9)
			b.pair(ends[0], ends[1]).Amount = new(wide())
		}
		p := b.problem(t)
		out := solve(t, p, seed, network.PaperOptions{Trees: 16, UnitDemands: seed%2 == 1})
		judge(t, p, out)
		checkTrace(t, p, out)
		// Buying every edge would cost up to 10¹⁵ times the LP.
		if out.Design.Value > 8*out.LP.Bound {
			t.Errorf("seed %d: %g from an LP of %g", seed, out.Design.Value, out.LP.Bound)
		}
	}
}

// Ten edges of length 0 count as a unit each, so h_i is 10 and not 1: the bucket's limit is 32.
func TestShortEdgesRaiseTheBucket(t *testing.T) {
	b := newBuilder(11)
	b.Objective = network.BuyAtBulk
	for v := range 10 {
		b.edge(v, v+1, 1, 0)
	}
	b.pair(0, 10)
	if out := solve(t, b.problem(t), 1, network.PaperOptions{}); stepsOf(out.Trace, network.StepBucket)[0].Hops != 32 || out.Design.Value != 10 {
		t.Errorf("got %+v from %+v", out.Design, stepsOf(out.Trace, network.StepBucket))
	}
}

// The cheap edge is right for building alone, but the class's LP routes on the short one, and the
// bucket's length limit holds the rounding to that.
func TestTheLengthLimitStandsInForRouting(t *testing.T) {
	b := newBuilder(2)
	b.Objective = network.BuyAtBulk
	b.edge(0, 1, 1, 8)
	b.edge(0, 1, 20, 1)
	b.pair(0, 1).Amount = new(4.0)
	if out := solve(t, b.problem(t), 1, network.PaperOptions{}); !slices.Equal(out.Design.Edges, []int{1}) {
		t.Errorf("got %+v", out.Design)
	}
}

// The amount is so small that the LP does not see the detour that it takes. Bucketing it by its
// shortest path would force the dear edge on it.
func TestTinyAmountsAreBucketedByTheirOwnFlow(t *testing.T) {
	b := newBuilder(2)
	b.Objective = network.BuyAtBulk
	b.edge(0, 1, 1e4, 64)
	b.edge(0, 1, 1e6, 1)
	b.pair(0, 1).Amount = new(1e-9)
	if out := solve(t, b.problem(t), 1, network.PaperOptions{}); !slices.Equal(out.Design.Edges, []int{0}) {
		t.Errorf("got %+v", out.Design)
	}
}
