package steiner

import (
	"math/rand/v2"
	"slices"

	"example.com/hopnet/solver/internal/branchcut"
	"example.com/hopnet/solver/internal/budget"
)

const (
	// Once the open branches hold depthFirstSize edges the search takes the newest, and from maxOpenSize
	// on it makes no more of them.
	depthFirstSize = 2_000_000
	maxOpenSize    = 3_000_000
	// leastDoubt ranks by their weight the nodes about which the LP has none.
	leastDoubt = 1e-3
	// valueNoise is the relative difference below which two trees count as equally good.
	valueNoise = 1e-13
)

// run is what the parts of a search share.
type run struct {
	bounds *branchcut.Bounds
	clock  *budget.Clock
	rng    *rand.Rand
	// offer takes a tree that beats the incumbent, as edges of the problem, and tells bounds.
	offer func(edges []int)
	// heuristicOff withholds the local search's trees, so that a test sees a lost optimum.
	heuristicOff bool
}

func (r *run) stopped() bool { return r.bounds.Closed() || r.clock.Expired() }

func (r *run) submit(in *instance, tree []int) {
	if in.value(tree) < r.bounds.Upper()*(1-valueNoise) {
		r.offer(in.lift(tree))
	}
}

// branch is the trees of an instance that hold a node, or those that do not. With no node it is all.
type branch struct {
	in    *instance
	node  int
	holds bool
	lower float64
}

func (b branch) instance(clock *budget.Clock) *instance {
	if b.node == none {
		return b.in
	}
	d := b.in.edit()
	if d.terminal[b.node] = b.holds; !b.holds {
		for _, a := range b.in.Out(b.node) {
			d.delete(a.Edge())
		}
	}
	return d.finish(clock)
}

// Search is a resumable branch and bound, best bound first.
type Search struct {
	*run
	open []branch
}

// newSearch starts from the paths of the terminals' spanning tree, which cost at most twice the optimum.
func newSearch(in *instance, r *run) *Search {
	_, onPath := newVoronoi(in, r.clock).spanningTree()
	var tree []int
	for e := range onPath {
		if onPath[e] {
			tree = append(tree, e)
		}
	}
	r.submit(in, tree)
	return &Search{run: r, open: []branch{{in: in, node: none}}}
}

// Run searches until there is a proof or the clock expires, or else until its work has reached until
// between two branches.
func (s *Search) Run(until int64) {
	for !s.stopped() && s.clock.Work() < until {
		b, others, size := s.pop()
		if !s.bounds.Discards(b.lower) {
			sub := &subproblem{run: s.run, in: b.instance(s.clock), lower: b.lower, others: others, effort: inBranch}
			if b.node == none {
				sub.effort = atRoot
			}
			if !sub.solve() {
				if size < maxOpenSize {
					v := sub.branchingNode()
					s.open = append(s.open, branch{sub.in, v, false, sub.lower}, branch{sub.in, v, true, sub.lower})
				} else {
					s.open = append(s.open, branch{in: sub.in, node: none, lower: sub.lower})
				}
				continue
			}
		}
		if !s.clock.Expired() {
			s.bounds.Raise(others)
		}
	}
}

// pop returns the next branch, and the least bound and the edges of the others.
func (s *Search) pop() (next branch, others float64, size int) {
	best := 0
	for i, b := range s.open {
		if size += b.in.M(); b.lower <= s.open[best].lower || size > depthFirstSize {
			best = i
		}
	}
	next, others = s.open[best], inf
	s.open = slices.Delete(s.open, best, best+1)
	for _, b := range s.open {
		others = min(others, b.lower)
	}
	s.clock.Spend(3 * len(s.open))
	return next, others, size - next.in.M()
}

// branchingNode returns the Steiner node whose use by the LP is most in doubt, and weighs most.
func (s *subproblem) branchingNode() int {
	best, bestScore := none, -1.0
	for v := range s.in.N {
		inflow, weight := 0.0, 0.0
		for _, a := range s.in.Out(v) {
			inflow += s.point[a.ID^1]
			weight += (s.point[a.ID] + s.point[a.ID^1]) * s.in.cost[a.Edge()]
		}
		if score := max(leastDoubt, min(inflow, 1-inflow)) * weight; !s.in.terminal[v] && score > bestScore {
			best, bestScore = v, score
		}
	}
	return best
}
