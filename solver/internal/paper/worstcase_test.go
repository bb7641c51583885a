package paper

import (
	"slices"
	"testing"

	"example.com/hopnet/solver/internal/budget"
	"example.com/hopnet/solver/internal/model"
	"example.com/hopnet/solver/internal/testkit"
)

func TestWorstCaseAgreesWithEnumeration(t *testing.T) {
	for seed := range uint64(200) {
		p := testkit.Problem(t, testkit.Tiny(seed))
		if p == nil {
			continue
		}
		edges := slices.Repeat([]bool{true}, p.M())
		worst := newWorstCase(p.Graph, edges, budget.Unlimited())
		for _, d := range p.Demands {
			for failures := 0; failures < 4 && d.IsPair(); failures++ {
				if got, want := worst.hops(&d, failures, model.NoLimit), worstHops(p, edges, d, failures, 0); got != want {
					t.Fatalf("seed %d, %d failures: %d hops, not %d", seed, failures, got, want)
				}
			}
		}
	}
}
