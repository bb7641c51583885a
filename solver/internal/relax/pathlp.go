package relax

import (
	"cmp"
	"math"
	"slices"

	"example.com/hopnet/lpsimplex"
	"example.com/hopnet/solver/internal/budget"
	"example.com/hopnet/solver/internal/graph"
	"example.com/hopnet/solver/internal/master"
	"example.com/hopnet/solver/internal/route"
)

// pathLP is one commodity's subproblem:
//
//	maximise Σ (reward − length(p))·f(p)  subject to  Σ f(p) over the paths through r ≤ capacity(r)
//
// Packing has reward 1 and no lengths. Routing also has Σ f(p) ≤ want as its first row, with a
// reward so high that it sends all it can. Only resources on some path have a row. The LP is kept
// from one point to the next, since the same paths tend to serve again.
type pathLP struct {
	commodity *Commodity
	routing   bool
	// nodeDisjoint makes resources of the nodes, other than an end that is a single node.
	nodeDisjoint bool

	lp        lpsimplex.LP
	resources []int // by row
	paths     []path
}

type path struct {
	resources []int
	flow      float64
}

const (
	// pricingTolerance is the share of its price by which a path must be too cheap to be added.
	pricingTolerance = 1e-9
	// pathsPerRound caps the paths that one pricing adds.
	pathsPerRound = 3
	// Paths without flow are dropped once there are more than sparePaths + pathsPerUsed × the others.
	sparePaths   = 20
	pathsPerUsed = 4
)

// dropIdle drops the paths without flow once they outnumber the others by far.
func (s *pathLP) dropIdle() {
	used := 0
	for k := range s.paths {
		if s.paths[k].flow > 0 {
			used++
		}
	}
	if len(s.paths) <= pathsPerUsed*used+sparePaths {
		return
	}
	kept := 0
	for k := range s.paths {
		if s.paths[k].flow > 0 {
			s.paths[kept], s.paths[k] = s.paths[k], s.paths[kept]
			kept++
		}
	}
	s.paths, s.resources = s.paths[:kept], s.resources[:0]
	s.lp.Reset()
}

// columnGeneration solves path LPs at the current capacities.
type columnGeneration struct {
	capacity  *capacities
	search    *route.Search
	clock     *budget.Clock
	generated int // paths, in all

	surcharge surcharge
	load      graph.Sparse // by resource
	rowOf     []int        // by resource: 1 + its row in the LP being solved, or 0
	order     []int
	terms     []master.Term
}

func newColumnGeneration(c *capacities, search *route.Search, clock *budget.Clock) *columnGeneration {
	return &columnGeneration{
		capacity: c, search: search, clock: clock,
		surcharge: surcharge{links: c.links}, load: graph.NewSparse(c.resources()), rowOf: make([]int, c.resources()),
	}
}

// packGreedily packs the paths of the last flow, then the other known ones, then new paths with
// room. It returns how much it packed, stopping at want, and leaves that flow in the paths.
func (cg *columnGeneration) packGreedily(s *pathLP, query *route.Query, want float64) (sent float64) {
	for k := range s.paths {
		if p := &s.paths[k]; p.flow > 0 {
			p.flow = cg.send(p, math.Min(p.flow, want-sent))
			sent += p.flow
		}
	}
	for k := len(s.paths) - 1; k >= 0 && want-sent > negligibleFlow; k-- {
		more := cg.send(&s.paths[k], want-sent)
		s.paths[k].flow += more
		sent += more
	}
	cg.clock.Spend(6 * len(s.paths))
	c := cg.capacity
	for more := 1.0; more > 0 && want-sent > negligibleFlow; sent += more {
		cg.weighByRoom(1)
		if _, found := cg.search.Shortest(c.graphFor(s.commodity), c.narrowness, query, math.Inf(1)); found != route.NoPath {
			p := cg.addPath(s, found)
			p.flow = cg.send(p, want-sent)
			more = p.flow
		} else {
			more = 0
		}
		cg.weighByRoom(0)
	}
	cg.load.Clear()
	return sent
}

// send loads a path with as much as fits, up to most, and returns that amount.
func (cg *columnGeneration) send(p *path, most float64) float64 {
	capacity, load := cg.capacity.of, cg.load.Value
	for _, r := range p.resources {
		if room := capacity[r] - load[r]; room < most {
			most = room
		}
		if most <= negligibleFlow {
			return 0
		}
	}
	for _, r := range p.resources {
		cg.load.Add(r, most)
	}
	cg.clock.Spend(4 * len(p.resources))
	return most
}

// weighByRoom weighs each loaded link by 1 / (capacity − share × load), which steers towards wide paths.
func (cg *columnGeneration) weighByRoom(share float64) {
	c := cg.capacity
	for _, r := range cg.load.Index {
		if r < c.count {
			weight := math.Inf(1)
			if room := c.of[r] - share*cg.load.Value[r]; room > negligibleFlow {
				weight = 1 / room
			}
			c.set(c.narrowness, r, weight)
		}
	}
}

