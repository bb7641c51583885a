package steiner

import (
	"example.com/hopnet/solver/internal/budget"
	"example.com/hopnet/solver/internal/graph"
)

const (
	// A test is worth repeating if it has removed more than one edge in worthwhile.
	worthwhile = 50
	// maxWalkArcs caps the arcs scanned from each end of an edge in search of a walk around it.
	maxWalkArcs = 60
)

// reduction changes a draft of an instance so that an optimal tree remains, and reports whether it
// found anything to change.
type reduction func(in *instance, d *draft, clock *budget.Clock) bool

// apply returns the instance after one pass of a reduction.
func (r reduction) apply(in *instance, clock *budget.Clock) *instance {
	if in.M() == 0 || !clock.Spend(3*in.M()) {
		return in
	}
	if d := in.edit(); r(in, d, clock) {
		return d.finish(clock)
	}
	return in
}

// reduce applies the tests that need no bound, until they gain little.
func reduce(in *instance, clock *budget.Clock) *instance {
	for {
		before := in
		in = reduction(deleteLongEdges).apply(in, clock)
		for last := (*instance)(nil); last == nil || shrank(last, in); {
			last, in = in, reduction(contractShortLinks).apply(in, clock)
		}
		if !shrank(before, in) {
			return in
		}
	}
}

func shrank(before, after *instance) bool { return before.M()-after.M() > before.M()/worthwhile }

// deleteLongEdges is the bottleneck Steiner distance test (Duin and Volgenant). An edge can go if some
// other walk joins its ends on which no stretch between terminals, or those ends, costs more than it.
// A tree that loses the edge falls into two parts, and one of the stretches joins them again.
//
// The walks run from each end to a terminal near it, and between those along the terminals' spanning
// tree. That tree's edges stay, so the test holds with ties.
func deleteLongEdges(in *instance, d *draft, clock *budget.Clock) (found bool) {
	regions := newVoronoi(in, clock)
	tree, onPath := regions.spanningTree()
	w := walkSearch{pathSearch: newPathSearch(in.Graph, clock), in: in, tree: tree, weight: graph.PerArc(in.cost), seen: make([]int, in.N)}
	remove := func(e int) {
		d.delete(e)
		found, w.weight[2*e], w.weight[2*e+1] = true, inf, inf
	}
	// The paths to the bases settle most edges at once, while they are whole.
	for e, cost := range in.cost {
		u, v := in.U[e], in.V[e]
		if !onPath[e] && regions.via[u] != 2*e+1 && regions.via[v] != 2*e && max(regions.dist[u], regions.dist[v]) <= cost &&
			tree.leaderAt(regions.base[u], cost) == tree.leaderAt(regions.base[v], cost) {
			remove(e)
		}
	}
	for e := 0; e < in.M() && clock.Spend(8); e++ {
		if !onPath[e] && !d.edges[e].deleted && w.bypasses(e) {
			remove(e)
		}
	}
	return found
}

// walkSearch looks for walks around an edge.
type walkSearch struct {
	*pathSearch
	in     *instance
	tree   mergeForest
	weight []float64 // by arc: +Inf once deleted
	// seen is 1 + the last edge from whose first end a walk reached the terminals that this one leads.
	seen []int
}

func (w *walkSearch) bypasses(e int) bool {
	cost := w.in.cost[e]
	w.weight[2*e], w.weight[2*e+1] = inf, inf
	found, anyTerminal := w.searchFrom(e, 0)
	if !found && anyTerminal {
		found, _ = w.searchFrom(e, 1)
	}
	w.weight[2*e], w.weight[2*e+1] = cost, cost
	return found
}

// searchFrom searches from the first or the second end of an edge, as far as the edge costs.
func (w *walkSearch) searchFrom(e, end int) (found, anyTerminal bool) {
	cost, goal := w.in.cost[e], w.Head(2*e+end)
	w.reset()
	w.addSource(w.Tail(2*e + end))
	for v, left := w.next(), maxWalkArcs; v != none && left > 0 && w.dist[goal] == inf; v = w.next() {
		if !w.in.terminal[v] {
			left -= len(w.Out(v))
			w.scan(v, w.weight, cost)
		}
	}
	for _, v := range w.reached {
		if !w.in.terminal[v] {
			continue
		}
		if leader := w.tree.leaderAt(v, cost); end == 0 {
			w.seen[leader], anyTerminal = e+1, true
		} else if w.seen[leader] == e+1 {
			return true, true
		}
	}
	return w.dist[goal] <= cost, anyTerminal
}

// contractShortLinks is the nearest vertex and the short links test (Polzin and Vahdati Daneshmand).
// Take the shortest path from a terminal to another, and the cut around the terminal or around its
// region. If every other edge of the cut costs as much as the whole path, a tree can swap that edge for
// the path. So some optimal tree holds the path's edge in the cut.
func contractShortLinks(in *instance, d *draft, clock *budget.Clock) (found bool) {
	regions := newVoronoi(in, clock)
	exit, rival := filled(in.N, none), filled(in.N, inf) // by base: the path's arc out, and the least cost of another
	for arc := range 2 * in.M() {
		if e, t := arc>>1, regions.base[in.Tail(arc)]; regions.isLink(e) {
			if exit[t] == none || regions.span(e) < regions.span(exit[t]>>1) {
				e, exit[t] = exit[t]>>1, arc
			}
			if e != none {
				rival[t] = min(rival[t], in.cost[e])
			}
		}
	}
	clock.Spend(12*in.M() + 4*in.N)
	changed := make([]bool, in.N) // by base: an edge in or out of its region has been contracted
	for _, t := range in.terminals {
		arc, span := exit[t], regions.span(exit[t]>>1)
		if rival[t] < span {
			for in.Tail(arc) != t {
				arc = regions.via[in.Tail(arc)]
			}
			rival[t] = in.cheapestOther(arc)
		}
		if !changed[t] && rival[t] >= span {
			d.terminal[d.contract(arc>>1)] = true
			found, changed[t], changed[regions.base[in.Head(arc)]] = true, true, true
		}
	}
	return found
}

// cheapestOther returns the least cost of another arc from the same node.
func (in *instance) cheapestOther(arc int) float64 {
	least := inf
	for _, a := range in.Out(in.Tail(arc)) {
		if a.ID != arc {
			least = min(least, in.cost[a.Edge()])
		}
	}
	return least
}
