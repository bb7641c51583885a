package exact

import (
	"fmt"
	"math"
	"slices"

	"example.com/hopnet/lpsimplex"
	"example.com/hopnet/solver/internal/master"
	"example.com/hopnet/tune"
)

var (
	tunePaths       = tune.F("PATHS", 0.1)
	tuneAge         = tune.I("AGE", 3)
	tunePool        = tune.I("POOL", 5)
	tuneTail        = tune.F("TAIL", 0.03)
	tuneRootTail    = tune.F("RTAIL", 0.003)
	tuneRounds      = tune.I("ROUNDS", 100)
	tunePlunge      = tune.F("PLUNGE", 0.15)
	tuneResume      = tune.I("RESUME", 1)
	tuneTol         = tune.F("TOL", 1e-3)
	tuneRootTol     = tune.F("RTOL", 1e-4)
	tuneLog         = tune.I("LOG", 0)
	tuneRoundShare  = tune.F("RSHARE", 0.05)
	tuneRecallFirst = tune.I("RECALL", 0)
)

// formulation is an integer program whose constraints come as cuts.
type formulation interface {
	lp() *master.Master
	// integers lists 0/1 columns. Once all are whole and no cut is violated, the point is a design.
	integers() []int
	// separate passes the master cuts that its point violates.
	separate(atRoot, whole bool)
	// edgeValues adds the point's value for each edge of the run's problem to x.
	edgeValues(x []float64)
	// tidy draws the consequences of columns fixed for good.
	tidy()
}

// tree is one branch-and-cut search: best bound first, with plunges.
type tree struct {
	*run
	formulation
	master  *master.Master
	columns []int // the integer columns that are not fixed for good
	scale   float64

	current   *node
	lastBound float64
	pathWork  int64
	rootWork  int64
	open      frontier
	applied   *fixing
	pinned    []bool // by column: fixed at the current node
	brancher  brancher

	rootBound   float64
	rootReduced []float64
	rootCutoff  float64

	x                          []float64
	rounded                    int64 // work spent on rounding
	nodes                      int
	sepWork, probeWork, lpWork int64
	rounds                     int
}

// rescaleFactor is how far the incumbent may fall before the LP, which is scaled to it, is rebuilt.
const rescaleFactor = 16

func newTree(r *run, f formulation) *tree {
	m := f.lp()
	m.Pause = r.pause
	f.tidy()
	return &tree{
		run: r, formulation: f, master: m, columns: f.integers(), scale: r.Design.Value, current: &node{bound: 0},
		pinned: make([]bool, len(m.Point)), brancher: newBrancher(len(m.Point)), x: make([]float64, r.problem.M()),
	}
}

func (t *tree) stopped() bool { return t.finished() || t.Design.Value*rescaleFactor < t.scale }

// search runs until it has a proof, the clock expires, the LP needs rebuilding, or the root is
// done and the clock's work has reached until. It can then be called again.
func (t *tree) search(until int64) {
	if t.stopped() {
		return
	}
	for !t.stopped() && (t.nodes == 0 || t.clock.Work() < until) {
		children := t.process(t.current)
		if t.nodes == 1 {
			t.rootWork = t.clock.Work()
		}
		if t.stopped() {
			break
		}
		if t.current = t.next(children); t.current == nil {
			t.raise(math.Inf(1))
			break
		}
		t.raise(t.lowest())
	}
	rows, cols, pivots := t.master.Stats()
	tune.Note = fmt.Sprintf("root %.2f%% %.0fM nodes %d rounds %d piv %d %dx%d | lp %d sep %d probe %d heur %d", 100*(1-t.rootBound/t.Design.Value), float64(t.rootWork)/1e6, t.nodes, t.rounds, pivots, rows, cols, t.lpWork/1e6, t.sepWork/1e6, t.probeWork/1e6, t.searched/1e6)
}

// lowest returns the least bound of any open node.
func (t *tree) lowest() float64 { return min(t.current.bound, t.open.lowest()) }

// next files the children and returns the node to work on, or nil if none is left. It stays with
// the first child, whose basis is at hand, unless that has fallen far behind the best open node.
func (t *tree) next(children []*node) *node {
	if len(children) == 0 {
		return t.open.pop()
	}
	child, other := children[0], children[1]
	other.start = t.master.Save()
	t.open.push(other)
	if lowest := t.open.lowest(); t.open.full() || child.bound-lowest <= tunePlunge*(t.cutoff-lowest) {
		return child
	}
	child.start = other.start
	t.open.push(child)
	return t.open.pop()
}

// enter gives the master a node's bounds, and reports whether they agree with the global ones.
func (t *tree) enter(n *node) bool {
	m := t.master
	for f := t.applied; f != nil; f = f.above {
		m.Restrict(f.column, m.Lower[f.column], m.Upper[f.column])
		t.pinned[f.column] = false
	}
	t.applied = nil
	if t.rootReduced != nil && t.cutoff < t.rootCutoff {
		t.fixAtRoot()
	}
	for f := n.fixings; f != nil; f = f.above {
		if f.value < m.Lower[f.column] || f.value > m.Upper[f.column] {
			return false
		}
	}
	t.applied = n.fixings
	for f := n.fixings; f != nil; f = f.above {
		m.Restrict(f.column, f.value, f.value)
		t.pinned[f.column] = true
		t.clock.Spend(16)
	}
	if n.start != nil && tuneResume > 0 {
		m.Resume(n.start, tuneResume-1)
	}
	return true
}

// pin fixes a column at the current node.
func (t *tree) pin(col int, value float64) {
	if t.nodes == 1 {
		t.master.Fix(col, value, value)
		return
	}
	t.applied = &fixing{col, value, t.applied}
	t.pinned[col] = true
	t.master.Restrict(col, value, value)
}

