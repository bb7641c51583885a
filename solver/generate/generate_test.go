package generate_test

import (
	"fmt"
	"math"
	"reflect"
	"slices"
	"strings"
	"testing"

	"example.com/hopnet/solver/generate"
	"example.com/hopnet/solver/internal/testkit"
	"example.com/hopnet/solver/network"
)

var kinds = []string{"grid", "geometric", "ring", "complete"}

// feasible generates an instance and checks that every one of its demands can be served.
func feasible(t *testing.T, kind string, opts generate.Options) *network.Instance {
	t.Helper()
	in, err := generate.Generate(kind, opts)
	if err != nil {
		t.Fatalf("%s %+v: %v", kind, opts, err)
	}
	if p := testkit.Problem(t, in); p == nil || len(p.Demands) != len(in.Demands) || len(p.Demands) == 0 {
		t.Fatalf("%s %+v: not every demand needs edges and can be served", kind, opts)
	}
	return in
}

func TestEveryKindIsFeasibleAndRepeatable(t *testing.T) {
	for _, kind := range kinds {
		for _, opts := range []generate.Options{
			{}, {Nodes: 2}, {Nodes: 3, K: 2}, {Nodes: 7}, {K: 2}, {K: 3, Rooted: true}, {K: 5}, {Hops: 2}, {K: 2, Hops: 3, BackupHops: 5},
			{SetSize: 3}, {Nodes: 6, SetSize: 3}, {Penalties: 1}, {Objective: network.BuyAtBulk}, {NoHopLimit: true},
		} {
			for opts.Seed = range 10 {
				if in := feasible(t, kind, opts); !reflect.DeepEqual(in, feasible(t, kind, opts)) {
					t.Fatalf("%s %+v differs between runs", kind, opts)
				}
			}
		}
		if reflect.DeepEqual(feasible(t, kind, generate.Options{Seed: 1}).Edges, feasible(t, kind, generate.Options{Seed: 2}).Edges) {
			t.Errorf("%s ignores its seed", kind)
		}
	}
}

func TestOptionsShapeTheInstance(t *testing.T) {
	in := feasible(t, "geometric", generate.Options{Nodes: 20, Edges: 55, Demands: 19, Rooted: true, SetSize: 2, Penalties: 0.5})
	optional := 0
	for _, d := range in.Demands {
		if !slices.Equal(d.Source, in.Demands[0].Source) || len(d.Source) != 1 || len(d.Target) != 2 {
			t.Errorf("demand from %v to %v", d.Source, d.Target)
		}
		if d.Penalty != nil {
			optional++
		}
	}
	if got := []int{len(in.Nodes), len(in.Edges), len(in.Demands), optional}; !slices.Equal(got, []int{20, 55, 19, 10}) {
		t.Errorf("nodes, edges, demands, penalties: %v", got)
	}
}

func TestNoPairIsDrawnTwice(t *testing.T) {
	for _, nodes := range []int{6, 7} {
		all := nodes * (nodes - 1) / 2
		in := feasible(t, "ring", generate.Options{Nodes: nodes, Edges: all, Demands: all})
		edges, demands := map[string]bool{}, map[string]bool{}
		for i, d := range in.Demands {
			demands[min(d.Source[0], d.Target[0])+max(d.Source[0], d.Target[0])] = true
			edges[min(in.Edges[i].Source, in.Edges[i].Target)+max(in.Edges[i].Source, in.Edges[i].Target)] = true
		}
		if len(edges) != all || len(demands) != all {
			t.Errorf("%d nodes: %d distinct edges and %d distinct demands", nodes, len(edges), len(demands))
		}
	}
}

func TestDefaultHopLimitHasOneHopOfSlack(t *testing.T) {
	for _, kind := range kinds {
		in := feasible(t, kind, generate.Options{K: 2})
		if *in.Hops--; testkit.Problem(t, in) == nil {
			t.Errorf("%s has no slack", kind)
		}
		if *in.Hops--; testkit.Problem(t, in) != nil {
			t.Errorf("%s has more slack", kind)
		}
	}
}

