package relax

import (
	"math"
	"slices"
	"sort"

	"example.com/hopnet/solver/internal/budget"
	"example.com/hopnet/solver/internal/graph"
	"example.com/hopnet/solver/internal/model"
	"example.com/hopnet/solver/internal/route"
)

// Prices may differ by a hundred orders of magnitude, and the simplex tells apart about nine. So the
// LP is scaled to an estimate of its value from below, and prices far above that are capped.

const (
	// headroom is the ratio of the Ceiling to the estimate.
	headroom = 1e3
	// unitsPerEstimate keeps a typical detour's column near 1.
	unitsPerEstimate = 8
	// rescaling is the least growth of an estimate whose Ceiling the optimum has reached.
	rescaling = 100
	// routingPrecision is the least estimate, as a share of what the shortest routes cost. A detour is
	// a difference of such costs, and on a finer scale their rounding errors would look like cuts.
	routingPrecision = 1e-4
)

func scaleFor(estimate float64) Scale {
	return Scale{Unit: estimate / unitsPerEstimate, Ceiling: estimate * headroom}
}

// estimateValue returns the size of what the LP has to decide: the most that one commodity costs on
// its own beyond its shortest route, or else the least price of anything.
func estimateValue(p *model.Problem, commodities []Commodity, clock *budget.Clock) float64 {
	search, cost := route.NewSearch(p.N, p.Delay, clock), graph.PerArc(p.Cost)
	dearest, routing := 0.0, 0.0
	for i := 0; i < len(commodities) && !clock.Expired(); i++ {
		c := &commodities[i]
		query := c.query(c.Working, false)
		if price, path := search.Shortest(c.Corridor, cost, &query, math.Inf(1)); path != route.NoPath {
			dearest = max(dearest, min(price, c.Penalty))
		}
		routing += min(c.Amount*c.Shortest, c.Penalty)
	}
	if estimate := max(dearest, routingPrecision*routing); estimate > 0 {
		return estimate
	}
	if prices := positivePrices(p); len(prices) > 0 {
		return prices[0]
	}
	return 1
}

// positivePrices lists the costs and penalties above zero, ascending.
func positivePrices(p *model.Problem) []float64 {
	prices := slices.Clone(p.Cost)
	for _, d := range p.Demands {
		prices = append(prices, d.Penalty)
	}
	prices = slices.DeleteFunc(prices, func(price float64) bool { return price == 0 || math.IsInf(price, 1) })
	slices.Sort(prices)
	return slices.Compact(prices)
}

// bottleneck returns the least price such that the edges and penalties up to it make a design, or 0.
// The LP must buy something at that price or above, so that is about its value.
func bottleneck(p *model.Problem, clock *budget.Clock) float64 {
	prices, check := append([]float64{0}, positivePrices(p)...), model.NewChecker(&p.Network, clock)
	return prices[sort.Search(len(prices)-1, func(k int) bool {
		for e, cost := range p.Cost {
			check.Include(e, cost <= prices[k])
		}
		return !slices.ContainsFunc(p.Demands, func(d model.Demand) bool {
			return d.Penalty > prices[k] && !clock.Expired() && !check.Serves(&d).Served
		})
	})]
}
