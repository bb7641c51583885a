package bound

import (
	"math"
	"slices"

	"example.com/hopnet/solver/internal/budget"
	"example.com/hopnet/solver/internal/graph"
)

// Dual ascent (Wong) builds a packing of directed cuts. A terminal's moat is the set of nodes that
// reach it over arcs of no reduced cost. The moat with the fewest entering arcs grows next: all
// those arcs pay the least that any has left, and the bound rises by that much. A moat that takes in
// a compulsory terminal leaves the growing to that terminal's moat, whose cuts are smaller.

// Arborescence is a directed Steiner problem: join the root to a node of each terminal, or pay that
// terminal's penalty.
type Arborescence struct {
	*graph.Graph
	Root int
	// Cost is indexed by arc, and +Inf on those that are absent or have been dropped.
	Cost      []float64
	Terminals []Terminal
}

// Terminal is a set of nodes of which one must be reached.
type Terminal struct {
	Nodes   []int
	Penalty float64 // +Inf where it cannot be skipped
}

// Moat is a set of nodes around a terminal whose cut has a positive dual. The nodes of a terminal's
// next moat start with those of its last.
type Moat struct {
	Terminal int
	Nodes    []int
	Dual     float64
}

// Ascent is a packing of cuts. A tree costs at least Bound plus its reduced costs.
type Ascent struct {
	Bound   float64
	Reduced []float64 // by arc
	Moats   []Moat
}

const (
	// moatSlack lets a moat grow although it has become larger than the next smallest, by up to one
	// part in this many of its entering arcs. That saves choosing again.
	moatSlack = 4
	// maxMoatCells ends an ascent whose moats, which may overlap, have come to hold this many numbers.
	maxMoatCells = 8_000_000
	// cellsPerMoat is the size of a Moat in such numbers.
	cellsPerMoat = 5
)

// enteringArc is an arc into a moat.
type enteringArc struct{ id, tail int32 }

// growingMoat is a terminal's moat during the ascent.
type growingMoat struct {
	nodes    []int
	entering []enteringArc
	scanned  int // the nodes whose arcs have been looked at
	budget   float64
	// A moat is done once it is rooted, has spent its budget, or holds a terminal whose moat is not.
	done, rooted bool
}

// ascender is the state of one ascent.
type ascender struct {
	*Arborescence
	Ascent
	moats []growingMoat
	// compulsory gives, by node, the moat of a terminal that is just that node and has no penalty.
	compulsory []*growingMoat
	inside     []int // by node: the last turn whose moat held it
	turn       int
	cells      int
}

// Ascend runs a dual ascent until it ends, reaches cutoff or the clock expires. Ties between moats go
// to the first from the given terminal on.
func (t *Arborescence) Ascend(firstTerminal int, cutoff float64, clock *budget.Clock) Ascent {
	k := len(t.Terminals)
	a := ascender{
		Arborescence: t, Ascent: Ascent{Reduced: slices.Clone(t.Cost)},
		moats: make([]growingMoat, k), compulsory: make([]*growingMoat, t.N), inside: make([]int, t.N),
	}
	var waiting graph.Heap // by the number of entering arcs, with a fraction that breaks ties
	wait := func(i int) {
		waiting.Push(i, float64(len(a.moats[i].entering))+float64((i+k-firstTerminal)%k)/float64(k))
	}
	for i, terminal := range t.Terminals {
		a.moats[i] = growingMoat{nodes: slices.Clone(terminal.Nodes), budget: terminal.Penalty}
		if wait(i); len(terminal.Nodes) == 1 && math.IsInf(terminal.Penalty, 1) {
			a.compulsory[terminal.Nodes[0]] = &a.moats[i]
		}
	}
	clock.Spend(t.N + t.M() + 40*k)
	for waiting.Len() > 0 && a.Bound < cutoff && a.cells < maxMoatCells && !clock.Expired() {
		i, _ := waiting.Pop()
		runnerUp := math.MaxInt
		if waiting.Len() > 0 {
			next, size := waiting.Pop()
			runnerUp = int(size)
			waiting.Push(next, size)
		}
		if a.takeTurn(i, runnerUp, clock); !a.moats[i].done {
			wait(i)
		}
	}
	return a.Ascent
}

