package heuristic

import (
	"example.com/hopnet/solver/internal/budget"
	"example.com/hopnet/solver/internal/heuristic/depth"
	"example.com/hopnet/solver/internal/heuristic/exchange"
	"example.com/hopnet/solver/internal/heuristic/index"
	"example.com/hopnet/solver/internal/heuristic/random"
	"example.com/hopnet/solver/internal/heuristic/ruin"
	"example.com/hopnet/solver/internal/heuristic/solution"
	"example.com/hopnet/solver/internal/model"
)

// neighbourhood is a design with a way to move to similar ones.
type neighbourhood interface {
	// Start sets the design to the bought edges of the episode's workspace.
	Start(edges []int)
	// Move tries one random change, and keeps it if Value is then at most threshold.
	Move(threshold, typicalCost float64) bool
	// Value is at least the true value of the design, up to rounding.
	Value() float64
	Save(to *solution.Snapshot)
}

// The annealing schedules. Routing costs set designs apart by fractions of an edge, so they need less heat.
var (
	ruinSchedule       = schedule{movesPerEdge: 2, first: 0.6, last: 0.06}
	routedRuinSchedule = schedule{movesPerEdge: 2, first: 0.15, last: 0.02}
	exchangeSchedule   = schedule{movesPerEdge: 5, first: 0.1, last: 0.02}
	depthSchedule      = schedule{movesPerEdge: 100, first: 0.2, last: 0.03}
)

const (
	// A neighbourhood made for the problem's kind starts with more merit than the general one.
	specialMerit, generalMerit = 0.6, 0.4
	// meritStep is the weight of the last episode in a merit.
	meritStep = 0.25
	// meritFloor is added to each merit, so that none starves.
	meritFloor = 0.1
)

// choice is a neighbourhood with its record. Each gets work in proportion to the cube of its merit.
type choice struct {
	neighbourhood neighbourhood
	schedule      schedule
	// inPlace tells that it moves the workspace's own solution, which must then be pruned first.
	inPlace bool
	merit   float64 // a moving mean of its results' ranks in the pool
	charged float64 // the work that it has had, weighed against its merit
}

// choices returns the neighbourhoods that support the problem.
func choices(x *index.Index, w *solution.Workspace, rng *random.Source, clock *budget.Clock) (list []*choice) {
	if x.Features.Within(exchange.Supports) {
		if n := exchange.New(x, rng, clock); n != nil {
			list = append(list, &choice{neighbourhood: n, schedule: exchangeSchedule, merit: specialMerit})
		}
	}
	if x.Features.Within(depth.Supports) {
		if n := depth.New(x, rng, clock); n != nil {
			list = append(list, &choice{neighbourhood: n, schedule: depthSchedule, merit: specialMerit})
		}
	}
	if x.Features.Within(ruin.Supports) {
		general := &choice{neighbourhood: ruin.New(x, w, rng, clock), schedule: ruinSchedule, inPlace: true, merit: generalMerit}
		if x.Features.Has(model.RoutingCosts) {
			general.schedule = routedRuinSchedule
		}
		list = append(list, general)
	}
	return list
}

// account notes an episode's work, and its result's rank from 0 to 1.
func (c *choice) account(work int64, rank float64) {
	c.merit += meritStep * (rank - c.merit)
	weight := c.merit + meritFloor
	c.charged += float64(work) / (weight * weight * weight)
}