// addPath appends a path of the last search. It joins the LP at the next solve.
func (cg *columnGeneration) addPath(s *pathLP, found int) *path {
	n, c, d := len(s.paths), cg.capacity, s.commodity
	s.paths = slices.Grow(s.paths, 1)[:n+1]
	p := &s.paths[n]
	p.resources, p.flow = cg.search.Arcs(found, p.resources[:0]), 0
	for k := range len(p.resources) {
		arc := p.resources[k]
		if p.resources[k] >>= c.shift; !s.nodeDisjoint {
			continue
		}
		if tail := c.g.Tail(arc); len(d.Sources) > 1 && d.isEnd(tail) {
			p.resources = append(p.resources, c.count+tail)
		}
		if head := c.g.Head(arc); len(d.Targets) > 1 || !d.isEnd(head) {
			p.resources = append(p.resources, c.count+head)
		}
	}
	cg.generated++
	return p
}

// solve optimises the subproblem, leaving the flow in the paths and the duals of the resources, as
// shares of the reward, in duals. It returns the amount sent, and the price: the least length plus
// duals of any path. Packing stops early once it has sent want.
func (cg *columnGeneration) solve(s *pathLP, query *route.Query, want, reward float64, duals *graph.Sparse) (sent, price float64) {
	weight, first := cg.capacity.free, 0
	if s.routing {
		if weight, first = cg.capacity.length, 1; len(s.resources) == 0 {
			s.resources = append(s.resources, master.None)
			s.lp.AddRow(math.Inf(-1), want, nil)
		}
		s.lp.SetRowBounds(0, math.Inf(-1), want)
	}
	for row := first; row < len(s.resources); row++ {
		cg.rowOf[s.resources[row]] = row + 1
		s.lp.SetRowBounds(row, math.Inf(-1), cg.capacity.of[s.resources[row]])
	}
	for rounds := 0; ; rounds++ {
		cg.addColumns(s, reward)
		pivots := s.lp.Pivots()
		status := s.lp.Solve(lpsimplex.Limits{Budget: cg.clock})
		sent, price = cg.read(s, first, duals), reward
		if s.routing {
			price = math.Max(0, reward*(1+s.lp.Dual(0)))
		}
		stalled := status != lpsimplex.Optimal || rounds > 0 && s.lp.Pivots() == pivots
		if stalled || !s.routing && sent >= want-negligibleFlow {
			break
		}
		cg.surcharge.begin(weight).addLinks(duals, reward).addNodes(duals, reward, s.commodity)
		found := cg.price(s, query, weight, price)
		if cg.clock.Spend(cg.surcharge.remove()); !found {
			break
		}
	}
	for _, r := range s.resources[first:] {
		cg.rowOf[r] = 0
	}
	return sent, price
}

// addColumns gives the LP a column for each path that lacks one, and a row for each new resource.
func (cg *columnGeneration) addColumns(s *pathLP, reward float64) {
	c := cg.capacity
	for _, p := range s.paths[s.lp.Columns():] {
		terms, length := cg.terms[:0], 0.0
		for _, r := range p.resources {
			if cg.rowOf[r] == 0 {
				s.resources = append(s.resources, r)
				cg.rowOf[r] = 1 + s.lp.AddRow(math.Inf(-1), c.of[r], nil)
			}
			if terms = append(terms, lpsimplex.Term{Index: cg.rowOf[r] - 1, Value: 1}); r < c.count {
				length += c.get(c.arcLength, r)
			}
		}
		cost := -1.0
		if s.routing {
			terms, cost = append(terms, lpsimplex.Term{Index: 0, Value: 1}), length/reward-1
		}
		s.lp.AddColumn(cost, 0, math.Inf(1), terms)
		cg.terms = terms
		cg.clock.Spend(40 + 20*len(terms))
	}
}

func (cg *columnGeneration) read(s *pathLP, firstRow int, duals *graph.Sparse) (sent float64) {
	for k := range s.paths {
		flow := s.lp.Value(k)
		if flow <= negligibleFlow {
			flow = 0
		}
		s.paths[k].flow = flow
		sent += flow
	}
	duals.Clear()
	for row := firstRow; row < len(s.resources); row++ {
		if dual := -s.lp.Dual(row); dual > 0 {
			duals.Raise(s.resources[row], dual)
		}
	}
	cg.clock.Spend(4 * (len(s.paths) + len(s.resources)))
	return sent
}

// price adds paths that weigh less than price, and reports whether there were any.
func (cg *columnGeneration) price(s *pathLP, query *route.Query, weight []float64, price float64) bool {
	found := cg.search.Several(cg.capacity.graphFor(s.commodity), weight, query, price*(1-pricingTolerance))
	cg.order = cg.order[:0]
	for k := range found {
		cg.order = append(cg.order, k)
	}
	slices.SortStableFunc(cg.order, func(a, b int) int { return cmp.Compare(cg.search.Weight(a), cg.search.Weight(b)) })
	for _, k := range cg.order[:min(found, pathsPerRound)] {
		cg.addPath(s, k)
	}
	return found > 0
}
