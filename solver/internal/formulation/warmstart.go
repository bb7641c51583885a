package formulation

import (
	"example.com/hopnet/solver/internal/master"
	"example.com/hopnet/solver/internal/relax"
)

// startFromDuals fixes the edges that the Lagrangian bound shows to be too dear, and gives the master a
// cut for each commodity, with which its first solve is at least as good as that bound.
func startFromDuals(l *relax.Layout, s Setting) {
	m, column := l.Master, filled(len(s.Duals.Reduced), none)
	for e, origin := range s.Origin {
		if column[origin] = e; s.Cost[e] > 0 && s.Bounds.Discards(s.Duals.Bound+s.Duals.Reduced[origin]) {
			m.Fix(e, 0, 0)
		}
	}
	var terms []master.Term
	for i, pays := range s.Duals.ByDemand {
		c, unit := &l.Commodities[i], pays.Total
		owed := pays.Total - c.Amount*c.Shortest
		if terms = terms[:0]; c.Detour != none {
			unit, terms = l.Unit, append(terms, master.Term{Index: c.Detour, Value: 1})
		}
		if owed <= 0 || owed > l.Ceiling {
			continue
		}
		for k, origin := range pays.Edges {
			if column[origin] != none {
				terms = append(terms, master.Term{Index: column[origin], Value: pays.Shares[k] / unit})
			}
		}
		m.Impose(c.Served.AtMost(terms, owed/unit))
	}
}
