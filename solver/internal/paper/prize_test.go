package paper

import (
	"slices"
	"testing"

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
