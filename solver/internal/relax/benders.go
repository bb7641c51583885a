package relax

import (
	"math"
	"slices"

	"example.com/hopnet/lpsimplex"
	"example.com/hopnet/solver/internal/master"
)

// benders is one run of the cutting-plane loop.
type benders struct {
	*Layout
	opts   Options
	stop   int64
	oracle *Oracle
	bound  float64
}

// share adds a column for each group's share, and returns the first.
func (b *benders) share(group []int) int {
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
		b.Routes[i].Need = Need{Factor: 1, Column: first + g}
	}
	return first
}

// run reports whether it reached the optimum.
//
// Cuts at the master's own point zigzag, so they are sought between it and a core point that is
// known to be feasible; where there is none, the core moves there (Ben-Ameur and Neto's in-out).
func (b *benders) run() bool {
	m := b.Master
	b.oracle = NewOracle(b.Layout)
	core, between := make([]float64, len(m.Point)), make([]float64, len(m.Point))
	for e := range b.M() {
		core[e] = 1
	}
	for {
		status, bound := m.Solve(math.Inf(1))
		if status == lpsimplex.Infeasible {
			return false
		}
		rose := bound > b.bound+1e-9*math.Abs(bound)
		b.bound = max(b.bound, bound)
		if b.opts.OnRound != nil {
			b.opts.OnRound(Round{Bound: b.bound, Cuts: m.Added, Paths: b.oracle.Paths, X: m.Point[:b.M()]})
		}
		if status != lpsimplex.Optimal || b.clock.Work() > b.stop {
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
		if b.clock.Expired() || m.Pending() == 0 {
			return !b.clock.Expired()
		}
	}
}

func (b *benders) separate(point []float64) (feasible bool) {
	b.oracle.MoveTo(point)
	b.oracle.clipped, feasible = false, true
	for i := 0; i < len(b.Routes) && !b.clock.Expired(); i++ {
		feasible = b.oracle.Separate(i) && feasible
	}
	return feasible
}

// underpaid reports whether the optimum uses something that the Ceiling made cheaper.
func (b *benders) underpaid() bool {
	for j, cost := range b.Master.Cost {
		if cost >= b.Ceiling && b.Master.Point[j] > master.Exact {
			return true
		}
	}
	return b.oracle.clipped
}

func (b *benders) solution(solved bool) Solution {
	point := b.Master.Point
	s := Solution{
		Solved: solved, Bound: b.bound,
		X: make([]float64, b.M()), Z: make([]float64, len(b.Routes)), PathLength: make([]float64, len(b.Routes)),
	}
	for e := range s.X {
		s.X[e] = unitInterval(point[e])
	}
	for i := range b.Routes {
		d := &b.Routes[i]
		need := unitInterval(d.Need.At(point))
		if d.Optional() {
			s.Z[i] = 1 - need
		}
		if d.Detour != None {
			s.PathLength[i] = need*d.Shortest + max(0, point[d.Detour])*b.Unit/d.Amount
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
