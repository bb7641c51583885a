package certify

import (
	"example.com/hopnet/solver/internal/budget"
	"example.com/hopnet/solver/internal/failure"
	"example.com/hopnet/solver/internal/heuristic/priced"
)

// pathSet holds the paths found so far for one demand. Their edges are paid for, so they are free
// in the network until the set is cleared.
type pathSet struct {
	net      *priced.Network
	failures *failure.Enumerator
	clock    *budget.Clock

	paths  Certificate // one after another
	edges  []int       // their union
	prices []float64   // what each of edges cost before
	holds  []bool      // by edge

	packed []bool // by unit: it threatens a path that pack has taken
	units  []int
}

func newPathSet(edges int, net *priced.Network, failures *failure.Enumerator, clock *budget.Clock) *pathSet {
	return &pathSet{net: net, failures: failures, clock: clock, holds: make([]bool, edges), packed: make([]bool, failures.Len())}
}

func (s *pathSet) len() int { return len(s.paths.Ends) }

func (s *pathSet) last() []int { return s.paths.Path(s.len() - 1) }

// add enters a path with no blocked edge, and returns the price of its new edges.
func (s *pathSet) add(path []int) (price float64) {
	for _, e := range path {
		if s.holds[e] {
			continue
		}
		s.holds[e], s.edges, s.prices = true, append(s.edges, e), append(s.prices, s.net.Price[e])
		if s.net.Price[e] > 0 {
			price += s.net.Price[e]
			s.net.Discount(e, 0)
		}
	}
	s.paths.addPath(path)
	s.clock.Spend(50 + 6*len(path))
	return price
}

// clear empties the set and restores the prices.
func (s *pathSet) clear() {
	for i, e := range s.edges {
		if s.holds[e] = false; s.prices[i] > 0 {
			s.net.SetPrice(e, s.prices[i])
		}
	}
	s.edges, s.prices = s.edges[:0], s.prices[:0]
	s.paths.clear()
}

// pack greedily takes up to want paths that survive the present failures and share no threat, so
// that it takes as many further failures to break them all. It returns the first and their number.
func (s *pathSet) pack(want int) (first []int, count int) {
	price, start := s.net.Price, 0
	s.units = s.units[:0]
next:
	for _, end := range s.paths.Ends {
		path := s.paths.Edges[start:end]
		start = end
		for _, e := range path {
			if price[e] != 0 {
				continue next
			}
		}
		if want > 1 && !s.claim(path) {
			continue
		}
		if count++; count == 1 {
			first = path
		}
		if count == want {
			break
		}
	}
	for _, unit := range s.units {
		s.packed[unit] = false
	}
	s.clock.Spend(25 + start + 2*len(s.units))
	return first, count
}

// claim marks a path's threats, unless one is marked already.
func (s *pathSet) claim(path []int) bool {
	first := len(s.units)
	s.units = s.failures.AppendThreats(s.units, path)
	for _, unit := range s.units[first:] {
		if s.packed[unit] {
			s.units = s.units[:first]
			return false
		}
	}
	for _, unit := range s.units[first:] {
		s.packed[unit] = true
	}
	return true
}

// union appends the edges of a, which has no repeats, and the others of b. The set must be empty.
func (s *pathSet) union(list, a, b []int) []int {
	list = append(list, a...)
	for _, e := range a {
		s.holds[e] = true
	}
	for _, e := range b {
		if !s.holds[e] {
			list = append(list, e)
		}
	}
	for _, e := range a {
		s.holds[e] = false
	}
	return list
}
