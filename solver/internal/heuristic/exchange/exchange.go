// Package exchange is the edge-exchange neighbourhood, for buy-at-bulk without limits or failures.
// There the routes are plain shortest paths, so a move can add and remove edges (moves.go) and have
// dynamic shortest-path trees price the result for all demands at once.
package exchange

import (
	"math"
	"slices"

	"example.com/hopnet/solver/internal/budget"
	"example.com/hopnet/solver/internal/heuristic/index"
	"example.com/hopnet/solver/internal/heuristic/pathfind"
	"example.com/hopnet/solver/internal/heuristic/priced"
	"example.com/hopnet/solver/internal/heuristic/random"
	"example.com/hopnet/solver/internal/heuristic/solution"
	"example.com/hopnet/solver/internal/model"
)

// Supports holds the features that the neighbourhood handles.
const Supports = model.RoutingCosts | model.Penalties | model.NodeSets

const (
	// A trial may reconnect up to maxRepairs demands that it has cut off, each as if it had
	// repairFactor times its amount.
	maxRepairs, repairFactor = 2, 2
	// desertedShare is the share of its load below which an edge is tried for removal as well.
	desertedShare = 0.7
)

var inf = math.Inf(1)

// Neighbourhood is a design with its moves.
type Neighbourhood struct {
	index *index.Index
	rng   *random.Source
	clock *budget.Clock

	net     *priced.Network
	finder  *pathfind.Finder
	routing *routing

	edges []int
	loads []load // by edge
	value float64

	trial      trial
	trialEdges []int
	trialLoads []load
	scratch    []int
}

// New returns nil where no demand pays for its route, or the trees would not fit in memory.
func New(x *index.Index, rng *random.Source, clock *budget.Clock) *Neighbourhood {
	if !x.Features.Has(model.RoutingCosts) {
		return nil
	}
	net, m := priced.NewNetwork(x, clock), x.Problem.M()
	routing := newRouting(x, net, clock)
	if routing == nil {
		return nil
	}
	return &Neighbourhood{
		index: x, rng: rng, clock: clock, net: net, finder: pathfind.NewFinder(x, net, clock), routing: routing,
		loads: make([]load, m), trial: trial{net: net}, trialLoads: make([]load, m),
	}
}

// Start takes the edges of a design.
func (n *Neighbourhood) Start(edges []int) {
	for _, e := range n.edges {
		n.net.Close(e)
	}
	n.edges, n.value = append(n.edges[:0], edges...), inf
	for _, e := range n.edges {
		n.net.Open(e, 0)
	}
	if n.routing.trees.build(); !n.clock.Expired() {
		n.trial.clear()
		n.accept(n.evaluate(inf))
	}
}

// Value returns the exact value of the design.
func (n *Neighbourhood) Value() float64 { return n.value }

// Save copies the design's edges.
func (n *Neighbourhood) Save(to *solution.Snapshot) {
	to.SetEdges(n.edges, n.value)
	n.clock.Spend(len(n.edges) / 2)
}

// Move tries one change, and keeps it if the value is then at most threshold.
func (n *Neighbourhood) Move(threshold, typicalCost float64) bool {
	n.trial.clear()
	if n.propose(); n.trial.isEmpty() {
		return false
	}
	value := n.evaluate(threshold + typicalCost)
	if value > threshold && value < inf && len(n.trial.added) > 0 && n.removeDeserted() {
		value = n.evaluate(threshold)
	}
	if value <= threshold {
		n.accept(value)
		return true
	}
	n.routing.trees.rollback()
	n.trial.undo(n.edges)
	n.clock.Spend(len(n.edges))
	return false
}

// removeDeserted removes the edge that the trial took the largest share of load from, if that
// share is large.
func (n *Neighbourhood) removeDeserted() bool {
	best, least := -1, desertedShare
	for _, e := range n.trialEdges {
		if now, was := n.trialLoads[e].amount, n.loads[e].amount; now > 0 && now < least*was && !slices.Contains(n.trial.added, e) {
			best, least = e, now/was
		}
	}
	if n.clock.Spend(2 * len(n.trialEdges)); best >= 0 {
		n.trial.removeKeyPath(best)
	}
	return best >= 0
}

// evaluate returns the value of the trial, not counting edges that carry nothing, or +Inf if it is
// unlikely to be within limit.
func (n *Neighbourhood) evaluate(limit float64) float64 {
	charges := n.repairedCharges()
	// Finding the loads is dear. It is worth it only if the trial would pass were the new edges free.
	if charges == inf || charges+n.listTrialEdges() > limit {
		return inf
	}
	for _, e := range n.trialEdges {
		n.trialLoads[e] = load{}
	}
	n.routing.addLoads(n.trialLoads, n.rng.Below(len(n.index.Demands)))
	value := charges
	for _, e := range n.trialEdges {
		if n.trialLoads[e].routes > 0 {
			value += n.index.Problem.Cost[e]
		}
	}
	return value
}

// repairedCharges reconnects the demands that the trial has cut off, and returns what all then pay.
func (n *Neighbourhood) repairedCharges() float64 {
	for repairs := 0; ; repairs++ {
		n.trial.tell(n.routing.trees)
		charges, cutOff := n.routing.charges()
		if cutOff < 0 || repairs == maxRepairs || !n.connect(cutOff, repairFactor*n.index.Demands[cutOff].Amount) {
			return charges
		}
	}
}

// listTrialEdges fills trialEdges, and returns the cost of those that the trial has not added.
func (n *Neighbourhood) listTrialEdges() (keptCost float64) {
	added, isOpen, list := n.trial.added, n.net.IsOpen, n.trialEdges[:0]
	for _, e := range n.edges {
		if isOpen[e] && !slices.Contains(added, e) {
			list = append(list, e)
			keptCost += n.index.Problem.Cost[e]
		}
	}
	kept := len(list)
	for _, e := range added {
		if isOpen[e] && !slices.Contains(list[kept:], e) {
			list = append(list, e)
		}
	}
	n.trialEdges = list
	n.clock.Spend(len(n.edges) * (3 + len(added)/2))
	return keptCost
}

// accept makes the trial the design, less the edges that carry nothing.
func (n *Neighbourhood) accept(value float64) {
	n.value, n.loads, n.trialLoads = value, n.trialLoads, n.loads
	n.edges, n.scratch = n.edges[:0], n.scratch[:0]
	for _, e := range n.trialEdges {
		if n.loads[e].routes > 0 {
			n.edges = append(n.edges, e)
		} else {
			n.net.Close(e)
			n.scratch = append(n.scratch, e)
		}
	}
	if len(n.scratch) > 0 {
		n.routing.trees.update(n.scratch, nil)
	}
	n.routing.trees.commit()
}
