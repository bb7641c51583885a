package embed

import (
	"math"
	"slices"
	"testing"

	"example.com/hopnet/solver/internal/budget"
)

func (c capacitated) sample(hopBudget float64, seed uint64) *Tree {
	s := newSampler(c.Graph, c.x, c.span, seeded(seed), budget.Unlimited())
	w := make([]float64, len(s.origin))
	for i, e := range s.origin {
		w[i] = 1 / c.x[e]
	}
	return s.sample(w, hopBudget)
}

// checkEmbedding holds a tree to the definitions of (T, M), y and the hop budget.
func checkEmbedding(t *testing.T, c capacitated, tree *Tree, hopBudget float64) {
	t.Helper()
	for node := range c.N {
		onSupport := false
		for _, a := range c.Out(node) {
			onSupport = onSupport || c.x[a.Edge()] > 0
		}
		if excluded := slices.Contains(tree.Excluded, node); tree.holds(node) != (onSupport && !excluded) {
			t.Fatalf("node %d: on the support %v, excluded %v, in the tree %v", node, onSupport, excluded, tree.holds(node))
		}
	}
	for i, v := range tree.Order {
		parent := tree.Parent[v]
		if parent == Root {
			continue
		}
		if !slices.Contains(tree.Order[:i], parent) {
			t.Fatalf("vertex %d comes before its parent", v)
		}
		at := tree.Node[v]
		for _, e := range tree.Path[v] {
			if c.x[e] == 0 || (c.U[e] != at && c.V[e] != at) {
				t.Fatalf("the path of vertex %d breaks or leaves the support at edge %d", v, e)
			}
			at = c.U[e] + c.V[e] - at
		}
		if hops := c.hops(tree.Path[v]); at != tree.Node[parent] || hops > hopBudget {
			t.Fatalf("the path of vertex %d ends at %d after %g hops; want %d within %g", v, at, hops, tree.Node[parent], hopBudget)
		}
		cut := 0.0
		for e, x := range c.x {
			if tree.holds(c.U[e]) && tree.holds(c.V[e]) && !slices.Contains(tree.Severed, e) && tree.below(c.U[e], v) != tree.below(c.V[e], v) {
				cut += x
			}
		}
		if math.Abs(cut-tree.Y[v]) > 1e-9 {
			t.Fatalf("y of vertex %d is %g, and its cut has %g", v, tree.Y[v], cut)
		}
	}
	dilation := 0.0
	for u := range c.N {
		for v := range u {
			if path, joined := tree.Between(u, v, nil); joined {
				hops := 0.0
				for _, edge := range path {
					hops += c.hops(tree.Path[edge])
				}
				dilation = max(dilation, hops)
			}
		}
	}
	if dilation != tree.Dilation || dilation > 2*float64(tree.Height)*hopBudget {
		t.Fatalf("the longest tree path has %g hops; the tree claims %g, at height %d", dilation, tree.Dilation, tree.Height)
	}
}

func TestSampleIsAPartialTreeEmbedding(t *testing.T) {
	for seed := range uint64(300) {
		rng := seeded(seed)
		n := 2 + rng.IntN(25)
		c := tangle(n, 1+rng.IntN(3*n), rng)
		if seed%3 == 0 {
			c = c.withSpans(rng)
		}
		hopBudget := math.Exp2(float64(rng.IntN(10)))
		t.Run("", func(t *testing.T) { checkEmbedding(t, c, c.sample(hopBudget, seed), hopBudget) })
	}
}

// A strip 150 hops long is far wider than these budgets, so they bind: the forest has several
// components, and nodes are excluded in proportion to 1/H.
func TestHopBudgetTradesAgainstExclusion(t *testing.T) {
	c := grid(2, 150, seeded(1))
	checkEmbedding(t, c, c.sample(32, 1), 32)
	previous := 1.0
	for _, hopBudget := range []float64{16, 64, 256} {
		const samples = 30
		excluded := 0
		for seed := range uint64(samples) {
			tree := c.sample(hopBudget, seed)
			excluded += len(tree.Excluded)
			if _, joined := tree.Between(0, 149, nil); joined && hopBudget < 149 {
				t.Fatalf("H = %g: the forest joins the ends of the strip", hopBudget)
			}
		}
		share := float64(excluded) / float64(samples*c.N)
		if bound := 2 * math.Log2(float64(c.N)) / hopBudget; share == 0 || share > previous/2 || share > bound {
			t.Errorf("H = %g excludes %.4f of the nodes, after %.4f at a quarter of it; the bound is %.4f", hopBudget, share, previous, bound)
		}
		previous = share
	}
}