// takeTurn grows a moat for as long as it has not many more entering arcs than the runner-up.
func (a *ascender) takeTurn(i, runnerUp int, clock *budget.Clock) {
	moat := &a.moats[i]
	a.turn++
	for _, v := range moat.nodes {
		a.inside[v] = a.turn
	}
	clock.Spend(2*graph.HeapWork + len(moat.nodes)/2)
	for !moat.done {
		step, work := a.expand(moat)
		if size := len(moat.entering); !clock.Spend(work) || moat.done || size-size/moatSlack > runnerUp {
			return
		}
		for _, arc := range moat.entering {
			a.Reduced[arc.id] -= step
		}
		a.Bound += step
		moat.budget -= step
		moat.done = !(moat.budget > 0) // also where both were infinite
		a.Moats, a.cells = append(a.Moats, Moat{i, slices.Clip(moat.nodes), step}), a.cells+cellsPerMoat
	}
}

// expand grows a moat over arcs of no reduced cost and updates its entering arcs. It returns how much
// those can all pay, and the work.
func (a *ascender) expand(moat *growingMoat) (step float64, work int) {
	reduced, inside, turn, before := a.Reduced, a.inside, a.turn, len(moat.nodes)+len(moat.entering)
	for _, arc := range moat.entering {
		if reduced[arc.id] == 0 && inside[arc.tail] != turn {
			inside[arc.tail], moat.nodes = turn, append(moat.nodes, int(arc.tail))
		}
	}
	for ; moat.scanned < len(moat.nodes); moat.scanned++ {
		v := moat.nodes[moat.scanned]
		other := a.compulsory[v]
		if moat.rooted = inside[a.Root] == turn || other != nil && other.rooted; moat.rooted || other != nil && other != moat && !other.done {
			moat.done, moat.entering = true, nil
			return 0, work
		}
		arcs := a.Out(v)
		for _, out := range arcs {
			switch cost := reduced[out.ID^1]; {
			case inside[out.To] == turn:
			case cost == 0:
				inside[out.To], moat.nodes = turn, append(moat.nodes, out.To)
			case cost <= math.MaxFloat64:
				moat.entering = append(moat.entering, enteringArc{int32(out.ID ^ 1), int32(out.To)})
			}
		}
		work += 6 + 2*len(arcs)
	}
	step, kept := moat.budget, moat.entering[:0]
	for _, arc := range moat.entering {
		if inside[arc.tail] != turn {
			if kept = append(kept, arc); reduced[arc.id] < step {
				step = reduced[arc.id]
			}
		}
	}
	work += 20 + 2*len(moat.entering)
	moat.entering, a.cells = kept, a.cells+len(moat.nodes)+len(kept)-before
	return step, work
}

// DropDearArcs drops the arcs whose trees discards sets aside. A tree that holds an arc also holds a
// path from the root through it to a terminal, and pays that path's reduced costs.
func (t *Arborescence) DropDearArcs(a Ascent, discards func(bound float64) bool, clock *budget.Clock) {
	var ends []int
	for _, terminal := range t.Terminals {
		ends = append(ends, terminal.Nodes...)
	}
	slices.Sort(ends)
	from := graph.NewDijkstra(t.N, clock).Distances(t.Graph, a.Reduced, []int{t.Root}, false, math.Inf(1))
	to := graph.NewDijkstra(t.N, clock).Distances(t.Graph, a.Reduced, slices.Compact(ends), true, math.Inf(1))
	for arc, reduced := range a.Reduced {
		if t.Cost[arc] <= math.MaxFloat64 && discards(a.Bound+from[t.Tail(arc)]+reduced+to[t.Head(arc)]) {
			t.Cost[arc] = math.Inf(1)
		}
	}
	clock.Spend(6 * t.M())
}
