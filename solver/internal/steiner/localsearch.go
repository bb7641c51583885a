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

// localSearch builds a tree and improves it in passes.
//
// A move rewires the part of the tree that spans the nodes that it touches: its footprint. Moves with
// disjoint footprints gain independently, so a pass collects many before the tree is spanned again.
type localSearch struct {
	*tree
	paths  *pathSearch
	weight []float64 // the costs, by arc

	// The move at hand: the nodes that it takes out and puts in, and the tree's other nodes that it touches.
	removed, added, touched []int
	// The moves of the pass.
	allRemoved, allAdded []int
	claimed              []bool // by node: in the footprint of one
	footprint            []int

	arcs []graph.Arc
	reconnection
}

func newLocalSearch(in *instance, clock *budget.Clock) *localSearch {
	clock.Spend(6*in.N + 2*in.M())
	return &localSearch{tree: newTree(in, clock), paths: newPathSearch(in.Graph, clock), weight: graph.PerArc(in.cost), claimed: make([]bool, in.N), reconnection: reconnection{newPart: filled(in.N, none)}}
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

// descend makes passes until no move gains or the clock expires.
func (s *localSearch) descend() {
	for s.pass(func(v int) bool { return s.insert(v) || s.exchange(v) || s.eliminate(v) }) && !s.clock.Expired() {
	}
}

// pass tries a move at each node, and reports whether it has made any.
func (s *localSearch) pass(move func(v int) bool) bool {
	s.allRemoved, s.allAdded = s.allRemoved[:0], s.allAdded[:0]
	clear(s.claimed)
	gained := false
	for v := 0; v < s.in.N && s.clock.Spend(2); v++ {
		if !s.claimed[v] && move(v) && s.claimFootprint() {
			s.allRemoved, s.allAdded, gained = append(s.allRemoved, s.removed...), append(s.allAdded, s.added...), true
		}
	}
	if !gained {
		return false
	}
	for _, v := range s.allRemoved {
		s.holds[v] = false
	}
	s.nodes = slices.DeleteFunc(s.nodes, func(v int) bool { return !s.holds[v] })
	for _, v := range s.allAdded {
		s.add(v)
	}
	s.span()
	return true
}

// claimFootprint reports whether the move's footprint was free, and claims it if so.
func (s *localSearch) claimFootprint() bool {
	footprint, top := s.footprint[:0], s.touched[0]
	for _, v := range s.touched {
		for ; !s.isBelow(v, top); top = s.above(top) {
			footprint = append(footprint, top)
		}
		for ; v != top; v = s.above(v) {
			footprint = append(footprint, v)
		}
	}
	s.footprint = append(footprint, top)
	s.clock.Spend(4 * len(s.footprint))
	if slices.ContainsFunc(s.footprint, func(v int) bool { return s.claimed[v] }) {
		return false
	}
	for _, v := range s.footprint {
		s.claimed[v] = true
	}
	return true
}

// insert proposes to add a node if that makes the spanning tree cheaper. Its cheapest edge attaches it, and each
// further one replaces the dearest edge on the cycle that it closes.
func (s *localSearch) insert(v int) bool {
	if s.holds[v] {
		return false
	}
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
	s.removed, s.added, s.touched = s.removed[:0], append(s.added[:0], v), append(s.touched[:0], arcs[0].To)
	for i := 1; i < min(len(arcs), insertionArcs); i++ {
		dearest := inf
		for _, earlier := range arcs[:i] {
			dearest = min(dearest, s.bottlenecks.bottleneck(arcs[i].To, earlier.To))
		}
		saved += max(0, dearest*(1-leastGain)-s.weight[arcs[i].ID])
		s.touched = append(s.touched, arcs[i].To)
		s.clock.Spend(6 * i)
	}
	return saved > s.weight[arcs[0].ID]
}
