package exact

import (
	"cmp"
	"math"
	"testing"

	"example.com/hopnet/solver/generate"
	"example.com/hopnet/solver/internal/budget"
	"example.com/hopnet/solver/internal/master"
	"example.com/hopnet/solver/internal/model"
	"example.com/hopnet/solver/internal/relax"
	"example.com/hopnet/solver/internal/testkit"
	"example.com/hopnet/solver/network"
)

// blindSearch finds nothing by itself, so every good design must come from the branch and cut.
// The real search solves tiny instances unaided, which would hide a cut that loses the optimum.
type blindSearch struct {
	p    *model.Problem
	best *model.Design
}

func (s *blindSearch) Run(int64)           {}
func (s *blindSearch) Round([]float64)     {}
func (s *blindSearch) Best() *model.Design { return s.best }

func (s *blindSearch) Construct() {
	all := make([]int, s.p.M())
	for e := range all {
		all[e] = e
	}
	s.Offer(all)
}

// Offer prices the edges as they are, skipping each demand where that is cheaper or unavoidable.
func (s *blindSearch) Offer(edges []int) {
	design := model.Design{Edges: edges}
	for _, e := range edges {
		design.Value += s.p.Cost[e]
	}
	alone := *s.p
	alone.Cost = make([]float64, s.p.M())
	for i, d := range s.p.Demands {
		alone.Demands = s.p.Demands[i : i+1]
		price, err := testkit.Judge(&alone, model.Design{Edges: edges})
		if err != nil || price > d.Penalty {
			price, design.Skipped = d.Penalty, append(design.Skipped, i)
		}
		design.Value += price
	}
	if design.Value < math.Inf(1) && (s.best == nil || design.Value < s.best.Value) {
		s.best = &design
	}
}

// formulations builds each LP that can serve a problem, whichever chooseTree would prefer.
var formulations = map[string]func(*run, *reduced) formulation{
	"plain":  func(r *run, s *reduced) formulation { return newGeneral(r, s, false, r.Design.Value) },
	"forest": func(r *run, s *reduced) formulation { return newGeneral(r, s, true, r.Design.Value) },
	"layered": func(r *run, s *reduced) formulation {
		if fitsLayers(s.Problem) {
			return newLayered(r, s)
		}
		return newGeneral(r, s, false, r.Design.Value)
	},
}

func solveBlindly(p *model.Problem, clock *budget.Clock, build func(*run, *reduced) formulation) (Outcome, int) {
	r, nodes := newRun(p, clock, &blindSearch{p: p}, nil), 0
	for !r.finished() {
		if s := reduce(r); s != nil {
			if f := build(r, s); f != nil {
				t := newTree(r, f)
				t.search(math.MaxInt64)
				nodes = max(nodes, t.nodes)
			}
		}
	}
	return r.Outcome, nodes
}

func TestEachFormulationAgreesWithBruteForce(t *testing.T) {
	for seed := range testkit.Seeds(1500) {
		in := testkit.Tiny(seed)
		if seed%3 == 0 {
			in = testkit.Spread(in, seed)
		}
		p := testkit.Problem(t, in)
		if p == nil || len(p.Demands) == 0 {
			continue
		}
		optimum, _ := testkit.BruteForce(in)
		if bound := ballBound(p, budget.Unlimited()) + p.Offset; bound > optimum*(1+1e-9) {
			t.Errorf("seed %d: the balls give %g, the optimum is %g", seed, bound, optimum)
		}
		for name, build := range formulations {
			clock := budget.ForWork(2e8)
			out, _ := solveBlindly(p, clock, build)
			if !testkit.Close(out.Design.Value+p.Offset, optimum) || out.Bound < out.Design.Value*(1-1e-6) || out.Bound+p.Offset > optimum*(1+1e-8) {
				t.Errorf("seed %d, %s: design %g and bound %g, optimum %g", seed, name, out.Design.Value, out.Bound, optimum-p.Offset)
			}
			work := 1 + int64(seed*7919)%max(1, clock.Work())
			if out, _ = solveBlindly(p, budget.ForWork(work), build); out.Bound+p.Offset > optimum*(1+1e-8) {
				t.Errorf("seed %d, %s, stopped after %d: bound %g, optimum %g", seed, name, work, out.Bound, optimum-p.Offset)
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
		want := Solve(p, budget.Unlimited(), seed, nil, relax.Options{})
		for name, build := range formulations {
			got, nodes := solveBlindly(p, budget.Unlimited(), build)
			if !testkit.Close(got.Design.Value, want.Design.Value) || !testkit.Close(got.Bound, want.Bound) {
				t.Errorf("%+v, %s: design %g and bound %g, want %g", opts, name, got.Design.Value, got.Bound, want.Design.Value)
			}
			branched += min(1, nodes/3)
		}
	}
	if branched == 0 {
		t.Error("nothing branched")
	}
}

func TestAFullFrontierTurnsDepthFirst(t *testing.T) {
	var f frontier
	push := func(bounds ...float64) {
		for _, bound := range bounds {
			f.push(&node{bound: bound, start: &master.Start{}})
		}
	}
	push(3, 2)
	f.bytes += maxFrontierBytes
	push(1, 5)
	for _, want := range [][2]float64{{1, 5}, {1, 1}, {2, 2}, {3, 3}} {
		if lowest, next := f.lowest(), f.pop().bound; lowest != want[0] || next != want[1] {
			t.Errorf("lowest %g and next %g, want %v", lowest, next, want)
		}
	}
}
