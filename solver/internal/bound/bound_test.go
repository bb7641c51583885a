package bound

import (
	"math"
	"slices"
	"testing"

	"example.com/hopnet/solver/internal/budget"
	"example.com/hopnet/solver/internal/graph"
	"example.com/hopnet/solver/internal/model"
	"example.com/hopnet/solver/internal/testkit"
)

// lagrangian makes some passes, and returns nil if the clock expires.
func lagrangian(p *model.Problem, clock *budget.Clock) *Lagrangian {
	const passes = 60
	l := NewLagrangian(p, clock)
	for pass := 0; pass < passes && l != nil; pass++ {
		l.Step(float64(pass) / passes)
	}
	return l
}

func TestEachBoundHoldsAtAnyStop(t *testing.T) {
	bounds := map[string]func(*model.Problem, *budget.Clock) float64{
		"multicommodity": Multicommodity, "directed": Directed, "Held and Karp": HeldKarp,
		"Lagrangian": func(p *model.Problem, clock *budget.Clock) float64 {
			if l := lagrangian(p, clock); l != nil {
				return l.Bound()
			}
			return 0
		},
	}
	cases, near := 0, map[string]int{}
	for c := range testkit.Cases(t, 3000) {
		cases++
		for name, bound := range bounds {
			clock := budget.Unlimited()
			full := bound(c.Problem, clock)
			if short := bound(c.Problem, budget.ForWork(1+int64(c.Seed*7919)%(1+clock.Work()))); !c.IsBound(full) || !c.IsBound(short) {
				t.Fatalf("%s, %s: %g, and %g when cut short, but the optimum is %g", c.Instance.Name, name, full, short, c.Optimum)
			}
			if full > 0.95*c.Optimum {
				near[name]++
			}
		}
	}
	for name := range bounds {
		if near[name] < cases/50 {
			t.Errorf("%s comes near the optimum in only %d of %d cases", name, near[name], cases)
		}
	}
}

// Forcing an edge into the design is making it free and adding its cost.
func TestAnEdgeCostsTheBoundPlusItsReducedCost(t *testing.T) {
	positive := 0
	for c := range testkit.Cases(t, 800) {
		duals, e := lagrangian(c.Problem, budget.Unlimited()).Duals(), int(c.Seed)%c.M()
		forced := *c.Problem
		forced.Cost = slices.Clone(c.Cost)
		forced.Cost[e] = 0
		if least := c.Cost[e] + testkit.OptimumOf(&forced); duals.Bound+duals.Reduced[e] > least*(1+1e-8) {
			t.Fatalf("%s: with edge %d a design costs %g, not %g + %g", c.Instance.Name, e, least, duals.Bound, duals.Reduced[e])
		}
		if duals.Reduced[e] > 0 && duals.Bound > 0 {
			positive++
		}
	}
	if positive == 0 {
		t.Error("no reduced cost was positive")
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
		for arc := range a.M() {
			if set>>arc&1 == 1 {
				value += a.Cost[2*arc]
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
		a := &Arborescence{Graph: graph.New(g.N, g.U[:arcs], g.V[:arcs])}
		for _, cost := range g.Values(9)[:arcs] {
			a.Cost = append(a.Cost, cost, math.Inf(1))
		}
		uncut := slices.Clone(a.Cost)
		a.Terminals = []Terminal{{g.Targets, math.Inf(1)}, {[]int{1}, 7}, {[]int{2}, []float64{12, math.Inf(1)}[g.IntN(2)]}}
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
		if !slices.Equal(a.Cost, uncut) {
			dropped++
		}
	})
	if dropped == 0 {
		t.Error("no arc was dropped")
	}
}
