package graph

import (
	"math"
	"slices"
)

// Trip describes the paths from a set of nodes to another that have at most Hops edges.
type Trip struct {
	From []int
	// Remaining is each node's hop distance to the destinations in the whole graph. It is zero at
	// exactly the destinations, and lets a search drop nodes that are too far from them.
	Remaining []int
	Hops      int
	// Reversed makes a search read each arc's opposite, for trips that run against the flow.
	Reversed bool
}

func (t *Trip) flip() int {
	if t.Reversed {
		return 1
	}
	return 0
}

// label is a path that was the lightest to its node among those with no more hops.
type label struct {
	node, arc, parent int
	dist              float64
}

// Walker finds hop-bounded shortest paths by Bellman–Ford, one round per hop, scanning only the
// nodes that the last round improved. A search takes O(hops·m) time and allocates nothing once
// the buffers have grown.
type Walker struct {
	// Work counts the steps taken; callers collect and reset it.
	Work int

	dist    []float64
	latest  []int // by node: its newest label, if that is from this search
	labels  []label
	ends    []label
	nowhere []int // the Remaining of a trip with no destination
}

// NewWalker returns a Walker for graphs of n nodes.
func NewWalker(n int) *Walker { return &Walker{dist: make([]float64, n), latest: make([]int, n)} }

func (w *Walker) start(t *Trip, limit float64) {
	for v := range w.dist {
		w.dist[v] = limit
	}
	clear(w.latest)
	w.labels, w.ends = w.labels[:0], w.ends[:0]
	for _, s := range t.From {
		w.dist[s] = 0
		w.labels = append(w.labels, label{node: s, parent: -1})
	}
	w.Work += len(w.dist)
}

// round extends the labels from first on by one arc each, with left hops to spare after it.
// Paths that arrive lighter than limit go to ends; with narrow set they also lower the limit.
func (w *Walker) round(g *Graph, weight []float64, t *Trip, first, left int, limit float64, narrow bool) float64 {
	dist, labels, remaining, flip := w.dist, w.labels, t.Remaining, t.flip()
	end := len(labels)
	for k := first; k < end; k++ {
		base, arcs := labels[k].dist, g.Out(labels[k].node)
		w.Work += 4 + 2*len(arcs)
		for _, a := range arcs {
			d := base + weight[a.ID^flip]
			if d >= dist[a.To] || d >= limit || remaining[a.To] > left {
				continue
			}
			next := label{node: a.To, arc: a.ID ^ flip, parent: k, dist: d}
			if remaining[a.To] == 0 {
				if w.ends = append(w.ends, next); narrow {
					limit = d
				}
				continue
			}
			dist[a.To] = d
			if at := w.latest[a.To]; at >= end {
				labels[at] = next
			} else {
				w.latest[a.To] = len(labels)
				labels = append(labels, next)
			}
		}
	}
	w.labels = labels
	return limit
}

func (w *Walker) search(g *Graph, weight []float64, t *Trip, limit float64, narrow bool) {
	w.start(t, limit)
	for first, left := 0, t.Hops-1; left >= 0 && first < len(w.labels); left-- {
		end := len(w.labels)
		limit = w.round(g, weight, t, first, left, limit, narrow)
		first = end
	}
}

// Shortest returns the weight of the trip's lightest path, and its number for Path, or +Inf and −1
// where none weighs less than limit. Weights are indexed by arc and not negative.
func (w *Walker) Shortest(g *Graph, weight []float64, t *Trip, limit float64) (float64, int) {
	w.search(g, weight, t, limit, true)
	if last := len(w.ends) - 1; last >= 0 {
		return w.ends[last].dist, last
	}
	return math.Inf(1), -1
}

// Several finds paths that weigh less than limit, the lightest among them, and returns how many.
func (w *Walker) Several(g *Graph, weight []float64, t *Trip, limit float64) int {
	w.search(g, weight, t, limit, false)
	return len(w.ends)
}

// Weight returns the weight of a path of the last search.
func (w *Walker) Weight(path int) float64 { return w.ends[path].dist }

// Path appends the arcs of a path of the last search to out, last arc first.
func (w *Walker) Path(path int, out []int) []int {
	for l := w.ends[path]; l.parent >= 0; l = w.labels[l.parent] {
		out = append(out, l.arc)
	}
	return out
}

// Tolls is a sparse vector of extra weights.
type Tolls struct {
	Value []float64 // zero outside Index
	Index []int
}

// Raise lifts an entry to at least value, which must be positive.
func (t *Tolls) Raise(index int, value float64) {
	if t.Value[index] == 0 {
		t.Index = append(t.Index, index)
	}
	if value > t.Value[index] {
		t.Value[index] = value
	}
}

// Clear zeroes the vector.
func (t *Tolls) Clear() {
	for _, i := range t.Index {
		t.Value[i] = 0
	}
	t.Index = t.Index[:0]
}

// Tighten sets tolls so that every path of the trip weighs at least total under base + tolls.
// A toll's index is arc>>shift, so with shift 1 both directions of an edge share it.
//
// Distances under weight, capped at total, serve as potentials, and an arc's toll is the most that
// the potential can rise across it, less its base. That is valid for any weight. Where weight
// already makes every path weigh total, no toll exceeds weight − base, up to rounding.
func (w *Walker) Tighten(g *Graph, weight, base []float64, t *Trip, total float64, shift uint, tolls *Tolls) {
	tolls.Clear()
	w.start(t, total)
	for first, left := 0, t.Hops-1; left >= 0 && first < len(w.labels); left-- {
		end := len(w.labels)
		w.round(g, weight, t, first, left, total, false)
		if t.Hops != NoLimit {
			for _, l := range w.labels[first:end] {
				w.charge(g, base, t, l, left, total, shift, tolls)
			}
		}
		first = end
	}
	if t.Hops == NoLimit {
		for _, l := range w.labels {
			if l.dist == w.dist[l.node] {
				w.charge(g, base, t, l, NoLimit-1, total, shift, tolls)
			}
		}
	}
}

// negligibleToll is the share of the total below which a toll is rounding noise.
const negligibleToll = 1e-12

func (w *Walker) charge(g *Graph, base []float64, t *Trip, l label, left int, total float64, shift uint, tolls *Tolls) {
	arcs, flip, floor := g.Out(l.node), t.flip(), negligibleToll*total
	for _, a := range arcs {
		if toll := w.dist[a.To] - l.dist - base[a.ID]; toll > floor && t.Remaining[a.To] <= left {
			tolls.Raise((a.ID^flip)>>shift, toll)
		}
	}
	w.Work += 4 + 2*len(arcs)
}

// Distances returns the weight of the lightest path from a node of from to each node, or back if
// reversed, or limit if that is less. The slice is the Walker's own.
func (w *Walker) Distances(g *Graph, weight []float64, from []int, reversed bool, limit float64) []float64 {
	if w.nowhere == nil {
		w.nowhere = slices.Repeat([]int{1}, len(w.dist))
	}
	w.search(g, weight, &Trip{From: from, Remaining: w.nowhere, Hops: NoLimit, Reversed: reversed}, limit, false)
	return w.dist
}
