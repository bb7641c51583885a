package steiner

import (
	"testing"

	"example.com/hopnet/solver/internal/budget"
)

func TestTheDynamicProgramAgreesWithBruteForce(t *testing.T) {
	for c := range treeCases(t, 3000) {
		in := c.instance()
		if in.M() == 0 {
			continue
		}
		// A weak ascent and no cutoff leave the most to the program.
		arcs, cutoff := in.rootedAt(in.terminals[c.rng.IntN(len(in.terminals))]), []float64{inf, c.optimum * (1 + 1e-9)}[c.rng.IntN(2)]
		ascent := arcs.Ascend(0, 2*c.rng.Float64()*(c.optimum-in.fixedCost), budget.Unlimited())
		discards := func(lower float64) bool { return lower+in.fixedCost >= cutoff }
		arcs.DropDearArcs(ascent, discards, budget.Unlimited())
		clock := budget.Unlimited()
		lower, tree := solveBySubsets(in, arcs, ascent, discards, clock)
		if tree == nil || !same(c.price(t, in, tree), c.optimum) || !same(lower+in.fixedCost, c.optimum) {
			t.Fatalf("%s: tree %v and bound %g, optimum %g", c.name, tree, lower+in.fixedCost, c.optimum)
		}
		if lower, _ := solveBySubsets(in, arcs, ascent, discards, stopWithin(c.rng, clock)); !c.isBound(lower + in.fixedCost) {
			t.Fatalf("%s: bound %g when cut short, optimum %g", c.name, lower+in.fixedCost, c.optimum)
		}
	}
}
