package model_test

import (
	"slices"
	"strconv"
	"strings"
	"testing"

	"example.com/hopnet/solver/internal/budget"
	"example.com/hopnet/solver/internal/model"
	"example.com/hopnet/solver/internal/testkit"
	"example.com/hopnet/solver/network"
)

func TestFeasibilityAgreesWithBruteForce(t *testing.T) {
	seeds := testkit.Seeds(3000)
	var infeasible uint64
	for _, in := range testkit.TinyInstances(3000) {
		p := testkit.Problem(t, in)
		if _, feasible := testkit.BruteForce(in); feasible != (p != nil) {
			t.Fatalf("%s: brute force says feasible = %v", in.Name, feasible)
		}
		if p == nil {
			infeasible++
			continue
		}
		everything := model.Design{Paths: p.DisjointPaths}
		for e := range p.M() {
			everything.Edges = append(everything.Edges, e)
		}
		if _, err := testkit.Judge(p, everything); err != nil {
			t.Fatalf("%s: buying everything is no design: %v", in.Name, err)
		}
	}
	if infeasible < seeds/40 || infeasible > seeds/3 {
		t.Errorf("%d of %d tiny instances are infeasible", infeasible, seeds)
	}
}

func TestCompilingKeepsTheOptimum(t *testing.T) {
	for _, in := range testkit.TinyInstances(800) {
		p := testkit.Problem(t, in)
		if p == nil {
			continue
		}
		want, _ := testkit.BruteForce(in)
		if got := testkit.OptimumOf(p); !testkit.Close(got+p.Offset, want) {
			t.Fatalf("%s: optimum %v + %v, want %v", in.Name, got, p.Offset, want)
		}
	}
}

func path(nodes int) *network.Instance {
	in := &network.Instance{Demands: []network.Demand{{Source: network.NodeSet{"0"}, Target: network.NodeSet{"1"}}}}
	for v := 1; v < nodes; v++ {
		in.Edges = append(in.Edges, network.Edge{Source: strconv.Itoa(v - 1), Target: strconv.Itoa(v), Cost: 1})
	}
	return in
}

func TestOnlyUsefulCablesRemain(t *testing.T) {
	in := path(2)
	in.Demands[0].Amount = new(10.0)
	in.Edges[0].Cables = []network.Cable{
		{Cost: 8, Capacity: 8}, {Cost: 1, Length: 4}, {Cost: 9, Length: 2}, {Cost: 5, Length: 2.9}, {Cost: 100},
	}
	if p := testkit.Problem(t, in); !slices.Equal(p.CableOrigin, []int{1}) || p.Length[0] != 0 {
		t.Errorf("build keeps cables %v with lengths %v", p.CableOrigin, p.Length)
	}
	in.Objective = network.BuyAtBulk
	if p := testkit.Problem(t, in); !slices.Equal(p.CableOrigin, []int{1, 0}) || !slices.Equal(p.Length, []float64{4, 1}) {
		t.Errorf("buy-at-bulk keeps cables %v with lengths %v", p.CableOrigin, p.Length)
	}
}

func TestLargeKNeedsLittleWork(t *testing.T) {
	in := path(1)
	for u := range network.MaxK + 1 {
		for v := range u {
			in.Edges = append(in.Edges, network.Edge{Source: strconv.Itoa(u), Target: strconv.Itoa(v), Cost: 1})
		}
	}
	in.K, in.Hops = new(network.MaxK), new(3)
	if p, _ := model.Compile(in, budget.ForWork(1e6)); p == nil {
		t.Error("a complete graph with k + 1 nodes is not found feasible")
	}
	in.Edges = in.Edges[1:]
	if _, reason := model.Compile(in, budget.ForWork(1e6)); reason == nil || !strings.Contains(reason.Message, "lower its k to 31") {
		t.Errorf("with one edge fewer: %+v", reason)
	}
}

func TestAnExpiredClockClaimsNothingFalse(t *testing.T) {
	for _, in := range testkit.TinyInstances(600) {
		feasible := testkit.Problem(t, in) != nil
		for work := int64(1); work < 20_000; work *= 2 {
			if p, reason := model.Compile(in, budget.ForWork(work)); (p != nil && !feasible) || (reason != nil && feasible) {
				t.Fatalf("%s after %d work: problem %v, reason %v", in.Name, work, p != nil, reason)
			}
		}
	}
}
