package steiner

import (
	"math/bits"

	"example.com/hopnet/solver/internal/bound"
	"example.com/hopnet/solver/internal/budget"
	"example.com/hopnet/solver/internal/graph"
)

// Dynamic programming over subsets of the terminals, in the order of Dijkstra's algorithm (Hougardy,
// Silvanus and Vygen). A label is the cheapest known tree that hangs from a node and reaches a subset.
// It grows by an arc into its node, or by merging with a label there for a disjoint subset. The labels
// are taken by their cost plus a bound on the rest of the tree, which a dual ascent gives: the rest still
// crosses each moat that holds the node or a terminal outside the subset.

const (
	// maxSubsetTerminals is how many terminals the program takes on, with the root.
	maxSubsetTerminals = 16
	// For the sake of memory it gives up at maxSubsetCells entries in its tables, or at maxLabels.
	maxSubsetCells = 12_000_000
	maxLabels      = 1_000_000
	// sumNoise is the relative rounding error allowed for in the cost of a tree.
	sumNoise = 1e-12
)

// label 0 is a dummy, so that 0 can stand for no label.
type label struct {
	cost          float64
	members, node int32
	// It came from the label from by the arc, or else by merging with the label with.
	arc, from, with int32
	settled         bool
}

type subset struct {
	// alone is, for each member in turn, the dual of its moats that hold no terminal outside.
	alone []float64
	// ceiling is the cost of a way to attach the members to any tree for the other terminals. A dearer
	// label is in no optimal tree.
	ceiling float64
}

// subsetSearch is the state of the dynamic program. Terminal k is the root.
type subsetSearch struct {
	in       *instance
	arcs     *bound.Arborescence
	clock    *budget.Clock
	discards func(bound float64) bool
	k        int
	nodeOf   []int // by terminal

	// By node: the ascent's bound, plus the reduced cost of a path from the root.
	base []float64
	// By node × (k + 1) + terminal: the dual of the terminal's moats that do not hold the node, and the
	// most that it can cost to join the node to a tree that holds the terminal and an edge.
	radius, reach []float64

	subsets []subset
	labels  []label
	index   [][]int32 // by node and subset: the label
	settled [][]int32 // by node: the subsets whose labels are
	cells   int
	open    graph.Heap
}

// solveBySubsets looks for the best tree over the arcs, whose ascent is given. It returns a lower bound on
// the trees that discards has not set aside, which is +Inf if there are none, and any tree that meets it.
func solveBySubsets(in *instance, arcs *bound.Arborescence, ascent bound.Ascent, discards func(float64) bool, clock *budget.Clock) (lower float64, tree []int) {
	s := &subsetSearch{
		in: in, arcs: arcs, clock: clock, discards: discards, k: len(arcs.Terminals),
		subsets: make([]subset, 1<<len(arcs.Terminals)), labels: []label{{cost: inf}}, index: make([][]int32, in.N), settled: make([][]int32, in.N),
	}
	s.measure(ascent)
	for i, v := range s.nodeOf[:s.k] {
		s.propose(label{members: 1 << i, node: int32(v)})
	}
	for clock.Spend(2*graph.HeapWork) && len(s.labels) < maxLabels && s.cells < maxSubsetCells {
		if s.open.Len() == 0 {
			return inf, nil
		}
		l, key := s.open.Pop()
		lower = max(lower, key)
		if at := &s.labels[l]; int(at.node) == arcs.Root && int(at.members) == len(s.subsets)-1 {
			return lower, s.edgesOf(int32(l), nil)
		} else if !at.settled && at.cost <= s.subsets[at.members].ceiling {
			s.settle(int32(l))
		}
	}
	return lower, nil
}

func (s *subsetSearch) measure(ascent bound.Ascent) {
	in, width := s.in, s.k+1
	for _, terminal := range s.arcs.Terminals {
		s.nodeOf = append(s.nodeOf, terminal.Nodes[0])
	}
	s.nodeOf = append(s.nodeOf, s.arcs.Root)
	s.base = graph.NewDijkstra(in.N, s.clock).Distances(in.Graph, ascent.Reduced, []int{s.arcs.Root}, false, inf)
	s.radius, s.reach = filled(in.N*width, inf), make([]float64, in.N*width)
	total, held := make([]float64, width), make([]int, width)
	for _, moat := range ascent.Moats {
		i := moat.Terminal
		for _, v := range moat.Nodes[held[i]:] {
			s.radius[v*width+i] = total[i]
		}
		total[i], held[i] = total[i]+moat.Dual, len(moat.Nodes)
	}
	search, weight := graph.NewDijkstra(in.N, s.clock), graph.PerArc(in.cost)
	for i := 0; i < width && s.clock.Spend(4*in.N); i++ {
		// The tree holds a neighbour of the terminal too. That matters where its edges are all dear.
		t, cheapest, spread := s.nodeOf[i], inf, 0.0
		var neighbours []int
		for _, a := range in.Out(t) {
			neighbours, cheapest = append(neighbours, a.To), min(cheapest, weight[a.ID])
		}
		dist := search.Distances(in.Graph, weight, neighbours[:1], false, cheapest)
		for _, u := range neighbours {
			spread = max(spread, dist[u])
		}
		for v, d := range dist {
			s.reach[v*width+i] = d + spread
		}
		for v, d := range search.Distances(in.Graph, weight, []int{t}, false, inf) {
			s.reach[v*width+i] = min(s.reach[v*width+i], d)
			s.radius[v*width+i] = min(s.radius[v*width+i], total[i])
		}
	}
	for v := range s.base {
		s.base[v] += ascent.Bound
	}
}

