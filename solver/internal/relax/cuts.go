package relax

import (
	"math"
	"slices"

	"example.com/hopnet/solver/internal/budget"
	"example.com/hopnet/solver/internal/graph"
	"example.com/hopnet/solver/internal/master"
	"example.com/hopnet/solver/internal/route"
)

// cutBuilder turns the duals of a subproblem into a Benders cut.
//
// Take any duals u ≥ 0 on the links and w ≥ 0 on the nodes, and let D be the least that an allowed
// path weighs in them. A flow of value F that puts at most s on a node pays at least D·F, so
// Σ u·capacity + s·Σ w ≥ D·F. With lengths added to the weights, the same argument bounds the cost
// of routing. Subproblems only suggest the duals: u is derived afresh from potentials in the whole
// graph, so a cut is valid however roughly they were solved.
type cutBuilder struct {
	capacity *capacities
	search   *route.Search
	clock    *budget.Clock

	// Weights by arc in the whole graph: 0, or +Inf on links that are down; 0; and twice the length,
	// since a search's weights and its base take different surcharges.
	open, zero, length, baseLength []float64

	onWeight, onBase surcharge
	u                graph.Sparse
	terms            []master.Term
}

func newCutBuilder(c *capacities, search *route.Search, clock *budget.Clock) *cutBuilder {
	return &cutBuilder{
		capacity: c, search: search, clock: clock,
		open: make([]float64, len(c.byArc)), zero: make([]float64, len(c.byArc)),
		length: slices.Clone(c.arcLength), baseLength: slices.Clone(c.arcLength),
		onWeight: surcharge{links: c.links}, onBase: surcharge{links: c.links}, u: graph.NewSparse(c.count),
	}
}

func (b *cutBuilder) setDown(link int, down bool) {
	weight := 0.0
	if down {
		weight = math.Inf(1)
	}
	b.capacity.set(b.open, link, weight)
}

// suggestion is a set of duals under which each allowed path in the support weighs about total.
type suggestion struct {
	limit       route.Limit
	duals       *graph.Sparse
	unit, total float64 // the duals count in multiples of unit
	withLengths bool
	reversed    bool // the end that the cut leans towards
}

// build returns scale × u as terms, leaving out the links that are down, and D·paths − Σ w. A pass from
// one end prices the links outside the support, and a pass from the other takes off what is not needed.
func (b *cutBuilder) build(c *Commodity, s suggestion, paths, scale float64) (terms []master.Term, due float64) {
	inSupport, everywhere, base := b.capacity.free, b.open, b.zero
	if s.withLengths {
		inSupport, everywhere, base = b.capacity.length, b.length, b.baseLength
	}
	cover := route.Cover{Base: base, Total: s.total, Directed: b.capacity.directed()}
	pass := func(weight []float64, linkDuals *graph.Sparse, unit float64, reversed bool) {
		query := c.query(s.limit, reversed)
		b.onWeight.begin(weight).addLinks(linkDuals, unit).addNodes(s.duals, s.unit, c)
		due = paths * b.search.Duals(c.Corridor, weight, &query, cover, &b.u)
		b.clock.Spend(b.onWeight.remove())
	}
	b.onBase.begin(base).addNodes(s.duals, s.unit, c)
	pass(inSupport, s.duals, s.unit, s.reversed)
	pass(everywhere, &b.u, 1, !s.reversed)
	b.clock.Spend(b.onBase.remove())

	for _, r := range s.duals.Index {
		if r >= b.capacity.count {
			due -= s.unit * s.duals.Value[r]
		}
	}
	b.terms = b.terms[:0]
	for _, link := range b.u.Index {
		if b.capacity.get(b.open, link) == 0 {
			b.terms = append(b.terms, master.Term{Index: b.capacity.first + link, Value: scale * b.u.Value[link]})
		}
	}
	return b.terms, due
}
