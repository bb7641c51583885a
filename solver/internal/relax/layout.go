package relax

import (
	"math"

	"example.com/hopnet/solver/internal/budget"
	"example.com/hopnet/solver/internal/graph"
	"example.com/hopnet/solver/internal/master"
	"example.com/hopnet/solver/internal/model"
	"example.com/hopnet/solver/internal/route"
)

// Commodity is a demand with its columns in the master and the distances that prune its searches.
type Commodity struct {
	*model.Demand
	// Served is the share of the demand that is not skipped.
	Served master.Affine
	// Detour is the column for what routing costs above Amount × Shortest × Served, or master.None.
	Detour int
	// Shortest is a lower bound on the length that the demand pays for.
	Shortest float64

	model.SearchSpace
}

// Commodities measures every demand of p, or returns nil if the clock expires.
func Commodities(p *model.Problem, clock *budget.Clock) []Commodity {
	all, spaces := make([]Commodity, len(p.Demands)), p.SearchSpaces(clock)
	if spaces == nil {
		return nil
	}
	search, length := route.NewSearch(p.N, p.Delay, clock), graph.PerArc(p.Length)
	shortest := func(c *Commodity, limit route.Limit) float64 {
		query := c.query(limit, false)
		if length, path := search.Shortest(c.Corridor, length, &query, math.Inf(1)); path != route.NoPath {
			return length
		}
		return 0 // Presolve has left it no path, and the cuts will say so.
	}
	for i := range all {
		d, c := &p.Demands[i], &all[i]
		*c = Commodity{Demand: d, Served: master.One, Detour: master.None, SearchSpace: spaces[i]}
		if d.Amount > 0 && d.Features.Within(Supports) {
			if c.Shortest = shortest(c, d.Working); d.Disjoint {
				c.Shortest += float64(d.K-1) * shortest(c, d.Backup)
			}
		}
		if clock.Expired() {
			return nil
		}
	}
	return all
}

// Reverse swaps the commodity's sources and targets.
func (c *Commodity) Reverse() {
	d := *c.Demand
	d.Sources, d.Targets = d.Targets, d.Sources
	c.Demand, c.ToSources, c.ToTargets = &d, c.ToTargets, c.ToSources
}

// query returns the commodity's paths within a limit, followed from either end.
func (c *Commodity) query(limit route.Limit, reversed bool) route.Query {
	return c.Query(c.Demand, limit, reversed)
}

// isEnd reports whether a node is a source or a target.
func (c *Commodity) isEnd(v int) bool { return c.ToSources.Hops[v] == 0 || c.ToTargets.Hops[v] == 0 }

// nodeShare is the part of a path's visit to a node that each of its edges there stands for.
func (c *Commodity) nodeShare(v int) float64 {
	if c.isEnd(v) {
		return 1
	}
	return 0.5
}

// Scale fits the master's numbers to the value that is expected.
type Scale struct {
	// Unit is the cost that one unit of a Detour column stands for.
	Unit float64
	// Ceiling is the most that any one column, or any path's detour, is charged. Charging less than
	// the true price keeps bounds valid, and keeps a huge price from drowning the others in rounding.
	Ceiling float64
}

// longest returns the length beyond which a commodity's path is not charged more.
func (s Scale) longest(c *Commodity) float64 {
	return math.Min(c.Shortest+s.Ceiling/c.Amount, math.MaxFloat64)
}

// Layout ties a problem to the columns of a master. Column e is x(e).
type Layout struct {
	*model.Network
	Scale
	Master      *master.Master
	Commodities []Commodity
	Clock       *budget.Clock

	looseLimits bool // see Options
}

// NewLayout makes a master with a column for each edge, penalty and detour. The commodities become
// the Layout's.
func NewLayout(net *model.Network, commodities []Commodity, scale Scale, clock *budget.Clock) *Layout {
	m := master.New(clock)
	for _, cost := range net.Cost {
		m.AddColumn(min(cost, scale.Ceiling), 0, 1)
	}
	for i := range commodities {
		c := &commodities[i]
		routing := c.Amount * c.Shortest
		if routing >= c.Penalty {
			// Serving it can save nothing, so it is skipped outright.
			m.Constant += c.Penalty
			c.Served = master.Complement(m.AddColumn(0, 1, 1))
			continue
		}
		m.Constant += routing
		if c.Optional() {
			c.Served = master.Complement(m.AddColumn(min(c.Penalty-routing, scale.Ceiling), 0, 1))
		}
		if paths, _ := c.PaidPaths(); c.Amount > 0 {
			// No cut asks for more than every path at its longest.
			c.Detour = m.AddColumn(scale.Unit, 0, (paths*scale.Ceiling+(paths-1)*routing)/scale.Unit)
		}
	}
	return &Layout{Network: net, Scale: scale, Master: m, Commodities: commodities, Clock: clock}
}
