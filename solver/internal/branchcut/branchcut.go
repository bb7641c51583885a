// Package branchcut solves 0/1 programs whose constraints come as cuts. It knows nothing of graphs.
//
// No proof rests on the accuracy of the simplex. A node is closed only by a bound computed from
// duals, and one that rounding errors keep open is split until it holds a single solution, which
// Heuristics.Offer prices exactly.
package branchcut

import "example.com/hopnet/solver/internal/master"

// Formulation is a 0/1 program that keeps at least one optimal solution of a problem, unless the
// incumbent is as good.
type Formulation interface {
	// Master returns its LP. Every column that ranges from 0 to 1 is whole in a solution.
	Master() *master.Master
	// Integers lists the columns to branch on, which together determine a solution.
	Integers() []int
	// Separate passes the master cuts that its point violates.
	Separate(Situation)
	// Propagate draws the consequences of columns fixed for good.
	Propagate()
}

// Situation tells a Formulation how hard to look for cuts.
type Situation struct {
	AtRoot bool
	// Whole is set where the point is integral. If it is no solution, or costs more than the LP says,
	// a cut spares the search from enumerating.
	Whole bool
	// Cheap is set where separation has cost little so far, next to the simplex.
	Cheap bool
}

// Heuristics finds solutions, and tells the Bounds of better ones.
type Heuristics interface {
	// Offer prices a point whose Integers are whole. Unless the clock expires, the incumbent is then
	// no worse than that point, if it is a solution.
	Offer(point []float64)
	// Round looks for a solution near a fractional point.
	Round(point []float64)
	// Interleave is called between pivots, so that the heuristics can take their share of the work.
	Interleave()
	// Work returns the work that they have done so far.
	Work() int64
}
