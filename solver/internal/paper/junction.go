package paper

// This file is the multicommodity algorithm for k = 2. A junction structure joins both ends of
// some pairs to one root, each after any one failure. Its density is its cost per pair covered.

import (
	"math"
	"slices"

	"example.com/hopnet/solver/internal/graph"
	"example.com/hopnet/solver/internal/model"
	"example.com/hopnet/solver/internal/relax"
	"example.com/hopnet/solver/internal/route"
	"example.com/hopnet/solver/network"
)

// junction is a candidate structure.
type junction struct {
	root    int
	x, y    []float64 // the optimum of LP-Junction, per edge and per pair
	built   *run      // whose current part is the structure
	covered []bool    // per pair
	density float64
}

// coverByJunctions buys the least dense structure that any root yields, until no pair is left.
func (r *run) coverByJunctions(p *model.Problem) error {
	floor := make([]float64, p.N)
	for len(p.Demands) > 0 {
		hops := junctionHops(p)
		best, candidates, err := r.bestJunction(p, hops, floor)
		if err != nil {
			return err
		}
		r.record(network.Step{
			Kind: network.StepJunction, Root: &best.root, Value: best.density, Hops: float64(hops), Candidates: candidates,
			X: r.trace.sparse(best.x), Shares: r.trace.shares(p, best.y), Demands: r.trace.demands(restrict(p, indices(best.covered))),
		})
		r.adopt(best.built)
		r.settle()
		var left []int
		for i, covered := range best.covered {
			if !covered {
				left = append(left, i)
			}
		}
		p = restrict(p, left)
	}
	return nil
}

// junctionHops is h′ = 4h(log r + 1), the hop length at which a structure of low density exists.
func junctionHops(p *model.Problem) int {
	return int(4 * float64(longestLimit(p)) * (math.Log2(float64(len(p.Demands))) + 1))
}

// bestJunction returns the least dense structure over the roots, and lists those that it built.
//
// No structure of hop length h′ is less dense than its root's LP-Junction, whose value only rises
// as pairs are covered. So roots are tried in order of floor, their latest such value, until that
// reaches the best density.
func (r *run) bestJunction(p *model.Problem, hops int, floor []float64) (best *junction, candidates []network.Candidate, err error) {
	if hops >= p.N-1 {
		hops = model.NoLimit
	}
	var roots graph.Heap
	for root, value := range floor {
		roots.Push(root, value)
	}
	solved := make([]*junction, p.N)
	for roots.Len() > 0 {
		root, value := roots.Pop()
		if math.IsInf(value, 1) || (best != nil && value >= best.density) {
			break
		}
		j := solved[root]
		if j == nil {
			if solved[root], floor[root], err = r.solveJunctionLP(p, root, hops); err != nil {
				return nil, nil, err
			}
			roots.Push(root, floor[root])
			continue
		}
		solved[root] = nil
		if err = r.buildJunction(p, j, hops); err != nil {
			return nil, nil, err
		}
		candidates = append(candidates, network.Candidate{At: float64(root), Value: j.density, Served: len(indices(j.covered))})
		if best == nil || j.density < best.density {
			best = j
		}
	}
	// An end of any pair is a root that serves the pair, so there is a best.
	return best, candidates, nil
}

// solveJunctionLP solves LP-Junction for a root. Its value is +Inf where the graph joins no pair to the root.
func (r *run) solveJunctionLP(p *model.Problem, root, hops int) (j *junction, value float64, err error) {
	possible := indices(r.reaching(p, slices.Repeat([]bool{true}, p.M()), root, hops, 1))
	if !r.clock.Spend(p.N + p.M()) {
		return nil, 0, errOutOfTime
	}
	if len(possible) == 0 {
		return nil, math.Inf(1), nil
	}
	shared, group := spokes(p, possible, root, hops)
	lp, y := relax.SolveShared(shared, group, r.clock)
	if !lp.Solved {
		return nil, 0, unsolved(r.clock)
	}
	j = &junction{root: root, x: lp.X, y: make([]float64, len(p.Demands))}
	for g, i := range possible {
		j.y[i] = y[g]
	}
	return j, lp.Bound, nil
}

// buildJunction runs the single-source algorithm on the pairs of the LP's heaviest bucket.
func (r *run) buildJunction(p *model.Problem, j *junction, hops int) error {
	j.built = r.fork()
	bucket, _ := spokes(p, heaviestBucket(j.y), j.root, hops)
	lp, err := j.built.solveLP(bucket)
	if err == nil {
		err = j.built.singleSource(bucket, j.root, lp.X)
	}
	if err != nil {
		return err
	}
	// The structure may also cover pairs outside the bucket, within the hop length that it has.
	stretch := max(1, newWorstCase(p.Graph, j.built.part, r.clock).stretch(bucket.Demands, 2))
	j.covered = r.reaching(p, j.built.part, j.root, hops, stretch)
	if r.clock.Expired() {
		return errOutOfTime
	}
	j.density = cost(p, j.built.part) / float64(len(indices(j.covered)))
	return nil
}

// reaching marks the pairs whose ends are both (hops · stretch, 2)-hop-connected to the root in edges.
func (r *run) reaching(p *model.Problem, edges []bool, root, hops int, stretch float64) []bool {
	worst := newWorstCase(p.Graph, edges, r.clock)
	reaches := map[int]bool{root: true}
	pairs := make([]bool, len(p.Demands))
	for i, d := range p.Demands {
		for _, end := range []int{d.Sources[0], d.Targets[0]} {
			if _, known := reaches[end]; !known {
				demand := spoke(root, end, hops)
				reaches[end] = worst.serves(&demand, 2, stretch)
			}
		}
		pairs[i] = reaches[d.Sources[0]] && reaches[d.Targets[0]]
	}
	return pairs
}

func spoke(root, end, hops int) model.Demand {
	limit := route.Limit{Hops: hops, Delay: math.Inf(1)}
	return model.Demand{
		Sources: []int{root}, Targets: []int{end}, Requirement: model.Requirement{Working: limit, Backup: limit, K: 2},
		Penalty: mustServe, Features: model.HopLimits | model.EdgeFailures,
	}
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
