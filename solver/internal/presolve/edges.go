package presolve

import (
	"cmp"
	"slices"

	"example.com/hopnet/solver/internal/budget"
	"example.com/hopnet/solver/internal/graph"
	"example.com/hopnet/solver/internal/model"
	"example.com/hopnet/solver/internal/route"
)

// Reduced is a problem without the edges that no better design needs. Unlike a compiled problem,
// it may have no design at all.
type Reduced struct {
	*model.Problem
	// Origin gives each edge's index in the problem that it came from.
	Origin []int
	// Terminal marks the nodes at which a demand ends.
	Terminal []bool

	discards func(bound float64) bool
	clock    *budget.Clock
}

// edgeReduction finds edges that some optimal design does without, all at once.
type edgeReduction struct {
	name     string
	supports model.Features
	find     func(r *Reduced) (needless []bool)
}

var edgeReductions = []edgeReduction{
	{"dear edges", model.PaperFeatures | model.PlanningFeatures, dearEdges},
	{"dominated parallel edges", model.PaperFeatures | model.PlanningFeatures, dominatedParallels},
	{"long edges", model.Penalties | model.NodeSets, longEdges},
	{"edges on no short path", model.PaperFeatures | model.PlanningFeatures, distantEdges},
	{"dead ends", model.PaperFeatures | model.PlanningFeatures, deadEnds},
}

// Edges applies each reduction that supports p's features. Discards reports whether designs that
// cost at least a bound may be set aside. It returns nil if the clock expires.
func Edges(p *model.Problem, discards func(bound float64) bool, clock *budget.Clock) *Reduced {
	r, features := unreduced(p, discards, clock), p.Features()
	for _, reduction := range edgeReductions {
		if features.Within(reduction.supports) {
			r.drop(reduction.find(r))
		}
		if clock.Expired() {
			return nil
		}
	}
	return r
}

func unreduced(p *model.Problem, discards func(bound float64) bool, clock *budget.Clock) *Reduced {
	r := &Reduced{
		Problem: &model.Problem{Network: p.Network, Demands: p.Demands},
		Origin:  graph.Identity(p.M()), Terminal: make([]bool, p.N), discards: discards, clock: clock,
	}
	for i := range p.Demands {
		for _, v := range slices.Concat(p.Demands[i].Sources, p.Demands[i].Targets) {
			r.Terminal[v] = true
		}
	}
	return r
}

func (r *Reduced) drop(needless []bool) {
	var kept []int
	for e, origin := range r.Origin {
		if !needless[e] {
			r.Origin[len(kept)], kept = origin, append(kept, e)
		}
	}
	if len(kept) < r.M() {
		r.Network, r.Origin = r.Subnetwork(kept), r.Origin[:len(kept)]
	}
	r.clock.Spend(10 * len(needless))
}

// dearEdges finds the edges that alone cost as much as the incumbent.
func dearEdges(r *Reduced) []bool {
	dear := make([]bool, r.M())
	for e, cost := range r.Cost {
		dear[e] = r.discards(cost)
	}
	return dear
}

// dominatedParallels finds the edges that have K parallel edges no dearer, longer or slower, and in
// no other risk group. Those together survive any failures that the edge would, and if one of them
// is unbought, or unused by K − 1 disjoint paths, it can take the edge's place.
func dominatedParallels(r *Reduced) []bool {
	k, risks, order := 1, r.Risks, graph.Identity(r.M())
	for i := range r.Demands {
		k = max(k, r.Demands[i].K)
	}
	if risks == nil {
		risks = make([][]int, r.M())
	}
	slices.SortStableFunc(order, func(a, b int) int {
		return cmp.Or(cmp.Compare(r.Cost[a], r.Cost[b]), cmp.Compare(r.Length[a], r.Length[b]), cmp.Compare(r.Delay[a], r.Delay[b]))
	})
	kept, dominated := map[[2]int][]int{}, make([]bool, r.M())
	for _, e := range order {
		ends, better := [2]int{min(r.U[e], r.V[e]), max(r.U[e], r.V[e])}, 0
		for _, f := range kept[ends] {
			riskier := slices.ContainsFunc(risks[f], func(group int) bool { return !slices.Contains(risks[e], group) })
			if r.Length[f] <= r.Length[e] && r.Delay[f] <= r.Delay[e] && !riskier {
				better++
			}
		}
		if dominated[e] = better >= k; !dominated[e] {
			kept[ends] = append(kept[ends], e)
		}
		if !r.clock.Spend(20 + 2*len(kept[ends])) {
			break
		}
	}
	return dominated
}

// sumNoise is the relative rounding error allowed for in the cost of a path.
const sumNoise = 1e-9

// longEdges finds the edges whose ends a cheaper path joins.
func longEdges(r *Reduced) []bool {
	search, cost, long := graph.NewDijkstra(r.N, r.clock), graph.PerArc(r.Cost), make([]bool, r.M())
	for v := 0; v < r.N && !r.clock.Expired(); v++ {
		dearest := 0.0
		for _, a := range r.Out(v) {
			dearest = max(dearest, cost[a.ID])
		}
		dist := search.Distances(r.Graph, cost, []int{v}, false, dearest)
		for _, a := range r.Out(v) {
			if dist[a.To] < cost[a.ID]*(1-sumNoise) {
				long[a.Edge()] = true
			}
		}
	}
	return long
}

// distantEdges finds the edges that lie on no backup path, and so on no working path, of any demand.
func distantEdges(r *Reduced) []bool {
	distances, distant := r.DistanceCache(r.clock), slices.Repeat([]bool{true}, r.M())
	left := graph.Identity(r.M()) // The edges not yet seen on a path.
	for i := 0; i < len(r.Demands) && len(left) > 0 && r.clock.Spend(6*len(left)); i++ {
		d := &r.Demands[i]
		from, to := distances.To(d.Sources), distances.To(d.Targets)
		left = slices.DeleteFunc(left, func(e int) bool {
			distant[e] = !route.InCorridor(r.Graph, e, r.Delay, from, to, d.Backup)
			return !distant[e]
		})
	}
	return distant
}

// deadEnds finds the trees that hang off the graph and hold no terminal.
func deadEnds(r *Reduced) []bool { return r.DeadEnds(r.Terminal) }
