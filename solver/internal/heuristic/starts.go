package heuristic

import (
	"example.com/hopnet/solver/internal/budget"
	"example.com/hopnet/solver/internal/heuristic/index"
	"example.com/hopnet/solver/internal/heuristic/priced"
	"example.com/hopnet/solver/internal/heuristic/random"
)

const (
	// The chances that a start is a crossover, while the pool fills and once it is full.
	earlyCrossover, lateCrossover = 0.3, 0.9
	// hubChance is the chance that any other start favours a hub.
	hubChance = 0.6
)

// Prices as shares of an edge's cost.
var (
	oneParentPrice   = random.Range{High: 0.4}
	bothParentsPrice = random.Range{High: 0.08}
	hubPrice         = random.Range{High: 0.7}
)

// starts lowers prices before a construction, so that episodes start from different designs.
type starts struct {
	index *index.Index
	net   *priced.Network
	pool  *pool
	rng   *random.Source
	clock *budget.Clock
}

// perturb favours the edges of two elite designs, those of a hub, or none.
func (s *starts) perturb() {
	chance := earlyCrossover
	if s.pool.full() {
		chance = lateCrossover
	}
	if len(s.pool.members) >= 2 && s.rng.Chance(chance) {
		s.favourParents(s.pool.parents())
	} else if s.rng.Chance(hubChance) {
		s.favourHub()
	}
}

// favourParents lowers the prices of two designs' edges, most of all where they agree.
func (s *starts) favourParents(a, b []int) {
	cost := s.index.Problem.Cost
	for _, e := range a {
		s.net.Discount(e, cost[e]*s.rng.In(oneParentPrice))
	}
	for _, e := range b {
		price := oneParentPrice
		if s.net.IsOpen[e] {
			price = bothParentsPrice
		}
		s.net.Discount(e, cost[e]*s.rng.In(price))
	}
	s.clock.Spend(4 * (len(a) + len(b)))
}

// favourHub lowers the prices of the edges at one node. Under tight hop limits good designs are built
// round a few hubs, and no small move leads from one choice of hubs to another.
func (s *starts) favourHub() {
	share := s.rng.In(hubPrice)
	for _, a := range s.index.Incident(s.index.RandomEnd(s.rng.Below(s.index.Problem.M()), s.rng)) {
		s.net.Discount(a.Edge, share*s.index.Problem.Cost[a.Edge])
	}
}
