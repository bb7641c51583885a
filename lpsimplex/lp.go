// Package lpsimplex solves sparse linear programs
//
//	minimise c·x  subject to  rowLower ≤ A·x ≤ rowUpper,  lower ≤ x ≤ upper
//
// with a bounded-variable revised simplex method, primal and dual. It is built for cutting planes,
// column generation and branching: adding or removing rows and columns and changing bounds or
// costs all keep the basis, and a re-solve allocates nothing once the buffers have grown.
//
// Internally each row i has a logical variable s(i) = A(i)·x that carries the row's bounds, so the
// system is [A −I]·v = 0 over one list of variables. B is the matrix of the basic columns, y the
// duals and d = c − Aᵀy the reduced costs. A position is a place in the basis.
package lpsimplex

import (
	"fmt"
	"math"
)

// Term is a coefficient of a row or column, with the index of the column or row it lies in.
type Term struct {
	Index int
	Value float64
}

// variable is a structural or logical column, in scaled units.
type variable struct {
	x            float64
	lo, up       float64 // working bounds, wider than the true ones while perturbed
	weight       float64 // steepest-edge weight while basic, devex weight otherwise
	workCost     float64 // the cost, plus any shift or perturbation
	cost         float64
	lower, upper float64
	scale        float64 // the user's value is x·scale
	position     int     // in the basis, or nonbasic
	unweighed    bool    // basic, with a weight that is only a guess
	atUpper      bool    // for a nonbasic variable, which bound it prefers
}

const nonbasic = -1

// LP is a linear program and its current basis. The zero value is an empty program.
// An LP is not safe for concurrent use.
type LP struct {
	// The program.
	vars      []variable
	cols      [][]Term // by variable; indices are rows
	rows      [][]Term // by row; indices are variables, the row's logical first
	colVar    []int
	rowVar    []int
	costScale float64 // the user's costs are the stored ones times this; 0 until the first solve
	err       error

	// The basis and what follows from it.
	head        []int // the variable at each position
	lu          factor
	y, d        []float64
	dir         []float64 // +1 where a nonbasic variable can rise, −1 where it can fall, else 0
	factored    bool
	primalFresh bool // basic values match the nonbasic ones
	dualFresh   bool // y and d match the working costs
	shifted     bool // some working cost differs from the true one
	widened     bool // some working bound differs from the true one
	disproved   bool // the last solve proved infeasibility

	// One solve.
	run     run
	scratch scratch
	saved   snapshot
	pivots  int
	random  uint64
}

// Rows returns the number of rows.
func (lp *LP) Rows() int { return len(lp.rows) }

// Columns returns the number of columns.
func (lp *LP) Columns() int { return len(lp.colVar) }

// Err returns the first invalid argument given to any method. Solve returns Invalid after one.
func (lp *LP) Err() error { return lp.err }

// Reset empties the program and keeps its memory.
func (lp *LP) Reset() {
	lp.vars, lp.cols, lp.rows = lp.vars[:0], lp.cols[:0], lp.rows[:0]
	lp.colVar, lp.rowVar, lp.head = lp.colVar[:0], lp.rowVar[:0], lp.head[:0]
	lp.y, lp.d, lp.dir = lp.y[:0], lp.d[:0], lp.dir[:0]
	lp.costScale, lp.err = 0, nil
	lp.factored, lp.primalFresh, lp.dualFresh, lp.disproved = false, false, false, false
}

// AddColumn adds a variable with the given coefficients in existing rows, and returns its index.
// Bounds may be infinite. Terms with the same index add up.
func (lp *LP) AddColumn(cost, lower, upper float64, terms []Term) int {
	col := len(lp.colVar)
	if !lp.validBounds("column", col, lower, upper) || !lp.validCost(col, cost) ||
		!lp.validTerms("column", col, terms, len(lp.rows)) {
		cost, lower, upper, terms = 0, 0, 0, nil
	}
	if lp.costScale != 0 {
		cost /= lp.costScale
	}
	j := lp.addVariable(variable{cost: cost, lower: lower, upper: upper, scale: 1, position: nonbasic})
	lp.colVar = append(lp.colVar, j)
	lp.d[j] = cost
	for _, t := range terms {
		value := t.Value / lp.vars[lp.rowVar[t.Index]].scale
		lp.addEntry(t.Index, j, value)
		lp.d[j] -= lp.y[t.Index] * value
	}
	lp.park(j)
	return col
}

