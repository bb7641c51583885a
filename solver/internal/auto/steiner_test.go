package auto

import (
	"math"
	"math/rand/v2"
	"strconv"
	"testing"

	"example.com/hopnet/solver/internal/budget"
	"example.com/hopnet/solver/internal/heuristic"
	"example.com/hopnet/solver/internal/model"
	"example.com/hopnet/solver/internal/presolve"
	"example.com/hopnet/solver/internal/relax"
	"example.com/hopnet/solver/internal/steiner"
	"example.com/hopnet/solver/internal/testkit"
	"example.com/hopnet/solver/network"
)

// byBranchAndCut solves a problem as if package steiner did not exist.
func byBranchAndCut(p *model.Problem) float64 {
	clock := budget.Unlimited()
	merged := presolve.Demands(p, clock)
	r := newRun(merged, heuristic.New(merged.Problem, clock, 1), clock, nil)
	for r.primal.construct(); !r.finished(); {
		if tree := r.chooseTree(); tree != nil {
			tree.Search(math.MaxInt64)
		}
	}
	return r.bounds.Upper()
}

// Each terminal hangs on a few Steiner nodes at nearly equal costs, as in a covering problem. That defeats the
// reductions and leaves gaps in the LP, and there are too many terminals for the dynamic program.
func TestSteinerTreesAgreeWithBranchAndCut(t *testing.T) {
	for seed := range testkit.Seeds(40) {
		rng, in := rand.New(rand.NewPCG(seed, 0)), &network.Instance{}
		terminals, others := 18+rng.IntN(12), 12+rng.IntN(8)
		join := func(u, v int) {
			in.Edges = append(in.Edges, network.Edge{Source: strconv.Itoa(u), Target: strconv.Itoa(v), Cost: float64(100 + rng.IntN(1+int(seed%3)*10))})
		}
		for v := 1; v < others; v++ {
			join(v, rng.IntN(v))
			join(v, 0)
		}
		for v := others; v < others+terminals; v++ {
			for range 3 {
				join(v, 1+rng.IntN(others-1))
			}
			in.Demands = append(in.Demands, network.Demand{Source: network.NodeSet{"0"}, Target: network.NodeSet{strconv.Itoa(v)}})
		}
		in.Name = "seed " + strconv.Itoa(int(seed))
		p := testkit.Problem(t, in)
		if !steiner.Fits(p) {
			t.Fatalf("%s is not taken for a tree problem", in.Name)
		}
		c, clock := testkit.Case{Problem: p, Instance: in, Optimum: byBranchAndCut(p)}, budget.Unlimited()
		expectOptimum(t, c, Solve(p, clock, seed, func(out Outcome) {
			if !c.IsBound(out.Bound) {
				t.Errorf("%s: bound %g, optimum %g", in.Name, out.Bound, c.Optimum)
			}
		}, relax.Options{}))
		if out := Solve(p, budget.ForWork(1+rng.Int64N(clock.Work())), seed, nil, relax.Options{}); !c.IsBound(out.Bound) {
			t.Errorf("%s, cut short: bound %g, optimum %g", in.Name, out.Bound, c.Optimum)
		}
	}
}
