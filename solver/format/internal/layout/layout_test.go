package layout

import (
	"math"
	"math/cmplx"
	"math/rand/v2"
	"slices"
	"testing"
)

func grid(width, height int) (edges []Edge) {
	for v := range width * height {
		if v%width+1 < width {
			edges = append(edges, Edge{U: v, V: v + 1})
		}
		if v+width < width*height {
			edges = append(edges, Edge{U: v, V: v + width})
		}
	}
	return edges
}

func place(n int, edges []Edge) []complex128 {
	points := make([]complex128, n)
	Place(points, make([]bool, n), edges)
	return points
}

// closest returns the least distance between two points, or NaN if any is not finite.
func closest(points []complex128) float64 {
	least := math.Inf(1)
	for i, p := range points {
		for _, q := range points[:i] {
			least = min(least, cmplx.Abs(p-q)+0*real(p-q))
		}
	}
	return least
}

func TestGridIsUnfolded(t *testing.T) {
	const width, height = 40, 30
	edges := grid(width, height)
	points := place(width*height, edges)
	// In a drawing without folds, every cell turns the same way.
	turn := func(v int) float64 { return imag((points[v+1] - points[v]) * cmplx.Conj(points[v+width]-points[v])) }
	for v := range width * (height - 1) {
		if v%width+1 < width && turn(v)*turn(0) <= 0 {
			t.Fatalf("the cell at %d is folded over", v)
		}
	}
	if low, high := bounds(points); real(high-low) < imag(high-low) {
		t.Errorf("the drawing is %v, taller than wide", high-low)
	}
	if !slices.Equal(points, place(width*height, edges)) {
		t.Error("a second run differs")
	}
}

func TestNodesAreKeptApart(t *testing.T) {
	for seed := range uint64(100) {
		rng := rand.New(rand.NewPCG(seed, 0))
		n := 2 + rng.IntN(40)
		var edges []Edge
		for range rng.IntN(3 * n) { // loops, parallels, hubs and several components
			edges = append(edges, Edge{U: rng.IntN(1 + rng.IntN(n)), V: rng.IntN(n), Cost: float64(rng.IntN(3))})
		}
		if d := closest(place(n, edges)); !(d > defaultUnit/4) {
			t.Errorf("seed %d: two nodes are %v apart", seed, d)
		}
	}
}

func TestCompleteGraphFollowsItsCosts(t *testing.T) {
	var truth []complex128
	var edges []Edge
	for v := range 20 {
		truth = append(truth, complex(float64(v%5), float64(v/5)))
		for u := range v {
			edges = append(edges, Edge{u, v, cmplx.Abs(truth[u] - truth[v])})
		}
	}
	points := place(len(truth), edges)
	unit := cmplx.Abs(points[0] - points[1])
	for _, e := range edges {
		if d := cmplx.Abs(points[e.U]-points[e.V]) / unit; math.Abs(d/e.Cost-1) > 0.05 {
			t.Fatalf("an edge of cost %v is drawn %v long", e.Cost, d)
		}
	}
}

func TestFreeNodesFitAmongFixedOnes(t *testing.T) {
	const side, step = 8, 0.01
	truth := func(v int) complex128 { return complex(9+step*float64(v%side), 48-step*float64(v/side)) }
	for name, isFixed := range map[string]func(int) bool{
		"a few gaps":   func(v int) bool { return v != 18 && v != 19 && v != 45 },
		"only corners": func(v int) bool { return v == 0 || v == side-1 || v == side*side-1 },
	} {
		const n = side*side + 1 // the last is on its own
		points, fixed := make([]complex128, n), make([]bool, n)
		for v := range n - 1 {
			if fixed[v] = isFixed(v); fixed[v] {
				points[v] = truth(v)
			}
		}
		Place(points, fixed, grid(side, side))
		for v, p := range points[:n-1] {
			if off := cmplx.Abs(p - truth(v)); fixed[v] && off != 0 || !(off < step) {
				t.Errorf("%s: node %d is %v from its place", name, v, off)
			}
		}
		if low, _ := bounds(points[:n-1]); imag(points[n-1]) >= imag(low) || cmplx.Abs(points[n-1]-low) > 3*step {
			t.Errorf("%s: the lone node is at %v", name, points[n-1])
		}
	}
}
