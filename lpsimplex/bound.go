package lpsimplex

import "math"

// For any multipliers y, every feasible point has c·v = (c − Aᵀy)·v, and the right side is at
// least its minimum over the variables' bounds. That needs neither an optimal nor an accurate y
// (Neumaier and Shcherbina), so the bounds here hold however a solve ended.

// Bound returns a lower bound on the optimum from the duals at which the last solve ended, for any
// status: +Inf where infeasibility is proven, −Inf where the duals prove nothing.
//
// It is exact up to the rounding of one sum where all columns have finite bounds. For a column
// without, a reduced cost within the solver's tolerance of zero counts as zero.
func (lp *LP) Bound() float64 {
	if lp.disproved {
		return infinity
	}
	if lp.costScale == 0 || lp.err != nil {
		return -infinity
	}
	s := &lp.scratch
	s.dense = resize(s.dense, len(lp.vars))
	for j := range lp.vars {
		s.dense[j] = lp.vars[j].cost
	}
	for i, y := range lp.y {
		lp.subtractRow(i, y)
	}
	bound, _ := lp.minimiseDense(dualTolerance)
	return bound * lp.costScale
}

// subtractRow takes y times row i from the dense vector, unless y's sign calls on a bound that the
// row lacks.
func (lp *LP) subtractRow(i int, y float64) {
	if y == 0 {
		return
	}
	if v := &lp.vars[lp.rowVar[i]]; y > 0 && v.lower > -infinity || y < 0 && v.upper < infinity {
		scatter(lp.scratch.dense, -y, lp.rows[i])
		lp.lu.work += len(lp.rows[i])
	}
}

// minimiseDense returns the least product of the dense vector with a point within the true bounds,
// and the sum of the sizes of its terms. It zeroes the vector.
func (lp *LP) minimiseDense(negligible float64) (sum, size float64) {
	for j, d := range lp.scratch.dense {
		if d == 0 {
			continue
		}
		v := &lp.vars[j]
		at := v.lower
		if d < 0 {
			at = v.upper
		}
		if math.Abs(at) == infinity && math.Abs(d) <= negligible {
			at = v.x
		}
		sum += d * at
		size += math.Abs(d * at)
	}
	clear(lp.scratch.dense)
	lp.lu.work += 2 * len(lp.vars)
	return sum, size
}

// proveInfeasible reports whether the combination of rows in rho, or its negative, has no solution
// within the bounds.
func (lp *LP) proveInfeasible() bool {
	for _, sign := range [2]float64{1, -1} {
		for _, t := range lp.scratch.rho {
			lp.subtractRow(t.Index, sign*t.Value)
		}
		if least, size := lp.minimiseDense(1e-11); least > primalTolerance/2+1e-13*size {
			lp.disproved = true
		}
	}
	return lp.disproved
}

// snapshot is what a probe must put back.
type snapshot struct {
	vars      []variable
	head      []int
	y, d, dir []float64
	lu        factorMark
}

// Probe returns what Bound would after SetBounds(col, lower, upper) and a dual simplex solve within
// limits, and leaves the LP as it was. It is meant for strong branching after an Optimal solve,
// and takes at most 100 pivots.
func (lp *LP) Probe(col int, lower, upper float64, limits Limits) float64 {
	if lp.err != nil || !lp.validIndex("column", col, len(lp.colVar)) || !lp.validBounds("column", col, lower, upper) {
		return -infinity
	}
	if limits.Pivots <= 0 || limits.Pivots > 100 {
		limits.Pivots = 100
	}
	if len(lp.lu.updates) > maxUpdates/4 {
		lp.factored = false
	}
	lp.begin(limits)
	s, drift := &lp.saved, lp.run.drift
	s.vars, s.head = append(s.vars[:0], lp.vars...), append(s.head[:0], lp.head...)
	s.y, s.d, s.dir = append(s.y[:0], lp.y...), append(s.d[:0], lp.d...), append(s.dir[:0], lp.dir...)
	lp.lu.mark(&s.lu)

	lp.run.probing = true
	lp.setBounds(lp.colVar[col], lower, upper)
	lp.dualSimplex()
	if !lp.dualFresh && !lp.disproved {
		lp.computeDuals()
	}
	bound := lp.Bound()

	copy(lp.vars, s.vars)
	copy(lp.head, s.head)
	copy(lp.y, s.y)
	copy(lp.d, s.d)
	copy(lp.dir, s.dir)
	lp.lu.rewind(&s.lu)
	lp.primalFresh, lp.dualFresh, lp.shifted, lp.disproved, lp.run.drift = true, true, false, false, drift
	lp.lu.work += 4 * len(lp.vars)
	lp.spend()
	return bound
}
