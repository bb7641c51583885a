package auto

import (
	"slices"

	"example.com/hopnet/solver/internal/branchcut"
	"example.com/hopnet/solver/internal/budget"
	"example.com/hopnet/solver/internal/formulation"
	"example.com/hopnet/solver/internal/graph"
	"example.com/hopnet/solver/internal/model"
)

const (
	// Before the proof starts, the local search gets warmUpPerPair for each edge and demand, and at most
	// warmUpWork.
	warmUpPerPair = 500
	warmUpWork    = 500_000
	// valueNoise is the relative difference below which two designs count as equally good.
	valueNoise = 1e-13
	// trimWork caps the search for needless free edges in a design that the Checker has priced.
	trimWork = 5_000_000
)

// localSearch finds designs; see heuristic.Search.
type localSearch interface {
	Construct()
	Run(work int64)
	Round(x []float64)
	Offer(edges []int)
	Best() *model.Design
}

// noSearch stands in for the local search on a problem that it does not support.
type noSearch struct{}

func (noSearch) Construct()          {}
func (noSearch) Run(int64)           {}
func (noSearch) Round([]float64)     {}
func (noSearch) Offer([]int)         {}
func (noSearch) Best() *model.Design { return nil }

// primal holds the incumbent, and gets better ones from the local search and from the Checker.
type primal struct {
	problem *model.Problem
	search  localSearch
	check   *model.Checker
	bounds  *branchcut.Bounds
	clock   *budget.Clock
	changed func() // called when the incumbent, or anything else, may have

	incumbent *model.Design
	schedule  schedule
	x         []float64
}

func newPrimal(p *model.Problem, search localSearch, bounds *branchcut.Bounds, clock *budget.Clock, changed func()) *primal {
	return &primal{
		problem: p, search: search, check: model.NewChecker(&p.Network, clock), bounds: bounds, clock: clock, changed: changed,
		x: make([]float64, p.M()),
	}
}

// construct reports whether it found a first design. Without the local search that is every edge.
func (p *primal) construct() bool {
	if p.step(p.search.Construct); p.incumbent == nil {
		p.adopt(p.check.Price(p.problem.Demands, graph.Identity(p.problem.M())))
	}
	return p.incumbent != nil
}

func (p *primal) warmUp() {
	p.step(func() {
		p.search.Run(min(warmUpWork, warmUpPerPair*int64(p.problem.M())*int64(len(p.problem.Demands))))
	})
}

// step runs a step of the local search, and adopts any better design.
func (p *primal) step(step func()) {
	before := p.clock.Work()
	step()
	p.schedule.searched += p.clock.Work() - before
	p.adopt(p.search.Best())
}

func (p *primal) improves(d *model.Design) bool {
	return d != nil && d.Value < p.bounds.Upper()*(1-valueNoise)
}

func (p *primal) adopt(d *model.Design) {
	if p.improves(d) {
		p.incumbent, p.schedule.lastFind = d, p.schedule.searched
		p.bounds.Improve(d.Value)
		p.changed()
	}
}

// interleave gives the local search its share of the work done so far.
func (p *primal) interleave() {
	if p.clock.Work() < p.schedule.next {
		return
	}
	p.changed()
	p.schedule.share(p.clock, 1-p.bounds.Lower()/p.bounds.Upper(), func(work int64) {
		p.step(func() { p.search.Run(work) })
	})
}

// round looks for a design near the edge values that fill writes.
func (p *primal) round(fill func(x []float64)) {
	clear(p.x)
	fill(p.x)
	p.step(func() { p.search.Round(p.x) })
}

// offer prices the edges to which fill gives a value of 1. The local search may improve on them, but
// only the Checker is relied on to be exact.
func (p *primal) offer(fill func(x []float64)) {
	clear(p.x)
	fill(p.x)
	var edges []int
	for e, x := range p.x {
		if x > 0.5 {
			edges = append(edges, e)
		}
	}
	p.step(func() { p.search.Offer(edges) })
	if design := p.check.Price(p.problem.Demands, edges); p.improves(design) {
		p.adopt(p.withoutNeedlessEdges(design))
	}
}

// withoutNeedlessEdges drops the free edges that a design can do without. The search has no reason to.
func (p *primal) withoutNeedlessEdges(design *model.Design) *model.Design {
	p.clock.Within(trimWork, func() {
		for k := len(design.Edges) - 1; k >= 0 && !p.clock.Expired(); k-- {
			if p.problem.Cost[design.Edges[k]] > 0 {
				continue
			}
			if fewer := p.check.Price(p.problem.Demands, slices.Delete(slices.Clone(design.Edges), k, k+1)); fewer != nil && fewer.Value <= design.Value {
				design = fewer
			}
		}
	})
	return design
}

// pointHeuristics lets a tree call the primal side with the points of its formulation.
type pointHeuristics struct {
	primal *primal
	f      formulation.Formulation
}

func (h pointHeuristics) Offer(point []float64) {
	h.primal.offer(func(x []float64) { h.f.AddEdgeValues(point, x) })
}

func (h pointHeuristics) Round(point []float64) {
	h.primal.round(func(x []float64) { h.f.AddEdgeValues(point, x) })
}

func (h pointHeuristics) Interleave() { h.primal.interleave() }

func (h pointHeuristics) Work() int64 { return h.primal.schedule.searched }
