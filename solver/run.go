package solver

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"time"

	"example.com/hopnet/solver/internal/budget"
	"example.com/hopnet/solver/internal/model"
	"example.com/hopnet/solver/internal/verify"
	"example.com/hopnet/solver/network"
)

const (
	// optimalGap is the largest relative gap that counts as a proof.
	optimalGap = 1e-6
	// grace is how long after the deadline a verification may still run. A call may overshoot its
	// limit by 0.2 s, and the rest of that is left for handing the result over.
	grace = 100 * time.Millisecond
	// patience is how long a caller who has cancelled waits for the best design to be verified.
	patience = time.Second
	// assuredSteps is the work that a verification may do however late it starts, so that a stall
	// of the machine does not lose the design.
	assuredSteps = 10_000_000
	// verifyStepTime is about what a step of the verifier takes under WebAssembly.
	verifyStepTime = 25 * time.Nanosecond
	// A bound that rose by less than boundStep of itself is not announced within boundPause of the
	// last report: the LP can raise it thousands of times a second.
	boundStep  = 0.01
	boundPause = 20 * time.Millisecond
)

// run is the state of one call of Solve. Its values include the problem's Offset.
type run struct {
	Options
	ctx               context.Context
	in                *network.Instance
	started, deadline time.Time
	clock             *budget.Clock
	verifier          *verify.Verifier
	problem           *model.Problem

	best    *network.Result // the best verified design, without its status and bound
	seen    *model.Design   // the last design offered
	bound   float64
	lpBound *float64
	notes   []string
	fault   error // the first design that the verifier refused

	announced      time.Time
	announcedBound float64
}

func start(ctx context.Context, in *network.Instance, opts Options) (*run, error) {
	r := &run{Options: opts, ctx: ctx, in: in, started: time.Now()}
	if err := r.complete(); err != nil {
		return nil, err
	}
	if err := in.Validate(); err != nil {
		return nil, err
	}
	r.deadline = r.started.Add(r.TimeLimit)
	if d, set := ctx.Deadline(); set && d.Before(r.deadline) {
		r.deadline = d
	}
	r.verifier = verify.New(in, r.overdue)
	r.clock = budget.New(ctx, time.Until(r.deadline)-r.reserve())
	return r, nil
}

// reserve estimates the time that the last verification takes: a few searches per demand, over a
// design of about as many edges as nodes.
func (r *run) reserve() time.Duration {
	size := min(len(r.in.Edges), 2*r.verifier.Nodes())
	steps := 4 * int64(size) * int64(len(r.in.Demands))
	return min(time.Duration(steps)*verifyStepTime, max(0, time.Until(r.deadline)/4))
}

// overdue tells the verifier when to give up.
func (r *run) overdue(steps int64) bool {
	if r.ctx.Err() != nil && time.Until(r.deadline) > patience {
		r.deadline = time.Now().Add(patience)
	}
	return steps > assuredSteps && time.Since(r.deadline) > grace
}

// offer verifies a solver's design and keeps it if it is the best so far, which it reports.
// The design may exceed the hop limits by the factor allowed.
func (r *run) offer(d *model.Design, allowed float64) (better bool) {
	if d == nil || r.fault != nil || r.seen != nil && d.Value == r.seen.Value && slices.Equal(d.Edges, r.seen.Edges) {
		return false
	}
	r.seen = &model.Design{Edges: slices.Clone(d.Edges), Value: d.Value}
	res := translate(r.in, r.problem, d)
	account, err := r.verifier.Price(res, allowed)
	switch {
	case errors.Is(err, verify.ErrStopped):
		r.note("A design was left out because there was no time to verify it; raise the time limit.")
		return false
	case !account.Valid:
		r.fault = fmt.Errorf("%w: the verifier refused a design: %s", ErrInternal, account.Problems[0])
		return false
	case r.best != nil && account.Objective > *r.best.Objective:
		return false
	}
	res.Objective, res.Costs, res.HopStretch = &account.Objective, &account.Costs, account.HopStretch
	res.Routes, res.Paths, res.Cables = account.Routes, account.Paths, account.Cables
	if account.StretchIsBound {
		res.Notes = []string{"The design meets every hop limit, but k is too large to find by how much: hopStretch is an upper bound."}
	}
	better = r.best == nil || account.Objective < *r.best.Objective
	r.best = res
	r.Logf("%.3f s: design of %d edges, objective %.10g", r.seconds(), len(res.Edges), account.Objective)
	return better
}

// raise records a solver's lower bound.
func (r *run) raise(bound float64) {
	if bound += r.problem.Offset; bound > r.bound && !math.IsInf(bound, 1) {
		r.bound = bound
	}
}

// solvedLP records the value of the paper's relaxation.
func (r *run) solvedLP(value float64) {
	r.lpBound = new(max(0, value) + r.problem.Offset)
	r.raise(value)
}

// announce reports progress, if there is a better design or a bound worth telling.
func (r *run) announce(better bool) {
	if r.OnProgress == nil || r.fault != nil {
		return
	}
	rise := r.bound - r.announcedBound
	if better || rise > boundStep*r.bound || (rise > 0 && time.Since(r.announced) > boundPause) {
		r.OnProgress(r.result())
		r.announced, r.announcedBound = time.Now(), r.bound
	}
}

// result returns the state of the run, with a status that claims only what is proven.
func (r *run) result() *network.Result {
	res := &network.Result{Edges: []int{}, Skipped: []int{}}
	if r.best != nil {
		*res = *r.best
	} else {
		res.Routes = make([][]int, len(r.in.Demands))
	}
	res.Version, res.Method, res.Status = res.LeastVersion(), string(r.Method), network.Unknown
	res.LowerBound, res.LPBound, res.Seconds = r.bound, r.lpBound, r.seconds()
	res.Notes = slices.Concat(r.notes, res.Notes)
	if r.best == nil {
		return res
	}
	objective := *res.Objective
	if res.HopStretch > 1 {
		// The bounds are for designs within the limits, which this one may undercut. So it has no gap.
		res.Status, res.LowerBound = network.Relaxed, min(res.LowerBound, objective)
		return res
	}
	if res.LowerBound > objective*(1+optimalGap) {
		// Clamping such a bound would pass it off as a proof.
		res.LowerBound, res.LPBound = r.problem.Offset, nil
		res.Notes = append(res.Notes, "The solver's bound was discarded because this design refutes it; the numbers may span too wide a range.")
	}
	res.Status, res.LowerBound, res.Gap = network.Feasible, min(res.LowerBound, objective), new(0.0)
	if res.LPBound != nil {
		res.LPBound = new(min(*res.LPBound, objective))
	}
	if objective > 0 {
		*res.Gap = (objective - res.LowerBound) / objective
	}
	if *res.Gap <= optimalGap {
		res.Status = network.Optimal
	}
	return res
}

func (r *run) note(text string) {
	if !slices.Contains(r.notes, text) {
		r.notes = append(r.notes, text)
	}
}

func (r *run) seconds() float64 { return time.Since(r.started).Seconds() }
