package improve

import (
	"math"
	"slices"
	"testing"

	"example.com/hopnet/solver/internal/budget"
	"example.com/hopnet/solver/internal/model"
	"example.com/hopnet/solver/internal/testkit"
)

// exactValue prices a set of edges with its best skips, by the judge alone. It is +Inf if infeasible.
func exactValue(p *model.Problem, edges []int) float64 {
	total := 0.0
	for _, e := range edges {
		total += p.Cost[e]
	}
	free := *p
	free.Cost = make([]float64, p.M())
	for _, d := range p.Demands {
		free.Demands = []model.Demand{d}
		charge, err := testkit.Judge(&free, model.Design{Edges: edges})
		if err != nil {
			charge = math.Inf(1)
		}
		total += min(charge, d.Penalty)
	}
	return total
}

// checkValid fails unless the design is feasible and its value is the judge's.
func checkValid(t *testing.T, name any, p *model.Problem, d *model.Design) {
	t.Helper()
	if d == nil {
		t.Fatalf("%v: no design", name)
	}
	if value, err := testkit.Judge(p, *d); err != nil || !testkit.Close(value, d.Value) {
		t.Fatalf("%v: design %+v is judged %v, %v", name, d, value, err)
	}
}

// checkPolished also fails if other skips would be cheaper or an edge could go.
func checkPolished(t *testing.T, name any, p *model.Problem, d *model.Design) {
	t.Helper()
	checkValid(t, name, p, d)
	value := exactValue(p, d.Edges)
	if !testkit.Close(value, d.Value) {
		t.Fatalf("%v: design %+v costs %v with the best skips", name, d, value)
	}
	for i, e := range d.Edges {
		without := exactValue(p, slices.Delete(slices.Clone(d.Edges), i, i+1))
		if without < value*(1-1e-12) || (without <= value && p.Cost[e] == 0 && value < 1e6) {
			t.Fatalf("%v: design %+v does not need edge %d", name, d, e)
		}
	}
}

// eachTiny calls f for the feasible ones among count tiny instances.
func eachTiny(t *testing.T, count uint64, f func(seed uint64, p *model.Problem)) {
	for seed := range count {
		if p := testkit.Problem(t, testkit.Tiny(seed)); p != nil {
			f(seed, p)
		}
	}
}

func TestConstructGivesAPolishedDesign(t *testing.T) {
	eachTiny(t, 3000, func(seed uint64, p *model.Problem) {
		s := New(p, budget.Unlimited(), seed)
		s.Construct()
		checkPolished(t, seed, p, s.Best())
	})
}

func TestOfferIsNoWorseThanItsEdges(t *testing.T) {
	eachTiny(t, 3000, func(seed uint64, p *model.Problem) {
		rng := random{seed}
		var edges []int
		for e := range p.M() {
			if rng.below(4) > 0 {
				edges = append(edges, e)
			}
		}
		s := New(p, budget.Unlimited(), seed)
		s.Offer(edges)
		checkPolished(t, seed, p, s.Best())
		if want := exactValue(p, edges); s.Best().Value > want*(1+1e-12) {
			t.Fatalf("seed %d: offered %v at %v, got %+v", seed, edges, want, s.Best())
		}
	})
}
