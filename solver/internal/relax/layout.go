package relax

import (
	"math"

	"example.com/hopnet/solver/internal/budget"
	"example.com/hopnet/solver/internal/graph"
	"example.com/hopnet/solver/internal/master"
	"example.com/hopnet/solver/internal/model"
)

// None stands for a column that a demand does not have.
const None = -1

// Need is how much flow a demand must send: Constant + Factor × the value of Column.
type Need struct {
	Constant, Factor float64
	Column           int
}

// At returns the need at a point.
func (n Need) At(point []float64) float64 {
	if n.Column == None {
		return n.Constant
	}
	return n.Constant + n.Factor*point[n.Column]
}

// Require returns the cut terms·x ≥ times × the need.
func (n Need) Require(terms []master.Term, times float64) ([]master.Term, float64) {
	if n.Column != None {
		terms = append(terms, master.Term{Index: n.Column, Value: -times * n.Factor})
	}
	return terms, times * n.Constant
}

// Demand is a demand with its columns in the master and the distances that prune its searches.
type Demand struct {
	*model.Demand
	Need Need
	// Detour is the column for what routing costs above Amount × Shortest × the need, or None.
	Detour int
	// Shortest is the length of the demand's shortest path in the whole graph.
	Shortest float64
	// FromSources and ToTargets are hop distances in the whole graph.
	FromSources, ToTargets []int
}

// Trip returns the demand's paths of at most hops edges, followed from either end.
func (d *Demand) Trip(hops int, reversed bool) graph.Trip {
	if reversed {
		return graph.Trip{From: d.Targets, Remaining: d.FromSources, Hops: hops, Reversed: true}
	}
	return graph.Trip{From: d.Sources, Remaining: d.ToTargets, Hops: hops}
}

// Layout ties a problem to the columns of a master. Column e is x(e).
type Layout struct {
	*model.Problem
	Master *master.Master
	Routes []Demand
	// Unit is the cost that one unit of a Detour column stands for.
	Unit float64
	// Ceiling is the most that any one column, or any detour, is charged. Charging less than the
	// true price keeps bounds valid, and keeps a huge price from drowning the others in rounding.
	Ceiling float64
	// ArcLength is each arc's length.
	ArcLength []float64

	clock *budget.Clock
}

// PerArc spreads values of edges over their arcs.
func PerArc(values []float64) []float64 {
	out := make([]float64, 2*len(values))
	for e, v := range values {
		out[2*e], out[2*e+1] = v, v
	}
	return out
}

// Measure finds the distances of every demand of p, or returns nil if the clock expires.
func Measure(p *model.Problem, clock *budget.Clock) []Demand {
	fromNode := make([][]int, p.N)
	distances := func(nodes []int) []int {
		if len(nodes) == 1 && fromNode[nodes[0]] != nil {
			return fromNode[nodes[0]]
		}
		clock.Spend(2*p.N + 4*p.M())
		dist := p.HopDistances(nodes, nil)
		if len(nodes) == 1 {
			fromNode[nodes[0]] = dist
		}
		return dist
	}
	demands, walker, length := make([]Demand, len(p.Demands)), graph.NewWalker(p.N), PerArc(p.Length)
	for i := range demands {
		d := &demands[i]
		*d = Demand{Demand: &p.Demands[i], Need: Need{Constant: 1, Column: None}, Detour: None}
		d.FromSources, d.ToTargets = distances(d.Sources), distances(d.Targets)
		if d.Amount > 0 {
			trip := d.Trip(d.Hops, false)
			if shortest, path := walker.Shortest(p.Graph, length, &trip, math.Inf(1)); path >= 0 {
				d.Shortest = shortest
			}
		}
		if !clock.Spend(collect(&walker.Work)) {
			return nil
		}
	}
	return demands
}

func collect(work *int) int {
	n := *work
	*work = 0
	return n
}

// NewLayout makes a master with a column for each edge, penalty and detour. The demands come from
// Measure, and become the Layout's.
func NewLayout(p *model.Problem, demands []Demand, unit, ceiling float64, clock *budget.Clock) *Layout {
	m := master.New(clock)
	l := &Layout{Problem: p, Master: m, Routes: demands, Unit: unit, Ceiling: ceiling, ArcLength: PerArc(p.Length), clock: clock}
	for _, cost := range p.Cost {
		m.AddColumn(min(cost, ceiling), 0, 1)
	}
	for i := range demands {
		d := &demands[i]
		routing := d.Amount * d.Shortest
		if routing >= d.Penalty {
			// Serving it can save nothing, so it is skipped outright.
			m.Constant += d.Penalty
			d.Need = Need{Factor: -1, Constant: 1, Column: m.AddColumn(0, 1, 1)}
			continue
		}
		m.Constant += routing
		if d.Optional() {
			d.Need = Need{Constant: 1, Factor: -1, Column: m.AddColumn(min(d.Penalty-routing, ceiling), 0, 1)}
		}
		if d.Amount > 0 {
			d.Detour = m.AddColumn(unit, 0, ceiling/unit)
		}
	}
	return l
}
