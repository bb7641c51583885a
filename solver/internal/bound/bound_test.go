package bound

import (
	"math"
	"slices"
	"testing"

	"example.com/hopnet/solver/internal/budget"
	"example.com/hopnet/solver/internal/graph"
	"example.com/hopnet/solver/internal/testkit"
)

func TestMulticommodityIsABoundAtAnyStop(t *testing.T) {
	cases, tight := 0, 0
	for c := range testkit.Cases(t, 3000) {
		clock := budget.Unlimited()
		full := Multicommodity(c.Problem, clock)
		if short := Multicommodity(c.Problem, budget.ForWork(1+int64(c.Seed*7919)%clock.Work())); !c.IsBound(full) || !c.IsBound(short) {
			t.Fatalf("%s: %g, and %g when cut short, but the optimum is %g", c.Instance.Name, full, short, c.Optimum)
		}
		if cases++; c.IsOptimum(full) {
			tight++
		}
	}
	if tight < cases/5 {
		t.Errorf("only %d of %d bounds are tight", tight, cases)
	}
}

func TestGranularityDividesTheOptimum(t *testing.T) {
	found := 0
	for c := range testkit.Cases(t, 1000) {
		if step := Granularity(c.Problem); step > 0 {
			if found++; !c.IsOptimum(step * math.Round(c.Optimum/step)) {
				t.Fatalf("%s: %g does not divide %g", c.Instance.Name, step, c.Optimum)
			}
		}
	}
	if found == 0 {
		t.Error("no problem had one")
	}
}

// cheapestArborescence tries every set of arcs.
func cheapestArborescence(a *Arborescence) float64 {
	best := math.Inf(1)
	for set := range 1 << a.M() {
		value, reached := 0.0, 1
		for range a.N {
			for arc := range a.M() {
				reached |= (set >> arc & (reached >> a.U[arc]) & 1) << a.V[arc]
			}
		}
		for arc, cost := range a.Cost {
			if set>>arc&1 == 1 {
				value += cost
			}
		}
		for _, terminal := range a.Terminals {
			if !slices.ContainsFunc(terminal.Nodes, func(v int) bool { return reached>>v&1 == 1 }) {
				value += terminal.Penalty
			}
		}
		best = min(best, value)
	}
	return best
}

func TestAnAscentBoundsTheArborescenceAndKeepsItsArcs(t *testing.T) {
	dropped := 0
	testkit.EachMultigraph(t, 600, func(g testkit.Multigraph) {
		arcs := min(g.M(), 10)
		a := &Arborescence{Graph: graph.New(g.N, g.U[:arcs], g.V[:arcs]), Cost: g.Values(9)[:arcs]}
		a.Terminals = []Terminal{{g.Targets, math.Inf(1)}, {[]int{1}, 7}, {[]int{2}, 12}}
		want := cheapestArborescence(a)
		ascent := a.Ascend(g.IntN(3), math.Inf(1), budget.Unlimited())
		if math.IsInf(want, 1) != math.IsInf(ascent.Bound, 1) || ascent.Bound > want {
			t.Errorf("bound %g, optimum %g", ascent.Bound, want)
		}
		if math.IsInf(want, 1) {
			return
		}
		a.DropDearArcs(ascent, func(bound float64) bool { return bound > want }, budget.Unlimited())
		if got := cheapestArborescence(a); got != want {
			t.Errorf("the optimum becomes %g, not %g", got, want)
		}
		if slices.Contains(a.Cost, math.Inf(1)) {
			dropped++
		}
	})
	if dropped == 0 {
		t.Error("no arc was dropped")
	}
}
