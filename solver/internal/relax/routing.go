package relax

import (
	"example.com/hopnet/solver/internal/master"
	"example.com/hopnet/solver/internal/route"
)

// separateRoute requires paths × served units of commodity i within a limit and, where the point
// carries them, that its detour column pays for their length.
func (s *Separator) separateRoute(i int, served, paths float64, limit route.Limit) (carried bool) {
	c, tolerance := &s.layout.Commodities[i], s.layout.Master.Tolerance
	if c.Detour == master.None {
		_, carried = s.separateFlow(i, limit, served, paths)
		return carried
	}
	// The price is that of the last unit, so stop just short of an amount that rounding may exceed.
	want, plain := paths*served-tolerance/2, s.flows.isPlainFlow(c, limit)
	var r routing
	if plain {
		r = s.flows.routeFreely(c, want)
	}
	switch {
	case !plain || r.sent < want-tolerance/2:
		// A plain flow may also have fallen short for want of paths below the longest.
		sent, fits := s.separateFlow(i, limit, served, paths)
		if !fits {
			return false
		}
		if plain {
			r = s.flows.routeFreely(c, want)
		} else {
			r = s.flows.routeOnPaths(i, limit, sent)
		}
	case r.sent < want-negligibleFlow:
		r = s.flows.routeFreely(c, r.sent-negligibleFlow)
	}
	s.clipped = s.clipped || r.price >= s.layout.longest(c)*(1-pricingTolerance)
	if plain {
		if !s.underpaid(c, r.length+(paths*served-r.sent)*r.price, served) {
			return true
		}
		s.flows.readPotentials()
	}
	s.cutDetour(c, r, paths, limit)
	return true
}

// underpaid reports whether a flow of this length could yield a cut. Away from the master's point
// there is no telling.
func (s *Separator) underpaid(c *Commodity, length, served float64) bool {
	point, m := s.capacity.point, s.layout.Master
	return &point[0] != &m.Point[0] || c.Amount*(length-served*c.Shortest)/s.layout.Unit > point[c.Detour]+m.Tolerance
}

// cutDetour passes on the optimality cut
//
//	detour + amount·Σ u·capacity ≥ amount·(paths·price − Σ w − shortest)·served.
func (s *Separator) cutDetour(c *Commodity, r routing, paths float64, limit route.Limit) {
	if paths*r.price <= c.Shortest {
		return
	}
	s.flows.reversed = !s.flows.reversed
	scale := c.Amount / s.layout.Unit
	terms, due := s.cuts.build(c, suggestion{
		limit: limit, duals: &s.flows.duals, unit: r.dualUnit, total: r.price, withLengths: true, reversed: s.flows.reversed,
	}, paths, scale)
	terms = append(terms, master.Term{Index: c.Detour, Value: 1})
	s.layout.Master.Cut(c.Served.AtMost(terms, scale*(due-c.Shortest)))
}
