package solver

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"example.com/hopnet/solver/internal/auto"
	"example.com/hopnet/solver/internal/model"
	"example.com/hopnet/solver/internal/paper"
	"example.com/hopnet/solver/internal/relax"
	"example.com/hopnet/solver/internal/verify"
	"example.com/hopnet/solver/network"
)

// solve compiles the instance and hands it to the method.
func (r *run) solve() (res *network.Result, err error) {
	p, reason := model.Compile(r.in, r.clock)
	switch {
	case reason != nil:
		return r.infeasible(reason)
	case p == nil:
		r.note("The run stopped while checking that the demands can be served at all; raise the time limit.")
		return r.result(), nil
	}
	r.adopt(p)
	switch {
	case r.Method == LP:
		res = r.solveLP()
	case len(p.Demands) == 0:
		r.offer(&model.Design{}, 1)
		r.solvedLP(0)
		res = r.result()
	case r.Method == Paper:
		res, err = r.solvePaper()
	default:
		res = r.solveAuto()
	}
	if r.fault != nil {
		return nil, r.fault
	}
	if err != nil {
		return nil, err
	}
	switch {
	case res.Status != network.Unknown:
	case r.clock.Expired():
		res.Notes = append(res.Notes, "The run stopped before it had an answer; raise the time limit.")
	case r.Method == LP:
		res.Notes = append(res.Notes, "Rounding errors kept the LP from its optimum; narrow the range of the instance's numbers.")
	}
	res.Seconds = r.seconds()
	r.Logf("%.3f s: %s after %d units of work, lower bound %.10g", res.Seconds, res.Status, r.clock.Work(), res.LowerBound)
	return res, nil
}

// adopt takes the compiled problem, and notes what may surprise the user about it.
func (r *run) adopt(p *model.Problem) {
	r.problem, r.bound = p, p.Offset
	r.Logf("%.3f s: method %s on %d nodes, %d edges and %d demands", r.seconds(), r.Method, p.N, p.M(), len(p.Demands))
	if slices.ContainsFunc(r.in.Demands, func(d network.Demand) bool {
		return cmp.Or(d.Hops, r.in.Hops) == nil && cmp.Or(d.BackupHops, r.in.BackupHops) != nil
	}) {
		r.note("backupHops has no effect on a demand with no hop limit; give hops too.")
	}
	if slices.ContainsFunc(r.in.Demands, func(d network.Demand) bool {
		return cmp.Or(d.MaxDelay, r.in.MaxDelay) == nil && cmp.Or(d.BackupDelay, r.in.BackupDelay) != nil
	}) {
		r.note("backupDelay has no effect on a demand with no delay limit; give maxDelay too.")
	}
	if p.Features().Has(model.DelayLimits) && slices.Max(p.Delay) == 0 {
		r.note("maxDelay has no effect, since no edge has a delay; give the edges their delays.")
	}
	switch count := len(p.Unservable); {
	case count == 1:
		r.note(fmt.Sprintf("No design can serve demand %d, so its penalty is paid.", p.Unservable[0]))
	case count > 1:
		r.note(fmt.Sprintf("No design can serve demand %d and %d more, so their penalties are paid.", p.Unservable[0], count-1))
	}
}

// infeasible returns a proof of infeasibility once the verifier has confirmed it.
func (r *run) infeasible(reason *network.Reason) (*network.Result, error) {
	res := r.result()
	res.Status, res.Reason = network.Infeasible, reason
	res.Version = res.LeastVersion()
	report, err := r.verifier.Check(res)
	if errors.Is(err, verify.ErrStopped) {
		r.note(fmt.Sprintf("Demand %d seems to be beyond any design, but there was no time to verify that; raise the time limit.", reason.Demand))
		return r.result(), nil
	}
	if err != nil {
		return nil, err
	}
	if !report.Valid {
		return nil, fmt.Errorf("%w: the verifier refused a proof of infeasibility: %s", ErrInternal, report.Problems[0])
	}
	return res, nil
}

func (r *run) solveAuto() *network.Result {
	var opts relax.Options
	var rounds *paper.LPTrace
	if r.Trace {
		rounds = paper.NewLPTrace(r.problem)
		opts.OnRound = rounds.Round
	}
	record := func(out auto.Outcome) (better bool) {
		r.raise(out.Bound)
		if out.LPBound != nil {
			r.solvedLP(*out.LPBound)
		}
		return r.offer(out.Design, 1)
	}
	r.announce(r.offer(auto.Stopgap(r.problem, r.clock), 1))
	out := auto.Solve(r.problem, r.clock, r.Seed, func(out auto.Outcome) {
		// With nobody watching, only the last design needs verifying.
		if r.OnProgress != nil {
			r.announce(record(out))
		}
	}, opts)
	r.announce(record(out))

	res := r.result()
	res.X = r.edgeValues(out.X)
	if r.Trace {
		lp := relax.Solution{X: out.X, Solved: out.LPBound != nil && out.X != nil}
		if lp.Solved {
			lp.Bound = *out.LPBound
		}
		res.Trace = rounds.Finish(lp)
	}
	return res
}

func (r *run) solveLP() *network.Result {
	p, rounds := r.problem, paper.NewLPTrace(r.problem)
	lp := relax.Solution{Solved: true, X: make([]float64, p.M())}
	if len(p.Demands) > 0 {
		lp = relax.Solve(p, r.clock, relax.Options{OnRound: func(round relax.Round) {
			if r.Trace {
				rounds.Round(round)
			}
			r.raise(round.Bound)
			r.announce(false)
		}})
	}
	r.recordLP(lp)
	res := r.result()
	if lp.Solved {
		res.Status, res.X = network.Fractional, r.edgeValues(lp.X)
		res.Objective, res.LowerBound, res.Gap = new(*r.lpBound), *r.lpBound, new(0.0)
	}
	if r.Trace {
		res.Trace = rounds.Finish(lp)
	}
	return res
}

func (r *run) recordLP(lp relax.Solution) {
	r.raise(lp.Bound)
	if lp.Solved {
		r.solvedLP(lp.Bound)
	}
}

// edgeValues maps a fractional solution to the instance's edges, adding up each one's cables.
// Built and required edges are 1.
func (r *run) edgeValues(x []float64) []float64 {
	if x == nil {
		return nil
	}
	values := make([]float64, len(r.in.Edges))
	for e, origin := range r.problem.EdgeOrigin {
		values[origin] = min(1, values[origin]+max(0, x[e]))
	}
	for _, kept := range r.problem.Kept {
		values[kept.Edge] = 1
	}
	return values
}
