// Package paper implements the algorithms of Chekuri and Jain, "Approximation Algorithms for Hop
// Constrained and Buy-at-Bulk Network Design via Hop Constrained Oblivious Routing"
// (arXiv:2404.16725). Designs are returned as the algorithms leave them, unpolished.
// docs/paper.md maps each theorem to its function and lists the departures from the text.
//
// The paper's symbols are named here as follows; package embed names those of the trees.
//
//	n, m, r  the numbers of nodes, edges and demands
//	h, k     a demand's hop limit and requirement
//	x, z     the LP's value of each edge, and the share of each demand that it skips
//	τ, φ     the planned rounds of a rounding, and the success rate of TreeRounding
//	F, H_ℓ   the part of the design being built
//	h′, y    the hop length of a junction structure, and a pair's share in LP-Junction
//	θ        the threshold on z above which prize collecting leaves a demand out
//	ℓ        in an augmentation, the level: the number of failures to survive
package paper

import (
	"errors"

	"example.com/hopnet/solver/internal/budget"
	"example.com/hopnet/solver/internal/model"
	"example.com/hopnet/solver/internal/relax"
	"example.com/hopnet/solver/network"
)

// Config holds the settings of a run.
type Config struct {
	Seed    uint64
	Options network.PaperOptions
	Trace   bool
	// RequiredCost is the part of the problem's Offset that pays for edges. Only the trace shows it.
	RequiredCost float64
	// OnProgress, if set, is called as each phase starts and after each round of the problem's LP.
	OnProgress func(Progress)
}

// Progress is the state of a run that is under way.
type Progress struct {
	Phase network.Phase
	// LP is the relaxation of the whole problem. Until it is Solved, it has only a Bound.
	LP relax.Solution
}

// Outcome is the result of a run.
type Outcome struct {
	// Design is nil if the clock expired, or if a step failed as Note says.
	Design *model.Design
	// LP is the relaxation of the whole problem.
	LP relax.Solution
	// Report lacks CostFactor and HopFactor, which are the verifier's to measure.
	Report *network.PaperReport
	// Trace is in the indices of the user's instance, and nil unless asked for.
	Trace *network.Trace
	// Note tells the user why a step failed, or what the clock cut short of a run with a design.
	Note string
}

var (
	errOutOfTime = errors.New("out of time")
	errStalled   = errors.New("rounding errors kept one of the paper's LPs from its optimum: narrow the range of the instance's numbers, or use method auto")
)

// unsolved says why an LP has no optimum to round.
func unsolved(clock *budget.Clock) error {
	if clock.Expired() {
		return errOutOfTime
	}
	return errStalled
}

// Solve runs the algorithm that the problem calls for. It returns an error only for bad options or
// a problem that Covers refuses. A seed gives one design, watched or not, unless the clock expires.
func Solve(p *model.Problem, clock *budget.Clock, config Config) (Outcome, error) {
	if err := config.Options.Validate(); err != nil {
		return Outcome{}, err
	}
	if err := Covers(p); err != nil {
		return Outcome{}, err
	}
	var out Outcome
	r, rounds := newRun(p, clock, config.Seed, config.Options), NewLPTrace(p)
	if config.OnProgress != nil {
		r.onPhase = func(phase network.Phase) { config.OnProgress(Progress{Phase: phase, LP: out.LP}) }
	}
	r.enter(network.PhaseLP)
	out.LP = relax.Solve(p, clock, relax.Options{OnRound: func(round relax.Round) {
		if config.Trace {
			rounds.Round(round)
		}
		out.LP.Bound = round.Bound
		r.enter(network.PhaseLP)
	}})
	if config.Trace {
		r.trace = rounds.recorder(out.LP)
		r.trace.keep(p.Kept, config.RequiredCost)
	}

	err := unsolved(clock)
	if out.LP.Solved {
		out.Design, err = r.collectPrizes(p, out.LP)
	}
	switch {
	case out.Design != nil && err != nil:
		out.Note = "the time limit ended the run before every prize threshold was tried"
	case err != nil && !errors.Is(err, errOutOfTime):
		out.Note = err.Error()
	}
	if out.Design != nil {
		r.record(network.Step{Kind: network.StepDone, Value: out.Design.Value + p.Offset})
	}
	out.Report = r.report(p, out.Design)
	if config.Trace {
		out.Trace = r.trace.finish()
	}
	return out, nil
}
