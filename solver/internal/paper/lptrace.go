package paper

import (
	"slices"

	"example.com/hopnet/solver/internal/model"
	"example.com/hopnet/solver/internal/relax"
	"example.com/hopnet/solver/network"
)

// maxLPRounds is the most column-generation rounds that a trace holds.
const maxLPRounds = 24

// LPTrace records the column generation of a problem's LP. Of a long run it keeps the first round
// and evenly spaced later ones.
type LPTrace struct {
	rec          recorder
	seen, stride int
}

// NewLPTrace returns an empty record.
func NewLPTrace(p *model.Problem) *LPTrace { return &LPTrace{rec: recorder{p: p}, stride: 1} }

// Round records a round; it fits relax.Options.OnRound.
func (t *LPTrace) Round(round relax.Round) {
	t.seen++
	if (t.seen-1)%t.stride != 0 {
		return
	}
	t.rec.steps = append(t.rec.steps, network.Step{
		Kind: network.StepLPRound, Round: t.seen, Value: round.Bound + t.rec.p.Offset,
		Cuts: round.Cuts, Paths: round.Paths, X: t.rec.sparse(round.X),
	})
	if len(t.rec.steps) > maxLPRounds {
		t.stride *= 2
		t.rec.steps = slices.DeleteFunc(t.rec.steps, func(s network.Step) bool { return (s.Round-1)%t.stride != 0 })
	}
}

// Finish returns the trace of the rounds and, where the LP was solved, of its optimum.
func (t *LPTrace) Finish(lp relax.Solution) *network.Trace { return t.recorder(lp).finish() }

// recorder returns a recorder that continues from the LP.
func (t *LPTrace) recorder(lp relax.Solution) *recorder {
	rec := &recorder{p: t.rec.p, steps: slices.Clone(t.rec.steps), omitted: t.seen - len(t.rec.steps)}
	if lp.Solved {
		rec.steps = append(rec.steps, network.Step{
			Kind: network.StepLP, Value: lp.Bound + rec.p.Offset, Demands: rec.demands(rec.p), X: rec.sparse(lp.X),
		})
	}
	return rec
}
