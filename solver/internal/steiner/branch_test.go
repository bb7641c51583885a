package steiner

import (
	"math"
	"testing"

	"example.com/hopnet/solver/internal/bound"
	"example.com/hopnet/solver/internal/branchcut"
	"example.com/hopnet/solver/internal/budget"
	"example.com/hopnet/solver/internal/model"
	"example.com/hopnet/solver/internal/testkit"
)

func (c treeCase) search(t *testing.T, heuristicOff bool, clock *budget.Clock) *branchcut.Bounds {
	bounds := branchcut.NewBounds(bound.Granularity(c.Problem))
	s := New(c.Problem, bounds, clock, 1, func(d *model.Design) { bounds.Improve(judge(t, c.name, c.Problem, d)) })
	s.heuristicOff = heuristicOff
	s.Run(math.MaxInt64)
	return bounds
}

func TestTheSearchAgreesWithBruteForceAtAnyStop(t *testing.T) {
	for c := range treeCases(t, 3000) {
		for _, heuristicOff := range []bool{true, false} {
			clock := budget.ForWork(1e9)
			if b := c.search(t, heuristicOff, clock); !b.Closed() || !testkit.Close(b.Upper(), c.optimum) || !testkit.Close(b.Lower(), c.optimum) || !c.isBound(b.Lower()) {
				t.Fatalf("%s: design %g and bound %g, optimum %g", c.name, b.Upper(), b.Lower(), c.optimum)
			}
			if b := c.search(t, heuristicOff, stopWithin(c.rng, clock)); b.Upper() > 2*c.optimum || !c.isBound(b.Lower()) || b.Closed() && !testkit.Close(b.Upper(), c.optimum) {
				t.Fatalf("%s, cut short: design %g and bound %g, optimum %g", c.name, b.Upper(), b.Lower(), c.optimum)
			}
		}
	}
}

func TestTheTwoBranchesShareTheTrees(t *testing.T) {
	for c := range treeCases(t, 300) {
		in := c.instance()
		for v := range in.N {
			if in.terminal[v] {
				continue
			}
			with, without := branch{in: in, node: v, holds: true}.instance(budget.Unlimited()), branch{in: in, node: v}.instance(budget.Unlimited())
			if got := min(optimumOf(with), optimumOf(without)); !same(got, c.optimum) {
				t.Fatalf("%s: branching on %d makes the optimum %g, not %g", c.name, v, got, c.optimum)
			}
		}
	}
}
