// Package route finds the lightest paths that keep within a limit on hops and one on delay: the
// resource-constrained shortest path problem. Delay stands for any resource that adds up along a
// path; method paper uses it for rounded lengths.
package route

import (
	"math"

	"example.com/hopnet/solver/internal/graph"
)

// DelayTolerance is the relative amount by which a path's delay may exceed its limit, so that
// 0.1 + 0.2 is within 0.3.
const DelayTolerance = 1e-9

// Limit says which paths are allowed.
type Limit struct {
	Hops  int     // graph.NoLimit where there is none
	Delay float64 // +Inf where there is none
}

// Unlimited allows every path.
var Unlimited = Limit{Hops: graph.NoLimit, Delay: math.Inf(1)}

// LimitsHops reports whether there is a hop limit.
func (l Limit) LimitsHops() bool { return l.Hops != graph.NoLimit }

// LimitsDelay reports whether there is a delay limit.
func (l Limit) LimitsDelay() bool { return l.Delay <= math.MaxFloat64 }

// MaxDelay returns the greatest delay that is allowed, with its tolerance.
func (l Limit) MaxDelay() float64 { return l.Delay * (1 + DelayTolerance) }

// Allows reports whether a path of these edges is allowed. Delays are indexed by edge, and are
// read only where there is a delay limit.
func (l Limit) Allows(path []int, delay []float64) bool {
	total := 0.0
	for i := 0; i < len(path) && l.LimitsDelay(); i++ {
		total += delay[path[i]]
	}
	return len(path) <= l.Hops && total <= l.MaxDelay()
}

// Query describes the allowed paths from one set of nodes to another. The sets are disjoint.
type Query struct {
	From []int
	To   Distances
	Limit
	// Reversed makes a search read each arc's opposite, for queries that run against the flow.
	Reversed bool
}
