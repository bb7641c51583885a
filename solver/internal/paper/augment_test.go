package paper

import (
	"maps"
	"math"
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
		p := rootedMesh(t, seed)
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
	const width = 100
	p, _ := fan(t, width)
	p.Demands[0].K = 2
	x := slices.Repeat([]float64{1.0 / (width - 1)}, p.M())
	r := traced(p, 1, network.PaperOptions{})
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

// rootedMesh asks for k = 3 between the middle of a mesh and its corners.
func rootedMesh(t *testing.T, seed uint64) *model.Problem {
	b := mesh(4, 4, seed)
	b.K, b.Hops, b.BackupHops = new(3), new(3), new(4)
	for _, terminal := range []int{0, 3, 12, 15} {
		b.pair(5, terminal)
	}
	return b.problem(t)
}

// Before any tree is drawn, LARGE is bought, and it and H_ℓ have the cap as their capacity.
func TestLargeEdgesAreBoughtOutright(t *testing.T) {
	p := rootedMesh(t, 1)
	for _, large := range []float64{0, 0.45} {
		steps := solve(t, p, 1, network.PaperOptions{Large: large}).Trace.Steps
		designs, x, small, fresh := replay(t, steps), dense(steps[slices.IndexFunc(steps, isKind(network.StepCleanup))].X, p.M()), 0, 0
		for i, step := range steps {
			if step.Kind != network.StepAugment {
				continue
			}
			limit, router := 1/(4*float64(step.K-1)*step.Sigma), steps[i+1].Router
			if large > 0 {
				limit = large
			}
			if step.Value != limit || router.Congestion > step.Sigma {
				t.Errorf("k = %d: the cap is %g, not %g, for σ = %g, measured as %g", step.K, step.Value, limit, step.Sigma, router.Congestion)
			}
			for e, capacity := range dense(step.X, p.M()) {
				isLarge, want := x[e] > limit, x[e]
				if isLarge || designs[i-1][e] {
					want = shorten(limit)
				} else if want > 0 {
					small++
				}
				if capacity != want || slices.Contains(step.Edges, e) != isLarge || designs[i][e] != (isLarge || designs[i-1][e]) {
					t.Errorf("k = %d, edge %d of x = %g: capacity %g, held %v and then %v", step.K, e, x[e], capacity, designs[i-1][e], designs[i][e])
				}
			}
			fresh += len(step.Bought)
		}
		if fresh == 0 || (large > 0 && small == 0) {
			t.Errorf("with large = %g the rule does not bind: %d edges bought, %d small", large, fresh, small)
		}
	}
}

func TestEachAugmentationStartsFromAMinimalDesign(t *testing.T) {
	p := rootedMesh(t, 1)
	for i := range p.Demands {
		p.Demands[i].Working = p.Demands[i].Backup
	}
	steps := solve(t, p, 1, network.PaperOptions{}).Trace.Steps
	designs := replay(t, steps)
	for i, step := range steps {
		if step.Kind != network.StepAugment {
			continue
		}
		minimal, edges := steps[i-1], make([]bool, p.M())
		for e := range maps.Keys(designs[i-1]) {
			edges[e] = true
		}
		serves := func() bool {
			return !slices.ContainsFunc(p.Demands, func(d model.Demand) bool {
				return worstHops(p, edges, d, step.K-2, 0) > int(minimal.Hops)
			})
		}
		if minimal.Kind != network.StepMinimal || len(minimal.Dropped) == 0 || !serves() {
			t.Fatalf("before k = %d comes %+v", step.K, minimal)
		}
		for _, e := range indices(edges) {
			if edges[e] = false; serves() {
				t.Errorf("H_%d does not need edge %d", step.K-1, e)
			}
			edges[e] = true
		}
	}
}

// LARGE is a ring, so a failure of H₁'s one edge cuts nothing off, but the way round is far longer
// than the proof allows. The rounding must go on until it has bought the thin detour of two hops.
func TestAugmentationGoesOnUntilBackupPathsAreShort(t *testing.T) {
	const ring = 120
	b := newBuilder(ring + 1)
	for v := range ring {
		b.edge(v, (v+1)%ring, 1, 0)
	}
	b.edge(0, ring, 1, 0)
	b.edge(ring, 1, 1, 0)
	b.K, b.Hops = new(2), new(2)
	b.pair(0, 1)
	p := b.problem(t)
	r := traced(p, 1, network.PaperOptions{Large: 0.5, HopBudget: 16, Rounds: 1, Flow: 1, Repeats: 1, Trees: 16})
	r.part[0] = true
	router, err := r.augment(p, append(slices.Repeat([]float64{1}, ring), 0.002, 0.002), 1, 2, 1)
	if err != nil || 2*12*2+router.Dilation >= ring-1 {
		t.Fatalf("error %v, or the ring is within the allowance", err)
	}
	if hops := worstHops(p, r.part, p.Demands[0], 1, 0); hops != 2 || r.extraRounds == 0 {
		t.Errorf("%d hops after a failure, and %d extra rounds", hops, r.extraRounds)
	}
}

func TestAugmentationSamplesThePlannedTrees(t *testing.T) {
	p := rootedMesh(t, 1)
	for _, phi := range []float64{0.5, 0.9} {
		out := solve(t, p, 1, network.PaperOptions{Phi: phi})
		var got []int
		for _, step := range stepsOf(out.Trace, network.StepRounded) {
			got = append(got, step.Round)
		}
		tau := func(level float64) int { return int(math.Ceil(3 / phi * math.Log(2*math.Pow(16, 2*level)))) }
		if want := []int{3, tau(1), tau(2)}; !slices.Equal(got, want) || out.Report.Rounds != want[0]+want[1]+want[2] {
			t.Errorf("φ = %g: %v rounds, not %v; the report has %d", phi, got, want, out.Report.Rounds)
		}
	}
}
