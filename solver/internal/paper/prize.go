package paper

// This file is the prize-collecting form of every algorithm, by the threshold rounding of
// Bienstock, Goemans, Simchi-Levi and Williamson. Skipping the demands with z > θ costs at most 1/θ
// times the LP's penalties, and x/(1 − θ) serves all the others.

import (
	"cmp"
	"errors"
	"math"
	"slices"

	"example.com/hopnet/solver/internal/model"
	"example.com/hopnet/solver/internal/relax"
	"example.com/hopnet/solver/network"
)

const (
	// maxThresholds bounds the work, since each threshold is a whole run. The guarantee needs one.
	maxThresholds = 8
	// provenThreshold is that one: it at most doubles both the penalties and x.
	provenThreshold = 0.5
	// highestThreshold keeps 1/(1 − θ) from blowing the LP's rounding errors up into a flow.
	highestThreshold = 1 - 100*lpTolerance
)

// mustServe is the penalty of a demand that may not be skipped.
var mustServe = math.Inf(1)

// collectPrizes returns the best design over the thresholds; with no penalties there is nothing to
// choose. If the clock expires it returns errOutOfTime, beside the best design finished by then.
func (r *run) collectPrizes(p *model.Problem, lp relax.Solution) (*model.Design, error) {
	if !slices.ContainsFunc(p.Demands, func(d model.Demand) bool { return d.Optional() }) {
		return r.design(p, lp, 0)
	}
	var best *model.Design
	var bestRun *run
	var candidates []network.Candidate
	var failure error
	for _, threshold := range thresholds(lp.Z) {
		fork := r.fork()
		d, err := fork.design(p, lp, threshold)
		if errors.Is(err, errOutOfTime) {
			failure = err
			break
		}
		if err != nil {
			// Falling back on a threshold that skips the demand would hide that the options fail.
			r.adopt(fork)
			return nil, err
		}
		candidates = append(candidates, network.Candidate{At: threshold, Value: d.Value + p.Offset, Served: len(p.Demands) - len(d.Skipped)})
		if best == nil || d.Value < best.Value {
			best, bestRun, r.threshold = d, fork, &threshold
		}
	}
	if best == nil {
		return nil, failure
	}
	slices.SortFunc(candidates, func(a, b network.Candidate) int { return cmp.Compare(a.At, b.At) })
	r.record(network.Step{
		Kind: network.StepThreshold, Value: *r.threshold, Candidates: candidates,
		Demands: r.trace.demands(without(p, best.Skipped)), Skipped: r.trace.demands(restrict(p, best.Skipped)),
	})
	r.adopt(bestRun)
	return best, failure
}

// thresholds lists 0 and the values of z below 1, which give every choice there is, evenly thinned
// to maxThresholds. The first skips the same demands as θ = 1/2, which carries the guarantee.
func thresholds(z []float64) []float64 {
	all := []float64{0}
	for _, zi := range slices.Sorted(slices.Values(z)) {
		if zi > all[len(all)-1]+lpTolerance && zi < highestThreshold {
			all = append(all, zi)
		}
	}
	half := 0
	for half+1 < len(all) && all[half+1] <= provenThreshold+lpTolerance {
		half++
	}
	list := []float64{all[half]}
	all = slices.Delete(all, half, half+1)
	more := min(len(all), maxThresholds-1)
	for i := range more {
		list = append(list, all[i*(len(all)-1)/max(1, more-1)])
	}
	return list
}

// design rounds x/(1 − θ) for the demands with z ≤ θ, and prices the result.
func (r *run) design(p *model.Problem, lp relax.Solution, threshold float64) (*model.Design, error) {
	var left []int
	for i := range p.Demands {
		if p.Demands[i].Optional() && lp.Z[i] > threshold+lpTolerance {
			left = append(left, i)
		}
	}
	x := make([]float64, p.M())
	for e := range x {
		x[e] = min(1, lp.X[e]/(1-threshold))
	}
	if err := r.serve(without(p, left), x); err != nil {
		return nil, err
	}
	d := r.price(p, left)
	if r.clock.Expired() {
		return nil, errOutOfTime
	}
	return d, nil
}
