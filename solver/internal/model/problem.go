// Package model holds the indexed form of an instance that every solver works on, and the Checker,
// which says what it means for a set of edges to serve a demand.
package model

import (
	"math"

	"example.com/hopnet/solver/internal/failure"
	"example.com/hopnet/solver/internal/graph"
	"example.com/hopnet/solver/internal/route"
	"example.com/hopnet/solver/network"
)

// NoLimit is the hop limit of a demand that has none. No simple path reaches it.
const NoLimit = graph.NoLimit

// Problem is an instance with defaults filled in and names replaced by indices.
// It has no loops, one edge per useful cable, and only demands that need edges and that the whole
// graph can serve, so buying every edge is always a design. Solvers do not modify it.
//
// No solver sees an edge's status. Forbidden edges are left out, and built and required ones are
// free, with what they cost in Offset.
type Problem struct {
	Network
	Demands []Demand
	// DisjointPaths holds, for each Disjoint demand, paths that serve it in the whole graph. Finding
	// any is hard, so Compile passes on those that it found. It is nil where there is no such demand.
	DisjointPaths [][][]int
	// Witness marks edges that serve every demand that asks for more than Connectivity.
	Witness []bool

	// Offset is what every design pays: for required edges, and for demands that no design can serve.
	// Solvers leave it out of every value they report.
	Offset float64
	// Unservable lists those demands, as ascending indices into the instance.
	Unservable []int
	// Kept lists the instance's built and required edges in order, each with its cheapest cable.
	Kept []network.CableChoice

	// DemandOrigin gives the instance's index of each demand.
	DemandOrigin []int
	// NodeID names the nodes: the instance's own in order, then those that only its edges name.
	NodeID []string
	// RiskID names the risk groups.
	RiskID []string
}

// Network is a graph with everything that is known of each edge.
type Network struct {
	*graph.Graph
	Cost   []float64
	Length []float64 // all zero under the build objective
	Delay  []float64
	// Risks lists each edge's risk groups. It is nil where no edge has any.
	Risks     [][]int
	NodesFail bool

	// EdgeOrigin gives the instance's index of each edge, and CableOrigin its index among that
	// edge's cables, or 0 where it lists none.
	EdgeOrigin, CableOrigin []int
}

// Subnetwork returns the network of the listed edges, numbered in that order.
func (n *Network) Subnetwork(edges []int) Network {
	return Network{
		Graph: graph.New(n.N, pick(n.U, edges), pick(n.V, edges)),
		Cost:  pick(n.Cost, edges), Length: pick(n.Length, edges), Delay: pick(n.Delay, edges),
		Risks: pick(n.Risks, edges), NodesFail: n.NodesFail,
		EdgeOrigin: pick(n.EdgeOrigin, edges), CableOrigin: pick(n.CableOrigin, edges),
	}
}

func pick[T any](values []T, indices []int) []T {
	if values == nil {
		return nil
	}
	picked := make([]T, len(indices))
	for i, index := range indices {
		picked[i] = values[index]
	}
	return picked
}

// FailureUnits returns what can fail in the network.
func (n *Network) FailureUnits() *failure.Units {
	return failure.NewUnits(n.Graph, n.NodesFail, n.Risks)
}

// Demand joins any node of Sources to any node of Targets. The two are ascending, disjoint and
// not empty.
type Demand struct {
	Sources, Targets []int
	Requirement
	Amount  float64 // zero under the build objective
	Penalty float64 // +Inf where the demand must be served
	// Features sums up the fields above, for deciding which techniques apply.
	Features Features
}

// Optional reports whether the demand may be skipped.
func (d *Demand) Optional() bool { return !math.IsInf(d.Penalty, 1) }

// IsPair reports whether the demand joins one node to one node.
func (d *Demand) IsPair() bool { return len(d.Sources) == 1 && len(d.Targets) == 1 }

// PaidPaths returns for how many paths the demand pays by length, and a limit that they all meet.
func (d *Demand) PaidPaths() (paths float64, limit route.Limit) {
	if d.Disjoint {
		return float64(d.K), d.Backup
	}
	return 1, d.Working
}

// Design is a choice of edges and of demands to skip, as ascending indices into a Problem.
type Design struct {
	Edges   []int
	Skipped []int
	// Paths holds, by demand, the K paths of each served Disjoint one, the working path first. A path
	// is simple, touches each end of its demand once, and lists its edges in any order. Paths may be
	// nil where there is no such demand.
	Paths [][][]int
	// Value is the objective as the solver computed it. The verifier has the last word.
	Value float64
}
