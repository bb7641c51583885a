package exact

import (
	"slices"

	"example.com/hopnet/solver/internal/master"
	"example.com/hopnet/solver/internal/model"
	"example.com/hopnet/solver/internal/relax"
	"example.com/hopnet/tune"
)

var tuneAnchor = tune.I("ANCHOR", 1)
var tuneInOut = tune.F("INOUT", 0.5)
var tuneNodeMix = tune.F("NODEMIX", 1)
var tuneThorough = tune.I("THOROUGH", 2)
var tuneLazy = tune.I("LAZY", 0)
var tuneUse = tune.I("USE", 1)

// maxInOut is the edges × demands beyond which flows on the whole graph cost more than they save.
const maxInOut = 200_000

// general is the formulation for any problem: the paper's cuts on x, and what else applies.
type general struct {
	*relax.Layout
	run     *run
	reduced *reduced
	oracle  *relax.Oracle
	forest  *forest
	shared  int // the number of columns that come before the forest's
	// Demands that start at the forest's first root follow its arcs; see followers.
	directed *relax.Oracle
	follows  []bool
	inUse    []int // by node, without a forest: a column that is 1 if it has an edge, or none

	paths         pathTest
	core, between []float64
	terms         []master.Term
}

// outlook says what to expect of adding the forest.
type outlook int

const (
	forestUseless outlook = iota
	forestUncertain
	forestPays
)

func forestOutlook(s *reduced) outlook {
	if !slices.ContainsFunc(s.Demands, func(d model.Demand) bool { return d.K == 1 }) {
		return forestUseless // Cuts that count K edges imply it.
	}
	groups, _ := findGroups(s.N, s.routes)
	roots, targets := map[int]bool{}, 0
	for _, g := range groups {
		for _, v := range g.anchors {
			roots[v] = true
		}
		targets += len(g.targets) - 1
	}
	if float64(targets) >= tuneDirect*float64(len(roots)) {
		return forestPays
	}
	return forestUncertain
}

// newGeneral builds the formulation, scaled for designs that cost about value.
func newGeneral(r *run, s *reduced, oriented bool, value float64) *general {
	routes := slices.Clone(s.routes)
	g := &general{run: r, reduced: s, follows: make([]bool, len(routes))}
	p := *s.Problem
	if oriented {
		p.Cost = make([]float64, s.M()) // The forest's columns carry the costs, which spares ties.
	}
	g.Layout = relax.NewLayout(&p, routes, value/64, 2*value, r.clock)
	g.shared = len(g.Master.Point)
	g.oracle = relax.NewOracle(g.Layout)
	g.oracle.Integer = true
	if oriented {
		groups, compulsory := findGroups(s.N, routes)
		acyclic := g.followers(&groups[0])
		g.forest = newForest(g.Layout, s, s.Cost, groups, compulsory, acyclic, r)
		if slices.Contains(g.follows, true) {
			g.directed = relax.NewDirectedOracle(g.Layout, g.forest.firstArc)
		}
	} else {
		g.addNodeColumns()
	}
	g.core, g.between = make([]float64, len(g.Master.Point)), make([]float64, len(g.Master.Point))
	for e := range s.M() {
		if g.core[e] = 1; oriented {
			g.core[g.forest.firstArc+2*e], g.core[g.forest.firstArc+2*e+1] = 1, 1
		}
	}
	return g
}

// followers marks the demands that may be routed along the forest's arcs, turning them to start at
// its first root, and reports whether some optimal design is a forest.
//
// The first root's tree can be chosen to keep either its hop distances or its shortest lengths, so
// that serves the demands there that care about only that.
func (g *general) followers(first *group) (acyclic bool) {
	root := first.anchors[0]
	byHops, byLength, plain := []int{}, []int{}, 0
	for i := range g.Routes {
		d := &g.Routes[i]
		switch {
		case d.Amount == 0 && d.Hops == model.NoLimit:
			if d.K == 1 {
				plain++
			}
		case len(first.anchors) > 1 || !slices.Equal(d.Sources, first.anchors) && !slices.Equal(d.Targets, first.anchors):
		case d.Amount == 0:
			byHops = append(byHops, i)
		case d.Hops == model.NoLimit:
			byLength = append(byLength, i)
		}
	}
	if len(byLength) > len(byHops) {
		byHops = byLength
	}
	if tuneAnchor == 0 {
		byHops = nil
	}
	for _, i := range byHops {
		d := &g.Routes[i]
		if g.follows[i] = true; d.K == 1 {
			plain++
		}
		if d.Sources[0] != root || len(d.Sources) > 1 {
			turned := *d.Demand
			turned.Sources, turned.Targets = d.Targets, d.Sources
			d.Demand, d.FromSources, d.ToTargets = &turned, d.ToTargets, d.FromSources
		}
	}
	return plain == len(g.Routes)
}

