package solver

import (
	"math"
	"math/rand/v2"
	"os"
	"testing"

	"example.com/hopnet/solver/internal/testkit"
	"example.com/hopnet/solver/network"
)

// A large k or a wide range of prices must not stall a method. The limits are on work, not on time.
func TestInstancesThatInviteAStall(t *testing.T) {
	for _, c := range []struct {
		name   string
		method Method
		work   int64
		want   float64 // the optimum, or 0 where any positive bound will do
	}{
		{"k12-no-hop-limit", Auto, 100e6, 3000},
		{"k20-hops5", Auto, 100e6, 4860},
		{"k5-small", Auto, 100e6, 8},
		{"k16-grid", Auto, 100e6, 0},
		{"lp-wide-range", LP, 1e6, 7_770_000},
		{"lp-tiny-costs", LP, 2e6, 2},
	} {
		text, err := os.ReadFile("testdata/" + c.name + ".json")
		if err != nil {
			t.Fatal(err)
		}
		res := solveForWork(t, instance(t, string(text)), Options{Method: c.method}, c.work)
		solved := res.Status == network.Optimal || res.Status == network.Fractional
		if res.Objective == nil || res.LowerBound <= 0 || c.want > 0 && (!solved || !testkit.Close(*res.Objective, c.want)) {
			t.Errorf("%s: %s with a bound of %v, want %v", c.name, res.Status, res.LowerBound, c.want)
		}
	}
}

func TestEveryMagnitudeInOneInstance(t *testing.T) {
	magnitudes := []float64{0, 1e-100, 1e-30, 1e-9, 1e-4, 1, 1, 1554, 3e7, network.MaxNumber / 2}
	for seed, in := range testkit.TinyInstances(600) {
		r := rand.New(rand.NewPCG(seed, 9))
		pool := [3]float64{magnitudes[r.IntN(10)], magnitudes[r.IntN(10)], magnitudes[r.IntN(10)]}
		draw := func() float64 { return pool[r.IntN(3)] * (1 + float64(r.IntN(3))*r.Float64()/2) }
		for e := range in.Edges {
			in.Edges[e].Cables, in.Edges[e].Cost, in.Edges[e].Length = nil, draw(), draw()
		}
		for i := range in.Demands {
			if in.Demands[i].Amount = new(draw()); in.Demands[i].Penalty != nil {
				in.Demands[i].Penalty = new(draw())
			}
		}
		optimum, feasible := testkit.BruteForce(in)
		if !feasible {
			continue
		}
		if res := solveForWork(t, in, Options{Method: LP}, 2e7); res.Status != network.Fractional || *res.Objective > optimum*(1+1e-6) {
			t.Errorf("%s, seed %d: the LP is %s at %v, and the optimum %v; %q", in.Name, seed, res.Status, res.LowerBound, optimum, res.Notes)
		}
		if res := solveForWork(t, in, Options{}, 2e8); res.Status != network.Optimal || math.Abs(*res.Objective-optimum) > 2e-6*optimum {
			t.Errorf("%s, seed %d: %s at %v, want %v", in.Name, seed, res.Status, res.LowerBound, optimum)
		}
	}
}
