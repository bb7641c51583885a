package branchcut

import (
	"math"
	"slices"

	"example.com/hopnet/solver/internal/budget"
	"example.com/hopnet/solver/internal/master"
)

const (
	// rescaleFactor is how far the incumbent may fall before the LP, scaled to it, must be rebuilt.
	rescaleFactor = 16
	// plungeDepth is the share of the gap by which a plunge may fall behind the best open node.
	plungeDepth = 0.15
	// roundingShare caps the part of all work that goes to rounding LP points.
	roundingShare = 0.05
	// wholeTolerance is how far from 0 or 1 a value may be and still count as whole.
	wholeTolerance = 1e-6
)

// Tree is one branch-and-cut search: best bound first, with plunges.
type Tree struct {
	formulation Formulation
	master      *master.Master
	heuristics  Heuristics
	bounds      *Bounds
	clock       *budget.Clock
	scale       float64 // the incumbent's value when the LP was built

	open    openNodes
	current *node
	nodes   int

	domains     domains
	pseudocosts pseudocosts
	candidates  []candidate

	// Where the work has gone.
	solving, separating, probing, rounding int64
}

// NewTree prepares a search. The bounds must hold an incumbent.
func NewTree(f Formulation, h Heuristics, bounds *Bounds, clock *budget.Clock) *Tree {
	m := f.Master()
	m.Pause = h.Interleave
	f.Propagate()
	return &Tree{
		formulation: f, master: m, heuristics: h, bounds: bounds, clock: clock, scale: bounds.Upper(), current: &node{},
		domains: newDomains(f, bounds, clock), pseudocosts: newPseudocosts(len(m.Point)),
	}
}

// Stopped reports whether there is a proof, the clock has expired, or the LP needs rebuilding.
func (t *Tree) Stopped() bool {
	return t.bounds.Closed() || t.clock.Expired() || t.bounds.Upper()*rescaleFactor < t.scale
}

// Nodes returns how many nodes the search has processed.
func (t *Tree) Nodes() int { return t.nodes }

// Gap returns how far the least bound of an open node is from the cutoff.
func (t *Tree) Gap() float64 { return t.bounds.Cutoff() - t.lowest() }

func (t *Tree) lowest() float64 { return min(t.current.bound, t.open.lowest()) }

func (t *Tree) atRoot() bool { return t.nodes == 1 }

// ownWork is the work done outside the heuristics.
func (t *Tree) ownWork() int64 { return t.clock.Work() - t.heuristics.Work() }

// Search runs until it has Stopped, or the root is done and the clock's work has reached until. It
// can then be called again.
func (t *Tree) Search(until int64) {
	for !t.Stopped() && (t.nodes == 0 || t.clock.Work() < until) {
		children := t.process(t.current)
		if t.Stopped() {
			return
		}
		next := t.next(children)
		if next == nil {
			t.bounds.Raise(math.Inf(1))
			return
		}
		t.current = next
		t.bounds.Raise(t.lowest())
	}
}

// next files the children and returns the node to work on, or nil if none is left. It stays with
// the first child, whose basis is at hand, unless that has fallen far behind the best open node.
func (t *Tree) next(children []*node) *node {
	if len(children) == 0 {
		return t.open.pop()
	}
	child, other := children[0], children[1]
	other.start = t.master.Save()
	t.open.push(other)
	if lowest := t.open.lowest(); t.open.full() || child.bound-lowest <= plungeDepth*(t.bounds.Cutoff()-lowest) {
		return child
	}
	child.start = other.start
	t.open.push(child)
	return t.open.pop()
}

// resumeAge is how many solves a cut may have been slack and stay in the LP on a jump to a node.
const resumeAge = 2

// process bounds a node, and returns its two children unless that closes it.
func (t *Tree) process(n *node) []*node {
	t.nodes++
	if t.bounds.Discards(n.bound) || !t.domains.enter(n.fixings) {
		return nil
	}
	if n.start != nil {
		t.master.Resume(n.start, resumeAge)
	}
	for first := true; ; first = false {
		solved := t.cutLoop(n)
		if first && n.distance > 0 {
			t.pseudocosts.observe(n.fixings.column, int(n.fixings.value), min(n.bound, t.bounds.Cutoff())-n.parentBound, n.distance)
		}
		if solved && n.bound < t.bounds.Cutoff() {
			t.seekSolution()
		}
		if t.bounds.Discards(n.bound) || t.Stopped() {
			return nil
		}
		before := t.ownWork()
		children, again := t.branch(n, solved)
		if t.probing += t.ownWork() - before; !again {
			return children
		}
	}
}

func isFractional(value float64) bool { return value > wholeTolerance && value < 1-wholeTolerance }

func (t *Tree) whole() bool {
	return !slices.ContainsFunc(t.domains.columns, func(col int) bool { return isFractional(t.master.Point[col]) })
}

// seekSolution makes a solution from the master's point: always if it is whole, else as work allows.
func (t *Tree) seekSolution() {
	if t.whole() {
		t.heuristics.Offer(t.master.Point)
	} else if before := t.clock.Work(); float64(t.rounding) <= roundingShare*float64(before) {
		t.heuristics.Round(t.master.Point)
		t.rounding += t.clock.Work() - before
	}
}
