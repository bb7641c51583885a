package auto

import (
	"example.com/hopnet/solver/internal/branchcut"
	"example.com/hopnet/solver/internal/formulation"
	"example.com/hopnet/solver/internal/presolve"
)

const (
	// terminalsPerRoot is the ratio from which the forest is sure to repay its larger LP.
	terminalsPerRoot = 5
	// plainTrial is how long the plain LP may branch before the forest is tried, in multiples of
	// the work of its root. Most instances that it suits are proven by then, or have halved their gap.
	plainTrial = 3
	// The race goes to the forest at once if its gap is below clearLead times the plain search's,
	// and after equal work if it is below narrowLead times. It closes a gap more slowly.
	clearLead  = 0.4
	narrowLead = 0.8
)

// chooseTree reduces the problem and returns the search to pursue, or nil if the run has finished.
func (r *run) chooseTree() *branchcut.Tree {
	s, ok := r.reduce()
	switch value := r.bounds.Upper(); {
	case !ok:
		return nil
	case formulation.FitsLayers(s.Problem):
		return r.newTree(formulation.NewLayered(s))
	case !formulation.ForestMayPay(s.Problem):
		return r.newTree(formulation.NewPlain(s, value))
	case formulation.TerminalsPerRoot(s.Problem) >= terminalsPerRoot:
		return r.newTree(formulation.NewForest(s, value))
	}
	return r.race(s)
}

// reduce reports false if the clock expires.
func (r *run) reduce() (formulation.Setting, bool) {
	reduced := presolve.Edges(r.problem.Problem, r.bounds.Discards, r.clock)
	return formulation.Setting{
		Reduced: reduced, Bounds: r.bounds, Clock: r.clock, Duals: r.duals, Round: r.primal.round, Interleave: r.primal.interleave,
	}, reduced != nil
}

// newTree returns nil for a nil formulation.
func (r *run) newTree(f formulation.Formulation) *branchcut.Tree {
	if f == nil {
		return nil
	}
	return branchcut.NewTree(f, pointHeuristics{r.primal, f}, r.bounds, r.clock)
}

// race starts a search without the forest and one with it, and returns the more promising.
//
// The forest makes each node several times dearer, and closes anything from none to all of the gap.
// Nothing cheap predicts which, so unless it leads clearly, both get twice the work of the
// forest's root before their bounds are compared.
func (r *run) race(s formulation.Setting) *branchcut.Tree {
	scale, start := r.bounds.Upper(), r.clock.Work()
	plainLP := formulation.NewPlain(s, scale)
	if plainLP == nil {
		return nil
	}
	plain := r.newTree(plainLP)
	plain.Search(0)
	rootCuts, rootGap := plainLP.Master().Save(), plain.Gap()
	plain.Search(r.clock.Work() + plainTrial*(r.clock.Work()-start))
	if plain.Stopped() || plain.Gap() < rootGap/2 {
		return plain
	}

	plainWork, start := r.clock.Work()-start, r.clock.Work()
	forestLP := formulation.NewForest(s, scale)
	if forestLP == nil {
		return nil
	}
	forestLP.Master().Inherit(plainLP.Master(), rootCuts)
	forest := r.newTree(forestLP)
	forest.Search(0)
	if forest.Stopped() || forest.Gap() < clearLead*plain.Gap() {
		return forest
	}

	forestWork := r.clock.Work() - start
	plain.Search(r.clock.Work() + 2*forestWork - plainWork)
	if plain.Stopped() || plain.Gap() < forest.Gap() {
		return plain
	}
	forest.Search(r.clock.Work() + forestWork)
	if forest.Stopped() || forest.Gap() < narrowLead*plain.Gap() {
		return forest
	}
	return plain
}
