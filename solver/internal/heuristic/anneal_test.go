package heuristic

import (
	"slices"
	"testing"

	"example.com/hopnet/solver/internal/budget"
	"example.com/hopnet/solver/internal/testkit"
)

// The walkers keep their objectives by increments, and a slip there would only show as weak results.
func TestWalkersKnowTheirObjective(t *testing.T) {
	exchangers, levellers := 0, 0
	for i, shape := range mediumShapes {
		p := shape.problem()
		s := New(p, budget.Unlimited(), 1)
		s.Construct()
		s.hire()
		for _, r := range s.runners {
			s.adopt(s.walk.plan, narrow(s.best.Edges))
			r.start(s.walk.bought)
			_, isExchanger := r.walker.(*exchanger)
			if _, isLeveller := r.walker.(*leveller); isLeveller {
				levellers++
			} else if isExchanger {
				exchangers++
			}
			for moves, checks := 0, 0; checks < 60; moves++ {
				if moves > 100_000 {
					t.Fatalf("shape %d: %T is stuck", i, r.walker)
				}
				before := r.objective()
				if !r.move(before+s.typicalCost()*s.rng.exponential(), s.typicalCost()) || r.objective() == before {
					continue
				}
				checks++
				var edges []int
				for _, e := range r.edgeList() {
					edges = append(edges, int(e))
				}
				slices.Sort(edges)
				exact, mustMatch := exactValue(p, edges), isExchanger || (!s.routed && !s.prizes)
				if !testkit.Close(exact, r.objective()) && (mustMatch || exact > r.objective()) {
					t.Fatalf("shape %d: %T says %v of a design worth %v", i, r.walker, r.objective(), exact)
				}
			}
		}
	}
	if exchangers != 2 || levellers != 2 {
		t.Errorf("%d shapes had an exchanger and %d a leveller, want 2 of each", exchangers, levellers)
	}
}

func TestRunAllocatesNextToNothing(t *testing.T) {
	for i, shape := range mediumShapes {
		s := New(shape.problem(), budget.Unlimited(), 1)
		s.Run(5_000_000)
		if n := testing.AllocsPerRun(5, func() { s.Run(1_000_000) }); n > 20 {
			t.Errorf("shape %d: %v allocations per million units of work", i, n)
		}
	}
}
