package formulation_test

import (
	"cmp"
	"math"
	"testing"

	"example.com/hopnet/solver/generate"
	"example.com/hopnet/solver/internal/auto"
	"example.com/hopnet/solver/internal/bound"
	"example.com/hopnet/solver/internal/branchcut"
	"example.com/hopnet/solver/internal/budget"
	"example.com/hopnet/solver/internal/formulation"
	"example.com/hopnet/solver/internal/model"
	"example.com/hopnet/solver/internal/presolve"
	"example.com/hopnet/solver/internal/relax"
	"example.com/hopnet/solver/internal/testkit"
	"example.com/hopnet/solver/network"
)

// pricing finds nothing by itself, so every good design must come from the branch and cut. The local
// search solves tiny instances unaided, which would hide a cut that loses the optimum.
type pricing struct {
	t      *testing.T
	p      *model.Problem
	f      formulation.Formulation
	bounds *branchcut.Bounds
}

func (*pricing) Round([]float64) {}
func (*pricing) Interleave()     {}
func (*pricing) Work() int64     { return 0 }

func (h *pricing) Offer(point []float64) {
	x := make([]float64, h.p.M())
	h.f.AddEdgeValues(point, x)
	h.price(func(e int) bool { return x[e] > 0.5 })
}

func (h *pricing) price(bought func(e int) bool) {
	var edges []int
	for e := range h.p.M() {
		if bought(e) {
			edges = append(edges, e)
		}
	}
	design := model.NewChecker(&h.p.Network, budget.Unlimited()).Price(h.p.Demands, edges)
	if design == nil || design.Value >= h.bounds.Upper() {
		return
	}
	if value, err := testkit.Judge(h.p, *design); err != nil || !testkit.Close(value, design.Value) {
		h.t.Fatalf("edges %v are priced %g, but cost %g; %v", edges, design.Value, value, err)
	}
	h.bounds.Improve(design.Value)
}

type builder func(formulation.Setting, float64) formulation.Formulation

// buildersFor lists each formulation that can serve a problem, whichever method auto would prefer.
func buildersFor(p *model.Problem) map[string]builder {
	all := map[string]builder{"plain": formulation.NewPlain, "forest": formulation.NewForest}
	all["plain from duals"] = func(s formulation.Setting, value float64) formulation.Formulation {
		if l := bound.NewLagrangian(p, s.Clock); l != nil {
			for pass := range 20 {
				l.Step(float64(pass) / 20)
			}
			s.Duals = l.Duals()
		}
		return formulation.NewPlain(s, value)
	}
	if formulation.FitsLayers(p) {
		all["layered"] = func(s formulation.Setting, _ float64) formulation.Formulation { return formulation.NewLayered(s) }
	}
	return all
}

// solve returns the bounds at the end, and the most nodes of any tree.
func solve(t *testing.T, p *model.Problem, build builder, clock *budget.Clock) (bounds *branchcut.Bounds, nodes int) {
	h := &pricing{t: t, p: p, bounds: branchcut.NewBounds(bound.Granularity(p))}
	h.price(func(int) bool { return true })
	for !h.bounds.Closed() && !clock.Expired() {
		s := formulation.Setting{Bounds: h.bounds, Clock: clock, Round: func(func([]float64)) {}, Interleave: h.Interleave}
		if s.Reduced = presolve.Edges(p, h.bounds.Discards, clock); s.Reduced == nil {
			break
		}
		if h.f = build(s, h.bounds.Upper()); h.f != nil {
			tree := branchcut.NewTree(h.f, h, h.bounds, clock)
			tree.Search(math.MaxInt64)
			nodes = max(nodes, tree.Nodes())
		}
	}
	return h.bounds, nodes
}

func TestEachFormulationAgreesWithBruteForce(t *testing.T) {
	for c := range testkit.Cases(t, 4000) {
		for name, build := range buildersFor(c.Problem) {
			clock := budget.ForWork(2e8)
			if b, _ := solve(t, c.Problem, build, clock); !c.IsOptimum(b.Upper()) || b.Lower() < b.Upper()*(1-1e-6) || !c.IsBound(b.Lower()) {
				t.Errorf("%s, %s: design %g and bound %g, optimum %g", c.Instance.Name, name, b.Upper(), b.Lower(), c.Optimum)
			}
			work := 1 + int64(c.Seed*7919)%max(1, clock.Work())
			if b, _ := solve(t, c.Problem, build, budget.ForWork(work)); !c.IsBound(b.Lower()) {
				t.Errorf("%s, %s, stopped after %d: bound %g, optimum %g", c.Instance.Name, name, work, b.Lower(), c.Optimum)
			}
		}
	}
}

// Instances too large for brute force need real branching. The formulations and the local search
// have little in common, so each checks the others.
func TestFormulationsAgreeWhereTheyMustBranch(t *testing.T) {
	families := []generate.Options{
		{}, {NoHopLimit: true}, {Rooted: true, Hops: 3}, {Rooted: true, Penalties: 0.6, SetSize: 2}, {SetSize: 2}, {Penalties: 0.7},
		{K: 2}, {K: 2, Penalties: 0.5, Hops: 3, BackupHops: 4}, {K: 3, Demands: 4},
		{Objective: network.BuyAtBulk}, {Objective: network.BuyAtBulk, Hops: 3, Penalties: 0.3}, {Objective: network.BuyAtBulk, Rooted: true},
	}
	branched := 0
	for seed := range testkit.Seeds(48) {
		opts := families[int(seed)%len(families)]
		opts.Seed, opts.Nodes, opts.Edges, opts.Demands = seed, 13, 34, cmp.Or(opts.Demands, 9)
		in, err := generate.Generate("geometric", opts)
		if err != nil {
			t.Fatal(err)
		}
		p := testkit.Problem(t, in)
		want := auto.Solve(p, budget.Unlimited(), seed, nil, relax.Options{})
		for name, build := range buildersFor(p) {
			got, nodes := solve(t, p, build, budget.Unlimited())
			if !testkit.Close(got.Upper(), want.Design.Value) || !testkit.Close(got.Lower(), want.Bound) {
				t.Errorf("%+v, %s: design %g and bound %g, want %g", opts, name, got.Upper(), got.Lower(), want.Design.Value)
			}
			branched += min(1, nodes/3)
		}
	}
	if branched == 0 {
		t.Error("nothing branched")
	}
}
