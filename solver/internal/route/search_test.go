package route_test

import (
	"math"
	"slices"
	"testing"

	"example.com/hopnet/solver/internal/budget"
	"example.com/hopnet/solver/internal/graph"
	"example.com/hopnet/solver/internal/route"
	"example.com/hopnet/solver/internal/testkit"
)

// trial is a query with random limits, from either end.
type trial struct {
	testkit.Multigraph
	delay  []float64
	query  route.Query
	search *route.Search
}

func eachTrial(t *testing.T, property func(c trial)) {
	testkit.EachMultigraph(t, 6000, func(g testkit.Multigraph) {
		c := trial{Multigraph: g, delay: g.Values(4)}
		c.search = route.NewSearch(g.N, c.delay, budget.Unlimited())
		c.query.Limit = route.Limit{Hops: []int{1, 2, 3, 4, graph.NoLimit, graph.NoLimit}[g.IntN(6)], Delay: []float64{0, 3, 5, 8, math.Inf(1)}[g.IntN(5)]}
		from, to := g.Sources, g.Targets
		if c.query.Reversed = g.IntN(2) == 0; c.query.Reversed {
			from, to = to, from
		}
		c.query.From, c.query.To = from, route.Measure(g.Graph, to, graph.PerArc(c.delay), budget.Unlimited())
		if g.IntN(3) == 0 {
			c.query.To = route.Unmeasured(g.N)
			c.query.To.Mark(to, true)
		}
		property(c)
	})
}

func (c trial) lightest(weight []float64) float64 {
	return c.Lightest(weight, c.delay, c.query.Hops, c.query.Delay)
}

func TestShortestMatchesEnumeration(t *testing.T) {
	eachTrial(t, func(c trial) {
		weight := append(c.Values(4), c.Values(4)...)
		got, path := c.search.Shortest(c.Graph, weight, &c.query, math.Inf(1))
		if want := c.lightest(weight); got != want {
			t.Errorf("weight %g, want %g", got, want)
		}
		if path == route.NoPath {
			return
		}
		arcs, at := c.search.Arcs(path, nil), 0
		if !c.query.Reversed {
			slices.Reverse(arcs)
		}
		for _, a := range arcs {
			if c.Tail(a) != at {
				t.Errorf("arcs %v are no path", arcs)
			}
			at, got = c.Head(a), got-weight[a]
		}
		if got != 0 || !c.query.Allows(c.search.Edges(path, nil), c.delay) || !slices.Contains(c.Targets, at) {
			t.Errorf("arcs %v are not the path reported", arcs)
		}
	})
}

func TestDualsCoverEveryPathForAnyWeights(t *testing.T) {
	eachTrial(t, func(c trial) {
		cover := route.Cover{Base: graph.PerArc(c.Values(1)), Total: 6, Directed: c.IntN(2) == 0}
		weight := graph.PerArc(c.Values(5))
		for a := range weight {
			weight[a] += cover.Base[a]
		}
		u, sufficed := graph.NewSparse(2*c.M()), c.lightest(weight) >= cover.Total
		c.search.Duals(c.Graph, weight, &c.query, cover, &u)
		for a := range weight {
			covered := cover.Base[a] + u.Value[a>>graph.Flip(!cover.Directed)]
			if sufficed && covered > weight[a] {
				t.Errorf("arc %d weighs %g, though %g was enough", a, covered, weight[a])
			}
			weight[a] = covered
		}
		if got := c.lightest(weight); got < cover.Total {
			t.Errorf("a path weighs only %g", got)
		}
	})
}

func TestADelayLimitAllowsForRoundingOnly(t *testing.T) {
	limit := route.Limit{Hops: 2, Delay: 0.3}
	if !limit.Allows([]int{0, 1}, []float64{0.1, 0.2}) || limit.Allows([]int{0, 1}, []float64{0.1, 0.200000001}) {
		t.Error("the tolerance is not a relative 1e-9")
	}
}

func TestTheCorridorHoldsEveryAllowedPath(t *testing.T) {
	eachTrial(t, func(c trial) {
		delay, clock := graph.PerArc(c.delay), budget.Unlimited()
		from, to := route.Measure(c.Graph, c.Sources, delay, clock), route.Measure(c.Graph, c.Targets, delay, clock)
		edges, weight := route.Corridor(nil, c.Graph, c.delay, &from, &to, c.query.Limit, clock), graph.PerArc(c.Values(9))
		if got, _ := c.search.Shortest(c.Subgraph(edges), weight, &c.query, math.Inf(1)); got != c.lightest(weight) {
			t.Errorf("edges %v give a weight of %g, not %g", edges, got, c.lightest(weight))
		}
		if len(slices.Compact(slices.Sorted(slices.Values(edges)))) < len(edges) {
			t.Errorf("edges %v repeat", edges)
		}
	})
}

func TestDualsThatAreLeftOutLowerTheTotal(t *testing.T) {
	g, weight := graph.New(3, []int{0, 1}, []int{1, 2}), graph.PerArc([]float64{5e-13, 1})
	query := route.Query{From: []int{0}, To: route.Measure(g, []int{2}, nil, budget.Unlimited()), Limit: route.Unlimited}
	u := graph.NewSparse(2)
	covered := route.NewSearch(3, nil, budget.Unlimited()).Duals(g, weight, &query, route.Cover{Base: make([]float64, 4), Total: 1}, &u)
	if u.Value[0] != 0 || covered > u.Value[1] || covered < 1-1e-11 {
		t.Errorf("duals %v are said to cover %v", u.Value, covered)
	}
}

// Enough parallel edges make the graph large, where the delay limit is first ignored.
func TestALargeGraphKeepsTheDelayLimit(t *testing.T) {
	const edges = 600
	g, weight, delay := graph.New(2, make([]int, edges), slices.Repeat([]int{1}, edges)), make([]float64, edges), make([]float64, edges)
	for e := range edges {
		weight[e], delay[e] = float64(e), float64(edges-e)
	}
	search, to := route.NewSearch(2, delay, budget.Unlimited()), route.Measure(g, []int{1}, graph.PerArc(delay), budget.Unlimited())
	for limit, want := range map[float64]float64{edges: 0, 100: edges - 100, 0.5: math.Inf(1)} {
		query := route.Query{From: []int{0}, To: to, Limit: route.Limit{Hops: graph.NoLimit, Delay: limit}}
		if got, _ := search.Shortest(g, graph.PerArc(weight), &query, math.Inf(1)); got != want {
			t.Errorf("within a delay of %g: weight %g, want %g", limit, got, want)
		}
	}
}
