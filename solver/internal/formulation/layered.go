package formulation

import (
	"math"

	"example.com/hopnet/solver/internal/bound"
	"example.com/hopnet/solver/internal/branchcut"
	"example.com/hopnet/solver/internal/master"
)

// ascents is how many dual ascents are run, each on the arcs that the last has left.
const ascents = 5

// layered is the directed cut formulation of a layered graph.
type layered struct {
	*layeredGraph
	setting    Setting
	master     *master.Master
	cuts       *dicuts
	served     []master.Affine // by terminal
	inflow     []int           // by node: the column that sums its entering arcs, or none
	inTerminal []bool          // by node
	integers   []int
	terms      []master.Term
}

// NewLayered builds the formulation for a problem that FitsLayers. It returns nil where dual ascent
// alone proves the incumbent optimal, or the clock expires.
func NewLayered(s Setting) Formulation {
	g := newLayeredGraph(s.Problem, s.Clock)
	moats := g.ascendAndPrune(s)
	if s.Bounds.Closed() || s.Clock.Expired() {
		return nil
	}
	m := master.New(s.Clock)
	l := &layered{
		layeredGraph: g, setting: s, master: m, cuts: newDicuts(g.Graph, 0, m, s.Clock),
		inflow: filled(g.N, none), inTerminal: make([]bool, g.N),
	}
	for a, cost := range g.Cost {
		if !math.IsInf(cost, 1) {
			l.cuts.column[a] = m.AddColumn(cost, 0, 1)
			l.integers = append(l.integers, l.cuts.column[a])
		}
	}
	l.addInflows(l.addTerminals())
	for i := 0; i < len(moats) && !s.Clock.Expired(); i++ {
		m.Impose(l.served[moats[i].Terminal].AtMost(l.cuts.entering(moats[i].Nodes), 1))
	}
	return l
}

// ascendAndPrune bounds the problem by dual ascents, offers the heuristic their saturated arcs, and
// drops the arcs that they show to be too dear. It returns the moats of the best one.
func (g *layeredGraph) ascendAndPrune(s Setting) []bound.Moat {
	best := bound.Ascent{Bound: -1}
	for pass := 0; pass < ascents && !s.Bounds.Closed() && !s.Clock.Expired(); pass++ {
		a := g.Ascend(pass*len(g.Terminals)/ascents, s.Bounds.Cutoff(), s.Clock)
		if s.Bounds.Raise(a.Bound); a.Bound > best.Bound {
			best = a
		}
		if s.Bounds.Closed() || s.Clock.Expired() {
			break
		}
		s.Round(func(x []float64) {
			for arc, reduced := range a.Reduced {
				if reduced == 0 {
					x[s.Origin[g.edge[arc>>1]]] = 1
				}
			}
		})
		s.Bounds.Raise(a.Bound)
		g.DropDearArcs(a, s.Bounds.Discards, s.Clock)
	}
	return best.Moats
}

// addTerminals adds a column for each penalty, and returns which nodes of the problem must be reached.
func (l *layered) addTerminals() (compulsory []bool) {
	compulsory = make([]bool, l.setting.N)
	for i, terminal := range l.Terminals {
		served := master.One
		if !math.IsInf(terminal.Penalty, 1) {
			served = master.Complement(l.master.AddColumn(min(terminal.Penalty, ceilingFactor*l.setting.Bounds.Upper()), 0, 1))
			l.integers = append(l.integers, served.Column)
		} else if l.single[i] != none {
			compulsory[l.single[i]] = true
		}
		l.served = append(l.served, served)
		for _, v := range terminal.Nodes {
			l.inTerminal[v] = true
		}
	}
	return compulsory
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
			l.inflow[v], l.integers = col, append(l.integers, col)
			copies[l.copyOf[v]] = append(copies[l.copyOf[v]], master.Term{Index: col, Value: 1})
		}
	}
	for v, terms := range copies {
		if compulsory[v] {
			m.AddRow(1, 1, terms)
		} else if len(terms) > 1 {
			col := m.AddColumn(0, 0, 1)
			m.AddRow(0, 0, append(terms, master.Term{Index: col, Value: -1}))
			l.integers = append(l.integers, col)
		}
	}
}

func (l *layered) Master() *master.Master { return l.master }
func (l *layered) Integers() []int        { return l.integers }
func (l *layered) Propagate()             {}

func (l *layered) AddEdgeValues(point, x []float64) {
	for a, e := range l.edge {
		if col := l.cuts.column[2*a]; col != none {
			x[l.setting.Origin[e]] += point[col]
		}
	}
}

func (l *layered) Separate(branchcut.Situation) {
	m := l.master
	l.separateLocal()
	l.cuts.moveTo(m.Point, len(l.cuts.column))
	for i, terminal := range l.Terminals {
		if want := l.served[i].At(m.Point); want > m.Tolerance && !l.setting.Clock.Expired() {
			l.cuts.separate(terminal.Nodes, l.served[i], want)
		}
	}
}

// separateLocal requires a node that is in no terminal to lead on, and an arc to start at a node in use
// that was not entered from a copy of the arc's head.
func (l *layered) separateLocal() {
	m, column := l.master, l.cuts.column
	for v, inflow := range l.inflow {
		if inflow == none {
			continue
		}
		arcs := l.Out(v)
		if !l.inTerminal[v] && m.Point[inflow] > 0 {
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
				l.setting.Clock.Spend(2 * len(arcs))
			}
		}
		l.setting.Clock.Spend(3 * len(arcs))
	}
}
