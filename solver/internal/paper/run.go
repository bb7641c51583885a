package paper

import (
	"math/rand/v2"
	"slices"

	"example.com/hopnet/solver/internal/budget"
	"example.com/hopnet/solver/internal/model"
	"example.com/hopnet/solver/internal/relax"
	"example.com/hopnet/solver/network"
)

// randomStream keeps a seed's draws here apart from its draws in other packages.
const randomStream = 0x2404_16725

// run is the state of one attempt at a design. The paper splits a problem into parts, solves each
// with no regard to the others, and returns the union.
type run struct {
	clock *budget.Clock
	rng   *rand.Rand
	opts  network.PaperOptions

	settled []bool // the edges of the finished parts
	part    []bool // the edges of the part being built

	tally     // for the report
	threshold *float64

	trace   *recorder // nil unless tracing
	depth   int
	onPhase func(network.Phase) // nil unless someone watches
}

func newRun(p *model.Problem, clock *budget.Clock, seed uint64, opts network.PaperOptions) *run {
	return &run{
		clock:   clock,
		rng:     rand.New(rand.NewPCG(seed, randomStream)),
		opts:    opts,
		settled: make([]bool, p.M()),
		part:    make([]bool, p.M()),
		tally:   newTally(p.M()),
	}
}

// enter reports the phase that the run is in.
func (r *run) enter(phase network.Phase) {
	if r.onPhase != nil {
		r.onPhase(phase)
	}
}

// settle finishes the current part and starts an empty one.
func (r *run) settle() {
	unite(r.settled, r.part)
	clear(r.part)
}

// fork starts one of several candidates for the next part. It leaves r as it is until adopted.
func (r *run) fork() *run {
	r.clock.Spend(len(r.part))
	return &run{
		clock: r.clock, rng: r.rng, opts: r.opts,
		settled: slices.Clone(r.settled), part: make([]bool, len(r.part)), tally: newTally(len(r.part)),
		trace: r.trace.fork(), depth: r.depth + 1, onPhase: r.onPhase,
	}
}

// adopt continues from a fork of r.
func (r *run) adopt(fork *run) {
	r.settled, r.part = fork.settled, fork.part
	r.add(&fork.tally)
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
	r.enter(network.PhaseLP)
	lp := relax.Solve(p, r.clock, relax.Options{})
	if !lp.Solved {
		return lp, unsolved(r.clock)
	}
	r.record(network.Step{Kind: network.StepLP, Value: lp.Bound, Demands: r.trace.demands(p), X: r.trace.sparse(lp.X)})
	return lp, nil
}
