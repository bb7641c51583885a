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
//	ℓ        in an augmentation, the level: the number of failures to survive
package paper

import (
	"errors"
	"math/rand/v2"
	"slices"

	"example.com/hopnet/solver/internal/budget"
	"example.com/hopnet/solver/internal/model"
	"example.com/hopnet/solver/internal/relax"
	"example.com/hopnet/solver/network"
)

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
// a problem that Covers refuses. A seed gives one design, traced or not, unless the clock expires.
func Solve(p *model.Problem, clock *budget.Clock, seed uint64, opts network.PaperOptions, trace bool) (Outcome, error) {
	if err := opts.Validate(); err != nil {
		return Outcome{}, err
	}
	if err := Covers(p); err != nil {
		return Outcome{}, err
	}
	r := newRun(p, clock, seed, opts)
	var out Outcome
	if trace {
		rounds := NewLPTrace(p)
		out.LP = relax.Solve(p, clock, relax.Options{OnRound: rounds.Round})
		r.trace = rounds.recorder(out.LP)
	} else {
		out.LP = relax.Solve(p, clock, relax.Options{})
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
	out.Report = r.report(p, out)
	if trace {
		out.Trace = r.trace.finish()
	}
	return out, nil
}

// run is the state of one attempt at a design. The paper splits a problem into parts, solves each
// with no regard to the others, and returns the union.
type run struct {
	clock *budget.Clock
	rng   *rand.Rand
	opts  network.PaperOptions

	settled []bool // the edges of the finished parts
	part    []bool // the edges of the part being built

	routers             []network.RouterReport
	rounds, extraRounds int
	threshold           *float64

	trace *recorder // nil unless tracing
	depth int
}

func newRun(p *model.Problem, clock *budget.Clock, seed uint64, opts network.PaperOptions) *run {
	return &run{
		clock:   clock,
		rng:     rand.New(rand.NewPCG(seed, 0x2404_16725)),
		opts:    opts,
		settled: make([]bool, p.M()),
		part:    make([]bool, p.M()),
	}
}

// settle finishes the current part and starts an empty one.
func (r *run) settle() {
	for e, in := range r.part {
		r.settled[e] = r.settled[e] || in
	}
	clear(r.part)
}

// fork starts one of several candidates for the next part. It leaves r as it is until adopted.
func (r *run) fork() *run {
	r.clock.Spend(len(r.part))
	return &run{
		clock: r.clock, rng: r.rng, opts: r.opts,
		settled: slices.Clone(r.settled), part: make([]bool, len(r.part)),
		trace: r.trace.fork(), depth: r.depth + 1,
	}
}

// adopt continues from a fork of r.
func (r *run) adopt(fork *run) {
	r.settled, r.part = fork.settled, fork.part
	r.routers = append(r.routers, fork.routers...)
	r.rounds += fork.rounds
	r.extraRounds += fork.extraRounds
	r.trace.adopt(fork.trace)
}

// within builds one part, with its steps nested below the given one.
func (r *run) within(step network.Step, build func() error) error {
	r.record(step)
	r.depth++
	err := build()
	r.depth--
	r.settle()
	return err
}

// solveLP returns the optimum of a part's own relaxation.
func (r *run) solveLP(p *model.Problem) (relax.Solution, error) {
	lp := relax.Solve(p, r.clock, relax.Options{})
	if !lp.Solved {
		return lp, unsolved(r.clock)
	}
	r.record(network.Step{Kind: network.StepLP, Value: lp.Bound, Demands: r.trace.demands(p), X: r.trace.sparse(lp.X)})
	return lp, nil
}

// restrict returns p with only the listed demands, none of which may be skipped.
func restrict(p *model.Problem, demands []int) *model.Problem {
	sub := withoutDemands(p)
	for _, i := range demands {
		d := p.Demands[i]
		d.Penalty = mustServe
		sub.Demands = append(sub.Demands, d)
		sub.DemandOrigin = append(sub.DemandOrigin, p.DemandOrigin[i])
	}
	return sub
}

func withoutDemands(p *model.Problem) *model.Problem {
	return &model.Problem{Network: p.Network}
}

// indices lists the positions that are true.
func indices(set []bool) []int {
	var list []int
	for i, in := range set {
		if in {
			list = append(list, i)
		}
	}
	return list
}

func cost(p *model.Problem, edges []bool) float64 {
	sum := 0.0
	for e, in := range edges {
		if in {
			sum += p.Cost[e]
		}
	}
	return sum
}
