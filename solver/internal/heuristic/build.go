package heuristic

import (
	"cmp"
	"math"
	"slices"
)

// recipe holds the choices of one greedy construction.
type recipe struct {
	// tightFirst serves first the demands with the fewest hops to spare, since their paths make a
	// backbone that the others can join.
	tightFirst bool
	style      style
	zeal       float64 // a demand is served at up to this times its penalty, in the hope of sharing
	company    float64 // routes are chosen as if this times √demands others came along
}

var firstRecipe = recipe{tightFirst: true, style: byDisjoint, zeal: 1.5, company: 0.3}

func (w *world) randomRecipe() recipe {
	return recipe{
		tightFirst: w.rng.below(2) == 0, style: style(w.rng.below(int(styles))),
		zeal: 1 + 3*w.rng.unit()*w.rng.unit(), company: 0.7 * w.rng.unit(),
	}
}

// builder is the scratch space of construction.
type builder struct {
	order []int32
	spare []float64 // per demand, its hops to spare, with noise
}

func newBuilder(w *world) builder {
	b := builder{order: make([]int32, len(w.demands)), spare: make([]float64, len(w.demands))}
	for d := range b.order {
		b.order[d] = int32(d)
	}
	return b
}

// build serves the demands that p does not serve yet, at p's prices. It fails if time is up, or if
// a forbidden edge leaves no way.
func (s *Search) build(p *plan, how recipe) bool {
	s.rng.shuffle(s.order)
	s.work += 4 * len(s.order)
	if how.tightFirst && !s.sortByTightness() {
		return false
	}
	p.style = how.style
	count := float64(len(s.order))
	ok := true
	for i := 0; ok && i < len(s.order); i++ {
		if d := s.order[i]; !p.served(d) {
			p.company = how.company * (count - float64(i)) / math.Sqrt(count)
			ok = p.serve(d, inf, how.zeal, true) && s.alive()
		}
	}
	p.company = 0
	p.tidy()
	p.commit()
	return ok
}

func (s *Search) sortByTightness() bool {
	for i := range s.demands {
		d := &s.demands[i]
		needed := nearest(s.hopsTo(d.to, d.hops), d.from)
		s.spare[i] = float64(d.hops-int(needed)) + 2*s.rng.unit()
		s.work += 40
		if !s.alive() {
			return false
		}
	}
	slices.SortFunc(s.order, func(a, b int32) int { return cmp.Compare(s.spare[a], s.spare[b]) })
	return true
}

// adopt makes p the given edges, each demand on its shortest route or skipped if that is cheaper, and
// buys more for the demands that they leave unmet.
func (s *Search) adopt(p *plan, edges []int32) bool {
	p.reset()
	p.forbid(-1)
	for _, e := range edges {
		p.offer(e, 0)
	}
	feasible := true
	for d := range s.demands {
		feasible = p.serve(int32(d), inf, 1, false) && feasible
		if !s.alive() {
			return false
		}
	}
	if !feasible {
		return s.build(p, recipe{style: byDetours, zeal: 1})
	}
	p.tidy()
	p.commit()
	return true
}

// favourHub lowers the prices of the edges at one node. Under tight hop limits good designs are built
// round a few hubs, and no small move leads from one choice of hubs to another.
func (s *Search) favourHub(p *plan) {
	share := 0.7 * s.rng.unit()
	for _, a := range s.onSale(s.end(int32(s.rng.below(s.m)))) {
		p.offer(a.edge, share*a.cost)
	}
}

// favourParents lowers the prices of two designs' edges, most of all where they agree.
func (s *Search) favourParents(p *plan, a, b []int32) {
	for _, e := range a {
		p.offer(e, s.p.Cost[e]*0.4*s.rng.unit())
	}
	for _, e := range b {
		share := 0.4 * s.rng.unit()
		if p.isOpen[e] {
			s.settled[e] = true
			share *= 0.2
		}
		p.offer(e, share*s.p.Cost[e])
	}
	s.work += 4 * (len(a) + len(b))
}

// favourAny lowers the prices of random edges, so that starts differ in more than the order of demands.
func (s *Search) favourAny(p *plan) {
	for range s.rng.below(2*len(s.best.Edges) + 1) {
		if a, ok := s.cheapAt(s.end(int32(s.rng.below(s.m)))); ok {
			p.offer(a.edge, s.p.Cost[a.edge]*s.rng.unit())
		}
		s.work += 15
	}
}
