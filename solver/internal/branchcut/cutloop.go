package branchcut

import (
	"math"

	"example.com/hopnet/lpsimplex"
	"example.com/hopnet/solver/internal/master"
)

// tailingOff says when cutting at a fractional point gives way to branching: after warmUp rounds,
// once patience rounds in a row have each closed less than progress of the gap.
type tailingOff struct {
	warmUp, patience int
	progress         float64
	violation        float64 // the least that is worth a cut
}

var (
	// The root's first rounds only sketch the design, and may not move the bound at all.
	rootTailingOff = tailingOff{warmUp: 15, patience: 6, progress: 0.02, violation: 1e-4}
	nodeTailingOff = tailingOff{patience: 1, progress: 0.15, violation: 1e-3}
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

// cutLoop alternates solving and cutting until the node is closed, no cut is left, or the bound
// has stopped moving at a fractional point. It reports whether the last solve reached an optimum.
func (t *Tree) cutLoop(n *node) bool {
	m, rule := t.master, nodeTailingOff
	if t.atRoot() {
		rule = rootTailingOff
	}
	previous, stalls := math.Inf(-1), 0
	for round := 0; ; round++ {
		before := t.ownWork()
		status, bound := m.Solve(t.bounds.Cutoff())
		t.solving += t.ownWork() - before
		if bound > n.bound {
			n.bound = bound
		}
		if t.atRoot() {
			t.bounds.Raise(n.bound)
		}
		if status != lpsimplex.Optimal || n.bound >= t.bounds.Cutoff() || t.Stopped() {
			return false
		}
		t.domains.fixByReducedCosts(bound, t.atRoot())

		whole := t.whole()
		if stalls++; round < rule.warmUp || bound-previous > rule.progress*(t.bounds.Cutoff()-bound) {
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

func (t *Tree) findCuts(whole bool) {
	before, ratio := t.ownWork(), float64(t.separating)/float64(t.solving+1)
	costly, memory := ratio > costlySeparation && !t.atRoot(), shortMemory
	if costly {
		memory = longMemory
	}
	if t.master.Recall(memory) == 0 || !costly {
		t.formulation.Separate(Situation{AtRoot: t.atRoot(), Whole: whole, Cheap: ratio < cheapSeparation})
	}
	t.separating += t.ownWork() - before
}
