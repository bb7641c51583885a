package exact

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
	// parentBound and distance say where the branching variable stood, for the pseudo-costs.
	parentBound, distance float64
}

// maxFrontierBytes caps the memory of the open nodes.
const maxFrontierBytes = 96 << 20

// frontier holds the open nodes, and gives out the one with the least bound. Once it is full, new
// nodes go on a stack and come out first, which searches depth first in next to no memory.
type frontier struct {
	heap  nodeHeap
	stack []*node
	bytes int
}

func (n *node) size() int { return 400 + n.start.Size() }

func (f *frontier) full() bool { return f.bytes > maxFrontierBytes }

func (f *frontier) push(n *node) {
	if f.full() {
		f.stack = append(f.stack, n)
		return
	}
	f.bytes += n.size()
	heap.Push(&f.heap, n)
}

// pop returns nil where no node is open.
func (f *frontier) pop() *node {
	if last := len(f.stack) - 1; last >= 0 {
		n := f.stack[last]
		f.stack[last], f.stack = nil, f.stack[:last]
		return n
	}
	if len(f.heap) == 0 {
		return nil
	}
	n := heap.Pop(&f.heap).(*node)
	f.bytes -= n.size()
	return n
}

func (f *frontier) lowest() float64 {
	lowest := math.Inf(1)
	if len(f.heap) > 0 {
		lowest = f.heap[0].bound
	}
	for _, n := range f.stack {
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
