package exact

import (
	"cmp"
	"slices"

	"example.com/hopnet/solver/internal/graph"
	"example.com/hopnet/solver/internal/model"
	"example.com/hopnet/solver/internal/relax"
)

// reduced is a problem without the edges that no better design needs.
type reduced struct {
	*model.Problem
	origin   []int // by edge: its index in the run's problem
	routes   []relax.Demand
	terminal []bool
}

// reduce returns the run's problem after all reductions, or nil if the clock expires.
func reduce(r *run) *reduced {
	whole := *r.problem
	whole.Demands = mergeDemands(whole.Demands)
	s := &reduced{Problem: &whole, origin: make([]int, whole.M()), terminal: make([]bool, whole.N)}
	for e := range s.origin {
		s.origin[e] = e
	}
	for i := range s.Demands {
		for _, v := range slices.Concat(s.Demands[i].Sources, s.Demands[i].Targets) {
			s.terminal[v] = true
		}
	}
	s.retain(func(e int) bool { return !r.discards(s.Cost[e]) })
	s.dropParallels()
	s.dropBypassed(r)
	if s.routes = relax.Measure(s.Problem, r.clock); s.routes == nil {
		return nil
	}
	s.dropDistant(r)
	s.dropDeadEnds()
	if r.clock.Expired() {
		return nil
	}
	return s
}

// retain keeps the edges that pass. Distances measured before stay valid as underestimates.
func (s *reduced) retain(keep func(e int) bool) {
	var u, v, origin []int
	var cost, length []float64
	for e := range s.M() {
		if keep(e) {
			u, v, origin = append(u, s.U[e]), append(v, s.V[e]), append(origin, s.origin[e])
			cost, length = append(cost, s.Cost[e]), append(length, s.Length[e])
		}
	}
	s.Graph, s.Cost, s.Length, s.origin = graph.New(s.N, u, v), cost, length, origin
}

// mergeDemands joins the pairs that have the same ends and limits and cannot be skipped.
func mergeDemands(demands []model.Demand) []model.Demand {
	var merged []model.Demand
	seen := map[[5]int]int{}
	for _, d := range demands {
		if d.IsPair() && !d.Optional() {
			s, t := d.Sources[0], d.Targets[0]
			key := [5]int{min(s, t), max(s, t), d.Hops, d.BackupHops, d.K}
			if i, ok := seen[key]; ok {
				merged[i].Amount += d.Amount
				continue
			}
			seen[key] = len(merged)
		}
		merged = append(merged, d)
	}
	return merged
}

// dropParallels drops an edge that has K parallel edges no dearer and no longer: those together
// survive any failure that it would, and if one is unbought it can take the edge's place.
func (s *reduced) dropParallels() {
	k := 1
	for i := range s.Demands {
		k = max(k, s.Demands[i].K)
	}
	order := make([]int, s.M())
	for e := range order {
		order[e] = e
	}
	slices.SortStableFunc(order, func(a, b int) int {
		return cmp.Or(cmp.Compare(s.Cost[a], s.Cost[b]), cmp.Compare(s.Length[a], s.Length[b]))
	})
	kept, keep := map[[2]int][]int{}, make([]bool, s.M())
	for _, e := range order {
		ends, better := [2]int{min(s.U[e], s.V[e]), max(s.U[e], s.V[e])}, 0
		for _, f := range kept[ends] {
			if s.Length[f] <= s.Length[e] {
				better++
			}
		}
		if better < k {
			keep[e], kept[ends] = true, append(kept[ends], e)
		}
	}
	s.retain(func(e int) bool { return keep[e] })
}

// dropBypassed drops an edge whose ends a cheaper path joins, where only connectivity matters.
func (s *reduced) dropBypassed(r *run) {
	if slices.ContainsFunc(s.Demands, func(d model.Demand) bool { return d.Hops != model.NoLimit || d.K > 1 || d.Amount > 0 }) {
		return
	}
	walker, cost, bypassed := graph.NewWalker(s.N), relax.PerArc(s.Cost), make([]bool, s.M())
	for v := 0; v < s.N && r.clock.Spend(walker.Work); v++ {
		dearest := 0.0
		for _, a := range s.Out(v) {
			dearest = max(dearest, cost[a.ID])
		}
		walker.Work = 0
		dist := walker.Distances(s.Graph, cost, []int{v}, false, dearest)
		for _, a := range s.Out(v) {
			if dist[a.To] < cost[a.ID]*(1-boundNoise) {
				bypassed[a.Edge()] = true
			}
		}
	}
	s.retain(func(e int) bool { return !bypassed[e] })
}

// dropDistant drops the edges that lie on no short path of any demand.
func (s *reduced) dropDistant(r *run) {
	s.retain(func(e int) bool {
		u, v := s.U[e], s.V[e]
		for i := range s.routes {
			d := &s.routes[i]
			if !r.clock.Spend(4) || 1+min(d.FromSources[u]+d.ToTargets[v], d.FromSources[v]+d.ToTargets[u]) <= d.BackupHops {
				return true
			}
		}
		return false
	})
}

// dropDeadEnds drops the trees that hang off the graph and hold no terminal.
func (s *reduced) dropDeadEnds() {
	degree, gone := make([]int, s.N), make([]bool, s.M())
	var leaves []int
	for v := range s.N {
		if degree[v] = len(s.Out(v)); degree[v] == 1 && !s.terminal[v] {
			leaves = append(leaves, v)
		}
	}
	for k := 0; k < len(leaves); k++ {
		for _, a := range s.Out(leaves[k]) {
			if !gone[a.Edge()] {
				gone[a.Edge()] = true
				if degree[a.To]--; degree[a.To] == 1 && !s.terminal[a.To] {
					leaves = append(leaves, a.To)
				}
			}
		}
	}
	s.retain(func(e int) bool { return !gone[e] })
}
