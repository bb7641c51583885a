package heuristic

import (
	"testing"

	"example.com/hopnet/solver/generate"
	"example.com/hopnet/solver/internal/budget"
	"example.com/hopnet/solver/internal/heuristic/fixture"
	"example.com/hopnet/solver/internal/heuristic/index"
)

func TestDegreeRelaxationIsACheapestCover(t *testing.T) {
	for seed := range uint64(20) {
		p := fixture.Generated(t, generate.Options{Seed: seed, Nodes: 6, Edges: 15, Demands: 3, K: largeDegree})
		x := index.New(p, budget.Unlimited())
		// price returns the cost of the shares, or +Inf if they leave a node short.
		price := func(share func(e int) float64) (total float64) {
			for v := range p.N {
				degree := 0.0
				for _, a := range p.Out(v) {
					degree, total = degree+share(a.Edge()), total+share(a.Edge())*p.Cost[a.Edge()]/2
				}
				if degree < float64(x.MinDegree[v]) {
					return inf
				}
			}
			return total
		}
		shares := degreeRelaxation(x, budget.Unlimited())
		got := price(func(e int) float64 { return shares[e] })
		for set := range 1 << p.M() {
			if whole := price(func(e int) float64 { return float64(set >> e & 1) }); whole < got*(1-1e-9) {
				t.Fatalf("seed %d: the relaxation costs %v, and edges %b only %v", seed, got, set, whole)
			}
		}
	}
}
