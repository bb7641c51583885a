package exact

import (
	"math"

	"example.com/hopnet/lpsimplex"
	"example.com/hopnet/solver/internal/master"
)

// persistence says when cutting at a fractional point gives way to branching: after warmUp rounds,
// once patience rounds in a row have each closed less than progress of the gap.
type persistence struct {
	warmUp, patience int
	progress         float64
	violation        float64 // the least that is worth a cut
}

var (
	// The root's first rounds only sketch the design, and may not move the bound at all.
	rootPersistence = persistence{warmUp: 15, patience: 6, progress: 0.02, violation: 1e-4}
	nodePersistence = persistence{patience: 1, progress: 0.15, violation: 1e-3}
)

const (
	// cutAge is how many solves a cut may stay slack in the LP.
	cutAge = 3
	// Separation is cheap below cheapSeparation times the simplex's work, and costly above
	// costlySeparation times. Then the pool is kept far longer and asked first.
	cheapSeparation  = 0.4
	costlySeparation = 0.7
	shortMemory      = 5
	longMemory       = 1000
)

// tighten alternates solving and cutting until the node is closed, no cut is left, or the bound
// has stopped moving at a fractional point. It reports whether the last solve reached an optimum.
func (t *tree) tighten(n *node) bool {
	m, rule := t.master, nodePersistence
	if t.atRoot() {
		rule = rootPersistence
	}
	previous, stalls := math.Inf(-1), 0
	for round := 0; ; round++ {
		before := t.proofWork()
		status, bound := m.Solve(t.cutoff)
		t.solving += t.proofWork() - before
		if bound > n.bound {
			n.bound = bound
		}
		if t.atRoot() {
			t.raise(n.bound)
		}
		if status != lpsimplex.Optimal || n.bound >= t.cutoff || t.stopped() {
			return false
		}
		t.fixByReducedCosts(bound)

		whole := t.whole()
		if stalls++; round < rule.warmUp || bound-previous > rule.progress*(t.cutoff-bound) {
			stalls = 0
		}
		if !whole && stalls >= rule.patience {
			return true
		}
		if bound > previous+boundNoise*t.scale {
			m.Purge(cutAge) // Only then, so that the loop cannot cycle.
		}
		previous = bound
		if m.Tolerance = rule.violation; whole {
			m.Tolerance = master.Exact
		}
		if t.findCuts(whole); m.Pending() == 0 {
			return !t.clock.Expired()
		}
	}
}

func (t *tree) findCuts(whole bool) {
	before, ratio := t.proofWork(), float64(t.separating)/float64(t.solving+1)
	costly, memory := ratio > costlySeparation && !t.atRoot(), shortMemory
	if costly {
		memory = longMemory
	}
	if t.master.Recall(memory) == 0 || !costly {
		t.separate(situation{atRoot: t.atRoot(), whole: whole, cheap: ratio < cheapSeparation})
	}
	t.separating += t.proofWork() - before
}
