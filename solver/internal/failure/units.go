// Package failure says what can fail, and enumerates the sets of failures that may break a demand.
//
// A unit is what one failure takes down: an edge, a node with its edges, or a shared-risk group.
package failure

import (
	"slices"

	"example.com/hopnet/solver/internal/graph"
)

// Kind is the kind of a unit.
type Kind int

// The kinds of unit.
const (
	Edge Kind = iota
	Node
	Group
)

// Units numbers the units of a graph: first its edges, then its nodes, then the groups.
type Units struct {
	g         *graph.Graph
	nodesFail bool
	groupsOf  [][]int // by edge, or nil
	members   [][]int // by group
}

// NewUnits returns the units of g. Each edge may fail, and each node if nodesFail. Unless it is nil,
// groupsOf lists each edge's groups, numbered from 0 and without repeats.
func NewUnits(g *graph.Graph, nodesFail bool, groupsOf [][]int) *Units {
	u := &Units{g: g, nodesFail: nodesFail, groupsOf: groupsOf}
	for e, groups := range groupsOf {
		for _, group := range groups {
			for len(u.members) <= group {
				u.members = append(u.members, nil)
			}
			u.members[group] = append(u.members[group], e)
		}
	}
	return u
}

// Len returns the number of units, counting nodes whether or not they fail.
func (u *Units) Len() int { return u.g.M() + u.g.N + len(u.members) }

// NodesFail reports whether nodes may fail.
func (u *Units) NodesFail() bool { return u.nodesFail }

// OfNode returns a node's unit. An edge's unit is the edge's own number.
func (u *Units) OfNode(v int) int { return u.g.M() + v }

// Identify returns a unit's kind, and its number among the edges, the nodes or the groups.
func (u *Units) Identify(unit int) (Kind, int) {
	switch m := u.g.M(); {
	case unit < m:
		return Edge, unit
	case unit < m+u.g.N:
		return Node, unit - m
	default:
		return Group, unit - m - u.g.N
	}
}

// Hits reports whether a unit takes an edge down.
func (u *Units) Hits(unit, edge int) bool {
	switch kind, index := u.Identify(unit); kind {
	case Edge:
		return index == edge
	case Node:
		return index == u.g.U[edge] || index == u.g.V[edge]
	default:
		return slices.Contains(u.groupsOf[edge], index)
	}
}

// AppendEdges appends the edges that a unit takes down.
func (u *Units) AppendEdges(list []int, unit int) []int {
	switch kind, index := u.Identify(unit); kind {
	case Edge:
		return append(list, index)
	case Node:
		for _, a := range u.g.Out(index) {
			list = append(list, a.Edge())
		}
		return list
	default:
		return append(list, u.members[index]...)
	}
}
