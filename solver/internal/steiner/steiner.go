// Package steiner solves the Steiner tree problem in graphs, and forests of few groups. docs/trees.md describes it.
//
// A branch and bound on the nodes (branch.go) shrinks each subproblem for as long as it can (subproblem.go):
// by reductions (reduce.go, degree.go), and by the bounds of dual ascent and of the directed cut LP
// (lagrangian.go) against the trees of a local search (localsearch.go, keypaths.go). Where few terminals are left,
// dynamic programming ends it (subsets.go). A forest is a choice among such trees (forest.go).
package steiner

import (
	"math/rand/v2"
	"slices"

	"example.com/hopnet/solver/internal/branchcut"
	"example.com/hopnet/solver/internal/budget"
	"example.com/hopnet/solver/internal/graph"
	"example.com/hopnet/solver/internal/model"
)

// Supports lists the features for which the reductions, the bounds and the moves are valid: none.
const Supports model.Features = 0

// Fits reports whether p asks for one tree: its demands are plain pairs that form one connected group.
func Fits(p *model.Problem) bool { return p.Features().Within(Supports) && len(groupsOf(p)) == 1 }

// New prepares the search for a problem that Fits, and finds a first design whatever the clock says. It
// passes each better design to adopt, which must record its value in bounds.
func New(p *model.Problem, bounds *branchcut.Bounds, clock *budget.Clock, seed uint64, adopt func(*model.Design)) *Search {
	terminal := terminalsOf(p.N, groupsOf(p))
	offer := func(edges []int) { adopt(designOf(p, terminal, edges, clock)) }
	return newSearch(instanceOf(p, terminal, clock), &run{bounds: bounds, clock: clock, rng: rand.New(rand.NewPCG(seed, 0)), offer: offer})
}

// instanceOf returns the problem of joining the terminals in p's network, or nil if that cannot be done.
func instanceOf(p *model.Problem, terminal []bool, clock *budget.Clock) *instance {
	d, origins := &draft{edges: make([]draftEdge, p.M()), terminal: slices.Clone(terminal), merged: graph.NewComponents(p.N)}, make([]edgeSet, p.M())
	for e, cost := range p.Cost {
		origins[e].edge = e
		if d.edges[e] = (draftEdge{u: p.U[e], v: p.V[e], cost: cost, origin: &origins[e]}); cost == 0 {
			d.contract(e)
		}
	}
	return d.finish(clock)
}
