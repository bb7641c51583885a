package verify_test

import (
	"testing"

	"example.com/hopnet/solver/generate"
	"example.com/hopnet/solver/internal/verify"
	"example.com/hopnet/solver/network"
)

func TestEffortOnLargeDesigns(t *testing.T) {
	for _, c := range []struct {
		kind     string
		opts     generate.Options
		maxSteps int64
	}{
		{"geometric", generate.Options{Nodes: 1000, Edges: 2000, Demands: 200, K: 2}, 4e6},
		{"geometric", generate.Options{Nodes: 1000, Edges: 2000, Demands: 200, Objective: network.BuyAtBulk}, 2e6},
		{"geometric", generate.Options{Nodes: 200, Edges: 4000, Demands: 10, K: 30, NoHopLimit: true}, 3e6},
		{"geometric", generate.Options{Nodes: 200, Edges: 2000, Demands: 10, K: 12, Hops: 30}, 2e7},
		{"geometric", generate.Options{Nodes: 1000, Edges: 2000, Demands: 200, Delays: true, Objective: network.BuyAtBulk}, 5e6},
		{"geometric", generate.Options{Nodes: 1000, Edges: 2000, Demands: 200, Failures: network.NodeFailures, Risks: 0.3}, 6e6},
		{"geometric", generate.Options{Nodes: 1000, Edges: 2000, Demands: 200, Protection: network.Disjoint}, 6e6},
		{"complete", generate.Options{Nodes: network.MaxK + 1, K: network.MaxK, Failures: network.NodeFailures}, 5e6},
		{"complete", generate.Options{Nodes: network.MaxK + 1, K: network.MaxK}, 5e6},
	} {
		in, err := generate.Generate(c.kind, c.opts)
		if err != nil {
			t.Fatal(err)
		}
		res := &network.Result{}
		for e := range in.Edges {
			res.Edges = append(res.Edges, e)
		}
		v := verify.New(in, func(steps int64) bool { return steps > c.maxSteps })
		if account, err := v.Price(res, 1); err != nil || !account.Valid {
			t.Errorf("%+v: %v", c.opts, err)
		}
	}
}
