package bound

import (
	"math"
	"slices"

	"example.com/hopnet/solver/internal/budget"
	"example.com/hopnet/solver/internal/graph"
	"example.com/hopnet/solver/internal/model"
	"example.com/hopnet/solver/internal/route"
)

// lagrangianSupports lists the features for which the Lagrangian bound is valid. A rerouted demand
// counts with its working path alone.
const lagrangianSupports = model.PaperFeatures | model.PlanningFeatures

const (
	// A demand's step is a multiple of the edge's cost per sharer, which falls geometrically from
	// firstStep to lastStep.
	firstStep, lastStep = 2, 0.05
	// usageMemory is the weight of the past in the running mean of the edges in use.
	usageMemory = 0.85
	// roundingAllowance is the part of a bound that is given up for the rounding errors of its paths.
	roundingAllowance = 1e-10
	// maxEstimateCells caps the memory of the distances that steer A*, and maxEstimateWork their work.
	maxEstimateCells = 4_000_000
	maxEstimateWork  = 40_000_000
)

// Lagrangian relaxes the constraints that link each demand's flow to the edges bought. Its multipliers
// are shares of the edges' costs, as in Multicommodity, and for any shares the cheapest paths add up to
// a bound. The best shares give the value of the paper's LP without failures.
//
// It approaches them by an incremental projected subgradient method: each demand in turn takes a larger
// share of the edges on its cheapest path, at the expense of the others. That finds most of the LP's
// value in some tens of searches per demand.
type Lagrangian struct {
	p      *model.Problem
	clock  *budget.Clock
	shares *costShares
	spaces []model.SearchSpace
	// Usage tells, by edge, in what part of the latest passes a demand used it. It guides the heuristic.
	Usage []float64

	// Weights by arc, without any shares: the lengths, and zeros for demands with no amount.
	length, zero []float64
	estimates    [][]float64 // by demand: for A*, or nil where a label search is needed
	paths        [][]int     // by demand: its last cheapest path
	search       *route.Search
	astar        *graph.Dijkstra
	own          []*share // by edge: the share of the demand at hand
}

// NewLagrangian starts with no shares. It returns nil for a problem that it does not support, or if the
// clock expires.
func NewLagrangian(p *model.Problem, clock *budget.Clock) *Lagrangian {
	if !p.Features().Within(lagrangianSupports) {
		return nil
	}
	l := &Lagrangian{
		p: p, clock: clock, shares: newCostShares(p.Cost, len(p.Demands)), spaces: p.SearchSpaces(clock), Usage: make([]float64, p.M()),
		length: graph.PerArc(p.Length), zero: make([]float64, 2*p.M()), estimates: make([][]float64, len(p.Demands)),
		paths: make([][]int, len(p.Demands)), search: route.NewSearch(p.N, p.Delay, clock), astar: graph.NewDijkstra(p.N, clock),
		own: make([]*share, p.M()),
	}
	if l.spaces == nil {
		return nil
	}
	l.measureEstimates()
	return l
}

// measureEstimates gives each demand without limits the lengths to its targets, or else zeros.
func (l *Lagrangian) measureEstimates() {
	p, zeros := l.p, make([]float64, l.p.N)
	byTargets, stop := map[*route.Distances][]float64{}, l.clock.Work()+maxEstimateWork
	for i := range p.Demands {
		d, targets := &p.Demands[i], l.spaces[i].ToTargets
		if _, limit := d.PaidPaths(); limit != route.Unlimited {
			continue
		}
		if d.Amount > 0 && byTargets[targets] == nil && len(byTargets)*p.N < maxEstimateCells && l.clock.Work() < stop && !l.clock.Expired() {
			byTargets[targets] = slices.Clone(l.astar.Distances(p.Graph, l.length, d.Targets, false, math.Inf(1)))
		}
		if l.estimates[i] = zeros; d.Amount > 0 && byTargets[targets] != nil {
			l.estimates[i] = byTargets[targets]
		}
	}
}

// Step makes one pass over the demands. Progress, from 0 to 1, says how far the run is from its start
// to its planned end.
func (l *Lagrangian) Step(progress float64) {
	step, work := firstStep*math.Pow(lastStep/firstStep, progress), l.shares.dropZeros()
	for e := range l.Usage {
		l.Usage[e] *= usageMemory
	}
	seen := make([]bool, l.p.M())
	for i := 0; i < len(l.p.Demands) && l.clock.Spend(work); i++ {
		work = 0
		l.withShares(i, func(weight []float64, unit float64) {
			if l.cheapest(i, weight, unit) >= l.p.Demands[i].Penalty {
				return
			}
			for _, e := range l.paths[i] {
				if !seen[e] {
					seen[e] = true
					l.Usage[e] += 1 - usageMemory
				}
				if cost := l.p.Cost[e]; cost > 0 {
					if l.own[e] == nil {
						l.own[e] = l.shares.add(i, e)
					}
					work += 30 + l.shares.raise(l.own[e], step*cost/float64(len(l.shares.byEdge[e])))
				}
			}
		})
	}
}

