package lpsimplex

import "math"

// The dual simplex keeps every reduced cost of the right sign and drives out one infeasible basic
// variable at a time. It picks that variable by steepest edge (Forrest and Goldfarb): the largest
// infeasibility relative to the norm of its row of B⁻¹.

const (
	// stallLimit is how many pivots in a row may make no progress before perturbation starts.
	stallLimit = 10
	// perturbation is the relative size of the random changes that break ties.
	perturbation = 5e-7
	// leastWeight keeps rounding errors from making a steepest-edge weight vanish.
	leastWeight = 1e-4
)

// dualSimplex returns Optimal once the basis is primal feasible. It may leave costs shifted.
func (lp *LP) dualSimplex() Status {
	lp.startDual()
	for {
		p := lp.chooseLeaving()
		if p == none {
			return Optimal
		}
		if status, stop := lp.interrupted(); stop {
			return status
		}
		if lp.reachedCutoff() {
			return CutOff
		}
		outcome := lp.dualPivot(p)
		switch {
		case outcome == reconsidered:
		case outcome == blocked && (lp.proveInfeasible() || len(lp.lu.updates) == 0):
			return Infeasible
		case lp.run.probing && outcome != moved:
			return Stalled
		case outcome != moved && len(lp.lu.updates) == 0:
			lp.scratch.score[p] = 0 // Fresh factors gave no usable pivot here: try another row.
		case outcome != moved || lp.lu.stale() && !lp.run.probing:
			lp.rebuild()
			lp.startDual()
		case lp.run.degenerate > stallLimit:
			lp.perturbCosts()
		}
	}
}

// startDual gives every reduced cost the right sign, by moving a boxed variable to its other bound
// or else by shifting its cost, and scores the infeasibilities.
func (lp *LP) startDual() {
	for j, dir := range lp.dir {
		v := &lp.vars[j]
		if lp.d[j]*dir >= -dualTolerance && (dir == 0 || !v.isFree()) {
			continue
		}
		if v.up-v.lo < infinity {
			v.atUpper = !v.atUpper
			lp.park(j)
		} else if v.isFree() {
			lp.shiftCost(j, -lp.d[j])
		} else {
			lp.shiftCost(j, dir*perturbation*(1+lp.uniform())-lp.d[j])
		}
	}
	if !lp.primalFresh {
		lp.computePrimal()
	}
	lp.run.objective = lp.workingObjective()
	for p, j := range lp.head {
		if v := &lp.vars[j]; v.unweighed && v.score() > 0 {
			lp.scratch.rho = lp.lu.unitRow(p, lp.scratch.rho)
			v.weight, v.unweighed = squaredNorm(lp.scratch.rho), false
		}
		lp.scratch.score[p] = lp.vars[j].score()
	}
	lp.lu.work += 3 * len(lp.vars)
}

func (lp *LP) workingObjective() float64 {
	sum := 0.0
	for j := range lp.vars {
		sum += lp.vars[j].workCost * lp.vars[j].x
	}
	return sum
}

func (lp *LP) shiftCost(j int, amount float64) {
	lp.vars[j].workCost += amount
	lp.d[j] += amount
	lp.shifted = true
}

// perturbCosts moves each nonbasic reduced cost a little further from zero.
func (lp *LP) perturbCosts() {
	for j, dir := range lp.dir {
		if v := &lp.vars[j]; dir != 0 && !v.isFree() {
			lp.shiftCost(j, dir*perturbation*(1+math.Abs(v.cost))*(1+lp.uniform()))
		}
	}
	lp.run.objective, lp.run.degenerate = lp.workingObjective(), 0
}

func (v *variable) score() float64 {
	if excess := v.lo - v.x; excess > primalTolerance {
		return excess * excess / v.weight
	}
	if excess := v.x - v.up; excess > primalTolerance {
		return excess * excess / v.weight
	}
	return 0
}

func (lp *LP) chooseLeaving() int {
	best, bestScore := none, 0.0
	for p, score := range lp.scratch.score {
		if score > bestScore {
			best, bestScore = p, score
		}
	}
	lp.lu.work += len(lp.head)
	return best
}

