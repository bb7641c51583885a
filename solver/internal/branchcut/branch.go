package branchcut

import (
	"cmp"
	"math"
	"slices"
)

// Reliability branching (Achterberg, Koch and Martin): a column is scored by the product of the
// gains that its pseudocosts predict for fixing it to 0 and to 1. While it has none, or work allows,
// strong branching measures the gains instead, by a few dual simplex pivots.

const (
	// lookahead is how many candidates in a row may fail to beat the best before it is taken.
	lookahead = 6
	// maxProbes caps the columns probed at one node, and probePivots the pivots of each probe.
	maxProbes   = 12
	probePivots = 25
	// probingShare is the work, relative to that of bounding, up to which probing is affordable.
	probingShare = 0.45
	// leastGain, as a share of the incumbent, keeps a gain of 0 from wiping out the other in a score.
	leastGain = 1e-6
)

type candidate struct {
	column int
	score  float64
}

func (t *Tree) score(down, up float64) float64 {
	floor := leastGain * t.scale
	return max(down, floor) * max(up, floor)
}

// branch splits the node. If instead it fixes a column, it asks for the node to be solved again.
func (t *Tree) branch(n *node, solved bool) (children []*node, again bool) {
	if t.rankCandidates(solved); len(t.candidates) == 0 {
		return t.enumerate(n), false
	}
	affordable := float64(t.probing) < probingShare*float64(t.solving+t.separating)
	best, bounds := candidate{score: -1}, [2]float64{}
	for k, probes, misses := 0, 0, 0; k < len(t.candidates) && misses < lookahead; k++ {
		c, proven := t.candidates[k], [2]float64{n.bound, n.bound}
		if (affordable || !t.pseudocosts.known(c.column)) && probes < maxProbes {
			probes++
			if proven, again = t.probe(n, c.column); again {
				return nil, true
			}
			c.score = t.score(proven[0]-n.bound, proven[1]-n.bound)
		}
		if misses++; c.score > best.score {
			best, bounds, misses = c, proven, 0
		}
	}
	x := t.master.Point[best.column]
	down, up := t.child(n, best.column, 0, bounds[0], x), t.child(n, best.column, 1, bounds[1], 1-x)
	if t.pseudocosts.expected(best.column, 1, 1-x) < t.pseudocosts.expected(best.column, 0, x) {
		return []*node{up, down}, false
	}
	return []*node{down, up}, false
}

// rankCandidates lists the fractional columns of a solved LP, the best by pseudocosts first.
func (t *Tree) rankCandidates(solved bool) {
	t.candidates = t.candidates[:0]
	for _, col := range t.domains.columns {
		if x := t.master.Point[col]; solved && isFractional(x) && t.domains.isFree(col) {
			score := t.score(t.pseudocosts.expected(col, 0, x), t.pseudocosts.expected(col, 1, 1-x))
			t.candidates = append(t.candidates, candidate{col, score})
		}
	}
	slices.SortStableFunc(t.candidates, func(p, q candidate) int { return cmp.Compare(q.score, p.score) })
	t.clock.Spend(4*len(t.domains.columns) + 40*len(t.candidates))
}

// probe bounds both children of a column. If that closes one, it fixes the column to the other value.
func (t *Tree) probe(n *node, col int) (proven [2]float64, fixed bool) {
	x, cutoff := t.master.Point[col], t.bounds.Cutoff()
	for side, distance := range [2]float64{x, 1 - x} {
		proven[side] = max(n.bound, t.master.Probe(col, float64(side), cutoff, probePivots))
		t.pseudocosts.observe(col, side, min(proven[side], cutoff)-n.bound, distance)
		if t.bounds.Discards(proven[side]) {
			t.domains.fix(col, float64(1-side), t.atRoot())
			return proven, true
		}
	}
	return proven, false
}

func (t *Tree) child(n *node, col int, value, bound, distance float64) *node {
	return &node{bound: bound, fixings: &fixing{col, value, t.domains.applied}, parentBound: n.bound, distance: distance}
}

// enumerate splits on any free column, for a node that neither the LP nor a cut has closed. Once none
// is free, the node holds one solution at most, which is priced and done with.
func (t *Tree) enumerate(n *node) []*node {
	m := t.master
	for _, col := range t.domains.columns {
		if t.domains.isFree(col) {
			value := math.Min(1, math.Max(0, math.Round(m.Point[col])))
			return []*node{t.child(n, col, value, n.bound, 0), t.child(n, col, 1-value, n.bound, 0)}
		}
	}
	copy(m.Point, m.Lower)
	for f := t.domains.applied; f != nil; f = f.above {
		m.Point[f.column] = f.value
	}
	t.heuristics.Offer(m.Point)
	return nil
}
