package bound

import (
	"math"

	"example.com/hopnet/solver/internal/budget"
	"example.com/hopnet/solver/internal/graph"
	"example.com/hopnet/solver/internal/model"
	"example.com/hopnet/solver/internal/route"
)

// Directed cuts bound a tree far better than undirected ones, which may miss half its cost. They need a
// root, and a forest has one in each component. So add a root outside the graph, with an arc to one
// terminal of each group that must be connected, and let each edge pay for those arcs with a share μ of
// its cost. A component holds the cheapest allowed path of each of its demands, so it can afford μ times
// the cost of that path for its root's arc. Any design thus gives an arborescence that costs no more.

const (
	directedSupports = model.PaperFeatures | model.PlanningFeatures
	// With g groups, μ is rootShare·√(g − 1)/g and at most maxRootShare. A root's arc should cost about
	// twice as much as joining a neighbour, and in the plane neighbours are 1/√g as far away as partners.
	rootShare    = 1.7
	maxRootShare = 0.5
	// maxDirectedWork ends the searches for the demands' paths. Later demands are left out.
	maxDirectedWork = 60_000_000
)

// Directed returns a lower bound on what p's edges and penalties cost, also if the clock expires.
func Directed(p *model.Problem, clock *budget.Clock) float64 {
	if !p.Features().Within(directedSupports) {
		return 0
	}
	cost := graph.PerArc(p.Cost)
	a, anchors := &Arborescence{}, findAnchors(p, cheapestPaths(p, cost, clock))
	if len(anchors) == 0 {
		return 0
	}
	share := min(maxRootShare, rootShare*math.Sqrt(float64(len(anchors)-1))/float64(len(anchors)))
	var tails, heads []int // The root is node 0, and node v becomes v + 1.
	for arc, c := range cost {
		tails, heads, a.Cost = append(tails, p.Tail(arc)+1), append(heads, p.Head(arc)+1), append(a.Cost, (1-share)*c, math.Inf(1))
	}
	shifted := func(nodes []int) (shifted []int) {
		for _, v := range nodes {
			shifted = append(shifted, v+1)
		}
		return shifted
	}
	for _, anchor := range anchors {
		for _, v := range shifted(anchor.ends[0]) {
			tails, heads, a.Cost = append(tails, 0), append(heads, v), append(a.Cost, share*anchor.pathCost, math.Inf(1))
		}
		for _, nodes := range anchor.ends {
			a.Terminals = append(a.Terminals, Terminal{Nodes: shifted(nodes), Penalty: anchor.penalty / float64(len(anchor.ends))})
		}
	}
	a.Graph = graph.New(p.N+1, tails, heads)
	clock.Spend(20 * a.M())
	return a.Ascend(0, math.Inf(1), clock).Bound
}

// cheapestPaths returns the least cost of a path within the hop limit, for each of the first demands.
func cheapestPaths(p *model.Problem, cost []float64, clock *budget.Clock) (costs []float64) {
	search, distances, stop := route.NewSearch(p.N, nil, clock), route.NewDistanceCache(p.Graph, nil, clock), clock.Work()+maxDirectedWork
	for i := 0; i < len(p.Demands) && clock.Work() < stop && !clock.Expired(); i++ {
		d := &p.Demands[i]
		query := route.Query{From: d.Sources, To: *distances.To(d.Targets), Limit: route.Limit{Hops: d.Working.Hops, Delay: math.Inf(1)}}
		price, _ := search.Shortest(p.Graph, cost, &query, math.Inf(1))
		costs = append(costs, price)
	}
	return costs
}

// anchor is a group that is connected unless its penalty is paid: its component holds a node of each of
// the ends, and a path that costs at least pathCost.
type anchor struct {
	ends              [][]int
	pathCost, penalty float64
}

// findAnchors groups the demands that have a path cost. Compulsory pairs that share nodes make one group.
func findAnchors(p *model.Problem, pathCosts []float64) (anchors []*anchor) {
	demands, groups := p.Demands[:len(pathCosts)], graph.NewComponents(p.N)
	for i := range demands {
		if d := &demands[i]; d.IsPair() && !d.Optional() {
			groups.Join(d.Sources[0], d.Targets[0])
		}
	}
	byLeader, listed := map[int]*anchor{}, make([]bool, p.N)
	for i := range demands {
		d := &demands[i]
		if !d.IsPair() || d.Optional() {
			anchors = append(anchors, &anchor{[][]int{d.Sources, d.Targets}, pathCosts[i], d.Penalty})
			continue
		}
		leader := groups.Leader(d.Sources[0])
		if byLeader[leader] == nil {
			byLeader[leader] = &anchor{penalty: math.Inf(1)}
			anchors = append(anchors, byLeader[leader])
		}
		group := byLeader[leader]
		group.pathCost = max(group.pathCost, pathCosts[i])
		for _, end := range [2][]int{d.Sources, d.Targets} {
			if !listed[end[0]] {
				listed[end[0]], group.ends = true, append(group.ends, end)
			}
		}
	}
	return anchors
}