func (g *general) addNodeColumns() {
	g.inUse = filled(g.N, none)
	for v := range g.N {
		if !g.reduced.terminal[v] && len(g.Out(v)) > 0 && tuneUse > 0 {
			g.inUse[v] = g.Master.AddColumn(0, 0, 1)
		}
	}
}

// separateNodes requires two edges at a node that serves no demand, if it has any.
func (g *general) separateNodes() {
	m := g.Master
	for v, col := range g.inUse {
		if col == none {
			continue
		}
		for _, a := range g.Out(v) {
			if m.Point[a.Edge()] > m.Point[col] {
				g.terms = append(g.terms[:0], master.Term{Index: col, Value: 1}, master.Term{Index: a.Edge(), Value: -1})
				m.Cut(g.terms, 0)
			}
		}
		g.terms = append(g.terms[:0], master.Term{Index: col, Value: -2})
		for _, a := range g.Out(v) {
			g.terms = append(g.terms, master.Term{Index: a.Edge(), Value: 1})
		}
		m.Cut(g.terms, 0)
	}
	g.run.clock.Spend(8 * g.M())
}

func (g *general) lp() *master.Master { return g.Master }

func (g *general) integers() []int {
	columns := make([]int, g.M())
	for e := range columns {
		columns[e] = e
	}
	for i := range g.Routes {
		if col := g.Routes[i].Need.Column; col != none {
			columns = append(columns, col)
		}
	}
	if g.forest != nil {
		return append(columns, g.forest.integers()...)
	}
	return append(columns, slices.DeleteFunc(slices.Clone(g.inUse), func(col int) bool { return col == none })...)
}

func (g *general) edgeValues(x []float64) {
	for e, origin := range g.reduced.origin {
		x[origin] = g.Master.Point[e]
	}
}

func (g *general) tidy() {
	m := g.Master
	for e := 0; g.forest != nil && e < g.M(); e++ {
		for _, col := range g.forest.partsOf(e) {
			if m.Upper[e] == 0 && col != none && m.Upper[col] > 0 {
				m.Fix(col, 0, 0)
			}
		}
	}
}

func (g *general) separate(atRoot, whole bool) {
	m := g.Master
	g.oracle.Thorough = whole || tuneThorough == 2 || tuneThorough == 1 && atRoot
	if g.forest != nil {
		g.forest.separateLocal(g.reduced.terminal)
	} else {
		g.separateNodes()
	}
	before, mix := m.Pending(), tuneNodeMix
	if atRoot {
		mix = tuneInOut
	}
	if mix < 1 && g.M()*len(g.Routes) <= maxInOut {
		for j, out := range m.Point {
			g.between[j] = out
			if j < g.M() || g.forest != nil && j >= g.forest.firstArc && j < g.forest.firstArc+2*g.M() {
				g.between[j] = mix*out + (1-mix)*g.core[j]
			}
		}
		if (g.separateAt(g.between) || m.Pending() == before) && atRoot {
			copy(g.core, g.between)
		}
	}
	if m.Pending() == before {
		g.separateAt(m.Point)
	}
}

func (g *general) separateAt(point []float64) (feasible bool) {
	feasible = g.forest == nil || g.forest.separate(point)
	if !feasible && tuneLazy > 0 {
		return false
	}
	g.oracle.MoveTo(point, 0)
	if g.directed != nil {
		g.directed.MoveTo(point, 0)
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
