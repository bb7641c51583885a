package verify

import (
	"math"
	"reflect"
	"slices"
	"strings"
	"testing"

	"example.com/hopnet/solver/network"
)

// triangle has a direct edge a–c with cables and a way round by b.
func triangle() (*network.Instance, *network.Result) {
	in := &network.Instance{
		Objective: network.BuyAtBulk, Hops: new(2),
		Edges: []network.Edge{
			{Source: "a", Target: "b", Cost: 1, Length: 1},
			{Source: "c", Target: "b", Cost: 2, Length: 1},
			{Source: "a", Target: "c", Cables: []network.Cable{{Cost: 1, Length: 9}, {Cost: 6, Capacity: 4}}},
		},
		Demands: []network.Demand{
			{Source: network.NodeSet{"a"}, Target: network.NodeSet{"c"}, Amount: new(10.0)},
			{Source: network.NodeSet{"b"}, Target: network.NodeSet{"c"}},
			{Source: network.NodeSet{"a"}, Target: network.NodeSet{"b"}, Penalty: new(0.5)},
		},
	}
	return in, &network.Result{
		Status: network.Feasible, Objective: new(25.0), LowerBound: 20, Gap: new(0.2), HopStretch: 1,
		Costs: &network.Costs{Build: 7, Routing: 17.5, Penalty: 0.5},
		Edges: []int{2, 0}, Skipped: []int{2}, Routes: [][]int{{2}, {0, 2}, nil},
		Cables: []network.CableChoice{{Edge: 2, Cable: 1, Count: 3, Price: 18}},
	}
}

func TestATrueResultIsValid(t *testing.T) {
	in, res := triangle()
	got, err := verifier(in).Check(res)
	want := &network.Report{
		Valid: true, Problems: []string{}, Objective: 25, Costs: *res.Costs, HopStretch: 1, Routes: res.Routes,
		Traffic: []float64{1, 0, 11}, Worst: &network.Failure{Edges: []int{2}, Demand: 0},
	}
	if err != nil || !reflect.DeepEqual(got, want) {
		t.Errorf("got %+v, %v", got, err)
	}
}

func TestEveryFalseClaimIsNamed(t *testing.T) {
	type result = network.Result
	for want, spoil := range map[string]func(*result){
		"edges[2]: there is no edge 3":      func(r *result) { r.Edges = append(r.Edges, 3) },
		"edges[2]: there is no edge -1":     func(r *result) { r.Edges = append(r.Edges, -1) },
		"edges[2]: edge 0 is listed twice":  func(r *result) { r.Edges = append(r.Edges, 0) },
		"skipped[1]: there is no demand 7":  func(r *result) { r.Skipped = append(r.Skipped, 7) },
		"demand 1 (b to c) is skipped but":  func(r *result) { r.Skipped = append(r.Skipped, 1) },
		"demand 1 (b to c) has no path":     func(r *result) { r.Edges = r.Edges[:1] },
		"objective: the result says 24":     func(r *result) { *r.Objective = 24 },
		"objective: the result says NaN":    func(r *result) { *r.Objective = math.NaN() },
		"costs: ":                           func(r *result) { r.Costs.Routing = 0 },
		"lowerBound: 26 is above":           func(r *result) { r.LowerBound = 26 },
		"lpBound: 26 is above":              func(r *result) { r.LPBound = new(26.0) },
		"gap: ":                             func(r *result) { *r.Gap = 0 },
		"status: optimal needs":             func(r *result) { r.Status = network.Optimal },
		"status: a result that is unknown":  func(r *result) { r.Status = network.Unknown },
		`status: "great"`:                   func(r *result) { r.Status = "great" },
		"hopStretch: the result says 0.5":   func(r *result) { r.HopStretch = 0.5 },
		"hopStretch: 2 is above 1":          func(r *result) { r.HopStretch = 2 },
		"routes: there are 1":               func(r *result) { r.Routes = r.Routes[:1] },
		"routes[1]: this is no path":        func(r *result) { r.Routes[1] = []int{1} },
		"routes[0]: this is no path":        func(r *result) { r.Routes[0] = []int{99} },
		"routes[0]: 3 hops":                 func(r *result) { r.Routes[0] = []int{0, 0, 2} },
		"cables: edge 2 offers several":     func(r *result) { r.Cables = nil },
		"cables[0]: edge 1 is not bought":   func(r *result) { r.Cables[0].Edge = 1 },
		"cables[0]: edge 2 has no cable 2":  func(r *result) { r.Cables[0].Cable = 2 },
		"cables[0]: the traffic on edge 2":  func(r *result) { r.Cables[0].Count = 2 },
		"cables[1]: edge 2 has a cable":     func(r *result) { r.Cables = append(r.Cables, r.Cables[0]) },
		"version: ":                         func(r *result) { r.Version = 3 },
		"reason: an infeasible result must": func(r *result) { r.Status = network.Infeasible },
		"reason: demand 0 (a to c) still":   func(r *result) { r.Status, r.Reason = network.Infeasible, &network.Reason{} },
		"reason: demand 2 (a to b) has a p": func(r *result) { r.Status, r.Reason = network.Infeasible, &network.Reason{Demand: 2} },
		"reason: demand 0 (a to c) need no": func(r *result) { r.Status, r.Reason = network.Infeasible, &network.Reason{Failed: []int{0, 2}} },
	} {
		in, res := triangle()
		spoil(res)
		report, err := verifier(in).Check(res)
		if err != nil || report.Valid || !strings.HasPrefix(report.Problems[0], want) {
			t.Errorf("want %q, got %q, %v", want, report.Problems, err)
		}
	}
}

