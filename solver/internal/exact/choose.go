package exact

import (
	"slices"

	"example.com/hopnet/solver/internal/model"
)

const (
	// targetsPerRoot is the ratio from which the forest is sure to repay its larger LP.
	targetsPerRoot = 5
	// plainTrial is how long the plain LP may branch before the forest is tried, in multiples of
	// the work of its root. Most instances that it suits are proven by then.
	plainTrial = 3
	// The race goes to the forest at once if its gap is below clearLead times the plain search's,
	// and after equal work if it is below narrowLead times. It closes a gap more slowly.
	clearLead  = 0.4
	narrowLead = 0.8
)

// chooseTree reduces the problem and returns the search to pursue, or nil if the run has finished.
func (r *run) chooseTree() *tree {
	s := reduce(r)
	switch {
	case s == nil:
		return nil
	case fitsLayers(s.Problem):
		if f := newLayered(r, s); f != nil {
			return newTree(r, f)
		}
		return nil
	case !slices.ContainsFunc(s.Demands, func(d model.Demand) bool { return d.K == 1 }):
		// Cuts that count K edges leave the forest nothing to add.
		return newTree(r, newGeneral(r, s, false, r.Design.Value))
	case hasFewRoots(s):
		return newTree(r, newGeneral(r, s, true, r.Design.Value))
	}
	return r.race(s)
}

func hasFewRoots(s *reduced) bool {
	groups, _ := findGroups(s.N, s.routes)
	roots, targets := map[int]bool{}, 0
	for _, g := range groups {
		for _, v := range g.anchors {
			roots[v] = true
		}
		targets += len(g.targets) - 1
	}
	return targets >= targetsPerRoot*len(roots)
}

// race starts a search without the forest and one with it, and returns the more promising.
//
// The forest makes each node several times dearer, and closes anything from none to all of the gap.
// Nothing cheap predicts which, so unless it leads clearly, both get twice the work of the
// forest's root before their bounds are compared.
func (r *run) race(s *reduced) *tree {
	scale, start := r.Design.Value, r.clock.Work()
	plainLP := newGeneral(r, s, false, scale)
	plain := newTree(r, plainLP)
	plain.search(0)
	rootCuts, rootGap := plainLP.Master.Save(), plain.gap()
	plain.search(r.clock.Work() + plainTrial*(r.clock.Work()-start))
	if plain.stopped() || plain.gap() < rootGap/2 {
		return plain
	}

	plainWork, start := r.clock.Work()-start, r.clock.Work()
	forestLP := newGeneral(r, s, true, scale)
	forestLP.Master.Inherit(plainLP.Master, rootCuts)
	forest := newTree(r, forestLP)
	forest.search(0)
	if forest.stopped() || forest.gap() < clearLead*plain.gap() {
		return forest
	}

	forestWork := r.clock.Work() - start
	plain.search(r.clock.Work() + 2*forestWork - plainWork)
	if plain.stopped() || plain.gap() < forest.gap() {
		return plain
	}
	forest.search(r.clock.Work() + forestWork)
	if forest.stopped() || forest.gap() < narrowLead*plain.gap() {
		return forest
	}
	return plain
}
