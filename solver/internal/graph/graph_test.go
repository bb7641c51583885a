package graph_test

import (
	"math"
	"slices"
	"testing"

	"example.com/hopnet/solver/internal/budget"
	"example.com/hopnet/solver/internal/graph"
	"example.com/hopnet/solver/internal/testkit"
)

func TestDijkstraMatchesEnumeration(t *testing.T) {
	testkit.EachMultigraph(t, 1500, func(g testkit.Multigraph) {
		weight, search := append(g.Values(4), g.Values(4)...), graph.NewDijkstra(g.N, budget.Unlimited())
		want := g.Lightest(weight, make([]float64, g.M()), graph.NoLimit, 0)
		if dist := search.Distances(g.Graph, weight, g.Sources, false, math.Inf(1)); min(dist[g.N-2], dist[g.N-1]) != want {
			t.Errorf("distances %v, want %g at a target", dist, want)
		}
		estimate := slices.Clone(search.Distances(g.Graph, weight, g.Targets, true, math.Inf(1)))
		for v := range estimate {
			estimate[v] /= 2
		}
		path, got := search.Path(nil, g.Graph, weight, g.Sources, g.HopDistances(g.Targets, nil), estimate, math.Inf(1))
		if got != want || (path == nil) != math.IsInf(want, 1) {
			t.Errorf("A* finds %v at %g, want %g", path, got, want)
		}
		if want >= 3 {
			want = math.Inf(1)
		}
		if got := search.Distances(g.Graph, weight, g.Targets, true, 3)[0]; got != want {
			t.Errorf("%g from the far end within 3, want %g", got, want)
		}
	})
}

func TestMaximumFlowEqualsTheLeastCut(t *testing.T) {
	testkit.EachMultigraph(t, 1500, func(g testkit.Multigraph) {
		capacity := graph.PerArc(g.Values(3))
		for a := range capacity {
			capacity[a] *= float64(g.IntN(2))
		}
		cut := func(inside func(int) bool) (sum float64) {
			for a, room := range capacity {
				if inside(g.Tail(a)) && !inside(g.Head(a)) {
					sum += room
				}
			}
			return sum
		}
		least := math.Inf(1)
		for side := 1; side < 1<<(g.N-2); side += 2 {
			least = min(least, cut(func(v int) bool { return side>>v&1 == 1 }))
		}
		var support graph.Graph
		g.Support(capacity, &support)
		f := graph.NewFlow(g.Graph, budget.Unlimited())
		if got := f.Augment(&support, capacity, g.Sources, g.HopDistances(g.Targets, nil), false, 100); got != least || cut(f.OnSide) != least {
			t.Errorf("flow %g and cut %g, want %g", got, cut(f.OnSide), least)
		}
		f.Clear()
		if got := f.Augment(&support, capacity, g.Targets, g.HopDistances(g.Sources, nil), true, 100); got != least {
			t.Errorf("flow %g from the far end, want %g", got, least)
		}
	})
}

// Potentials whose dual objective equals the flow's length prove both optimal.
func TestMinimumCostFlowMeetsItsDual(t *testing.T) {
	testkit.EachMultigraph(t, 1500, func(g testkit.Multigraph) {
		capacity, length, f := graph.PerArc(g.Values(2)), graph.PerArc(g.Values(5)), graph.NewFlow(g.Graph, budget.Unlimited())
		toEnd := graph.NewDijkstra(g.N, budget.Unlimited()).Distances(g.Graph, length, g.Targets, false, math.Inf(1))
		sent, total, last := f.MinCost(g.Graph, capacity, length, g.Sources, g.HopDistances(g.Targets, nil), toEnd, 3, 1000)
		dual := sent * min(last, f.Potential(0))
		for a, room := range capacity {
			if fall := f.Potential(g.Tail(a)) - f.Potential(g.Head(a)); fall > length[a] {
				dual -= room * (fall - length[a])
			}
		}
		if dual != total {
			t.Errorf("length %g, dual %g", total, dual)
		}
	})
}

func TestComponentsAgreeWithSearch(t *testing.T) {
	testkit.EachMultigraph(t, 1500, func(g testkit.Multigraph) {
		components, seen := graph.NewComponents(g.N), make([]bool, g.M())
		for e := range seen {
			apart := g.HopDistances(g.U[e:e+1], seen)[g.V[e]] == graph.NoLimit
			if seen[e] = true; components.Join(g.U[e], g.V[e]) != apart {
				t.Errorf("edge %d: its ends were apart: %v", e, apart)
			}
		}
	})
}
