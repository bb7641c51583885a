package formulation

import (
	"slices"

	"example.com/hopnet/solver/internal/budget"
	"example.com/hopnet/solver/internal/graph"
	"example.com/hopnet/solver/internal/master"
)

// negligibleCapacity is the value below which an arc is left out of the support.
const negligibleCapacity = master.Exact / 20

// dicuts separates directed cuts: if a set of nodes holds the targets and not the root, the arcs
// that enter it must carry their need. It takes the minimum cut nearest to the targets, which is
// sparse and differs from one target to the next.
type dicuts struct {
	*graph.Graph
	master *master.Master
	clock  *budget.Clock
	column []int // by arc: the column that is its capacity, or none
	// remaining is 0 at the roots, the first of which is the real one, and 1 elsewhere.
	remaining []int
	roots     []int

	capacity []float64
	support  graph.Graph
	flow     *graph.Flow
	inside   []bool
	terms    []master.Term
}

func newDicuts(g *graph.Graph, root int, m *master.Master, clock *budget.Clock) *dicuts {
	d := &dicuts{
		Graph: g, master: m, clock: clock, column: filled(2*g.M(), none), remaining: filled(g.N, 1), roots: []int{root},
		capacity: make([]float64, 2*g.M()), flow: graph.NewFlow(g, clock), inside: make([]bool, g.N),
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
		} else if col != none && point[col] > negligibleCapacity {
			d.capacity[a] = point[col]
		}
	}
	d.Support(d.capacity, &d.support)
	clear(d.capacity[firstOpen:])
	d.clock.Spend(4 * len(d.column))
}

// addRoot lets a node that receives its need count as a root until resetRoots. No cut around it is
// violated, so that loses nothing for targets with the same need, and shortens their searches.
func (d *dicuts) addRoot(v int) {
	if d.remaining[v] != 0 {
		d.remaining[v], d.roots = 0, append(d.roots, v)
	}
}

func (d *dicuts) resetRoots() {
	for _, v := range d.roots[1:] {
		d.remaining[v] = 1
	}
	d.roots = d.roots[:1]
}

// separate reports whether the targets can receive want, and passes on a cut if not.
func (d *dicuts) separate(targets []int, need master.Affine, want float64) bool {
	if slices.ContainsFunc(targets, func(v int) bool { return d.remaining[v] == 0 }) {
		return true
	}
	d.flow.Clear()
	reached := d.flow.Augment(&d.support, d.capacity, targets, d.remaining, true, want) >= want-d.master.Tolerance
	if !reached {
		d.master.Cut(need.AtMost(d.entering(d.flow.Side()), 1))
	}
	return reached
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
