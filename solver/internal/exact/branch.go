package exact

import (
	"cmp"
	"math"
	"slices"
)

// Reliability branching (Achterberg, Koch and Martin): a column is scored by the product of the
// gains that fixing it to 0 and to 1 have brought per unit before. While it has no history, or time
// allows, a few dual simplex pivots measure the gains instead.

const (
	// lookahead is how many candidates in a row may fail to beat the best before it is taken.
	lookahead = 6
	// maxProbes caps the columns probed at one node, and probePivots the pivots of each probe.
	maxProbes   = 12
	probePivots = 25
	// probingShare is the work, relative to that of bounding, up to which probing is affordable.
	probingShare = 0.45
)

// history is the mean gain in bound per unit of change, for one direction of one column.
type history struct{ sum, count float64 }

type brancher struct {
	history    [][2]history
	overall    [2]history
	candidates []branchCandidate
}

type branchCandidate struct {
	column int
	score  float64
}

func newBrancher(columns int) brancher { return brancher{history: make([][2]history, columns)} }

func (b *brancher) observe(col int, value, gain, distance float64) {
	for _, h := range [2]*history{&b.history[col][int(value)], &b.overall[int(value)]} {
		h.sum += max(gain, 0) / distance
		h.count++
	}
}

func (b *brancher) expected(col, side int, distance float64) float64 {
	for _, h := range [2]history{b.history[col][side], b.overall[side]} {
		if h.count > 0 {
			return distance * h.sum / h.count
		}
	}
	return distance
}

func (t *tree) score(down, up float64) float64 {
	floor := 1e-6 * t.scale
	return max(down, floor) * max(up, floor)
}

// branch splits the node. If instead it pins a column, it asks for the node to be solved again.
func (t *tree) branch(n *node, solved bool) (children []*node, again bool) {
	m, b := t.master, &t.brancher
	b.candidates = b.candidates[:0]
	for _, col := range t.columns {
		if x := m.Point[col]; solved && isFractional(x) && t.isFree(col) {
			b.candidates = append(b.candidates, branchCandidate{col, t.score(b.expected(col, 0, x), b.expected(col, 1, 1-x))})
		}
	}
	if len(b.candidates) == 0 {
		return t.branchBlindly(n), false
	}
	slices.SortStableFunc(b.candidates, func(p, q branchCandidate) int { return cmp.Compare(q.score, p.score) })
	t.clock.Spend(4*len(t.columns) + 40*len(b.candidates))

	affordable := float64(t.probing) < probingShare*float64(t.solving+t.separating)
	best, bounds := branchCandidate{score: -1}, [2]float64{}
	for k, probes, misses := 0, 0, 0; k < len(b.candidates) && misses < lookahead; k++ {
		c, proven := b.candidates[k], [2]float64{n.bound, n.bound}
		if h := b.history[c.column]; (affordable || h[0].count == 0 || h[1].count == 0) && probes < maxProbes {
			probes++
			x := m.Point[c.column]
			for side, distance := range [2]float64{x, 1 - x} {
				proven[side] = max(n.bound, m.Probe(c.column, float64(side), t.cutoff, probePivots))
				b.observe(c.column, float64(side), min(proven[side], t.cutoff)-n.bound, distance)
				if t.discards(proven[side]) {
					t.pin(c.column, float64(1-side))
					return nil, true
				}
			}
			c.score = t.score(proven[0]-n.bound, proven[1]-n.bound)
		}
		if misses++; c.score > best.score {
			best, bounds, misses = c, proven, 0
		}
	}
	x := m.Point[best.column]
	down, up := t.child(n, best.column, 0, bounds[0], x), t.child(n, best.column, 1, bounds[1], 1-x)
	if b.expected(best.column, 1, 1-x) < b.expected(best.column, 0, x) {
		return []*node{up, down}, false
	}
	return []*node{down, up}, false
}

func (t *tree) child(n *node, col int, value, bound, distance float64) *node {
	return &node{bound: bound, fixings: &fixing{col, value, t.applied}, parentBound: n.bound, distance: distance}
}

// branchBlindly splits on any free column, for a node that rounding errors have kept the LP from
// closing. Once none is free, the node holds one design at most, which is priced and done with.
func (t *tree) branchBlindly(n *node) []*node {
	for _, col := range t.columns {
		if t.isFree(col) {
			value := math.Min(1, math.Max(0, math.Round(t.master.Point[col])))
			return []*node{t.child(n, col, value, n.bound, 0), t.child(n, col, 1-value, n.bound, 0)}
		}
	}
	m := t.master
	copy(m.Point, m.Lower)
	for f := t.applied; f != nil; f = f.above {
		m.Point[f.column] = f.value
	}
	t.offer()
	return nil
}
