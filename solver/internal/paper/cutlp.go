package paper

// This file solves LP-Junction without its hop limit, for every root in one LP.
//
// By max-flow min-cut, the flows exist where x(δ(S) − e) ≥ y(i) for each edge e and each set S that
// holds an end of pair i but not the root. The root is given by fixed variables ρ(v), 1 at the root
// and 0 elsewhere, and the cut is written
//
//	x(δ(S) − e) ≥ y(i)           where S holds one end of the pair,
//	x(δ(S) − e) ≥ y(i) − ρ(S)    where it holds both.
//
// Both are valid for every root. Moving the root or dropping a pair then changes only bounds, and
// the dual simplex goes on from the last basis, with every cut found so far.

import (
	"math"
	"slices"

	"example.com/hopnet/lpsimplex"
	"example.com/hopnet/solver/internal/budget"
	"example.com/hopnet/solver/internal/master"
	"example.com/hopnet/solver/internal/model"
)

const (
	// widestCostRatio is the range of costs that this LP takes. Package relax rescales wider ones.
	widestCostRatio = 1e6
	// cutAge is how many solves a cut may stay slack, and poolMemory how many more it is kept. That
	// is long, since a cut that one root needed is likely to serve its neighbours.
	cutAge, poolMemory = 4, 60
)

// cutLP has the columns x, y and ρ, in that order.
type cutLP struct {
	p      *model.Problem
	clock  *budget.Clock
	master *master.Master
	y, rho int // the first column of each

	separator *cutSeparator
}

// newCutLP returns the LP for the pairs of p, or nil if the costs span too wide a range.
func newCutLP(p *model.Problem, clock *budget.Clock) *cutLP {
	dearest := slices.Max(p.Cost)
	if dearest == 0 || slices.ContainsFunc(p.Cost, func(c float64) bool { return c > 0 && c*widestCostRatio < dearest }) {
		return nil
	}
	lp := &cutLP{
		p: p, clock: clock, master: master.New(clock), y: p.M(), rho: p.M() + len(p.Demands),
	}
	lp.separator = newCutSeparator(lp)
	for _, c := range p.Cost {
		lp.master.AddColumn(c/dearest, 0, 1)
	}
	var shares []master.Term
	for range p.Demands {
		shares = append(shares, master.Term{Index: lp.master.AddColumn(0, 0, 1), Value: 1})
	}
	for range p.N {
		lp.master.AddColumn(0, 0, 1)
	}
	lp.master.AddRow(1, 1, shares)
	return lp
}

// solve returns the optimum for a root and the listed pairs, with y in their order, and equal if
// asked. It reports false if the clock expires or the simplex fails.
func (lp *cutLP) solve(root int, pairs []int, equal bool) (x, y []float64, ok bool) {
	m := lp.master
	for column := lp.y; column < len(m.Point); column++ {
		m.Restrict(column, 0, 0)
	}
	m.Restrict(lp.rho+root, 1, 1)
	most := 1.0
	if equal {
		most /= float64(len(pairs))
	}
	for _, i := range pairs {
		m.Restrict(lp.y+i, 0, most)
	}
	for last := 0.0; ; {
		status, bound := m.Solve(math.Inf(1))
		if status != lpsimplex.Optimal {
			return nil, nil, false
		}
		if bound > last*(1+lpGrid) {
			last = bound
			m.Purge(cutAge) // Only after a rise, so that the loop cannot cycle.
		}
		if m.Recall(poolMemory) == 0 {
			lp.separator.separate(root, pairs)
		}
		if lp.clock.Expired() {
			return nil, nil, false
		}
		if m.Pending() == 0 {
			break
		}
	}
	for e := range lp.y {
		x = append(x, lp.value(e))
	}
	for _, i := range pairs {
		y = append(y, lp.value(lp.y+i))
	}
	return x, y, true
}

// value reads a column without the simplex's noise around 0.
func (lp *cutLP) value(column int) float64 {
	if value := lp.master.Point[column]; value > lpGrid {
		return value
	}
	return 0
}
