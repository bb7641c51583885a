package index

import (
	"testing"

	"example.com/hopnet/solver/internal/budget"
	"example.com/hopnet/solver/internal/model"
	"example.com/hopnet/solver/internal/testkit"
)

func TestLeastChargeIsALowerBound(t *testing.T) {
	tight := 0
	for seed, in := range testkit.TinyInstances(400) {
		p := testkit.Problem(t, in)
		if p == nil {
			continue
		}
		clock := budget.Unlimited()
		full, starved, checker := New(p, clock), New(p, clock), model.NewChecker(&p.Network, clock)
		starved.Distances.bytesLeft = 0
		for i := range p.Demands {
			d := &p.Demands[i]
			charge, _ := checker.RoutingCost(d, d.Penalty)
			charge = min(charge, d.Penalty)
			bound := full.Distances.LeastCharge(&full.Demands[i])
			if bound > charge*(1+1e-12) || starved.Distances.LeastCharge(&starved.Demands[i]) != 0 {
				t.Fatalf("seed %d: demand %d pays %v, but its bound is %v", seed, i, charge, bound)
			}
			if charge > 0 && testkit.Close(bound, charge) {
				tight++
			}
		}
	}
	if tight == 0 {
		t.Error("no bound was tight")
	}
}
