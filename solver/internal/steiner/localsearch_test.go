package steiner

import (
	"testing"

	"example.com/hopnet/solver/internal/budget"
)

func TestEachMoveGainsAndTheDescentLeavesNoInsertion(t *testing.T) {
	moves := map[string]func(s *localSearch, v int) bool{
		"insertion": (*localSearch).insert, "exchange": (*localSearch).exchange, "elimination": (*localSearch).eliminate,
	}
	made := map[string]int{}
	for c := range treeCases(t, 2000) {
		in := c.instance()
		if in.M() == 0 {
			continue
		}
		s, weight := newLocalSearch(in, budget.Unlimited()), make([]float64, 2*in.M())
		for arc := range weight {
			weight[arc] = float64(c.rng.IntN(5))
		}
		for name, move := range moves {
			s.construct(in.terminals[len(in.terminals)-1], weight)
			if before := c.price(t, in, s.edges); s.pass(func(v int) bool { return move(s, v) }) {
				if made[name]++; c.price(t, in, s.edges) > before {
					t.Fatalf("%s: a pass of %s goes from %g to %g", c.name, name, before, in.value(s.edges))
				}
			}
		}
		s.descend()
		value, nodes := c.price(t, in, s.edges), 0
		for _, v := range s.nodes {
			nodes |= 1 << v
		}
		for v := range in.N {
			if with := in.fixedCost + spanningCost(in.U, in.V, in.cost, nodes|1<<v); len(in.Out(v)) <= insertionArcs && with < value*(1-1e-8) {
				t.Fatalf("%s: node %d would bring %g down to %g", c.name, v, value, with)
			}
		}
	}
	if len(made) < len(moves) {
		t.Errorf("some moves were never made: %v", made)
	}
}