func TestProblemsAreCapped(t *testing.T) {
	in, res := triangle()
	res.Edges = append(res.Edges, slices.Repeat([]int{9}, maxProblems+5)...)
	if report, _ := verifier(in).Check(res); len(report.Problems) != maxProblems+1 || report.Problems[maxProblems] != "and 5 more" {
		t.Errorf("problems %q", report.Problems)
	}
}

// twoRoutes has a disjoint demand from a to c, by b and by d, and spare edges that tempt it.
func twoRoutes() (*network.Instance, *network.Result) {
	in := &network.Instance{
		Objective: network.BuyAtBulk, K: new(2), Hops: new(2), BackupHops: new(3), MaxDelay: new(0.3), BackupDelay: new(4.0),
		Failures: network.NodeFailures, Nodes: []network.Node{{ID: "alone"}},
		Edges: []network.Edge{
			{Source: "a", Target: "b", Delay: 0.1, Status: network.Built, Cables: []network.Cable{{Cost: 9, Capacity: 3}}},
			{Source: "b", Target: "c", Delay: 0.2, Cost: 2, Length: 1, Status: network.Required, Risks: []string{"bridge"}},
			{Source: "a", Target: "d", Delay: 1, Cost: 3, Length: 1},
			{Source: "d", Target: "c", Delay: 2, Cost: 4, Length: 1},
			{Source: "d", Target: "c", Risks: []string{"bridge"}},
			{Source: "d", Target: "b"},
			{Source: "a", Target: "c", Status: network.Forbidden},
		},
		Demands: []network.Demand{
			{Source: network.NodeSet{"a"}, Target: network.NodeSet{"c"}, Amount: new(4.0), Protection: network.Disjoint},
			{Source: network.NodeSet{"a"}, Target: network.NodeSet{"a", "b"}, Protection: network.Disjoint},
			{Source: network.NodeSet{"b"}, Target: network.NodeSet{"d"}, K: new(1)},
		},
	}
	return in, &network.Result{Version: 2, Edges: []int{0, 1, 2, 3, 4, 5}, Paths: [][][]int{{{0, 1}, {2, 3}}, nil, nil}}
}

func TestDisjointPathsArePriced(t *testing.T) {
	in, res := twoRoutes()
	got, err := verifier(in).Price(res, 1)
	want := &Account{Cables: []network.CableChoice{{Edge: 0, Count: 2}}, Report: network.Report{
		Valid: true, Problems: []string{}, Objective: 33, Costs: network.Costs{Build: 9, Routing: 24}, HopStretch: 1,
		Routes: [][]int{{0, 1}, {}, {5}}, Paths: [][][]int{{{0, 1}, {2, 3}}, {{}, {}}, nil}, Traffic: []float64{4, 4, 4, 4, 0, 1, 0},
	}}
	if err != nil || !reflect.DeepEqual(got, want) {
		t.Errorf("got %+v, %v", got, err)
	}
}

