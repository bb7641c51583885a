package disjoint

import (
	"math"
	"slices"

	"example.com/hopnet/solver/internal/budget"
	"example.com/hopnet/solver/internal/failure"
	"example.com/hopnet/solver/internal/graph"
	"example.com/hopnet/solver/internal/route"
)

// splitFlow finds the lightest paths that share no edge and no failing node, as a minimum-cost flow
// (Suurballe). It runs in a directed graph with node v split into an entry 2v and an exit 2v + 1.
// There edge v joins the two, and edge n + a stands for arc a.
type splitFlow struct {
	g, split *graph.Graph
	units    *failure.Units
	clock    *budget.Clock
	flow     *graph.Flow

	capacity, weight []float64 // by arc of split
	exits            route.Distances
	entries          []int
	// place is, by node, 1 + the length of the path under construction when it got there, or 0.
	place []int
}

func newSplitFlow(g *graph.Graph, units *failure.Units, clock *budget.Clock) *splitFlow {
	var tails, heads []int
	for v := range g.N {
		tails, heads = append(tails, 2*v), append(heads, 2*v+1)
	}
	for a := range 2 * g.M() {
		tails, heads = append(tails, 2*g.Tail(a)+1), append(heads, 2*g.Head(a))
	}
	split := graph.New(2*g.N, tails, heads)
	clock.Spend(10 * split.M())
	return &splitFlow{
		g: g, split: split, units: units, clock: clock, flow: graph.NewFlow(split, clock),
		capacity: make([]float64, 2*split.M()), weight: make([]float64, 2*split.M()),
		exits: route.Unmeasured(split.N), place: make([]int, g.N),
	}
}

// arc returns the arc of split that stands for an arc of the graph.
func (f *splitFlow) arc(a int) int { return 2 * (f.g.N + a) }

// solve returns K paths and their total weight, or nil.
func (f *splitFlow) solve(r *Request) (paths [][]int, total float64) {
	f.setCapacities(r)
	f.entries = f.entries[:0]
	for _, v := range r.Sources {
		f.entries = append(f.entries, 2*v)
	}
	for _, v := range r.Targets {
		f.exits.Hops[2*v+1] = 0
	}
	// Every estimate of the weight to go is 0, which is what the unmeasured delays hold.
	sent, _, _ := f.flow.MinCost(f.split, f.capacity, f.weight, f.entries, f.exits.Hops, f.exits.Delay, float64(r.K), math.Inf(1))
	if sent >= float64(r.K) {
		paths = f.decompose(r)
	}
	for _, v := range r.Targets {
		f.exits.Hops[2*v+1] = 1
	}
	for _, path := range paths {
		for _, e := range path {
			total += r.Weight[2*e]
		}
	}
	return paths, total
}

func (f *splitFlow) setCapacities(r *Request) {
	through := float64(r.K)
	if f.units.NodesFail() {
		through = 1
	}
	for v := range f.g.N {
		f.capacity[2*v] = through
	}
	for a, weight := range r.Weight {
		arc := f.arc(a)
		f.capacity[arc], f.weight[arc], f.weight[arc+1] = 1, weight, weight
		if weight > math.MaxFloat64 {
			f.capacity[arc] = 0
		}
	}
	// No path need come back to a source or go on from a target.
	for side, nodes := range [2][]int{r.Sources, r.Targets} {
		for _, v := range nodes {
			for _, a := range f.g.Out(v) {
				f.capacity[f.arc(a.ID^1^side)] = 0
			}
		}
		if len(nodes) == 1 {
			f.capacity[2*nodes[0]] = float64(r.K)
		}
	}
	f.clock.Spend(f.g.N + 3*len(r.Weight))
}

// decompose takes the flow apart into simple paths.
func (f *splitFlow) decompose(r *Request) (paths [][]int) {
	for _, source := range r.Sources {
		for range int(f.flow.Amount[2*source]) {
			paths = append(paths, f.follow(source))
		}
	}
	return paths
}

// follow removes one unit of flow from a source to a target, and returns its edges less any cycles.
// Opposite flows on an edge cancel.
func (f *splitFlow) follow(source int) (path []int) {
	amount, nodes := f.flow.Amount, []int{source}
	for v := source; f.exits.Hops[2*v+1] != 0; {
		out := f.g.Out(v)
		a := out[slices.IndexFunc(out, func(a graph.Arc) bool { return amount[f.arc(a.ID)] > amount[f.arc(a.ID^1)] })]
		amount[f.arc(a.ID)]--
		f.clock.Spend(4 + len(out))
		if v = a.To; f.place[v] == 0 {
			path, nodes = append(path, a.Edge()), append(nodes, v)
			f.place[v] = len(nodes)
			continue
		}
		for _, erased := range nodes[f.place[v]:] {
			f.place[erased] = 0
		}
		path, nodes = path[:f.place[v]-1], nodes[:f.place[v]]
	}
	for _, v := range nodes {
		f.place[v] = 0
	}
	return path
}

// cut returns the units of a minimum cut, after solve has returned nil.
func (f *splitFlow) cut() (units []int) {
	for e := range f.split.M() {
		switch {
		case f.capacity[2*e] == 0 || !f.flow.OnSide(f.split.U[e]) || f.flow.OnSide(f.split.V[e]):
		case e < f.g.N:
			units = append(units, f.units.OfNode(e))
		default:
			units = append(units, (e-f.g.N)>>1)
		}
	}
	return units
}
