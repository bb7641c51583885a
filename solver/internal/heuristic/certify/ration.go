package certify

import "example.com/hopnet/solver/internal/budget"

const (
	// One exponential search may do capBase + capPerEdge × edges of work: some tens of passes over
	// the graph.
	capBase, capPerEdge = 300_000, 100
	// rationShare is the share of all certifying that rationed searches may take. On small graphs they
	// are cheap and nearly always run; on large ones they would crowd out everything else.
	rationShare = 0.3
	// overdrawnShare is the share of the cap that a search gets once the ration is used up.
	overdrawnShare = 1.0 / 32
)

// ration limits the work of the searches that may take exponential time.
type ration struct {
	clock   *budget.Clock
	maxWork int64 // the cap
	balance float64
}

func newRation(edges int, clock *budget.Clock) *ration {
	return &ration{clock: clock, maxWork: int64(capBase + capPerEdge*edges), balance: capBase}
}

// earn counts the work of one call of Certify. No more than one cap is saved up.
func (r *ration) earn(work int64) {
	r.balance = min(r.balance+rationShare*float64(work), float64(r.maxWork))
}

// allows reports whether a search may start.
func (r *ration) allows(how Options) bool { return how.Thorough || r.balance >= 0 }

// run runs a search under the cap, or a small part of it if the ration does not allow it. It
// reports whether the search finished, and returns its work.
func (r *ration) run(how Options, search func()) (finished bool, work int64) {
	start, limit := r.clock.Work(), r.maxWork
	if !r.allows(how) {
		limit = int64(overdrawnShare * float64(limit))
	}
	finished = r.clock.Within(limit, search)
	return finished, r.clock.Work() - start
}

// spend takes work out of the ration.
func (r *ration) spend(how Options, work int64) {
	if !how.Thorough {
		r.balance -= float64(work)
	}
}
