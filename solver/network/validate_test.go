package network

import (
	"math"
	"strings"
	"testing"
)

func sample() *Instance {
	return &Instance{
		Nodes:   []Node{{ID: "a", X: new(-3.0)}, {ID: "alone"}},
		Edges:   []Edge{{Source: "a", Target: "b", Cost: 2}, {Source: "b", Target: "b", Cables: []Cable{{Cost: 1}, {Cost: 2, Capacity: 4}}}},
		Demands: []Demand{{Source: NodeSet{"a"}, Target: NodeSet{"b", "alone"}}},
	}
}

func TestValidateAcceptsTheEdgesOfItsRange(t *testing.T) {
	in := sample()
	in.K, in.Hops, in.Edges[0].Cost = new(MaxK), new(0), MaxNumber
	for _, in := range []*Instance{{}, sample(), in} {
		if err := in.Validate(); err != nil {
			t.Error(err)
		}
	}
}

func TestValidateNamesThePlaceAndTheFix(t *testing.T) {
	for place, spoil := range map[string]func(*Instance){
		"version: ":                        func(in *Instance) { in.Version = 3 },
		"failures: ":                       func(in *Instance) { in.Failures = "sites" },
		"protection: ":                     func(in *Instance) { in.Protection = "1+1" },
		"maxDelay: ":                       func(in *Instance) { in.MaxDelay = new(-1.0) },
		"nodes[0].lat: ":                   func(in *Instance) { in.Nodes[0].Lat = new(90.5) },
		"nodes[0].lon: ":                   func(in *Instance) { in.Nodes[0].Lon = new(math.NaN()) },
		"edges[0].status: ":                func(in *Instance) { in.Edges[0].Status = "planned" },
		"edges[0].delay: ":                 func(in *Instance) { in.Edges[0].Delay = -1 },
		"edges[0].risks[1]: ":              func(in *Instance) { in.Edges[0].Risks = []string{"duct", ""} },
		"demands[0].backupDelay: ":         func(in *Instance) { in.Demands[0].BackupDelay = new(math.Inf(1)) },
		"demands[0].protection: ":          func(in *Instance) { in.Demands[0].Protection = "Disjoint" },
		"objective: ":                      func(in *Instance) { in.Objective = "bulk" },
		"hops: ":                           func(in *Instance) { in.Hops = new(-1) },
		"k: 0":                             func(in *Instance) { in.K = new(0) },
		"k: 33":                            func(in *Instance) { in.K = new(MaxK + 1) },
		"nodes: ":                          func(in *Instance) { in.Nodes = make([]Node, MaxNodes+1) },
		"edges: ":                          func(in *Instance) { in.Edges = make([]Edge, MaxEdges+1) },
		"demands: ":                        func(in *Instance) { in.Demands = make([]Demand, MaxDemands+1) },
		"nodes[1].id: missing":             func(in *Instance) { in.Nodes[1].ID = "" },
		"nodes[1].id: an earlier":          func(in *Instance) { in.Nodes[1].ID = "a" },
		"nodes[0].y: ":                     func(in *Instance) { in.Nodes[0].Y = new(math.NaN()) },
		"edges[0].source: ":                func(in *Instance) { in.Edges[0].Source = "" },
		"edges[0].target: ":                func(in *Instance) { in.Edges[0].Target = "" },
		"edges[0].cost: -1":                func(in *Instance) { in.Edges[0].Cost = -1 },
		"edges[0].cost: 1e+308":            func(in *Instance) { in.Edges[0].Cost = 1e308 },
		"edges[0].cost: 5e-324":            func(in *Instance) { in.Edges[0].Cost = 5e-324 },
		"edges[0].length: ":                func(in *Instance) { in.Edges[0].Length = math.Inf(1) },
		"edges[1].cables: 101":             func(in *Instance) { in.Edges[1].Cables = make([]Cable, MaxCables+1) },
		"edges[1].cables: several":         func(in *Instance) { in.Objective, in.Demands[0].K = BuyAtBulk, new(2) },
		"edges[1].cables[1].capacity: a":   func(in *Instance) { in.Edges[1].Cables[1].Length = 1 },
		"edges[1].cables[1].capacity: cos": func(in *Instance) { in.Edges[1].Cables[1].Capacity = 1e-50 },
		"demands[0].source: ":              func(in *Instance) { in.Demands[0].Source = nil },
		`demands[0].target: no node is ca`: func(in *Instance) { in.Demands[0].Target[1] = "z" },
		"demands[0].amount: ":              func(in *Instance) { in.Demands[0].Amount = new(math.NaN()) },
		"demands[0].penalty: ":             func(in *Instance) { in.Demands[0].Penalty = new(-2.0) },
		"demands[0].backupHops: ":          func(in *Instance) { in.Demands[0].BackupHops = new(-2) },
	} {
		in := sample()
		spoil(in)
		if err := in.Validate(); err == nil || !strings.HasPrefix(err.Error(), place) || !strings.Contains(err.Error(), "; ") {
			t.Errorf("want %q and a fix, got %v", place, err)
		}
	}
}
