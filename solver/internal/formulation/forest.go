package formulation

import (
	"math"
	"slices"

	"example.com/hopnet/solver/internal/graph"
	"example.com/hopnet/solver/internal/master"
	"example.com/hopnet/solver/internal/model"
	"example.com/hopnet/solver/internal/relax"
)

// forestSupports lists the features for which NewForest is valid.
const forestSupports = model.PaperFeatures | model.PlanningFeatures

// maxRootColumns caps the columns that assign groups to roots. Groups beyond it are left out.
const maxRootColumns = 1500

// forest strengthens the master with a spanning forest of the design, directed away from its roots
// (after Schmidt, Zey and Margot). Root candidates are ordered, and each component is rooted at its
// first one. Then x(e) = y(forward) + y(back) + spare(e), every node has at most one entering arc,
// and each group's terminals receive flow along y from the root that the group is assigned to.
type forest struct {
	*relax.Layout
	cuts       *dicuts
	groups     []terminalGroup
	candidates []int
	firstArc   int   // the column of y for arc 0
	inflow     []int // by node: the column that sums its entering arcs
	isRoot     []int // by node: the column that makes it a root, or none
	// spanning is set where every component has a candidate, so that y reaches every node in use.
	spanning bool
	// acyclic is set where no edge is spare. Otherwise the spare columns follow those of y.
	acyclic bool
	// treeRoutes separates the working paths of the commodities alongTree.
	treeRoutes *relax.Separator
	alongTree  []bool
	terms      []master.Term
}

// ForestMayPay reports whether the forest is valid for p and could be worth its size. Where every
// demand has cuts that count K edges, it has nothing to add. Where most edges are free, as in facility
// location, the plain formulation fixes them, and the forest would be many times as large.
func ForestMayPay(p *model.Problem) bool {
	free := 0
	for _, cost := range p.Cost {
		if cost == 0 {
			free++
		}
	}
	return p.Features().Within(forestSupports) && 2*free <= p.M() && slices.ContainsFunc(p.Demands, func(d model.Demand) bool { return d.K == 1 })
}

// NewForest builds the plain formulation with a forest, scaled for designs that cost about value. Its
// first columns are those of NewPlain. It returns nil if the clock expires.
func NewForest(s Setting, value float64) Formulation {
	net := s.Network
	net.Cost = make([]float64, s.M()) // The forest's columns carry the costs, which spares ties.
	p := newPlain(s, net, value)
	if p == nil {
		return nil
	}
	p.forest = newForest(p.layout, s.Problem)
	for a := range 2 * s.M() {
		p.capacities = append(p.capacities, p.forest.firstArc+a)
	}
	p.finish()
	return p
}

// newForest adds the forest's columns and rows.
func newForest(l *relax.Layout, p *model.Problem) *forest {
	groups, compulsory := findGroups(p.N, p.Demands)
	f := &forest{Layout: l, isRoot: filled(l.N, none), spanning: true}
	f.alongTree, f.acyclic = chooseTreeRoutes(l.Commodities, groups[0].anchors)
	f.chooseCandidates(groups)
	m := l.Master
	f.firstArc = len(m.Point)
	for a := range 2 * l.M() {
		m.AddColumn(p.Cost[a>>1], 0, 1)
	}
	for e := range l.M() {
		terms := []master.Term{{Index: e, Value: 1}, {Index: f.firstArc + 2*e, Value: -1}, {Index: f.firstArc + 2*e + 1, Value: -1}}
		if !f.acyclic {
			terms = append(terms, master.Term{Index: m.AddColumn(p.Cost[e], 0, 1), Value: -1})
		}
		m.AddRow(0, 0, terms)
	}
	for _, v := range f.candidates {
		f.isRoot[v] = m.AddColumn(0, 0, 1)
	}
	for v := range l.N {
		f.addNode(v, compulsory[v])
	}
	for g := range f.groups {
		f.addGroup(&f.groups[g])
	}

	// Flow starts at an extra node, whose arcs to the candidates carry a group's assignment.
	u, v := slices.Concat(l.U, filled(len(f.candidates), l.N)), slices.Concat(l.V, f.candidates)
	f.cuts = newDicuts(graph.New(l.N+1, u, v), l.N, m, l.Clock)
	for a := range 2 * l.M() {
		f.cuts.column[a] = f.firstArc + a
	}
	if slices.Contains(f.alongTree, true) {
		f.treeRoutes = relax.NewDirectedSeparator(l, f.firstArc)
	}
	return f
}

