package testkit

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"example.com/hopnet/solver/internal/graph"
)

// Multigraph is a small random graph with a source at node 0 and the last two nodes as targets.
type Multigraph struct {
	*graph.Graph
	*rand.Rand
	Sources, Targets []int
}

// EachMultigraph checks a property on seeded graphs, and names the seed of the first that fails.
func EachMultigraph(t *testing.T, count uint64, property func(g Multigraph)) {
	for seed := range Seeds(count) {
		r := rand.New(rand.NewPCG(seed, 2))
		n := 4 + r.IntN(4)
		var u, v []int
		for range n + r.IntN(n+2) {
			a := r.IntN(n)
			u, v = append(u, a), append(v, (a+1+r.IntN(n-1))%n)
		}
		if property(Multigraph{graph.New(n, u, v), r, []int{0}, []int{n - 2, n - 1}}); t.Failed() {
			t.Fatal("seed", seed)
		}
	}
}

// Values returns a whole number up to most for each edge.
func (g Multigraph) Values(most int) []float64 {
	values := make([]float64, g.M())
	for e := range values {
		values[e] = float64(g.IntN(most + 1))
	}
	return values
}

// Lightest tries every simple path within the limits. Weights are by arc, and delays by edge.
func (g Multigraph) Lightest(weight, delay []float64, hops int, maxDelay float64) float64 {
	var walk func(v, hops int, left float64, visited uint) float64
	walk = func(v, hops int, left float64, visited uint) float64 {
		if slices.Contains(g.Targets, v) {
			return 0
		}
		best := math.Inf(1)
		for _, a := range g.Out(v) {
			if hops > 0 && delay[a.Edge()] <= left && visited>>a.To&1 == 0 {
				best = min(best, weight[a.ID]+walk(a.To, hops-1, left-delay[a.Edge()], visited|1<<a.To))
			}
		}
		return best
	}
	return walk(0, hops, maxDelay, 1)
}
