package paper

import (
	"math"
	"slices"
	"testing"

	"example.com/hopnet/solver/internal/budget"
	"example.com/hopnet/solver/internal/embed"
	"example.com/hopnet/solver/internal/model"
	"example.com/hopnet/solver/network"
)

func TestCleanUpKeepsAUnitOfFlow(t *testing.T) {
	b := newBuilder(2)
	for range 10 {
		b.edge(0, 1, 1, 0)
	}
	x := append(slices.Repeat([]float64{0.009}, 8), 0.028, 0.9)
	clean := newRun(b.problem(t), budget.Unlimited(), 1, network.PaperOptions{}).cleanUp(x)
	if slices.Max(clean[:8]) != 0 || !near(clean[8], 0.028*10/9) || !near(clean[9], 1) {
		t.Errorf("got %v", clean)
	}
}

// fan joins node 0 to node 1 by many disjoint paths of three hops, with the flow spread evenly.
func fan(t *testing.T, width int) (*model.Problem, []float64) {
	b := newBuilder(2 + 2*width)
	for i := range width {
		b.edge(0, 2+2*i, 1, 0)
		b.edge(2+2*i, 3+2*i, 1, 0)
		b.edge(3+2*i, 1, 1, 0)
	}
	b.pair(0, 1).Hops = new(3)
	return b.problem(t), slices.Repeat([]float64{1 / float64(width)}, 3*width)
}

// The proof bounds the chance that one round buys an edge by 2σ·x, and that it fails by 1/2.
func TestForestRoundingBuysLittleOfAWideSupport(t *testing.T) {
	p, x := fan(t, 60)
	r := newRun(p, budget.Unlimited(), 1, network.PaperOptions{})
	router, err := r.connect(p, x, nil, 3)
	if bought := len(indices(r.part)); err != nil || bought > p.M()/6 || worstHops(p, r.part, p.Demands[0], 0, 0) > int(router.Dilation) {
		t.Fatalf("bought %d of %d edges; error %v", bought, p.M(), err)
	}
	chance, served := make([]float64, p.M()), 0
	for _, tree := range router.Trees {
		clear(r.part)
		if r.buyPaths(tree, r.pairPaths(p, tree, 0.5)) {
			served++
		}
		for _, e := range indices(r.part) {
			chance[e] += 1 / float64(len(router.Trees))
		}
	}
	if worst := slices.Max(chance); worst > 2*router.Congestion*x[0] || 2*served < len(router.Trees) {
		t.Errorf("%d trees serve the pair; an edge is bought with probability %g, at σ = %g", served, worst, router.Congestion)
	}
}

// TreeRounding scales y by hundreds, so it leaves edges unbought only where x is far smaller still.
func TestSetRoundingLeavesPartOfAThinSupport(t *testing.T) {
	const width = 3000
	b := newBuilder(2 * width)
	d := b.pair(0, 1)
	d.Source, d.Target = nil, nil
	for i := range width {
		b.edge(2*i, 2*i+1, 1, 0)
		d.Source, d.Target = append(d.Source, nodes(2*i)...), append(d.Target, nodes(2*i+1)...)
	}
	p := b.problem(t)
	r := newRun(p, budget.Unlimited(), 1, network.PaperOptions{Trees: 2, HopBudget: 64})
	_, err := r.connect(p, slices.Repeat([]float64{1.0 / width}, width), nil, 1)
	if bought := len(indices(r.part)); err != nil || bought == 0 || bought > width/4 || r.extraRounds > 0 {
		t.Errorf("bought %d of %d edges with %d extra rounds; error %v", bought, width, r.extraRounds, err)
	}
}

// A ring of 1200 nodes whose every edge is needed is too wide for one tree within H, so each sample
// falls apart, excludes nodes and misses pairs. τ rounds must still be enough at least half the time.
func TestPlannedRoundsSucceedWhereTheHopBudgetBinds(t *testing.T) {
	const n, runs = 1200, 4
	b := newBuilder(n)
	b.Hops = new(1)
	for v := range n {
		b.edge(v, (v+1)%n, 1, 0)
		b.pair(v, (v+1)%n)
	}
	p := b.problem(t)
	x := slices.Repeat([]float64{1}, n)
	enough := 0
	for seed := range uint64(runs) {
		r := newRun(p, budget.Unlimited(), seed, network.PaperOptions{Trees: 48})
		router, err := r.connect(p, x, nil, 1)
		if err != nil || router.Exclusion == 0 || router.Exclusion > 1.0/8 || len(indices(r.part)) != n {
			t.Fatalf("seed %d: error %v, H = %g, exclusion %g, %d edges", seed, err, router.HopBudget, router.Exclusion, len(indices(r.part)))
		}
		for _, tree := range router.Trees {
			if !slices.ContainsFunc(tree.Order[1:], func(v int) bool { return tree.Parent[v] == embed.Root }) {
				t.Fatalf("seed %d: one tree spans the ring at H = %g", seed, router.HopBudget)
			}
		}
		if r.rounds-r.extraRounds != int(math.Ceil(math.Log2(2*n))) {
			t.Fatalf("τ is %d", r.rounds-r.extraRounds)
		}
		if r.extraRounds == 0 {
			enough++
		}
	}
	if 2*enough < runs {
		t.Errorf("τ rounds were enough in %d of %d runs", enough, runs)
	}

	r := newRun(p, budget.Unlimited(), 1, network.PaperOptions{Rounds: 1, HopBudget: 32, Trees: 32})
	if _, err := r.connect(p, x, nil, 1); err != nil || r.extraRounds == 0 || len(indices(r.part)) != n {
		t.Errorf("one round at H = 32 should need more: %d extra, %d edges, error %v", r.extraRounds, len(indices(r.part)), err)
	}
}

// A tree of one edge has y = x, so the rule alone decides.
func TestAPairIsBoughtOnlyWhereYCarriesTheFlow(t *testing.T) {
	b := newBuilder(2)
	b.edge(0, 1, 1, 0)
	b.pair(0, 1)
	p := b.problem(t)
	for _, c := range []struct {
		x, flow float64
		bought  bool
	}{{0.5, 0, true}, {0.49, 0, false}, {0.49, 0.4, true}, {0.9, 1, false}} {
		r := newRun(p, budget.Unlimited(), 1, network.PaperOptions{Flow: c.flow, Trees: 2})
		if _, err := r.connect(p, []float64{c.x}, nil, 1); r.part[0] != c.bought || (err == nil) != c.bought {
			t.Errorf("%+v: bought %v, error %v", c, r.part[0], err)
		}
	}
}

func TestConnectingSamplesThePlannedTrees(t *testing.T) {
	for _, c := range []struct {
		sets bool
		phi  float64
		want int
	}{{false, 0, 4}, {true, 0, 10}, {true, 0.25, 19}} { // log₂ 10, and (2/φ) ln 10
		b := mesh(3, 4, 1)
		b.Hops = new(3)
		for v := range 5 {
			if d := b.pair(v, 11-v); c.sets {
				d.Source = nodes(v, 5)
			}
		}
		out := solve(t, b.problem(t), 1, network.PaperOptions{Phi: c.phi})
		step := stepsOf(out.Trace, network.StepRounded)[0]
		if planned := out.Report.Rounds - out.Report.ExtraRounds; planned != c.want || step.Rounds != c.want || out.Report.Routers[0].ExclusionBound != 1.0/16 {
			t.Errorf("%+v: %d rounds were planned, and the router is %+v", c, planned, out.Report.Routers[0])
		}
	}
}
