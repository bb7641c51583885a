package paper

import (
	"slices"
	"strings"
	"testing"

	"example.com/hopnet/solver/internal/budget"
	"example.com/hopnet/solver/internal/model"
	"example.com/hopnet/solver/network"
)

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
	if s := steps[0]; s.Value != 6 || *s.Root < 4 || !slices.Equal(s.Demands, []int{1, 2}) || len(s.Candidates) < 2 || s.Hops != 31 {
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
	j, err := newJunctionLPs(p, r.clock).solve(p, 0, r.junctionHops(p))
	if err == nil {
		err = r.buildJunction(p, j, r.junctionHops(p))
	}
	if err != nil || !slices.Equal(j.covered, []bool{true, false}) || !near(j.y[0], 1) {
		t.Fatalf("got %+v, %v", j, err)
	}
	if hops := worstHops(p, j.built.part, p.Demands[0], 1, 0); hops > 2*r.junctionHops(p) {
		t.Errorf("the covered pair needs %d hops", hops)
	}
}

// Skipping a root is sound only if both bounds hold for what it would yield, and its LP rises as
// pairs are covered.
func TestSkippedRootsCouldNotWin(t *testing.T) {
	p := crossings(t, 2)
	for _, large := range []float64{0, 0.6} {
		r := newRun(p, budget.Unlimited(), 1, network.PaperOptions{Trees: 8, Large: large, Rounds: 1, Repeats: 1})
		lps := newJunctionLPs(p, r.clock)
		for root := range p.N {
			j, err := lps.solve(p, root, model.NoLimit)
			if err == nil {
				err = r.buildJunction(p, j, model.NoLimit)
			}
			if err != nil {
				t.Fatal(err)
			}
			later, _ := lps.solve(restrict(p, []int{0, 1}), root, model.NoLimit)
			if least := r.leastDensity(p, j); min(j.density, later.value) < j.value*(1-1e-6) || j.density < least {
				t.Errorf("root %d: LP %g, bound %g, density %g, LP of fewer pairs %g", root, j.value, least, j.density, later.value)
			}
		}
	}
}

// Each junction is the least dense of those built, and is built for the heaviest bucket of its y.
func TestEachJunctionIsTheLeastDenseOfTheHeaviestBuckets(t *testing.T) {
	contested, partial := 0, 0
	for seed := range uint64(6) {
		p := crossings(t, seed)
		steps := solve(t, p, seed, network.PaperOptions{Trees: 8}).Trace.Steps
		for i, step := range steps {
			if step.Kind != network.StepJunction {
				continue
			}
			for _, c := range step.Candidates {
				if c.Value < step.Value || (int(c.At) == *step.Root && c.Value != step.Value) {
					t.Errorf("seed %d: root %d won at density %g against %+v", seed, *step.Root, step.Value, c)
				}
				if c.Value > step.Value {
					contested++
				}
			}
			y, rounded := dense(step.Shares, len(p.Demands)), steps[i+1].Demands
			if !slices.Equal(rounded, heaviestBucket(y)) {
				t.Errorf("seed %d: y is %v, and pairs %v were rounded", seed, y, rounded)
			}
			if 1 < len(rounded) && len(rounded) < len(step.Shares.Index) {
				partial++
			}
		}
	}
	if contested == 0 || partial == 0 {
		t.Errorf("the rules do not bind: %d denser candidates, %d buckets of some pairs but not all", contested, partial)
	}
}

// On a strip, a root at h′ = 2 reaches only the pair beside it, and at h′ = 1 not even that.
func TestJunctionHopsOption(t *testing.T) {
	b := mesh(2, 6, 1)
	b.K, b.Hops = new(2), new(2)
	b.pair(0, 7)
	b.pair(4, 11)
	p := b.problem(t)
	out := solve(t, p, 1, network.PaperOptions{JunctionHops: 2})
	if steps := stepsOf(out.Trace, network.StepJunction); len(steps) != 2 || steps[0].Hops != 2 || steps[1].Hops != 2 || strings.Contains(strings.Join(out.Report.Notes, ""), "h′") {
		t.Errorf("got %+v and notes %q", steps, out.Report.Notes)
	}
	out, err := Solve(p, budget.Unlimited(), Config{Options: network.PaperOptions{JunctionHops: 1}})
	if err != nil || out.Design != nil || !strings.Contains(out.Note, "demands[0]") || !strings.Contains(out.Note, "raise junctionHops") {
		t.Errorf("design %v, note %q, error %v", out.Design, out.Note, err)
	}
}
