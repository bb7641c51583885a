package route

import (
	"math"

	"example.com/hopnet/solver/internal/budget"
	"example.com/hopnet/solver/internal/graph"
)

// NoPath is the number of a path that was not found.
const NoPath = -1

// largeGraph is the number of arcs from which Shortest first ignores the delay limit. The Pareto sets
// are then large, and the lightest path of all is often fast enough.
const largeGraph = 1000

// label is a path, as its last arc and the label that it extends.
type label struct {
	node, arc, parent int
	weight            float64
}

// Search is a label-correcting search: Bellman–Ford with one round per hop, which extends only the
// labels that the last round made. A label is kept unless one with no more hops is as light and,
// under a delay limit, as fast. Paths are simple, and touch each of the query's sets once.
//
// Without a delay limit a search takes O(hops·m) time and always finishes. With one it may take
// exponential time, so it gives up when the clock expires, and its results then mean nothing.
// It allocates nothing once the buffers have grown.
type Search struct {
	clock *budget.Clock

	// The search under way.
	g      *graph.Graph
	weight []float64
	query  *Query
	// bound is the weight at which a path is of no interest. With narrowing set, each path that
	// arrives lowers it.
	bound     float64
	narrowing bool

	labels   []label
	arrivals []label

	// Without a delay limit, by node: the weight of its lightest label, and the newest label.
	lightest []float64
	newest   []int

	pareto paretoSets

	// Scratch space of Shortest.
	anyDelay Query
	edges    []int
}

// NewSearch returns a Search for graphs of n nodes whose edges have these delays.
func NewSearch(n int, delay []float64, clock *budget.Clock) *Search {
	return &Search{clock: clock, lightest: make([]float64, n), newest: make([]int, n), pareto: paretoSets{edgeDelay: delay}}
}

// Shortest returns the weight and the number of the query's lightest path, or +Inf and NoPath where
// none weighs less than bound. Of equally light paths it takes one with the fewest hops. Weights
// are indexed by arc and not negative.
func (s *Search) Shortest(g *graph.Graph, weight []float64, q *Query, bound float64) (float64, int) {
	if q.LimitsDelay() && g.Size() >= largeGraph {
		s.anyDelay = *q
		s.anyDelay.Delay = math.Inf(1)
		least, path := s.Shortest(g, weight, &s.anyDelay, bound)
		if path == NoPath {
			return least, path
		}
		if s.edges = s.Edges(path, s.edges[:0]); q.Allows(s.edges, s.pareto.edgeDelay) {
			return least, path
		}
	}
	s.start(g, weight, q, bound, true)
	s.run(nil)
	if last := len(s.arrivals) - 1; last >= 0 {
		return s.arrivals[last].weight, last
	}
	return math.Inf(1), NoPath
}

// Several finds paths that weigh less than bound, the lightest among them, and returns how many.
func (s *Search) Several(g *graph.Graph, weight []float64, q *Query, bound float64) int {
	s.start(g, weight, q, bound, false)
	s.run(nil)
	return len(s.arrivals)
}

// Weight returns the weight of a path of the last search.
func (s *Search) Weight(path int) float64 { return s.arrivals[path].weight }

// Arcs appends the arcs of a path of the last search to out, last arc first.
func (s *Search) Arcs(path int, out []int) []int {
	for l := s.arrivals[path]; l.parent >= 0; l = s.labels[l.parent] {
		out = append(out, l.arc)
	}
	return out
}

// Edges is like Arcs, but appends edges.
func (s *Search) Edges(path int, out []int) []int {
	first := len(out)
	out = s.Arcs(path, out)
	for i := first; i < len(out); i++ {
		out[i] >>= 1
	}
	return out
}

func (s *Search) start(g *graph.Graph, weight []float64, q *Query, bound float64, narrowing bool) {
	s.g, s.weight, s.query, s.bound, s.narrowing = g, weight, q, bound, narrowing
	s.labels, s.arrivals = s.labels[:0], s.arrivals[:0]
	for _, v := range q.From {
		s.labels = append(s.labels, label{node: v, parent: -1})
	}
	if q.LimitsDelay() {
		s.pareto.reset(g.N, q.From)
		return
	}
	for v := range s.lightest {
		s.lightest[v] = bound
	}
	clear(s.newest)
	for _, v := range q.From {
		s.lightest[v] = 0
	}
	s.clock.Spend(len(s.lightest))
}

// run does the rounds. After each it calls extended, unless that is nil, with the range of labels
// that the round extended and the hops that their extensions have to spare.
func (s *Search) run(extended func(first, end, spare int)) {
	for first, spare := 0, s.query.Hops-1; spare >= 0 && first < len(s.labels); spare-- {
		end := len(s.labels)
		if s.query.LimitsDelay() {
			s.extendWithinDelay(first, spare)
		} else {
			s.extend(first, spare)
		}
		if extended != nil {
			extended(first, end, spare)
		}
		first = end
	}
}

// extend does one round without a delay limit, in which a node gets at most one label. Separation
// spends most of its time here, so this case has a loop of its own.
func (s *Search) extend(first, spare int) {
	g, weight, bound := s.g, s.weight, s.bound
	lightest, labels, remaining, flip := s.lightest, s.labels, s.query.To.Hops, graph.Flip(s.query.Reversed)
	end, work := len(labels), 0
	for k := first; k < end; k++ {
		base, arcs := labels[k].weight, g.Out(labels[k].node)
		work += 4 + 2*len(arcs)
		for _, a := range arcs {
			w := base + weight[a.ID^flip]
			if w >= lightest[a.To] || w >= bound || remaining[a.To] > spare {
				continue
			}
			next := label{node: a.To, arc: a.ID ^ flip, parent: k, weight: w}
			if remaining[a.To] == 0 {
				s.arrive(next)
				bound = s.bound
				continue
			}
			lightest[a.To] = w
			if at := s.newest[a.To]; at >= end {
				labels[at] = next
			} else {
				s.newest[a.To] = len(labels)
				labels = append(labels, next)
			}
		}
	}
	s.labels = labels
	s.clock.Spend(work)
}

func (s *Search) arrive(l label) {
	if s.arrivals = append(s.arrivals, l); s.narrowing {
		s.bound = l.weight
	}
}

// extendWithinDelay does one round under a delay limit.
func (s *Search) extendWithinDelay(first, spare int) {
	q, sets, end := s.query, &s.pareto, len(s.labels)
	flip, maxDelay := graph.Flip(q.Reversed), q.MaxDelay()
	// A label that is dominated from a later round still has fewer hops, which may matter.
	sets.firstMortal = 0
	if q.LimitsHops() {
		sets.firstMortal = end
	}
	for k := first; k < end && !s.clock.Expired(); k++ {
		base, elapsed := s.labels[k].weight, sets.labelDelay[k]
		if elapsed == dominated || base >= s.bound {
			continue
		}
		arcs := s.g.Out(s.labels[k].node)
		work := 6 + 3*len(arcs)
		for _, a := range arcs {
			w, delay := base+s.weight[a.ID^flip], elapsed+sets.edgeDelay[a.Edge()]
			if w >= s.bound || delay+q.To.Delay[a.To] > maxDelay || q.To.Hops[a.To] > spare {
				continue
			}
			next := label{node: a.To, arc: a.ID ^ flip, parent: k, weight: w}
			work += 6 + len(sets.byNode[a.To])
			if q.To.Hops[a.To] == 0 {
				s.arrive(next)
			} else if sets.add(a.To, delay, w) {
				s.labels = append(s.labels, next)
				work += 10
			}
		}
		s.clock.Spend(work)
	}
}
