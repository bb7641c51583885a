package heuristic

import (
	"math"
	"slices"
)

const (
	poolSize = 6
	// twinShare is the share of its edges by which a design must differ from a member to stand beside it.
	twinShare = 0.25
)

// elite is a design in the pool.
type elite struct {
	edges []int32
	value float64
}

// pool keeps a few good designs that differ from one another.
type pool struct {
	*world
	members []elite
	stale   int    // candidates since the best member last improved
	marked  []bool // scratch, per edge
}

func newPool(w *world) pool { return pool{world: w, marked: make([]bool, w.m)} }

func (p *pool) full() bool { return len(p.members) >= poolSize }

// admit lets a copy of c replace its near twin, or else the worst member, if it is no worse. It returns
// the share of the members that c is at least as good as.
func (p *pool) admit(c elite) float64 {
	twin, worst, beaten, leads := -1, 0, 0, true
	closest := int(twinShare*float64(len(c.edges))) + 1
	for i, m := range p.members {
		if d := p.distance(c.edges, m.edges); d < closest {
			twin, closest = i, d
		}
		if m.value > p.members[worst].value {
			worst = i
		}
		if c.value <= m.value*(1+gain) {
			beaten++
		}
		leads = leads && c.value < m.value*(1-gain)
	}
	rank := (float64(beaten) + 0.5) / float64(len(p.members)+1)
	if p.stale++; leads {
		p.stale = 0
	}
	if twin < 0 && !p.full() {
		p.members = append(p.members, elite{slices.Clone(c.edges), c.value})
		return rank
	}
	if twin < 0 {
		twin = worst
	}
	if m := &p.members[twin]; c.value <= m.value {
		m.edges, m.value = append(m.edges[:0], c.edges...), c.value
	}
	return rank
}

// knows reports whether a member has this value, and so most likely is the same design.
func (p *pool) knows(value float64) bool {
	return slices.ContainsFunc(p.members, func(m elite) bool { return math.Abs(m.value-value) <= gain*value })
}

// distance returns the number of edges in just one of a and b.
func (p *pool) distance(a, b []int32) int {
	for _, e := range a {
		p.marked[e] = true
	}
	count := len(a) + len(b)
	for _, e := range b {
		if p.marked[e] {
			count -= 2
		}
	}
	for _, e := range a {
		p.marked[e] = false
	}
	p.work += 2*len(a) + len(b)
	return count
}

// parents returns two different members. There must be two.
func (p *pool) parents() (a, b []int32) {
	n := len(p.members)
	i := p.rng.below(n)
	return p.members[i].edges, p.members[(i+1+p.rng.below(n-1))%n].edges
}
