package paper

// This file solves LP-HC for a bucket of Algorithm 1. The paper subdivides each edge into unit
// edges and limits hops; limiting the sum of a path's spans is the same LP without the subdivision.
//
// The LP is solved by column generation. The row "demand i's flow on edge e is at most x(e)" is
// added with the first path of i to use e, and its dual is the price of e to i.

import (
	"fmt"
	"math"
	"slices"

	"example.com/hopnet/lpsimplex"
	"example.com/hopnet/solver/internal/budget"
	"example.com/hopnet/solver/internal/model"
)

// pricingTolerance is how much cheaper than its demand's dual a path must be to enter, with costs
// scaled so that the dearest demand alone costs 1.
const pricingTolerance = 1e-6

// spanLP has x in its first columns and each demand's unit of flow in its first rows.
type spanLP struct {
	lp    lpsimplex.LP
	rows  []map[int]int // per demand: the row of each edge that has one
	paths [][][]int     // per demand
}

// solveSpanLP returns an optimal x. Every demand must have a path within the limit.
func solveSpanLP(p *model.Problem, span []float64, limit float64, clock *budget.Clock) ([]float64, error) {
	r := len(p.Demands)
	pricers, first := make([]*pricer, r), make([][]int, r)
	dearest := 0.0
	for i := range p.Demands {
		pricers[i] = newPricer(p.Graph, &p.Demands[i], span, limit, clock)
		var price float64
		first[i], price = pricers[i].cheapest(p.Cost, math.Inf(1))
		if clock.Expired() {
			return nil, errOutOfTime
		}
		if first[i] == nil {
			return nil, fmt.Errorf("rounding errors in the LP left demands[%d] in a bucket too short for it: use method auto", p.DemandOrigin[i])
		}
		dearest = max(dearest, price)
	}
	if dearest == 0 {
		dearest = 1
	}

	s := &spanLP{rows: make([]map[int]int, r), paths: make([][][]int, r)}
	for _, c := range p.Cost {
		// An edge that costs more than serving every demand alone is never used, at this cost or its own.
		s.lp.AddColumn(min(c/dearest, float64(2*r)), 0, math.Inf(1), nil)
	}
	for i := range r {
		s.lp.AddRow(1, 1, nil)
		s.rows[i] = map[int]int{}
	}
	for entering := first; slices.ContainsFunc(entering, func(path []int) bool { return path != nil }); {
		for i, path := range entering {
			if path != nil {
				s.addPath(i, path)
			}
		}
		status := s.lp.Solve(lpsimplex.Limits{Budget: clock})
		if status == lpsimplex.Optimal {
			entering = s.price(pricers, p.M(), clock)
		}
		if clock.Expired() {
			return nil, errOutOfTime
		}
		if status != lpsimplex.Optimal {
			return nil, fmt.Errorf("rounding errors left the LP of a buy-at-bulk bucket %v: use method auto", status)
		}
	}
	x := make([]float64, p.M())
	for e := range x {
		x[e] = min(1, max(0, s.lp.Value(e)))
	}
	return x, nil
}

func (s *spanLP) addPath(demand int, path []int) {
	terms := []lpsimplex.Term{{Index: demand, Value: 1}}
	for _, e := range path {
		row, ok := s.rows[demand][e]
		if !ok {
			row = s.lp.AddRow(0, math.Inf(1), []lpsimplex.Term{{Index: e, Value: 1}})
			s.rows[demand][e] = row
		}
		terms = append(terms, lpsimplex.Term{Index: row, Value: -1})
	}
	s.lp.AddColumn(0, 0, math.Inf(1), terms)
	s.paths[demand] = append(s.paths[demand], path)
}

// price returns for each demand a new path that can improve the LP, or nil.
//
// The part of an edge's cost that no dual accounts for is shared out equally. The duals stay
// feasible and keep their value, and unexplored edges stop looking free.
func (s *spanLP) price(pricers []*pricer, m int, clock *budget.Clock) [][]int {
	share, prices := make([]float64, m), make([]float64, m)
	for e := range share {
		share[e] = max(0, s.lp.ReducedCost(e)) / float64(len(pricers))
	}
	entering := make([][]int, len(pricers))
	for i, pr := range pricers {
		if !clock.Spend(m + 8*len(s.rows[i])) {
			break
		}
		copy(prices, share)
		for e, row := range s.rows[i] {
			prices[e] += max(0, s.lp.Dual(row))
		}
		path, _ := pr.cheapest(prices, s.lp.Dual(i)-pricingTolerance)
		if !slices.ContainsFunc(s.paths[i], func(known []int) bool { return slices.Equal(known, path) }) {
			entering[i] = path
		}
	}
	return entering
}
