package pathfind

import (
	"math"

	"example.com/hopnet/solver/internal/budget"
	"example.com/hopnet/solver/internal/graph"
	"example.com/hopnet/solver/internal/heuristic/index"
	"example.com/hopnet/solver/internal/heuristic/priced"
)

// label is a path from the start, as its last step. Its hops and delay stay 0 unless limited.
type label struct {
	cost, delay              float64
	node, edge, parent, hops int
	earlier                  int // once expanded: the label expanded before it at its node, or −1
}

// nodeLabels sums up the labels of one node.
type nodeLabels struct {
	cost, delay float64 // of the cheapest label
	hops        int
	expanded    int // the label last expanded, or −1
}

var noLabels = nodeLabels{cost: inf, expanded: -1}

// labelSearch is A* over labels of cost, hops and delay. A node's labels leave the queue in order
// of cost, so one is expanded only if each before it has more hops or more delay. A label's closed
// edges wait in the queue as one entry, keyed by the cheapest of them, and mostly are never scanned.
//
// Under a delay limit, the fastest of equally cheap labels comes first and dominates the rest, which
// in another order might all be expanded.
type labelSearch struct {
	index *index.Index
	net   *priced.Network
	clock *budget.Clock

	labels []label
	nodes  []nodeLabels // noLabels between searches
	queue  graph.Heap   // label i, or ^i for its closed edges
}

// run searches from one terminal until it reaches a node from which goal has a free path to the
// other, and returns the last label.
func (s *labelSearch) run(q *Query, from *index.Terminal, goal *side, visits []visit) (best label, found bool) {
	x, p := s.index, s.index.Problem
	amount, limit, maxDelay, limitsDelay := q.Amount, q.Limit.Hops, q.Limit.MaxDelay(), q.Limit.LimitsDelay()
	hopsLeft, lengthLeft, delayLeft := x.Distances.Hops(goal.terminal, limit), x.Distances.Zeros, x.Distances.Zeros
	step, tie, slack := 0, 0.0, 0.0
	if q.Limit.LimitsHops() {
		step = 1
	}
	if amount > 0 {
		lengthLeft = x.Distances.Length(goal.terminal)
	}
	if limitsDelay {
		if delayLeft = x.Distances.Delay(goal.terminal); amount == 0 && maxDelay > 0 {
			tie, slack = x.TieCost/maxDelay, 2*x.TieCost
		}
	}
	nodes, labels, queue, price, length, stamp := s.nodes, s.labels[:0], &s.queue, s.net.Price, p.Length, goal.stamp
	queue.Reset()
	for _, v := range from.Nodes {
		nodes[v] = nodeLabels{expanded: -1}
		queue.Push(len(labels), amount*lengthLeft[v])
		labels = append(labels, label{node: v, parent: -1})
	}
	bound, work := q.MaxCost*(1+Tolerance)+math.SmallestNonzeroFloat64, 20
	for queue.Len() > 0 {
		i, key := queue.Pop()
		if work += graph.HeapWork; key >= bound+slack {
			break
		}
		var links []index.Link
		closed := i < 0
		if closed {
			i = ^i
			links = x.Incident(labels[i].node)
		} else {
			l := &labels[i]
			j := nodes[l.node].expanded
			for ; j >= 0 && (labels[j].hops > l.hops || labels[j].delay > l.delay); j = labels[j].earlier {
				work += 2
			}
			if j >= 0 {
				continue
			}
			l.earlier, nodes[l.node].expanded, links = nodes[l.node].expanded, i, s.net.OpenAt(l.node)
			if q.Buy {
				if later := key + s.cheapestClosed(l.node); later < bound+slack {
					queue.Push(^i, later)
				}
				work += 1 + len(links)/2
			}
			if limitsDelay {
				if !s.clock.Spend(work + 4) {
					found = false
					break
				}
				work = 0
			}
		}
		base, elapsed, hops := labels[i].cost, labels[i].delay, labels[i].hops+step
		spare := limit - hops
		for _, a := range links {
			if closed && base+p.Cost[a.Edge] >= bound {
				break
			}
			if work += 3; int(hopsLeft[a.To]) > spare {
				continue
			}
			cost, delay, at := base+price[a.Edge]+amount*length[a.Edge], 0.0, &nodes[a.To]
			estimate := cost + amount*lengthLeft[a.To]
			if !(estimate < bound) {
				continue
			}
			if limitsDelay {
				if delay = elapsed + p.Delay[a.Edge]; delay+delayLeft[a.To] > maxDelay ||
					at.expanded >= 0 && delay >= labels[at.expanded].delay && hops >= labels[at.expanded].hops {
					continue
				}
				estimate += tie * (delay + delayLeft[a.To])
			}
			if cost >= at.cost && hops >= at.hops && delay >= at.delay {
				continue
			}
			next := label{cost: cost, delay: delay, node: a.To, edge: a.Edge, parent: i, hops: hops}
			if visits[a.To].stamp == stamp && visits[a.To].hops <= spare {
				best, found, bound, slack = next, true, cost, 0
				continue
			}
			if cost <= at.cost {
				at.cost, at.delay, at.hops = cost, delay, hops
			}
			queue.Push(len(labels), estimate)
			labels = append(labels, next)
			work += 8
		}
	}
	for i := range labels {
		nodes[labels[i].node] = noLabels
	}
	s.labels = labels
	s.clock.Spend(work + len(labels))
	return best, found
}

// cheapestClosed returns the least cost of a closed edge at v, or +Inf.
func (s *labelSearch) cheapestClosed(v int) float64 {
	for _, a := range s.index.Incident(v) {
		if !s.net.IsOpen[a.Edge] {
			return s.index.Problem.Cost[a.Edge]
		}
	}
	return inf
}

// appendPath appends the edges of a label of the last search.
func (s *labelSearch) appendPath(path []int, last label) []int {
	for at := &last; at.parent >= 0; at = &s.labels[at.parent] {
		path = append(path, at.edge)
	}
	return path
}
