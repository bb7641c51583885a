// Package improve finds good designs quickly and proves nothing.
package improve

import (
	"example.com/hopnet/solver/internal/budget"
	"example.com/hopnet/solver/internal/model"
)

// graceWork is how far Construct may run past the deadline to have a design at all.
const graceWork = 10_000_000

// Search is a resumable search for a cheap design. It is not safe for concurrent use.
type Search struct {
	*world
	best       *model.Design
	walk, side *plan
	all        []int32
}

// New prepares a search that charges its work to clock. Equal seeds and calls give equal designs.
func New(p *model.Problem, clock *budget.Clock, seed uint64) *Search {
	w := newWorld(p, clock, seed)
	s := &Search{world: w, walk: newPlan(w), side: newPlan(w)}
	for d := range w.demands {
		s.all = append(s.all, int32(d))
	}
	return s
}

// Best returns the best design so far, or nil. The pointer changes only on improvement.
func (s *Search) Best() *model.Design { return s.best }

// Construct finds a first design.
func (s *Search) Construct() {
	if s.best != nil {
		return
	}
	s.grace = graceWork
	s.side.reset()
	s.complete()
	s.grace = 0
}

func (s *Search) complete() {
	s.rng.shuffle(s.all)
	s.side.style = style(s.rng.below(int(styles)))
	for _, d := range s.all {
		if !s.side.served(d) && (!s.side.serve(d, inf, 1, true) || !s.alive()) {
			return
		}
	}
	if s.side.finish() && (s.best == nil || s.side.value < s.best.Value*(1-tolerance)) {
		s.best = s.side.design()
	}
}

// Run goes on searching for about this much work.
func (s *Search) Run(work int64) {
	s.Construct()
	for end := s.now() + work; s.best != nil && s.now() < end && s.alive(); {
		s.side.reset()
		for _, e := range s.best.Edges {
			s.side.offer(int32(e), s.p.Cost[e]*s.rng.unit()*2)
		}
		s.work += 10
		s.complete()
	}
}

// Round builds a design guided by fractional edge values and keeps it if it is good.
func (s *Search) Round(x []float64) {
	s.side.reset()
	for e, v := range x {
		if v > 1e-6 {
			s.side.offer(int32(e), s.p.Cost[e]*max(0, 1-v))
		}
	}
	s.complete()
}

// Offer takes these edges as a start. If they are feasible, Best is then no worse than they are.
func (s *Search) Offer(edges []int) {
	s.side.reset()
	for _, e := range edges {
		s.side.offer(int32(e), 0)
	}
	for _, d := range s.all {
		s.side.serve(d, inf, 1, false)
		if !s.alive() {
			return
		}
	}
	s.complete()
}

// Exclude hints that no better design uses this edge.
func (s *Search) Exclude(edge int) {
	if s.best != nil && !s.excluded[edge] {
		s.withdraw(edge)
	}
}
