package pathfind

import (
	"math"

	"example.com/hopnet/solver/internal/budget"
	"example.com/hopnet/solver/internal/graph"
	"example.com/hopnet/solver/internal/heuristic/index"
	"example.com/hopnet/solver/internal/heuristic/priced"
)

// manyLinks is the number of open edges at a node from which a path's last hop is looked up, not scanned for.
const manyLinks = 32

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
// of cost, so one is expanded only if each before it has more hops or more delay. Under a delay limit
// the fastest of equally cheap labels comes first and dominates the rest, which in another order
// might all be expanded.
//
// Few entries pass through the heap. A label whose key is that of its parent waits in a plain queue.
// A label's closed edges wait as one entry, keyed by the cheapest of them, and mostly are never scanned.
type labelSearch struct {
	index *index.Index
	net   *priced.Network
	clock *budget.Clock

	// The search under way.
	query                 Query
	goal                  *side
	visits                []visit
	hopsLeft              []uint8
	lengthLeft, delayLeft []float64
	hopStep               int // 1 if hops are limited, and otherwise 0
	limitsDelay           bool
	maxDelay, perDelay    float64 // perDelay breaks ties, and adds at most margin to a key
	bound, margin         float64 // bound is the cost at which a path is of no interest
	best                  label
	found                 bool

	labels []label
	nodes  []nodeLabels // noLabels between searches
	heap   graph.Heap   // label i, or ^i for its closed edges
	tied   []int
	last   []index.Link
}

// run searches from one terminal until it reaches a node from which goal has a free path to the
// other. If it finds one, it leaves the last label in best.
func (s *labelSearch) run(q *Query, from *index.Terminal, goal *side) bool {
	s.start(q, from, goal)
	key, next, work := 0.0, 0, 20
	for key < s.bound+s.margin {
		var i int
		if next < len(s.tied) {
			i, next, work = s.tied[next], next+1, work+4
		} else if s.heap.Len() == 0 {
			break
		} else if i, key = s.heap.Pop(); key >= s.bound+s.margin {
			break
		} else {
			work += graph.HeapWork
		}
		work += s.expand(i, key)
		if s.limitsDelay {
			if !s.clock.Spend(work) {
				s.found = false
				break
			}
			work = 0
		}
	}
	for i := range s.labels {
		s.nodes[s.labels[i].node] = noLabels
	}
	s.clock.Spend(work + len(s.labels))
	return s.found
}

func (s *labelSearch) start(q *Query, from *index.Terminal, goal *side) {
	tables := s.index.Distances
	s.query, s.goal, s.found = *q, goal, false
	s.hopsLeft, s.lengthLeft = tables.Hops(goal.terminal, q.Limit.Hops), tables.Zeros
	s.hopStep, s.limitsDelay, s.maxDelay, s.perDelay = 0, q.Limit.LimitsDelay(), q.Limit.MaxDelay(), 0
	s.bound, s.margin = q.MaxCost*(1+Tolerance)+math.SmallestNonzeroFloat64, 0
	if q.Limit.LimitsHops() {
		s.hopStep = 1
	}
	if q.Amount > 0 {
		s.lengthLeft = tables.Length(goal.terminal)
	}
	if s.limitsDelay {
		if s.delayLeft = tables.Delay(goal.terminal); q.Amount == 0 && s.maxDelay > 0 {
			s.perDelay, s.margin = s.index.TieCost/s.maxDelay, 2*s.index.TieCost
		}
	}
	s.labels, s.tied = s.labels[:0], s.tied[:0]
	s.heap.Reset()
	for _, v := range from.Nodes {
		s.nodes[v] = nodeLabels{expanded: -1}
		s.heap.Push(len(s.labels), q.Amount*s.lengthLeft[v])
		s.labels = append(s.labels, label{node: v, parent: -1})
	}
}

// expand extends label i along its open edges, or label ^i along the others, and returns the work done.
func (s *labelSearch) expand(i int, key float64) (work int) {
	p, labels := s.index.Problem, s.labels
	var links []index.Link
	closed := i < 0
	if closed {
		i = ^i
		links = s.index.Incident(labels[i].node)
	} else {
		l := &labels[i]
		at := &s.nodes[l.node]
		for j := at.expanded; j >= 0; j = labels[j].earlier {
			if work += 2; labels[j].hops <= l.hops && labels[j].delay <= l.delay {
				return work
			}
		}
		l.earlier, at.expanded, links = at.expanded, i, s.net.OpenAt(l.node)
		if len(links) > manyLinks && s.hopStep == 1 && l.hops+1 == s.query.Limit.Hops {
			links, work = s.lastHops(l.node), work+manyLinks
		} else if later := key + s.net.CheapestClosed[l.node]; s.query.Buy && later < s.bound+s.margin {
			s.heap.Push(^i, later)
		}
	}
	base, hops, amount := labels[i].cost, labels[i].hops+s.hopStep, s.query.Amount
	spare, hopsLeft, price := s.query.Limit.Hops-hops, s.hopsLeft, s.net.Price
	for _, a := range links {
		if closed && base+p.Cost[a.Edge] >= s.bound {
			break
		}
		if work += 3; int(hopsLeft[a.To]) > spare {
			continue
		}
		cost, delay, at := base+price[a.Edge], 0.0, &s.nodes[a.To]
		estimate := cost
		if amount > 0 {
			cost += amount * p.Length[a.Edge]
			estimate = cost + amount*s.lengthLeft[a.To]
		}
		if !(estimate < s.bound) {
			continue
		}
		if s.limitsDelay {
			delay, work = labels[i].delay+p.Delay[a.Edge], work+2
			least := delay + s.delayLeft[a.To]
			if least > s.maxDelay || at.expanded >= 0 && delay >= labels[at.expanded].delay && hops >= labels[at.expanded].hops {
				continue
			}
			estimate += s.perDelay * least
		}
		if cost >= at.cost && hops >= at.hops && delay >= at.delay {
			continue
		}
		next := label{cost: cost, delay: delay, node: a.To, edge: a.Edge, parent: i, hops: hops}
		if reached := &s.visits[a.To]; reached.stamp == s.goal.stamp && reached.hops <= spare {
			s.best, s.found, s.bound, s.margin = next, true, cost, 0
			continue
		}
		if cost <= at.cost {
			at.cost, at.delay, at.hops = cost, delay, hops
		}
		if estimate <= key {
			s.tied = append(s.tied, len(s.labels))
		} else {
			s.heap.Push(len(s.labels), estimate)
		}
		s.labels = append(s.labels, next)
		work += 8
	}
	return work + 4
}

// lastHops returns the edges, open or closed, by which the query may step from v to its goal.
func (s *labelSearch) lastHops(v int) []index.Link {
	s.last = s.last[:0]
	for _, a := range s.index.Into(s.goal.terminal, v) {
		if s.query.Buy || s.net.IsOpen[a.Edge] {
			s.last = append(s.last, a)
		}
	}
	return s.last
}

// appendPath appends the edges of best.
func (s *labelSearch) appendPath(path []int) []int {
	for at := &s.best; at.parent >= 0; at = &s.labels[at.parent] {
		path = append(path, at.edge)
	}
	return path
}
