package solver

import (
	"encoding/json"
	"fmt"
	"os"
	"reflect"
	"slices"
	"strings"
	"testing"

	"example.com/hopnet/solver/format"
	"example.com/hopnet/solver/internal/model"
	"example.com/hopnet/solver/internal/testkit"
	"example.com/hopnet/solver/network"
)

func instance(t *testing.T, text string) (in *network.Instance) {
	t.Helper()
	if err := json.Unmarshal([]byte(text), &in); err != nil {
		t.Fatal(err)
	}
	return in
}

// shorthand builds an instance from edges like "a-b:3" and demands like "a-b".
func shorthand(t *testing.T, edges, demands string) *network.Instance {
	t.Helper()
	in := &network.Instance{Name: edges}
	for _, text := range strings.Fields(edges) {
		e := network.Edge{Source: text[:1], Target: text[2:3]}
		if _, err := fmt.Sscan(text[4:], &e.Cost); err != nil {
			t.Fatal(err)
		}
		in.Edges = append(in.Edges, e)
	}
	for _, text := range strings.Fields(demands) {
		in.Demands = append(in.Demands, network.Demand{Source: network.NodeSet{text[:1]}, Target: network.NodeSet{text[2:]}})
	}
	return in
}

func TestAwkwardInstances(t *testing.T) {
	for _, c := range []struct {
		name, edges, demands string
		k                    int
		objective            float64
		bought               []int
	}{
		{"a stray component", "x-y:1 a-b:2", "a-b", 1, 2, []int{1}},
		{"parallel edges", "a-b:5 a-b:3", "a-b", 1, 3, []int{1}},
		{"parallel edges as backups", "a-b:5 a-b:3", "a-b", 2, 8, []int{0, 1}},
		{"no demands", "a-b:1", "", 1, 0, []int{}},
		{"no edges", "", "", 1, 0, []int{}},
		{"source is target", "a-b:0", "a-a", 3, 0, []int{}},
		{"loops shift no index", "a-a:0 b-b:0 a-c:9 a-b:1 c-c:1 b-c:1", "a-c", 1, 2, []int{3, 5}},
		{"free edges that lead nowhere", "a-x:0 x-y:0 y-a:0 a-b:0 b-c:4 c-z:0", "a-c", 1, 4, []int{3, 4}},
		{"tiny costs beside huge ones", "a-b:1e9 a-c:1e-6 c-b:2e-6 a-b:4e-6 b-d:1e9", "a-b", 1, 3e-6, []int{1, 2}},
		{"huge costs beside tiny ones", "a-b:1e9 a-c:1e-6 c-b:9.9e8", "a-b", 1, 9.9e8, []int{1, 2}},
	} {
		in := shorthand(t, c.edges, c.demands)
		in.K, in.Nodes = &c.k, []network.Node{{ID: "isolated"}}
		res := mustSolve(t, in, Options{})
		if res.Status != network.Optimal || !testkit.Close(*res.Objective, c.objective) || !slices.Equal(res.Edges, c.bought) {
			t.Errorf("%s: %s at %v with edges %v", c.name, res.Status, *res.Objective, res.Edges)
		}
		if lp := mustSolve(t, in, Options{Method: LP}); lp.Status != network.Fractional || !testkit.Close(*lp.Objective, c.objective) {
			t.Errorf("%s: method lp is %s at %v", c.name, lp.Status, lp.LowerBound)
		}
		if paper := mustSolve(t, in, Options{Method: Paper}); paper.Objective == nil {
			t.Errorf("%s: method paper is %s", c.name, paper.Status)
		}
	}
}

func TestADesignHoldsNoEdgeItDoesNotNeed(t *testing.T) {
	for seed := range testkit.Seeds(400) {
		in := testkit.Tiny(seed)
		for e := 0; e < len(in.Edges); e += 2 {
			in.Edges[e].Cost, in.Edges[e].Cables = 0, nil
		}
		res := mustSolve(t, in, Options{})
		for i, e := range res.Edges {
			report, _ := Verify(in, &network.Result{Edges: slices.Delete(slices.Clone(res.Edges), i, i+1), Skipped: res.Skipped, Cables: res.Cables})
			if report.Valid && report.Objective <= *res.Objective {
				t.Fatalf("%s with every other edge free: %v does not need edge %d", in.Name, res.Edges, e)
			}
		}
	}
}

