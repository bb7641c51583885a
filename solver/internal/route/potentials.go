package route

import "example.com/hopnet/solver/internal/graph"

const (
	// negligibleDual is the share of the total below which a dual is left out, since it would spoil the
	// scaling of an LP.
	negligibleDual = 1e-12
	// roundingNoise is the share below which leaving it out is no worse than the rounding of a sum.
	roundingNoise = 2e-15
)

// Cover asks for duals u ≥ 0 under which every allowed path weighs at least Total in Base + u.
type Cover struct {
	Base  []float64 // by arc, and equal in both directions
	Total float64
	// Directed gives each arc a dual of its own. Otherwise duals are indexed by edge.
	Directed bool
}

// Duals fills u with duals for the cover, and returns what every path then weighs: Total, less what
// the duals that it left out could add up to.
//
// The labels' weights, capped at Total, serve as potentials of the states (node, hops, delay), and
// an arc's dual is the most that the potential can rise across it, less its base. That is valid for
// any weight. Where weight already makes every path weigh Total, no dual exceeds weight − Base, up
// to rounding.
func (s *Search) Duals(g *graph.Graph, weight []float64, q *Query, c Cover, u *graph.Sparse) (covered float64) {
	u.Clear()
	s.start(g, weight, q, c.Total, false)
	omitted := 0.0
	if q.LimitsHops() {
		s.run(func(first, end, spare int) { omitted = max(omitted, s.raiseDuals(first, end, spare, c, u)) })
	} else {
		s.run(nil)
		omitted = s.raiseDuals(0, len(s.labels), graph.NoLimit-1, c, u)
	}
	return c.Total - omitted*float64(min(q.Hops, g.N))
}

// raiseDuals charges the arcs that leave a range of labels, at the potentials as they now stand. It
// returns the largest dual that it left out.
func (s *Search) raiseDuals(first, end, spare int, c Cover, u *graph.Sparse) (omitted float64) {
	q, sets := s.query, &s.pareto
	flip, shift, floor, work := graph.Flip(q.Reversed), graph.Flip(!c.Directed), roundingNoise*c.Total, 0
	charge := func(arc int, rise float64) {
		if rise > negligibleDual*c.Total {
			u.Raise((arc^flip)>>shift, rise)
		} else if rise > omitted {
			omitted = rise
		}
	}
	for k := first; k < end; k++ {
		l := &s.labels[k]
		arcs := s.g.Out(l.node)
		switch {
		case !q.LimitsDelay():
			if !q.LimitsHops() && l.weight > s.lightest[l.node] {
				continue
			}
			for _, a := range arcs {
				if rise := s.lightest[a.To] - l.weight - c.Base[a.ID]; rise > floor && q.To.Hops[a.To] <= spare {
					charge(a.ID, rise)
				}
			}
			work += 4 + 2*len(arcs)
		case sets.labelDelay[k] != dominated:
			for _, a := range arcs {
				delay := sets.labelDelay[k] + sets.edgeDelay[a.Edge()]
				if delay+q.To.Delay[a.To] > q.MaxDelay() || q.To.Hops[a.To] > spare {
					continue
				}
				if rise := sets.lightest(a.To, delay, c.Total) - l.weight - c.Base[a.ID]; rise > floor {
					charge(a.ID, rise)
				}
			}
			work += 6 + 6*len(arcs)
		}
	}
	s.clock.Spend(work)
	return omitted
}
