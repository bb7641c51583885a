package formulation

import (
	"slices"

	"example.com/hopnet/solver/internal/branchcut"
	"example.com/hopnet/solver/internal/master"
	"example.com/hopnet/solver/internal/model"
	"example.com/hopnet/solver/internal/relax"
)

const (
	// Cuts are first sought between the master's point and a core point, as in package relax.
	// rootMix and nodeMix are the weight of the master's point.
	rootMix = 0.5
	nodeMix = 0.7
	// maxInOut is the edges × demands beyond which flows on the whole graph cost more than they save.
	maxInOut = 200_000
	// detourUnits is how many units of a detour's column the incumbent is worth. It keeps that
	// column's range away from 1, which would mark it as 0/1.
	detourUnits = 64
	// The most sets of failures tried for one demand, at a fractional and at a whole point. There are
	// exponentially many in K, and the combinatorial cuts catch whatever a whole point still fails.
	fractionalFailureSets = 100
	wholeFailureSets      = 1000
)

// plain is the formulation for any problem. Its columns are those of a relax.Layout.
//
// Benders cuts give it its strength, where they support the problem's features. Combinatorial cuts
// from the model.Checker make it exact, whatever the features.
type plain struct {
	setting       Setting
	layout        *relax.Layout
	benders       *relax.Separator // nil where unsupported
	combinatorial *combinatorialCuts
	forest        *forest // nil unless built by NewForest

	capacities    []int // the columns that cuts ask more of
	core, between []float64
}

// NewPlain builds the plain formulation, scaled for designs that cost about value. It returns nil if
// the clock expires.
func NewPlain(s Setting, value float64) Formulation {
	p := newPlain(s, s.Network, value)
	if p == nil {
		return nil
	}
	for e, cost := range s.Cost {
		if cost == 0 {
			p.layout.Master.Fix(e, 1, 1) // More edges never hurt.
		}
	}
	p.finish()
	return p
}

// newPlain returns nil if the clock expires.
func newPlain(s Setting, net model.Network, value float64) *plain {
	commodities := relax.Commodities(s.Problem, s.Clock)
	if commodities == nil {
		return nil
	}
	l := relax.NewLayout(&net, commodities, relax.Scale{Unit: value / detourUnits, Ceiling: ceilingFactor * value}, s.Clock)
	p := &plain{setting: s, layout: l, combinatorial: newCombinatorialCuts(l, s.Cost)}
	if s.Features().Within(relax.Supports) {
		p.benders = relax.NewSeparator(l, true)
	}
	for e := range s.M() {
		p.capacities = append(p.capacities, e)
	}
	return p
}

// finish follows the last column and permanent row.
func (p *plain) finish() {
	columns := len(p.layout.Master.Point)
	p.core, p.between = slices.Repeat([]float64{1}, columns), make([]float64, columns)
	if p.setting.Duals != nil {
		startFromDuals(p.layout, p.setting)
	}
}

func (p *plain) Master() *master.Master { return p.layout.Master }

// Integers lists the edges and the penalties, and the forest's nodes.
func (p *plain) Integers() []int {
	columns := slices.Clone(p.capacities[:p.layout.M()])
	for _, c := range p.layout.Commodities {
		if c.Served.Column != none {
			columns = append(columns, c.Served.Column)
		}
	}
	if p.forest != nil && p.forest.spanning {
		columns = append(columns, p.forest.inflow...)
	}
	return columns
}

func (p *plain) AddEdgeValues(point, x []float64) {
	for e, origin := range p.setting.Origin {
		x[origin] += point[e]
	}
}

func (p *plain) Propagate() {
	if p.forest != nil {
		p.forest.dropFixedEdges()
	}
}

func (p *plain) Separate(now branchcut.Situation) {
	m := p.layout.Master
	if p.forest != nil {
		p.forest.separateLocal(p.setting.Terminal)
	}
	before := m.Pending()
	if p.benders != nil && (now.AtRoot || now.Cheap) && p.layout.M()*len(p.layout.Commodities) <= maxInOut {
		p.separateBetween(now)
	}
	if p.benders != nil && m.Pending() == before {
		p.separateAt(m.Point, now)
	}
	if now.Whole && m.Pending() == 0 {
		p.combinatorial.separate()
	}
}

// separateBetween looks for cuts on the way to the core, and at the root moves the core up.
func (p *plain) separateBetween(now branchcut.Situation) {
	m := p.layout.Master
	before, mix := m.Pending(), nodeMix
	if now.AtRoot {
		mix = rootMix
	}
	copy(p.between, m.Point)
	for _, col := range p.capacities {
		p.between[col] = mix*m.Point[col] + (1-mix)*p.core[col]
	}
	now.Whole = false
	if (p.separateAt(p.between, now) || m.Pending() == before) && now.AtRoot {
		copy(p.core, p.between)
	}
}

func (p *plain) separateAt(point []float64, now branchcut.Situation) (feasible bool) {
	feasible = p.forest == nil || p.forest.separate(point)
	p.benders.MoveTo(point)
	for i := 0; i < len(p.layout.Commodities) && !p.layout.Clock.Expired(); i++ {
		c, implied := &p.layout.Commodities[i], false
		if p.forest != nil {
			var carried bool
			carried, implied = p.forest.separateRoute(i)
			feasible = feasible && carried
		}
		if c.K > 1 || !implied {
			feasible = p.benders.Separate(i, failureSets(c, now)) && feasible
		}
		p.setting.Interleave()
	}
	return feasible
}

// failureSets returns how many to try. Below the root, the cuts that count K edges leave too little
// to find among failures of single edges.
func failureSets(c *relax.Commodity, now branchcut.Situation) int {
	switch {
	case now.Whole:
		return wholeFailureSets
	case now.AtRoot || c.Features.Has(model.NodeFailures|model.RiskGroups):
		return fractionalFailureSets
	}
	return 0
}
