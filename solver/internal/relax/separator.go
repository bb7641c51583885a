package relax

import (
	"example.com/hopnet/solver/internal/master"
	"example.com/hopnet/solver/internal/model"
	"example.com/hopnet/solver/internal/route"
)

// Supports lists the features for which the cuts of this package are valid.
const Supports = model.PaperFeatures | model.PlanningFeatures

// Separator finds the cuts that keep a point from carrying a commodity, or from underpaying for its
// route. It passes them to the master, which takes those that its own point violates.
type Separator struct {
	layout   *Layout
	capacity *capacities
	flows    *subproblems
	cuts     *cutBuilder
	failures *failureSeparator // nil for a directed Separator

	// clipped records that a detour was charged the Ceiling.
	clipped bool
}

// NewSeparator returns a Separator for the capacities x. With integer set it also finds cuts that
// hold for every design, but not for every point of the LP.
func NewSeparator(l *Layout, integer bool) *Separator {
	s := newSeparator(l, links{g: l.Graph, shift: 1, count: l.M()})
	s.failures = newFailureSeparator(s, integer)
	return s
}

// NewDirectedSeparator returns a Separator for capacities on arcs, arc a's being column first + a.
// It looks at working paths alone, so it is not for commodities that pay for disjoint ones.
func NewDirectedSeparator(l *Layout, first int) *Separator {
	return newSeparator(l, links{g: l.Graph, first: first, count: 2 * l.M()})
}

func newSeparator(l *Layout, links links) *Separator {
	capacity, search := newCapacities(links, l.Length), route.NewSearch(l.N, l.Delay, l.Clock)
	return &Separator{layout: l, capacity: capacity, flows: newSubproblems(l, capacity, search), cuts: newCutBuilder(capacity, search, l.Clock)}
}

// MoveTo sets the point to separate.
func (s *Separator) MoveTo(point []float64) {
	s.capacity.moveTo(point)
	s.layout.Clock.Spend(8 * s.layout.M())
}

// Separate looks for cuts for commodity i, under at most so many sets of failures beside the empty
// one. It reports whether the point can carry the commodity under those.
func (s *Separator) Separate(i, failureSets int) (carried bool) {
	c := &s.layout.Commodities[i]
	served := c.Served.At(s.capacity.point)
	switch {
	case served <= s.layout.Master.Tolerance:
		return true
	case c.K == 1 || s.failures == nil:
		return s.separateRoute(i, served, 1, c.Working)
	}
	carried = s.failures.separate(i, served, failureSets)
	paths, limit := c.PaidPaths()
	if c.Working != c.Backup && (c.Disjoint || c.Detour == master.None) {
		_, fits := s.separateFlow(i, c.Working, served, 1)
		carried = carried && fits
	}
	return carried && (c.Detour == master.None || s.separateRoute(i, served, paths, limit))
}

// separateFlow requires paths × served units within a limit, and returns how much the point carries.
func (s *Separator) separateFlow(i int, limit route.Limit, served, paths float64) (sent float64, fits bool) {
	c, m := &s.layout.Commodities[i], s.layout.Master
	sent = s.flows.pack(i, limit, paths*served)
	if fits = sent >= paths*served-m.Tolerance; !fits {
		m.Cut(c.Served.AtMost(s.feasibilityCut(c, limit, paths)))
	}
	return sent, fits
}

// feasibilityCut returns the cut that the duals of a packing suggest, as cutBuilder.build does.
func (s *Separator) feasibilityCut(c *Commodity, limit route.Limit, paths float64) (terms []master.Term, due float64) {
	return s.cuts.build(c, suggestion{limit: limit, duals: &s.flows.duals, unit: 1, total: 1, reversed: s.flows.reversed}, paths, 1)
}
