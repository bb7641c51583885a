package steiner

import "slices"

const (
	// A descent gets descentWork for each edge, and leastDescentWork more. Only one in a very large tree needs it all.
	descentWork      = 250
	leastDescentWork = 10_000_000
	// unsaturatedFactor multiplies the cost of an arc that an ascent has left some of, so that a tree takes it
	// only where the ascent was cut short.
	unsaturatedFactor = 1e6
)

// population builds trees of one instance, offers them to the run, and remembers their edges.
type population struct {
	*run
	in     *instance
	search *localSearch
	weight []float64 // by arc
	used   []bool    // by edge: some tree has held it
}

func newPopulation(in *instance, r *run) *population {
	return &population{run: r, in: in, search: newLocalSearch(in, r.clock), weight: make([]float64, 2*in.M()), used: make([]bool, in.M())}
}

// followAscent builds a tree along the arcs that have no reduced cost.
func (p *population) followAscent(root int, reduced []float64) {
	for arc := range p.weight {
		if p.weight[arc] = p.in.cost[arc>>1]; reduced[arc] > 0 {
			p.weight[arc] *= unsaturatedFactor
		}
	}
	p.build(root)
}

// followPoint builds a tree at costs that are lowered by the values of an LP's point.
func (p *population) followPoint(root int, x []float64) {
	for arc := range p.weight {
		p.weight[arc] = p.in.cost[arc>>1] * max(0, 1-x[arc])
	}
	p.build(root)
}

func (p *population) build(root int) {
	if p.clock.Spend(len(p.weight)); !p.search.construct(root, p.weight) {
		return
	}
	p.clock.Within(leastDescentWork+descentWork*int64(p.in.M()), p.search.descend)
	tree := p.search.edges
	if !p.heuristicOff {
		p.submit(p.in, tree)
	}
	for _, e := range tree {
		p.used[e] = true
	}
}

// recombine looks for a better tree among the edges of those so far and the given arcs. So
// sparse a graph mostly falls to the reductions. What is learnt there bounds nothing outside.
func (p *population) recombine(alsoUse func(arc int) bool) {
	if p.stopped() || p.heuristicOff {
		return
	}
	unused := make([]bool, p.in.M())
	for e := range unused {
		unused[e] = !p.used[e] && !alsoUse(2*e) && !alsoUse(2*e+1)
	}
	bounds := *p.bounds
	bounds.OnRaise = nil
	offer := func(edges []int) {
		p.offer(edges)
		bounds.Improve(p.bounds.Upper())
	}
	part := subproblem{run: &run{bounds: &bounds, clock: p.clock, rng: p.rng, offer: offer}, effort: inPart, in: p.in.without(unused, p.clock), others: inf}
	part.solve()
}

// describe returns the costs of the last tree's edges, and the terminals in its preorder.
func (p *population) describe() (costs []float64, terminals []int) {
	for _, e := range p.search.edges {
		costs = append(costs, p.in.cost[e])
	}
	return costs, slices.DeleteFunc(slices.Clone(p.search.nodes), func(v int) bool { return !p.in.terminal[v] })
}
