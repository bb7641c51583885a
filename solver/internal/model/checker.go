package model

import (
	"math"
	"slices"

	"example.com/hopnet/solver/internal/budget"
	"example.com/hopnet/solver/internal/disjoint"
	"example.com/hopnet/solver/internal/failure"
	"example.com/hopnet/solver/internal/graph"
	"example.com/hopnet/solver/internal/route"
)

// Checker decides exactly whether a set of edges serves a demand, and at what routing cost. It is
// the solvers' definition of every constraint: Compile finds infeasibility with it, and the branch
// and cut falls back on it for whatever its cuts do not express. Adding an edge never makes a demand
// unserved or dearer, and both rely on that.
//
// Its answers mean nothing once the clock has expired.
type Checker struct {
	net   *Network
	clock *budget.Clock

	// blocks counts, by edge, the reasons not to use it: it is left out, has failed, or is taken.
	blocks []int32
	// Weights by arc, +Inf on blocked edges and otherwise 0 and the length.
	free, length []float64

	demand    *Demand
	toTargets route.Distances
	search    *route.Search
	failures  *failure.Enumerator
	disjoint  *disjoint.Search // made when first needed
	survival  survivalCheck

	reach reachCheck

	// Used marks the edges of every path found so far. They serve each demand that was found served,
	// unless its features are within Connectivity.
	Used []bool
}

// Verdict says whether a demand is served.
type Verdict struct {
	Served bool
	// Paths serve a Disjoint demand.
	Paths [][]int
	// An unserved demand has no working path, or no backup path once the fewer than K units in Failed
	// are down, or, if neither, no disjoint paths.
	Pathless bool
	Failed   []int
}

// NewChecker returns a Checker whose set holds every edge.
func NewChecker(net *Network, clock *budget.Clock) *Checker {
	c := &Checker{
		net: net, clock: clock, blocks: make([]int32, net.M()),
		free: make([]float64, 2*net.M()), length: graph.PerArc(net.Length), toTargets: route.Unmeasured(net.N),
		search: route.NewSearch(net.N, net.Delay, clock), failures: failure.NewEnumerator(net.FailureUnits(), clock),
	}
	c.Used, c.survival.Checker, c.reach.Checker = make([]bool, net.M()), c, c
	return c
}

// Include puts an edge into the set, or takes it out.
func (c *Checker) Include(e int, included bool) {
	if included != (c.blocks[e] == 0) {
		c.block(e, !included)
		c.reach.forget()
	}
}

// block adds a reason not to use an edge, or removes one.
func (c *Checker) block(e int, blocked bool) {
	if blocked {
		c.blocks[e]++
	} else {
		c.blocks[e]--
	}
	weight := 0.0
	if c.blocks[e] > 0 {
		weight = math.Inf(1)
	}
	c.free[2*e], c.free[2*e+1] = weight, weight
	c.length[2*e], c.length[2*e+1] = weight+c.net.Length[e], weight+c.net.Length[e]
}

// Serves decides whether the set serves a demand.
func (c *Checker) Serves(d *Demand) Verdict {
	c.begin(d)
	defer c.end()
	if !c.reach.hasWorkingPath() {
		return Verdict{Pathless: true}
	}
	if d.K == 1 {
		return Verdict{Served: true}
	}
	if failed := c.survival.breakingFailures(); failed != nil || !d.Disjoint {
		return Verdict{Served: failed == nil, Failed: failed}
	}
	paths, _ := c.disjointSearch().Find(c.tightestRequest())
	c.use(paths...)
	return Verdict{Served: paths != nil, Paths: paths}
}

