package paper

import (
	"math"
	"slices"

	"example.com/hopnet/lpsimplex"
	"example.com/hopnet/solver/internal/budget"
	"example.com/hopnet/solver/internal/graph"
	"example.com/hopnet/solver/internal/model"
)

// spanFlow tests whether capacities carry a unit of one demand's flow on paths of limited span.
// Each test returns the terms of a cut that they violate, or nil if it finds none or the clock expires.
type spanFlow struct {
	*pricer
	near     []bool      // per edge: whether any such path can use it
	offEnd   []int       // per node: 0 at the targets
	plain    *graph.Flow // scratch space, which demands may share
	lp       lpsimplex.LP
	carrying [][]int // the paths that had flow in the last LP
	stalled  bool    // whether an LP has failed
}

func newSpanFlow(g *graph.Graph, d *model.Demand, span []float64, limit float64, plain *graph.Flow, clock *budget.Clock) *spanFlow {
	f := &spanFlow{
		pricer: newPricer(g, d, span, limit, clock),
		near:   make([]bool, g.M()), offEnd: slices.Repeat([]int{1}, g.N), plain: plain,
	}
	come := distances(g, d.Sources, span, nil, clock)
	for e := range f.near {
		u, v := g.U[e], g.V[e]
		f.near[e] = span[e]+min(come[u]+f.toGo[v], come[v]+f.toGo[u]) <= limit
	}
	for _, t := range d.Targets {
		f.offEnd[t] = 0
	}
	clock.Spend(2 * g.M())
	return f
}

// minimumCut looks for a cut that lacks capacity even for paths of any span, which needs no LP.
func (f *spanFlow) minimumCut(x []float64) []lpsimplex.Term {
	capacity := make([]float64, 2*len(x))
	for e, near := range f.near {
		if near {
			capacity[2*e], capacity[2*e+1] = x[e], x[e]
		}
	}
	f.plain.Clear()
	f.plain.Work = 3 * len(x)
	sent := f.plain.Augment(f.g, capacity, f.sources, f.offEnd, false, 1)
	if !f.clock.Spend(f.plain.Work) || sent >= 1-shortfall {
		return nil
	}
	var cut []lpsimplex.Term
	for e, near := range f.near {
		if near && f.plain.OnSide(f.g.U[e]) != f.plain.OnSide(f.g.V[e]) {
			cut = append(cut, lpsimplex.Term{Index: e, Value: 1})
		}
	}
	return cut
}

// packPaths maximises the flow by column generation, until it reaches 1. An edge gets its row with
// the first path to use it, and the row's dual is its price; an edge of no capacity costs 1.
func (f *spanFlow) packPaths(x []float64) []lpsimplex.Term {
	f.lp.Reset()
	rows := map[int]int{}
	var paths [][]int
	add := func(path []int) {
		terms := make([]lpsimplex.Term, len(path))
		for i, e := range path {
			if _, ok := rows[e]; !ok {
				rows[e] = f.lp.AddRow(math.Inf(-1), x[e], nil)
			}
			terms[i] = lpsimplex.Term{Index: rows[e], Value: 1}
		}
		f.lp.AddColumn(-1, 0, math.Inf(1), terms)
		paths = append(paths, path)
	}
	start, sent := f.packGreedily(x)
	if sent >= 1-shortfall {
		return nil
	}
	for _, path := range start {
		add(path)
	}
	price := make([]float64, len(x))
	for f.clock.Spend(len(x)) {
		if f.lp.Solve(lpsimplex.Limits{Budget: f.clock}) != lpsimplex.Optimal {
			f.stalled = true
			return nil
		}
		f.carrying = f.carrying[:0]
		for i, path := range paths {
			if f.lp.Value(i) > 0 {
				f.carrying = append(f.carrying, path)
			}
		}
		if -f.lp.Objective() >= 1-shortfall {
			return nil
		}
		for e := range price {
			if price[e] = 0; f.near[e] && x[e] == 0 {
				price[e] = 1
			}
		}
		for e, row := range rows {
			price[e] = max(price[e], -f.lp.Dual(row))
		}
		path, least := f.cheapest(price, 1)
		if path == nil {
			return priceCut(price, 1)
		}
		if least > 1-shortfall/4 || slices.ContainsFunc(paths, func(known []int) bool { return slices.Equal(known, path) }) {
			return priceCut(price, least)
		}
		add(path)
	}
	return nil
}

// packGreedily fills the last LP's paths and then the roomiest new ones, which often makes an LP
// unnecessary. It returns the paths that it tried and the flow that it sent.
func (f *spanFlow) packGreedily(x []float64) (paths [][]int, sent float64) {
	room, price := slices.Clone(x), make([]float64, len(x))
	fill := func(path []int) {
		amount := 1.0
		for _, e := range path {
			amount = min(amount, room[e])
		}
		for _, e := range path {
			room[e] -= amount
		}
		paths, sent = append(paths, path), sent+amount
	}
	for _, path := range f.carrying {
		fill(path)
	}
	for sent < 1 && f.clock.Spend(len(x)) {
		for e := range price {
			price[e] = 1 / room[e] // +Inf on the edges that are full, one more with each path
		}
		path, _ := f.cheapest(price, math.Inf(1))
		if path == nil {
			break
		}
		fill(path)
	}
	return paths, sent
}

// priceCut scales prices so that the cheapest path, which costs least, costs 1.
func priceCut(price []float64, least float64) []lpsimplex.Term {
	var cut []lpsimplex.Term
	for e := range price {
		if price[e] > 0 {
			cut = append(cut, lpsimplex.Term{Index: e, Value: min(1, price[e]/least)})
		}
	}
	return cut
}
