package graph

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

// trial is a small random multigraph with a trip from node 0 to the last two nodes.
type trial struct {
	*Graph
	*rand.Rand
	targets []int
	trip    Trip
}

func eachTrial(t *testing.T, property func(t *testing.T, c trial)) {
	for seed := range uint64(1500) {
		r := rand.New(rand.NewPCG(seed, 2))
		n := 4 + r.IntN(4)
		var u, v []int
		for range n + r.IntN(n+2) {
			a := r.IntN(n)
			u, v = append(u, a), append(v, (a+1+r.IntN(n-1))%n)
		}
		c := trial{Graph: New(n, u, v), Rand: r, targets: []int{n - 2, n - 1}}
		c.trip = Trip{From: []int{0}, Remaining: c.HopDistances(c.targets, nil), Hops: []int{1, 2, 3, 4, NoLimit}[r.IntN(5)]}
		if property(t, c); t.Failed() {
			t.Fatal("seed", seed)
		}
	}
}

// values returns a small whole number for each edge, the same on both its arcs.
func (c trial) values(most int) []float64 {
	var out []float64
	for range c.M() {
		value := float64(c.IntN(most + 1))
		out = append(out, value, value)
	}
	return out
}

// lightest tries every simple path of the trip.
func (c trial) lightest(weight []float64) float64 {
	var walk func(v, hops int, visited uint) float64
	walk = func(v, hops int, visited uint) float64 {
		if slices.Contains(c.targets, v) {
			return 0
		}
		best := math.Inf(1)
		for _, a := range c.Out(v) {
			if hops > 0 && visited>>a.To&1 == 0 {
				best = min(best, weight[a.ID]+walk(a.To, hops-1, visited|1<<a.To))
			}
		}
		return best
	}
	return walk(0, c.trip.Hops, 1)
}

func TestShortestMatchesEnumeration(t *testing.T) {
	eachTrial(t, func(t *testing.T, c trial) {
		w, weight := NewWalker(c.N), c.values(4)
		got, path := w.Shortest(c.Graph, weight, &c.trip, math.Inf(1))
		if want := c.lightest(weight); got != want {
			t.Errorf("weight %g, want %g", got, want)
		}
		if path < 0 {
			return
		}
		arcs, at := w.Path(path, nil), 0
		for _, a := range slices.Backward(arcs) {
			if c.Tail(a) != at {
				t.Errorf("arcs %v are no path", arcs)
			}
			at, got = c.Head(a), got-weight[a]
		}
		if got != 0 || len(arcs) > c.trip.Hops || !slices.Contains(c.targets, at) {
			t.Errorf("arcs %v are not the path reported", arcs)
		}
	})
}

func TestTightenedTollsHoldForAnyWeights(t *testing.T) {
	eachTrial(t, func(t *testing.T, c trial) {
		const total = 6
		base, weight := c.values(1), c.values(5)
		for a := range weight {
			weight[a] += base[a]
		}
		trip := c.trip
		if c.IntN(2) == 0 {
			trip = Trip{From: c.targets, Remaining: c.HopDistances(trip.From, nil), Hops: trip.Hops, Reversed: true}
		}
		tolls, sufficed := Tolls{Value: make([]float64, c.M())}, c.lightest(weight) >= total
		NewWalker(c.N).Tighten(c.Graph, weight, base, &trip, total, 1, &tolls)
		for a := range base {
			if base[a] += tolls.Value[a>>1]; sufficed && base[a] > weight[a] {
				t.Errorf("arc %d weighs %g, though %g was enough", a, base[a], weight[a])
			}
		}
		if got := c.lightest(base); got < total {
			t.Errorf("a path weighs only %g", got)
		}
	})
}

func TestMaximumFlowEqualsTheLeastCut(t *testing.T) {
	eachTrial(t, func(t *testing.T, c trial) {
		capacity := c.values(3)
		for a := range capacity {
			capacity[a] *= float64(c.IntN(2))
		}
		cut := func(inside func(int) bool) (sum float64) {
			for a, room := range capacity {
				if inside(c.Tail(a)) && !inside(c.Head(a)) {
					sum += room
				}
			}
			return sum
		}
		least := math.Inf(1)
		for side := 1; side < 1<<(c.N-2); side += 2 {
			least = min(least, cut(func(v int) bool { return side>>v&1 == 1 }))
		}
		var support Graph
		c.Support(capacity, &support)
		f := NewFlow(c.Graph)
		if got := f.Augment(&support, capacity, c.trip.From, c.trip.Remaining, false, 100); got != least || cut(f.OnSide) != least {
			t.Errorf("flow %g and cut %g, want %g", got, cut(f.OnSide), least)
		}
		f.Clear()
		if got := f.Augment(&support, capacity, c.targets, c.HopDistances(c.trip.From, nil), true, 100); got != least {
			t.Errorf("flow %g from the far end, want %g", got, least)
		}
	})
}

// Heights whose dual objective equals the flow's length prove both optimal.
func TestCheapestFlowMeetsItsDual(t *testing.T) {
	eachTrial(t, func(t *testing.T, c trial) {
		capacity, length, f := c.values(2), c.values(5), NewFlow(c.Graph)
		toEnd := NewWalker(c.N).Distances(c.Graph, length, c.targets, false, 2000)
		sent, total, last := f.Cheapest(c.Graph, capacity, length, c.trip.From, c.trip.Remaining, toEnd, 3, 1000)
		dual := sent * min(last, f.Height(0))
		for a, room := range capacity {
			dual -= room * max(0, f.Height(c.Tail(a))-f.Height(c.Head(a))-length[a])
		}
		if dual != total {
			t.Errorf("length %g, dual %g", total, dual)
		}
	})
}

func TestComponentsAgreeWithSearch(t *testing.T) {
	eachTrial(t, func(t *testing.T, c trial) {
		components, seen := NewComponents(c.N), make([]bool, c.M())
		for e := range seen {
			apart := c.HopDistances(c.U[e:e+1], seen)[c.V[e]] == NoLimit
			if seen[e] = true; components.Join(c.U[e], c.V[e]) != apart {
				t.Errorf("edge %d: its ends were apart: %v", e, apart)
			}
		}
	})
}
