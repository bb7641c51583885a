package paper

import (
	"fmt"
	"math"
	"reflect"
	"strings"
	"testing"

	"example.com/hopnet/solver/internal/budget"
	"example.com/hopnet/solver/internal/model"
	"example.com/hopnet/solver/internal/testkit"
	"example.com/hopnet/solver/network"
)

func TestTinyInstances(t *testing.T) {
	seen := map[string]int{}
	for seed := range uint64(500) {
		p := testkit.Problem(t, testkit.Tiny(seed))
		if p == nil || Covers(p) != nil {
			continue
		}
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			opts := network.PaperOptions{Trees: 16}
			out := solve(t, p, seed, opts)
			judge(t, p, out)
			checkTrace(t, p, out)
			untraced, _ := Solve(p, budget.Unlimited(), Config{Seed: seed, Options: opts})
			if !reflect.DeepEqual(untraced.Design, out.Design) || !reflect.DeepEqual(untraced.Report, out.Report) || untraced.Trace != nil {
				t.Errorf("the same seed gave %+v with a trace and %+v without", out.Design, untraced.Design)
			}
			if len(out.Design.Edges) > 0 {
				seen[fmt.Sprint(out.Report.Algorithm, " prize ", out.Report.Threshold != nil)]++
			}
		})
	}
	if len(seen) != 12 {
		t.Errorf("six algorithms and their prize-collecting forms should have run; got %v", seen)
	}
}

func TestSuite(t *testing.T) {
	for name, want := range map[string]network.PaperAlgorithm{
		"forest-germany50":      network.SteinerForest,
		"prize-geo40":           network.SteinerForest,
		"sets-germany50":        network.SetConnectivity,
		"bulk-polska":           network.BulkPairs,
		"bulk-sets-geo50":       network.BulkSets,
		"fault3-rooted-di-yuan": network.SingleSource,
		"fault-polska":          network.Junctions,
	} {
		t.Run(name, func(t *testing.T) {
			in, reference := testkit.Suite(t, name)
			p := testkit.Problem(t, in)
			out := solve(t, p, 1, network.PaperOptions{})
			judge(t, p, out)
			checkTrace(t, p, out)
			if out.Report.Algorithm != want || !near(out.LP.Bound+p.Offset, *reference.LP) || out.Report.SupportBought != len(out.Design.Edges) {
				t.Errorf("%s gave %g from an LP of %g", out.Report.Algorithm, out.Design.Value, out.LP.Bound)
			}
			for _, router := range out.Report.Routers {
				if router.Exclusion > router.ExclusionBound || router.Dilation > router.DilationBound || router.Congestion > router.CongestionBound {
					t.Errorf("a router passes a bound: %+v", router)
				}
			}
		})
	}
}

// everyAlgorithm returns a small problem for each, with penalties on some demands.
func everyAlgorithm(t *testing.T) map[string]*model.Problem {
	problems := map[string]*model.Problem{}
	for _, name := range []string{"forest", "sets", "bulk", "single-source", "junctions"} {
		b := mesh(3, 3, 1)
		b.pair(0, 8)
		b.pair(0, 5).Penalty = new(25.0)
		switch name {
		case "sets":
			b.pair(2, 6).Target = nodes(6, 7)
		case "bulk":
			b.Objective = network.BuyAtBulk
			b.pair(2, 6).Amount = new(5.0)
		case "single-source":
			b.K = new(3)
		case "junctions":
			b.K = new(2)
			b.pair(2, 6)
		}
		problems[name] = b.problem(t)
	}
	return problems
}

func TestStoppingAtAnyPointIsHonest(t *testing.T) {
	opts := network.PaperOptions{Trees: 8, Rounds: 4}
	for name, p := range everyAlgorithm(t) {
		t.Run(name, func(t *testing.T) {
			clock := budget.Unlimited()
			whole, _ := Solve(p, clock, Config{Seed: 1, Options: opts})
			judge(t, p, whole)
			const stops = 60
			for i := range int64(stops) {
				limit := clock.Work() * i / stops
				short := budget.ForWork(limit)
				out, err := Solve(p, short, Config{Seed: 1, Options: opts, Trace: true})
				if err != nil || short.Work() > limit+20_000 || out.LP.Bound > whole.LP.Bound*(1+1e-6) {
					t.Fatalf("with %d work: spent %d, bound %g, error %v", limit, short.Work(), out.LP.Bound, err)
				}
				if (out.Design != nil) != strings.Contains(out.Note, "time limit") || (out.Design == nil && out.Note != "") {
					t.Fatalf("with %d work: design %v, note %q", limit, out.Design, out.Note)
				}
				if out.Design != nil {
					judge(t, p, out)
				}
			}
		})
	}
}

func TestNothingToServe(t *testing.T) {
	out := solve(t, newBuilder(0).problem(t), 1, network.PaperOptions{})
	if len(out.Design.Edges) != 0 || out.Design.Value != 0 || math.IsNaN(out.Report.CostBound) {
		t.Errorf("got %+v, %+v", out.Design, out.Report)
	}
}

func TestBadOptionsAreNamed(t *testing.T) {
	p := everyAlgorithm(t)["forest"]
	for name, opts := range map[string]network.PaperOptions{
		"epsilon": {Epsilon: 0.34}, "rounds": {Rounds: -1}, "hopBudget": {HopBudget: -8}, "trees": {Trees: 5000},
		"eta": {Eta: math.NaN()}, "flow": {Flow: 1.5}, "phi": {Phi: math.Inf(1)}, "repeats": {Repeats: -1},
		"large": {Large: 1.1}, "junctionHops": {JunctionHops: -1},
	} {
		if _, err := Solve(p, budget.Unlimited(), Config{Seed: 1, Options: opts}); err == nil || !strings.Contains(err.Error(), "option "+name) {
			t.Errorf("%s: got %v", name, err)
		}
	}
}

// Every legal option gives a design or says why not, and a report and trace that JSON can hold.
func TestExtremeOptions(t *testing.T) {
	for name, p := range everyAlgorithm(t) {
		for _, opts := range []network.PaperOptions{
			{Epsilon: math.SmallestNonzeroFloat64, Trees: 4, Eta: 10, Rounds: 1, Repeats: 1, Flow: 1},
			{Epsilon: 0.333, Trees: 1, Flow: 0.001, Phi: 1},
			{HopBudget: 1, Trees: 4},
			{HopBudget: 1_000_000, Trees: 4, Rounds: 2},
			{Large: 1, JunctionHops: 1_000_000, UnitDemands: true, Trees: 4},
			{Large: 0.0001, JunctionHops: 3, Trees: 4},
		} {
			out, err := Solve(p, budget.Unlimited(), Config{Seed: 1, Options: opts, Trace: true})
			if err != nil || (out.Design == nil) != strings.Contains(out.Note, "raise hopBudget") {
				t.Fatalf("%s with %+v: error %v, note %q", name, opts, err, out.Note)
			}
			if opts.HopBudget == 1 && out.Design != nil {
				t.Errorf("%s: a budget of one hop cuts every edge, and yet there is a design", name)
			}
			if out.Design != nil {
				judge(t, p, out)
			}
			checkTrace(t, p, out)
		}
	}
}
