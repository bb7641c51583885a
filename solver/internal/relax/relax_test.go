package relax

import (
	"math"
	"strings"
	"testing"

	"example.com/hopnet/solver/internal/budget"
	"example.com/hopnet/solver/internal/graph"
	"example.com/hopnet/solver/internal/model"
	"example.com/hopnet/solver/internal/route"
	"example.com/hopnet/solver/internal/testkit"
)

func pair(s, t, k int) model.Demand {
	anyPaths := model.Requirement{Working: route.Unlimited, Backup: route.Unlimited, K: k}
	return model.Demand{Sources: []int{s}, Targets: []int{t}, Requirement: anyPaths, Penalty: math.Inf(1)}
}

func triangle(demands ...model.Demand) *model.Problem {
	net := model.Network{Graph: graph.New(3, []int{0, 1, 2}, []int{1, 2, 0}), Cost: []float64{2, 2, 2}, Length: make([]float64, 3), Delay: make([]float64, 3)}
	return &model.Problem{Network: net, Demands: demands}
}

func TestSuiteValues(t *testing.T) {
	for _, name := range testkit.SuiteNames(t) {
		in, reference := testkit.Suite(t, name)
		if reference.LP == nil || testing.Short() && !strings.HasSuffix(name, "polska") {
			continue
		}
		if got := Solve(testkit.Problem(t, in), budget.Unlimited(), Options{}); !got.Solved || math.Abs(got.Bound / *reference.LP - 1) > 1e-7 {
			t.Errorf("%s: %.10g, want %.10g", name, got.Bound, *reference.LP)
		}
	}
}

func TestTheSolutionCostsItsValue(t *testing.T) {
	// In these two a hop-limited flow exactly fills its paths, so its price is easily overstated.
	seeds := []uint64{5243, 17037}
	for seed := range testkit.Seeds(1500) {
		seeds = append(seeds, seed)
	}
	for _, seed := range seeds {
		p := testkit.Problem(t, testkit.Spread(testkit.Tiny(seed), seed))
		if p == nil {
			continue
		}
		s := Solve(p, budget.Unlimited(), Options{})
		cost := s.RoutingCost
		for e, x := range s.X {
			cost += p.Cost[e] * x
		}
		for i, d := range p.Demands {
			if s.Z[i] > 0 {
				cost += d.Penalty * s.Z[i]
			}
		}
		if !s.Solved || !testkit.Close(cost, s.Bound) {
			t.Errorf("seed %d: solved %v at %g, but the point costs %g", seed, s.Solved, s.Bound, cost)
		}
	}
}

func TestHalvesSpanATriangle(t *testing.T) {
	if s := Solve(triangle(pair(0, 1, 1), pair(1, 2, 1)), budget.Unlimited(), Options{}); math.Abs(s.Bound-3) > 1e-9 || s.X[0] != 0.5 {
		t.Errorf("got %+v", s)
	}
}

// The cheap edges set the first scale, and the failure then calls for one far beyond the Ceiling.
func TestPricesBeyondTheCeilingArePaid(t *testing.T) {
	p := triangle(pair(0, 1, 2))
	p.Cost = []float64{1e-6, 1e9, 1e-6}
	if s := Solve(p, budget.Unlimited(), Options{}); !s.Solved || math.Abs(s.Bound/1e9-1) > 1e-9 {
		t.Errorf("got %+v", s)
	}
}

func TestSharesSpreadWhereThatIsCheaper(t *testing.T) {
	s, y := SolveShared(triangle(pair(0, 1, 2), pair(0, 2, 2)), []int{0, 1}, budget.Unlimited())
	if !s.Solved || math.Abs(s.Bound-3) > 1e-9 || math.Abs(y[0]-0.5) > 1e-9 {
		t.Errorf("got %+v with shares %v", s, y)
	}
}
