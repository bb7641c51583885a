package exact

import (
	"math"
	"slices"
)

// fixing pins a column to 0 or 1, for the node that made it and all below.
type fixing struct {
	column int
	value  float64
	above  *fixing
}

// resumeAge is how many solves a cut may have been slack and stay in the LP on a jump to a node.
const resumeAge = 2

// enter gives the master a node's bounds and basis, and reports whether those bounds agree with
// what has been fixed for good since.
func (t *tree) enter(n *node) bool {
	m := t.master
	for f := t.applied; f != nil; f = f.above {
		m.Restrict(f.column, m.Lower[f.column], m.Upper[f.column])
		t.pinned[f.column] = false
	}
	t.applied = nil
	if t.cutoff < t.rootCutoff {
		t.fixForGood()
	}
	for f := n.fixings; f != nil; f = f.above {
		if f.value < m.Lower[f.column] || f.value > m.Upper[f.column] {
			return false
		}
	}
	t.applied = n.fixings
	for f := n.fixings; f != nil; f = f.above {
		m.Restrict(f.column, f.value, f.value)
		t.pinned[f.column] = true
		t.clock.Spend(16)
	}
	if n.start != nil {
		m.Resume(n.start, resumeAge)
	}
	return true
}

// pin fixes a column at the current node.
func (t *tree) pin(col int, value float64) {
	if t.atRoot() {
		t.master.Fix(col, value, value)
		return
	}
	t.applied = &fixing{col, value, t.applied}
	t.pinned[col] = true
	t.master.Restrict(col, value, value)
}

func (t *tree) isFree(col int) bool {
	return !t.pinned[col] && t.master.Lower[col] < t.master.Upper[col]
}

// fixByReducedCosts pins the columns that cannot leave their bound without reaching the cutoff.
// The root's reduced costs are kept, to fix more whenever the incumbent improves.
func (t *tree) fixByReducedCosts(bound float64) {
	m := t.master
	t.clock.Spend(6 * len(t.columns))
	if t.atRoot() {
		t.rootBound, t.rootReduced = bound, t.rootReduced[:0]
		for col := range m.Point {
			t.rootReduced = append(t.rootReduced, m.ReducedCost(col))
		}
		t.fixForGood()
		m.Shrink()
		return
	}
	for _, col := range t.columns {
		if d := m.ReducedCost(col); d != 0 && t.isFree(col) && t.discards(bound+math.Abs(d)) {
			t.pin(col, restingValue(d))
		}
	}
}

func restingValue(reducedCost float64) float64 {
	if reducedCost < 0 {
		return 1
	}
	return 0
}

// fixForGood applies the root's reduced costs under the current cutoff, while nothing is pinned.
// Every column between 0 and 1 is whole in a design, also those that are not branched on.
func (t *tree) fixForGood() {
	m := t.master
	t.rootCutoff = t.cutoff
	for col, d := range t.rootReduced {
		if d != 0 && m.Lower[col] == 0 && m.Upper[col] == 1 && t.discards(t.rootBound+math.Abs(d)) {
			m.Fix(col, restingValue(d), restingValue(d))
		}
	}
	t.propagate()
	t.columns = slices.DeleteFunc(t.columns, func(col int) bool { return m.Lower[col] == m.Upper[col] })
}
