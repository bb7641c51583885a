package exact

import (
	"example.com/hopnet/solver/internal/budget"
	"example.com/hopnet/solver/internal/graph"
	"example.com/hopnet/solver/internal/master"
	"example.com/hopnet/solver/internal/relax"
	"example.com/hopnet/tune"
)

var tuneNested = tune.I("NESTED", 1)
var tuneBack = tune.I("BACK", 1)
var tuneSparse = tune.I("SPARSE", 1)

const none = relax.None

// dicuts separates directed cuts: if a set of nodes holds a target and no root, the arcs that enter
// it must carry the target's need.
type dicuts struct {
	*graph.Graph
	master *master.Master
	clock  *budget.Clock
	column []int // by arc: the column that is its capacity, or none
	inflow []int // by node: a column equal to the sum of its entering arcs, or none
	// remaining is 0 at the nodes known to be fed, the root always among them, and 1 elsewhere.
	remaining []int

	capacity []float64
	support  graph.Graph
	flow     *graph.Flow
	inside   []bool
	nodes    []int
	terms    []master.Term
	raised   []master.Term
	fed      []int
}

func newDicuts(g *graph.Graph, root int, m *master.Master, clock *budget.Clock) *dicuts {
	d := &dicuts{
		Graph: g, master: m, clock: clock, column: filled(2*g.M(), none), inflow: filled(g.N, none), remaining: filled(g.N, 1),
		capacity: make([]float64, 2*g.M()), flow: graph.NewFlow(g), inside: make([]bool, g.N), fed: []int{root},
	}
	d.remaining[root] = 0
	return d
}

func filled(n, value int) []int {
	s := make([]int, n)
	for i := range s {
		s[i] = value
	}
	return s
}

// moveTo takes the capacities from a point. Arcs from firstOpen on are kept in the support, since
// the caller will set their columns and capacities for each target.
func (d *dicuts) moveTo(point []float64, firstOpen int) {
	for a, col := range d.column {
		d.capacity[a] = 0
		if a >= firstOpen {
			d.capacity[a] = 1
		} else if col != none && point[col] > 1e-9 {
			d.capacity[a] = point[col]
		}
	}
	d.Support(d.capacity, &d.support)
	clear(d.capacity[firstOpen:])
	d.clock.Spend(4 * len(d.column))
}

// feed lets node v count as a root until unfeed. That is sound while the targets have the same need
// as v had, as a cut around both is then v's own.
func (d *dicuts) feed(v int) {
	if d.remaining[v] != 0 {
		d.remaining[v], d.fed = 0, append(d.fed, v)
	}
}

func (d *dicuts) unfeed() {
	for _, v := range d.fed[1:] {
		d.remaining[v] = 1
	}
	d.fed = d.fed[:1]
}

// separate passes on violated cuts around targets, and reports whether there were none.
func (d *dicuts) separate(targets []int, need relax.Need, want float64) bool {
	for _, t := range targets {
		if d.remaining[t] == 0 {
			return true
		}
	}
	d.flow.Clear()
	found := 0
	for ; found < tuneNested; found++ {
		if want -= d.flow.Augment(&d.support, d.capacity, targets, d.remaining, true, want); want <= d.master.Tolerance {
			break
		}
		d.nodes = append(d.nodes[:0], d.flow.Side()...)
		if tuneBack > 0 && found == 0 {
			d.cutAround(d.nodes, need)
			d.farSide(targets)
		}
		d.cutAround(d.nodes, need)
		if found+1 < tuneNested {
			d.saturate()
		}
	}
	for k := len(d.raised) - 1; k >= 0; k-- {
		d.capacity[d.raised[k].Index] = d.raised[k].Value
	}
	d.raised = d.raised[:0]
	d.clock.Spend(d.flow.Work)
	d.flow.Work = 0
	return found == 0
}

func (d *dicuts) saturate() {
	for _, v := range d.nodes {
		d.inside[v] = true
	}
	for _, v := range d.nodes {
		for _, a := range d.support.Out(v) {
			if !d.inside[a.To] && d.column[a.ID^1] != none {
				d.raised = append(d.raised, master.Term{Index: a.ID ^ 1, Value: d.capacity[a.ID^1]})
				d.capacity[a.ID^1] = 1
			}
		}
	}
	for _, v := range d.nodes {
		d.inside[v] = false
	}
}

// farSide sets nodes to the largest set around targets whose entering arcs form a minimum cut:
// those that can reach a target without touching what the roots reach in the residual graph.
func (d *dicuts) farSide(targets []int) {
	d.flow.Spread(&d.support, d.capacity, d.fed)
	d.nodes = d.nodes[:0]
	for _, t := range targets {
		d.inside[t], d.nodes = true, append(d.nodes, t)
	}
	g := d.Graph
	if tuneBack == 2 {
		g = &d.support
	}
	for k := 0; k < len(d.nodes); k++ {
		arcs := g.Out(d.nodes[k])
		for _, a := range arcs {
			if !d.inside[a.To] && !d.flow.OnSide(a.To) && d.usable(a.ID^1) {
				d.inside[a.To], d.nodes = true, append(d.nodes, a.To)
			}
		}
		d.flow.Work += 4 + 2*len(arcs)
	}
	for _, v := range d.nodes {
		d.inside[v] = false
	}
}

func (d *dicuts) usable(arc int) bool {
	return d.column[arc] != none && d.master.Upper[d.column[arc]] > 0
}

func (d *dicuts) cutAround(nodes []int, need relax.Need) {
	d.master.Cut(need.Require(d.entering(nodes), 1))
}

// entering returns the arcs that enter a set of nodes. Where most of a node's arcs come from
// outside, it writes them as its inflow less the others, which keeps the LP sparse.
func (d *dicuts) entering(nodes []int) []master.Term {
	for _, v := range nodes {
		d.inside[v] = true
	}
	terms := d.terms[:0]
	for _, v := range nodes {
		arcs, start, within := d.Out(v), len(terms), 0
		for _, a := range arcs {
			if !d.usable(a.ID ^ 1) {
				continue
			}
			if d.inside[a.To] {
				within++
			} else {
				terms = append(terms, master.Term{Index: d.column[a.ID^1], Value: 1})
			}
		}
		if tuneSparse > 0 && d.inflow[v] != none && within+1 < len(terms)-start {
			terms = append(terms[:start], master.Term{Index: d.inflow[v], Value: 1})
			for _, a := range arcs {
				if d.usable(a.ID^1) && d.inside[a.To] {
					terms = append(terms, master.Term{Index: d.column[a.ID^1], Value: -1})
				}
			}
		}
		d.flow.Work += 4 + 5*len(arcs)
	}
	for _, v := range nodes {
		d.inside[v] = false
	}
	d.terms = terms
	return terms
}
