package ruin

import (
	"testing"

	"example.com/hopnet/solver/internal/budget"
	"example.com/hopnet/solver/internal/heuristic/fixture"
	"example.com/hopnet/solver/internal/heuristic/index"
	"example.com/hopnet/solver/internal/heuristic/random"
	"example.com/hopnet/solver/internal/heuristic/solution"
	"example.com/hopnet/solver/internal/testkit"
)

func TestMovesKeepTheSolutionValidAndItsNetworkClean(t *testing.T) {
	for i, p := range fixture.Medium(t, Supports) {
		clock := budget.Unlimited()
		x := index.New(p, clock)
		w := solution.NewWorkspace(x, clock)
		for d := range p.Demands {
			w.Router.ServeAtAnyCost(d)
		}
		w.Finish(0, false)
		s := w.Solution
		fixture.Anneal(t, p, New(x, w, random.New(1), clock), func() {
			if value, err := testkit.Judge(p, *s.Design()); err != nil || value > s.Value*(1+1e-9) {
				t.Fatalf("problem %d: a solution of value %v is judged %v, %v", i, s.Value, value, err)
			}
			for e, price := range p.Cost {
				if s.Uses[e] > 0 {
					price = 0
				}
				if s.Net.Price[e] != price || s.Net.IsOpen[e] != (price == 0) {
					t.Fatalf("problem %d: edge %d is left at price %v, want %v", i, e, s.Net.Price[e], price)
				}
			}
		})
	}
}