func TestNodesAreApartAndGridEdgesAreStraight(t *testing.T) {
	for _, kind := range kinds {
		in := feasible(t, kind, generate.Options{Nodes: 23})
		at := map[string]network.Node{}
		for _, a := range in.Nodes {
			for _, b := range at {
				if math.Hypot(*a.X-*b.X, *a.Y-*b.Y) < 60 {
					t.Errorf("%s: nodes %s and %s crowd each other", kind, a.ID, b.ID)
				}
			}
			at[a.ID] = a
		}
		for _, e := range in.Edges {
			if a, b := at[e.Source], at[e.Target]; kind == "grid" && math.Hypot(*a.X-*b.X, *a.Y-*b.Y) != 100 {
				t.Errorf("grid: %s and %s are not neighbours", a.ID, b.ID)
			}
		}
	}
}

func TestThousandNodes(t *testing.T) {
	for _, opts := range []generate.Options{{}, {Objective: network.BuyAtBulk}, {K: 2}} {
		opts.Nodes, opts.Edges, opts.Demands = 1000, 5000, 200
		if in := feasible(t, "geometric", opts); len(in.Nodes) != 1000 || len(in.Edges) != 5000 || len(in.Demands) != 200 {
			t.Errorf("%+v: %d nodes, %d edges, %d demands", opts, len(in.Nodes), len(in.Edges), len(in.Demands))
		}
	}
}

func TestErrorsNameTheOption(t *testing.T) {
	for _, c := range []struct {
		option, kind string
		opts         generate.Options
	}{
		{"kind", "star", generate.Options{}},
		{"nodes", "grid", generate.Options{Nodes: -4}},
		{"nodes", "grid", generate.Options{Nodes: math.MaxInt}},
		{"nodes", "complete", generate.Options{Nodes: 2000}},
		{"edges", "complete", generate.Options{Edges: 20}},
		{"edges", "ring", generate.Options{Edges: 3}},
		{"demands", "ring", generate.Options{Rooted: true, Demands: 12}},
		{"demands", "ring", generate.Options{Edges: 12, K: 3}},
		{"setSize", "ring", generate.Options{SetSize: 7}},
		{"penalties", "ring", generate.Options{Penalties: math.NaN()}},
		{"hops", "ring", generate.Options{Hops: 2, NoHopLimit: true}},
		{"k", "ring", generate.Options{K: -1}},
		{"objective", "ring", generate.Options{Objective: "cheap"}},
		{"maxDelay", "ring", generate.Options{MaxDelay: -1}},
		{"demands", "ring", generate.Options{MaxDelay: 1e-3}},
		{"forbidden", "ring", generate.Options{Forbidden: math.NaN()}},
		{"demands", "ring", generate.Options{Forbidden: 1}},
		{"built", "ring", generate.Options{Built: 0.6, Required: 0.6}},
		{"risks", "ring", generate.Options{Edges: 12, Risks: 1}},
		{"failures", "ring", generate.Options{Failures: "sites"}},
		{"protection", "ring", generate.Options{Protection: "1+1"}},
	} {
		if _, err := generate.Generate(c.kind, c.opts); err == nil || !strings.HasPrefix(err.Error(), c.option+": ") {
			t.Errorf("%s %+v: %v", c.kind, c.opts, err)
		}
	}
}

func ExampleGenerate() {
	in, err := generate.Generate("grid", generate.Options{Seed: 1, Nodes: 16, Demands: 5, K: 2})
	if err != nil {
		panic(err)
	}
	fmt.Println(len(in.Nodes), "nodes,", len(in.Edges), "edges,", len(in.Demands), "demands")
	// Output: 16 nodes, 24 edges, 5 demands
}
