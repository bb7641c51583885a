package decode

import (
	"strconv"

	"example.com/hopnet/solver/format/internal/input"
	"example.com/hopnet/solver/format/internal/table"
	"example.com/hopnet/solver/internal/codec"
	"example.com/hopnet/solver/network"
)

// The formats that state a network outright mostly number its nodes from 1.

// numberNodes makes the nodes 1 to n.
func (r *reader) numberNodes(at, n int) error {
	if r.Instance.Nodes != nil {
		return r.Errorf(at, "the number of nodes is given twice; keep one graph to a file")
	}
	if err := input.CheckCounts(n, 0, 0); err != nil {
		return r.Errorf(at, "%v", err)
	}
	r.Instance.Nodes = make([]network.Node, n)
	for i := range n {
		r.Instance.Nodes[i].ID = strconv.Itoa(i + 1)
	}
	return nil
}

func (r *reader) numberedNode(at int, word string) (*network.Node, error) {
	nodes := r.Instance.Nodes
	i, err := strconv.Atoi(word)
	if err != nil || i < 1 || i > len(nodes) {
		return nil, r.Errorf(at, "node %s is not a number from 1 to %d; correct it, or the count of nodes that must come before it", codec.Quote(word), len(nodes))
	}
	return &nodes[i-1], nil
}

// numberedEdge reads two nodes and their cost, which is 1 where it is missing.
func (r *reader) numberedEdge(at int, words []string) (e network.Edge, err error) {
	source, err := r.numberedNode(at, words[0])
	if err != nil {
		return e, err
	}
	target, err := r.numberedNode(at, words[1])
	if err != nil {
		return e, err
	}
	e = network.Edge{Source: source.ID, Target: target.ID, Cost: 1}
	if len(words) > 2 {
		e.Cost, err = r.Quantity(at, "the cost", words[2])
	}
	return e, err
}

// point reads a pair of coordinates into a node.
func (r *reader) point(at int, node *network.Node, xs, ys string) error {
	x, okX := input.PlainNumber(xs)
	y, okY := input.PlainNumber(ys)
	if !okX || !okY {
		return r.Errorf(at, "node %s is at %s, %s; write its coordinates as two numbers", codec.Quote(node.ID), codec.Quote(xs), codec.Quote(ys))
	}
	node.X, node.Y = &x, &y
	return nil
}

// completeGraph joins every two nodes, at the smaller of their entries in a square matrix.
func (r *reader) completeGraph(costs []float64) {
	in, n := r.Instance, len(r.Instance.Nodes)
	var gap table.Asymmetry
	for i, a := range in.Nodes {
		for j := i + 1; j < n; j++ {
			in.Edges = append(in.Edges, network.Edge{Source: a.ID, Target: in.Nodes[j].ID, Cost: gap.Smaller(costs[i*n+j], costs[j*n+i])})
		}
	}
	gap.Note(r.Notes)
	r.Complete = true
}
