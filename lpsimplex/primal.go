package lpsimplex

import "math"

// The primal simplex keeps the point feasible and brings in one variable at a time whose reduced
// cost has the wrong sign, chosen by devex: Harris's running estimate of the steepest edge.

// maxDevexWeight is the size at which the estimates are too rough to keep.
const maxDevexWeight = 1e7

// primalSimplex returns Optimal once the basis is dual feasible. It may leave bounds widened.
func (lp *LP) primalSimplex() Status {
	lp.run.degenerate = 0
	for {
		q := lp.chooseEntering()
		if q == none {
			return Optimal
		}
		if status, stop := lp.interrupted(); stop {
			return status
		}
		outcome := lp.primalPivot(q)
		switch {
		case outcome == blocked && len(lp.lu.updates) == 0:
			return Unbounded
		case outcome != moved && len(lp.lu.updates) == 0:
			lp.d[q], lp.dualFresh = 0, false // Fresh factors gave no usable pivot: try another column.
		case outcome != moved || lp.lu.stale():
			lp.rebuild()
			lp.widenToFit()
		case lp.run.degenerate > stallLimit:
			lp.perturbBounds()
		}
	}
}

func (lp *LP) chooseEntering() int {
	best, bestScore := none, 0.0
	dir := lp.dir[:len(lp.d)]
	for j, d := range lp.d {
		if d*dir[j] < -dualTolerance || d > dualTolerance && dir[j] > 0 && lp.vars[j].lo == -infinity {
			if score := d * d / lp.vars[j].weight; score > bestScore {
				best, bestScore = j, score
			}
		}
	}
	lp.lu.work += len(dir)
	return best
}

// primalPivot moves variable q until it or a basic variable meets a bound.
func (lp *LP) primalPivot(q int) pivotOutcome {
	s, v := &lp.scratch, &lp.vars[q]
	dir := -math.Copysign(1, lp.d[q])
	lp.addToRHS(q, 1)
	s.column = lp.lu.solve(s.rhs, s.column)
	leaving, step := lp.primalRatioTest(dir, v.up-v.lo)
	p, pivot := leaving.index, leaving.a
	if step == infinity {
		return blocked
	}
	if p == none {
		lp.move(q, dir*step)
		v.atUpper, v.x = dir > 0, v.lo
		if v.atUpper {
			v.x = v.up
		}
		lp.park(q)
		lp.pivots++
		return moved
	}

	s.rho = lp.lu.unitRow(p, s.rho)
	lp.computeRow()
	fromRow := 0.0
	for _, t := range s.row {
		if t.Index == q {
			fromRow = t.Value
		}
	}
	if !pivotsAgree(fromRow, pivot) && (len(lp.lu.updates) > 0 || fromRow*pivot <= 0) {
		return unstable
	}
	out, toUpper := &lp.vars[lp.head[p]], dir*pivot < 0
	if step < 0 {
		// It already lies just beyond its bound. Stepping back would spoil the others.
		step = 0
		out.lo, out.up, lp.widened = min(out.lo, out.x), max(out.up, out.x), true
	}
	lp.move(q, dir*step)
	lp.run.noteProgress(step * math.Abs(lp.d[q]))
	lp.updateDevex(q, out, pivot)
	lp.exchange(p, q, pivot, toUpper)
	return moved
}

// move changes nonbasic variable q, whose column is in scratch, and the basic values with it.
func (lp *LP) move(q int, change float64) {
	for _, e := range lp.scratch.column {
		lp.vars[lp.head[e.index]].x -= change * e.a
	}
	lp.vars[q].x += change
}

func (lp *LP) updateDevex(q int, leaving *variable, pivot float64) {
	reference := lp.vars[q].weight / (pivot * pivot)
	if reference > maxDevexWeight {
		for j := range lp.vars {
			lp.vars[j].weight = 1
		}
		return
	}
	for _, t := range lp.scratch.row {
		if v, weight := &lp.vars[t.Index], t.Value*t.Value*reference; weight > v.weight {
			v.weight = weight
		}
	}
	leaving.weight, lp.vars[q].weight = max(reference, 1), 1
}

// perturbBounds moves the bounds of each basic variable a little further apart.
func (lp *LP) perturbBounds() {
	for _, j := range lp.head {
		v := &lp.vars[j]
		amount := perturbation * (1 + math.Abs(v.x)) * (1 + lp.uniform())
		v.lo, v.up = v.lo-amount, v.up+amount
	}
	lp.widened, lp.run.degenerate = true, 0
}

// widenToFit stretches the bounds around basic values that recomputation has moved outside them.
func (lp *LP) widenToFit() {
	for _, j := range lp.head {
		if v := &lp.vars[j]; v.x < v.lo-primalTolerance || v.x > v.up+primalTolerance {
			v.lo, v.up, lp.widened = min(v.lo, v.x), max(v.up, v.x), true
		}
	}
}
