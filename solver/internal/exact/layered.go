package exact

import (
	"math"
	"slices"

	"example.com/hopnet/solver/internal/graph"
	"example.com/hopnet/solver/internal/master"
	"example.com/hopnet/solver/internal/model"
	"example.com/hopnet/solver/internal/relax"
	"example.com/hopnet/tune"
)

var tuneAscentCuts = tune.I("ACUTS", 1)
var tuneLayerMix = tune.F("LAYERMIX", 1)
var tuneLayerLocal = tune.I("LLOCAL", 1)

// maxLayeredArcs is the size beyond which the layered graph is not worth building.
var maxLayeredArcs = tune.I("MAXLAYER", 120_000)

// commonSource returns the set of nodes at which every demand starts or ends, or nil.
func commonSource(demands []model.Demand) []int {
	for _, source := range [2][]int{demands[0].Sources, demands[0].Targets} {
		if !slices.ContainsFunc(demands, func(d model.Demand) bool {
			return !slices.Equal(d.Sources, source) && !slices.Equal(d.Targets, source)
		}) {
			return source
		}
	}
	return nil
}

// fitsLayers reports whether p asks for a tree from one source, and its layered graph is small.
func fitsLayers(p *model.Problem) bool {
	limited, depth := 0, 1
	for i := range p.Demands {
		d := &p.Demands[i]
		if d.K > 1 || d.Amount > 0 {
			return false
		}
		if d.Hops != model.NoLimit {
			limited, depth = limited+1, max(depth, d.Hops)
		}
	}
	return commonSource(p.Demands) != nil && (limited == 0 || limited == len(p.Demands) && 2*p.M()*depth <= maxLayeredArcs)
}

// arborescence is a directed Steiner problem: join the root, node 0, to a node of each goal, or pay
// that goal's penalty. Edge a of the graph stands for the arc from U[a] to V[a].
//
// A breadth-first tree of a design keeps its hop distances, so a design for one source may be taken
// to be a tree. With one copy of each node per depth, hop limits then hold by construction
// (Gouveia, Simonetti and Uchoa). Without hop limits there is a single layer.
type arborescence struct {
	*graph.Graph
	cost   []float64
	edge   []int // by arc: the edge of the reduced problem
	copyOf []int // by node: the node of the reduced problem
	goals  []goal
}

type goal struct {
	nodes   []int
	penalty float64
	single  int // the one node of the problem that it asks for, or none
}

func newArborescence(s *reduced) *arborescence {
	source := commonSource(s.Demands)
	// slack is how deep a node may lie and still lead to a target in time.
	slack, flat := filled(s.N, 0), s.Demands[0].Hops == model.NoLimit
	for i := range s.routes {
		d := &s.routes[i]
		toEnd := d.ToTargets
		if !slices.Equal(d.Sources, source) {
			toEnd = d.FromSources
		}
		for v, dist := range toEnd {
			slack[v] = max(slack[v], d.Hops-dist)
		}
	}
	t := &arborescence{copyOf: []int{source[0]}}
	type visit struct{ node, copy, depth int }
	var queue []visit
	for _, v := range source {
		queue, slack[v] = append(queue, visit{v, 0, 0}), 0
	}
	var tails, heads []int
	copies := make([][]visit, s.N)
	// cheapest is the least cost of an arc from the root, which beats any dearer arc further down.
	cheapest := slices.Repeat([]float64{math.Inf(1)}, s.N)
	for k := 0; k < len(queue); k++ {
		from := queue[k]
		for _, a := range s.Out(from.node) {
			depth, cost := from.depth+1, s.Cost[a.Edge()]
			if flat {
				depth = 1
			}
			if depth > slack[a.To] || cost >= cheapest[a.To] {
				continue
			}
			if from.copy == 0 {
				cheapest[a.To] = cost
			}
			known := copies[a.To]
			if len(known) == 0 || known[len(known)-1].depth != depth {
				known = append(known, visit{a.To, len(t.copyOf), depth})
				copies[a.To], queue, t.copyOf = known, append(queue, known[len(known)-1]), append(t.copyOf, a.To)
			}
			tails, heads = append(tails, from.copy), append(heads, known[len(known)-1].copy)
			t.cost, t.edge = append(t.cost, cost), append(t.edge, a.Edge())
		}
	}
	t.Graph = graph.New(len(t.copyOf), tails, heads)
	for i := range s.Demands {
		d := &s.Demands[i]
		ends := d.Targets
		if !slices.Equal(d.Sources, source) {
			ends = d.Sources
		}
		g := goal{penalty: d.Penalty, single: none}
		if len(ends) == 1 {
			g.single = ends[0]
		}
		for _, v := range ends {
			for _, c := range copies[v] {
				if c.depth <= d.Hops {
					g.nodes = append(g.nodes, c.copy)
				}
			}
		}
		t.goals = append(t.goals, g)
	}
	return t
}

// layered is the directed cut formulation of an arborescence.
type layered struct {
	*arborescence
	run     *run
	reduced *reduced
	master  *master.Master
	cuts    *dicuts
	needs   []relax.Need // by goal
	isGoal  []bool       // by node
	branch  []int
	terms   []master.Term

	core, between []float64
}

