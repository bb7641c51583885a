package relax

import (
	"math"
	"slices"

	"example.com/hopnet/lpsimplex"
	"example.com/hopnet/solver/internal/master"
)

const (
	// cutAge is how many solves a cut may stay slack, and poolMemory how many more it is kept.
	cutAge     = 6
	poolMemory = 3
	// boundNoise is the relative rise of the bound that counts as none.
	boundNoise = 1e-9
)

// benders is one run of the cutting-plane loop.
type benders struct {
	*Layout
	onRound   func(Round)
	separator *Separator
	bound     float64
}

// addShares adds a column for each group's share, and returns the first.
func (b *benders) addShares(group []int) int {
	first := len(b.Master.Point)
	if group == nil {
		return first
	}
	var sum []master.Term
	for range slices.Max(group) + 1 {
		sum = append(sum, master.Term{Index: b.Master.AddColumn(0, 0, 1), Value: 1})
	}
	b.Master.AddRow(1, 1, sum)
	for i, g := range group {
		b.Commodities[i].Served = master.Affine{Factor: 1, Column: first + g}
	}
	return first
}

// run reports whether it reached the optimum.
//
// Cuts at the master's own point zigzag, so they are sought between it and a core point that is
// known to be feasible; where there is none, the core moves there (Ben-Ameur and Neto's in-out).
func (b *benders) run() bool {
	m := b.Master
	b.separator = NewSeparator(b.Layout, false)
	core, between := make([]float64, len(m.Point)), make([]float64, len(m.Point))
	for e := range b.M() {
		core[e] = 1
	}
	for {
		status, bound := m.Solve(math.Inf(1))
		if status == lpsimplex.Infeasible {
			return false
		}
		rose := bound > b.bound+boundNoise*math.Abs(bound)
		b.bound = max(b.bound, bound)
		if b.onRound != nil {
			b.onRound(Round{Bound: b.bound, Cuts: m.Added, Paths: b.separator.flows.columns.generated, X: m.Point[:b.M()]})
		}
		if status != lpsimplex.Optimal {
			return false
		}
		if rose {
			m.Purge(cutAge) // Only then, so that the loop cannot cycle.
		}
		m.Recall(poolMemory)
		recalled := m.Pending()
		for j, out := range m.Point {
			between[j] = (out + core[j]) / 2
		}
		if b.separate(between) || m.Pending() == recalled {
			copy(core, between)
		}
		if m.Pending() == recalled {
			b.separate(m.Point)
		}
		if b.Clock.Expired() || m.Pending() == 0 {
			return !b.Clock.Expired()
		}
	}
}

func (b *benders) separate(point []float64) (feasible bool) {
	b.separator.MoveTo(point)
	b.separator.clipped, feasible = false, true
	for i := 0; i < len(b.Commodities) && !b.Clock.Expired(); i++ {
		feasible = b.separator.Separate(i, math.MaxInt) && feasible
	}
	return feasible
}

// reachesCeiling reports whether the optimum uses something that the Ceiling made cheaper.
func (b *benders) reachesCeiling() bool {
	for j, cost := range b.Master.Cost {
		if cost >= b.Ceiling && b.Master.Point[j] > master.Exact {
			return true
		}
	}
	return b.separator.clipped
}

func (b *benders) solution(solved bool) Solution {
	point, s := b.Master.Point, emptySolution(b.M(), len(b.Commodities))
	s.Solved, s.Bound = solved, b.bound
	for e := range s.X {
		s.X[e] = unitInterval(point[e])
	}
	for i := range b.Commodities {
		c := &b.Commodities[i]
		served := unitInterval(c.Served.At(point))
		if c.Optional() {
			s.Z[i] = 1 - served
		}
		if c.Detour != master.None {
			s.RoutingCost += served*c.Shortest*c.Amount + max(0, point[c.Detour])*b.Unit
		}
	}
	return s
}

// unitInterval clears the rounding noise from a value that belongs in [0, 1].
func unitInterval(value float64) float64 {
	switch {
	case value < negligibleFlow:
		return 0
	case value > 1-negligibleFlow:
		return 1
	}
	return value
}
