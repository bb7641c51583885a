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

// Cut is the inequality Terms·x ≥ Lower.
type Cut struct {
	terms  []Term
	lower  float64
	key    uint64
	idle   int  // solves for which it has been slack in the LP, or scans it has passed in the pool
	inLP   bool // or waiting to enter it
	pooled bool
	saved  bool // in some Start
}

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
	permanent int
	fixedRows [][]Term
	rows      []*Cut
	pending   []*Cut
	pool      []*Cut
	known     map[uint64]*Cut // the cuts of rows, pending and pool
	basis     lpsimplex.Basis
}

// Exact is the Tolerance at which a point with no cuts counts as feasible.
const Exact = 2e-8

// New returns an empty Master that charges its work to clock.
func New(clock *budget.Clock) *Master {
	return &Master{clock: clock, Tolerance: Exact, known: map[uint64]*Cut{}}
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
	m.permanent = m.addRow(lower, upper, terms) + 1
	m.fixedRows = append(m.fixedRows, append([]Term{}, terms...))
}

func (m *Master) addRow(lower, upper float64, terms []Term) int {
	m.scratch = m.scratch[:0]
	for _, t := range terms {
		if !m.vanishes(t.Index) {
			m.scratch = append(m.scratch, Term{Index: m.place[t.Index], Value: t.Value})
		}
	}
	m.clock.Spend(30 + 12*len(terms))
	return m.lp.AddRow(lower, upper, m.scratch)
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

const dropped = -1

// Shrink takes the columns fixed at zero out of the LP, if there are enough to make pivots faster.
// Every Start saved before is void.
func (m *Master) Shrink() {
	idle := 0
	for _, col := range m.columns {
		if m.vanishes(col) {
			idle++
		}
	}
	if idle*8 < len(m.columns) {
		return
	}
	m.lp.RemoveColumns(func(j int) bool {
		if m.vanishes(m.columns[j]) {
			m.place[m.columns[j]], m.Point[m.columns[j]] = dropped, 0
		}
		return m.place[m.columns[j]] == dropped
	})
	m.columns = slices.DeleteFunc(m.columns, func(col int) bool { return m.place[col] == dropped })
	for j, col := range m.columns {
		m.place[col] = j
	}
	removed := 0
	m.lp.RemoveRows(func(row int) bool {
		empty := row < m.permanent && !slices.ContainsFunc(m.fixedRows[row], func(t Term) bool { return !m.vanishes(t.Index) })
		if empty && m.fixedRows[row] != nil {
			m.fixedRows[row] = nil
			removed++
			return true
		}
		return false
	})
	m.fixedRows = slices.DeleteFunc(m.fixedRows, func(terms []Term) bool { return terms == nil })
	m.permanent -= removed
}

// Spend charges the simplex's work to the clock.
func (m *Master) Spend(work int) bool {
	if m.Pause != nil {
		m.Pause()
	}
	return m.clock.Spend(work)
}

func (m *Master) Stats() (int, int, int) { return m.lp.Rows(), m.lp.Columns(), m.lp.Pivots() }

// Violation returns by how much Point falls short of terms·x ≥ lower.
func (m *Master) Violation(terms []Term, lower float64) float64 {
	point := m.Point
	for ; len(terms) >= 4; terms = terms[4:] {
		lower -= terms[0].Value*point[terms[0].Index] + terms[1].Value*point[terms[1].Index] +
			terms[2].Value*point[terms[2].Index] + terms[3].Value*point[terms[3].Index]
	}
	for _, t := range terms {
		lower -= t.Value * point[t.Index]
	}
	return lower
}

// Cut queues terms·x ≥ lower for the next solve if Point violates it and the LP lacks it, and
// reports whether it did. The terms are copied.
func (m *Master) Cut(terms []Term, lower float64) bool {
	return m.Violation(terms, lower) > m.Tolerance && m.Impose(terms, lower)
}

// Impose is Cut without the test for violation.
func (m *Master) Impose(terms []Term, lower float64) bool {
	m.clock.Spend(20 + 8*len(terms))
	key, live := mix(0, lower), 0
	for _, t := range terms {
		if !m.vanishes(t.Index) {
			key += mix(t.Index+1, t.Value) // A sum, so that the order of the terms does not matter.
			live++
		}
	}
	c := m.known[key]
	if c == nil {
		c = &Cut{terms: make([]Term, 0, live), lower: lower, key: key}
		for _, t := range terms {
			if !m.vanishes(t.Index) {
				c.terms = append(c.terms, t)
			}
		}
		m.known[key] = c
		m.Added++
	}
	return m.queue(c)
}

func (m *Master) vanishes(col int) bool { return m.Upper[col] == 0 && m.Lower[col] == 0 }

// mix hashes an index and a value, ignoring the value's last twelve bits.
func mix(index int, value float64) uint64 {
	h := (math.Float64bits(value)+1<<11)>>12 ^ uint64(index)*0x9e3779b97f4a7c15
	h = (h ^ h>>31) * 0xbf58476d1ce4e5b9
	h = (h ^ h>>29) * 0x94d049bb133111eb
	return h ^ h>>32
}

func (m *Master) queue(c *Cut) bool {
	if c.inLP {
		return false
	}
	c.inLP, c.idle = true, 0
	m.pending = append(m.pending, c)
	return true
}

// Pending returns the number of cuts queued since the last solve.
func (m *Master) Pending() int { return len(m.pending) }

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
		if c.idle++; m.basis.Rows[m.permanent+i] != lpsimplex.Basic {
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

// Purge moves the cuts that have been slack for age solves to the pool. Since that costs a new
// factorisation, it waits until they make up a fair share of the rows.
func (m *Master) Purge(age int) {
	stale := 0
	for _, c := range m.rows {
		if c.idle >= age {
			stale++
		}
	}
	if stale >= 8+(m.permanent+len(m.rows))/6 {
		m.remove(func(c *Cut) bool { return c.idle >= age })
	}
}

// remove moves the slack cuts that drop selects to the pool.
func (m *Master) remove(drop func(*Cut) bool) {
	m.lp.RemoveRows(func(row int) bool {
		if row < m.permanent || !drop(m.rows[row-m.permanent]) {
			return false
		}
		m.rows[row-m.permanent].inLP = false
		return true
	})
	m.rows = slices.DeleteFunc(m.rows, func(c *Cut) bool {
		if !c.inLP {
			if c.idle = 0; !c.pooled {
				c.pooled, m.pool = true, append(m.pool, c)
			}
		}
		return !c.inLP
	})
}

// Recall queues the pooled cuts that Point violates, and forgets those that have passed
// patience such scans. It returns how many it queued.
func (m *Master) Recall(patience int) int {
	before, work := len(m.pending), 0
	m.pool = slices.DeleteFunc(m.pool, func(c *Cut) bool {
		if !c.inLP {
			work += 8 + len(c.terms)
			if m.Violation(c.terms, c.lower) > m.Tolerance {
				m.queue(c)
			} else if c.idle++; c.idle <= patience {
				return false
			} else if m.known[c.key] == c {
				delete(m.known, c.key)
			}
		}
		c.pooled = false
		return true
	})
	m.clock.Spend(work)
	return len(m.pending) - before
}
