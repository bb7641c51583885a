package formulation

import (
	"cmp"
	"math"
	"slices"

	"example.com/hopnet/solver/internal/master"
	"example.com/hopnet/solver/internal/model"
	"example.com/hopnet/solver/internal/relax"
)

const (
	// growthCheckWork caps one check of a grown design. One that takes longer counts as served, which
	// only lengthens the cut.
	growthCheckWork = 2_000_000
	// costNoise is the relative rounding error allowed for in a routing cost.
	costNoise = 1e-9
)

// combinatorialCuts separates combinatorial Benders cuts (Codato and Fischetti) at whole points. They
// need nothing of a constraint but the model.Checker, and that more edges never hurt.
//
// Where the design fails a demand, it is grown for as long as it still does, and one of the edges left
// out is required. Where it routes a demand for more than the LP pays, it is grown for as long as that
// cost stays, and the cost is due unless one of those edges is bought.
type combinatorialCuts struct {
	*relax.Layout
	cost  []float64 // by edge
	check *model.Checker
	terms []master.Term
}

func newCombinatorialCuts(l *relax.Layout, cost []float64) *combinatorialCuts {
	return &combinatorialCuts{Layout: l, cost: cost, check: model.NewChecker(l.Network, l.Clock)}
}

func (cc *combinatorialCuts) separate() {
	m := cc.Master
	var unbought []int
	for e := range cc.M() {
		bought := m.Point[e] > 0.5
		if cc.check.Include(e, bought); !bought && m.Upper[e] > 0 {
			unbought = append(unbought, e)
		}
	}
	// Growing by the cheap edges first leaves dear ones in the cut.
	slices.SortStableFunc(unbought, func(a, b int) int { return cmp.Compare(cc.cost[a], cc.cost[b]) })
	cc.Clock.Spend(30 * cc.M())
	for i := 0; i < len(cc.Commodities) && !cc.Clock.Expired(); i++ {
		if c := &cc.Commodities[i]; c.Served.At(m.Point) > 0.5 {
			cc.separateCommodity(c, unbought)
		}
	}
}

func (cc *combinatorialCuts) separateCommodity(c *relax.Commodity, unbought []int) {
	m := cc.Master
	cost, _ := cc.check.RoutingCost(c.Demand, math.Inf(1))
	cost *= 1 - costNoise
	coefficient := 1.0
	cc.terms = cc.terms[:0]
	if !math.IsInf(cost, 1) {
		coefficient = min(cost-c.Amount*c.Shortest, cc.Ceiling) / cc.Unit
		if c.Detour == none || coefficient <= m.Point[c.Detour]+m.Tolerance {
			return
		}
		cc.terms = append(cc.terms, master.Term{Index: c.Detour, Value: 1})
	}
	cc.grow(c.Demand, cost, unbought, coefficient)
	m.Cut(c.Served.AtMost(cc.terms, coefficient))
	cc.include(unbought, false)
}

// grow adds edges to the design for as long as it does not serve the demand for less than cost, and
// makes terms of the others. Halving takes a number of checks that is logarithmic for each term.
func (cc *combinatorialCuts) grow(d *model.Demand, cost float64, edges []int, coefficient float64) {
	cc.include(edges, true)
	reached := 0.0
	if cc.Clock.Within(growthCheckWork, func() { reached, _ = cc.check.RoutingCost(d, cost) }) && math.IsInf(reached, 1) {
		return
	}
	cc.include(edges, false)
	if half := len(edges) / 2; half > 0 && !cc.Clock.Expired() {
		cc.grow(d, cost, edges[:half], coefficient)
		cc.grow(d, cost, edges[half:], coefficient)
		return
	}
	for _, e := range edges {
		cc.terms = append(cc.terms, master.Term{Index: e, Value: coefficient})
	}
}

func (cc *combinatorialCuts) include(edges []int, included bool) {
	for _, e := range edges {
		cc.check.Include(e, included)
	}
	cc.Clock.Spend(6 * len(edges))
}
