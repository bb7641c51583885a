package solver

import (
	"math"
	"strings"

	"example.com/hopnet/solver/internal/paper"
	"example.com/hopnet/solver/network"
)

func (r *run) solvePaper() (*network.Result, error) {
	config := paper.Config{Seed: r.Seed, Options: r.Paper, Trace: r.Trace, RequiredCost: r.requiredCost()}
	var phase network.Phase
	if report := r.OnProgress; report != nil {
		r.OnProgress = func(res *network.Result) {
			res.Phase = phase
			report(res)
		}
	}
	config.OnProgress = func(now paper.Progress) {
		r.recordLP(now.LP)
		changed := now.Phase != phase
		if phase = now.Phase; changed {
			r.Logf("%.3f s: phase %s", r.seconds(), phase)
		}
		r.announce(changed)
	}
	out, err := paper.Solve(r.problem, r.clock, config)
	if err != nil {
		return nil, err
	}
	phase = ""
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

// requiredCost is what the required edges cost on their cheapest cables.
func (r *run) requiredCost() (sum float64) {
	for _, kept := range r.problem.Kept {
		switch edge := &r.in.Edges[kept.Edge]; {
		case edge.Status != network.Required:
		case len(edge.Cables) > 0:
			sum += edge.Cables[kept.Cable].Cost
		default:
			sum += edge.Cost
		}
	}
	return sum
}
