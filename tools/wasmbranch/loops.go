package main

import (
	"cmp"
	"slices"
)

// A node of the loop-nesting forest is a segment, a loop, or at the root the whole function.
//
// A loop is a strongly connected component. Its header is the member that a depth-first search from the function's
// start meets first, and the loops inside it are the components that remain without the edges to the header
// (Ramalingam, "On loops, dominators, and dominance frontiers", 2002). Where the graph is reducible, these are
// the natural loops.
//
// WebAssembly enters a loop only at its top. A loop that is also entered elsewhere, by a goto or by resuming after a
// call, gets a guard there: if PC_B is not 0, a br_table leads on to that segment or to the inner loop that holds it.
type node struct {
	segment  int // a loop's header
	parent   *node
	position int     // among the parent's children
	children []*node // of a loop, in an order in which only edges to the header lead back
	guarded  []int   // the values of PC_B that the guard must lead on
}

func (n *node) isLoop() bool { return n.children != nil }

// childHolding returns the child of n that is or contains inner, or nil.
func (n *node) childHolding(inner *node) *node {
	for inner != nil && inner.parent != n {
		inner = inner.parent
	}
	return inner
}

func (n *node) eachLeaf(visit func(*node)) {
	if !n.isLoop() {
		visit(n)
	}
	for _, child := range n.children {
		child.eachLeaf(visit)
	}
}

// A forest holds the loops of a function's reachable segments.
type forest struct {
	*function
	root       *node
	leaves     []*node // by segment
	successors [][]int
	preorder   []int // from 1; 0 for a segment that is never reached
}

func findLoops(f *function) *forest {
	n := len(f.segments)
	t := &forest{function: f, leaves: make([]*node, n), successors: make([][]int, n), preorder: make([]int, n)}
	var reached []int
	var visit func(s int)
	visit = func(s int) {
		if t.preorder[s] != 0 {
			return
		}
		reached = append(reached, s)
		t.preorder[s] = len(reached)
		for _, in := range f.segments[s] {
			if in.isJump() {
				t.successors[s] = append(t.successors[s], f.segmentOf[in.arg])
				visit(f.segmentOf[in.arg])
			}
		}
	}
	visit(f.segmentOf[0])
	for _, pc := range f.resumes {
		visit(f.segmentOf[pc])
	}
	t.root = &node{segment: f.segmentOf[0]}
	t.nest(t.root, reached, -1)
	t.placeGuards(reached)
	return t
}

// nest gives parent the components of members as its children, ignoring edges to header.
func (t *forest) nest(parent *node, members []int, header int) {
	for i, component := range orderedComponents(t.successors, members, header) {
		first := slices.MinFunc(component, func(a, b int) int { return cmp.Compare(t.preorder[a], t.preorder[b]) })
		child := &node{segment: first, parent: parent, position: i}
		parent.children = append(parent.children, child)
		if len(component) > 1 || first != header && slices.Contains(t.successors[first], first) {
			t.nest(child, component, first)
		} else {
			t.leaves[first] = child
		}
	}
}

// childFor returns the child of n that holds the segment of pc, or nil.
func (t *forest) childFor(n *node, pc int) *node { return n.childHolding(t.leaves[t.segmentOf[pc]]) }

// route returns the innermost loop that holds both from and the segment of pc, and its child that holds the latter.
func (t *forest) route(from *node, pc int) (common, child *node) {
	for common = from; ; common = common.parent {
		if child = t.childFor(common, pc); child != nil {
			return common, child
		}
	}
}

func (t *forest) placeGuards(reached []int) {
	// enter notes pc in the guards from outer down.
	enter := func(outer *node, pc int) {
		for n := outer; n.isLoop(); n = t.childFor(n, pc) {
			n.guarded = append(n.guarded, pc)
		}
	}
	for _, pc := range t.resumes {
		enter(t.root, pc)
	}
	for _, s := range reached {
		for _, in := range t.segments[s] {
			if in.isJump() {
				if _, child := t.route(t.leaves[s], int(in.arg)); child.segment != t.segmentOf[in.arg] {
					enter(child, int(in.arg))
				}
			}
		}
	}
	t.pruneGuards(t.root)
}

// pruneGuards sorts the guards from n down, and drops those that would lead only to the header.
func (t *forest) pruneGuards(n *node) {
	if !slices.ContainsFunc(n.guarded, func(pc int) bool { return t.segmentOf[pc] != n.segment }) {
		n.guarded = nil
	}
	slices.Sort(n.guarded)
	n.guarded = slices.Compact(n.guarded)
	for _, child := range n.children {
		t.pruneGuards(child)
	}
}
