package paper

import (
	"slices"
	"testing"

	"example.com/hopnet/solver/internal/relax"
	"example.com/hopnet/solver/network"
)

func TestThresholds(t *testing.T) {
	if got := thresholds([]float64{1, 0.25, 0, 0.75, 0.25 + 1e-9}); !slices.Equal(got, []float64{0.25, 0, 0.75}) {
		t.Errorf("got %v", got)
	}
	var z []float64
	for i := range 65 {
		z = append(z, float64(i)/64)
	}
	if got := thresholds(z); len(got) != maxThresholds || got[0] != 0.5 || got[1] != 0 || got[len(got)-1] != 63.0/64 {
		t.Errorf("got %v", got)
	}
}

// On a triangle of unit edges, three pairs need x = 1/2 everywhere. A fourth demand is worth less
// than its edge, and a fifth more.
func TestPrizesFollowTheLP(t *testing.T) {
	b := newBuilder(5)
	for v := range 3 {
		b.edge(v, (v+1)%3, 1, 0)
		b.pair(v, (v+1)%3)
	}
	b.edge(0, 3, 10, 0)
	b.edge(0, 4, 10, 0)
	b.pair(1, 3).Penalty = new(4.0)
	b.pair(1, 4).Penalty = new(40.0)
	p := b.problem(t)
	out := solve(t, p, 1, network.PaperOptions{})
	judge(t, p, out)
	step := stepsOf(out.Trace, network.StepThreshold)[0]
	if !slices.Equal(out.Design.Skipped, []int{3}) || !slices.Equal(step.Skipped, []int{3}) || step.Candidates[0].Value != out.Design.Value {
		t.Errorf("design %+v, step %+v", out.Design, step)
	}
}

// The LP serves half of the demand on two paths. At θ = 1/2 its x must double to carry all of it.
func TestThresholdScalesXUp(t *testing.T) {
	p, _ := fan(t, 2)
	p.Demands[0].Penalty = 5
	r := traced(p, 1, network.PaperOptions{})
	d, err := r.design(p, relax.Solution{X: slices.Repeat([]float64{0.25}, 6), Z: []float64{0.5}}, 0.5)
	if err != nil || len(d.Skipped) > 0 {
		t.Fatalf("got %+v, %v", d, err)
	}
	if x := stepsOf(r.trace.finish(), network.StepCleanup)[0].X.Value; !slices.Equal(x, slices.Repeat([]float64{0.6}, 6)) {
		t.Errorf("the capacities are %v, not 1/4 · 2 · 6/5", x)
	}
}

// The first demand buys the path 0–1–2–3. The LP is made to skip the others: the path serves the
// second, is too long for the third, and misses the fourth.
func TestNoPenaltyForADemandThatTheDesignServes(t *testing.T) {
	b := newBuilder(5)
	for v := range 4 {
		b.edge(v, v+1, 1, 1)
	}
	b.edge(0, 2, 50, 1)
	b.pair(0, 3)
	b.pair(1, 3).Penalty = new(7.0)
	d := b.pair(0, 2)
	d.Penalty, d.Hops = new(1.5), new(1)
	b.pair(0, 4).Penalty = new(0.5)
	lp := relax.Solution{X: []float64{1, 1, 1, 0, 0}, Z: []float64{0, 1, 1, 1}}
	check := func(skipped []int, value float64) {
		p := b.problem(t)
		r := traced(p, 1, network.PaperOptions{})
		design, err := r.collectPrizes(p, lp)
		if err != nil {
			t.Fatal(err)
		}
		if step := r.trace.steps[0]; !slices.Equal(design.Skipped, skipped) || design.Value != value || !slices.Equal(step.Skipped, skipped) || step.Candidates[0].Served != 4-len(skipped) {
			t.Errorf("design %+v, step %+v", design, step)
		}
	}
	check([]int{2, 3}, 3+1.5+0.5)

	// Under buy-at-bulk the second demand pays 2 for its route, and the third's would exceed its penalty.
	b.Objective, b.Demands[2].Hops = network.BuyAtBulk, nil
	check([]int{2, 3}, 3+3+2+1.5+0.5)
}

// Each demand has an edge of its own. Serving just the first costs 1 + 1 + 5, and every other choice more.
func TestTheCheapestThresholdWins(t *testing.T) {
	b := newBuilder(6)
	for v, prices := range [][2]float64{{1, 10}, {10, 1}, {1, 5}} {
		b.edge(v+3, v, prices[0], 0)
		b.pair(v+3, v).Penalty = &prices[1]
	}
	p := b.problem(t)
	r := traced(p, 1, network.PaperOptions{})
	d, err := r.collectPrizes(p, relax.Solution{X: []float64{0.75, 0.5, 0.25}, Z: []float64{0.25, 0.5, 0.75}})
	want := []network.Candidate{{At: 0, Value: 16}, {At: 0.25, Value: 7, Served: 1}, {At: 0.5, Value: 16, Served: 2}, {At: 0.75, Value: 12, Served: 3}}
	if err != nil || d.Value != 7 || *r.threshold != 0.25 || !slices.Equal(r.trace.steps[0].Candidates, want) {
		t.Errorf("got %+v from %+v, error %v", d, r.trace.steps[0].Candidates, err)
	}
}
