package lpsimplex

import "math"

// Status says how a solve ended.
type Status int

const (
	// Optimal means that the values, duals and basis are optimal within tolerances.
	Optimal Status = iota
	// Infeasible means that no point meets the constraints.
	Infeasible
	// Unbounded means that the objective falls without limit.
	Unbounded
	// CutOff means that Bound has reached Limits.Cutoff.
	CutOff
	// Stopped means that Limits.Pivots or Limits.Budget ran out. Solving again resumes.
	Stopped
	// Stalled means that rounding errors kept the method from an answer.
	Stalled
	// Invalid means that an earlier call had a bad argument; see Err.
	Invalid
)

func (s Status) String() string {
	names := [...]string{"optimal", "infeasible", "unbounded", "cut off", "stopped", "stalled", "invalid"}
	if s < 0 || int(s) >= len(names) {
		return "unknown status"
	}
	return names[s]
}

// Budget is told of the work done after each pivot, in units of about one nonzero touched, and
// returns false to stop the solve.
type Budget interface {
	Spend(work int) bool
}

// Limits end a solve early. The zero value sets none.
type Limits struct {
	// Pivots caps the pivots of this call, where positive.
	Pivots int
	// Cutoff stops the solve once the optimum is proven to be at least this, where UseCutoff is set.
	Cutoff    float64
	UseCutoff bool
	Budget    Budget
}

// run is the state of one solve.
type run struct {
	Limits
	lastPivot  int     // the pivot count at which the caller's limit is reached
	giveUp     int     // the pivot count at which the solve counts as stalled
	objective  float64 // under the working costs, during the dual simplex
	degenerate int     // pivots in a row that made no progress
	drift      int     // pivots since the basic values were computed afresh
	probing    bool    // the factors may be updated but not rebuilt
}

// maxPasses caps the alternations of dual and primal simplex. Each pass removes the perturbations
// of the one before, and two nearly always suffice.
const maxPasses = 30

// Solve optimises from the current basis.
//
// The dual simplex reaches a feasible point, under costs shifted as needed to make the start dual
// feasible; the primal simplex then optimises the true costs. After a change of bounds or new rows
// only the first has work to do, and after new columns or costs only the second.
func (lp *LP) Solve(limits Limits) Status {
	if lp.err != nil {
		return Invalid
	}
	lp.begin(limits)
	status := lp.alternate()
	lp.restoreBounds()
	lp.restoreCosts()
	lp.refresh()
	lp.spend()
	return status
}

func (lp *LP) alternate() Status {
	accepted := primalTolerance
	for pass := range maxPasses {
		if pass >= 3 {
			// Nearly parallel rows can make each method undo the other by entries too small to pivot on.
			accepted = min(10*accepted, loosestTolerance)
		}
		if !lp.primalFeasible(primalTolerance) {
			if status := lp.dualSimplex(); status != Optimal {
				return status
			}
			lp.restoreCosts()
			lp.refresh()
		}
		if lp.chooseEntering() != none {
			if status := lp.primalSimplex(); status != Optimal {
				return status
			}
			lp.restoreBounds()
			lp.refresh()
		}
		if lp.primalFeasible(accepted) && lp.chooseEntering() == none {
			return Optimal
		}
	}
	return Stalled
}

func (lp *LP) begin(limits Limits) {
	if lp.costScale == 0 {
		lp.rescale()
	}
	lp.run = run{Limits: limits, lastPivot: math.MaxInt, giveUp: lp.pivots + 10_000 + 50*len(lp.vars), drift: lp.run.drift}
	if limits.Pivots > 0 {
		lp.run.lastPivot = lp.pivots + limits.Pivots
	}
	lp.disproved = false
	lp.refresh()
}

// spend reports the work done to the budget, and returns whether the solve may go on.
func (lp *LP) spend() bool {
	work := lp.lu.work
	lp.lu.work = 0
	return lp.run.Budget == nil || lp.run.Budget.Spend(work)
}

// interrupted returns the status to stop with before the next pivot, if any.
func (lp *LP) interrupted() (Status, bool) {
	if !lp.spend() || lp.pivots >= lp.run.lastPivot {
		return Stopped, true
	}
	return Stalled, lp.pivots >= lp.run.giveUp
}

// maxDrift is how many pivots may update the basic values before an answer recomputes them.
const maxDrift = 25

// refresh recomputes whichever of the factors, the basic values and the duals are out of date.
func (lp *LP) refresh() {
	s := &lp.scratch
	s.rhs, s.score, s.dense = resize(s.rhs, len(lp.rows)), resize(s.score, len(lp.rows)), resize(s.dense, len(lp.vars))
	if !lp.factored {
		lp.factorise()
	}
	if !lp.primalFresh || lp.run.drift > maxDrift {
		lp.computePrimal()
	}
	if !lp.dualFresh {
		lp.computeDuals()
	}
}

