// Package ruin is the ruin-and-recreate neighbourhood (Schrimpf et al., 2000). A move takes some
// demands out of a solution (select.go), serves them again at disturbed prices, and then drops the
// edges that this has made needless (cleanup.go). It knows of constraints only through certificates.
package ruin

import (
	"math"

	"example.com/hopnet/solver/internal/budget"
	"example.com/hopnet/solver/internal/heuristic/certify"
	"example.com/hopnet/solver/internal/heuristic/index"
	"example.com/hopnet/solver/internal/heuristic/random"
	"example.com/hopnet/solver/internal/heuristic/solution"
)

// Supports holds the features that the neighbourhood handles.
const Supports = certify.Supports

const (
	// overshoot is how far, in typical edge costs, a move may pass its threshold before the clean-up
	// has had the chance to drop edges.
	overshoot = 1.5
	// releasedSpread is how far the prices of released edges scatter about their common level, as a
	// share of their costs, where nothing is cut.
	releasedSpread = 0.5
)

// Prices as shares of an edge's cost.
var (
	cutPrice      = random.Range{Low: 0.7, High: 1.7}
	favouredPrice = random.Range{High: 0.4}
)

var inf = math.Inf(1)

// Neighbourhood moves the solution of the workspace that it was started on.
type Neighbourhood struct {
	index *index.Index
	rng   *random.Source
	clock *budget.Clock

	solution *solution.Solution
	router   *solution.Router
	selector *selector
	cleaner  *cleaner

	released []int    // the edges that only the removed demands used
	status   []status // by edge
	added    []int    // the edges new to the design
}

// status is an edge's part in the move under way.
type status uint8

const (
	untouched status = iota
	released         // and counted on to be bought back
	cut              // released, and to be paid for again
)

// New returns the neighbourhood of a workspace's solution.
func New(x *index.Index, w *solution.Workspace, rng *random.Source, clock *budget.Clock) *Neighbourhood {
	return &Neighbourhood{
		index: x, rng: rng, clock: clock, solution: w.Solution, router: w.Router,
		selector: newSelector(x, w.Solution, rng, clock), cleaner: newCleaner(x, w, rng, clock),
		status: make([]status, x.Problem.M()),
	}
}

// Start has nothing to do: the neighbourhood moves the workspace's own solution.
func (n *Neighbourhood) Start([]int) {}

// Value returns the value of the solution with its present routes.
func (n *Neighbourhood) Value() float64 { return n.solution.Value }

// Save copies the solution with its certificates.
func (n *Neighbourhood) Save(to *solution.Snapshot) { n.solution.Save(to) }

// Move tries one change, and keeps it if the value is then at most threshold.
func (n *Neighbourhood) Move(threshold, typicalCost float64) bool {
	s, ruin := n.solution, n.selector.draw()
	before := s.Savepoint()
	for _, d := range ruin.demands {
		s.Unassign(d, n.index.Distances.LeastCharge(&n.index.Demands[d]))
	}
	n.released = append(n.released[:0], s.Net.Released()...)
	cutCost, limit := n.setPrices(ruin), threshold+overshoot*typicalCost
	// A local repair may spend about what it cut. Where charges can fall, there is no such bound.
	allowance := inf
	if len(ruin.cut) > 0 && n.index.Features.Within(solution.Uncharged) {
		allowance = limit - before.Value + cutCost
	}
	how := certify.Options{Buy: true, Strategy: certify.Strategy(n.rng.Below(int(certify.Strategies)))}
	if ruin.barred >= 0 {
		s.Net.Block(ruin.barred)
	}
	served := n.recreate(ruin.demands, before, limit, allowance, how)
	if ruin.barred >= 0 {
		s.Net.Unblock(ruin.barred)
	}
	for _, e := range n.released {
		n.status[e] = untouched
	}
	if served {
		s.CloseUnused()
		n.cleaner.cleanUp(n.added, ruin.demands, certify.Options{Strategy: how.Strategy})
	}
	if !served || s.Value > threshold {
		s.Rollback(before)
		return false
	}
	s.Commit()
	s.Recount()
	return true
}

// setPrices returns the cost of the cut edges.
func (n *Neighbourhood) setPrices(ruin *selection) (cutCost float64) {
	net, cost, level := n.solution.Net, n.index.Problem.Cost, n.rng.Unit()
	for _, e := range n.released {
		if n.status[e] = released; len(ruin.cut) == 0 {
			net.SetPrice(e, cost[e]*max(0, n.rng.In(random.Range{Low: level - releasedSpread, High: level + releasedSpread})))
		}
	}
	for _, e := range ruin.cut {
		if n.status[e] == released {
			n.status[e], cutCost = cut, cutCost+cost[e]
			net.SetPrice(e, cost[e]*n.rng.In(cutPrice))
		}
	}
	for _, e := range ruin.favoured {
		net.Discount(e, cost[e]*n.rng.In(favouredPrice))
	}
	n.clock.Spend(20 + 5*len(n.released))
	return cutCost
}

// recreate serves the demands in turn. It gives up once the value passes limit, or the edges bought,
// other than released ones, cost more than allowance.
func (n *Neighbourhood) recreate(demands []int, before solution.Savepoint, limit, allowance float64, how certify.Options) bool {
	s := n.solution
	n.added = n.added[:0]
	for i, d := range demands {
		had, previous := len(s.Bought), s.Replaced(before, i)
		if !n.serve(d, min(limit-s.Value+s.Charge(d), allowance), &previous, how) {
			return false
		}
		for _, e := range s.Bought[had:] {
			if n.status[e] != released {
				allowance -= n.index.Problem.Cost[e]
			}
			if n.status[e] == untouched {
				n.added = append(n.added, e)
			}
		}
		if s.Value > limit || allowance < 0 || n.clock.Expired() {
			return false
		}
	}
	return true
}

// serve treats a demand as cheaply as it can. Its previous certificate bounds the search, or saves it.
func (n *Neighbourhood) serve(d int, maxCost float64, previous *certify.Certificate, how certify.Options) bool {
	cost, price := previous.Charge, n.solution.Net.Price
	for _, e := range previous.Edges {
		cost += price[e]
	}
	n.clock.Spend(4 + len(previous.Edges))
	if len(previous.Edges) == 0 || cost == inf || cost > min(maxCost, n.index.Demands[d].Penalty) {
		return n.router.ServeOrSkip(d, maxCost, previous, how)
	}
	if cost == 0 || !n.router.Serve(d, cost*(1-certify.Improvement), previous, how) {
		n.solution.Assign(d, previous)
	}
	return true
}
