package generate_test

import (
	"reflect"
	"slices"
	"testing"

	"example.com/hopnet/solver/generate"
	"example.com/hopnet/solver/internal/testkit"
	"example.com/hopnet/solver/network"
)

func mustGenerate(t *testing.T, kind string, opts generate.Options) *network.Instance {
	t.Helper()
	in, err := generate.Generate(kind, opts)
	if err == nil {
		err = in.Validate()
	}
	if err != nil {
		t.Fatalf("%s %+v: %v", kind, opts, err)
	}
	return in
}

func servable(in *network.Instance) bool {
	return !slices.ContainsFunc(in.Demands, func(d network.Demand) bool { return !testkit.Servable(in, d) })
}

func TestPlanningInstancesAreFeasibleWithLittleSlack(t *testing.T) {
	for _, kind := range []string{"grid", "geometric", "ring"} {
		for _, opts := range []generate.Options{
			{Delays: true}, {Delays: true, Objective: network.BuyAtBulk}, {Built: 0.2, Required: 0.1, Forbidden: 0.2, Rooted: true},
			{Risks: 0.5}, {Failures: network.NodeFailures, SetSize: 2, K: 3}, {Protection: network.Disjoint, Delays: true},
			{Protection: network.Disjoint, K: 3, Risks: 0.5, Delays: true, NoHopLimit: true},
			{Protection: network.Disjoint, Failures: network.NodeFailures, Risks: 1, Forbidden: 0.1, MaxDelay: 4, BackupDelay: 6},
		} {
			opts.Nodes, opts.Edges = 10, 21
			for opts.Seed = range testkit.Seeds(20) / 2 {
				in := mustGenerate(t, kind, opts)
				if in.Version != network.PlanningVersion || !servable(in) || !reflect.DeepEqual(in, mustGenerate(t, kind, opts)) {
					t.Fatalf("%s %+v is not a feasible, repeatable instance of version 2", kind, opts)
				}
				if tight := *in; opts.Delays {
					if tight.MaxDelay = new(*in.MaxDelay/1.1 - 0.002); servable(&tight) {
						t.Errorf("%s %+v has more than a tenth of slack in its delay", kind, opts)
					}
					in.MaxDelay = nil
				}
				if in.Hops != nil {
					if *in.Hops -= 2; servable(in) {
						t.Errorf("%s %+v has more than a hop of slack", kind, opts)
					}
				}
			}
		}
	}
}

func TestPlanningKeysRaiseTheOptimum(t *testing.T) {
	const seeds = 30
	for name, c := range map[string]struct {
		opts generate.Options
		drop func(*network.Instance)
	}{
		"delays": {generate.Options{Delays: true}, func(in *network.Instance) { in.MaxDelay = nil }},
		"risks": {generate.Options{Risks: 1}, func(in *network.Instance) {
			for e := range in.Edges {
				in.Edges[e].Risks = nil
			}
		}},
	} {
		raised := 0
		c.opts.Nodes, c.opts.Edges, c.opts.Demands = 8, 14, 5
		for c.opts.Seed = range seeds {
			in := mustGenerate(t, "geometric", c.opts)
			with, _ := testkit.BruteForce(in)
			c.drop(in)
			if without, _ := testkit.BruteForce(in); with > without {
				raised++
			}
		}
		if raised < seeds/2 {
			t.Errorf("%s bind on only %d of %d instances", name, raised, seeds)
		}
	}
}

func TestPlanningOptionsKeepTheGraphAndDuctsLeaveOneNode(t *testing.T) {
	plain := mustGenerate(t, "geometric", generate.Options{K: 2})
	in := mustGenerate(t, "geometric", generate.Options{Delays: true, Built: 0.3, Risks: 1})
	ducts := map[string]int{}
	for e, edge := range in.Edges {
		if was := plain.Edges[e]; edge.Source != was.Source || edge.Target != was.Target || edge.Cost != was.Cost {
			t.Errorf("edge %+v was %+v", edge, was)
		}
		for _, duct := range edge.Risks {
			if ducts[duct]++; duct != "duct-"+edge.Source && duct != "duct-"+edge.Target {
				t.Errorf("edge %+v is far from its duct", edge)
			}
		}
	}
	for duct, edges := range ducts {
		if edges < 2 {
			t.Errorf("%s holds %d edges", duct, edges)
		}
	}
}
