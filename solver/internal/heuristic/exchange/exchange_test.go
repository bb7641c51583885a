package exchange

import (
	"testing"

	"example.com/hopnet/solver/internal/budget"
	"example.com/hopnet/solver/internal/graph"
	"example.com/hopnet/solver/internal/heuristic/fixture"
	"example.com/hopnet/solver/internal/heuristic/index"
	"example.com/hopnet/solver/internal/heuristic/random"
	"example.com/hopnet/solver/internal/testkit"
)

func TestTheValueStaysExact(t *testing.T) {
	problems := fixture.Medium(t, Supports)
	if len(problems) < 2 {
		t.Fatalf("only %d problems fit", len(problems))
	}
	for i, p := range problems {
		clock := budget.Unlimited()
		n := New(index.New(p, clock), random.New(1), clock)
		n.Start(graph.Identity(p.M()))
		fixture.Anneal(t, p, n, func() {
			if exact := fixture.ExactValue(p, n.edges); !testkit.Close(n.Value(), exact) {
				t.Fatalf("problem %d: a design worth %v has value %v", i, exact, n.Value())
			}
		})
	}
}
