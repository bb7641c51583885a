package paper

// This file solves the two LPs of a root: LP-Junction, and the single-source LP of the bucket that
// its y picks.

import (
	"math"
	"slices"

	"example.com/hopnet/solver/internal/budget"
	"example.com/hopnet/solver/internal/model"
	"example.com/hopnet/solver/internal/relax"
)

// junctionLPs solves those LPs for one root after another. Where h′ does not bind they are cut LPs,
// and each starts from the last; the others are path LPs, solved afresh.
type junctionLPs struct {
	clock *budget.Clock
	whole *worstCase // on every edge
	cuts  *cutLP     // nil where the costs rule it out
	// pairOf gives the position in cuts of each of the user's demands.
	pairOf map[int]int
}

func newJunctionLPs(p *model.Problem, clock *budget.Clock) *junctionLPs {
	lps := &junctionLPs{
		clock: clock, whole: newWorstCase(p.Graph, slices.Repeat([]bool{true}, p.M()), clock),
		cuts: newCutLP(p, clock), pairOf: map[int]int{},
	}
	for i, origin := range p.DemandOrigin {
		lps.pairOf[origin] = i
	}
	return lps
}

// solve returns a root's junction, not yet built, for some of the pairs that lps was made for.
// Where the graph joins none of them to the root, its value is +Inf and it has no bucket.
func (lps *junctionLPs) solve(p *model.Problem, root, hops int) (*junction, error) {
	j := &junction{root: root, value: math.Inf(1), y: make([]float64, len(p.Demands))}
	possible := indices(reaching(p, lps.whole, root, hops, 1))
	if !lps.clock.Spend(p.N + p.M()) {
		return nil, errOutOfTime
	}
	if len(possible) == 0 {
		return j, nil
	}

	x, y, ok := lps.solveByCuts(p, possible, root, hops, false)
	if !ok {
		shared, group := spokes(p, possible, root, hops)
		var lp relax.Solution
		if lp, y = relax.SolveShared(shared, group, lps.clock); !lp.Solved {
			return nil, unsolved(lps.clock)
		}
		x = lp.X
	}
	j.x, j.value = x, fractionalCost(p, x)
	for g, i := range possible {
		j.y[i] = y[g]
	}

	heaviest := heaviestBucket(j.y)
	j.bucket, _ = spokes(p, heaviest, root, hops)
	// The bucket's LP is LP-Junction with equal y on the bucket, scaled up. Often y is that already.
	share := 1 / float64(len(heaviest))
	if slices.ContainsFunc(heaviest, func(i int) bool { return math.Abs(j.y[i]-share) > lpGrid }) {
		if x, _, ok = lps.solveByCuts(p, heaviest, root, hops, true); !ok {
			lp := relax.Solve(j.bucket, lps.clock, relax.Options{})
			if !lp.Solved {
				return nil, unsolved(lps.clock)
			}
			x, share = lp.X, 1
		}
	}
	j.bucketX = make([]float64, len(x))
	for e, xe := range x {
		j.bucketX[e] = min(1, xe/share)
	}
	return j, nil
}

// solveByCuts solves LP-Junction for the listed pairs, with equal y if asked, and no hop limit.
// It reports whether that is also the optimum under the limit: where its support has no longer path.
func (lps *junctionLPs) solveByCuts(p *model.Problem, pairs []int, root, hops int, equal bool) (x, y []float64, ok bool) {
	if lps.cuts == nil {
		return nil, nil, false
	}
	positions := make([]int, len(pairs))
	for g, i := range pairs {
		positions[g] = lps.pairOf[p.DemandOrigin[i]]
	}
	x, y, ok = lps.cuts.solve(root, positions, equal)
	return x, y, ok && len(indices(touchedNodes(p, x)))-1 <= hops
}

// spokes returns the single-source problem that joins the ends of the listed pairs to the root,
// and for each of its demands the position in the list of the pair that it came from.
func spokes(p *model.Problem, pairs []int, root, hops int) (*model.Problem, []int) {
	sub := withoutDemands(p)
	var group []int
	for g, i := range pairs {
		for _, end := range []int{p.Demands[i].Sources[0], p.Demands[i].Targets[0]} {
			if end != root {
				sub.Demands = append(sub.Demands, spoke(root, end, hops))
				sub.DemandOrigin = append(sub.DemandOrigin, p.DemandOrigin[i])
				group = append(group, g)
			}
		}
	}
	return sub, group
}

// heaviestBucket puts pair i in bucket j where max(y)/2^(j+1) < y[i] ≤ max(y)/2^j, for j from 0 to
// log r + 1, and returns the bucket with the largest sum of y.
func heaviestBucket(y []float64) []int {
	top := slices.Max(y)
	buckets := make([][]int, int(math.Log2(float64(len(y))))+2)
	mass := make([]float64, len(buckets))
	for i, yi := range y {
		if yi <= 0 {
			continue
		}
		// LP values often lie exactly on a boundary, which noise must not move them across.
		if j := math.Log2(top/yi) + lpTolerance; j < float64(len(buckets)) {
			buckets[int(j)] = append(buckets[int(j)], i)
			mass[int(j)] += yi
		}
	}
	return buckets[slices.Index(mass, slices.Max(mass))]
}
