package lpsimplex

import "math"

// Objective returns c·x at the point where the last solve ended.
func (lp *LP) Objective() float64 {
	sum := 0.0
	for _, j := range lp.colVar {
		sum += lp.vars[j].cost * lp.vars[j].x
	}
	return sum * lp.costScale
}

// Value returns a column's value, or NaN if there is no such column.
func (lp *LP) Value(col int) float64 { return lp.value(lp.colVar, col) }

// Activity returns a row's terms times x, or NaN if there is no such row.
func (lp *LP) Activity(row int) float64 { return lp.value(lp.rowVar, row) }

func (lp *LP) value(variables []int, k int) float64 {
	if uint(k) >= uint(len(variables)) {
		return math.NaN()
	}
	v := &lp.vars[variables[k]]
	return v.x * v.scale
}

// Dual returns the rate at which the optimum changes with a row's binding bound, or NaN if there
// is no such row. It is positive at a lower bound and negative at an upper one.
func (lp *LP) Dual(row int) float64 {
	if uint(row) >= uint(len(lp.rowVar)) {
		return math.NaN()
	}
	return lp.y[row] * lp.costScale / lp.vars[lp.rowVar[row]].scale
}

// ReducedCost returns a column's cost less the duals times its coefficients, or NaN if there is no
// such column.
func (lp *LP) ReducedCost(col int) float64 {
	if uint(col) >= uint(len(lp.colVar)) {
		return math.NaN()
	}
	j := lp.colVar[col]
	return lp.d[j] * lp.costScale / lp.vars[j].scale
}

// Pivots returns the number of simplex steps taken by all solves and probes so far.
func (lp *LP) Pivots() int { return lp.pivots }

// State says where a column or row stands in a basis.
type State int8

const (
	// AtLower is nonbasic at the lower bound, or at zero where there are no bounds.
	AtLower State = iota
	// AtUpper is nonbasic at the upper bound.
	AtUpper
	// Basic is determined by the others. A Basic row is slack.
	Basic
)

// Basis gives the State of every column and row. As many are Basic as there are rows.
type Basis struct {
	Columns, Rows []State
}

// Basis stores the current basis in b, reusing its memory.
func (lp *LP) Basis(b *Basis) {
	b.Columns, b.Rows = lp.states(b.Columns, lp.colVar), lp.states(b.Rows, lp.rowVar)
}

func (lp *LP) states(out []State, variables []int) []State {
	out = resize(out, len(variables))
	for k, j := range variables {
		switch v := &lp.vars[j]; {
		case v.position != nonbasic:
			out[k] = Basic
		case v.atUpper:
			out[k] = AtUpper
		default:
			out[k] = AtLower
		}
	}
	return out
}

// SetBasis makes b the start of the next solve. A singular basis is repaired with slack rows.
func (lp *LP) SetBasis(b *Basis) {
	basic := 0
	for _, states := range [2][]State{b.Columns, b.Rows} {
		for _, s := range states {
			if s == Basic {
				basic++
			}
		}
	}
	if len(b.Columns) != len(lp.colVar) || len(b.Rows) != len(lp.rows) || basic != len(lp.rows) {
		lp.fail("a basis needs %d columns and %d rows with %[2]d of them basic, not %d and %d with %d",
			len(lp.colVar), len(lp.rows), len(b.Columns), len(b.Rows), basic)
		return
	}
	lp.head = lp.head[:0]
	lp.setStates(b.Columns, lp.colVar)
	lp.setStates(b.Rows, lp.rowVar)
	lp.factored, lp.primalFresh, lp.dualFresh = false, false, false
}

func (lp *LP) setStates(states []State, variables []int) {
	for k, j := range variables {
		v := &lp.vars[j]
		if (v.position != nonbasic) != (states[k] == Basic) {
			v.weight, v.unweighed = 1, true
		}
		if states[k] == Basic {
			v.position, lp.dir[j] = len(lp.head), 0
			lp.head = append(lp.head, j)
		} else {
			v.position, v.atUpper = nonbasic, states[k] == AtUpper
			lp.park(j)
		}
	}
}
