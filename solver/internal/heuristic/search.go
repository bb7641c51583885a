// Package heuristic finds good designs quickly, and proves nothing.
//
// A plan holds a certificate for each demand: a route, and backup paths where edges may fail. The
// design is the union of the certificates. Serving demands one by one along cheapest paths, at prices
// that are zero for edges already bought, builds a plan; lowering the prices of chosen edges beforehand
// steers it towards an LP solution or towards two parent designs.
//
// The search runs in episodes. Each builds a start, anneals it briefly with a walker and offers the
// result to a small pool of elite designs, from which later starts are bred. One walker, the mover,
// handles the whole model; the exchanger and the leveller are much faster on the problems they fit.
//
// All work is charged to the clock in units of about two nanoseconds, and nothing else tells the time,
// so equal seeds and calls give equal designs.
package heuristic

import (
	"math"

	"example.com/hopnet/solver/internal/budget"
	"example.com/hopnet/solver/internal/model"
)

const (
	// graceWork is how far Construct may run past the deadline in order to have a design at all.
	graceWork = 10_000_000
	// firstPatience caps the pruning of the first design, which on the largest problems with failures
	// takes far longer than building it. Run prunes the rest.
	firstPatience = 25_000_000
	// fullPatience never runs out.
	fullPatience = math.MaxInt64 / 2
	// gain is the relative improvement below which a walker's running sums are not believed.
	gain = 1e-10
	// promising is how much worse than the best a rounded design may be and still be polished.
	promising = 1.03
)

// Supports lists the features that the search can handle.
const Supports = model.PaperFeatures

// Search is a resumable search for a cheap design. It is not safe for concurrent use.
type Search struct {
	*world
	best *model.Design
	// walk belongs to the running episode. Everything else is built in side, so as not to disturb it.
	walk, side *mover
	builder
	annealer
	pool pool
}

// New prepares a search that charges its work to clock.
func New(p *model.Problem, clock *budget.Clock, seed uint64) *Search {
	w := newWorld(p, clock, seed)
	return &Search{world: w, side: newMover(newPlan(w)), builder: newBuilder(w), pool: newPool(w)}
}

// Best returns the best design so far, or nil. The pointer changes only on improvement. The value is
// exact, and no edge can be dropped without loss unless pruning was cut short.
func (s *Search) Best() *model.Design { return s.best }

// Construct finds a first design. If the clock expires it goes on a little, and then falls back on
// buying everything.
func (s *Search) Construct() {
	if s.best != nil {
		return
	}
	s.grace = graceWork
	s.side.reset()
	if !s.build(s.side.plan, firstRecipe) || !s.keep(s.side.plan, firstPatience) {
		s.best = s.everything()
	}
	s.alive()
	s.grace = 0
}

// everything returns the design of all edges, or nil where the distance tables do not give its value
// within a second grace.
func (s *Search) everything() *model.Design {
	all := &model.Design{Edges: make([]int, s.m)}
	for e, cost := range s.p.Cost {
		all.Edges[e] = e
		all.Value += cost
	}
	s.grace = graceWork
	for i := range s.demands {
		d := &s.demands[i]
		if d.amount == 0 {
			continue
		}
		charge := s.floor(d)
		if d.hops < s.n || s.tableSpace < 8*s.n || !s.alive() {
			return nil
		}
		all.Value += charge
		if charge == d.penalty {
			all.Skipped = append(all.Skipped, d.origin)
		}
	}
	return all
}

// Run goes on searching for about this much work.
func (s *Search) Run(work int64) {
	if !s.alive() {
		return
	}
	start := s.now()
	s.Construct()
	if s.best == nil || s.best.Value == 0 {
		// Nothing is left to find. The work is charged so that a caller who waits for it moves on.
		s.clock.Spend(int(min(work, math.MaxInt32)))
		return
	}
	for s.alive() && s.now()-start < work {
		s.step()
	}
}

// Round builds a design at prices lowered by the fractional edge values x, and keeps it if it is good.
func (s *Search) Round(x []float64) {
	if !s.alive() {
		return
	}
	defer s.alive()
	start, m := s.now(), s.side
	m.reset()
	for e, share := range x {
		if share > 1e-6 {
			// The noise makes a second call with the same x worth its cost.
			m.offer(int32(e), s.p.Cost[e]*max(1-share, 0)*(0.5+0.5*s.rng.unit()))
		}
	}
	s.work += len(x)
	how := s.randomRecipe()
	how.company = 0
	previous := s.best
	if !s.build(m.plan, how) || !s.keep(m.plan, fullPatience) || m.value > promising*s.best.Value {
		return
	}
	built, scale := m.value, s.typicalCost()
	for until := 2*s.now() - start; len(s.demands) > 0 && s.now() < until && s.alive(); {
		m.move(m.value, scale)
	}
	if m.value < built*(1-gain) && !s.keep(m.plan, fullPatience) {
		return
	}
	s.suggest(m.plan, s.best != previous)
}

// Offer takes edges as a start: it repairs them, chooses the skips and prunes. If they are feasible and
// the clock has not expired on return, Best is no worse than they are with their best skips.
func (s *Search) Offer(edges []int) {
	if !s.alive() {
		return
	}
	defer s.alive()
	previous := s.best
	if s.adopt(s.side.plan, narrow(edges)) && s.keep(s.side.plan, fullPatience) {
		s.suggest(s.side.plan, s.best != previous)
	}
}

// keep finishes a complete plan and makes it the best design if it is. It fails if time ran out first.
func (s *Search) keep(p *plan, patience int64) bool {
	if !p.finish(patience) {
		return false
	}
	if s.best == nil || p.value < s.best.Value*(1-tolerance) {
		s.best = p.design()
	}
	return true
}

// typicalCost returns the mean cost of the best design's edges, the unit of temperatures and slack.
func (s *Search) typicalCost() float64 {
	total := 0.0
	for _, e := range s.best.Edges {
		total += s.p.Cost[e]
	}
	s.work += len(s.best.Edges)
	if total == 0 {
		return s.best.Value / float64(len(s.demands)+1)
	}
	return total / float64(len(s.best.Edges))
}

func narrow(edges []int) []int32 {
	out := make([]int32, len(edges))
	for i, e := range edges {
		out[i] = int32(e)
	}
	return out
}
