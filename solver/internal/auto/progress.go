package auto

import "example.com/hopnet/solver/internal/model"

const (
	// Between two reports of a better bound lies one part in reportSpacing of the work so far, and at
	// most reportInterval.
	reportSpacing  = 4
	reportInterval = 10_000_000
)

// progress is what the caller was last told.
type progress struct {
	report         func(Outcome)
	reportedDesign *model.Design
	reportedBound  float64
	nextReport     int64
}

func (r *run) outcome() Outcome {
	out := Outcome{Bound: r.bounds.Lower()}
	if r.primal.incumbent != nil {
		out.Design = r.problem.Restore(r.primal.incumbent)
	}
	if r.lp != nil {
		out.LPBound, out.X = &r.lp.Bound, r.lp.X
	}
	return out
}

// publishIfDue reports a new incumbent at once, and a better bound once enough work has passed.
func (r *run) publishIfDue() {
	work := r.clock.Work()
	if r.report == nil || r.primal.incumbent == r.reportedDesign && (r.bounds.Lower() <= r.reportedBound || work < r.nextReport) {
		return
	}
	r.reportedDesign, r.reportedBound = r.primal.incumbent, r.bounds.Lower()
	r.nextReport = work + min(work/reportSpacing, reportInterval)
	r.report(r.outcome())
}
