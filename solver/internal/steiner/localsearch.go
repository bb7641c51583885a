package steiner

import (
	"cmp"
	"slices"

	"example.com/hopnet/solver/internal/budget"
	"example.com/hopnet/solver/internal/graph"
)

const (
	// leastGain is the share of what a move removes that it must save, lest rounding make it cycle.
	leastGain = 1e-9
	// insertionArcs is how many of a node's cheapest edges to the tree are tried when inserting it.
	insertionArcs = 6
)

// localSearch builds a tree and improves it.
type localSearch struct {
	*tree
	paths  *pathSearch
	weight []float64 // the costs, by arc

	arcs []graph.Arc
	// During a move the tree is in parts. The largest is not listed, and its nodes are in part none.
	parts          [][]int
	part           []int // by node
	removed, added []int
}

func newLocalSearch(in *instance, clock *budget.Clock) *localSearch {
	clock.Spend(6*in.N + 2*in.M())
	return &localSearch{tree: newTree(in, clock), paths: newPathSearch(in.Graph, clock), weight: graph.PerArc(in.cost), part: filled(in.N, none)}
}

// construct is the shortest path heuristic (Takahashi and Matsuyama): from the root, it joins the nearest
// terminal again and again. It reports false if the clock expires, or the weights cut a terminal off.
func (s *localSearch) construct(root int, weight []float64) bool {
	s.clear()
	s.paths.reset()
	s.add(root)
	s.paths.addSource(root)
	for left := len(s.in.terminals) - 1; left > 0; {
		v := s.paths.next()
		if v == none || s.clock.Expired() {
			return false
		}
		if s.holds[v] || !s.in.terminal[v] {
			s.paths.scan(v, weight, inf)
			continue
		}
		for left--; !s.holds[v]; {
			next := s.in.Tail(s.paths.via[v])
			s.add(v)
			s.paths.addSource(v)
			v = next
		}
	}
	s.span()
	return true
}

// descend tries the move of each node in turn, until none gains or the clock expires.
func (s *localSearch) descend() {
	for v, idle := 0, 0; idle < s.in.N && s.clock.Spend(2); v = (v + 1) % s.in.N {
		idle++
		if !s.holds[v] && s.insert(v) || s.holds[v] && s.isKey(v) && s.parent[v] != none && (s.exchange(v) || s.eliminate(v)) {
			s.span()
			idle = 0
		}
	}
}

// insert adds a node if that makes the spanning tree cheaper. Its cheapest edge attaches it, and each
// further one replaces the dearest edge on the cycle that it closes.
func (s *localSearch) insert(v int) bool {
	arcs := s.arcs[:0]
	for _, a := range s.in.Out(v) {
		if s.holds[a.To] {
			arcs = append(arcs, a)
		}
	}
	if s.arcs = arcs; !s.clock.Spend(len(s.in.Out(v))+12*len(arcs)) || len(arcs) < 2 {
		return false
	}
	slices.SortFunc(arcs, func(a, b graph.Arc) int { return cmp.Compare(s.weight[a.ID], s.weight[b.ID]) })
	saved := 0.0
	for i := 1; i < min(len(arcs), insertionArcs); i++ {
		dearest := inf
		for _, earlier := range arcs[:i] {
			dearest = min(dearest, s.bottlenecks.bottleneck(arcs[i].To, earlier.To))
		}
		saved += max(0, dearest*(1-leastGain)-s.weight[arcs[i].ID])
		s.clock.Spend(6 * i)
	}
	if saved <= s.weight[arcs[0].ID] {
		return false
	}
	s.add(v)
	return true
}

// exchange replaces the key path above a key node by a cheaper path, if there is one.
func (s *localSearch) exchange(v int) bool {
	s.removed = s.removed[:0]
	top, cost := s.removePathAbove(v)
	return s.reconnect(top, []int{v}, cost)
}

// eliminate replaces a Steiner key node and all its key paths by cheaper paths, if it finds any.
func (s *localSearch) eliminate(v int) bool {
	if s.in.terminal[v] {
		return false
	}
	s.removed = append(s.removed[:0], v)
	top, cost := s.removePathAbove(v)
	var below []int
	for i := s.place[v] + 1; i < s.place[v]+s.size[v]; i += s.size[s.nodes[i]] {
		for !s.isKey(s.nodes[i]) {
			i++
		}
		_, pathCost := s.removePathAbove(s.nodes[i])
		below, cost = append(below, s.nodes[i]), cost+pathCost
	}
	return s.reconnect(top, below, cost)
}

// removePathAbove notes the inner nodes of the key path above v. It returns the highest node of the
// path but one, and the path's cost.
func (s *localSearch) removePathAbove(v int) (top int, cost float64) {
	for cost = s.weight[s.parent[v]]; !s.isKey(s.above(v)); cost += s.weight[s.parent[v]] {
		v = s.above(v)
		s.removed = append(s.removed, v)
	}
	return v, cost
}

// reconnect drops the removed nodes, which leaves the subtrees below and what is outside top's subtree.
// It reports whether it has joined those for less than cost, and otherwise restores the tree.
func (s *localSearch) reconnect(top int, below []int, cost float64) bool {
	s.split(top, below)
	for _, v := range s.removed {
		s.holds[v] = false
	}
	s.added, cost = s.added[:0], cost*(1-leastGain)
	for i, nodes := range s.parts {
		joins := none
		if cost >= 0 {
			nodes, joins, cost = s.link(i, cost)
		}
		for _, v := range nodes {
			s.part[v] = joins
		}
		if joins != none {
			s.parts[joins] = append(s.parts[joins], nodes...)
		}
	}
	if cost >= 0 {
		s.nodes = append(slices.DeleteFunc(s.nodes, func(v int) bool { return !s.holds[v] || slices.Contains(s.removed, v) }), s.added...)
		return true
	}
	for _, v := range s.added {
		s.holds[v] = false
	}
	for _, v := range s.removed {
		s.holds[v] = true
	}
	return false
}

// split lists the parts other than the largest.
func (s *localSearch) split(top int, below []int) {
	s.parts = s.parts[:0]
	largest := slices.MaxFunc(below, func(u, v int) int { return cmp.Compare(s.size[u], s.size[v]) })
	if len(s.nodes)-s.size[top] >= s.size[largest] {
		largest = none
	} else {
		s.parts = append(s.parts, slices.Concat(s.nodes[:s.place[top]], s.nodes[s.place[top]+s.size[top]:]))
	}
	for _, v := range below {
		if v != largest {
			s.parts = append(s.parts, slices.Clip(s.subtree(v)))
		}
	}
	for i, nodes := range s.parts {
		for _, v := range nodes {
			s.part[v] = i
		}
		s.clock.Spend(20 + 2*len(nodes))
	}
}

// link buys the shortest path from a part to any other. It returns the part's nodes with the path's, the
// other part, and what is left of the budget, which is negative if that did not suffice.
func (s *localSearch) link(i int, budget float64) (nodes []int, other int, left float64) {
	nodes = s.parts[i]
	s.paths.reset()
	s.paths.scanSources(nodes, s.weight, budget)
	for v := s.paths.next(); v != none; v = s.paths.next() {
		if !s.holds[v] {
			s.paths.scan(v, s.weight, budget)
			continue
		}
		for u := s.in.Tail(s.paths.via[v]); !s.holds[u]; u = s.in.Tail(s.paths.via[u]) {
			s.holds[u], s.added, nodes = true, append(s.added, u), append(nodes, u)
		}
		return nodes, s.part[v], budget - s.paths.dist[v]
	}
	return nodes, none, -1
}
