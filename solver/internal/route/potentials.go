package route

import "example.com/hopnet/solver/internal/graph"

// negligibleDual is the share of the total below which a dual is rounding noise.
const negligibleDual = 1e-12

// Cover asks for duals u ≥ 0 under which every allowed path weighs at least Total in Base + u.
type Cover struct {
	Base  []float64 // by arc, and equal in both directions
	Total float64
	// Directed gives each arc a dual of its own. Otherwise duals are indexed by edge.
	Directed bool
}

// Duals fills u with duals that meet the cover.
//
// The labels' weights, capped at Total, serve as potentials of the states (node, hops, delay), and
// an arc's dual is the most that the potential can rise across it, less its base. That is valid for
// any weight. Where weight already makes every path weigh Total, no dual exceeds weight − Base, up
// to rounding.
func (s *Search) Duals(g *graph.Graph, weight []float64, q *Query, c Cover, u *graph.Sparse) {
	u.Clear()
	s.start(g, weight, q, c.Total, false)
	if q.LimitsHops() {
		s.run(func(first, end, spare int) { s.raiseDuals(first, end, spare, c, u) })
		return
	}
	s.run(nil)
	s.raiseDuals(0, len(s.labels), graph.NoLimit-1, c, u)
}

// raiseDuals charges the arcs that leave a range of labels, at the potentials as they now stand.
func (s *Search) raiseDuals(first, end, spare int, c Cover, u *graph.Sparse) {
	q, sets := s.query, &s.pareto
	flip, shift, floor, work := graph.Flip(q.Reversed), graph.Flip(!c.Directed), negligibleDual*c.Total, 0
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
					u.Raise((a.ID^flip)>>shift, rise)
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
					u.Raise((a.ID^flip)>>shift, rise)
				}
			}
			work += 6 + 6*len(arcs)
		}
	}
	s.clock.Spend(work)
}
