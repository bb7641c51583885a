package exact

import (
	"math"
	"slices"

	"example.com/hopnet/solver/internal/budget"
	"example.com/hopnet/solver/internal/graph"
	"example.com/hopnet/solver/internal/model"
)

// A first bound for any problem, without an LP (after Balakrishnan, Magnanti and Wong). Split each
// edge's cost among the demands as tolls. A design then costs at least the sum, over the demands,
// of the cheapest short path in tolls and routing cost. To choose the tolls, a ball grows around
// each end of each demand until the two meet: crossing an edge first takes its routing cost, then
// what is left of its own cost. Balls with few edges at their rim go first, as they gain most.

const (
	// maxBallCells caps demands × nodes. Beyond it only a sample of the demands counts.
	maxBallCells = 2_000_000
	// maxBallWork ends the growth, whose last steps gain little.
	maxBallWork = 40_000_000
)

// crossing is an edge at the rim of a ball.
type crossing struct {
	edge, to int
	routing  float64 // what is left of its routing cost
	toll     float64
}

// ballPair is the state of one demand.
type ballPair struct {
	*model.Demand
	side    []int8 // by node: 0 outside, else 1 + the index of its ball
	rim     [2][]crossing
	crossed []crossing
	reached []int
	radius  float64 // of both balls together
	// tolled is the part of the radius over which every edge of the rim paid a toll.
	tolled float64
	met    bool
}

// ballBound returns a lower bound on p's optimum, also if the clock expires.
func ballBound(p *model.Problem, clock *budget.Clock) float64 {
	var pairs []*ballPair
	left := slices.Clone(p.Cost)
	for i := 0; i < len(p.Demands) && clock.Spend(p.N/8); i += 1 + len(p.Demands)*p.N/maxBallCells {
		b := &ballPair{Demand: &p.Demands[i], side: make([]int8, p.N)}
		for ball, nodes := range [2][]int{b.Sources, b.Targets} {
			clock.Spend(b.absorb(p, ball, slices.Clone(nodes), left))
		}
		pairs = append(pairs, b)
	}
	growing, stop := slices.Clone(pairs), clock.Work()+maxBallWork
	for width := 1; len(growing) > 0 && clock.Work() < stop && !clock.Expired(); {
		grew := false
		for _, b := range growing {
			for ball := range b.rim {
				if !b.met && len(b.rim[ball]) <= width && !clock.Expired() {
					clock.Spend(b.grow(p, ball, left))
					grew = true
				}
			}
		}
		clock.Spend(4 * len(growing))
		if growing = slices.DeleteFunc(growing, func(b *ballPair) bool { return b.met }); !grew {
			width += 1 + width/4
		}
	}

	bound, walker, weight := 0.0, graph.NewWalker(p.N), make([]float64, 2*p.M())
	for _, b := range pairs {
		// A design crosses each rim with K edges.
		price := float64(b.K) * b.tolled
		if (b.Amount > 0 || b.Hops != model.NoLimit) && clock.Spend(walker.Work+8*p.M()) {
			walker.Work = 0
			price = max(price, b.cheapestPath(p, walker, weight))
		}
		bound += min(price, b.Penalty)
	}
	return bound
}

// absorb adds nodes to a ball, with all that they reach for free, and returns the work done.
func (b *ballPair) absorb(p *model.Problem, ball int, nodes []int, left []float64) (work int) {
	own, rim := int8(ball+1), b.rim[ball]
	for k := 0; k < len(nodes); k++ {
		v := nodes[k]
		if b.side[v] != 0 {
			b.met = b.met || b.side[v] != own
			continue
		}
		b.side[v] = own
		for _, a := range p.Out(v) {
			if b.side[a.To] == own {
				continue
			}
			c := crossing{edge: a.Edge(), to: a.To, routing: b.Amount * p.Length[a.Edge()]}
			if rim = append(rim, c); c.routing+left[c.edge] == 0 && !b.met {
				nodes = append(nodes, a.To)
			}
		}
		work += 6 * len(p.Out(v))
	}
	kept := rim[:0]
	for _, c := range rim {
		if b.side[c.to] != own {
			kept = append(kept, c)
		} else if c.toll > 0 {
			b.crossed = append(b.crossed, c)
		}
	}
	b.rim[ball] = kept
	return work + 6*len(rim)
}

// grow widens a ball until it reaches another node, taking tolls from left, and returns the work.
func (b *ballPair) grow(p *model.Problem, ball int, left []float64) int {
	rim, step, reached, longest := b.rim[ball], math.Inf(1), none, 0.0
	for _, c := range rim {
		if distance := c.routing + left[c.edge]; distance < step {
			step, reached = distance, c.to
		}
		if c.routing > longest {
			longest = c.routing
		}
	}
	// Beyond this the demand would rather pay its penalty.
	worth := math.Min(b.Penalty-b.radius, longest+b.Penalty/float64(b.K)-b.tolled)
	if b.met = reached == none || worth <= step; reached == none {
		return 1
	}
	step = math.Max(0, math.Min(step, worth))
	b.reached = append(b.reached[:0], reached)
	for k := range rim {
		c := &rim[k]
		if c.routing+left[c.edge] <= step {
			b.reached = append(b.reached, c.to)
		}
		if c.routing -= step; c.routing < 0 {
			toll := math.Min(-c.routing, left[c.edge])
			left[c.edge] -= toll
			c.toll, c.routing = c.toll+toll, 0
		}
	}
	b.radius += step
	b.tolled += math.Max(0, step-longest)
	return b.absorb(p, ball, b.reached, left)
}

func (b *ballPair) cheapestPath(p *model.Problem, walker *graph.Walker, weight []float64) float64 {
	for e, length := range p.Length {
		weight[2*e], weight[2*e+1] = b.Amount*length, b.Amount*length
	}
	for _, c := range slices.Concat(b.crossed, b.rim[0], b.rim[1]) {
		weight[2*c.edge] += c.toll
		weight[2*c.edge+1] += c.toll
	}
	trip := graph.Trip{From: b.Sources, Remaining: p.HopDistances(b.Targets, nil), Hops: b.Hops}
	price, _ := walker.Shortest(p.Graph, weight, &trip, math.Inf(1))
	return price
}
