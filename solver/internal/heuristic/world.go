package heuristic

import (
	"cmp"
	"math"
	"slices"

	"example.com/hopnet/solver/internal/budget"
	"example.com/hopnet/solver/internal/model"
)

var inf = math.Inf(1)

// tableBytes caps the memory of the distance tables. Terminals beyond it share a table of zeros,
// which prunes nothing but is still a lower bound.
const tableBytes = 48 << 20

// link is an edge as seen from one of its ends.
type link struct{ to, edge int32 }

// pricedLink is a link with its edge's cost, so that a scan in order of cost can stop early.
type pricedLink struct {
	link
	cost float64
}

// world is what all parts of a search share: the problem, its tables, the dice and the work meter.
type world struct {
	p       *model.Problem
	n, m    int
	demands []demand
	isEnd   []bool  // per node, whether a demand ends there
	need    []int32 // per node, the edges it has in every design, at least
	routed  bool    // some demand pays for the length of its route
	prizes  bool    // some demand may be skipped
	faults  bool    // some demand must survive a failure

	// market[first[v]:first[v+1]] holds the edges at v that may be bought, cheapest first.
	market  []pricedLink
	first   []int32
	settled []bool // per edge, whether both parents of the design now searched hold it

	zeroHops   []uint8
	zeroLength []float64
	tableSpace int
	queue      []int32 // scratch
	heap       heap    // scratch

	rng   random
	clock *budget.Clock
	work  int // done but not yet charged to the clock
	grace int // work still allowed after the clock has expired
}

func newWorld(p *model.Problem, clock *budget.Clock, seed uint64) *world {
	w := &world{
		p: p, n: p.N, m: p.M(), clock: clock, rng: random{seed}, tableSpace: tableBytes,
		settled:  make([]bool, p.M()),
		zeroHops: make([]uint8, p.N), zeroLength: make([]float64, p.N),
		market: make([]pricedLink, 0, 2*p.M()), first: make([]int32, p.N+1),
	}
	w.rng.state = w.rng.next()
	for v := range w.n {
		for _, a := range p.Out(v) {
			w.market = append(w.market, pricedLink{link{int32(a.To), int32(a.Edge())}, p.Cost[a.Edge()]})
		}
		w.first[v+1] = int32(len(w.market))
		slices.SortFunc(w.market[w.first[v]:], func(a, b pricedLink) int {
			return cmp.Or(cmp.Compare(a.cost, b.cost), cmp.Compare(a.edge, b.edge))
		})
	}
	w.readDemands()
	w.work += 40*w.m + 40*len(w.demands)
	return w
}

// alive charges the clock and reports whether the search may go on.
func (w *world) alive() bool {
	work := w.work
	w.work = 0
	if w.clock.Spend(work) {
		return true
	}
	w.grace = max(w.grace-work, 0)
	return w.grace > 0
}

// now returns the work done so far in the whole run.
func (w *world) now() int64 { return w.clock.Work() + int64(w.work) }

// onSale returns the edges at v that may be bought, cheapest first.
func (w *world) onSale(v int32) []pricedLink { return w.market[w.first[v]:w.first[v+1]] }

// end returns a random end of an edge.
func (w *world) end(e int32) int32 {
	if w.rng.below(2) == 0 {
		return int32(w.p.U[e])
	}
	return int32(w.p.V[e])
}

// cheapAt returns a random edge on sale at v, most likely a cheap one.
func (w *world) cheapAt(v int32) (link, bool) {
	sale := w.onSale(v)
	if len(sale) == 0 {
		return link{}, false
	}
	return sale[w.rng.below(1+w.rng.below(len(sale)))].link, true
}

// pickUnsettled returns one of the edges, preferring those that the parents disagree on.
func (w *world) pickUnsettled(edges []int32) int32 {
	e := w.rng.pick(edges)
	for try := 0; try < 3 && w.settled[e]; try++ {
		e = w.rng.pick(edges)
	}
	return e
}

func (w *world) ends(e int32) (u, v int32) { return int32(w.p.U[e]), int32(w.p.V[e]) }

// neighbour returns a node near v in the network, or v if it has no edge on sale.
func (w *world) neighbour(v int32) int32 {
	if a, ok := w.cheapAt(v); ok {
		return a.to
	}
	return v
}
