package certify

import (
	"math"

	"example.com/hopnet/solver/internal/budget"
	"example.com/hopnet/solver/internal/disjoint"
	"example.com/hopnet/solver/internal/failure"
	"example.com/hopnet/solver/internal/heuristic/index"
	"example.com/hopnet/solver/internal/heuristic/pathfind"
	"example.com/hopnet/solver/internal/heuristic/priced"
	"example.com/hopnet/solver/internal/model"
	"example.com/hopnet/solver/internal/route"
)

// jointSearch puts the network's prices to package disjoint. A call takes several passes over the
// whole graph at the least, so it is for the cases that one path at a time does not settle.
type jointSearch struct {
	problem *model.Problem
	net     *priced.Network
	units   *failure.Units
	clock   *budget.Clock
	tieCost float64

	search *disjoint.Search // made when first needed
	weight []float64        // by arc
}

// limited returns K disjoint paths within the demand's limits that cost at most maxCost: the cheapest,
// unless the clock expires.
func (s *jointSearch) limited(d *index.Demand, amount, maxCost float64, buy bool) [][]int {
	request := disjoint.Request{First: d.Working, Others: d.Backup, Bound: maxCost*(1+pathfind.Tolerance) + math.SmallestNonzeroFloat64}
	if !buy && amount == 0 {
		request.Any, request.Bound = true, inf
	}
	return s.find(d, amount, buy, &request)
}

// unlimited returns K disjoint paths of any length: the cheapest, unless risk groups rule them out.
func (s *jointSearch) unlimited(d *index.Demand, buy bool) [][]int {
	return s.find(d, 0, buy, &disjoint.Request{First: route.Unlimited, Others: route.Unlimited, Bound: inf, Any: true})
}

// find completes a request. Where any paths will do, it breaks ties towards those that use up least
// of the backup limits.
func (s *jointSearch) find(d *index.Demand, amount float64, buy bool, request *disjoint.Request) [][]int {
	p := s.problem
	if s.search == nil {
		s.search, s.weight = disjoint.NewSearch(p.Graph, s.units, p.Delay, s.clock), make([]float64, 2*p.M())
	}
	perHop, perDelay := 0.0, 0.0
	if request.Any {
		if perHop = s.tieCost / float64(min(d.Backup.Hops, p.N)); d.Backup.Delay > 0 {
			perDelay = s.tieCost / d.Backup.Delay
		}
	}
	for e, price := range s.net.Price {
		weight := inf
		if buy || s.net.IsOpen[e] {
			weight = price + amount*p.Length[e] + perHop + perDelay*p.Delay[e]
		}
		s.weight[2*e], s.weight[2*e+1] = weight, weight
	}
	s.clock.Spend(300 + 2*p.M())
	request.Sources, request.Targets, request.K, request.Weight = d.Sources, d.Targets, d.K, s.weight
	paths, _ := s.search.Find(request)
	return paths
}
