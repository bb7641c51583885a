package certify

import (
	"example.com/hopnet/solver/internal/heuristic/index"
	"example.com/hopnet/solver/internal/heuristic/priced"
	"example.com/hopnet/solver/internal/model"
)

// disjointSearch finds the K paths of a Disjoint demand. It takes one cheapest path after another,
// and turns to the exact search where an early path has blocked the way for the later ones.
type disjointSearch struct {
	problem *model.Problem
	net     *priced.Network
	paths   *pathSearch
	blocker *blocker
	joint   *jointSearch
	ration  *ration

	keep []bool // by path
}

func (s *disjointSearch) certify(d *index.Demand, maxCost float64, previous *Certificate, how Options, result *Certificate) bool {
	intact := s.countFree(previous)
	cost, found := 0.0, false
	if intact > 0 && intact < d.K && (!how.Buy || how.Strategy == Incremental) {
		cost, found = s.complete(d, maxCost, previous, result)
	}
	if !found {
		cost, found = s.complete(d, maxCost, &Certificate{}, result)
	}
	if !s.ration.allows(how) || found && (cost == 0 || how.Strategy != Joint) {
		return found
	}
	if found {
		maxCost = cost * (1 - Improvement)
	}
	var paths [][]int
	_, work := s.ration.run(how, func() { paths = s.joint.limited(d, s.paths.amount, maxCost, how.Buy) })
	if s.ration.spend(how, work); paths == nil {
		return found
	}
	result.clear()
	for _, path := range paths {
		result.addPath(path)
	}
	result.Charge = charge(s.problem, d, result.Edges)
	return true
}

// countFree returns how many of a certificate's paths have no price.
func (s *disjointSearch) countFree(c *Certificate) (count int) {
	for i := range c.Ends {
		if pathPrice(s.net, c.Path(i)) == 0 {
			count++
		}
	}
	return count
}

// complete keeps the free paths of a certificate, and finds the others one after another.
func (s *disjointSearch) complete(d *index.Demand, maxCost float64, kept, result *Certificate) (cost float64, found bool) {
	// Blocking changes prices, so the paths to keep are noted first.
	s.keep = s.keep[:0]
	for i := range d.K {
		s.keep = append(s.keep, i < len(kept.Ends) && pathPrice(s.net, kept.Path(i)) == 0)
	}
	for i, keep := range s.keep {
		if keep {
			s.blocker.avoid(d, kept.Path(i))
			cost += s.paths.amount * length(s.problem, kept.Path(i))
		}
	}
	result.clear()
	for i, limit := 0, d.Working; i < d.K && cost <= maxCost; i, limit = i+1, d.Backup {
		if s.keep[i] {
			result.addPath(kept.Path(i))
			continue
		}
		path, price, found := s.paths.find(limit, true, maxCost-cost)
		if !found {
			break
		}
		if result.addPath(path); i < d.K-1 {
			s.blocker.avoid(d, path)
		}
		cost += price
	}
	s.blocker.lift()
	result.Charge = charge(s.problem, d, result.Edges)
	return cost, len(result.Ends) == d.K
}
