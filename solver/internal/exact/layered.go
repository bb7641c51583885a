package exact

import (
	"math"

	"example.com/hopnet/solver/internal/master"
	"example.com/hopnet/solver/internal/relax"
)

// layered is the directed cut formulation of an arborescence.
type layered struct {
	*arborescence
	run     *run
	reduced *reduced
	master  *master.Master
	cuts    *dicuts
	needs   []relax.Need // by goal
	inflow  []int        // by node: the column that sums its entering arcs, or none
	isGoal  []bool       // by node
	branch  []int
	terms   []master.Term
}

// newLayered returns nil where dual ascent alone proves the incumbent optimal.
func newLayered(r *run, s *reduced) formulation {
	t := newArborescence(s)
	r.clock.Spend(40 * t.M())
	moats, live := t.ascendAndPrune(r, s)
	if r.finished() {
		return nil
	}
	m := master.New(r.clock)
	l := &layered{arborescence: t, run: r, reduced: s, master: m, cuts: newDicuts(t.Graph, 0, m, r.clock), isGoal: make([]bool, t.N)}
	l.inflow = filled(t.N, none)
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
		if !r.clock.Expired() {
			m.Impose(l.needs[moat.goal].Require(l.cuts.entering(moat.nodes), 1))
		}
	}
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
			l.inflow[v], l.branch = col, append(l.branch, col)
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
func (l *layered) propagate()         {}

func (l *layered) edgeValues(x []float64) {
	for a, e := range l.edge {
		if col := l.cuts.column[2*a]; col != none {
			x[l.reduced.origin[e]] += l.master.Point[col]
		}
	}
}

func (l *layered) separate(situation) {
	m := l.master
	l.separateLocal()
	l.cuts.moveTo(m.Point, len(l.cuts.column))
	for i, g := range l.goals {
		if want := l.needs[i].At(m.Point); want > m.Tolerance && !l.run.clock.Expired() {
			l.cuts.separate(g.nodes, l.needs[i], want)
		}
	}
}

// separateLocal requires a node that is no goal to lead on, and an arc to start at a node in use
// that was not entered from a copy of the arc's head.
func (l *layered) separateLocal() {
	m, column := l.master, l.cuts.column
	for v, inflow := range l.inflow {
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