func (s *subsetSearch) subset(members int32) *subset {
	set := &s.subsets[members]
	if set.alone != nil {
		return set
	}
	*set = subset{ceiling: inf, alone: filled(bits.OnesCount32(uint32(members)), inf)}
	for j, t := range s.nodeOf {
		for n, rest := 0, uint32(members); rest != 0 && members>>j&1 == 0; n, rest = n+1, rest&(rest-1) {
			set.alone[n] = min(set.alone[n], s.radius[t*(s.k+1)+bits.TrailingZeros32(rest)])
		}
	}
	s.clock.Spend(20 + len(set.alone)*(s.k-len(set.alone)))
	return set
}

// propose queues a label, unless it is too dear or no better than the one there.
func (s *subsetSearch) propose(l label) {
	var id int32
	if s.index[l.node] != nil {
		id = s.index[l.node][l.members]
	}
	set := s.subset(l.members)
	if known := &s.labels[id]; l.cost >= known.cost || known.settled || l.cost > set.ceiling {
		return
	}
	key, radius := l.cost+s.base[l.node], s.radius[int(l.node)*(s.k+1):]
	for n, rest := 0, uint32(l.members); rest != 0; n, rest = n+1, rest&(rest-1) {
		key -= min(radius[bits.TrailingZeros32(rest)], set.alone[n])
	}
	if s.clock.Spend(6 + len(set.alone)); s.discards(key) {
		return
	}
	if s.index[l.node] == nil {
		if s.cells >= maxSubsetCells {
			return
		}
		s.index[l.node], s.cells = make([]int32, len(s.subsets)), s.cells+len(s.subsets)
		s.clock.Spend(len(s.subsets) / 4)
	}
	if id == 0 {
		id, s.labels = int32(len(s.labels)), append(s.labels, l)
	}
	s.index[l.node][l.members], s.labels[id] = id, l
	s.open.Push(int(id), key)
}

// settle extends a label by each arc into its node, and merges it with those settled there.
func (s *subsetSearch) settle(id int32) {
	s.labels[id].settled = true
	l := s.labels[id]
	v, set, outside := int(l.node), &s.subsets[l.members], int32(len(s.subsets)-1)&^l.members
	for i := 0; i <= s.k && outside != 0; i++ {
		if l.members>>i&1 == 0 {
			set.ceiling = min(set.ceiling, (l.cost+s.reach[v*(s.k+1)+i])*(1+sumNoise))
		}
	}
	for _, a := range s.in.Out(v) {
		s.propose(label{members: l.members, cost: l.cost + s.arcs.Cost[a.ID^1], node: int32(a.To), arc: int32(a.ID ^ 1), from: id})
	}
	index, work := s.index[v], s.k+4*len(s.in.Out(v))
	merge := func(members int32) {
		if with := &s.labels[index[members]]; with.settled && l.cost+with.cost < s.labels[index[l.members|members]].cost {
			s.propose(label{members: l.members | members, cost: l.cost + with.cost, node: l.node, from: id, with: index[members]})
		}
		work += 5
	}
	// Its partners come from the shorter list: the subsets of those outside, or the ones settled here.
	if 1<<bits.OnesCount32(uint32(outside)) < len(s.settled[v])/2 {
		for members := outside; members != 0; members = (members - 1) & outside {
			merge(members)
		}
	} else {
		for _, members := range s.settled[v] {
			if members&l.members == 0 {
				merge(members)
			}
		}
		work += len(s.settled[v]) / 2
	}
	s.clock.Spend(work)
	s.settled[v] = append(s.settled[v], l.members)
}

func (s *subsetSearch) edgesOf(id int32, edges []int) []int {
	for l := s.labels[id]; l.from != 0; l = s.labels[l.from] {
		if l.with != 0 {
			edges = s.edgesOf(l.with, edges)
		} else {
			edges = append(edges, int(l.arc>>1))
		}
	}
	return edges
}
