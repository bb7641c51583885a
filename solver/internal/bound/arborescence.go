package bound

import (
	"math"
	"slices"

	"example.com/hopnet/solver/internal/budget"
	"example.com/hopnet/solver/internal/graph"
)

// Dual ascent (Wong) builds a packing of directed cuts. A terminal's moat is the set of nodes that
// reach it over arcs of no reduced cost. The moat with the fewest entering arcs grows next: all
// those arcs pay the least that any has left, and the bound rises by that much.

// Arborescence is a directed Steiner problem: join the root, node 0, to a node of each terminal, or
// pay that terminal's penalty. Edge a of the graph stands for the arc from U[a] to V[a].
type Arborescence struct {
	*graph.Graph
	// Cost is +Inf on the arcs that have been dropped.
	Cost      []float64
	Terminals []Terminal
}

// Terminal is a set of nodes of which one must be reached.
type Terminal struct {
	Nodes   []int
	Penalty float64 // +Inf where it cannot be skipped
}

// Moat is a set of nodes around a terminal whose cut has a positive dual.
type Moat struct {
	Terminal int
	Nodes    []int
}

// Ascent is the outcome of one dual ascent. A tree costs at least Bound plus its reduced costs.
type Ascent struct {
	Bound   float64
	Reduced []float64 // by arc
	Moats   []Moat
}

// growingMoat is a terminal's moat during the ascent.
type growingMoat struct {
	nodes    []int
	entering []int // arcs
	scanned  int   // the nodes whose arcs have been looked at
	budget   float64
	done     bool
}

// moatSlack lets a moat grow although it has turned out larger than the next smallest, by up to one
// part in this many of its entering arcs. That saves choosing again.
const moatSlack = 4

// Ascend runs a dual ascent until it ends, reaches cutoff or the clock expires. Ties between moats go
// to the first from the given terminal on.
func (t *Arborescence) Ascend(firstTerminal int, cutoff float64, clock *budget.Clock) Ascent {
	a, moats, inside := Ascent{Reduced: slices.Clone(t.Cost)}, make([]growingMoat, len(t.Terminals)), make([]bool, t.N)
	for i, terminal := range t.Terminals {
		moats[i] = growingMoat{nodes: slices.Clone(terminal.Nodes), budget: terminal.Penalty}
	}
	for a.Bound < cutoff && !clock.Expired() {
		i, runnerUp := smallest(moats, firstTerminal)
		if i < 0 {
			break
		}
		moat := &moats[i]
		clock.Spend(3*len(moats) + t.expand(moat, a.Reduced, inside))
		if size := len(moat.entering); moat.done || size-size/moatSlack > runnerUp {
			continue
		}
		step := moat.budget
		for _, arc := range moat.entering {
			step = math.Min(step, a.Reduced[arc])
		}
		for _, arc := range moat.entering {
			a.Reduced[arc] -= step
		}
		a.Bound += step
		moat.budget -= step
		moat.done = !(moat.budget > 0) // also where both were infinite
		a.Moats = append(a.Moats, Moat{i, slices.Clip(moat.nodes)})
		clock.Spend(4 * len(moat.entering))
	}
	return a
}

// smallest returns the growing moat that had the fewest entering arcs when last expanded, or −1,
// and how many the next smallest had.
func smallest(moats []growingMoat, first int) (best, runnerUp int) {
	best, fewest, runnerUp := -1, math.MaxInt, math.MaxInt
	for k := range moats {
		i := (first + k) % len(moats)
		switch size := len(moats[i].entering); {
		case moats[i].done:
		case size < fewest:
			best, fewest, runnerUp = i, size, fewest
		default:
			runnerUp = min(runnerUp, size)
		}
	}
	return best, runnerUp
}

// expand grows a moat over arcs of no reduced cost, updates its entering arcs, and returns the work.
func (t *Arborescence) expand(moat *growingMoat, reduced []float64, inside []bool) (work int) {
	for _, v := range moat.nodes {
		inside[v] = true
	}
	cross := func(arc int) {
		if tail := t.U[arc]; reduced[arc] == 0 && !inside[tail] {
			inside[tail], moat.nodes = true, append(moat.nodes, tail)
		}
	}
	for _, arc := range moat.entering {
		cross(arc)
	}
	for ; moat.scanned < len(moat.nodes) && !inside[0]; moat.scanned++ {
		arcs := t.Out(moat.nodes[moat.scanned])
		for _, a := range arcs {
			if a.ID&1 == 1 && !inside[a.To] && reduced[a.Edge()] <= math.MaxFloat64 {
				moat.entering = append(moat.entering, a.Edge())
				cross(a.Edge())
			}
		}
		work += 3 * len(arcs)
	}
	moat.done = inside[0]
	moat.entering = slices.DeleteFunc(moat.entering, func(arc int) bool { return inside[t.U[arc]] })
	for _, v := range moat.nodes {
		inside[v] = false
	}
	return work + 2*len(moat.nodes) + 5*len(moat.entering)
}

// DropDearArcs drops the arcs whose trees discards sets aside. A tree that holds an arc also holds a
// path from the root through it to a terminal, and pays that path's reduced costs.
func (t *Arborescence) DropDearArcs(a Ascent, discards func(bound float64) bool, clock *budget.Clock) {
	weight := make([]float64, 2*t.M())
	for arc, reduced := range a.Reduced {
		weight[2*arc], weight[2*arc+1] = reduced, math.Inf(1)
	}
	var ends []int
	for _, terminal := range t.Terminals {
		ends = append(ends, terminal.Nodes...)
	}
	slices.Sort(ends)
	from := graph.NewDijkstra(t.N, clock).Distances(t.Graph, weight, []int{0}, false, math.Inf(1))
	to := graph.NewDijkstra(t.N, clock).Distances(t.Graph, weight, slices.Compact(ends), true, math.Inf(1))
	for arc, reduced := range a.Reduced {
		if discards(a.Bound + from[t.U[arc]] + reduced + to[t.V[arc]]) {
			t.Cost[arc] = math.Inf(1)
		}
	}
	clock.Spend(8 * t.M())
}
