package heuristic

import (
	"testing"

	"example.com/hopnet/solver/internal/budget"
)

func TestAllPairsWithoutLimitsShrinkToATree(t *testing.T) {
	for _, k := range []int{1, 2} {
		p := shape{seed: 1, nodes: 16, degree: 8, demands: -1, k: k}.problem()
		s := New(p, budget.Unlimited(), 1)
		s.Run(100_000)
		checkPolished(t, k, p, s.Best())
		if len(s.demands) != p.N-1 {
			t.Errorf("k = %d: kept %d of %d demands, want %d", k, len(s.demands), len(p.Demands), p.N-1)
		}
	}
}

func TestReversedTwinsMerge(t *testing.T) {
	p := shape{seed: 2, nodes: 12, degree: 4, demands: -1, amount: 0.1}.problem()
	count := len(p.Demands)
	for _, d := range p.Demands {
		d.Sources, d.Targets = d.Targets, d.Sources
		p.Demands = append(p.Demands, d)
	}
	s := New(p, budget.Unlimited(), 1)
	s.Run(100_000)
	checkPolished(t, "twins", p, s.Best())
	if len(s.demands) != count {
		t.Errorf("kept %d demands, want %d", len(s.demands), count)
	}
}
