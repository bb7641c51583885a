package exchange

import (
	"slices"
	"testing"

	"example.com/hopnet/solver/internal/budget"
	"example.com/hopnet/solver/internal/graph"
	"example.com/hopnet/solver/internal/heuristic/fixture"
	"example.com/hopnet/solver/internal/heuristic/index"
	"example.com/hopnet/solver/internal/heuristic/priced"
	"example.com/hopnet/solver/internal/heuristic/random"
	"example.com/hopnet/solver/internal/testkit"
)

func TestRepairedTreesAgreeWithDijkstra(t *testing.T) {
	for _, p := range fixture.Medium(t, Supports) {
		clock, rng := budget.Unlimited(), random.New(1)
		x := index.New(p, clock)
		net := priced.NewNetwork(x, clock)
		trees, dijkstra := newRouting(x, net, clock).trees, graph.NewDijkstra(p.N, clock)
		trees.build()
		for step := range 100 {
			var closed, opened []int
			length := slices.Clone(p.Length)
			for e := range length {
				if flip := rng.Chance(0.05); flip && net.IsOpen[e] {
					net.Close(e)
					closed = append(closed, e)
				} else if flip {
					net.Open(e, 0)
					opened = append(opened, e)
				}
				if !net.IsOpen[e] {
					length[e] = inf
				}
			}
			trees.update(closed, opened)
			for r, root := range trees.roots {
				for v, want := range dijkstra.Distances(p.Graph, graph.PerArc(length), root.Nodes, false, inf) {
					if got := trees.cells[r*p.N+v].dist; got != want && (max(got, want) == inf || !testkit.Close(got, want)) {
						t.Fatalf("step %d: node %d is at %v from root %d, want %v", step, v, got, r, want)
					}
				}
			}
		}
	}
}
