package embed

import (
	"math"
	"slices"
	"testing"

	"example.com/hopnet/solver/internal/budget"
	"example.com/hopnet/solver/internal/graph"
)

// The three properties of a D⁽¹⁾-router and the bound on height, recounted from the trees.
func TestRouterMeetsItsLemma(t *testing.T) {
	for name, c := range map[string]capacitated{
		"grid":   grid(12, 12, seeded(1)),
		"strip":  grid(2, 120, seeded(2)),
		"tangle": tangle(80, 240, seeded(3)),
	} {
		for _, epsilon := range []float64{0.25, 0.05} {
			r := c.router(epsilon, 64, 7)
			logN := math.Log2(float64(c.N))
			excluded, load := make([]float64, c.N), make([]float64, c.M())
			for _, tree := range r.Trees {
				for _, v := range tree.Excluded {
					excluded[v] += 1.0 / 64
				}
				// The lemma's own form of congestion: each edge's x is routed along its tree path.
				for e, x := range c.x {
					if path, joined := tree.Between(c.U[e], c.V[e], nil); joined {
						for _, v := range path {
							for _, used := range tree.Path[v] {
								load[used] += x / c.x[used] / 64
							}
						}
					}
				}
			}
			if worst := slices.Max(excluded); worst != r.Exclusion || worst > epsilon || worst == 0 {
				t.Errorf("%s, ε = %g: exclusion is %g and reported as %g", name, epsilon, worst, r.Exclusion)
			}
			if bound := logN * logN * logN / epsilon; r.Dilation > bound || float64(r.Height) > 2*logN {
				t.Errorf("%s, ε = %g: dilation %g against %g, height %d", name, epsilon, r.Dilation, bound, r.Height)
			}
			if worst, bound := slices.Max(load), logN*math.Log2(logN/epsilon); math.Abs(worst-r.Congestion) > 1e-9 || worst > bound {
				t.Errorf("%s, ε = %g: congestion is %g and reported as %g; the bound is %g", name, epsilon, worst, r.Congestion, bound)
			}
		}
	}
}

func TestMultiplicativeWeightsLowerCongestion(t *testing.T) {
	c := grid(12, 12, seeded(1))
	congestion := func(eta float64) float64 {
		p := Params{Epsilon: 0.1, Trees: 64, Eta: eta, HopBudget: 256, Fixed: true}
		return NewRouter(c.Graph, c.x, nil, p, seeded(2), budget.Unlimited()).Congestion
	}
	if with, without := congestion(0.1), congestion(1e-12); with > 0.8*without {
		t.Errorf("congestion is %g with the weights and %g without", with, without)
	}
}

// A unit of flow is split over paths of h hops, inside a graph of other capacities. With
// ε = 1/(4(h+1)), at least half the trees must carry half of it.
func TestTreesPreserveFlow(t *testing.T) {
	const rows, columns = 4, 60
	for seed := range uint64(4) {
		c := grid(rows, columns, seeded(seed))
		if seed%2 == 1 {
			c = c.withSpans(seeded(seed))
		}
		var a, b []int
		h := 0.0
		for row := range rows {
			from, to := row*columns+20, row*columns+23
			var path []int
			for e := range c.x {
				if c.V[e] == c.U[e]+1 && c.U[e] >= from && c.V[e] <= to {
					c.x[e], path = 1.0/rows, append(path, e)
				}
			}
			a, b, h = append(a, from), append(b, to), max(h, c.hops(path))
		}
		r := c.router(1/(4*(h+1)), 64, seed)
		carrying := 0
		for _, tree := range r.Trees {
			if tree.maxFlow(a, b, everyEdge) >= 0.5 {
				carrying++
			}
		}
		if carrying < 32 {
			t.Errorf("seed %d: %d of 64 trees carry half the flow", seed, carrying)
		}
	}
}

