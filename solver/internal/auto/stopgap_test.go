package auto

import (
	"testing"

	"example.com/hopnet/solver/internal/budget"
	"example.com/hopnet/solver/internal/testkit"
)

func TestTheStopgapIsADesign(t *testing.T) {
	problems, smaller := 0, 0
	for _, in := range testkit.TinyInstances(4000) {
		p := testkit.Problem(t, in)
		if p == nil {
			continue
		}
		design := spanningDesign(p, budget.Unlimited())
		if _, err := testkit.Judge(p, *design); err != nil {
			t.Fatalf("%s: %v", in.Name, err)
		}
		if problems++; len(design.Edges) < p.M() {
			smaller++
		}
	}
	if smaller < problems*3/4 {
		t.Errorf("only %d of %d leave an edge out", smaller, problems)
	}
}
