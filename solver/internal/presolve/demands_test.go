package presolve

import (
	"testing"

	"example.com/hopnet/solver/internal/budget"
	"example.com/hopnet/solver/internal/model"
	"example.com/hopnet/solver/internal/testkit"
)

// Merging must keep every design and its value, not only the best.
func TestMergedDemandsKeepEveryDesign(t *testing.T) {
	merged := 0
	for c := range testkit.Cases(t, 3000) {
		m := Demands(c.Problem, budget.Unlimited())
		if len(m.Demands) == len(c.Demands) {
			continue
		}
		merged++
		if got := testkit.OptimumOf(m.Problem); !c.IsOptimum(got) {
			t.Fatalf("%s: the optimum becomes %g, not %g", c.Instance.Name, got, c.Optimum)
		}
		var edges []int
		for e := range c.M() {
			if uint64(e)%5 != c.Seed%7 {
				edges = append(edges, e)
			}
		}
		if design := model.NewChecker(&m.Network, budget.Unlimited()).Price(m.Demands, edges); design != nil {
			if value, err := testkit.Judge(c.Problem, *m.Restore(design)); err != nil || !testkit.Close(value, design.Value) {
				t.Fatalf("%s: a design of %g comes back as %g; %v", c.Instance.Name, design.Value, value, err)
			}
		}
	}
	if merged == 0 {
		t.Error("nothing was merged")
	}
}