// served returns the share of a group that is to be connected.
func (f *forest) served(g *terminalGroup) master.Affine {
	if g.demand == none {
		return master.One
	}
	return f.Commodities[g.demand].Served
}

func (f *forest) chooseCandidates(groups []terminalGroup) {
	place, columns := filled(f.N, none), 0
	for _, g := range groups {
		last := 0
		for _, v := range g.anchors {
			if place[v] == none {
				place[v], f.candidates = len(f.candidates), append(f.candidates, v)
			}
			last = max(last, place[v])
		}
		g.rootedAt = make([]int, last+1)
		f.groups = append(f.groups, g)
		if columns += last; columns > maxRootColumns {
			f.spanning = len(f.groups) == len(groups)
			return
		}
	}
}

func (f *forest) addNode(v int, compulsory bool) {
	m, least := f.Master, 0.0
	if compulsory && f.spanning {
		least = 1
	}
	var col int
	if f.isRoot[v] == none {
		col = m.AddColumn(0, least, 1)
	} else {
		col = m.AddColumn(0, 0, 1)
		m.AddRow(least, 1, []master.Term{{Index: col, Value: 1}, {Index: f.isRoot[v], Value: 1}})
	}
	f.inflow = append(f.inflow, col)
	terms := []master.Term{{Index: col, Value: -1}}
	for _, a := range f.Out(v) {
		terms = append(terms, master.Term{Index: f.firstArc + (a.ID ^ 1), Value: 1})
	}
	m.AddRow(0, 0, terms)
}

func (f *forest) addGroup(g *terminalGroup) {
	m := f.Master
	var terms []master.Term
	for k := range g.rootedAt {
		v := f.candidates[k]
		if f.served(g).Column == none && len(g.anchors) == 1 && g.anchors[0] == v {
			g.rootedAt[k] = f.isRoot[v] // The anchor is in the component, so this says the same.
		} else {
			g.rootedAt[k] = m.AddColumn(0, 0, 1)
		}
		terms = append(terms, master.Term{Index: g.rootedAt[k], Value: 1})
	}
	terms, total := f.served(g).AtMost(terms, 1)
	m.AddRow(total, total, terms)
}

// separateLocal passes on the violated inequalities that concern one node or one assignment.
func (f *forest) separateLocal(terminal []bool) {
	m := f.Master
	for _, g := range f.groups {
		for k, col := range g.rootedAt {
			if root := f.isRoot[f.candidates[k]]; m.Point[col] > m.Point[root] {
				m.Cut(append(f.terms[:0], master.Term{Index: root, Value: 1}, master.Term{Index: col, Value: -1}), 0)
			}
		}
	}
	for v, inflow := range f.inflow {
		if !terminal[v] && m.Point[inflow] > 0 {
			// A node that serves no demand is not a leaf.
			f.terms = append(f.terms[:0], master.Term{Index: inflow, Value: -2})
			for _, a := range f.Out(v) {
				f.terms = append(f.terms, master.Term{Index: a.Edge(), Value: 1})
			}
			m.Cut(f.terms, 0)
		}
	}
	f.Clock.Spend(8*f.N + 6*f.M())
}

// separate passes on the directed cuts that a point violates, and reports whether there were none.
func (f *forest) separate(point []float64) (feasible bool) {
	d, first := f.cuts, 2*f.M()
	d.moveTo(point, first)
	if f.treeRoutes != nil {
		f.treeRoutes.MoveTo(point)
	}
	feasible = true
	for i := range f.groups {
		g := &f.groups[i]
		want := f.served(g).At(point)
		if want <= f.Master.Tolerance || d.clock.Expired() {
			continue
		}
		for k := range f.candidates {
			d.column[first+2*k], d.capacity[first+2*k] = none, 0
			if k < len(g.rootedAt) {
				d.column[first+2*k], d.capacity[first+2*k] = g.rootedAt[k], math.Max(0, point[g.rootedAt[k]])
			}
		}
		for _, targets := range g.targets {
			reached := d.separate(targets, f.served(g), want)
			if feasible = feasible && reached; len(targets) == 1 && reached {
				d.addRoot(targets[0])
			}
		}
		d.resetRoots()
	}
	return feasible
}

// dropFixedEdges fixes at zero the parts of each edge that is, so that they can leave the LP.
func (f *forest) dropFixedEdges() {
	m := f.Master
	for e := range f.M() {
		if m.Upper[e] == 0 {
			m.Fix(f.firstArc+2*e, 0, 0)
			m.Fix(f.firstArc+2*e+1, 0, 0)
			if !f.acyclic {
				m.Fix(f.firstArc+2*f.M()+e, 0, 0)
			}
		}
	}
}
