// Package model holds the indexed form of an instance that every solver works on.
package model

import (
	"math"

	"example.com/hopnet/solver/internal/graph"
)

// NoLimit is the hop limit of a demand that has none. No simple path reaches it.
const NoLimit = graph.NoLimit

// Problem is an instance with defaults filled in and names replaced by indices.
// It has no loops, one edge per useful cable, and only demands that need edges and that the whole
// graph can serve, so buying every edge is always a design. Solvers do not modify it.
type Problem struct {
	*graph.Graph
	Cost    []float64 // per edge
	Length  []float64 // per edge; all zero under the build objective
	Demands []Demand
	// Offset is the sum of the penalties of demands that no design can serve.
	// Solvers leave it out of every value they report.
	Offset float64
	// Unservable lists those demands, as ascending indices into the instance.
	Unservable []int

	// EdgeOrigin and DemandOrigin give the instance's index of each edge and demand.
	EdgeOrigin   []int
	DemandOrigin []int
	// CableOrigin gives each edge's index among its origin's cables, or 0 where that lists none.
	CableOrigin []int
	// NodeID names the nodes: the instance's own in order, then those that only its edges name.
	NodeID []string
}

// Demand joins any node of Sources to any node of Targets; the two are disjoint and not empty.
type Demand struct {
	Sources, Targets []int
	Amount           float64 // zero under the build objective
	Hops             int     // NoLimit where there is none
	BackupHops       int     // at least Hops
	K                int
	Penalty          float64 // +Inf where the demand must be served
}

// Optional reports whether the demand may be skipped.
func (d *Demand) Optional() bool { return !math.IsInf(d.Penalty, 1) }

// IsPair reports whether the demand joins one node to one node.
func (d *Demand) IsPair() bool { return len(d.Sources) == 1 && len(d.Targets) == 1 }

// Design is a choice of edges and of demands to skip, as ascending indices into a Problem.
type Design struct {
	Edges   []int
	Skipped []int
	// Value is the objective as the solver computed it. The verifier has the last word.
	Value float64
}
