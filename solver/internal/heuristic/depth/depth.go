// Package depth is the depth-assignment neighbourhood, for hop-limited trees from one source.
//
// Such a tree is fixed by the depth of each node, since a node then does best to take its cheapest
// neighbour of lesser depth as its parent (Gruber, van Hemert and Raidl, 2006). Moves change depths,
// and cost a few scans of a node's edges.
package depth

import (
	"math"

	"example.com/hopnet/solver/internal/budget"
	"example.com/hopnet/solver/internal/heuristic/index"
	"example.com/hopnet/solver/internal/heuristic/random"
	"example.com/hopnet/solver/internal/heuristic/solution"
	"example.com/hopnet/solver/internal/model"
)

// Supports holds the features that the neighbourhood handles. Only the root may be a set.
const Supports = model.HopLimits | model.Penalties | model.NodeSets

// maxHops keeps the neighbourhood to shallow trees; in deep ones a change of depth seldom helps.
const maxHops = 12

// The moves' shares of the draws, in per cent. The rest give a node a random depth.
const shiftShare, swapShare = 4, 56

var inf = math.Inf(1)

// Neighbourhood is a tree with its moves.
type Neighbourhood struct {
	index *index.Index
	rng   *random.Source
	clock *budget.Clock

	tree    *tree
	movable []int // the nodes whose depth may change
	value   float64

	edges, subtree []int
}

// New returns nil unless every demand joins one root to a single node within maxHops.
func New(x *index.Index, rng *random.Source, clock *budget.Clock) *Neighbourhood {
	for _, root := range [2]*index.Terminal{x.Demands[0].From, x.Demands[0].To} {
		t := newTree(x, root)
		if t == nil {
			continue
		}
		n := &Neighbourhood{index: x, rng: rng, clock: clock, tree: t}
		for v, hops := range x.Problem.HopDistances(root.Nodes, nil) {
			if hops > 0 && hops < t.outside {
				n.movable = append(n.movable, v)
			}
		}
		return n
	}
	return nil
}

// Start takes a breadth-first tree of a design's edges.
func (n *Neighbourhood) Start(edges []int) {
	n.value = n.tree.build(edges)
	n.clock.Spend(4*n.index.Problem.N + 3*n.tree.outside*len(edges))
}

// Value returns the cost of the tree, and the penalties of the demands that it leaves too deep.
func (n *Neighbourhood) Value() float64 { return n.value }

// Save copies the tree's edges.
func (n *Neighbourhood) Save(to *solution.Snapshot) {
	n.edges = n.edges[:0]
	for v := range n.tree.nodes {
		if e := n.tree.nodes[v].parent.Edge; e >= 0 {
			n.edges = append(n.edges, e)
		}
	}
	to.SetEdges(n.edges, n.value)
	n.clock.Spend(len(n.tree.nodes) + len(n.edges)/2)
}

// Move tries one change, and keeps it if the value is then at most threshold.
func (n *Neighbourhood) Move(threshold, _ float64) bool {
	n.propose(n.rng.Pick(n.movable))
	change, kept := n.tree.settle(threshold - n.value)
	if kept {
		n.value += change
	}
	n.clock.Spend(n.tree.takeWork())
	return kept
}

// propose changes v's depth: with its subtree, by a swap with a neighbour, or at random.
func (n *Neighbourhood) propose(v int) {
	t := n.tree
	switch old, draw := t.nodes[v].depth, n.rng.Below(100); {
	case draw < shiftShare:
		n.shiftSubtree(v, 1-2*n.rng.Below(2))
	case draw < shiftShare+swapShare:
		u := n.index.RandomLink(v, n.rng).To
		if depth := t.nodes[u].depth; depth != old && depth != 0 {
			t.setDepth(v, depth)
			t.setDepth(u, old)
		}
	default:
		if depth := 1 + n.rng.Below(t.outside); depth != old && t.penalty(v, depth) < inf {
			t.setDepth(v, depth)
		}
	}
}

// shiftSubtree moves v and its descendants one level up or down, where there is room.
func (n *Neighbourhood) shiftSubtree(v, by int) {
	t := n.tree
	if depth := t.nodes[v].depth; depth == t.outside || depth+by == 0 {
		return
	}
	n.subtree = t.appendSubtree(n.subtree[:0], v)
	for _, u := range n.subtree {
		if depth := t.nodes[u].depth + by; t.penalty(u, depth) < inf {
			t.setDepth(u, depth)
		}
	}
}
