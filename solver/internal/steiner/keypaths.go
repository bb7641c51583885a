package steiner

import "slices"

// maxLinkSources caps the nodes of a subtree, nearest its top, from which a new path may start. It keeps a
// move's work from growing with the tree.
const maxLinkSources = 40

// reconnection is the state of a move that has cut the tree into parts. Part i is the subtree of below[i],
// and the last is all that is outside the subtree of top.
type reconnection struct {
	top   int
	below []int
	// joined gives, by part, the one that it has been linked to, or itself.
	joined []int
	// sources lists, by part, where a link may start: in it, or in what has been linked to it.
	sources [][]int
	newPart []int // by node: the part of one that the move has added, or none
}

// exchange proposes to replace the key path above a key node, if there is a cheaper path.
func (s *localSearch) exchange(v int) bool {
	if !s.holds[v] || !s.isKey(v) || s.parent[v] == none {
		return false
	}
	s.removed, s.below = s.removed[:0], append(s.below[:0], v)
	top, cost := s.removePathAbove(v)
	return s.reconnect(top, cost)
}

// eliminate proposes to replace a Steiner key node and all its key paths, if it finds cheaper paths.
func (s *localSearch) eliminate(v int) bool {
	if !s.holds[v] || !s.isKey(v) || s.in.terminal[v] {
		return false
	}
	s.removed, s.below = append(s.removed[:0], v), s.appendChildren(s.below[:0], v)
	top, cost := s.removePathAbove(v)
	for i := range s.below {
		for !s.isKey(s.below[i]) {
			s.below[i] = s.nodes[s.place[s.below[i]]+1]
		}
		_, pathCost := s.removePathAbove(s.below[i])
		cost += pathCost
	}
	return s.reconnect(top, cost)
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

// reconnect links each subtree in turn to another part, and reports whether that took less than cost.
func (s *localSearch) reconnect(top int, cost float64) bool {
	s.top, s.added, s.touched, s.joined = top, s.added[:0], append(append(s.touched[:0], s.above(top)), s.below...), s.joined[:0]
	for i := range len(s.below) + 1 {
		if s.joined = append(s.joined, i); i == len(s.sources) {
			s.sources = append(s.sources, nil)
		}
		s.sources[i] = s.sources[i][:0]
	}
	cost *= 1 - leastGain
	for i := 0; i < len(s.below) && cost >= 0; i++ {
		cost = s.link(i, cost)
	}
	for _, v := range s.added {
		s.newPart[v] = none
	}
	return cost >= 0
}

// partOf returns the part that a node has been joined to, or none if it is in none.
func (s *localSearch) partOf(v int) int {
	part := s.newPart[v]
	if part == none && s.holds[v] {
		if part = len(s.below); s.isBelow(v, s.top) {
			part = slices.IndexFunc(s.below, func(top int) bool { return s.isBelow(v, top) })
		}
	}
	for part != none && s.joined[part] != part {
		part = s.joined[part]
	}
	return part
}

// link buys the shortest path from a part to any other. It returns what is left of the budget, which is
// negative if that did not suffice.
func (s *localSearch) link(i int, budget float64) float64 {
	sources := append(s.sources[i], s.below[i])
	for k, first := len(sources)-1, len(sources)-1; k < len(sources) && len(sources)-first < maxLinkSources; k++ {
		sources = s.appendChildren(sources, sources[k])
	}
	s.sources[i] = sources
	s.paths.reset()
	s.paths.scanSources(sources, s.weight, budget)
	for v := s.paths.next(); v != none; v = s.paths.next() {
		switch other := s.partOf(v); other {
		case i:
		case none:
			s.paths.scan(v, s.weight, budget)
		default:
			s.joined[i], s.sources[other] = other, append(s.sources[other], sources...)
			s.touch(v)
			u := s.in.Tail(s.paths.via[v])
			for ; s.partOf(u) == none; u = s.in.Tail(s.paths.via[u]) {
				s.newPart[u], s.added, s.sources[other] = other, append(s.added, u), append(s.sources[other], u)
			}
			s.touch(u)
			return budget - s.paths.dist[v]
		}
	}
	return -1
}

// touch notes an end of a link, if it is in the tree.
func (s *localSearch) touch(v int) {
	if s.holds[v] {
		s.touched = append(s.touched, v)
	}
}