// newLayered returns nil where dual ascent alone proves the incumbent optimal.
func newLayered(r *run, s *reduced) formulation {
	t := newArborescence(s)
	r.clock.Spend(40 * t.M())
	moats, live := t.reduce(r, s)
	if r.finished() {
		return nil
	}
	m := master.New(r.clock)
	l := &layered{arborescence: t, run: r, reduced: s, master: m, cuts: newDicuts(t.Graph, 0, m, r.clock), isGoal: make([]bool, t.N)}
	for a, cost := range t.cost {
		if live[a] {
			l.cuts.column[2*a] = m.AddColumn(cost, 0, 1)
			l.branch = append(l.branch, l.cuts.column[2*a])
		}
	}
	compulsory := make([]bool, s.N)
	for _, g := range t.goals {
		need := relax.Need{Constant: 1, Column: none}
		if g.penalty < math.Inf(1) {
			need.Factor, need.Column = -1, m.AddColumn(min(g.penalty, 2*r.Design.Value), 0, 1)
			l.branch = append(l.branch, need.Column)
		} else if g.single != none {
			compulsory[g.single] = true
		}
		l.needs = append(l.needs, need)
		for _, v := range g.nodes {
			l.isGoal[v] = true
		}
	}
	l.addInflows(compulsory)
	for _, moat := range moats {
		if tuneAscentCuts > 0 {
			m.Impose(l.needs[moat.goal].Require(l.cuts.entering(moat.nodes), 1))
		}
	}
	l.core, l.between = slices.Repeat([]float64{1}, len(m.Point)), make([]float64, len(m.Point))
	return l
}

// addInflows gives each node a column for its entering arcs, and allows one copy of each original.
func (l *layered) addInflows(compulsory []bool) {
	m, copies := l.master, make([][]master.Term, len(compulsory))
	for v := 1; v < l.N; v++ {
		var terms []master.Term
		for _, a := range l.Out(v) {
			if col := l.cuts.column[a.ID^1]; col != none {
				terms = append(terms, master.Term{Index: col, Value: 1})
			}
		}
		if len(terms) > 0 {
			col := m.AddColumn(0, 0, 1)
			m.AddRow(0, 0, append(terms, master.Term{Index: col, Value: -1}))
			l.cuts.inflow[v], l.branch = col, append(l.branch, col)
			copies[l.copyOf[v]] = append(copies[l.copyOf[v]], master.Term{Index: col, Value: 1})
		}
	}
	for v, terms := range copies {
		if compulsory[v] {
			m.AddRow(1, 1, terms)
		} else if len(terms) > 1 {
			col := m.AddColumn(0, 0, 1)
			m.AddRow(0, 0, append(terms, master.Term{Index: col, Value: -1}))
			l.branch = append(l.branch, col)
		}
	}
}

func (l *layered) lp() *master.Master { return l.master }
func (l *layered) integers() []int    { return l.branch }
func (l *layered) tidy()              {}

func (l *layered) edgeValues(x []float64) {
	for a, e := range l.edge {
		if col := l.cuts.column[2*a]; col != none {
			x[l.reduced.origin[e]] += l.master.Point[col]
		}
	}
}

func (l *layered) separate(atRoot, _ bool) {
	m := l.master
	if tuneLayerLocal > 0 {
		l.separateLocal()
	}
	before := m.Pending()
	if atRoot && tuneLayerMix < 1 {
		for j, out := range m.Point {
			l.between[j] = tuneLayerMix*out + (1-tuneLayerMix)*l.core[j]*m.Upper[j]
		}
		if l.separateAt(l.between) || m.Pending() == before {
			copy(l.core, l.between)
		}
	}
	if m.Pending() == before {
		l.separateAt(m.Point)
	}
}

func (l *layered) separateAt(point []float64) (feasible bool) {
	l.cuts.moveTo(point, len(l.cuts.column))
	feasible = true
	for i, g := range l.goals {
		if want := l.needs[i].At(l.master.Point); want > l.master.Tolerance && !l.run.clock.Expired() {
			feasible = l.cuts.separate(g.nodes, l.needs[i], want) && feasible
		}
	}
	return feasible
}

// separateLocal requires a node that is no goal to lead on, and an arc to start at a node in use
// that was not entered from a copy of the arc's head.
func (l *layered) separateLocal() {
	m, column := l.master, l.cuts.column
	for v, inflow := range l.cuts.inflow {
		if inflow == none {
			continue
		}
		arcs := l.Out(v)
		if !l.isGoal[v] && m.Point[inflow] > 0 {
			l.terms = append(l.terms[:0], master.Term{Index: inflow, Value: -1})
			for _, a := range arcs {
				if column[a.ID] != none {
					l.terms = append(l.terms, master.Term{Index: column[a.ID], Value: 1})
				}
			}
			m.Cut(l.terms, 0)
		}
		for _, out := range arcs {
			if col := column[out.ID]; col != none && m.Point[col] > m.Tolerance {
				l.terms = append(l.terms[:0], master.Term{Index: inflow, Value: 1}, master.Term{Index: col, Value: -1})
				for _, in := range arcs {
					if column[in.ID^1] != none && l.copyOf[in.To] == l.copyOf[out.To] {
						l.terms = append(l.terms, master.Term{Index: column[in.ID^1], Value: -1})
					}
				}
				m.Cut(l.terms, 0)
				l.run.clock.Spend(2 * len(arcs))
			}
		}
		l.run.clock.Spend(3 * len(arcs))
	}
}
