package proximity

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/spatial/r3"

	"example.com/hopnet/solver/format/internal/geo"
)

// scatter draws clusters of points on a small grid, so that ties and equal points abound, or on the globe.
func scatter(seed uint64) *Index {
	rng := rand.New(rand.NewPCG(seed, 0))
	n := 2 + rng.IntN(60)
	points, places, all := make([]r3.Vec, n), make([]geo.Point, n), make([]int, n)
	for i := range n {
		points[i] = r3.Vec{X: float64(100*rng.IntN(3) + rng.IntN(6)), Y: float64(70*rng.IntN(2) + rng.IntN(6))}
		places[i], all[i] = geo.Point{Lat: 180*rng.Float64() - 90, Lon: 360*rng.Float64() - 180}, i
	}
	if seed%2 == 0 {
		return NewIndex(Plane(points), all)
	}
	return NewIndex(Globe(places), all)
}

// treeLength is Prim's algorithm, over the links that pass a test.
func treeLength(s *Space, has func(Link) bool) (total float64) {
	reach, done := slices.Repeat([]float64{math.Inf(1)}, len(s.Points)), make([]bool, len(s.Points))
	reach[0] = 0
	for range s.Points {
		i := slices.Index(done, false)
		for j := range reach {
			if !done[j] && reach[j] < reach[i] {
				i = j
			}
		}
		total, done[i] = total+reach[i], true
		for j := range reach {
			if has(link(i, j)) {
				reach[j] = min(reach[j], s.Distance(i, j))
			}
		}
	}
	return total
}

func TestLinksAgreeWithBruteForce(t *testing.T) {
	const limit, k = 1 << 20, 2
	for seed := range uint64(200) {
		x := scatter(seed)
		s, n := x.space, len(x.sites)
		tree := x.spanningTree()
		got, want := treeLength(s, func(l Link) bool { return slices.Contains(tree, l) }), treeLength(s, func(Link) bool { return true })
		if len(tree) != n-1 || math.Abs(got-want) > 1e-6*want {
			t.Fatalf("seed %d: a tree of %d links on %d points has length %v, not %v", seed, len(tree), n, got, want)
		}
		all, _ := x.All(limit)
		radius := s.Distance(0, 1)
		if within, _ := x.Within(radius, limit); !slices.Equal(within, slices.DeleteFunc(slices.Clone(all), func(l Link) bool { return s.Distance(l[0], l[1]) > radius })) {
			t.Fatalf("seed %d: within %v lie %v", seed, radius, within)
		}
		near, _ := x.Nearest(k, limit)
		shortest := func(links []Link, i int) (lengths []float64) {
			for _, l := range links {
				if l[0] == i || l[1] == i {
					lengths = append(lengths, s.Distance(l[0], l[1]))
				}
			}
			slices.Sort(lengths)
			return lengths[:min(k, len(lengths))]
		}
		for i := range n {
			if !slices.Equal(shortest(near, i), shortest(all, i)) {
				t.Fatalf("seed %d: point %d lacks a nearest neighbour in %v", seed, i, near)
			}
		}
		if again, _ := scatter(seed).Nearest(k, limit); !slices.Equal(near, again) || len(near) > n*k+n-1 {
			t.Fatalf("seed %d: %v, and then %v", seed, near, again)
		}
	}
}
