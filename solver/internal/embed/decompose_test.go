package embed

import (
	"slices"
	"testing"

	"example.com/hopnet/solver/internal/graph"
)

// A budget of one hop cuts the edge every time.
func TestEitherEndOfACutEdgeIsExcludedAlike(t *testing.T) {
	c, first := capacitated{Graph: graph.New(2, []int{0}, []int{1}), x: []float64{1}}, 0
	for seed := range uint64(400) {
		excluded := c.sample(1, seed).Excluded
		if len(excluded) != 1 {
			t.Fatalf("seed %d excludes %v", seed, excluded)
		}
		first += 1 - excluded[0]
	}
	if first < 160 || first > 240 {
		t.Errorf("the first end was excluded %d times in 400", first)
	}
}

// One far heavier edge makes the top scale count hops alone. Its clusters on a line are then balls of
// radius H/4 to H/2, so the widest spans nearly H hops and none more.
func TestTopClustersSpanUpToTheHopBudget(t *testing.T) {
	const n, hopBudget = 200, 32
	c := grid(1, n, seeded(1))
	c.x = append([]float64{1e-6}, slices.Repeat([]float64{1}, n-2)...)
	widest := 0
	for seed := range uint64(20) {
		tree := c.sample(hopBudget, seed)
		for u := range n {
			for v := range u {
				if _, joined := tree.Between(u, v, nil); joined {
					widest = max(widest, u-v)
				}
			}
		}
	}
	if widest > hopBudget || widest < hopBudget*3/4 {
		t.Errorf("the widest cluster spans %d hops", widest)
	}
}
