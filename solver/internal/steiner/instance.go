package steiner

import (
	"math"
	"slices"

	"example.com/hopnet/solver/internal/bound"
	"example.com/hopnet/solver/internal/graph"
)

const none = -1

var inf = math.Inf(1)

func filled[T any](n int, value T) []T { return slices.Repeat([]T{value}, n) }

// instance is a Steiner tree problem that has come from a model.Problem by reductions. It is
// connected, has no loops, parallel edges or free edges, and does not change.
type instance struct {
	*graph.Graph
	cost      []float64
	terminal  []bool
	terminals []int
	// origin gives the problem's edges that each edge stands for.
	origin []*edgeSet
	// Every tree also holds the contracted edges, and pays fixedCost for them.
	fixed     *edgeSet
	fixedCost float64
}

// edgeSet is one edge of the problem, or the union of two disjoint sets. The empty set is nil.
type edgeSet struct {
	edge        int
	left, right *edgeSet
}

func union(a, b *edgeSet) *edgeSet { return &edgeSet{none, a, b} }

// lift returns the problem's edges that a tree stands for.
func (in *instance) lift(tree []int) (edges []int) {
	open := []*edgeSet{in.fixed}
	for _, e := range tree {
		open = append(open, in.origin[e])
	}
	for len(open) > 0 {
		set := open[len(open)-1]
		switch open = open[:len(open)-1]; {
		case set == nil:
		case set.edge == none:
			open = append(open, set.left, set.right)
		default:
			edges = append(edges, set.edge)
		}
	}
	return edges
}

// value returns the cost of a tree, with the contracted edges.
func (in *instance) value(tree []int) float64 {
	value := in.fixedCost
	for _, e := range tree {
		value += in.cost[e]
	}
	return value
}

// rootedAt returns the instance as a directed problem, whose values leave out fixedCost.
func (in *instance) rootedAt(root int) *bound.Arborescence {
	a := &bound.Arborescence{Graph: in.Graph, Root: root, Cost: graph.PerArc(in.cost)}
	for _, out := range in.Out(root) {
		a.Cost[out.ID^1] = inf
	}
	for i, t := range in.terminals {
		if t != root {
			a.Terminals = append(a.Terminals, bound.Terminal{Nodes: in.terminals[i : i+1], Penalty: inf})
		}
	}
	return a
}
