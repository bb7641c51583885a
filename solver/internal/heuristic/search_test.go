package heuristic

import (
	"math"
	"reflect"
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
	eachTiny(t, 2000, func(seed uint64, p *model.Problem) {
		s := New(p, budget.Unlimited(), seed)
		s.Construct()
		checkPolished(t, seed, p, s.Best())
	})
}

func TestOfferIsNoWorseThanItsEdges(t *testing.T) {
	eachTiny(t, 2000, func(seed uint64, p *model.Problem) {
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

// solve runs a search in slices until it reaches target or has done the given work.
func solve(p *model.Problem, seed uint64, target float64, work int64) *Search {
	clock := budget.Unlimited()
	s := New(p, clock, seed)
	for s.Construct(); s.Best().Value > target*(1+1e-8) && clock.Work() < work; {
		s.Run(10_000)
	}
	return s
}

func TestRunFindsTheOptimumOfTinyInstances(t *testing.T) {
	eachTiny(t, 1200, func(seed uint64, p *model.Problem) {
		optimum, _ := testkit.BruteForce(testkit.Tiny(seed))
		best := solve(p, seed, optimum-p.Offset, 2_000_000).Best()
		checkPolished(t, seed, p, best)
		if !testkit.Close(best.Value+p.Offset, optimum) {
			t.Errorf("seed %d: found %v, optimum %v", seed, best.Value+p.Offset, optimum)
		}
	})
}

func TestRunMatchesTheSuite(t *testing.T) {
	for _, name := range testkit.SuiteNames(t) {
		in, reference := testkit.Suite(t, name)
		p := testkit.Problem(t, in)
		best := solve(p, 1, reference.Best-p.Offset, 300_000_000).Best()
		checkValid(t, name, p, best)
		value := best.Value + p.Offset
		if !testkit.Close(value, reference.Best) && (value > reference.Best || reference.Proven) {
			t.Errorf("%s: found %v, reference %+v", name, value, reference)
		}
	}
}

// exercise makes every kind of call at random, and shows each new best design to check.
func exercise(p *model.Problem, clock *budget.Clock, seed uint64, calls int, check func(*model.Design)) *model.Design {
	s, rng := New(p, clock, seed), random{seed}
	s.Construct()
	var last *model.Design
	for range calls {
		switch rng.below(8) {
		case 0:
			x := make([]float64, p.M())
			for e := range x {
				x[e] = float64(rng.below(4)) / 3
			}
			s.Round(x)
		case 1:
			s.Offer(slices.DeleteFunc(upTo(p.M()), func(int) bool { return rng.below(2) == 0 }))
		default:
			s.Run(10_000)
		}
		if s.Best() != last {
			last = s.Best()
			check(last)
		}
	}
	return last
}

func upTo(n int) []int {
	all := make([]int, n)
	for i := range all {
		all[i] = i
	}
	return all
}

func TestEveryBestIsPolishedAndBetter(t *testing.T) {
	eachTiny(t, 1000, func(seed uint64, p *model.Problem) {
		previous := inf
		exercise(p, budget.Unlimited(), seed, 25, func(d *model.Design) {
			checkPolished(t, seed, p, d)
			if d.Value >= previous {
				t.Fatalf("seed %d: %v follows %v", seed, d.Value, previous)
			}
			previous = d.Value
		})
	})
}

func TestExpiryAtAnyPointLeavesAValidDesign(t *testing.T) {
	for i, shape := range mediumShapes {
		p := shape.problem()
		for limit := int64(1); limit < 2_000_000; limit += limit/2 + 1000 {
			clock := budget.ForWork(limit)
			best := exercise(p, clock, uint64(limit), 200, func(*model.Design) {})
			checkValid(t, i, p, best)
			if clock.Work() > limit+1_000_000 || (limit > 1_000_000 && clock.Work() > limit+50_000) {
				t.Fatalf("shape %d: did %d work with a limit of %d", i, clock.Work(), limit)
			}
		}
	}
}

func TestEqualSeedsGiveEqualDesigns(t *testing.T) {
	for i, shape := range mediumShapes {
		p := shape.problem()
		run := func() *model.Design { return exercise(p, budget.Unlimited(), 7, 60, func(*model.Design) {}) }
		if a, b := run(), run(); !reflect.DeepEqual(a, b) {
			t.Errorf("shape %d: %+v, then %+v", i, a, b)
		}
	}
}

func TestLargeProblemsGetADesignSoonAndImprove(t *testing.T) {
	for i, shape := range []shape{
		{nodes: 1000, degree: 9, demands: 200, hops: 15},
		{nodes: 1000, degree: 9, demands: 200, amount: 0.1},
		{nodes: 1000, degree: 9, demands: 200, hops: 20, k: 2},
		{nodes: 100, degree: 6, demands: -1, hops: 10},
	} {
		p, clock := shape.problem(), budget.Unlimited()
		s := New(p, clock, 1)
		s.Construct()
		first := s.Best()
		if clock.Work() > 40_000_000 {
			t.Errorf("shape %d: the first design took %d work", i, clock.Work())
		}
		for s.Best().Value > 0.98*first.Value && clock.Work() < 300_000_000 {
			s.Run(1_000_000)
		}
		checkValid(t, i, p, s.Best())
		if s.Best().Value > 0.98*first.Value {
			t.Errorf("shape %d: from %v only to %v", i, first.Value, s.Best().Value)
		}
	}
}

func TestConstructFallsBackOnEverything(t *testing.T) {
	p, clock := shape{nodes: 150, degree: 6, demands: -1, hops: 16, k: 2}.problem(), budget.ForWork(1)
	s := New(p, clock, 1)
	s.Construct()
	if got := s.Best(); got == nil || len(got.Edges) != p.M() || len(got.Skipped) > 0 {
		t.Errorf("got %+v, want all %d edges", got, p.M())
	}
	if clock.Work() > graceWork*3/2 {
		t.Errorf("did %d work after the deadline", clock.Work())
	}
}

func TestEverythingIsPricedExactly(t *testing.T) {
	priced := 0
	eachTiny(t, 1000, func(seed uint64, p *model.Problem) {
		s := New(p, budget.Unlimited(), seed)
		all := s.everything()
		if all == nil && s.routed {
			return
		}
		checkValid(t, seed, p, all)
		if want := exactValue(p, all.Edges); !testkit.Close(all.Value, want) {
			t.Fatalf("seed %d: value %v, want %v", seed, all.Value, want)
		}
		if s.routed {
			priced++
		}
	})
	if priced == 0 {
		t.Error("no problem with routing costs was priced")
	}
}
