package steiner

import (
	"slices"
	"testing"

	"example.com/hopnet/solver/internal/budget"
)

// The LP starts without cuts, so the separation must find them all.
func TestTheLPBoundsAtEveryStepAndKeepsTheOptimum(t *testing.T) {
	cases, tight := 0, 0
	for c := range treeCases(t, 1000) {
		in := c.instance()
		if in.M() == 0 {
			continue
		}
		clock, arcs := budget.Unlimited(), in.rootedAt(in.terminals[0])
		pool := newCutPool(arcs, nil, clock)
		lp, cuts := newLagrangian(pool, (c.optimum-in.fixedCost)/float64(len(in.terminals))), newSeparator(pool, slices.Clone(in.terminals[1:]))
		for range 30 {
			cuts.separate(lp.x, c.rng)
			lp.iterate()
			ascent := lp.certify(0, inf)
			if !c.isBound(ascent.Bound+in.fixedCost) || slices.Min(ascent.Reduced) < 0 {
				t.Fatalf("%s: bound %g with reduced costs %v, optimum %g", c.name, ascent.Bound+in.fixedCost, ascent.Reduced, c.optimum)
			}
			arcs.DropDearArcs(ascent, func(lower float64) bool { return !c.isBound(lower + in.fixedCost) }, clock)
			pool.tidy()
		}
		dropped := make([]bool, in.M())
		for e := range dropped {
			dropped[e] = arcs.Cost[2*e] == inf && arcs.Cost[2*e+1] == inf
		}
		if got := optimumOf(in.without(dropped, clock)); !same(got, c.optimum) {
			t.Fatalf("%s: the optimum becomes %g, not %g", c.name, got, c.optimum)
		}
		// With a cutoff of 0 no ascent is added to the LP's own bound.
		if cases++; lp.certify(0, 0).Bound >= 0.99*(c.optimum-in.fixedCost) {
			tight++
		}
	}
	if tight < cases*9/10 {
		t.Errorf("only %d of %d bounds are within 1%%", tight, cases)
	}
}
