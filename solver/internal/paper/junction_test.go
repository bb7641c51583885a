package paper

import (
	"slices"
	"testing"

	"example.com/hopnet/solver/internal/budget"
	"example.com/hopnet/solver/internal/model"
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

// Two rings share only a bridge, so no root serves both. The cheaper per pair must go first.
func TestJunctionsAreBoughtByDensity(t *testing.T) {
	b := newBuilder(8)
	for v := range 4 {
		b.edge(v, (v+1)%4, 2, 0)
		b.edge(4+v, 4+(v+1)%4, 3, 0)
	}
	b.edge(3, 4, 1, 0)
	b.K, b.Hops = new(2), new(3)
	b.pair(0, 2)
	b.pair(4, 6)
	b.pair(5, 7)
	p := b.problem(t)
	out := solve(t, p, 1, network.PaperOptions{})
	judge(t, p, out)
	steps := stepsOf(out.Trace, network.StepJunction)
	if len(steps) != 2 || out.Design.Value != 20 {
		t.Fatalf("%d junctions, at cost %g", len(steps), out.Design.Value)
	}
	if s := steps[0]; s.Value != 6 || *s.Root < 4 || !slices.Equal(s.Demands, []int{1, 2}) || s.Candidates[0].Value != 6 || s.Hops != 31 {
		t.Errorf("the first junction is %+v", s)
	}
	if s := steps[1]; s.Value != 8 || *s.Root > 3 || !slices.Equal(s.Demands, []int{0}) || s.Candidates[0].Served != 1 || s.Hops != 12 {
		t.Errorf("the second junction is %+v", s)
	}
}

// Along a strip of 2 × 30 nodes, h′ is too short for any root to reach both ends.
func TestJunctionHopLengthBinds(t *testing.T) {
	b := mesh(2, 30, 1)
	b.K, b.Hops = new(2), new(2)
	b.pair(0, 31)
	b.pair(28, 59)
	p := b.problem(t)
	r := newRun(p, budget.Unlimited(), 1, network.PaperOptions{Trees: 8})
	j, _, err := r.solveJunctionLP(p, 0, junctionHops(p))
	if err == nil {
		err = r.buildJunction(p, j, junctionHops(p))
	}
	if err != nil || !slices.Equal(j.covered, []bool{true, false}) || !near(j.y[0], 1) {
		t.Fatalf("got %+v, %v", j, err)
	}
	if hops := worstHops(p, j.built.part, p.Demands[0], 1, 0); hops > 2*junctionHops(p) {
		t.Errorf("the covered pair needs %d hops", hops)
	}
}

// Skipping a root is sound only if its LP bounds the density, and rises as pairs are covered.
func TestJunctionLPBoundsDensity(t *testing.T) {
	b := mesh(3, 4, 2)
	b.K, b.Hops = new(2), new(4)
	for _, ends := range [][2]int{{0, 11}, {3, 8}, {1, 6}, {4, 9}} {
		b.pair(ends[0], ends[1])
	}
	p := b.problem(t)
	r := newRun(p, budget.Unlimited(), 1, network.PaperOptions{Trees: 8})
	for root := range p.N {
		j, value, err := r.solveJunctionLP(p, root, model.NoLimit)
		if err == nil {
			err = r.buildJunction(p, j, model.NoLimit)
		}
		if err != nil {
			t.Fatal(err)
		}
		_, later, _ := r.solveJunctionLP(restrict(p, []int{0, 1}), root, model.NoLimit)
		if min(j.density, later) < value*(1-1e-6) {
			t.Errorf("root %d: LP %g, density %g, LP of fewer pairs %g", root, value, j.density, later)
		}
	}
}
