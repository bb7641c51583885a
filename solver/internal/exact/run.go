package exact

import (
	"math"

	"example.com/hopnet/solver/internal/budget"
	"example.com/hopnet/solver/internal/model"
)

const (
	// proofGap is the relative gap at which a branch is closed, well inside the 1e-6 promised.
	proofGap = 2e-7
	// boundNoise is the relative rounding error allowed for before a bound is rounded up.
	boundNoise = 1e-9
	// warmUpWork is the most that the local search gets before the proof starts.
	warmUpWork = 500_000
	// searchSlice is the least work that the local search gets at a time.
	searchSlice = 200_000
	// searchPatience is the work that the search may always spend without finding anything.
	searchPatience = 100_000_000
	// reportInterval is the work between two reports of a better bound, once a run is under way.
	reportInterval = 10_000_000
)

// searcher finds designs; see improve.Search.
type searcher interface {
	Construct()
	Run(work int64)
	Round(x []float64)
	Offer(edges []int)
	Best() *model.Design
}

// run holds the incumbent and the bound, and shares the work between the search and the proof.
type run struct {
	Outcome
	problem   *model.Problem
	clock     *budget.Clock
	heuristic searcher
	report    func(Outcome)

	// step divides the value of every design, or is 0.
	step float64
	// cutoff is the bound at which a branch cannot hold a design that is better enough to matter.
	cutoff float64
	// discarded is the least bound of anything set aside for reaching the cutoff.
	discarded float64
	proven    bool
	reported  float64 // the last bound published

	// Work done by the search and by the proof, and the search's work when it last found a design.
	searched, proved, lastFind int64
	owed                       float64 // to the search
	nextSlice, nextReport      int64
}

func newRun(p *model.Problem, clock *budget.Clock, search searcher, report func(Outcome)) *run {
	r := &run{problem: p, clock: clock, heuristic: search, report: report, step: commonStep(p), discarded: math.Inf(1)}
	r.improve(r.heuristic.Construct)
	return r
}

func (r *run) finished() bool { return r.proven || r.Bound >= r.cutoff || r.clock.Expired() }

func (r *run) warmUp() {
	if !r.finished() {
		r.improve(func() { r.heuristic.Run(int64(min(warmUpWork, 500*r.problem.M()*len(r.problem.Demands)))) })
	}
}

// improve runs a step of the local search and adopts any better design.
func (r *run) improve(step func()) {
	before := r.clock.Work()
	step()
	r.searched += r.clock.Work() - before
	best := r.heuristic.Best()
	if best == r.Design {
		return
	}
	r.Design, r.lastFind = best, r.searched
	r.cutoff = best.Value * (1 - proofGap)
	if r.step > 2*proofGap*best.Value {
		r.cutoff = best.Value - r.step + proofGap*best.Value
	}
	r.publish()
}

// proofWork is the work done outside the local search.
func (r *run) proofWork() int64 { return r.clock.Work() - r.searched }

// pause gives the local search its share of the work done so far.
func (r *run) pause() {
	if r.clock.Work() < r.nextSlice {
		return
	}
	r.publishBound()
	proving := r.proofWork()
	share := r.searchShare()
	r.owed += float64(proving-r.proved) * share / (1 - share)
	if r.proved = proving; r.owed > searchSlice {
		before := r.searched
		r.improve(func() { r.heuristic.Run(int64(r.owed)) })
		r.owed -= float64(r.searched - before)
	}
	r.nextSlice = r.clock.Work() + searchSlice
}

// searchShare is the part of the work that goes to the local search. It grows with the gap and over
// the first second or so, since both tell of room for a better design and no proof soon, and it
// shrinks once the search has long found nothing.
func (r *run) searchShare() float64 {
	gap := 1 - r.Bound/r.Design.Value
	share := min(0.08+1.5*gap+min(0.25, float64(r.clock.Work())/4e8), 0.6)
	if stale := float64(r.searched) / float64(4*r.lastFind+searchPatience); stale > 1 {
		share = max(share/(stale*stale), 0.05)
	}
	return share
}

// roundUp lifts a bound to the next value that a design can have.
func (r *run) roundUp(bound float64) float64 {
	if r.step == 0 {
		return bound
	}
	return max(bound, r.step*math.Ceil(bound*(1-boundNoise)/r.step))
}

// discards reports whether designs that cost at least bound can be set aside, and notes it if so.
func (r *run) discards(bound float64) bool {
	if bound < r.cutoff {
		return false
	}
	r.discarded = min(r.discarded, r.roundUp(bound))
	return true
}

// raise records that every design not yet set aside costs at least bound.
func (r *run) raise(bound float64) {
	r.proven = r.proven || bound >= r.cutoff
	if bound = min(r.roundUp(bound), r.discarded, r.Design.Value); bound > r.Bound {
		r.Bound = bound
	}
	r.publishBound()
}

func (r *run) publishBound() {
	if r.Bound > r.reported && r.clock.Work() >= r.nextReport {
		r.publish()
	}
}

func (r *run) publish() {
	r.Bound = min(r.Bound, r.Design.Value)
	r.reported = r.Bound
	r.nextReport = r.clock.Work() + min(r.clock.Work()/4, reportInterval)
	if r.report != nil {
		r.report(r.Outcome)
	}
}
