package paper

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"example.com/hopnet/solver/internal/budget"
	"example.com/hopnet/solver/internal/model"
	"example.com/hopnet/solver/internal/relax"
	"example.com/hopnet/solver/network"
)

func TestHeaviestBucket(t *testing.T) {
	for _, c := range []struct {
		y    []float64
		want []int
	}{
		{[]float64{1}, []int{0}},
		{[]float64{0.5, 0, 0.3, 0.2}, []int{0, 2}},
		{[]float64{0.2, 0.4, 0.2, 0.2 + 1e-9}, []int{0, 2, 3}},
	} {
		if got := heaviestBucket(c.y); !slices.Equal(got, c.want) {
			t.Errorf("%v: got %v, want %v", c.y, got, c.want)
		}
	}
}

// crossings asks for k = 2 between random pairs of a mesh, of which one edge is free.
func crossings(t *testing.T, seed uint64) *model.Problem {
	b, rng := mesh(3, 5, seed), rand.New(rand.NewPCG(seed, 5))
	b.Edges[rng.IntN(len(b.Edges))].Cost = 0
	b.K = new(2)
	for range 5 {
		ends := rng.Perm(15)
		b.pair(ends[0], ends[1])
	}
	return b.problem(t)
}

// One cut LP, moved from root to root and from pairs to fewer pairs, must give the values of the path
// LPs, and so must the fallback on those where h′ binds.
func TestJunctionLPsEqualThePathLPs(t *testing.T) {
	uneven, bound := 0, 0
	for seed := range uint64(3) {
		whole, clock := crossings(t, seed), budget.Unlimited()
		lps := newJunctionLPs(whole, clock)
		for _, p := range []*model.Problem{whole, restrict(whole, []int{1, 3})} {
			for root := range p.N {
				var unlimited float64
				for _, hops := range []int{model.NoLimit, 4} {
					j, err := lps.solve(p, root, hops)
					if err != nil {
						t.Fatal(err)
					}
					shared, group := spokes(p, indices(reaching(p, lps.whole, root, hops, 1)), root, hops)
					want, _ := relax.SolveShared(shared, group, clock)
					bucket := relax.Solve(j.bucket, clock, relax.Options{})
					if !near(j.value, want.Bound) || !near(fractionalCost(p, j.bucketX), bucket.Bound) {
						t.Fatalf("seed %d, root %d, h′ = %d: %g and %g, not %g and %g", seed, root, hops, j.value, fractionalCost(p, j.bucketX), want.Bound, bucket.Bound)
					}
					if hops == model.NoLimit {
						unlimited = j.value
					} else if !near(j.value, unlimited) {
						bound++
					}
					if !near(bucket.Bound, j.value*float64(len(heaviestBucket(j.y)))) {
						uneven++
					}
				}
			}
		}
	}
	if uneven == 0 || bound == 0 {
		t.Errorf("little was tested: %d buckets with an LP of their own, %d LPs in which h′ binds", uneven, bound)
	}
}

func TestJunctionsTakeAnyRangeOfCosts(t *testing.T) {
	p := crossings(t, 1)
	for e := range p.Cost {
		p.Cost[e] *= math.Pow(1e5, float64(e%3-1))
	}
	judge(t, p, solve(t, p, 1, network.PaperOptions{Trees: 8}))
	clear(p.Cost)
	judge(t, p, solve(t, p, 1, network.PaperOptions{Trees: 8}))
}
