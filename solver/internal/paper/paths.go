package paper

import (
	"math"
	"slices"

	"example.com/hopnet/solver/internal/budget"
	"example.com/hopnet/solver/internal/graph"
	"example.com/hopnet/solver/internal/model"
)

// distances returns each node's distance from the nearest start, over the edges that are usable, or
// over all where usable is nil. The result is incomplete if the clock expires.
func distances(g *graph.Graph, starts []int, length []float64, usable []bool, clock *budget.Clock) []float64 {
	dist := slices.Repeat([]float64{math.Inf(1)}, g.N)
	var queue graph.Heap
	for _, s := range starts {
		dist[s] = 0
		queue.Push(s, 0)
	}
	clock.Spend(g.N)
	for queue.Len() > 0 && !clock.Expired() {
		v, d := queue.Pop()
		if d > dist[v] {
			continue
		}
		for _, a := range g.Out(v) {
			if e := a.Edge(); (usable == nil || usable[e]) && d+length[e] < dist[a.To] {
				dist[a.To] = d + length[e]
				queue.Push(a.To, dist[a.To])
			}
		}
		clock.Spend(4 + 2*len(g.Out(v)))
	}
	return dist
}

// pricer finds a demand's cheapest paths among those whose spans sum to at most a limit.
type pricer struct {
	g       *graph.Graph
	sources []int
	span    []float64
	limit   float64
	toGo    []float64 // per node: the least span to a target
	clock   *budget.Clock
}

// label is a path from a source: its last edge, and the index of the label before, or −1.
type label struct {
	node, edge, previous int
	span                 float64
}

func newPricer(g *graph.Graph, d *model.Demand, span []float64, limit float64, clock *budget.Clock) *pricer {
	return &pricer{g: g, sources: d.Sources, span: span, limit: limit, toGo: distances(g, d.Targets, span, nil, clock), clock: clock}
}

// cheapest returns the edges and price of a cheapest path, or nil if none costs less than below.
// Paths are extended in order of price, and only if they are the shortest yet to reach their node.
func (pr *pricer) cheapest(price []float64, below float64) ([]int, float64) {
	shortest := slices.Repeat([]float64{math.Inf(1)}, pr.g.N)
	var labels []label
	var queue graph.Heap
	for _, s := range pr.sources {
		queue.Push(len(labels), 0)
		labels = append(labels, label{node: s, previous: -1})
	}
	for queue.Len() > 0 && pr.clock.Spend(8) {
		i, paid := queue.Pop()
		at := labels[i]
		if at.span >= shortest[at.node] {
			continue
		}
		shortest[at.node] = at.span
		if pr.toGo[at.node] == 0 {
			var path []int
			for ; at.previous >= 0; at = labels[at.previous] {
				path = append(path, at.edge)
			}
			return path, paid
		}
		for _, a := range pr.g.Out(at.node) {
			e := a.Edge()
			if span := at.span + pr.span[e]; span < shortest[a.To] && span+pr.toGo[a.To] <= pr.limit && paid+price[e] < below {
				queue.Push(len(labels), paid+price[e])
				labels = append(labels, label{node: a.To, edge: e, previous: i, span: span})
			}
		}
		pr.clock.Spend(3 * len(pr.g.Out(at.node)))
	}
	return nil, 0
}
