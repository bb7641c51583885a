package steiner

import (
	"slices"

	"example.com/hopnet/solver/internal/bound"
)

// effort says how hard to work on a subproblem.
type effort struct {
	roots int // the dual ascents of each round
	// recombines looks for trees in parts of the graph, and relaxes goes on to the LP.
	recombines, relaxes bool
	// lastSubsetWork is what the dynamic program gets as the last resort before branching.
	lastSubsetWork int64
}

var (
	atRoot   = effort{roots: 4, recombines: true, relaxes: true, lastSubsetWork: 80_000_000}
	inBranch = effort{roots: 2, relaxes: true}
	inPart   = effort{roots: 2}
)

const (
	// A new round starts if the ascents have ruled out ascentGain of the edges, or the LP lpGain. The LP
	// gives way to one at once at lpRestart.
	ascentGain = 0.1
	lpGain     = 0.3
	lpRestart  = 0.7
	// Ahead of the LP, the dynamic program gets subsetWork for each edge.
	subsetWork = 1500
	// The LP's duals are turned into a bound after every separationsPerBound rounds of cuts.
	separationsPerBound = 5
	// The LP ends when lpPatience such bounds in a row have together closed less than lpProgress of the gap.
	lpPatience = 4
	lpProgress = 0.1
	// When the LP begins to stall, the arcs above recombinedValue join the trees' in a recombination.
	recombinedValue = 0.1
	// The LP's penalty is this quantile of the costs in a good tree, so that a few dear edges do not set it.
	penaltyQuantile = 0.3
)

// subproblem is an instance that shrinks in rounds. It keeps an optimal tree of the instance that it began
// with, unless the run's bounds have set that aside.
type subproblem struct {
	*run
	effort
	in *instance
	// lower bounds its trees, and others those of the other open branches.
	lower, others float64

	// The rest belongs to the round, and to its instance.
	trees    *population
	ruledOut []bool // by edge
	// The best ascent, and the arcs that are left from its root.
	arcs   *bound.Arborescence
	ascent bound.Ascent
	point  []float64 // the LP's, by arc
}

// solve reports whether the subproblem is done with, which it also is once the search has stopped.
func (s *subproblem) solve() bool {
	for ; s.in != nil; s.in = s.in.without(s.ruledOut, s.clock) {
		s.in = reduce(s.in, s.clock)
		switch {
		case s.solveSpanningTree() || s.ascend():
			return true
		case s.ruledOutShare() >= ascentGain:
		case s.trySubsets(subsetWork*int64(s.in.M())) || s.relaxes && s.relax():
			return true
		case s.ruledOutShare() < lpGain:
			return s.trySubsets(s.lastSubsetWork)
		}
	}
	return true
}

// raise takes a bound that leaves out the fixed cost, and reports whether the subproblem is done with.
func (s *subproblem) raise(lower float64) bool {
	if lower += s.in.fixedCost; lower > s.lower {
		s.lower = lower
		s.bounds.Raise(min(lower, s.others))
	}
	return s.done()
}

func (s *subproblem) done() bool { return s.stopped() || s.bounds.Discards(s.lower) }

// discards and cutoff leave out the fixed cost too.
func (s *subproblem) discards(lower float64) bool { return s.bounds.Discards(lower + s.in.fixedCost) }
func (s *subproblem) cutoff() float64             { return s.bounds.Cutoff() - s.in.fixedCost }

// solveSpanningTree solves an instance that has no Steiner node, and reports whether this is one.
func (s *subproblem) solveSpanningTree() bool {
	if len(s.in.terminals) < s.in.N {
		return false
	}
	t := newTree(s.in, s.clock)
	for _, v := range s.in.terminals {
		t.add(v)
	}
	if s.in.N > 0 {
		t.span()
	}
	s.submit(s.in, t.edges)
	s.bounds.Discards(s.in.value(t.edges))
	return true
}

// ascend starts a round with dual ascents from several roots, each of which guides a construction. Like the
// other steps, it reports whether the subproblem is done with.
func (s *subproblem) ascend() bool {
	in := s.in
	s.trees, s.ruledOut, s.ascent.Bound = newPopulation(in, s.run), make([]bool, in.M()), -1
	for _, i := range s.rng.Perm(len(in.terminals))[:min(s.roots, len(in.terminals))] {
		arcs := in.rootedAt(in.terminals[i])
		ascent := arcs.Ascend(s.rng.IntN(len(arcs.Terminals)), s.cutoff(), s.clock)
		if s.raise(ascent.Bound) {
			return true
		}
		if ascent.Bound > s.ascent.Bound {
			s.arcs, s.ascent = arcs, ascent
		}
		if s.trees.followAscent(arcs.Root, ascent.Reduced); s.done() {
			return true
		}
		s.ruleOut(arcs, ascent)
	}
	if s.recombines && s.ruledOutShare() < lpRestart {
		s.trees.recombine(func(int) bool { return false })
		s.trees.recombine(func(arc int) bool { return s.ascent.Reduced[arc] == 0 })
		s.ruleOut(s.arcs, s.ascent)
	}
	return s.done()
}

// ruleOut drops the arcs that an ascent shows to be too dear. An edge goes with its second arc.
func (s *subproblem) ruleOut(arcs *bound.Arborescence, ascent bound.Ascent) {
	arcs.DropDearArcs(ascent, s.discards, s.clock)
	for e := range s.ruledOut {
		s.ruledOut[e] = s.ruledOut[e] || arcs.Cost[2*e] == inf && arcs.Cost[2*e+1] == inf
	}
}

func (s *subproblem) ruledOutShare() float64 {
	count := 0
	for _, out := range s.ruledOut {
		if out {
			count++
		}
	}
	return float64(count) / float64(len(s.ruledOut))
}

func (s *subproblem) trySubsets(work int64) bool {
	if work == 0 || len(s.in.terminals) > maxSubsetTerminals {
		return false
	}
	var lower float64
	var tree []int
	s.clock.Within(work, func() { lower, tree = solveBySubsets(s.in, s.arcs, s.ascent, s.discards, s.clock) })
	if tree != nil {
		s.submit(s.in, tree)
	}
	return s.raise(lower)
}

// relax goes from the best ascent to the directed cut LP, whose points guide further constructions.
func (s *subproblem) relax() bool {
	costs, order := s.trees.describe()
	slices.Sort(costs)
	pool := newCutPool(s.arcs, s.ascent.Moats, s.clock)
	lp := newLagrangian(pool, costs[int(penaltyQuantile*float64(len(costs)))])
	cuts := newSeparator(pool, slices.DeleteFunc(order, func(v int) bool { return v == pool.Root }))
	s.point = lp.x
	for mark, stalls := s.ascent.Bound, 0; stalls < lpPatience && s.ruledOutShare() < lpRestart; stalls++ {
		for range separationsPerBound {
			lp.iterate()
			cuts.separate(lp.x, s.rng)
		}
		ascent := lp.certify(s.rng.IntN(len(pool.Terminals)), s.cutoff())
		if s.raise(ascent.Bound) {
			return true
		}
		if s.trees.followPoint(pool.Root, lp.x); stalls == 1 {
			s.trees.recombine(func(arc int) bool { return lp.x[arc] > recombinedValue })
		}
		if s.done() {
			return true
		}
		s.ruleOut(s.arcs, ascent)
		pool.tidy()
		if ascent.Bound-mark > lpProgress*(s.cutoff()-mark) {
			mark, stalls = ascent.Bound, -1
		}
	}
	return false
}
