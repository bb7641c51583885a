package exact

import (
	"slices"

	"example.com/hopnet/solver/internal/master"
	"example.com/hopnet/solver/internal/model"
	"example.com/hopnet/solver/internal/relax"
)

// Cuts are first sought between the master's point and a core point, as in package relax.
const (
	// rootMix and nodeMix are the weight of the master's point.
	rootMix = 0.5
	nodeMix = 0.7
	// maxInOut is the edges × demands beyond which flows on the whole graph cost more than they save.
	maxInOut = 200_000
)

// general is the formulation for any problem: the paper's cuts on x, and optionally the forest.
type general struct {
	*relax.Layout
	run     *run
	reduced *reduced
	oracle  *relax.Oracle

	forest *forest
	// Demands that start at the forest's first root follow its arcs; see followers.
	directed *relax.Oracle
	follows  []bool

	capacities    []int // the columns that cuts ask more of
	core, between []float64
}

// newGeneral builds the formulation, scaled for designs that cost about value.
func newGeneral(r *run, s *reduced, withForest bool, value float64) *general {
	g := &general{run: r, reduced: s, follows: make([]bool, len(s.routes))}
	p := *s.Problem
	if withForest {
		p.Cost = make([]float64, s.M()) // The forest's columns carry the costs, which spares ties.
	}
	g.Layout = relax.NewLayout(&p, slices.Clone(s.routes), value/64, 2*value, r.clock)
	g.oracle = relax.NewOracle(g.Layout)
	g.oracle.Integer = true
	for e := range s.M() {
		g.capacities = append(g.capacities, e)
	}
	if withForest {
		groups, compulsory := findGroups(s.N, g.Routes)
		acyclic := g.followers(groups[0].anchors)
		g.forest = newForest(g.Layout, s.Cost, groups, compulsory, acyclic, r.clock)
		for a := range 2 * s.M() {
			g.capacities = append(g.capacities, g.forest.firstArc+a)
		}
		if slices.Contains(g.follows, true) {
			g.directed = relax.NewDirectedOracle(g.Layout, g.forest.firstArc)
		}
	}
	g.core, g.between = slices.Repeat([]float64{1}, len(g.Master.Point)), make([]float64, len(g.Master.Point))
	return g
}

// followers marks the demands that may be routed along the forest's arcs, turning them to start at
// its first root, and reports whether some optimal design is a forest.
//
// The first root's tree can be chosen to keep either its hop distances or its shortest lengths, so
// it serves the demands there that care about only that.
func (g *general) followers(root []int) (acyclic bool) {
	var byHops, byLength []int
	servedByForest := 0
	for i := range g.Routes {
		d := &g.Routes[i]
		switch {
		case d.Amount == 0 && d.Hops == model.NoLimit:
			if d.K == 1 {
				servedByForest++
			}
		case len(root) > 1 || !slices.Equal(d.Sources, root) && !slices.Equal(d.Targets, root):
		case d.Amount == 0:
			byHops = append(byHops, i)
		case d.Hops == model.NoLimit:
			byLength = append(byLength, i)
		}
	}
	chosen := byHops
	if len(byLength) > len(byHops) {
		chosen = byLength
	}
	for _, i := range chosen {
		d := &g.Routes[i]
		if g.follows[i] = true; d.K == 1 {
			servedByForest++
		}
		if !slices.Equal(d.Sources, root) {
			turned := *d.Demand
			turned.Sources, turned.Targets = d.Targets, d.Sources
			d.Demand, d.FromSources, d.ToTargets = &turned, d.ToTargets, d.FromSources
		}
	}
	return servedByForest == len(g.Routes)
}

func (g *general) lp() *master.Master { return g.Master }

func (g *general) integers() []int {
	columns := slices.Clone(g.capacities[:g.M()])
	for i := range g.Routes {
		if col := g.Routes[i].Need.Column; col != none {
			columns = append(columns, col)
		}
	}
	if g.forest != nil && g.forest.spanning {
		columns = append(columns, g.forest.inflow...)
	}
	return columns
}

func (g *general) edgeValues(x []float64) {
	for e, origin := range g.reduced.origin {
		x[origin] = g.Master.Point[e]
	}
}

func (g *general) propagate() {
	if g.forest != nil {
		g.forest.dropFixedEdges()
	}
}

func (g *general) separate(now situation) {
	m := g.Master
	g.oracle.SkipFailures = !now.whole && !now.atRoot
	if g.forest != nil {
		g.forest.separateLocal(g.reduced.terminal)
	}
	before, mix := m.Pending(), nodeMix
	if now.atRoot {
		mix = rootMix
	}
	if (now.atRoot || now.cheap) && g.M()*len(g.Routes) <= maxInOut {
		copy(g.between, m.Point)
		for _, col := range g.capacities {
			g.between[col] = mix*m.Point[col] + (1-mix)*g.core[col]
		}
		if (g.separateAt(g.between) || m.Pending() == before) && now.atRoot {
			copy(g.core, g.between)
		}
	}
	if m.Pending() == before {
		g.separateAt(m.Point)
	}
}

func (g *general) separateAt(point []float64) (feasible bool) {
	feasible = g.forest == nil || g.forest.separate(point)
	g.oracle.MoveTo(point)
	if g.directed != nil {
		g.directed.MoveTo(point)
	}
	for i := 0; i < len(g.Routes) && !g.run.clock.Expired(); i++ {
		d := &g.Routes[i]
		if g.follows[i] {
			feasible = g.directed.Separate(i) && feasible
		}
		implied := g.follows[i] || d.Hops == model.NoLimit && d.Amount == 0 && g.forest != nil && g.forest.spanning
		if d.K > 1 || !implied {
			feasible = g.oracle.Separate(i) && feasible
		}
		g.run.pause()
	}
	return feasible
}
