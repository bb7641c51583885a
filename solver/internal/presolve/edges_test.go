package presolve

import (
	"slices"
	"testing"

	"example.com/hopnet/solver/internal/budget"
	"example.com/hopnet/solver/internal/testkit"
)

func TestEachEdgeReductionKeepsTheOptimum(t *testing.T) {
	dropped := map[string]int{}
	for c := range testkit.Cases(t, 3000) {
		for _, reduction := range edgeReductions {
			r := unreduced(c.Problem, func(bound float64) bool { return bound > c.Optimum*(1+1e-6)+1e-9*c.Offset }, budget.Unlimited())
			if !c.Features().Within(reduction.supports) {
				continue
			}
			if r.drop(reduction.find(r)); r.M() == c.M() {
				continue
			}
			dropped[reduction.name]++
			if got := testkit.OptimumOf(r.Problem); !c.IsOptimum(got) {
				t.Fatalf("%s: dropping %s makes the optimum %g, not %g", c.Instance.Name, reduction.name, got, c.Optimum)
			}
			for e, origin := range r.Origin {
				if r.EdgeOrigin[e] != c.EdgeOrigin[origin] || !slices.IsSorted(r.Origin) {
					t.Fatalf("%s: origins %v after dropping %s", c.Instance.Name, r.Origin, reduction.name)
				}
			}
		}
	}
	if len(dropped) < len(edgeReductions) {
		t.Errorf("some reductions never dropped an edge: %v", dropped)
	}
}
