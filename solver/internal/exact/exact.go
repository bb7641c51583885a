// Package exact is method auto.
package exact

import (
	"example.com/hopnet/solver/internal/budget"
	"example.com/hopnet/solver/internal/improve"
	"example.com/hopnet/solver/internal/model"
	"example.com/hopnet/solver/internal/relax"
)

// Outcome is the state of a run.
type Outcome struct {
	Design  *model.Design
	Bound   float64
	LPBound *float64
	X       []float64
}

// Solve finds a design by local search and bounds it by the paper's LP.
func Solve(p *model.Problem, clock *budget.Clock, seed uint64, report func(Outcome), opts relax.Options) Outcome {
	search := improve.New(p, clock, seed)
	search.Construct()
	out := Outcome{Design: search.Best()}
	if report != nil {
		report(out)
	}
	search.Run(2e6)
	lp := relax.Solve(p, clock, opts)
	out.Bound = lp.Bound
	if lp.Solved {
		out.LPBound, out.X = &lp.Bound, lp.X
		search.Round(lp.X)
	}
	search.Run(2e7)
	out.Design = search.Best()
	return out
}
