package auto

import (
	"testing"

	"example.com/hopnet/solver/internal/bound"
	"example.com/hopnet/solver/internal/budget"
	"example.com/hopnet/solver/internal/formulation"
	"example.com/hopnet/solver/internal/heuristic"
	"example.com/hopnet/solver/internal/model"
	"example.com/hopnet/solver/internal/presolve"
	"example.com/hopnet/solver/internal/relax"
	"example.com/hopnet/solver/internal/steiner"
	"example.com/hopnet/solver/internal/testkit"
)

func expectOptimum(t *testing.T, c testkit.Case, out Outcome) {
	t.Helper()
	value, err := testkit.Judge(c.Problem, *out.Design)
	if err != nil || !c.IsOptimum(value) || !c.IsOptimum(out.Design.Value) || !c.IsOptimum(out.Bound) || !c.IsBound(out.Bound) {
		t.Errorf("%s: design %g and bound %g, optimum %g; %v", c.Instance.Name, value, out.Bound, c.Optimum, err)
	}
}

func TestEveryReportIsTrueAndTheLastIsAProof(t *testing.T) {
	for c := range testkit.Cases(t, 2000) {
		clock := budget.ForWork(2e8)
		check := func(out Outcome) {
			if !c.IsBound(out.Bound) {
				t.Errorf("%s: bound %g, optimum %g", c.Instance.Name, out.Bound, c.Optimum)
			}
			if out.Design != nil {
				if value, err := testkit.Judge(c.Problem, *out.Design); err != nil || !testkit.Close(value, out.Design.Value) {
					t.Errorf("%s: a design of %g claims %g; %v", c.Instance.Name, value, out.Design.Value, err)
				}
			}
		}
		expectOptimum(t, c, Solve(c.Problem, clock, c.Seed, check, relax.Options{}))
		check(Solve(c.Problem, budget.ForWork(1+int64(c.Seed*7919)%clock.Work()), c.Seed, nil, relax.Options{}))
	}
}

// A disguised problem has constraints that only the Checker enforces. A shortcut that ran because the
// features known to it are absent would lose the optimum.
func TestAnUndeclaredFeatureCostsSpeedButNotTruth(t *testing.T) {
	for c := range testkit.Cases(t, 600) {
		expectOptimum(t, c, Solve(testkit.Disguised(c.Problem), budget.ForWork(2e9), c.Seed, nil, relax.Options{}))
	}
}

func TestNoShortcutRunsOnAnUndeclaredFeature(t *testing.T) {
	clock := budget.Unlimited()
	// Each reports whether the shortcut did anything.
	shortcuts := map[string]func(p *model.Problem) bool{
		"merging demands": func(p *model.Problem) bool { return len(presolve.Demands(p, clock).Demands) < len(p.Demands) },
		"dropping edges": func(p *model.Problem) bool {
			return presolve.Edges(p, func(bound float64) bool { return bound > 10 }, clock).M() < p.M()
		},
		"dual ascent":     func(p *model.Problem) bool { return bound.Multicommodity(p, clock) > 0 },
		"directed ascent": func(p *model.Problem) bool { return bound.Directed(p, clock) > 0 },
		"Held and Karp":   func(p *model.Problem) bool { return bound.HeldKarp(p, clock) > 0 },
		"the Lagrangian":  func(p *model.Problem) bool { return bound.NewLagrangian(p, clock) != nil },
		"rounding bounds": func(p *model.Problem) bool { return bound.Granularity(p) > 0 },
		"the path LP":     func(p *model.Problem) bool { return relax.Solve(p, clock, relax.Options{}).Bound > 0 },
		"the layers":      formulation.FitsLayers,
		"the forest":      formulation.ForestMayPay,
		"Steiner trees":   steiner.Fits,
		"Steiner forests": steiner.FitsForest,
		"local search":    func(p *model.Problem) bool { return p.Features().Within(heuristic.Supports) },
	}
	ran := map[string]bool{}
	for c := range testkit.Cases(t, 600) {
		for name, runs := range shortcuts {
			if ran[name] = ran[name] || runs(c.Problem); runs(testkit.Disguised(c.Problem)) {
				t.Errorf("%s: %s ran", c.Instance.Name, name)
			}
		}
	}
	for name := range shortcuts {
		if !ran[name] {
			t.Errorf("%s never ran on the problems as they are, so nothing was shown", name)
		}
	}
}
