package solver

import (
	"math"
	"strings"

	"example.com/hopnet/solver/internal/paper"
	"example.com/hopnet/solver/network"
)

func (r *run) solvePaper() (*network.Result, error) {
	out, err := paper.Solve(r.problem, r.clock, r.Seed, r.Paper, r.Trace)
	if err != nil {
		return nil, err
	}
	if out.Note != "" {
		r.note(strings.ToUpper(out.Note[:1]) + strings.TrimSuffix(out.Note[1:], ".") + ".")
	}
	r.recordLP(out.LP)
	r.announce(r.offer(out.Design, math.Inf(1)))

	res := r.result()
	res.Paper, res.Trace = out.Report, out.Trace
	if out.LP.Solved {
		res.X = r.edgeValues(out.LP.X)
	}
	if res.Paper != nil && res.Objective != nil {
		res.Paper.HopFactor = res.HopStretch
		if res.LPBound != nil && *res.LPBound > 0 {
			res.Paper.CostFactor = *res.Objective / *res.LPBound
		}
	}
	return res, nil
}
