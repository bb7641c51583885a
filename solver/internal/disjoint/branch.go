package disjoint

import (
	"math"
	"slices"

	"example.com/hopnet/solver/internal/graph"
	"example.com/hopnet/solver/internal/route"
)

// Conflict-based search: each of the K paths is the lightest that avoids its own list of banned
// units, so together they bound the total from below. Where a path shares a unit with another,
// either it alone may use that unit, or it does not use it.

const (
	// maxCandidates is how many conflicts are tried for branching, to find one that raises the bound.
	maxCandidates = 12
	// weightTolerance is the relative difference below which two totals count as equal.
	weightTolerance = 1e-12
)

// slot is one of the K paths, with the units that it must avoid.
type slot struct {
	limit  route.Limit
	banned []int
	// class is equal for slots with the same limit and bans, which are interchangeable.
	class  int
	path   []int
	weight float64
}

// subproblem is a node of the search tree.
type subproblem struct {
	slots []slot
	bound float64 // +Inf where a slot has no path
}

// brancher is the state of one search.
type brancher struct {
	*Search
	*Request
	toTargets route.Distances
	floor     float64 // the flow's bound on the total
	cutoff    float64
	best      [][]int
	total     float64
	classes   int

	edges []int
	saved []float64
}

func (s *Search) branchAndBound(r *Request, floor float64) ([][]int, float64) {
	var delay []float64
	if r.First.LimitsDelay() {
		delay = graph.PerArc(s.delay)
	}
	s.threats.SetDemand(r.Sources, r.Targets)
	b := &brancher{Search: s, Request: r, toTargets: route.Measure(s.g, r.Targets, delay, s.clock), floor: floor, cutoff: r.Bound, classes: 2}
	others := slot{limit: r.Others}
	b.route(&others)
	root := subproblem{slots: slices.Repeat([]slot{others}, r.K)}
	if r.First != r.Others {
		root.slots[0] = slot{limit: r.First, class: 1}
		b.route(&root.slots[0])
	}
	root.bound = root.slots[0].weight + float64(r.K-1)*others.weight
	b.explore(root)
	return b.best, b.total
}

func (b *brancher) closes(bound float64) bool {
	return max(bound, b.floor) >= b.cutoff || b.Any && b.best != nil || b.clock.Expired()
}

func (b *brancher) explore(node subproblem) {
	if b.closes(node.bound) {
		return
	}
	b.completeGreedily(node)
	conflicts := b.conflicts(pathsOf(node.slots))
	if len(conflicts) == 0 {
		b.offer(node.slots)
	}
	if len(conflicts) == 0 || b.closes(node.bound) {
		return
	}
	var best [2]subproblem
	for i, c := range conflicts[:min(len(conflicts), maxCandidates)] {
		children := b.split(node, c)
		if i == 0 || children[0].bound > best[0].bound || b.closes(children[1].bound) {
			best = children
		}
		// With one child closed there is no branching to pay for. At a root of interchangeable
		// slots that is true of every conflict.
		if b.closes(children[1].bound) {
			break
		}
	}
	b.explore(best[0])
	b.explore(best[1])
}

// split returns the two children of a conflict, the one with the lower bound first.
func (b *brancher) split(node subproblem, c conflict) [2]subproblem {
	class := node.slots[c.path].class
	reserved := b.ban(node, c.unit, func(i int) bool { return i != c.path })
	reserved.slots[c.path].class = b.classes
	b.classes++
	// If another slot of the class used the unit, it could trade places with this one. And where
	// the class is everything, the first child holds all that the second would.
	avoided := subproblem{bound: math.Inf(1)}
	if slices.ContainsFunc(node.slots, func(s slot) bool { return s.class != class }) {
		avoided = b.ban(node, c.unit, func(i int) bool { return node.slots[i].class == class })
	}
	if avoided.bound < reserved.bound {
		return [2]subproblem{avoided, reserved}
	}
	return [2]subproblem{reserved, avoided}
}

// ban returns a copy of the node in which the selected slots avoid a unit.
func (b *brancher) ban(node subproblem, unit int, selected func(slot int) bool) subproblem {
	child := subproblem{slots: slices.Clone(node.slots)}
	for i := range child.slots {
		s := &child.slots[i]
		if selected(i) {
			s.banned = append(slices.Clip(s.banned), unit)
			if slices.ContainsFunc(s.path, func(e int) bool { return b.threats.Hits(unit, e) }) {
				b.route(s)
			}
		}
		child.bound += s.weight
	}
	b.clock.Spend(40 * len(child.slots))
	return child
}

// completeGreedily keeps the node's first path, and routes each later one around those before it.
func (b *brancher) completeGreedily(node subproblem) {
	slots := slices.Clone(node.slots)
	var taken []int
	for i := 1; i < len(slots); i++ {
		taken = b.threats.AppendThreats(taken, slots[i-1].path)
		slots[i].banned = slices.Concat(slots[i].banned, taken)
		if b.route(&slots[i]); slots[i].path == nil {
			return
		}
	}
	b.offer(slots)
}

func (b *brancher) offer(slots []slot) {
	total := 0.0
	for _, s := range slots {
		total += s.weight
	}
	if total < b.cutoff {
		b.best, b.total, b.cutoff = pathsOf(slots), total, total*(1-weightTolerance)
	}
}

// route gives a slot its lightest path.
func (b *brancher) route(s *slot) {
	b.edges, b.saved = b.edges[:0], b.saved[:0]
	for _, unit := range s.banned {
		b.edges = b.threats.AppendEdges(b.edges, unit)
	}
	for _, e := range b.edges {
		b.saved = append(b.saved, b.Weight[2*e])
		b.Weight[2*e], b.Weight[2*e+1] = math.Inf(1), math.Inf(1)
	}
	query := route.Query{From: b.Sources, To: b.toTargets, Limit: s.limit}
	weight, found := b.paths.Shortest(b.g, b.Weight, &query, b.cutoff)
	if s.weight, s.path = weight, nil; found != route.NoPath {
		s.path = b.paths.Edges(found, nil)
		slices.Reverse(s.path)
	}
	for i, e := range slices.Backward(b.edges) {
		b.Weight[2*e], b.Weight[2*e+1] = b.saved[i], b.saved[i]
	}
	b.clock.Spend(50 + 6*len(b.edges))
}

func pathsOf(slots []slot) [][]int {
	paths := make([][]int, len(slots))
	for i, s := range slots {
		paths[i] = s.path
	}
	return paths
}