func TestInfeasibilityIsExplained(t *testing.T) {
	const ring = "a-a:1 a-b:1 b-c:1 c-d:1 d-e:1 e-a:1 e-f:1 x-y:1"
	for _, c := range []struct {
		demands string
		hops, k int
		want    network.Reason
	}{
		{"a-b a-x", 9, 1, network.Reason{Demand: 1, Failed: []int{}, Message: "Demand 1 (a to x) has no path, even with every edge bought. " +
			"Its ends are not connected: add edges, or give it a penalty."}},
		{"a-c b-f", 1, 1, network.Reason{Demand: 1, Failed: []int{}, LeastHops: new(3), Message: "Demand 1 (b to f) has no path of 1 hop, " +
			"even with every edge bought. A hop limit of 3 would serve it."}},
		{"a-b", 2, 2, network.Reason{Failed: []int{1}, LeastHops: new(4), Message: "Demand 0 (a to b) has no path of at most 2 hops " +
			"when edge 1 (a–b) fails, even with every edge bought. A hop limit of 4 would serve it."}},
		{"a-b a-f", 2, 2, network.Reason{Demand: 1, Failed: []int{6}, Message: "Demand 1 (a to f) has no path when edge 6 (e–f) fails, " +
			"even with every edge bought. No hop limit would serve it: add edges, lower its k to 1, or give it a penalty."}},
	} {
		in := shorthand(t, ring, c.demands)
		in.Hops, in.K = &c.hops, &c.k
		for _, method := range []Method{Auto, Paper, LP} {
			if res := mustSolve(t, in, Options{Method: method}); res.Status != network.Infeasible || !reflect.DeepEqual(res.Reason, &c.want) {
				t.Errorf("%s, method %s: %s because %+v", c.demands, method, res.Status, res.Reason)
			}
		}
	}
}

func TestCablesAndForcedSkipsReachTheResult(t *testing.T) {
	in := instance(t, `{"objective": "buy-at-bulk", "nodes": [{"id": "far"}],
		"edges": [{"source": "a", "target": "b", "cables": [{"cost": 5, "capacity": 10}, {"cost": 3, "capacity": 2}]},
			{"source": "b", "target": "c", "cables": [{"cost": 9, "length": 0}, {"cost": 1, "length": 2}]}],
		"demands": [{"source": "b", "target": "far", "penalty": 2}, {"source": "a", "target": "b", "amount": 24}, {"source": "a", "target": "c"}]}`)
	res := mustSolve(t, in, Options{})
	want := []network.CableChoice{{Edge: 0, Cable: 0, Count: 3, Price: 15}, {Edge: 1, Cable: 1}}
	if !slices.Equal(res.Cables, want) || !slices.Equal(res.Skipped, []int{0}) || *res.Costs != (network.Costs{Build: 6, Routing: 14.5, Penalty: 2}) {
		t.Errorf("cables %v, skipped %v, costs %v", res.Cables, res.Skipped, res.Costs)
	}
}

func TestALimitWithoutEffectIsNoted(t *testing.T) {
	for fix, limit := range map[string]func(*network.Instance){
		"give hops too":               func(in *network.Instance) { in.BackupHops = new(1) },
		"give maxDelay too":           func(in *network.Instance) { in.BackupDelay = new(1.0) },
		"give the edges their delays": func(in *network.Instance) { in.MaxDelay = new(1.0) },
	} {
		in := shorthand(t, "a-b:1 a-c:1 c-b:1", "a-b")
		in.K = new(2)
		limit(in)
		if res := mustSolve(t, in, Options{}); res.Status != network.Optimal || len(res.Notes) != 1 || !strings.Contains(res.Notes[0], fix) {
			t.Errorf("%s with notes %q", res.Status, res.Notes)
		}
	}
}

func TestADesignThatBreaksTheLimitsHasNoGap(t *testing.T) {
	in := shorthand(t, "a-b:1 b-c:1 a-c:9 c-d:1", "a-c")
	in.Hops = new(1)
	r, err := start(t.Context(), in, Options{Method: Paper})
	if err != nil {
		t.Fatal(err)
	}
	r.adopt(testkit.Problem(t, in))
	r.solvedLP(9)
	r.offer(&model.Design{Edges: []int{0, 1}}, 2)
	if res := r.result(); res.Status != network.Relaxed || res.Gap != nil {
		t.Errorf("%s with gap %v", res.Status, res.Gap)
	}
}

func TestLargestNumbersAndKStayFinite(t *testing.T) {
	in := shorthand(t, strings.Repeat("a-b:1e15 b-c:1e15 ", network.MaxK+1), "a-c")
	in.K, in.Objective, in.Demands[0].Amount = new(network.MaxK), network.BuyAtBulk, new(network.MaxNumber)
	for e := range in.Edges {
		in.Edges[e].Length = network.MaxNumber
	}
	if res := solveForWork(t, in, Options{}, 1e7); res.Objective == nil || !testkit.Close(*res.Objective, 2e30) {
		t.Errorf("got %+v", res)
	}
}

// The optima are those that SteinLib publishes for Beasley's set B.
func TestSteinLibB(t *testing.T) {
	for i, optimum := range []float64{82, 83, 138, 59, 61, 122, 111, 104, 220, 86, 88, 174, 165, 235, 318, 127, 131, 218} {
		data, err := os.ReadFile(testkit.Shared(t, fmt.Sprintf("data/steinlib/B/b%02d.stp", i+1)))
		if err != nil {
			t.Fatal(err)
		}
		parsed, err := format.Parse(data, format.Options{NoLayout: true})
		if err != nil {
			t.Fatal(err)
		}
		if res := mustSolve(t, parsed.Instance, Options{}); res.Status != network.Optimal || *res.Objective != optimum {
			t.Errorf("b%02d: %s at %v, want %v", i+1, res.Status, *res.Objective, optimum)
		}
	}
}
