package heuristic

import (
	"math"
	"slices"

	"example.com/hopnet/solver/internal/budget"
	"example.com/hopnet/solver/internal/heuristic/random"
)

// poolSize is small because a run has time for only tens of episodes.
const poolSize = 6

// elite is a design in the pool.
type elite struct {
	edges []int
	value float64
}

// pool is the elite pool: the best few designs of different values.
type pool struct {
	rng   *random.Source
	clock *budget.Clock

	members []elite
	stale   int // candidates since the best member last improved
}

func newPool(rng *random.Source, clock *budget.Clock) *pool {
	return &pool{rng: rng, clock: clock, members: make([]elite, 0, poolSize)}
}

func (p *pool) full() bool { return len(p.members) == poolSize }

func (p *pool) clear() { p.members, p.stale = p.members[:0], 0 }

// admit lets a copy of a design replace the member of the same value, or else the worst, if it is no
// worse. It returns the share of the members that the design is at least as good as.
func (p *pool) admit(edges []int, value float64) (rank float64) {
	worst, matched, leads := 0, 0, true
	for i, m := range p.members {
		if m.value > p.members[worst].value {
			worst = i
		}
		if value <= m.value*(1+noise) {
			matched++
		}
		leads = leads && value < m.value*(1-noise)
	}
	rank = (float64(matched) + 0.5) / float64(len(p.members)+1)
	if p.stale++; leads {
		p.stale = 0
	}
	place := p.find(value)
	switch {
	case place >= 0:
	case !p.full():
		place, p.members = len(p.members), p.members[:len(p.members)+1]
	case value < p.members[worst].value:
		place = worst
	default:
		return rank
	}
	p.members[place] = elite{append(p.members[place].edges[:0], edges...), value}
	p.clock.Spend(len(edges))
	return rank
}

// knows reports whether a member has this value, and so most likely is the same design.
func (p *pool) knows(value float64) bool { return p.find(value) >= 0 }

func (p *pool) find(value float64) int {
	return slices.IndexFunc(p.members, func(m elite) bool { return math.Abs(m.value-value) <= noise*value })
}

// parents returns two different members. There must be two.
func (p *pool) parents() (a, b []int) {
	n := len(p.members)
	i := p.rng.Below(n)
	return p.members[i].edges, p.members[(i+1+p.rng.Below(n-1))%n].edges
}
