package disjoint_test

import (
	"math"
	"slices"
	"testing"

	"example.com/hopnet/solver/internal/budget"
	"example.com/hopnet/solver/internal/disjoint"
	"example.com/hopnet/solver/internal/graph"
	"example.com/hopnet/solver/internal/model"
	"example.com/hopnet/solver/internal/route"
	"example.com/hopnet/solver/internal/testkit"
	"example.com/hopnet/solver/network"
)

func TestTheLightestPathsMatchBruteForce(t *testing.T) {
	found := 0
	for seed := range testkit.Seeds(1500) {
		in := testkit.TinyPlanning(seed)
		in.Objective, in.Protection, in.K = network.BuyAtBulk, network.Disjoint, new(2+int(seed%5/4))
		for e := range in.Edges {
			in.Edges[e].Cables, in.Edges[e].Status, in.Edges[e].Length = nil, "", float64((seed+1)*uint64(e*e+3)%7)
		}
		demand := in.Demands[0]
		demand.K, demand.Protection, demand.Amount, demand.Penalty = nil, "", nil, new(0.0)
		in.Demands = []network.Demand{demand}
		lengths := testkit.RoutedLengths(in, demand)
		want, p := lengths[len(lengths)-1], testkit.Problem(t, in)
		if len(p.Demands) == 0 {
			if !math.IsInf(want, 1) && !testkit.Met(demand) {
				t.Fatalf("seed %d: no paths were found, but some weigh %g", seed, want)
			}
			continue
		}
		d, all := &p.Demands[0], make([]int, p.M())
		for e := range all {
			all[e], p.Cost[e] = e, 0
		}
		request := disjoint.Request{
			Sources: d.Sources, Targets: d.Targets, K: d.K, First: d.Working, Others: d.Backup, Weight: graph.PerArc(p.Length), Bound: math.Inf(1),
		}
		search := disjoint.NewSearch(p.Graph, p.FailureUnits(), p.Delay, budget.Unlimited())
		paths, total := search.Find(&request)
		if judged, err := testkit.Judge(p, model.Design{Edges: all, Paths: [][][]int{paths}}); err != nil || judged != want || total != want {
			t.Fatalf("seed %d: paths %v weigh %g and claim %g, want %g; %v", seed, paths, judged, total, want, err)
		}
		if request.Bound = want; !slices.Equal(request.Weight, graph.PerArc(p.Length)) {
			t.Fatalf("seed %d: the weights were not restored", seed)
		}
		if paths, _ = search.Find(&request); paths != nil {
			t.Fatalf("seed %d: paths %v are not below the bound", seed, paths)
		}
		found++
	}
	if uint64(found) < testkit.Seeds(1500)/5 {
		t.Errorf("only %d demands had paths", found)
	}
}

// Two paths of 2 and 5 hops are the lightest, so the flow misses the pair of 4 and 4.
func TestALimitCanRuleOutTheLightestFlow(t *testing.T) {
	net := model.Network{Graph: graph.New(8, []int{0, 1, 0, 2, 3, 4, 5, 1, 6, 3}, []int{1, 7, 2, 3, 4, 5, 7, 6, 5, 1})}
	search := disjoint.NewSearch(net.Graph, net.FailureUnits(), nil, budget.Unlimited())
	for hops, want := range map[int]float64{5: 7, 4: 8, 3: 0} {
		limit := route.Limit{Hops: hops, Delay: math.Inf(1)}
		request := disjoint.Request{
			Sources: []int{0}, Targets: []int{7}, K: 2, First: limit, Others: limit, Weight: slices.Repeat([]float64{1}, 20), Bound: math.Inf(1),
		}
		if paths, total := search.Find(&request); total != want {
			t.Errorf("within %d hops: paths %v of %g edges, want %g", hops, paths, total, want)
		}
	}
}
