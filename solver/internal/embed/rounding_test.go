package embed

import (
	"math"
	"testing"

	"example.com/hopnet/solver/internal/budget"
)

// phi is the success rate that package paper assumes by default.
const phi = 0.5

// spread builds a tree whose vertices at depth d have fanOut[d] children, with a total capacity of
// total on each level. It returns the tree and its leaves.
func spread(total float64, fanOut ...int) (*Tree, []int) {
	n, width := 1, 1
	for _, children := range fanOut {
		width *= children
		n += width
	}
	identity := make([]int, n)
	for v := range identity {
		identity[v] = v
	}
	t := newTree(&Numbering{Node: identity, vertex: identity})
	t.attach(0, Root, nil)
	level := []int{0}
	for _, children := range fanOut {
		var next []int
		for _, parent := range level {
			for range children {
				v := len(t.Order)
				t.attach(v, parent, nil)
				t.Y[v], next = total/float64(len(level)*children), append(next, v)
			}
		}
		level = next
	}
	return t, level
}

func successRate(t *Tree, a, b []int, f float64, usable func(int) bool) float64 {
	const trials = 200
	rng, wins := seeded(1), 0
	for range trials {
		chosen := t.Round(f, 0, rng, budget.Unlimited())
		for v := range chosen {
			chosen[v] = chosen[v] && usable(v)
		}
		if t.Connects(chosen)(a, b) {
			wins++
		}
	}
	return float64(wins) / trials
}

// The flow is spread thinly, so that no single path is likely to be bought, and turns at each depth
// in turn: at the root, or in equal shares at the many vertices of a lower level.
func TestRoundJoinsSetsThatCarryTheFlow(t *testing.T) {
	for _, f := range []float64{0.5, 0.25} {
		for _, fanOut := range [][]int{{256}, {64, 4}, {4, 4, 4, 4}, {2, 2, 2, 2, 2, 2, 2, 2}} {
			tree, leaves := spread(2*f, fanOut...)
			block := len(leaves)
			for depth, children := range fanOut {
				block /= children
				var a, b []int
				for i, leaf := range leaves {
					if i/block%2 == 0 {
						a = append(a, leaf)
					} else {
						b = append(b, leaf)
					}
				}
				if flow := tree.maxFlow(a, b, everyEdge); math.Abs(flow-f) > 1e-9 {
					t.Fatalf("the test's tree carries %g, not %g", flow, f)
				}
				if rate := successRate(tree, a, b, f, everyEdge); rate < phi {
					t.Errorf("f = %g, tree %v, turning at depth %d: success rate %g", f, fanOut, depth, rate)
				}
			}
		}
	}
}

// Round is oblivious to K too: on a sampled tree, with some edges forbidden, it must do as well.
func TestRoundJoinsSetsWithinASubsetOfEdges(t *testing.T) {
	c := grid(10, 10, seeded(4))
	for e := range c.x {
		c.x[e] /= 16
	}
	tested := 0
	for i, tree := range c.router(0.1, 12, 5).Trees {
		nodes := seeded(uint64(i)).Perm(c.N)
		a, b := nodes[:20], nodes[20:40]
		usable := func(v int) bool { return v%5 != 0 }
		if f := min(1, tree.maxFlow(a, b, usable)); f > 0.05 {
			tested++
			if rate := successRate(tree, a, b, f, usable); rate < phi {
				t.Errorf("tree %d carries %g: success rate %g", i, f, rate)
			}
		}
	}
	if tested < 10 {
		t.Errorf("only %d trees carried enough flow to test", tested)
	}
}

func TestRoundChoosesEdgesInProportionToCapacity(t *testing.T) {
	const f, trials = 0.5, 4000
	tree, _ := spread(1.0/1024, 4, 4, 4)
	chosen := make([]float64, tree.Height+1) // the mean number of edges, by depth
	rng := seeded(1)
	for range trials {
		for v, in := range tree.Round(f, 0, rng, budget.Unlimited()) {
			if in {
				chosen[tree.depth[v]] += 1.0 / trials
			}
		}
	}
	// Each ancestor and guess adds at most (2⁻ᑫ/f) · 2ᑫ⁺¹ · y per repeat.
	guesses := math.Floor(math.Log2(2*float64(len(tree.Order))/f)) + 1
	for depth := 1; depth <= tree.Height; depth++ {
		bound := float64(depth) * guesses * 2 / f * float64(tree.Height) / 1024
		if chosen[depth] > 1.1*bound || chosen[depth] < bound/2 {
			t.Errorf("depth %d: %.3f edges chosen on average; want just under %.3f", depth, chosen[depth], bound)
		}
	}
	if chosen[0] != 0 {
		t.Error("the root has no edge, and yet it was chosen")
	}
}

// On a chain of capacities 1/4, 1 and 1/4, the middle edge counts as 1/4 too. So the last edge is
// kept whenever the first is, and not a quarter as often.
func TestCapacitiesAreCappedByTheirParents(t *testing.T) {
	tree, _ := spread(0.25, 1, 1, 1)
	tree.Y[2] = 1
	r, kept := &treeRounding{Tree: tree, rng: seeded(1), children: [][]int{{1}, {2}, {3}, nil}}, 0
	for range 400 {
		r.chosen = make([]bool, 4)
		if r.descend(0, 1, 1); r.chosen[1] != r.chosen[3] {
			t.Fatalf("kept %v", r.chosen)
		}
		if r.chosen[1] {
			kept++
		}
	}
	if kept < 70 || kept > 130 {
		t.Errorf("the chain was kept %d times in 400", kept)
	}
}
