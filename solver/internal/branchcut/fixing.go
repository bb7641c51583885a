package branchcut

import (
	"math"
	"slices"

	"example.com/hopnet/solver/internal/budget"
	"example.com/hopnet/solver/internal/master"
)

// fixing sets a column to 0 or 1, for the node that made it and all below.
type fixing struct {
	column int
	value  float64
	above  *fixing
}

// domains tracks which columns are fixed, for good or at the current node, and fixes more by their
// reduced costs.
type domains struct {
	formulation Formulation
	master      *master.Master
	bounds      *Bounds
	clock       *budget.Clock

	columns []int // the integer columns that are not fixed for good
	applied *fixing
	local   []bool // by column: fixed at the current node

	// The root's reduced costs are kept, to fix more whenever the incumbent improves.
	rootBound   float64
	rootReduced []float64
	rootCutoff  float64 // the cutoff that they were last applied under
}

func newDomains(f Formulation, bounds *Bounds, clock *budget.Clock) domains {
	m := f.Master()
	return domains{formulation: f, master: m, bounds: bounds, clock: clock, columns: f.Integers(), local: make([]bool, len(m.Point))}
}

// enter gives the master a node's fixings, and reports whether they agree with what has been fixed
// for good since.
func (d *domains) enter(fixings *fixing) bool {
	m := d.master
	for f := d.applied; f != nil; f = f.above {
		m.Restrict(f.column, m.Lower[f.column], m.Upper[f.column])
		d.local[f.column] = false
	}
	d.applied = nil
	if d.bounds.Cutoff() < d.rootCutoff {
		d.fixForGood()
	}
	for f := fixings; f != nil; f = f.above {
		if f.value < m.Lower[f.column] || f.value > m.Upper[f.column] {
			return false
		}
	}
	d.applied = fixings
	for f := fixings; f != nil; f = f.above {
		m.Restrict(f.column, f.value, f.value)
		d.local[f.column] = true
		d.clock.Spend(16)
	}
	return true
}

// fix sets a column at the current node, which at the root is for good.
func (d *domains) fix(col int, value float64, atRoot bool) {
	if atRoot {
		d.master.Fix(col, value, value)
		return
	}
	d.applied, d.local[col] = &fixing{col, value, d.applied}, true
	d.master.Restrict(col, value, value)
}

func (d *domains) isFree(col int) bool {
	return !d.local[col] && d.master.Lower[col] < d.master.Upper[col]
}

// fixByReducedCosts fixes the columns that cannot leave their bound without reaching the cutoff.
func (d *domains) fixByReducedCosts(bound float64, atRoot bool) {
	m := d.master
	d.clock.Spend(6 * len(d.columns))
	if atRoot {
		d.rootBound, d.rootReduced = bound, d.rootReduced[:0]
		for col := range m.Point {
			d.rootReduced = append(d.rootReduced, m.ReducedCost(col))
		}
		d.fixForGood()
		m.Shrink()
		return
	}
	for _, col := range d.columns {
		if reduced := m.ReducedCost(col); reduced != 0 && d.isFree(col) && d.bounds.Discards(bound+math.Abs(reduced)) {
			d.fix(col, nonbasicValue(reduced), false)
		}
	}
}

// nonbasicValue returns the bound at which a 0/1 column with this reduced cost stands.
func nonbasicValue(reducedCost float64) float64 {
	if reducedCost < 0 {
		return 1
	}
	return 0
}

// fixForGood applies the root's reduced costs under the current cutoff, while no fixing is applied.
// It also fixes the 0/1 columns that are not branched on.
func (d *domains) fixForGood() {
	m := d.master
	d.rootCutoff = d.bounds.Cutoff()
	for col, reduced := range d.rootReduced {
		if reduced != 0 && m.Lower[col] == 0 && m.Upper[col] == 1 && d.bounds.Discards(d.rootBound+math.Abs(reduced)) {
			m.Fix(col, nonbasicValue(reduced), nonbasicValue(reduced))
		}
	}
	d.formulation.Propagate()
	d.columns = slices.DeleteFunc(d.columns, func(col int) bool { return m.Lower[col] == m.Upper[col] })
}
