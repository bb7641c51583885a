package verify

import (
	"math"
	"slices"
	"strings"
	"testing"

	"example.com/hopnet/solver/internal/testkit"
	"example.com/hopnet/solver/network"
)

func TestRerouteAvoidsTheFailureAndMovesNothingElse(t *testing.T) {
	for seed := range testkit.Seeds(1500) {
		in, res := randomDesign(seed)
		v := verifier(in)
		before, _ := v.Check(res)
		if !before.Valid {
			continue
		}
		failed := []int{int(seed) % len(in.Edges), int(seed/3) % len(in.Edges)}
		after, err := v.Reroute(res, network.Outage{Edges: failed})
		if err != nil {
			t.Fatal(err)
		}
		up, holds := maskOf(res.Edges)&^maskOf(failed), true
		for i, d := range in.Demands {
			route, hops := after.Routes[i], fewest(testkit.Paths(testkit.Links(in), d), up)
			served, limit := !slices.Contains(res.Skipped, i), float64(testkit.TermsOf(in, d).BackupHops)
			holds = holds && (!served || hops <= limit)
			switch {
			case (route != nil) != (served && !math.IsInf(hops, 1)), maskOf(route)&^up != 0, float64(len(route)) > max(hops, limit),
				maskOf(before.Routes[i])&^up == 0 && !slices.Equal(route, before.Routes[i]):
				t.Fatalf("%s without %v: demand %d moves from %v to %v", in.Name, failed, i, before.Routes[i], route)
			}
		}
		if after.Valid != holds || after.Traffic[failed[0]] != 0 {
			t.Fatalf("%s without %v: problems %q, traffic %v", in.Name, failed, after.Problems, after.Traffic)
		}
	}
}

func TestRerouteRefusesAnUnknownEdge(t *testing.T) {
	in, res := triangle()
	if _, err := verifier(in).Reroute(res, network.Outage{Edges: []int{0, 3}}); err == nil || !strings.HasPrefix(err.Error(), "failed[1]: ") {
		t.Errorf("got %v", err)
	}
}

func TestWorstFailureDoesWhatItSays(t *testing.T) {
	for seed := range testkit.Seeds(1500) {
		in, res := randomDesign(seed)
		report, _ := verifier(in).Check(res)
		w := report.Worst
		if (w != nil) != slices.ContainsFunc(report.Routes, func(route []int) bool { return len(route) > 0 }) {
			t.Fatalf("%s: worst failure %+v for routes %v", in.Name, w, report.Routes)
		}
		if w == nil {
			continue
		}
		claimed := math.Inf(1)
		if w.Hops != nil {
			claimed = float64(*w.Hops)
		}
		paths := testkit.Paths(testkit.Links(in), in.Demands[w.Demand])
		if hops := fewest(paths, maskOf(res.Edges)&^maskOf(w.Edges)); hops != claimed {
			t.Fatalf("%s: without %v demand %d needs %v hops, not %v", in.Name, w.Edges, w.Demand, hops, claimed)
		}
		for _, e := range res.Edges {
			if fewest(paths, maskOf(res.Edges)&^(1<<e)) > claimed {
				t.Fatalf("%s: losing edge %d hurts demand %d more than %v", in.Name, e, w.Demand, w.Edges)
			}
		}
	}
}

func TestWorstFailureOfATreeCutsOffTheMostDemands(t *testing.T) {
	in := &network.Instance{Edges: []network.Edge{{Source: "hub", Target: "x"}, {Source: "hub", Target: "y"}, {Source: "root", Target: "hub"}}}
	for _, leaf := range []string{"x", "y"} {
		in.Demands = append(in.Demands, network.Demand{Source: network.NodeSet{leaf}, Target: network.NodeSet{"root"}})
	}
	if report, _ := verifier(in).Check(&network.Result{Edges: everything(in)}); !slices.Equal(report.Worst.Edges, []int{2}) {
		t.Errorf("worst failure %+v", report.Worst)
	}
}

func TestRerouteKnowsNodesAndGroupsByName(t *testing.T) {
	in, res := twoRoutes()
	for want, outage := range map[string]network.Outage{
		`failedNodes[1]: no node is called "bridge"`:  {Nodes: []string{"alone", "bridge"}},
		`failedRisks[1]: no risk group is called "a"`: {Risks: []string{"bridge", "a"}},
	} {
		if _, err := verifier(in).Reroute(res, outage); err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("want %q, got %v", want, err)
		}
	}
}