// rebuild factorises afresh and recomputes everything from the new factors.
func (lp *LP) rebuild() {
	lp.factored, lp.primalFresh, lp.dualFresh = false, false, false
	lp.refresh()
}

// computePrimal sets the basic values to −B⁻¹ times the nonbasic columns at their values.
func (lp *LP) computePrimal() {
	s := &lp.scratch
	for j := range lp.vars {
		if v := &lp.vars[j]; v.position != nonbasic {
			v.x = 0
		} else if v.x != 0 {
			lp.addToRHS(j, -v.x)
		}
	}
	s.column = lp.lu.solve(s.rhs, s.column)
	for _, e := range s.column {
		lp.vars[lp.head[e.index]].x = e.a
	}
	lp.lu.work += len(lp.vars)
	lp.primalFresh, lp.run.drift = true, 0
}

func (lp *LP) addToRHS(j int, factor float64) {
	rhs := lp.scratch.rhs
	for _, t := range lp.cols[j] {
		rhs[t.Index].a += factor * t.Value
	}
	lp.lu.work += len(lp.cols[j])
}

// computeDuals sets y = B⁻ᵀ times the basic costs, and d from y.
func (lp *LP) computeDuals() {
	f, s := &lp.lu, &lp.scratch
	for p, j := range lp.head {
		f.bySlot[f.slotAt[p]] = lp.vars[j].workCost
	}
	s.rho = f.solveTransposed(s.rho)
	for j := range lp.vars {
		lp.d[j] = lp.vars[j].workCost
	}
	clear(lp.y)
	for _, t := range s.rho {
		lp.y[t.Index] = t.Value
		scatter(lp.d, -t.Value, lp.rows[t.Index])
		f.work += len(lp.rows[t.Index])
	}
	f.work += len(lp.vars)
	lp.dualFresh = true
}

func (lp *LP) primalFeasible(tolerance float64) bool {
	for _, j := range lp.head {
		if v := &lp.vars[j]; v.x < v.lo-tolerance || v.x > v.up+tolerance {
			return false
		}
	}
	return true
}

func (lp *LP) restoreCosts() {
	if lp.shifted {
		for j := range lp.vars {
			lp.vars[j].workCost = lp.vars[j].cost
		}
		lp.shifted, lp.dualFresh = false, false
	}
}

func (lp *LP) restoreBounds() {
	if !lp.widened {
		return
	}
	for j := range lp.vars {
		v := &lp.vars[j]
		v.lo, v.up = v.lower, v.upper
		if v.position == nonbasic {
			lp.park(j)
		}
	}
	lp.widened = false
}

// computeRow sets row to the products of rho with the movable nonbasic columns.
func (lp *LP) computeRow() {
	s := &lp.scratch
	dense, row, work := s.dense, s.row[:0], len(lp.vars)
	for _, t := range s.rho {
		scatter(dense, t.Value, lp.rows[t.Index])
		work += len(lp.rows[t.Index])
	}
	dir := lp.dir[:len(dense)]
	for j, alpha := range dense {
		if math.Abs(alpha*dir[j]) > dropTolerance {
			row = append(row, Term{j, alpha})
		}
	}
	clear(dense)
	s.row = row
	lp.lu.work += work + 4*len(row)
}

// exchange makes q basic at position p in place of the variable there, which goes to a bound.
// The row and column of the pivot must be in scratch, and the values already moved.
func (lp *LP) exchange(p, q int, pivot float64, toUpper bool) {
	step, d := lp.d[q]/pivot, lp.d
	if step != 0 {
		for _, t := range lp.scratch.row {
			d[t.Index] -= step * t.Value
		}
	}
	leaving := lp.head[p]
	d[q], d[leaving] = 0, -step
	lp.lu.replace(p, pivot)
	lp.head[p], lp.vars[q].position, lp.dir[q] = q, p, 0

	v := &lp.vars[leaving]
	v.position, v.atUpper, v.x = nonbasic, toUpper, v.lo
	if toUpper {
		v.x = v.up
	}
	lp.park(leaving)
	lp.dualFresh = false // d is current for movable variables only, and y for none.
	lp.pivots++
	lp.run.drift++
}

// pivotsAgree reports whether a pivot came out the same from its row and from its column.
func pivotsAgree(fromRow, fromColumn float64) bool {
	return math.Abs(fromRow-fromColumn) <= agreementTolerance*math.Abs(fromColumn) && fromColumn != 0
}
