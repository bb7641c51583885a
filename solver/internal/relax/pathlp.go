package relax

import (
	"cmp"
	"math"
	"slices"

	"example.com/hopnet/lpsimplex"
	"example.com/hopnet/solver/internal/graph"
)

// pathLP is one demand's subproblem, solved by column generation:
//
//	maximise Σ (reward − length(p))·f(p)  subject to  Σ f(p) over the paths through e ≤ capacity(e)
//
// Packing has reward 1 and no lengths. Routing also has Σ f(p) ≤ need as its first row, with a
// reward so high that it sends all it can. Only edges on some path have a row. The LP is kept
// from one point to the next, since the same paths tend to serve again.
type pathLP struct {
	lp      lpsimplex.LP
	routing bool
	links   []int // by row: the link it limits
	paths   []path
}

type path struct {
	links []int
	flow  float64
}

const (
	// pricingTolerance is the share of its price by which a path must be too cheap to be added.
	pricingTolerance = 1e-9
	// pathsPerRound caps the paths that one pricing adds.
	pathsPerRound = 3
	// sparePaths is how many paths without flow are kept in any case.
	sparePaths = 20
)

// greedy packs the paths of the last flow, then the other known ones, then new paths with room.
// It returns how much it packed, stopping at want, and leaves that flow in the paths.
func (o *Oracle) greedy(s *pathLP, trip *graph.Trip, want float64) float64 {
	sent := 0.0
	send := func(p *path, most float64) float64 {
		for _, link := range p.links {
			if room := o.capacity[link<<o.shift] - o.load.Value[link]; room < most {
				if most = room; most <= negligibleFlow {
					return 0
				}
			}
		}
		for _, link := range p.links {
			o.load.Raise(link, o.load.Value[link]+most)
		}
		o.work += 4 * len(p.links)
		sent += most
		return most
	}
	for k := range s.paths {
		if p := &s.paths[k]; p.flow > 0 {
			if most := math.Min(p.flow, want-sent); most > negligibleFlow {
				p.flow = send(p, most)
			} else {
				p.flow = 0
			}
		}
	}
	for k := len(s.paths) - 1; k >= 0 && want-sent > negligibleFlow; k-- {
		s.paths[k].flow += send(&s.paths[k], want-sent)
	}
	o.work += 6 * len(s.paths)
	for want-sent > negligibleFlow {
		// Weighing a link by 1 / its room steers towards wide paths.
		for _, link := range o.load.Index {
			weight := math.Inf(1)
			if room := o.capacity[link<<o.shift] - o.load.Value[link]; room > negligibleFlow {
				weight = 1 / room
			}
			o.set(o.narrowness, link, weight)
		}
		_, found := o.walker.Shortest(&o.support, o.narrowness, trip, math.Inf(1))
		if found < 0 {
			break
		}
		p := o.addPath(s, found)
		if p.flow = send(p, want-sent); p.flow == 0 {
			break
		}
	}
	for _, link := range o.load.Index {
		o.set(o.narrowness, link, 1/o.capacity[link<<o.shift])
	}
	o.load.Clear()
	return sent
}

// addPath appends a path of the walker's last search. It joins the LP at the next solve.
func (o *Oracle) addPath(s *pathLP, found int) *path {
	n := len(s.paths)
	s.paths = slices.Grow(s.paths, 1)[:n+1]
	p := &s.paths[n]
	p.links, p.flow = o.walker.Path(found, p.links[:0]), 0
	for k := range p.links {
		p.links[k] >>= o.shift
	}
	o.Paths++
	return p
}

// forget drops the paths without flow once they outnumber the others by far.
func (s *pathLP) forget() {
	used := 0
	for k := range s.paths {
		if s.paths[k].flow > 0 {
			used++
		}
	}
	if len(s.paths) <= 4*used+sparePaths {
		return
	}
	kept := 0
	for k := range s.paths {
		if s.paths[k].flow > 0 {
			s.paths[kept], s.paths[k] = s.paths[k], s.paths[kept]
			kept++
		}
	}
	s.paths, s.links = s.paths[:kept], s.links[:0]
	s.lp.Reset()
}

