package branchcut

import (
	"container/heap"
	"math"

	"example.com/hopnet/solver/internal/master"
)

// node is an open branch.
type node struct {
	bound   float64
	fixings *fixing // the first is the branching decision
	start   *master.Start
	// parentBound and distance say where the branching variable stood, for the pseudocosts.
	parentBound, distance float64
}

// maxOpenBytes caps the memory of the open nodes.
const maxOpenBytes = 96 << 20

// nodeBytes is about what a node takes with its own fixings, beside its basis.
const nodeBytes = 400

// openNodes holds the open nodes, and gives out the one with the least bound. Once it is full, new
// nodes go on a stack and come out first, which searches depth first in next to no memory.
type openNodes struct {
	heap  nodeHeap
	stack []*node
	bytes int
}

func (n *node) size() int { return nodeBytes + n.start.Size() }

func (o *openNodes) full() bool { return o.bytes > maxOpenBytes }

func (o *openNodes) push(n *node) {
	if o.full() {
		o.stack = append(o.stack, n)
		return
	}
	o.bytes += n.size()
	heap.Push(&o.heap, n)
}

// pop returns nil where no node is open.
func (o *openNodes) pop() *node {
	if last := len(o.stack) - 1; last >= 0 {
		n := o.stack[last]
		o.stack[last], o.stack = nil, o.stack[:last]
		return n
	}
	if len(o.heap) == 0 {
		return nil
	}
	n := heap.Pop(&o.heap).(*node)
	o.bytes -= n.size()
	return n
}

func (o *openNodes) lowest() float64 {
	lowest := math.Inf(1)
	if len(o.heap) > 0 {
		lowest = o.heap[0].bound
	}
	for _, n := range o.stack {
		lowest = min(lowest, n.bound)
	}
	return lowest
}

type nodeHeap []*node

func (h nodeHeap) Len() int           { return len(h) }
func (h nodeHeap) Less(i, j int) bool { return h[i].bound < h[j].bound }
func (h nodeHeap) Swap(i, j int)      { h[i], h[j] = h[j], h[i] }
func (h *nodeHeap) Push(n any)        { *h = append(*h, n.(*node)) }
func (h *nodeHeap) Pop() any {
	last := len(*h) - 1
	n := (*h)[last]
	(*h)[last], *h = nil, (*h)[:last]
	return n
}