func TestEveryFalsePlanningClaimIsNamed(t *testing.T) {
	type result = network.Result
	because := func(reason network.Reason) func(*result) {
		return func(r *result) { *r = result{Status: network.Infeasible, Reason: &reason} }
	}
	for want, spoil := range map[string]func(*result){
		"edges: edge 0 is built":                                               func(r *result) { r.Edges = r.Edges[1:] },
		"edges: edge 1 is required":                                            func(r *result) { r.Edges = []int{0} },
		"edges: edge 6 is forbidden":                                           func(r *result) { r.Edges = append(r.Edges, 6) },
		"paths: there are 1 entries":                                           func(r *result) { r.Paths = r.Paths[:1] },
		"paths[2]: demand 2 (b to d) is not a":                                 func(r *result) { r.Paths[2] = [][]int{{5}} },
		"paths[0]: there are 1":                                                func(r *result) { r.Paths[0] = r.Paths[0][:1] },
		"paths[0][1]: this is no path":                                         func(r *result) { r.Paths[0][1] = []int{3, 2} },
		"paths[0][0]: this is no path":                                         func(r *result) { r.Paths[0][0] = []int{-1} },
		"paths[0][0]: it has 3 hops":                                           func(r *result) { r.Paths[0][0] = []int{0, 5, 4} },
		"paths[0][0]: it has a delay of 3,":                                    func(r *result) { slices.Reverse(r.Paths[0]) },
		"paths[0]: paths 0 and 1 of demand 0 (a to c) share risk group bridge": func(r *result) { r.Paths[0][1] = []int{2, 4} },
		"paths[0]: paths 0 and 1 of demand 0 (a to c) share node b":            func(r *result) { r.Paths[0][1] = []int{0, 5, 3} },
		"demand 0 (a to c) does not have 2 disjoint paths":                     func(r *result) { r.Edges, r.Paths = []int{0, 1, 2, 4, 5}, nil },
		"demand 2 (b to d) needs a delay of 1.1, and 0.3 is":                   func(r *result) { r.Edges = r.Edges[:4] },
		"routes[2]: a delay of 1.1":                                            func(r *result) { r.Routes = [][]int{nil, nil, {0, 2}} },
		"reason: demand 0 (a to c) has the disjoint paths":                     because(network.Reason{}),
		"reason: demand 0 (a to c) need not survive the loss":                  because(network.Reason{FailedNodes: []string{"c"}}),
		`reason.failedNodes[0]: no node is called "z"`:                         because(network.Reason{FailedNodes: []string{"z"}}),
		`reason.failedRisks[0]: no risk group is called "b"`:                   because(network.Reason{FailedRisks: []string{"b"}}),
	} {
		in, res := twoRoutes()
		spoil(res)
		report, err := verifier(in).Check(res)
		if err != nil || report.Valid || !strings.HasPrefix(report.Problems[0], want) {
			t.Errorf("want %q, got %q, %v", want, report.Problems, err)
		}
	}
}

func TestTheOrderOfASumDecidesNothing(t *testing.T) {
	for _, c := range []struct {
		excess         float64
		design, reason bool
	}{{0.999e-9, true, false}, {1e-9, true, true}, {1.001e-9, false, true}} {
		in := &network.Instance{
			MaxDelay: new(1.0), Edges: []network.Edge{{Source: "a", Target: "b", Delay: 1 + c.excess}},
			Demands: []network.Demand{{Source: network.NodeSet{"a"}, Target: network.NodeSet{"b"}}},
		}
		design, _ := verifier(in).Check(&network.Result{Edges: []int{0}})
		reason, _ := verifier(in).Check(&network.Result{Status: network.Infeasible, Reason: &network.Reason{}})
		if design.Valid != c.design || reason.Valid != c.reason {
			t.Errorf("%g over the limit: %q and %q", c.excess, design.Problems, reason.Problems)
		}
	}
}
