package paper

import (
	"slices"
	"testing"

	"example.com/hopnet/solver/internal/budget"
	"example.com/hopnet/solver/internal/model"
	"example.com/hopnet/solver/internal/relax"
	"example.com/hopnet/solver/internal/testkit"
	"example.com/hopnet/solver/network"
)

func TestEachAugmentationSurvivesOneMoreFailure(t *testing.T) {
	for seed := range uint64(4) {
		b := mesh(4, 4, seed)
		b.K, b.Hops, b.BackupHops = new(3), new(3), new(4)
		for _, terminal := range []int{0, 3, 12, 15} {
			b.pair(5, terminal)
		}
		p := b.problem(t)
		r := newRun(p, budget.Unlimited(), seed, network.PaperOptions{})
		x := r.cleanUp(relax.Solve(p, r.clock, relax.Options{}).X)
		router, err := r.connect(p, x, nil, 4)
		worst := func(failures int) (hops int) {
			for _, d := range p.Demands {
				hops = max(hops, worstHops(p, r.part, d, failures, 0))
			}
			return hops
		}
		for level := 1; level < 3 && err == nil; level++ {
			hops := r.makeMinimal(p, level)
			if worst(level-1) > hops || (level == 1 && worst(level) != model.NoLimit) {
				t.Fatalf("seed %d: the minimal H_%d needs %d hops, not %d, and %d with one more failure", seed, level, worst(level-1), hops, worst(level))
			}
			held := indices(r.part)
			router, err = r.augment(p, x, level, hops, router.Congestion)
			if worst(level) > 2*(8*level+4)*hops+int(router.Dilation) || slices.ContainsFunc(held, func(e int) bool { return !r.part[e] }) {
				t.Fatalf("seed %d: H_%d needs %d hops, or lost an edge of H_%d", seed, level+1, worst(level), level)
			}
		}
		if err != nil {
			t.Fatal(err)
		}
	}
}

func TestMinimalMeansEveryEdgeIsNeeded(t *testing.T) {
	b := mesh(3, 4, 1)
	b.K, b.Hops = new(2), new(4)
	b.pair(0, 11)
	b.pair(0, 3)
	p := b.problem(t)
	r := newRun(p, budget.Unlimited(), 1, network.PaperOptions{})
	r.part = slices.Repeat([]bool{true}, p.M())
	hops, edges := r.makeMinimal(p, 2), indices(r.part)
	if _, err := testkit.Judge(p, model.Design{Edges: edges}); err != nil || hops != 4 {
		t.Fatalf("h_2 is %d; %v", hops, err)
	}
	for i, e := range edges {
		if _, err := testkit.Judge(p, model.Design{Edges: slices.Delete(slices.Clone(edges), i, i+1)}); err == nil {
			t.Errorf("edge %d is not needed", e)
		}
	}
}

// Here every x is below the cap, so LARGE is empty and the sampled trees must do the augmenting.
// Under the cap, the tree edges through any one failed edge carry at most 1/4 on average.
func TestAugmentationFromSmallEdgesAlone(t *testing.T) {
	const width = 200
	p, _ := fan(t, width)
	p.Demands[0].K = 2
	x := slices.Repeat([]float64{1.0 / (width - 1)}, p.M())
	r := newRun(p, budget.Unlimited(), 1, network.PaperOptions{})
	r.trace = &recorder{p: p}
	r.part[0], r.part[1], r.part[2] = true, true, true
	router, err := r.augment(p, x, 1, 3, 1)
	if err != nil {
		t.Fatal(err)
	}
	step := r.trace.steps[0]
	if len(step.Edges) != 0 || step.Sigma < router.Congestion || !near(step.Value, 1/(4*step.Sigma)) {
		t.Fatalf("LARGE has %d edges; the cap is %g for σ = %g, measured as %g", len(step.Edges), step.Value, step.Sigma, router.Congestion)
	}
	through := make([]float64, p.M())
	for _, tree := range router.Trees {
		for _, v := range tree.Order {
			for _, e := range tree.Path[v] {
				through[e] += tree.Y[v] / float64(len(router.Trees))
			}
		}
	}
	if hops := worstHops(p, r.part, p.Demands[0], 1, 0); hops != 3 || slices.Max(through) > 0.25 || r.extraRounds > 0 {
		t.Errorf("%d hops after a failure, %g through one edge, %d extra rounds", hops, slices.Max(through), r.extraRounds)
	}
}

// The paper's Figure 1: a spine of h/2 edges, each with a detour of h/2 hops. It survives any failure
// in h hops, yet two disjoint paths in it have h/2 + h²/4 hops between them. A design of disjoint
// short paths would need the dear direct edge.
func TestFigureOneNeedsNoDisjointPaths(t *testing.T) {
	for _, h := range []int{8, 12} {
		half := h / 2
		b := newBuilder(half + 1 + half*(half-1))
		next := half + 1
		for i := range half {
			b.edge(i, i+1, 1, 0)
			at := i
			for range half - 1 {
				b.edge(at, next, 1, 0)
				at, next = next, next+1
			}
			b.edge(at, i+1, 1, 0)
		}
		cheap := len(b.Edges)
		b.edge(0, half, 1000, 0)
		b.K, b.Hops = new(2), new(h)
		b.pair(0, half)
		p := b.problem(t)
		out := solve(t, p, 1, network.PaperOptions{})
		if value, err := testkit.Judge(p, *out.Design); err != nil || value != float64(cheap) || cheap <= 2*h {
			t.Errorf("h = %d: the design costs %g, not %d; %v", h, value, cheap, err)
		}
	}
}

func TestWorstCaseAgreesWithEnumeration(t *testing.T) {
	for seed := range uint64(200) {
		p := testkit.Problem(t, testkit.Tiny(seed))
		if p == nil {
			continue
		}
		edges := slices.Repeat([]bool{true}, p.M())
		worst := newWorstCase(p.Graph, edges, budget.Unlimited())
		for _, d := range p.Demands {
			for failures := 0; failures < 4 && d.IsPair(); failures++ {
				if got, want := worst.hops(&d, failures, model.NoLimit), worstHops(p, edges, d, failures, 0); got != want {
					t.Fatalf("seed %d, %d failures: %d hops, not %d", seed, failures, got, want)
				}
			}
		}
	}
}