// optimise solves the subproblem at the current capacities, leaving the flow in the paths and the
// duals of the links in o.duals. It returns the amount sent, and the price: the least length plus
// duals of any path. Packing stops early once it has sent want.
func (o *Oracle) optimise(s *pathLP, trip *graph.Trip, want, reward float64) (sent, price float64) {
	weight, first := o.free, 0
	if s.routing {
		if weight, first = o.lengths, 1; len(s.links) == 0 {
			s.links = append(s.links, None)
			s.lp.AddRow(math.Inf(-1), want, nil)
		}
		s.lp.SetRowBounds(0, math.Inf(-1), want)
	}
	for row := first; row < len(s.links); row++ {
		o.rowOf[s.links[row]] = row + 1
		s.lp.SetRowBounds(row, math.Inf(-1), o.capacity[s.links[row]<<o.shift])
	}
	for rounds := 0; ; rounds++ {
		o.addColumns(s, reward)
		pivots := s.lp.Pivots()
		status := s.lp.Solve(lpsimplex.Limits{Budget: o.clock})
		sent, price = o.read(s, first), reward
		if s.routing {
			price = math.Max(0, reward*(1+s.lp.Dual(0)))
		}
		if status != lpsimplex.Optimal || rounds > 0 && s.lp.Pivots() == pivots ||
			!s.routing && sent >= want-negligibleFlow || !o.price(s, trip, weight, price, reward) {
			break
		}
	}
	for _, link := range s.links[first:] {
		o.rowOf[link] = 0
	}
	return sent, price
}

// addColumns gives the LP a column for each path that lacks one, and a row for each new link.
func (o *Oracle) addColumns(s *pathLP, reward float64) {
	for _, p := range s.paths[s.lp.Columns():] {
		terms, length := o.terms[:0], 0.0
		for _, link := range p.links {
			if o.rowOf[link] == 0 {
				s.links = append(s.links, link)
				o.rowOf[link] = 1 + s.lp.AddRow(math.Inf(-1), o.capacity[link<<o.shift], nil)
			}
			terms = append(terms, lpsimplex.Term{Index: o.rowOf[link] - 1, Value: 1})
			length += o.ArcLength[link<<o.shift]
		}
		cost := -1.0
		if s.routing {
			terms, cost = append(terms, lpsimplex.Term{Index: 0, Value: 1}), length/reward-1
		}
		s.lp.AddColumn(cost, 0, math.Inf(1), terms)
		o.terms = terms
		o.work += 40 + 20*len(terms)
	}
}

func (o *Oracle) read(s *pathLP, first int) (sent float64) {
	for k := range s.paths {
		flow := s.lp.Value(k)
		if flow <= negligibleFlow {
			flow = 0
		}
		s.paths[k].flow = flow
		sent += flow
	}
	o.duals.Clear()
	for row := first; row < len(s.links); row++ {
		if dual := -s.lp.Dual(row); dual > 0 {
			o.duals.Raise(s.links[row], dual)
		}
	}
	o.work += 4 * (len(s.paths) + len(s.links))
	return sent
}

// price adds paths whose weight plus duals is below price, and reports whether there were any.
func (o *Oracle) price(s *pathLP, trip *graph.Trip, weight []float64, price, reward float64) bool {
	o.impose(weight, &o.duals, reward)
	found := o.walker.Several(&o.support, weight, trip, price*(1-pricingTolerance))
	o.lift(weight)
	order := o.order[:0]
	for k := range found {
		order = append(order, k)
	}
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(o.walker.Weight(a), o.walker.Weight(b)) })
	for _, k := range order[:min(found, pathsPerRound)] {
		o.addPath(s, k)
	}
	o.order = order
	return found > 0
}