// Bound returns the bound of the shares as they stand, or 0 if the clock expires.
func (l *Lagrangian) Bound() (bound float64) {
	for i := 0; i < len(l.p.Demands) && !l.clock.Expired(); i++ {
		l.withShares(i, func(weight []float64, unit float64) {
			bound += min(l.cheapest(i, weight, unit), l.p.Demands[i].Penalty)
		})
	}
	if l.clock.Expired() {
		return 0
	}
	return bound * (1 - roundingAllowance)
}

// Duals is a solution of the LP's dual: a design costs at least Bound plus the Reduced costs of its edges.
type Duals struct {
	Bound   float64
	Reduced []float64
	// ByDemand holds what the demands pay, which makes one Benders cut of each.
	ByDemand []Payment
}

// Payment says that a demand, if served, pays at least Total in routing cost and Shares of its edges.
type Payment struct {
	Total  float64
	Edges  []int
	Shares []float64
}

// Duals lowers each demand's shares to the least that keep its paths as dear, which frees reduced
// costs. It returns nil if the clock expires.
func (l *Lagrangian) Duals() *Duals {
	p := l.p
	duals := &Duals{Reduced: slices.Clone(p.Cost), ByDemand: make([]Payment, len(p.Demands))}
	length, zero, u := graph.PerArc(p.Length), make([]float64, 2*p.M()), graph.NewSparse(p.M())
	for i := 0; i < len(p.Demands) && !l.clock.Expired(); i++ {
		d, pays := &p.Demands[i], &duals.ByDemand[i]
		l.withShares(i, func(weight []float64, unit float64) {
			paths, limit := d.PaidPaths()
			total := min(l.cheapest(i, weight, unit), d.Penalty)
			query, cover := l.spaces[i].Query(d, limit, false), route.Cover{Base: zero, Total: total / paths / unit}
			if d.Amount > 0 {
				cover.Base = length
			}
			pays.Total = (1 - roundingAllowance) * paths * unit * l.search.Duals(l.spaces[i].Corridor, weight, &query, cover, &u)
			for _, e := range u.Index {
				pays.Edges, pays.Shares = append(pays.Edges, e), append(pays.Shares, unit*u.Value[e])
				duals.Reduced[e] -= unit * u.Value[e]
			}
			duals.Bound += pays.Total
		})
	}
	if l.clock.Expired() {
		return nil
	}
	for _, reduced := range duals.Reduced {
		duals.Bound += min(0, reduced) // Only rounding takes an edge below 0.
	}
	return duals
}

// withShares calls use with the weights of demand i: its lengths and shares, divided by unit.
func (l *Lagrangian) withShares(i int, use func(weight []float64, unit float64)) {
	weight, unit, routed := l.zero, 1.0, 0.0
	if amount := l.p.Demands[i].Amount; amount > 0 {
		weight, unit, routed = l.length, amount, 1
	}
	for _, s := range l.shares.byDemand[i] {
		l.own[s.edge] = s
		weight[2*s.edge] += s.amount / unit
		weight[2*s.edge+1] = weight[2*s.edge]
	}
	use(weight, unit)
	for _, s := range l.shares.byDemand[i] {
		l.own[s.edge] = nil
		weight[2*s.edge], weight[2*s.edge+1] = routed*l.p.Length[s.edge], routed*l.p.Length[s.edge]
	}
	l.clock.Spend(20 + 8*len(l.shares.byDemand[i]))
}

// cheapest finds demand i's cheapest path, and returns what the demand pays if all its paths cost that.
func (l *Lagrangian) cheapest(i int, weight []float64, unit float64) float64 {
	d, space, known := &l.p.Demands[i], &l.spaces[i], math.Inf(1)
	if len(l.paths[i]) > 0 {
		known = 0
		for _, e := range l.paths[i] {
			known += weight[2*e]
		}
	}
	// The last path bounds the search, and stays unless there is a lighter one.
	paths, limit := d.PaidPaths()
	var lighter float64
	if l.estimates[i] != nil {
		var path []int
		if path, lighter = l.astar.Path(l.paths[i][:0], l.p.Graph, weight, d.Sources, space.ToTargets.Hops, l.estimates[i], known); lighter < known {
			l.paths[i] = path
		}
	} else {
		query, found := space.Query(d, limit, false), 0
		if lighter, found = l.search.Shortest(space.Corridor, weight, &query, known); lighter < known {
			l.paths[i] = l.search.Edges(found, l.paths[i][:0])
		}
	}
	return paths * unit * min(known, lighter)
}
