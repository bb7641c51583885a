package main

import "slices"

// An emitter writes a loop-nesting forest as structured control flow, in the manner of LLVM's CFGStackify.
// An edge to a header is a branch to its loop. Any other edge leads forward, and either falls through or leaves
// a block that ends just before its target.
type emitter struct {
	*forest
	out    []byte
	labels []label // the open blocks, innermost last
}

// A label is the top of a loop, or else the place before a node. The zero label is the block that unwinds.
type label struct {
	node *node
	top  bool
}

// emit returns the function's entry of the code section.
func emit(t *forest) []byte {
	e := &emitter{forest: t, out: slices.Clone(t.locals)}
	e.invertBranches()
	e.write(reloadSP...)
	e.open(block, label{})
	e.children(t.root)
	e.write(unwound...)
	e.write(end)
	return e.out
}

func (e *emitter) write(code ...instruction) { e.out = encode(e.out, code...) }

func (e *emitter) open(in instruction, l label) {
	e.write(in)
	e.labels = append(e.labels, l)
}

func (e *emitter) close() {
	e.write(end)
	e.labels = e.labels[:len(e.labels)-1]
}

func (e *emitter) depth(l label) int {
	for depth := 0; ; depth++ {
		if e.labels[len(e.labels)-1-depth] == l {
			return depth
		}
	}
}

// target returns the label by which from reaches the segment of pc.
func (e *emitter) target(from *node, pc int64) label {
	common, child := e.route(from, int(pc))
	if common != e.root && child.position == 0 {
		return label{node: common, top: true}
	}
	return label{node: child}
}

// children writes the guard and the children of a loop or of the root.
func (e *emitter) children(n *node) {
	opens, closes := e.placeBlocks(n)
	openBlocks := func(i int) {
		for _, child := range slices.Backward(opens[i]) {
			e.open(block, label{node: child})
		}
	}
	openBlocks(0)
	e.guard(n)
	for i, child := range n.children {
		if closes[i] {
			e.close()
		}
		openBlocks(i + 1)
		if child.isLoop() {
			e.open(loop, label{node: child, top: true})
			e.children(child)
			e.close()
		} else {
			e.segment(child)
		}
	}
}

// following returns the label that control reaches by running off the end of n, if there is one.
func (e *emitter) following(n *node) label {
	for ; n != e.root; n = n.parent {
		if siblings := n.parent.children; n.position+1 < len(siblings) {
			return label{node: siblings[n.position+1]}
		}
	}
	return label{}
}

// invertBranches swaps a segment's last two jumps where the conditional one could fall through.
func (e *emitter) invertBranches() {
	for s, code := range e.segments {
		n, leaf := len(code), e.leaves[s]
		if leaf == nil || n < 2 || code[n-1].op != opJump || code[n-2].op != opJumpIf {
			continue
		}
		if taken, other := code[n-2].arg, code[n-1].arg; e.target(leaf, taken) == e.following(leaf) {
			if code = code[:n-2]; !cutSuffix(&code, op(opI32Eqz)) {
				code = append(code, op(opI32Eqz))
			}
			e.segments[s] = append(code, opWith(opJumpIf, other), opWith(opJump, taken))
		}
	}
}

// fallsThrough reports whether the i-th instruction of a leaf, a jump, needs no branch.
func (e *emitter) fallsThrough(leaf *node, i int) bool {
	code := e.segments[leaf.segment]
	return i == len(code)-1 && e.target(leaf, code[i].arg) == e.following(leaf)
}

// placeBlocks gives a block to each child of n that is branched to, opened as late as nesting allows.
// opens[0] holds the children whose blocks open before the guard, and opens[i+1] those before child i,
// innermost first. closes[i] says whether child i has a block.
func (e *emitter) placeBlocks(n *node) (opens [][]*node, closes []bool) {
	count := len(n.children)
	opens, closes = make([][]*node, count+1), make([]bool, count)
	start := make([]int, count) // indexed as opens is
	branch := func(from int, to *node) {
		if !closes[to.position] {
			closes[to.position], start[to.position] = true, from
		}
	}
	for _, pc := range n.guarded {
		branch(0, e.childFor(n, pc))
	}
	if first := n.childHolding(e.leaves[n.segment]); first.position > 0 {
		branch(0, first)
	}
	for i, child := range n.children {
		child.eachLeaf(func(leaf *node) {
			for j, in := range e.segments[leaf.segment] {
				if !in.isJump() {
					continue
				}
				if to := e.target(leaf, in.arg); !to.top && to.node.parent == n && !e.fallsThrough(leaf, j) {
					branch(i+1, to.node)
				}
			}
		})
	}

	var outermost []int // the children whose blocks lie in no other so far
	for i, child := range n.children {
		if !closes[i] {
			continue
		}
		for len(outermost) > 0 && outermost[len(outermost)-1] >= start[i] {
			start[i] = min(start[i], start[outermost[len(outermost)-1]])
			outermost = outermost[:len(outermost)-1]
		}
		outermost = append(outermost, i)
		opens[start[i]] = append(opens[start[i]], child)
	}
	return opens, closes
}

// guard writes the test of PC_B at the top of a loop or function, and the way on to its header.
func (e *emitter) guard(n *node) {
	if n.guarded != nil {
		low, high := n.guarded[0], n.guarded[len(n.guarded)-1]
		// Inside the if and its block, depth 0 traps. It is for values that no return address holds.
		depths := make([]int, high-low+2)
		for _, pc := range n.guarded {
			depths[pc-low] = 2 + e.depth(label{node: e.childFor(n, pc)})
		}
		e.write(getPC, ifThen, block, getPC, opWith(opI32Const, low), op(opI32Sub))
		e.out = encodeTable(e.out, depths)
		e.write(end, trap, end)
	}
	// Only at the root can anything come before the header: code that is reached by resuming alone.
	if first := n.childHolding(e.leaves[n.segment]); first.position > 0 {
		e.write(opWith(opBr, e.depth(label{node: first})))
	}
}

func (e *emitter) segment(leaf *node) {
	nesting := 0
	for i, in := range e.segments[leaf.segment] {
		nesting += in.nesting()
		var to label
		switch in.op {
		case opJump, opJumpIf:
			// Only guards read PC_B, so it can be set whether or not the jump is taken.
			if to = e.target(leaf, in.arg); to.node.guarded != nil {
				pc := in.arg
				if e.segmentOf[pc] == to.node.segment {
					pc = 0
				}
				e.write(opWith(opI32Const, pc), setPC)
			}
			if e.fallsThrough(leaf, i) {
				continue
			}
		case opUnwind, opUnwindIf:
		default:
			e.write(in)
			continue
		}
		branch := opWith(opBr, nesting+e.depth(to))
		if in.op == opJumpIf || in.op == opUnwindIf {
			branch.op = opBrIf
		}
		e.write(branch)
	}
}
