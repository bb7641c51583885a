package exact

import (
	"math"
	"slices"

	"example.com/hopnet/solver/internal/master"
)

const (
	// rescaleFactor is how far the incumbent may fall before the LP, scaled to it, is rebuilt.
	rescaleFactor = 16
	// plungeDepth is the share of the gap by which a plunge may fall behind the best open node.
	plungeDepth = 0.15
	// roundingShare caps the part of all work that goes to rounding LP points.
	roundingShare = 0.05
	// wholeTolerance is how far from 0 or 1 a value may be and still count as whole.
	wholeTolerance = 1e-6
)

// formulation is an integer program whose constraints come as cuts.
type formulation interface {
	lp() *master.Master
	// integers lists 0/1 columns. Once all are whole and no cut is violated, the point is a design.
	integers() []int
	// separate passes the master cuts that its point violates.
	separate(situation)
	// edgeValues adds the point's value for each edge of the run's problem to x.
	edgeValues(x []float64)
	// propagate draws the consequences of columns fixed for good.
	propagate()
}

// situation tells a formulation how hard to look for cuts.
type situation struct {
	atRoot bool
	whole  bool // the point is integral, so no violated constraint may be missed
	cheap  bool // separation has cost little so far, next to the simplex
}

// tree is one branch-and-cut search: best bound first, with plunges.
type tree struct {
	*run
	formulation
	master  *master.Master
	columns []int   // the integer columns that are not fixed for good
	scale   float64 // the incumbent's value when the LP was built

	open     frontier
	current  *node
	nodes    int
	brancher brancher

	// Fixings; see fixing.go.
	applied     *fixing
	pinned      []bool // by column: fixed at the current node
	rootBound   float64
	rootReduced []float64
	rootCutoff  float64

	// Where the work has gone.
	solving, separating, probing, rounding int64

	x []float64
}

func newTree(r *run, f formulation) *tree {
	m := f.lp()
	m.Pause = r.pause
	f.propagate()
	return &tree{
		run: r, formulation: f, master: m, columns: f.integers(), scale: r.Design.Value, current: &node{},
		pinned: make([]bool, len(m.Point)), brancher: newBrancher(len(m.Point)), x: make([]float64, r.problem.M()),
	}
}

func (t *tree) stopped() bool { return t.finished() || t.Design.Value*rescaleFactor < t.scale }

func (t *tree) atRoot() bool { return t.nodes == 1 }

// lowest returns the least bound of any open node.
func (t *tree) lowest() float64 { return min(t.current.bound, t.open.lowest()) }

func (t *tree) gap() float64 { return t.cutoff - t.lowest() }

// search runs until it has a proof, the clock expires, the LP needs rebuilding, or the root is
// done and the clock's work has reached until. It can then be called again.
func (t *tree) search(until int64) {
	for !t.stopped() && (t.nodes == 0 || t.clock.Work() < until) {
		children := t.process(t.current)
		if t.stopped() {
			return
		}
		next := t.next(children)
		if next == nil {
			t.raise(math.Inf(1))
			return
		}
		t.current = next
		t.raise(t.lowest())
	}
}

// next files the children and returns the node to work on, or nil if none is left. It stays with
// the first child, whose basis is at hand, unless that has fallen far behind the best open node.
func (t *tree) next(children []*node) *node {
	if len(children) == 0 {
		return t.open.pop()
	}
	child, other := children[0], children[1]
	other.start = t.master.Save()
	t.open.push(other)
	if lowest := t.open.lowest(); t.open.full() || child.bound-lowest <= plungeDepth*(t.cutoff-lowest) {
		return child
	}
	child.start = other.start
	t.open.push(child)
	return t.open.pop()
}

// process bounds a node, and returns its two children unless that closes it.
func (t *tree) process(n *node) []*node {
	t.nodes++
	if t.discards(n.bound) || !t.enter(n) {
		return nil
	}
	for first := true; ; first = false {
		solved := t.tighten(n)
		if first && n.distance > 0 {
			t.brancher.observe(n.fixings.column, n.fixings.value, min(n.bound, t.cutoff)-n.parentBound, n.distance)
		}
		if solved && n.bound < t.cutoff {
			t.harvest()
		}
		if t.discards(n.bound) || t.stopped() {
			return nil
		}
		before := t.proofWork()
		children, again := t.branch(n, solved)
		if t.probing += t.proofWork() - before; !again {
			return children
		}
	}
}

func isFractional(value float64) bool { return value > wholeTolerance && value < 1-wholeTolerance }

func (t *tree) whole() bool {
	return !slices.ContainsFunc(t.columns, func(col int) bool { return isFractional(t.master.Point[col]) })
}

// harvest makes a design from the master's point: always if it is whole, else as time allows.
func (t *tree) harvest() {
	if t.whole() {
		t.offer()
	} else if before := t.clock.Work(); float64(t.rounding) <= roundingShare*float64(before) {
		t.improve(func() { t.heuristic.Round(t.readEdges()) })
		t.rounding += t.clock.Work() - before
	}
}

func (t *tree) readEdges() []float64 {
	clear(t.x)
	t.edgeValues(t.x)
	return t.x
}

// offer hands the edges of a whole point to the local search, which prices them exactly.
func (t *tree) offer() {
	var edges []int
	for e, x := range t.readEdges() {
		if x > 0.5 {
			edges = append(edges, e)
		}
	}
	t.improve(func() { t.heuristic.Offer(edges) })
}
