package paper

// This file is the multicommodity algorithm for k = 2. A junction structure joins both ends of
// some pairs to one root, each after any one failure. Its density is its cost per pair covered.

import (
	"fmt"
	"math"

	"example.com/hopnet/solver/internal/graph"
	"example.com/hopnet/solver/internal/model"
	"example.com/hopnet/solver/internal/route"
	"example.com/hopnet/solver/network"
)

// junction is a candidate structure.
type junction struct {
	root int
	// x and y are the optimum of LP-Junction, per edge and per pair, and value is its value.
	x, y  []float64
	value float64
	// bucket joins the pairs of the heaviest bucket to the root, and bucketX is the optimum of its LP.
	bucket  *model.Problem
	bucketX []float64

	built   *run   // whose current part is the structure
	covered []bool // per pair
	density float64
}

// coverByJunctions buys the least dense structure that any root yields, until no pair is left.
func (r *run) coverByJunctions(p *model.Problem) error {
	r.enter(network.PhaseJunctions)
	floor, lps := make([]float64, p.N), newJunctionLPs(p, r.clock)
	for len(p.Demands) > 0 {
		hops := r.junctionHops(p)
		best, candidates, err := r.bestJunction(p, lps, hops, floor)
		if err != nil {
			return err
		}
		covered := indices(best.covered)
		r.record(network.Step{
			Kind: network.StepJunction, Root: &best.root, Value: best.density, Hops: float64(hops), Candidates: candidates,
			X: r.trace.sparse(best.x), Shares: r.trace.shares(p, best.y), Demands: r.trace.demands(restrict(p, covered)),
		})
		r.adopt(best.built)
		r.settle()
		if r.junctions++; hops >= p.N-1 {
			r.unlimitedJunctions++
		}
		p = without(p, covered)
	}
	return nil
}

// junctionHops is h′ = 4h(log r + 1), the hop length at which a structure of low density exists.
func (r *run) junctionHops(p *model.Problem) int {
	if r.opts.JunctionHops > 0 {
		return r.opts.JunctionHops
	}
	return int(4 * float64(longestLimit(p)) * (math.Log2(float64(len(p.Demands))) + 1))
}

// bestJunction returns the least dense structure over the roots, and lists those that it built.
//
// It skips a root once a lower bound on the density that it would yield reaches the best so far.
// The first such bound is the root's floor: its latest value of LP-Junction, which only rises as
// pairs are covered. The second is leastDensity, in whose order the structures are built.
func (r *run) bestJunction(p *model.Problem, lps *junctionLPs, hops int, floor []float64) (best *junction, candidates []network.Candidate, err error) {
	limit := hops
	if hops >= p.N-1 {
		limit = model.NoLimit
	}
	promising := func(bound float64) bool { return best == nil || bound < best.density*(1-lpGrid) }
	build := func(j *junction) error {
		if err := r.buildJunction(p, j, limit); err != nil {
			return err
		}
		candidates = append(candidates, network.Candidate{At: float64(j.root), Value: j.density, Served: len(indices(j.covered))})
		if best == nil || j.density < best.density {
			best = j
		}
		return nil
	}

	var waiting graph.Heap
	solved := make([]*junction, p.N)
	for _, root := range depthFirst(p.Graph, p.Demands[0].Sources[0]) {
		if math.IsInf(floor[root], 1) || !promising(floor[root]) {
			continue
		}
		j, err := lps.solve(p, root, limit)
		if err != nil {
			return nil, nil, err
		}
		switch floor[root] = j.value; {
		case j.bucket == nil:
		case best == nil: // One structure is built at once, for the floors to be held against.
			if err := build(j); err != nil {
				return nil, nil, err
			}
		default:
			solved[root] = j
			waiting.Push(root, max(j.value, r.leastDensity(p, j)))
		}
	}
	for waiting.Len() > 0 {
		if root, bound := waiting.Pop(); promising(bound) {
			if err := build(solved[root]); err != nil {
				return nil, nil, err
			}
		}
	}
	if best == nil {
		// With the paper's h′, either end of a pair is such a root.
		return nil, nil, fmt.Errorf("no root reaches both ends of demands[%d] within h′ = %d after a failure: raise junctionHops, or leave it out", p.DemandOrigin[0], hops)
	}
	return best, candidates, nil
}

// depthFirst lists all nodes in depth-first order from start. Most follow a neighbour, whose LP is
// much like their own.
func depthFirst(g *graph.Graph, start int) []int {
	order, seen := make([]int, 0, g.N), make([]bool, g.N)
	var visit func(v int)
	visit = func(v int) {
		if !seen[v] {
			seen[v], order = true, append(order, v)
			for _, a := range g.Out(v) {
				visit(a.To)
			}
		}
	}
	for v := range g.N {
		visit((start + v) % g.N)
	}
	return order
}

// leastDensity bounds from below what buildJunction can yield. The structure holds LARGE, whatever
// σ turns out to be, and covers only pairs whose ends the bucket's LP touches.
func (r *run) leastDensity(p *model.Problem, j *junction) float64 {
	certain, touched, pairs := 0.0, touchedNodes(p, j.bucketX), 0
	for e, xe := range j.bucketX {
		if min(1, xe*cleanUpScale(p.M())) > r.capacityCap(1, leastSigma)+lpTolerance && xe > cleanUpThreshold(p.M())+lpTolerance {
			certain += p.Cost[e]
		}
	}
	for _, d := range p.Demands {
		if touched[d.Sources[0]] && touched[d.Targets[0]] {
			pairs++
		}
	}
	return certain / float64(pairs)
}

// buildJunction runs the single-source algorithm on the pairs of the LP's heaviest bucket.
func (r *run) buildJunction(p *model.Problem, j *junction, hops int) error {
	j.built = r.fork()
	j.built.onPhase = nil // The candidates are many, and all part of one phase.
	j.built.record(network.Step{Kind: network.StepLP, Value: fractionalCost(p, j.bucketX), Demands: r.trace.demands(j.bucket), X: r.trace.sparse(j.bucketX)})
	if err := j.built.singleSource(j.bucket, j.root, j.bucketX); err != nil {
		return err
	}
	// The structure may also cover pairs outside the bucket, within the hop length that it has.
	worst := newWorstCase(p.Graph, j.built.part, r.clock)
	j.covered = reaching(p, worst, j.root, hops, max(1, worst.stretch(j.bucket.Demands, 2)))
	if r.clock.Expired() {
		return errOutOfTime
	}
	j.density = cost(p, j.built.part) / float64(len(indices(j.covered)))
	return nil
}

// reaching marks the pairs whose ends are both (hops · stretch, 2)-hop-connected to the root.
func reaching(p *model.Problem, worst *worstCase, root, hops int, stretch float64) []bool {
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

// spoke is the demand that joins one end of a pair to the root.
func spoke(root, end, hops int) model.Demand {
	limit := route.Limit{Hops: hops, Delay: math.Inf(1)}
	return model.Demand{
		Sources: []int{root}, Targets: []int{end}, Requirement: model.Requirement{Working: limit, Backup: limit, K: 2},
		Penalty: mustServe, Features: model.HopLimits | model.EdgeFailures,
	}
}