// RoutingCost returns what a demand pays for the length of its paths, and those of a Disjoint one.
// It returns +Inf where the set does not serve the demand for less than bound.
func (c *Checker) RoutingCost(d *Demand, bound float64) (cost float64, paths [][]int) {
	verdict := c.Serves(d)
	switch {
	case !verdict.Served || bound <= 0:
		return math.Inf(1), nil
	case d.Amount == 0:
		return 0, verdict.Paths
	}
	c.begin(d)
	defer c.end()
	if !d.Disjoint {
		query := c.query(d.Working)
		length, _ := c.search.Shortest(c.net.Graph, c.length, &query, bound/d.Amount)
		return d.Amount * length, nil
	}
	paths, length := c.disjointSearch().Find(c.request(c.length, bound/d.Amount))
	if paths == nil {
		return math.Inf(1), nil
	}
	return d.Amount * length, paths
}

// Price returns the design of the given ascending edges, with each demand skipped where that is
// cheaper or unavoidable, or nil if they are no design. It makes them the Checker's set.
func (c *Checker) Price(demands []Demand, edges []int) *Design {
	design := &Design{Edges: edges, Paths: make([][][]int, len(demands))}
	for e := range c.net.M() {
		_, included := slices.BinarySearch(edges, e)
		if c.Include(e, included); included {
			design.Value += c.net.Cost[e]
		}
	}
	c.clock.Spend(10 * c.net.M())
	for i := range demands {
		d := &demands[i]
		cost, paths := c.RoutingCost(d, d.Penalty)
		if design.Paths[i] = paths; math.IsInf(cost, 1) {
			cost, design.Skipped = d.Penalty, append(design.Skipped, i)
		}
		if design.Value += cost; math.IsInf(cost, 1) || c.clock.Expired() {
			return nil
		}
	}
	return design
}

func (c *Checker) begin(d *Demand) {
	c.demand = d
	c.toTargets.Mark(d.Targets, true)
	c.failures.SetDemand(d.Sources, d.Targets)
	c.clock.Spend(len(d.Sources) + len(d.Targets))
}

func (c *Checker) end() { c.toTargets.Mark(c.demand.Targets, false) }

func (c *Checker) query(limit route.Limit) route.Query {
	return route.Query{From: c.demand.Sources, To: c.toTargets, Limit: limit}
}

// appendPath appends the edges of an allowed path with the fewest hops, if there is one.
func (c *Checker) appendPath(list []int, limit route.Limit) []int {
	query := c.query(limit)
	if _, found := c.search.Shortest(c.net.Graph, c.free, &query, 1); found != route.NoPath {
		list = c.search.Edges(found, list)
		c.use(list)
	}
	return list
}

func (c *Checker) use(paths ...[]int) {
	for _, path := range paths {
		for _, e := range path {
			c.Used[e] = true
		}
	}
}

func (c *Checker) disjointSearch() *disjoint.Search {
	if c.disjoint == nil {
		c.disjoint = disjoint.NewSearch(c.net.Graph, c.failures.Units, c.net.Delay, c.clock)
	}
	return c.disjoint
}

func (c *Checker) request(weight []float64, bound float64) *disjoint.Request {
	d := c.demand
	return &disjoint.Request{Sources: d.Sources, Targets: d.Targets, K: d.K, First: d.Working, Others: d.Backup, Weight: weight, Bound: bound}
}

// tightestRequest asks for any disjoint paths. An edge weighs the share of the backup limits that
// it uses up, which steers towards allowed paths, and bounds their total.
func (c *Checker) tightestRequest() *disjoint.Request {
	// slack keeps the bound clear of the delay's tolerance and of rounding.
	const slack = 1 + 1e-6
	limit := c.demand.Backup
	perHop, perDelay := 1/float64(min(limit.Hops, c.net.N)), 0.0
	perPath := slack
	if limit.LimitsDelay() && limit.Delay > 0 {
		perDelay, perPath = 1/limit.Delay, 2*slack
	}
	weight := slices.Clone(c.free)
	for a := range weight {
		weight[a] += perHop + perDelay*c.net.Delay[a>>1]
	}
	c.clock.Spend(2 * len(weight))
	request := c.request(weight, float64(c.demand.K)*perPath)
	request.Any = true
	return request
}