func TestLongEdgesAreSeveredAsTheirSubdivisionsWouldBe(t *testing.T) {
	const epsilon = 0.005
	c := grid(3, 40, seeded(1)).withSpans(seeded(2))
	severed := make([]float64, c.M())
	r, worst := c.router(epsilon, 256, 3), 0.0
	for _, tree := range r.Trees {
		for _, e := range tree.Severed {
			severed[e] += 1.0 / 256
		}
	}
	for e, share := range severed {
		if share > 0 {
			worst = max(worst, share/(c.span[e]-1))
		}
	}
	if worst == 0 || worst > r.Exclusion || r.Exclusion > epsilon {
		t.Errorf("an inner node is excluded from %g of the trees, and the router reports %g", worst, r.Exclusion)
	}
}

// At H = 4 no ball holds both ends of an edge of span 5, so every tree loses one of its 4 inner nodes.
func TestExclusionCountsSeveredEdges(t *testing.T) {
	g := graph.New(2, []int{0}, []int{1})
	r := NewRouter(g, []float64{1}, []float64{5}, Params{HopBudget: 4, Fixed: true}, seeded(1), budget.Unlimited())
	if r.Exclusion != 0.25 || r.Unlimited || len(r.Trees) != 64 || len(r.Trees[0].Excluded) > 0 {
		t.Errorf("got %+v", r)
	}
	if r = NewRouter(g, []float64{1}, []float64{5}, Params{Epsilon: 0.1, HopBudget: 4}, seeded(1), budget.Unlimited()); r.Exclusion > 0.1 || !r.Unlimited {
		t.Errorf("with H left open: %+v", r)
	}
}

// A star's tree is rooted at a leaf, whose edge then carries every other. With 64 trees that alone is
// a congestion of 600/64.
func TestCongestionOfAStarStaysLogarithmic(t *testing.T) {
	leaves := 600
	if testing.Short() {
		leaves = 150
	}
	hub, leaf := make([]int, leaves), make([]int, leaves)
	for e := range leaf {
		leaf[e] = e + 1
	}
	x := slices.Repeat([]float64{1}, leaves)
	r := NewRouter(graph.New(leaves+1, hub, leaf), x, nil, Params{Epsilon: 1.0 / 12, HopBudget: 2}, seeded(1), budget.Unlimited())
	if len(r.Trees) != leaves+1 || r.Congestion > 12 {
		t.Errorf("%d trees have a congestion of %g", len(r.Trees), r.Congestion)
	}
}

func TestSampleDrawsEveryTreeAlike(t *testing.T) {
	r, rng, drawn := grid(3, 3, seeded(1)).router(0.1, 8, 1), seeded(2), map[*Tree]int{}
	for range 4000 {
		drawn[r.Sample(rng)]++
	}
	for i, tree := range r.Trees {
		if count := drawn[tree]; count < 400 || count > 600 {
			t.Errorf("tree %d of 8 was drawn %d times in 4000", i, count)
		}
	}
}

func TestRouterOnOneEdge(t *testing.T) {
	c := capacitated{Graph: graph.New(3, []int{2}, []int{0}), x: []float64{0.5}}
	if r := c.router(0.01, 8, 1); r.Exclusion != 0 || r.Dilation != 1 || r.Congestion != 1 || r.Nodes != 2 {
		t.Errorf("got %+v", r)
	}
}

func TestRouterStopsWithTheClock(t *testing.T) {
	c := grid(12, 12, seeded(1))
	for _, work := range []int64{1, 3000, 50_000, 400_000} {
		clock := budget.ForWork(work)
		r := NewRouter(c.Graph, c.x, nil, Params{Epsilon: 0.05, Trees: 64, Eta: 0.1, HopBudget: 4}, seeded(1), clock)
		if r != nil || clock.Work() > work+5000 {
			t.Errorf("with %d work: spent %d, and built a router: %v", work, clock.Work(), r != nil)
		}
	}
}
