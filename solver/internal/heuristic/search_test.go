package heuristic

import (
	"reflect"
	"slices"
	"testing"

	"example.com/hopnet/solver/internal/budget"
	"example.com/hopnet/solver/internal/heuristic/fixture"
	"example.com/hopnet/solver/internal/heuristic/random"
	"example.com/hopnet/solver/internal/model"
	"example.com/hopnet/solver/internal/testkit"
	"example.com/hopnet/solver/network"
)

// checkPruned fails unless the design is valid, no other skips would be cheaper and no edge could go.
func checkPruned(t *testing.T, name any, p *model.Problem, d *model.Design) {
	t.Helper()
	fixture.CheckValid(t, name, p, d)
	if p.Features().Has(model.DisjointPaths) {
		return // the search for disjoint paths is rationed
	}
	value := fixture.ExactValue(p, d.Edges)
	if !testkit.Close(value, d.Value) {
		t.Fatalf("%v: design %+v costs %v with the best skips", name, d, value)
	}
	for i, e := range d.Edges {
		without := fixture.ExactValue(p, slices.Delete(slices.Clone(d.Edges), i, i+1))
		if without < value*(1-1e-11) || (without <= value && p.Cost[e] == 0 && value < 1e6) {
			t.Fatalf("%v: design %+v does not need edge %d", name, d, e)
		}
	}
}

// eachTiny calls f for the feasible ones among count tiny instances, of both format versions.
func eachTiny(t *testing.T, count uint64, f func(seed uint64, in *network.Instance, p *model.Problem)) {
	for seed, in := range testkit.TinyInstances(count) {
		if p := testkit.Problem(t, in); p != nil {
			f(seed, in, p)
		}
	}
}

func TestConstructGivesAPrunedDesign(t *testing.T) {
	eachTiny(t, 2000, func(seed uint64, _ *network.Instance, p *model.Problem) {
		s := New(p, budget.Unlimited(), seed)
		s.Construct()
		checkPruned(t, seed, p, s.Best())
	})
}

func randomEdges(p *model.Problem, share float64, rng *random.Source) (edges []int) {
	for e := range p.M() {
		if rng.Chance(share) {
			edges = append(edges, e)
		}
	}
	return edges
}

func TestOfferIsNoWorseThanItsEdges(t *testing.T) {
	eachTiny(t, 3000, func(seed uint64, _ *network.Instance, p *model.Problem) {
		edges := randomEdges(p, 0.75, random.New(seed))
		s := New(p, budget.Unlimited(), seed)
		s.Offer(edges)
		checkPruned(t, seed, p, s.Best())
		if want := fixture.ExactValue(p, edges); s.Best().Value > want*(1+1e-11) {
			t.Fatalf("seed %d: offered %v at %v, got %+v", seed, edges, want, s.Best())
		}
	})
}

// solve runs a search in slices until it reaches target or has done the given work.
func solve(p *model.Problem, seed uint64, target float64, work int64) *model.Design {
	clock := budget.Unlimited()
	s := New(p, clock, seed)
	for s.Construct(); s.Best().Value > target*(1+1e-8) && clock.Work() < work; {
		s.Run(10_000)
	}
	return s.Best()
}

func TestRunFindsTheOptimumOfTinyInstances(t *testing.T) {
	eachTiny(t, 2400, func(seed uint64, in *network.Instance, p *model.Problem) {
		optimum, _ := testkit.BruteForce(in)
		best := solve(p, seed, optimum-p.Offset, 2_000_000)
		checkPruned(t, seed, p, best)
		if !testkit.Close(best.Value+p.Offset, optimum) {
			t.Errorf("seed %d: found %v, optimum %v", seed, best.Value+p.Offset, optimum)
		}
	})
}

// exercise makes every kind of call at random, and shows each new best design to check.
func exercise(p *model.Problem, clock *budget.Clock, seed uint64, calls int, check func(*model.Design)) *model.Design {
	s, rng := New(p, clock, seed), random.New(seed)
	s.Construct()
	var last *model.Design
	for range calls {
		switch rng.Below(8) {
		case 0:
			x := make([]float64, p.M())
			for e := range x {
				x[e] = float64(rng.Below(4)) / 3
			}
			s.Round(x)
		case 1:
			s.Offer(randomEdges(p, 0.5, rng))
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

func TestEveryBestIsPrunedAndBetter(t *testing.T) {
	eachTiny(t, 800, func(seed uint64, _ *network.Instance, p *model.Problem) {
		previous := inf
		exercise(p, budget.Unlimited(), seed, 20, func(d *model.Design) {
			checkPruned(t, seed, p, d)
			if d.Value >= previous {
				t.Fatalf("seed %d: %v follows %v", seed, d.Value, previous)
			}
			previous = d.Value
		})
	})
}

func TestExpiryAtAnyPointLeavesAValidDesign(t *testing.T) {
	eachTiny(t, 3000, func(seed uint64, _ *network.Instance, p *model.Problem) {
		limit := 1 + random.New(seed).Below(1<<(9+seed%7))
		exercise(p, budget.ForWork(int64(limit)), seed, 8, func(d *model.Design) { fixture.CheckValid(t, seed, p, d) })
	})
	for i, p := range fixture.Medium(t, Supports) {
		for limit := int64(1); limit < 2_000_000; limit += limit/2 + 1000 {
			clock := budget.ForWork(limit)
			fixture.CheckValid(t, i, p, exercise(p, clock, uint64(limit), 200, func(*model.Design) {}))
			if clock.Work() > limit+50_000 {
				t.Fatalf("problem %d: did %d work with a limit of %d", i, clock.Work(), limit)
			}
		}
	}
}

func TestEqualSeedsGiveEqualDesigns(t *testing.T) {
	for i, p := range fixture.Medium(t, Supports) {
		run := func() *model.Design { return exercise(p, budget.Unlimited(), 7, 40, func(*model.Design) {}) }
		if a, b := run(), run(); !reflect.DeepEqual(a, b) {
			t.Errorf("problem %d: %+v, then %+v", i, a, b)
		}
	}
}
