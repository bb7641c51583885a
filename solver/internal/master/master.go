// Package master keeps the LP of a cutting-plane method: its columns, the cuts now in it, and a
// pool of cuts that went slack and may be needed again.
package master

import (
	"math"
	"slices"

	"example.com/hopnet/lpsimplex"
	"example.com/hopnet/solver/internal/budget"
)

// Term is a column and its coefficient.
type Term = lpsimplex.Term

// Master is an LP whose permanent rows come first and whose other rows are cuts.
type Master struct {
	// Point is the value of each column at the last solve.
	Point []float64
	// Cost, Lower and Upper are each column's cost and its bounds outside any branch.
	Cost, Lower, Upper []float64
	// Constant is added to the objective.
	Constant float64
	// Tolerance is the least violation that makes a cut worth adding.
	Tolerance float64
	// Added counts the cuts ever made.
	Added int

	// Pause, if set, is called between pivots, so that other work can share the time.
	Pause func()

	lp        lpsimplex.LP
	place     []int // by column: its index in lp, or dropped
	columns   []int // the inverse of place
	scratch   []Term
	clock     *budget.Clock
	permanent [][]Term // the terms of the permanent rows
	rows      []*cut
	pending   []*cut
	pool      []*cut
	known     map[uint64]*cut // the cuts of rows, pending and pool
	basis     lpsimplex.Basis
}

// Exact is the Tolerance at which a point with no cuts counts as feasible.
const Exact = 2e-8

// New returns an empty Master that charges its work to clock.
func New(clock *budget.Clock) *Master {
	return &Master{clock: clock, Tolerance: Exact, known: map[uint64]*cut{}}
}

// AddColumn adds a variable with finite bounds and returns its index.
func (m *Master) AddColumn(cost, lower, upper float64) int {
	m.Cost, m.Lower, m.Upper = append(m.Cost, cost), append(m.Lower, lower), append(m.Upper, upper)
	m.Point = append(m.Point, lower)
	m.place, m.columns = append(m.place, m.lp.AddColumn(cost, lower, upper, nil)), append(m.columns, len(m.place))
	m.clock.Spend(40)
	return len(m.place) - 1
}

// AddRow adds a permanent row. All come before the first cut.
func (m *Master) AddRow(lower, upper float64, terms []Term) {
	m.addRow(lower, upper, terms)
	m.permanent = append(m.permanent, slices.Clone(terms))
}

func (m *Master) addRow(lower, upper float64, terms []Term) {
	m.scratch = m.scratch[:0]
	for _, t := range terms {
		if !m.vanishes(t.Index) {
			m.scratch = append(m.scratch, Term{Index: m.place[t.Index], Value: t.Value})
		}
	}
	m.clock.Spend(30 + 12*len(terms))
	m.lp.AddRow(lower, upper, m.scratch)
}

// Fix sets a column's bounds for good.
func (m *Master) Fix(col int, lower, upper float64) {
	m.Lower[col], m.Upper[col] = lower, upper
	m.Restrict(col, lower, upper)
}

// Restrict sets a column's bounds for the branch at hand.
func (m *Master) Restrict(col int, lower, upper float64) {
	if m.place[col] != dropped {
		m.lp.SetBounds(m.place[col], lower, upper)
	}
}

// ReducedCost returns a column's reduced cost at the last solve.
func (m *Master) ReducedCost(col int) float64 {
	if m.place[col] == dropped {
		return 0
	}
	return m.lp.ReducedCost(m.place[col])
}

// Spend charges the simplex's work to the clock.
func (m *Master) Spend(work int) bool {
	if m.Pause != nil {
		m.Pause()
	}
	return m.clock.Spend(work)
}

// Solve adds the queued cuts and optimises, stopping early once the bound reaches cutoff.
// It returns the status and a lower bound that is valid whatever the status.
func (m *Master) Solve(cutoff float64) (lpsimplex.Status, float64) {
	m.flush()
	status := m.lp.Solve(m.limits(cutoff, 0))
	for j, col := range m.columns {
		m.Point[col] = m.lp.Value(j)
	}
	m.lp.Basis(&m.basis)
	for i, c := range m.rows {
		if c.idle++; m.basis.Rows[len(m.permanent)+i] != lpsimplex.Basic {
			c.idle = 0
		}
	}
	m.clock.Spend(4*len(m.columns) + 4*len(m.rows))
	return status, m.lp.Bound() + m.Constant
}

func (m *Master) flush() {
	for _, c := range m.pending {
		m.addRow(c.lower, math.Inf(1), c.terms)
	}
	m.rows, m.pending = append(m.rows, m.pending...), m.pending[:0]
}

func (m *Master) limits(cutoff float64, pivots int) lpsimplex.Limits {
	return lpsimplex.Limits{Pivots: pivots, Cutoff: cutoff - m.Constant, UseCutoff: true, Budget: m}
}

// Probe returns a lower bound on the LP with a column fixed at value, from at most so many pivots.
func (m *Master) Probe(col int, value, cutoff float64, pivots int) float64 {
	return m.lp.Probe(m.place[col], value, value, m.limits(cutoff, pivots)) + m.Constant
}
