// Package formulation states a reduced problem as a 0/1 program for package branchcut, in three ways.
//
// The plain formulation has the paper's cuts on x, and cuts that count K edges. The forest adds an
// orientation of a spanning forest to it. Where every demand starts at one source and the best design
// is a tree, the layered formulation is a Steiner arborescence in a hop-layered graph instead.
//
// The inequalities may cut off designs, but together they keep at least one optimal design without a
// needless edge, unless the incumbent is as good.
package formulation

import (
	"slices"

	"example.com/hopnet/solver/internal/bound"
	"example.com/hopnet/solver/internal/branchcut"
	"example.com/hopnet/solver/internal/budget"
	"example.com/hopnet/solver/internal/master"
	"example.com/hopnet/solver/internal/presolve"
)

// Formulation is a program whose points can be read as values of edges.
type Formulation interface {
	branchcut.Formulation
	// AddEdgeValues adds a point's value for each edge to x, which is indexed as before the reduction.
	AddEdgeValues(point, x []float64)
}

// Setting is what a formulation is built from, and the run that it is part of.
type Setting struct {
	*presolve.Reduced
	Bounds *branchcut.Bounds
	Clock  *budget.Clock
	// Duals, unless nil, come from a Lagrangian bound on the problem before its reduction.
	Duals *bound.Duals
	// Round asks the heuristic for a design near the edge values that fill writes into zeros.
	Round func(fill func(x []float64))
	// Interleave gives the heuristic its share of the work during a long separation.
	Interleave func()
}

// ceilingFactor caps a price at this many times the incumbent, which no better design can pay.
const ceilingFactor = 2

const none = master.None

func filled(n, value int) []int { return slices.Repeat([]int{value}, n) }