func (t *tree) isFree(col int) bool {
	return !t.pinned[col] && t.master.Lower[col] < t.master.Upper[col]
}

// process bounds a node, and returns its two children unless that closes it.
func (t *tree) process(n *node) []*node {
	t.nodes++
	if t.discards(n.bound) || !t.enter(n) {
		return nil
	}
	for first := true; ; first = false {
		solved := t.tighten(n)
		if first && n.distance > 0 && !t.clock.Expired() {
			t.brancher.observe(n.fixings.column, n.fixings.value, min(n.bound, t.cutoff)-n.parentBound, n.distance)
		}
		if t.discards(n.bound) || t.stopped() {
			return nil
		}
		if solved && t.whole() {
			t.offer()
		} else if solved && t.rounded <= int64(tuneRoundShare*float64(t.clock.Work())) {
			t.round()
		}
		if t.discards(n.bound) || t.stopped() {
			return nil
		}
		if g, ok := t.formulation.(*general); ok && solved && tunePaths > 0 && t.pathWork <= int64(tunePaths*float64(t.clock.Work())) {
			before := t.clock.Work()
			g.excludeByPaths(t, t.cutoff-t.lastBound, func(col int, extra float64) {
				if t.discards(t.lastBound + extra) {
					t.pin(col, 0)
				}
			})
			t.pathWork += t.clock.Work() - before
		}
		before := t.clock.Work() - t.searched
		children, again := t.branch(n, solved)
		t.probeWork += t.clock.Work() - t.searched - before
		if !again {
			return children
		}
	}
}

// tighten alternates solving and cutting until the node is closed, no cut is left, or the bound
// has stopped moving at a fractional point. It reports whether the last solve reached an optimum.
func (t *tree) tighten(n *node) bool {
	m, atRoot := t.master, t.nodes == 1
	tail, patience, tolerance := tuneTail, 1, tuneTol
	if atRoot {
		tail, patience, tolerance = tuneRootTail, 6, tuneRootTol
	}
	previous, stalls := math.Inf(-1), 0
	for round := 0; ; round++ {
		t.rounds++
		before := t.clock.Work() - t.searched
		status, bound := m.Solve(t.cutoff)
		t.lpWork += t.clock.Work() - t.searched - before
		t.lastBound = bound
		if bound > n.bound {
			n.bound = bound
		}
		if atRoot {
			t.raise(n.bound)
			if tuneLog > 0 {
				r, c, p := m.Stats()
				fmt.Println(round, status, bound, t.Design.Value, r, c, p, t.clock.Work()/1e6)
			}
		}
		if status != lpsimplex.Optimal || n.bound >= t.cutoff || t.stopped() {
			return status == lpsimplex.Optimal
		}
		t.fixByReducedCosts(bound)
		whole := t.whole()
		if stalls++; bound-previous > tail*(t.cutoff-bound) || atRoot && round < 15 {
			stalls = 0
		}
		if !whole && (stalls >= patience || !atRoot && round >= tuneRounds) {
			return true
		}
		if bound > previous+1e-9*t.scale {
			m.Purge(tuneAge) // Only then, so that the loop cannot cycle.
		}
		previous = bound
		if m.Tolerance = tolerance; whole {
			m.Tolerance = master.Exact
		}
		before = t.clock.Work() - t.searched
		if m.Recall(tunePool) == 0 || tuneRecallFirst == 0 || atRoot {
			t.separate(atRoot, whole)
		}
		t.sepWork += t.clock.Work() - t.searched - before
		if m.Pending() == 0 {
			return !t.clock.Expired()
		}
	}
}

// fixByReducedCosts pins the columns that cannot leave their bound without reaching the cutoff.
func (t *tree) fixByReducedCosts(bound float64) {
	m := t.master
	t.clock.Spend(6 * len(t.columns))
	if t.nodes == 1 {
		t.rootBound, t.rootReduced = bound, t.rootReduced[:0]
		for col := range m.Point {
			t.rootReduced = append(t.rootReduced, m.ReducedCost(col))
		}
		t.fixAtRoot()
		m.Shrink()
		return
	}
	for _, col := range t.columns {
		if d := m.ReducedCost(col); bound+math.Abs(d) >= t.cutoff && t.isFree(col) && t.discards(bound+math.Abs(d)) {
			t.pin(col, restingValue(d))
		}
	}
}

func restingValue(reducedCost float64) float64 {
	if reducedCost < 0 {
		return 1
	}
	return 0
}

// fixAtRoot applies the root's reduced costs under the current cutoff. No node may be entered.
func (t *tree) fixAtRoot() {
	m := t.master
	t.rootCutoff = t.cutoff
	for col, d := range t.rootReduced {
		if d != 0 && m.Lower[col] == 0 && m.Upper[col] == 1 && t.discards(t.rootBound+math.Abs(d)) {
			m.Fix(col, restingValue(d), restingValue(d))
		}
	}
	t.tidy()
	t.columns = slices.DeleteFunc(t.columns, func(col int) bool { return m.Lower[col] == m.Upper[col] })
}

// wholeTolerance is how far from 0 or 1 a value may be and still count as whole.
const wholeTolerance = 1e-6

func isFractional(value float64) bool { return value > wholeTolerance && value < 1-wholeTolerance }

func (t *tree) whole() bool {
	return !slices.ContainsFunc(t.columns, func(col int) bool { return isFractional(t.master.Point[col]) })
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
	t.improve(func() { t.run.search.Offer(edges) })
}

func (t *tree) round() {
	before := t.clock.Work()
	t.improve(func() { t.run.search.Round(t.readEdges()) })
	t.rounded += t.clock.Work() - before
}
