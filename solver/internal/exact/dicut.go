package exact

import (
	"slices"

	"example.com/hopnet/solver/internal/budget"
	"example.com/hopnet/solver/internal/graph"
	"example.com/hopnet/solver/internal/master"
	"example.com/hopnet/solver/internal/relax"
)

const none = relax.None

func filled(n, value int) []int { return slices.Repeat([]int{value}, n) }

// dicuts separates directed cuts: if a set of nodes holds the targets and not the root, the arcs
// that enter it must carry their need. It takes the minimum cut nearest to the targets, which is
// sparse and differs from one target to the next.
type dicuts struct {
	*graph.Graph
	master *master.Master
	clock  *budget.Clock
	column []int // by arc: the column that is its capacity, or none
	// remaining is 0 at the nodes in fed, which starts with the root, and 1 elsewhere.
	remaining []int
	fed       []int

	capacity []float64
	support  graph.Graph
	flow     *graph.Flow
	inside   []bool
	terms    []master.Term
}

func newDicuts(g *graph.Graph, root int, m *master.Master, clock *budget.Clock) *dicuts {
	d := &dicuts{
		Graph: g, master: m, clock: clock, column: filled(2*g.M(), none), remaining: filled(g.N, 1), fed: []int{root},
		capacity: make([]float64, 2*g.M()), flow: graph.NewFlow(g), inside: make([]bool, g.N),
	}
	d.remaining[root] = 0
	return d
}

// moveTo takes the capacities from a point. Arcs from firstOpen on are kept in the support, since
// the caller will set their columns and capacities for each target.
func (d *dicuts) moveTo(point []float64, firstOpen int) {
	for a, col := range d.column {
		d.capacity[a] = 0
		if a >= firstOpen {
			d.capacity[a] = 1
		} else if col != none && point[col] > master.Exact/20 {
			d.capacity[a] = point[col]
		}
	}
	d.Support(d.capacity, &d.support)
	clear(d.capacity[firstOpen:])
	d.clock.Spend(4 * len(d.column))
}

// feed lets a node that receives its need count as a root until unfeed. No cut around it is
// violated, so that loses nothing for targets with the same need, and shortens their searches.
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

// separate reports whether the targets can receive want, and passes on a cut if not.
func (d *dicuts) separate(targets []int, need relax.Need, want float64) bool {
	if slices.ContainsFunc(targets, func(v int) bool { return d.remaining[v] == 0 }) {
		return true
	}
	d.flow.Clear()
	fed := d.flow.Augment(&d.support, d.capacity, targets, d.remaining, true, want) >= want-d.master.Tolerance
	if !fed {
		d.master.Cut(need.Require(d.entering(d.flow.Side()), 1))
	}
	d.clock.Spend(d.flow.Work)
	d.flow.Work = 0
	return fed
}

// entering returns the arcs that enter a set of nodes.
func (d *dicuts) entering(nodes []int) []master.Term {
	for _, v := range nodes {
		d.inside[v] = true
	}
	d.terms = d.terms[:0]
	for _, v := range nodes {
		for _, a := range d.Out(v) {
			if col := d.column[a.ID^1]; col != none && !d.inside[a.To] {
				d.terms = append(d.terms, master.Term{Index: col, Value: 1})
			}
		}
		d.clock.Spend(4 + 3*len(d.Out(v)))
	}
	for _, v := range nodes {
		d.inside[v] = false
	}
	return d.terms
}
