package steiner

import (
	"slices"
	"testing"

	"example.com/hopnet/solver/internal/budget"
)

func TestEachReductionKeepsTheOptimum(t *testing.T) {
	type step = func(*instance, *budget.Clock) *instance
	steps := map[string]step{"long edges": reduction(deleteLongEdges).apply, "short links": reduction(contractShortLinks).apply, "all": reduce}
	shrunk := map[string]int{}
	for c := range treeCases(t, 4000) {
		in := c.instance()
		if got := optimumOf(in); !same(got, c.optimum) || slices.Contains(in.cost, 0) {
			t.Fatalf("%s: the degree tests make the optimum %g, not %g, and leave costs %v", c.name, got, c.optimum, in.cost)
		}
		for name, apply := range steps {
			clock := budget.Unlimited()
			out := apply(in, clock)
			if out == in {
				continue
			}
			shrunk[name]++
			if got, short := optimumOf(out), optimumOf(apply(in, stopWithin(c.rng, clock))); !same(got, c.optimum) || !same(short, c.optimum) {
				t.Fatalf("%s, %s: the optimum becomes %g, and %g when cut short, not %g", c.name, name, got, short, c.optimum)
			}
			if out.M() == 0 {
				c.price(t, out, nil)
			}
		}
	}
	if len(shrunk) < len(steps) {
		t.Errorf("some reductions never applied: %v", shrunk)
	}
}
