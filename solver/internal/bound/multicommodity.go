// Package bound finds lower bounds without an LP.
package bound

import (
	"math"
	"slices"

	"example.com/hopnet/solver/internal/budget"
	"example.com/hopnet/solver/internal/model"
	"example.com/hopnet/solver/internal/route"
)

// Dual ascent on the multicommodity flow formulation (after Balakrishnan, Magnanti and Wong). Split
// each edge's cost into shares, one for each demand. A design then costs at least the sum, over the
// demands, of the cheapest allowed path in shares and routing cost. To choose the shares, a moat grows
// around each end of each demand until the two meet: crossing an edge first takes its routing cost,
// then what is left of its own cost. Moats with small cuts go first, as they gain most.

const (
	multicommoditySupports = model.PaperFeatures | model.PlanningFeatures
	// maxCells caps demands × nodes. Beyond it only a sample of the demands counts.
	maxCells = 2_000_000
	// maxGrowthWork ends the growth, whose last steps gain little.
	maxGrowthWork = 40_000_000
	// When no moat is small enough to grow, the size allowed rises by one part in widening.
	widening = 4
)

// cutEdge is an edge that leaves a moat.
type cutEdge struct {
	edge, to int
	routing  float64 // what is left of its routing cost
	share    float64
}

// commodity is the state of one demand.
type commodity struct {
	*model.Demand
	side    []int8 // by node: 0 outside, else 1 + the index of its moat
	cut     [2][]cutEdge
	crossed []cutEdge
	reached []int
	radius  float64 // of both moats together
	// paid is the part of the radius over which every edge of the cut gave a share.
	paid float64
	met  bool
}

// Multicommodity returns a lower bound on p's optimum, also if the clock expires.
func Multicommodity(p *model.Problem, clock *budget.Clock) float64 {
	if !p.Features().Within(multicommoditySupports) {
		return 0
	}
	var all []*commodity
	reduced := slices.Clone(p.Cost)
	for i := 0; i < len(p.Demands) && clock.Spend(p.N/8); i += 1 + len(p.Demands)*p.N/maxCells {
		c := &commodity{Demand: &p.Demands[i], side: make([]int8, p.N)}
		for moat, nodes := range [2][]int{c.Sources, c.Targets} {
			clock.Spend(c.absorb(p, moat, slices.Clone(nodes), reduced))
		}
		all = append(all, c)
	}
	growMoats(p, slices.Clone(all), reduced, clock)

	bound, search, distances, weight := 0.0, route.NewSearch(p.N, p.Delay, clock), p.DistanceCache(clock), make([]float64, 2*p.M())
	for _, c := range all {
		// A design crosses each cut with K edges.
		price := float64(c.K) * c.paid
		if (c.Amount > 0 || c.Working != route.Unlimited) && clock.Spend(4*p.M()) {
			c.weigh(p, weight)
			if paths := c.cheapestPaths(p, search, distances.To(c.Targets), weight); !clock.Expired() {
				price = max(price, paths)
			}
		}
		bound += min(price, c.Penalty)
	}
	return bound
}

func growMoats(p *model.Problem, growing []*commodity, reduced []float64, clock *budget.Clock) {
	stop := clock.Work() + maxGrowthWork
	for width := 1; len(growing) > 0 && clock.Work() < stop && !clock.Expired(); {
		grew := false
		for _, c := range growing {
			for moat := range c.cut {
				if !c.met && len(c.cut[moat]) <= width && !clock.Expired() {
					clock.Spend(c.grow(p, moat, reduced))
					grew = true
				}
			}
		}
		clock.Spend(4 * len(growing))
		if growing = slices.DeleteFunc(growing, func(c *commodity) bool { return c.met }); !grew {
			width += 1 + width/widening
		}
	}
}

// absorb adds nodes to a moat, with all that they reach for free, and returns the work done.
func (c *commodity) absorb(p *model.Problem, moat int, nodes []int, reduced []float64) (work int) {
	own, cut := int8(moat+1), c.cut[moat]
	for k := 0; k < len(nodes); k++ {
		v := nodes[k]
		if c.side[v] != 0 {
			c.met = c.met || c.side[v] != own
			continue
		}
		c.side[v] = own
		for _, a := range p.Out(v) {
			if c.side[a.To] == own {
				continue
			}
			e := cutEdge{edge: a.Edge(), to: a.To, routing: c.Amount * p.Length[a.Edge()]}
			if cut = append(cut, e); e.routing+reduced[e.edge] == 0 && !c.met {
				nodes = append(nodes, a.To)
			}
		}
		work += 6 * len(p.Out(v))
	}
	kept := cut[:0]
	for _, e := range cut {
		if c.side[e.to] != own {
			kept = append(kept, e)
		} else if e.share > 0 {
			c.crossed = append(c.crossed, e)
		}
	}
	c.cut[moat] = kept
	return work + 6*len(cut)
}

// grow widens a moat until it reaches another node, taking shares from the reduced costs, and returns
// the work done.
func (c *commodity) grow(p *model.Problem, moat int, reduced []float64) int {
	cut, step, reached, longest := c.cut[moat], math.Inf(1), -1, 0.0
	for _, e := range cut {
		if distance := e.routing + reduced[e.edge]; distance < step {
			step, reached = distance, e.to
		}
		if e.routing > longest {
			longest = e.routing
		}
	}
	// Beyond this the demand would rather pay its penalty.
	worth := math.Min(c.Penalty-c.radius, longest+c.Penalty/float64(c.K)-c.paid)
	if c.met = reached < 0 || worth <= step; reached < 0 {
		return 1
	}
	step = math.Max(0, math.Min(step, worth))
	c.reached = append(c.reached[:0], reached)
	for k := range cut {
		e := &cut[k]
		if e.routing+reduced[e.edge] <= step {
			c.reached = append(c.reached, e.to)
		}
		if e.routing -= step; e.routing < 0 {
			share := math.Min(-e.routing, reduced[e.edge])
			reduced[e.edge] -= share
			e.share, e.routing = e.share+share, 0
		}
	}
	c.radius += step
	c.paid += math.Max(0, step-longest)
	return c.absorb(p, moat, c.reached, reduced)
}

// weigh sets each arc's weight to the commodity's share and routing cost.
func (c *commodity) weigh(p *model.Problem, weight []float64) {
	for e, length := range p.Length {
		weight[2*e], weight[2*e+1] = c.Amount*length, c.Amount*length
	}
	for _, e := range slices.Concat(c.crossed, c.cut[0], c.cut[1]) {
		weight[2*e.edge] += e.share
		weight[2*e.edge+1] += e.share
	}
}

// cheapestPaths returns the least weight of a working path, and of each further disjoint one.
func (c *commodity) cheapestPaths(p *model.Problem, search *route.Search, toTargets *route.Distances, weight []float64) float64 {
	query := route.Query{From: c.Sources, To: *toTargets, Limit: c.Working}
	price, _ := search.Shortest(p.Graph, weight, &query, math.Inf(1))
	if c.Disjoint {
		query.Limit = c.Backup
		backup, _ := search.Shortest(p.Graph, weight, &query, math.Inf(1))
		price += float64(c.K-1) * backup
	}
	return price
}
