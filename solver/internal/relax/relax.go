// Package relax solves the paper's path LPs by Benders decomposition.
//
// The master LP holds only x (edges), z (the share of a demand that is skipped) and one detour
// variable per routed demand. Given x, each demand and failure set has a subproblem, a hop-bounded
// flow solved by column generation, whose duals give the master a cut. Paths are never enumerated.
package relax

import (
	"math"
	"slices"

	"example.com/hopnet/lpsimplex"
	"example.com/hopnet/solver/internal/budget"
	"example.com/hopnet/solver/internal/graph"
	"example.com/hopnet/solver/internal/master"
	"example.com/hopnet/solver/internal/model"
	"example.com/hopnet/tune"
)

var (
	tuneMix   = tune.F("MIX", 0.5)
	tuneFloor = tune.F("FLOOR", 0)
	tuneAge   = tune.I("LPAGE", 6)
	tuneMoves = tune.I("MOVES", 1)
	tuneCore  = tune.F("CORE", 1)
	tunePool  = tune.I("LPPOOL", 3)
)

// Round describes the master after one round of cuts. Cuts and Paths count all made so far.
type Round struct {
	Bound       float64
	Cuts, Paths int
	X           []float64 // valid only during the callback
}

// Options tunes Solve.
type Options struct {
	// OnRound, if set, is called after each solve of the master.
	OnRound func(Round)
	// MaxWork, if positive, gives up after this much work even though the clock runs on.
	MaxWork int64
}

// Solution is the LP's optimum, or the master's last point if the clock expired first.
type Solution struct {
	Solved bool
	// Bound is a lower bound on the LP at any stop, and its value where Solved.
	Bound float64
	X     []float64 // per edge
	Z     []float64 // per demand, the share skipped
	// PathLength is Σ length(p)·f(p) for each demand with a positive amount.
	PathLength []float64
}

// Solve solves the paper's relaxation of p, with no added inequalities.
func Solve(p *model.Problem, clock *budget.Clock, opts Options) Solution {
	solution, _ := solve(p, nil, clock, opts)
	return solution
}

// SolveShared solves the LP in which demand i sends y[group[i]] under every failure set, the y sum
// to 1, and only edges cost anything. That is the shape of the paper's LP-Junction.
func SolveShared(p *model.Problem, group []int, clock *budget.Clock) (Solution, []float64) {
	if len(group) == 0 {
		return Solution{X: make([]float64, p.M())}, nil
	}
	plain := *p
	plain.Demands = slices.Clone(p.Demands)
	for i := range plain.Demands {
		plain.Demands[i].Amount, plain.Demands[i].Penalty = 0, math.Inf(1)
	}
	return solve(&plain, group, clock, Options{})
}

// headroom is the ratio of the Ceiling to the estimate of the LP's value.
const headroom = 1e3

func solve(p *model.Problem, group []int, clock *budget.Clock, opts Options) (Solution, []float64) {
	stop := int64(math.MaxInt64)
	if opts.MaxWork > 0 {
		stop = clock.Work() + opts.MaxWork
	}
	demands := Measure(p, clock)
	if demands == nil {
		return Solution{X: make([]float64, p.M()), Z: make([]float64, len(p.Demands)), PathLength: make([]float64, len(p.Demands))}, nil
	}
	scale := estimate(p, demands, clock)
	for {
		b := &benders{Layout: NewLayout(p, slices.Clone(demands), scale/8, scale*headroom, clock), opts: opts, stop: stop}
		shares := b.share(group)
		solved := b.run()
		if !solved || !b.underpaid() {
			return b.solution(solved), slices.Clone(b.Master.Point[shares:])
		}
		scale *= headroom / 10
	}
}

// estimate returns the size of the LP's value: what the dearest demand costs on its own, beyond
// its shortest route, or else the least price of anything.
func estimate(p *model.Problem, demands []Demand, clock *budget.Clock) float64 {
	walker, cost := graph.NewWalker(p.N), PerArc(p.Cost)
	dearest, least := 0.0, math.Inf(1)
	consider := func(price float64) {
		if price > 0 {
			least = min(least, price)
		}
	}
	for _, c := range p.Cost {
		consider(c)
	}
	for i := range demands {
		d := &demands[i]
		consider(d.Penalty)
		trip := d.Trip(d.Hops, false)
		if price, path := walker.Shortest(p.Graph, cost, &trip, math.Inf(1)); path >= 0 {
			dearest = max(dearest, min(price, d.Penalty))
		}
		if !clock.Spend(collect(&walker.Work)) {
			break
		}
	}
	switch {
	case dearest > 0:
		return dearest
	case least < math.Inf(1):
		return least
	}
	return 1
}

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
		core[e] = tuneCore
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
			m.Purge(tuneAge) // Only then, so that the loop cannot cycle.
		}
		m.Recall(tunePool)
		recalled := m.Pending()
		for move := 0; move < tuneMoves && m.Pending() == recalled; move++ {
			for j, out := range m.Point {
				between[j] = tuneMix*out + (1-tuneMix)*core[j]
			}
			if b.separate(between, tuneFloor) || m.Pending() == recalled {
				copy(core, between)
			}
		}
		if m.Pending() == recalled {
			b.separate(m.Point, 0)
		}
		if b.clock.Expired() || m.Pending() == 0 {
			return !b.clock.Expired()
		}
	}
}

func (b *benders) separate(point []float64, floor float64) (feasible bool) {
	b.oracle.MoveTo(point, floor)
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