// AddRow adds the constraint lower ≤ terms·x ≤ upper over existing columns, and returns its index.
// Bounds may be infinite. Terms with the same index add up.
func (lp *LP) AddRow(lower, upper float64, terms []Term) int {
	i := len(lp.rows)
	if !lp.validBounds("row", i, lower, upper) || !lp.validTerms("row", i, terms, len(lp.colVar)) {
		lower, upper, terms = 0, 0, nil
	}
	largest := 0.0
	for _, t := range terms {
		if size := math.Abs(t.Value * lp.vars[lp.colVar[t.Index]].scale); size > largest {
			largest = size
		}
	}
	scale := powerOfTwoNear(largest)
	s := lp.addVariable(variable{lower: lower / scale, upper: upper / scale, scale: scale, position: i, unweighed: true})
	lp.rows = extend(lp.rows)
	lp.rowVar, lp.head, lp.y = append(lp.rowVar, s), append(lp.head, s), append(lp.y, 0)
	lp.addEntry(i, s, -1)
	activity := 0.0
	for _, t := range terms {
		j := lp.colVar[t.Index]
		value := t.Value * lp.vars[j].scale / scale
		lp.addEntry(i, j, value)
		activity += value * lp.vars[j].x
	}
	lp.vars[s].x = activity
	if lp.factored {
		lp.lu.addRow(lp.rows[i][1:], lp.vars)
	}
	return i
}

func (lp *LP) addVariable(v variable) int {
	v.lo, v.up, v.workCost, v.weight = v.lower, v.upper, v.cost, 1
	lp.vars = append(lp.vars, v)
	lp.cols = extend(lp.cols)
	lp.d, lp.dir = append(lp.d, 0), append(lp.dir, 0)
	lp.disproved = false
	return len(lp.vars) - 1
}

// addEntry adds to the matrix entry (i, j), where either the row or the variable is the newest.
func (lp *LP) addEntry(i, j int, value float64) {
	if value == 0 {
		return
	}
	row, col := lp.rows[i], lp.cols[j]
	repeated := len(col) > 0 && col[len(col)-1].Index == i || len(row) > 0 && row[len(row)-1].Index == j
	if !repeated {
		lp.rows[i], lp.cols[j] = append(row, Term{j, value}), append(col, Term{i, value})
		return
	}
	row[find(row, j)].Value += value
	col[find(col, i)].Value += value
}

// SetBounds changes a column's bounds.
func (lp *LP) SetBounds(col int, lower, upper float64) {
	if lp.validIndex("column", col, len(lp.colVar)) && lp.validBounds("column", col, lower, upper) {
		lp.setBounds(lp.colVar[col], lower, upper)
	}
}

// SetRowBounds changes a row's bounds.
func (lp *LP) SetRowBounds(row int, lower, upper float64) {
	if lp.validIndex("row", row, len(lp.rows)) && lp.validBounds("row", row, lower, upper) {
		lp.setBounds(lp.rowVar[row], lower, upper)
	}
}

func (lp *LP) setBounds(j int, lower, upper float64) {
	v := &lp.vars[j]
	v.lower, v.upper = lower/v.scale, upper/v.scale
	v.lo, v.up = v.lower, v.upper
	lp.disproved = false
	if v.position == nonbasic {
		lp.park(j)
	}
}

// SetCost changes a column's cost.
func (lp *LP) SetCost(col int, cost float64) {
	if !lp.validIndex("column", col, len(lp.colVar)) || !lp.validCost(col, cost) {
		return
	}
	v := &lp.vars[lp.colVar[col]]
	v.cost = cost * v.scale
	if lp.costScale != 0 {
		v.cost /= lp.costScale
	}
	v.workCost = v.cost
	lp.dualFresh = false
}

// park puts a nonbasic variable on the bound it prefers, on its other one if that is infinite,
// or at zero if it is free.
func (lp *LP) park(j int) {
	v := &lp.vars[j]
	x, dir := 0.0, 1.0
	switch {
	case v.up < infinity && (v.atUpper || v.lo == -infinity):
		x, dir, v.atUpper = v.up, -1, true
	case v.lo > -infinity:
		x, v.atUpper = v.lo, false
	}
	if v.lo == v.up {
		dir = 0
	}
	if x != v.x {
		v.x, lp.primalFresh = x, false
	}
	lp.dir[j] = dir
}

func (v *variable) isFree() bool { return v.lo == -infinity && v.up == infinity }

func (lp *LP) fail(format string, args ...any) bool {
	if lp.err == nil {
		lp.err = fmt.Errorf("lpsimplex: "+format, args...)
	}
	return false
}

func (lp *LP) validIndex(kind string, index, count int) bool {
	return 0 <= index && index < count || lp.fail("there is no %s %d: there are %d", kind, index, count)
}

func (lp *LP) validBounds(kind string, index int, lower, upper float64) bool {
	return lower <= upper && lower < infinity && upper > -infinity ||
		lp.fail("%s %d: no number lies between the bounds %g and %g", kind, index, lower, upper)
}

func (lp *LP) validCost(col int, cost float64) bool {
	return math.Abs(cost) < infinity || lp.fail("column %d: the cost must be finite, not %g", col, cost)
}

func (lp *LP) validTerms(kind string, index int, terms []Term, count int) bool {
	for _, t := range terms {
		if t.Index < 0 || t.Index >= count {
			return lp.fail("%s %d: a term has index %d, but only %d exist; add that one first", kind, index, t.Index, count)
		}
		if !(math.Abs(t.Value) < infinity) {
			return lp.fail("%s %d: the coefficient at index %d must be finite, not %g", kind, index, t.Index, t.Value)
		}
	}
	return true
}
