package exact

import (
	"math"

	"example.com/hopnet/solver/internal/model"
	"example.com/hopnet/solver/internal/relax"
)

// A design costs at least the LP's bound plus the reduced costs of its edges, and an edge that it
// needs lies on a short path of some demand. So an edge can go if every such path through it has
// too high a reduced cost, which removes far more than testing each edge alone.

// pathTest finds the least reduced cost of a short path through each edge.
type pathTest struct {
	edges   []testedEdge // those not fixed at zero
	forward []float64    // by hops, then node: the lightest path from the sources
	back    []float64
}

type testedEdge struct {
	edge, u, v int
	weight     float64
	through    float64
}

// maxTestedHops is the hop limit beyond which the test ignores it.
const maxTestedHops = 12

// excludeByPaths calls exclude with each free edge and a bound on what using it adds to the LP's.
// It may stop refining an edge's bound once that is below gap.
func (g *general) excludeByPaths(t *tree, gap float64, exclude func(col int, extra float64)) {
	p := &g.paths
	p.edges = p.edges[:0]
	open := 0
	for e := range g.M() {
		if weight := g.reducedCost(t, e); weight < math.Inf(1) {
			edge := testedEdge{edge: e, u: g.U[e], v: g.V[e], weight: weight}
			if t.isFree(e) && g.Master.Point[e] <= wholeTolerance {
				edge.through = math.Inf(1)
				open++
			}
			p.edges = append(p.edges, edge)
		}
	}
	for i := 0; i < len(g.Routes) && open > 0; i++ {
		if !g.run.clock.Spend(p.test(g.N, &g.Routes[i])) {
			return
		}
		open = 0
		for k := range p.edges {
			if p.edges[k].through >= gap {
				open++
			}
		}
	}
	for _, e := range p.edges {
		if e.through >= gap && e.through > 0 {
			exclude(e.edge, e.through)
		}
	}
}

// reducedCost returns the least that buying edge e adds to the bound, or +Inf if it cannot be bought.
func (g *general) reducedCost(t *tree, e int) float64 {
	price := func(col int) float64 {
		switch {
		case t.isFree(col):
			return math.Max(0, g.Master.ReducedCost(col))
		case g.Master.Point[col] > 0.5:
			return 0
		}
		return math.Inf(1)
	}
	if g.forest == nil {
		return price(e)
	}
	least := math.Inf(1)
	for _, col := range g.forest.partsOf(e) {
		if col != none {
			least = math.Min(least, price(col))
		}
	}
	return price(e) + least
}

// test lowers each edge's through to its value for one demand, and returns the work done.
func (p *pathTest) test(n int, d *relax.Demand) (work int) {
	hops := d.BackupHops
	if hops > maxTestedHops {
		hops = model.NoLimit
	}
	var a, b int
	p.forward, a = p.spread(p.forward, n, d.Sources, hops)
	p.back, b = p.spread(p.back, n, d.Targets, hops)
	layers := len(p.forward) / n
	for l := range layers {
		from, to := p.forward[l*n:(l+1)*n], p.back[(layers-1-l)*n:(layers-l)*n]
		for k := range p.edges {
			e := &p.edges[k]
			if w := from[e.u] + to[e.v] + e.weight; w < e.through {
				e.through = w
			}
			if w := from[e.v] + to[e.u] + e.weight; w < e.through {
				e.through = w
			}
		}
	}
	return (a + b + layers) * (2*len(p.edges) + 8)
}

// spread fills table with one layer of distances for each number of hops below the limit, or with
// a single layer where there is none. It also returns its passes over the edges.
func (p *pathTest) spread(table []float64, n int, starts []int, hops int) ([]float64, int) {
	table = table[:0]
	for range n {
		table = append(table, math.Inf(1))
	}
	for _, v := range starts {
		table[v] = 0
	}
	passes := 1
	for changed := true; passes < hops && (changed || hops != model.NoLimit); passes++ {
		last := table[len(table)-n:]
		if changed = false; hops != model.NoLimit {
			table = append(table, last...)
		}
		next := table[len(table)-n:]
		for _, e := range p.edges {
			if w := last[e.u] + e.weight; w < next[e.v] {
				next[e.v], changed = w, true
			}
			if w := last[e.v] + e.weight; w < next[e.u] {
				next[e.u], changed = w, true
			}
		}
	}
	return table, passes
}