// reachedCutoff confirms with a proper bound what the running objective suggests.
func (lp *LP) reachedCutoff() bool {
	if !lp.run.UseCutoff || lp.run.objective*lp.costScale < lp.run.Cutoff {
		return false
	}
	lp.computeDuals()
	if lp.Bound() >= lp.run.Cutoff {
		return true
	}
	lp.run.objective = lp.Bound() / lp.costScale // Shifted costs had it too high.
	return false
}

// pivotOutcome is what an attempt to pivot came to.
type pivotOutcome int

const (
	moved        pivotOutcome = iota
	blocked                   // the ratio test found nothing to stop the step
	reconsidered              // the row's weight was underestimated, and another row now looks better
	unstable                  // the factors are too inaccurate for this pivot
)

// dualPivot moves the variable at position p to the bound that it violates.
func (lp *LP) dualPivot(p int) pivotOutcome {
	s := &lp.scratch
	leaving := &lp.vars[lp.head[p]]
	bound, sign := leaving.lo, -1.0
	if leaving.x > leaving.up {
		bound, sign = leaving.up, 1
	}
	s.rho = lp.lu.unitRow(p, s.rho)
	norm := squaredNorm(s.rho)
	if leaving.weight < norm/4 {
		leaving.weight = norm
		if s.score[p] = leaving.score(); lp.chooseLeaving() != p {
			return reconsidered
		}
	}
	lp.computeRow()
	entering, flips := lp.dualRatioTest(sign, math.Abs(leaving.x-bound))
	q := entering.variable
	if q == none {
		return blocked
	}
	before := lp.run.objective
	lp.flip(flips)

	for _, t := range s.rho {
		s.rhs[t.Index].b = t.Value
	}
	lp.addToRHS(q, 1)
	s.column = lp.lu.solve(s.rhs, s.column)
	pivot := lp.lu.solution[lp.lu.slotAt[p]].a
	if !pivotsAgree(entering.alpha, pivot) && (len(lp.lu.updates) > 0 || entering.alpha*pivot <= 0) {
		return unstable
	}
	if lp.d[q]*sign*pivot < 0 {
		lp.shiftCost(q, -lp.d[q]) // Harris's test allowed a wrong sign, which would step backwards.
	}

	step := (leaving.x - bound) / pivot
	for _, e := range s.column {
		v, ratio := &lp.vars[lp.head[e.index]], e.a/pivot
		v.x -= step * e.a
		if v.weight += ratio * (ratio*norm - 2*e.b); v.weight < leastWeight {
			v.weight = leastWeight
		}
		s.score[e.index] = v.score()
	}
	lp.lu.work += 4 * len(s.column)
	lp.run.objective += step * lp.d[q]
	lp.run.noteProgress(lp.run.objective - before)
	v := &lp.vars[q]
	v.x += step
	v.weight, leaving.weight = max(norm/(pivot*pivot), leastWeight), 1
	v.unweighed = false
	s.score[p] = v.score()
	lp.exchange(p, q, pivot, sign > 0)
	return moved
}

func (r *run) noteProgress(gain float64) {
	if r.degenerate++; gain > 1e-11 {
		r.degenerate = 0
	}
}

// flip moves boxed variables to their other bounds, and the basic values with them.
func (lp *LP) flip(flips []candidate) {
	if len(flips) == 0 {
		return
	}
	s := &lp.scratch
	for _, c := range flips {
		j := c.variable
		v := &lp.vars[j]
		change := lp.dir[j] * (v.up - v.lo)
		v.atUpper, v.x, lp.dir[j] = !v.atUpper, v.lo, -lp.dir[j]
		if v.atUpper {
			v.x = v.up
		}
		lp.run.objective += change * lp.d[j]
		lp.addToRHS(j, change)
	}
	s.column = lp.lu.solve(s.rhs, s.column)
	for _, e := range s.column {
		v := &lp.vars[lp.head[e.index]]
		v.x -= e.a
		s.score[e.index] = v.score()
	}
}

func squaredNorm(terms []Term) float64 {
	sum := 0.0
	for _, t := range terms {
		sum += t.Value * t.Value
	}
	return sum
}
